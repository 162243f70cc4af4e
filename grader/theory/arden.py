"""From an automaton to an expression, by equations and Arden's lemma (Arden, 1961).

X = rX | s has the solution r*s. It is the only one when r does not match ε, and the least one
when it does. The order in which states are eliminated decides how long the result is.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations, permutations
from typing import NamedTuple

from grader.messages import GraderError, msg
from grader.theory import limits
from grader.theory.automata import Nfa
from grader.theory.bitsets import members
from grader.theory.simplify import EMPTY_WORD, NOTHING, Simplified, concat, star, union

CONSTANT = -1  # in place of a state, for the term that has no variable
MOST_STATES = 200
Side = Mapping[int, Simplified]  # the right side of an equation: what stands before each variable
System = Mapping[int, Side]
Lemma = Callable[[Simplified, Simplified], Simplified]

_EVERY_ORDER, _EVERY_LAST, _EVERY_SUBSET = 4, 12, 12  # states up to which each is tried


class SolvingStep(NamedTuple):
    """One line. Without `used` it applies the lemma; with it, it substitutes those equations."""

    state: int
    before: Side
    after: Side
    used: System


class Solution(NamedTuple):
    order: Sequence[int]
    steps: Sequence[SolvingStep]
    expression: Simplified


def lemma(r: Simplified, s: Simplified) -> Simplified:
    return concat(star(r), s)


def equations(nfa: Nfa, symbols: Sequence[Simplified], states: int) -> dict[int, Side]:
    """The equations of these states, without the terms of any other."""
    if nfa.size > MOST_STATES:
        raise limits.refusal(msg("The automaton is over the limit of 200 states for equations."))
    system: dict[int, Side] = {}
    for state in members(states):
        side: dict[int, Simplified] = {}
        for symbol, targets in zip((*symbols, EMPTY_WORD), nfa.row(state), strict=True):
            for target in members(targets & states):
                side[target] = union(side.get(target, NOTHING), symbol)
        system[state] = side | ({CONSTANT: EMPTY_WORD} if nfa.accepting >> state & 1 else {})
    return system


def solve(system: System, start: int) -> Solution:
    """The shortest solution among the orders tried."""
    found = []
    for order in _orders(system, start):
        with suppress(GraderError):  # one order may pass the limit where another does not
            found.append(solve_in_order(system, start, order))
    if not found:
        raise limits.too_many_positions()

    def length(solution: Solution) -> tuple[int, ...]:
        order, steps, expression = solution
        written = sum(term.leaves for step in steps for term in step.after.values())
        return expression.leaves, len(steps), start not in order[-1:], written

    return min(found, key=length)


def solve_in_order(
    system: System, start: int, order: Sequence[int], last_lemma: Lemma = lemma
) -> Solution:
    """`last_lemma` solves an equation in which no other variable is left."""
    sides, steps = dict(system), list[SolvingStep]()

    def write(state: int, after: Side, used: System) -> None:
        steps.append(SolvingStep(state, sides[state], after, used))
        sides[state] = after

    for index, state in enumerate(order):
        if loop := sides[state].get(state):
            rest = {other: term for other, term in sides[state].items() if other != state}
            rule = last_lemma if set(rest) == {CONSTANT} else lemma
            write(state, {other: rule(loop, term) for other, term in rest.items()}, {})
        for other in order[index + 1 :]:
            if state in sides[other]:
                used = {state: sides[state]}
                write(other, _substituted(sides[other], used), used)
    needed = {start}
    for state in order:
        needed |= set(sides[state]) if state in needed else set()
    for state in reversed(order):
        used = {other: sides[other] for other in sides[state] if other != CONSTANT}
        if state in needed and used:
            write(state, _substituted(sides[state], used), used)
    return Solution(order, steps, sides.get(start, {}).get(CONSTANT, NOTHING))


def _substituted(side: Side, used: System) -> Side:
    found: dict[int, Simplified] = {}
    for state, factor in side.items():
        for other, term in used.get(state, {state: EMPTY_WORD}).items():
            found[other] = union(found.get(other, NOTHING), concat(factor, term))
    return dict(sorted(found.items(), key=lambda item: item[0] == CONSTANT))


def _orders(system: System, start: int) -> Iterator[Sequence[int]]:
    if len(system) <= _EVERY_ORDER:
        yield from permutations(system)
    else:
        for last in system if len(system) <= _EVERY_LAST else [start]:
            yield _cheapest_first(system, last)


def _cheapest_first(system: System, last: int) -> list[int]:
    """Each time, the state whose elimination adds the fewest symbols (Delgado and Morais)."""
    sizes = {s: {t: term.leaves for t, term in side.items()} for s, side in system.items()}

    def cost(state: int) -> int:
        into = [side[state] for other, side in sizes.items() if other != state and state in side]
        out = [size for other, size in sizes[state].items() if other != state]
        loops = sizes[state].get(state, 0) * (len(into) * len(out) - 1)
        return sum(into) * (len(out) - 1) + sum(out) * (len(into) - 1) + loops

    order = []
    while len(sizes) > 1:
        state = min((s for s in sizes if s != last), key=cost)
        gone = sizes.pop(state)
        loop = gone.pop(state, 0)
        for side in sizes.values():
            if size := side.pop(state, 0):
                for target, more in gone.items():
                    side[target] = side.get(target, 0) + size + loop + more
        order.append(state)
    return [*order, last]


def fewest_lemmas(system: System) -> int:
    """How often any order must apply the lemma: the fewest states that break every cycle.

    For a large system it is a lower bound.
    """
    loops = {state for state, side in system.items() if state in side}
    others = [state for state in system if state not in loops]
    for count in range(len(others) + 1):
        if count and len(others) > _EVERY_SUBSET:
            break
        if any(_acyclic(system, set(others) - set(cut)) for cut in combinations(others, count)):
            break
    return len(loops) + count


def _acyclic(system: System, states: set[int]) -> bool:
    while ends := {state for state in states if states.isdisjoint(system[state])}:
        states = states - ends
    return not states
