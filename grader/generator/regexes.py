"""Regular expressions, measured by the work of the tree method."""

from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from grader.generator import levels
from grader.generator.clumsy_shapes import clumsiness, clutter, shortenings
from grader.generator.drafts import (
    OR,
    OR_EMPTY,
    PLUS,
    STAR,
    Expr,
    nodes,
    nullable,
    relabelled,
    term,
    text,
)
from grader.generator.goals import MANY, NONE, SOME, Goal, Span, common, exactly
from grader.generator.languages import language
from grader.generator.random_choices import Dice
from grader.generator.random_expressions import Grammar, weighted
from grader.generator.request import SIZES, Request
from grader.generator.search_space import Measures, Space, refinement
from grader.marking.problem import Problem
from grader.theory.automata import Dfa
from grader.theory.direct import TreeMethod, direct_dfa
from grader.theory.followpos import NULLABLE
from grader.theory.minimise import minimise
from grader.theory.tree import CAT, alphabet_of, augment, flatten
from grader.theory.tree import PLUS as ONE_OR_MORE

USUAL_SIGNS = ("|*", "|*+?", "|*+?")  # by level
FEW_SYMBOLS = Span(2, 3)
FORKED_SHARE = 0.995  # of the draws; the few others each take a long climb
USUAL_SYMBOLS = ((2, 2, 2, 3), (2, 2, 3), (2, 3, 3))


class Drawn(NamedTuple):
    expr: Expr
    grammar: Grammar
    forked: bool = False


class Regexes(Space[Drawn]):
    controls = (*SIZES, "operators", "epsilon", "reducible")
    levels = levels.REGEX
    size = "positions"
    shape = ("positions", "symbols", "states")

    def __init__(self, request: Request, ask: Sequence[str], level: int) -> None:
        super().__init__(request, ask, level)
        named, conventions = request.signs(), request.conventions
        self.signs = USUAL_SIGNS[level] if named is None else named
        if conventions.get("plus") == "union" or conventions.get("repeats") == "expanded":
            self.signs = self.signs.replace("+", "").replace("?", "")
        self.repeats = weighted(self.signs, bool(request.epsilon))
        self.hollow = NONE  # how many `+` of what is nullable, as in `(a*b?)+`
        states, minimal = (request.span(name) or SOME for name in ("states", "minimal_states"))
        self.merging = states.least - minimal.most  # the fewest states that minimising removes
        # Climbing finds rare sizes, and fresh draws look more natural.
        longest = max(10, (request.span("positions") or SOME).least)
        self.patience = longest * longest if request.sized else 12

    def level_goals(self, level: int) -> list[Goal]:
        possible = bool(self.repeats.strip(PLUS))
        return [g for g in super().level_goals(level) if possible or g.measure != "nullable"]

    def rules(self) -> list[Goal]:
        goals = [Goal("hollow", self.hollow)]
        if self.merging > 1 and self.request.reducible is not False:  # a slope to climb
            goals.append(Goal("merged", Span(self.merging), "minimal_states"))
        if self.request.epsilon:
            goals.append(Goal("epsilons", Span(1, 2), "epsilon"))
        if STAR not in self.signs and PLUS not in self.signs:
            goals.append(Goal("loops", NONE, "operators"))
        if not self.signs:
            goals.append(Goal("operators", NONE, "operators"))
        if OR not in self.signs:
            goals.append(Goal("epsilons", NONE, "operators"))
        return goals

    def admit(self, example: Problem) -> None:
        tree = example.method.tree if example.given.regex else ()
        if any(n.op == ONE_OR_MORE and example.method.facts[n.left][NULLABLE] for n in tree):
            self.hollow, self.patience = exactly(1), max(self.patience, 100)
            self.repeats += PLUS * 3 * (PLUS in self.signs)

    def preferences(self) -> list[Goal]:
        goals = [Goal("minimal_states", Span(2)), Goal("clutter", Span(0, self.hollow.most))]
        if not self.request.symbols:
            # The branches of a fork start with different symbols, and short ones merge little.
            minimal = self.request.span("minimal_states") or SOME
            branches = 1 + self.merging // max(1, minimal.most - 1)
            forks = Span(2, min(max(4, branches + 1), 6))
            goals.append(Goal("symbols", forks if self.merging > 1 else FEW_SYMBOLS))
        if STAR in self.signs or PLUS in self.signs:
            goals.append(Goal("loops", SOME))
        if self.request.operators is not None:
            short = self.level == 0 or (self.request.span("positions") or SOME).most < 5
            room = 4 - short - bool(self.request.epsilon)  # `(r|ε)` is as much clutter as `r?`
            goals.append(Goal("operators", Span(min(len(self.signs), room))))
        elif not self.request.sized and self.level:
            goals.append(Goal("groups", SOME))
        return goals

    def sizes(self, goals: Sequence[Goal]) -> list[Sequence[int]]:
        symbols, allowed = common(goals, "symbols").least, common(goals, "positions")
        states = max(common(goals, "states").least, common(goals, "minimal_states").least)
        # A state is a set of positions and the end marker, so few positions give few states.
        least = max(allowed.least, symbols, states.bit_length() - 1, 1)
        if allowed.most != MANY:
            return [range(least, allowed.most + 1)]
        shortest = least
        # About the shortest that searches find, so that no steps go on sizes that never serve.
        likely = min(states // 2 + 1, 8) + (symbols // 2 - 1 if states > symbols + 1 > 2 else 0)
        least = max(least, 3, states.bit_length(), likely)
        most = min(max(least + 4, states + 2), SIZES["positions"])
        if self.merging > 1:  # each state to merge takes a position, and so does each branch
            spans = ((-1, 2), (0, 4), (2, 6))
            lengths = (range(max(least, states + a), max(least, states) + b) for a, b in spans)
            return [[min(n, SIZES["positions"]) for n in each] for each in lengths]
        rungs: list[Sequence[int]] = [[n] for n in range(least, most + 1, 1 + (most - least) // 10)]
        return [*rungs, range(shortest, 3)]  # the trivial ones are a last resort

    def draw(self, dice: Dice, size: int, goals: Sequence[Goal]) -> Drawn:
        span = common(goals, "symbols", Span(2, max(2, min(size, 6))))
        choices = USUAL_SYMBOLS[self.level] if span == FEW_SYMBOLS else span.numbers()
        symbols = min(size, dice.pick(choices))
        grammar = Grammar(dice, self.letters[:symbols], OR in self.signs, self.repeats)
        # Chance seldom gives several states to merge, so then most drafts are made to have them.
        if 1 < self.merging < size - 3 and grammar.union and dice.chance(FORKED_SHARE):
            return Drawn(grammar.forked(size, self.merging) or grammar.grow(size), grammar, True)
        return Drawn(grammar.grow(size), grammar)

    def tries(self, draft: Drawn) -> int:
        return 1 if draft.forked else self.patience  # most changes would spoil a fork

    def vary(self, dice: Dice, draft: Drawn) -> Drawn:
        return draft._replace(expr=draft.grammar.vary(draft.expr))

    def renamed(self, dice: Dice, draft: Drawn) -> Drawn:
        letters = draft.grammar.letters
        names = dict(zip(letters, dice.shuffled(letters), strict=True))
        return draft._replace(expr=relabelled(draft.expr, names))

    def outline(self, draft: Drawn) -> Hashable:
        return relabelled(draft.expr, dict.fromkeys(draft.grammar.letters, "a"))

    def measure(self, draft: Drawn) -> Iterator[Measures]:
        expr, size = draft.expr, draft.expr.positions
        every = nodes(expr)
        ops = [node.op for node in every]
        symbols = len({node.op for node in every if not node.operands})
        yield {
            "flaws": clumsiness(expr, PLUS in self.signs) + len(draft.grammar.letters) - symbols,
            "hollow": sum(node.op == PLUS and nullable(node) for node in every),
            "clutter": clutter(expr),
            "symbols": symbols,
            "positions": size,
            "epsilons": ops.count(OR_EMPTY),
            "loops": ops.count(STAR) + ops.count(PLUS),
            "groups": sum(node.op in (STAR, PLUS) and node.positions > 1 for node in every),
            "operators": sum(sign in ops for sign in self.signs),
            "steps": 20 + (14 if draft.forked else 7) * size,
        }
        tree = flatten(augment(term(expr), "#"))
        method = TreeMethod(tree, alphabet_of(tree))
        dfa = method.powerset.dfa
        building = 30 + 11 * size + dfa.size * (1 + symbols) // 2
        built = {"states": dfa.size, "nullable": _nullable_children(method), "steps": building}
        if self.request.minimal_states:  # the climb must see both sizes to trade them off
            yield {**_tables(method), **built, "steps": building * 3 // 2}
        else:
            yield built
            yield _tables(method)
        own, padded, tried = _language(expr), False, 0
        # Under a `+` of what is nullable, nearly every star could be a `?`.
        for shorter in shortenings(expr, stars=self.hollow == NONE):
            tried += 1
            if padded := _language(shorter) == own:
                break
        yield {"flaws": padded, "steps": tried * (building + 20)}

    def measures_of(self, problem: Problem) -> Measures:
        method = problem.method
        return {
            **_tables(method),
            "positions": len(method.followpos) - 1,
            "symbols": len(method.alphabet),
            "states": method.powerset.dfa.size,
            "nullable": _nullable_children(method),
        }

    def minimal(self, draft: Drawn) -> Dfa:
        return minimise(direct_dfa(term(draft.expr)))

    def identity(self, draft: Drawn) -> Hashable:
        return _language(draft.expr)

    def givens(self, draft: Drawn) -> dict[str, Any]:
        return {
            "regex": text(draft.expr).replace("ε", self.request.conventions.get("epsilon", "ε"))
        }


@lru_cache(maxsize=8192)  # short expressions come up again and again
def _language(expr: Expr) -> Hashable:
    return language(minimise(direct_dfa(term(expr))))


def _nullable_children(method: TreeMethod) -> int:
    """Of the concatenations below the end marker's: where firstpos and lastpos take thought."""
    children = [i for node in method.tree[:-1] if node.op == CAT for i in node.children]
    return sum(method.facts[child][NULLABLE] for child in children)


def _tables(method: TreeMethod) -> Measures:
    """The work of minimising, and the cells of `nodes`, `followpos`, `dfa` and `minimal`."""
    dfa = method.powerset.dfa
    work, symbols = refinement(dfa), len(dfa.alphabet)
    automata = (dfa.size * (symbols + 2) + 1) + (work["minimal_states"] * (symbols + 1) + 1)
    return {**work, "cells": 3 * len(method.tree) + len(method.followpos) + automata}
