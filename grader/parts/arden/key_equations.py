"""The right equations of an automaton, their solution, and the worked steps that lead to it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from grader.marking.blocks import (
    AutomatonFigure,
    Block,
    Formula,
    Paragraph,
    Piece,
    Pieces,
    Step,
    Steps,
)
from grader.marking.findings import Mistake
from grader.marking.notation import answer_syntax, typable
from grader.marking.problem import Problem
from grader.messages import Message, Text, code, joined, listed, msg
from grader.parts.arden.read_variables import Variables
from grader.theory import arden
from grader.theory.arden import CONSTANT, Side, Solution, SolvingStep, System
from grader.theory.automata import Nfa, as_nfa
from grader.theory.bitsets import members
from grader.theory.direct import direct_dfa
from grader.theory.equivalence import counterexample
from grader.theory.reachability import alive, mirrored, useful
from grader.theory.regex import parse
from grader.theory.scanner import Syntax
from grader.theory.simplify import EMPTY_WORD, NOTHING, Simplified, atom, verbatim
from grader.theory.substitution import variable_number
from grader.theory.tree import CAT, OR, Term, flatten

_LONGEST_CHAIN = 60  # symbols, past which a substitution is shown only once it is tidied


@dataclass(frozen=True, eq=False)
class KeyEquations:
    problem: Problem
    nfa: Nfa

    @cached_property
    def syntax(self) -> Syntax:
        return replace(answer_syntax(self.problem), end_marker="")

    @cached_property
    def variables(self) -> Variables:
        return Variables(self.nfa.names, self.nfa.alphabet, self.syntax)

    @cached_property
    def names(self) -> list[str]:
        return self.variables.written

    @cached_property
    def _symbols(self) -> list[Simplified]:
        """A symbol that is a part of a variable or a name is quoted."""
        texts = [typable(symbol, self.syntax) for symbol in self.nfa.alphabet]
        return [atom(f'"{t}"' if self.variables.marked(t) != t else t) for t in texts]

    @cached_property
    def _gap(self) -> str:
        """Spaces, where a symbol and what follows it could be read as one name."""
        texts = [symbol.text for symbol in self._symbols]
        named = any(len(text) > 1 and text[0] not in '[\\"' for text in texts)
        letters = self.variables.symbols
        return " " if named or any(name[0] in letters for name in self.names) else ""

    def text(self, expression: Simplified, spaced: bool = True) -> str:
        union = "+" if self.syntax.plus_is_union else "|"
        return expression.written(self.syntax.epsilon, f" {union} " if spaced else union, self._gap)

    def whole(self, side: Side, values: System | None = None, incoming: bool = False) -> Simplified:
        """A right side as one expression, with `values` in place of their variables."""
        terms = []
        for state, factor in side.items():
            last = EMPTY_WORD if state == CONSTANT else atom(self.names[state])
            if values and state in values:
                last = self.whole(values[state])
            terms.append(verbatim(CAT, *(factor, last)[:: -1 if incoming else 1]))
        return verbatim(OR, *terms)

    def line(self, state: int, side: Side) -> str:
        return f"{self.names[state]} = {self.text(self.whole(side))}"

    def of(self, nfa: Nfa) -> System:
        """The equation of every state of this automaton, or of a wrong version of it."""
        return arden.equations(nfa, self._symbols, (1 << nfa.size) - 1)

    @cached_property
    def useful(self) -> System:
        return arden.equations(self.nfa, self._symbols, useful(self.nfa))

    @cached_property
    def solution(self) -> Solution:
        return arden.solve(self.useful, self.nfa.start)

    @cached_property
    def fewest_steps(self) -> int:
        """No derivation that shows its work has fewer."""
        return max(arden.fewest_lemmas(self.useful), 1 if len(self.solution.steps) <= 2 else 2)

    def lines(self, solution: Solution) -> list[str]:
        """A derivation. It starts with the equations, unless they are a part of their own."""
        given = {} if "equations" in self.problem.asked else self.useful
        lines = [self.line(state, side) for state, side in given.items()]
        lines += [self.line(step.state, step.after) for step in solution.steps]
        last = self.line(self.nfa.start, {CONSTANT: solution.expression})
        return lines if lines[-1:] == [last] else [*lines, last]

    def missolved(self, mistake: Mistake) -> Solution | None:
        """The key's solution with a wrong lemma at its end, where that changes the language."""
        start = self.nfa.start
        order = sorted(self.solution.order, key=lambda state: state == start)
        solution = arden.solve_in_order(self.useful, start, order, mistake.rule)
        dfa = direct_dfa(parse(self.text(solution.expression), self.syntax))
        return None if counterexample(dfa, self.problem.language) is None else solution

    def effort(self, result: Term) -> float:
        """The share of the key's work in a result, since a slip can make the task easier."""
        leaves = (node for node in flatten(result) if node.chars)
        own = sum(variable_number(min(node.chars)) is None for node in leaves)
        arrows = sum(t != CONSTANT for side in self.useful.values() for t in side)
        wanted = min(arrows, self.solution.expression.leaves)
        return min(1.0, own / wanted) if wanted else 1.0

    def setting_up(self) -> list[Block]:
        nfa, rows = self.nfa, list[Sequence[Text]]()
        for state, side in self.of(nfa).items():
            arrows = [
                code(f"{self.text(factor, False)} → {nfa.names[target]}")
                for target, factor in side.items()
                if target != CONSTANT
            ]
            leaving = listed(arrows) if arrows else "–"
            accepts = msg("yes") if CONSTANT in side else msg("no")
            rows.append([nfa.names[state], leaving, accepts, self.line(state, side)])
        header = [msg("state"), msg("arrows that go out"), msg("accepting"), msg("equation")]
        rule = msg(
            "Let each variable stand for the words that lead from its state to acceptance. Such a "
            "word starts along an arrow, so an arrow on `a` to the state X gives the term `aX`. In "
            "an accepting state the word may also end, which gives the term `{epsilon}`.",
            epsilon=self.syntax.epsilon,
        )

        def told() -> Iterator[Step]:
            for row, (state, side) in enumerate(self.of(nfa).items()):
                name, line = nfa.names[state], self.line(state, side)
                said = (
                    msg("`{state}` accepts, so with its arrows `{line}`.", state=name, line=line)
                    if CONSTANT in side
                    else msg("The arrows out of `{state}` give `{line}`.", state=name, line=line)
                )
                arrows = [(name, nfa.names[target]) for target in side if target != CONSTANT]
                yield Step(said, row, self.lit(name, *arrows))

        return [Paragraph(rule), Steps(header, rows, told)]

    def lit(self, *pieces: Piece) -> list[Pieces]:
        return [Pieces(AutomatonFigure(self.nfa, self.problem.conventions.epsilon), pieces)]

    def left_out(self) -> list[Block]:
        useless = [self.names[s] for s in range(self.nfa.size) if s not in self.useful]
        said = msg(
            "No accepted word passes through `{states}`, so those terms are left out.",
            states=useless,
        )
        return [Paragraph(said)] if useless else []

    def solving(self) -> list[Block]:
        solution, start = self.solution, self.names[self.nfa.start]
        lemma = msg(
            "Arden's lemma: `X = rX | s` has the solution `r*s`, and no other when r does "
            "not match ε. Use it to rid an equation of its own variable, and put the "
            "result into the other equations. The language is that of the start state, "
            "`{start}`.",
            start=start,
        )
        found = [Paragraph(lemma), *self.left_out()]
        if len(solution.order) > 1:
            order = msg(
                "Any order gives the same language. Taking the states in the order `{order}` "
                "keeps the expression short.",
                order=[self.names[state] for state in solution.order],
            )
            found.append(Paragraph(order))
        rows: list[Sequence[Text]] = [
            [self.line(state, side), msg("the equation of `{state}`", state=self.names[state])]
            for state, side in self.useful.items()
        ]
        about = [[state] for state in self.useful]
        for step in solution.steps:
            rows += self._explained(step)
            about += [[step.state, *step.used]] * (len(rows) - len(about))

        def told() -> Iterator[Step]:
            for row, ((line, reason), states) in enumerate(zip(rows, about, strict=True)):
                said = Message("`{line}`: {reason}.", {"line": line, "reason": reason})
                yield Step(said, row, self.lit(*(self.nfa.names[state] for state in states)))

        found += [Steps([msg("equation"), msg("reason")], rows, told)] if rows else []
        closing = msg("No variable is left in `{start}`, so this is the expression:", start=start)
        return [*found, Paragraph(closing), Formula([self.text(solution.expression, False)])]

    def _explained(self, step: SolvingStep) -> Iterable[Sequence[Text]]:
        after = self.line(step.state, step.after)
        if not step.used:
            yield [after, self._lemma(step)]
            return
        reason = msg("substitute `{states}`", states=[self.names[state] for state in step.used])
        sides = (step.before, *step.used.values())
        if sum(term.leaves for side in sides for term in side.values()) <= _LONGEST_CHAIN:
            raw = f"{self.names[step.state]} = {self.text(self.whole(step.before, step.used))}"
            if raw != after:
                yield [raw, reason]
                reason = msg("collect terms and simplify")
        yield [after, reason]

    def _lemma(self, step: SolvingStep) -> Message:
        loop = step.before[step.state]
        rest = {state: term for state, term in step.before.items() if state != step.state}
        r, s = self.text(loop), self.text(self.whole(rest) if rest else NOTHING)
        reason = msg("Arden's lemma, with `r = {r}` and `s = {s}`", r=r, s=s)
        least = msg("(r matches ε, so take the least solution)")
        return joined(reason, least) if loop.nullable else reason

    def dead(self, incoming: bool) -> list[int]:
        """The states whose variable stands for no word at all."""
        nfa = mirrored(self.nfa) if incoming else self.nfa
        return members(alive(nfa) ^ (1 << nfa.size) - 1)


def equations_of(problem: Problem) -> KeyEquations:
    """Those of the given automaton, or else of the minimal DFA of the language."""
    given = problem.given.automaton
    return problem.once(
        KeyEquations, lambda: KeyEquations(problem, given or as_nfa(problem.language))
    )
