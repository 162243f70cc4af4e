"""The states of an automaton that can be reached, and those that lead to acceptance."""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import or_

from grader.theory.automata import Nfa, from_edges
from grader.theory.bitsets import union_over


def waves(states: int, following: Sequence[int]) -> Iterator[int]:
    """A breadth-first search: these states, and then the new ones that each step finds."""
    seen = states
    while states:
        yield states
        states = union_over(states, following) & ~seen
        seen |= states


def reached(nfa: Nfa, states: int) -> int:
    following = [reduce(or_, nfa.row(state)) for state in range(nfa.size)]
    return reduce(or_, waves(states, following), 0)


def mirrored(nfa: Nfa) -> Nfa:
    """Every arrow turned round, and only the start accepting. Its own start means nothing."""
    edges = ((target, column, source) for source, column, target in nfa.edges())
    turned = from_edges(nfa.alphabet, nfa.size, edges, 1 << nfa.start, nfa.start)
    return turned._replace(names=nfa.names)


def alive(nfa: Nfa) -> int:
    """The states from which some word is accepted."""
    return reached(mirrored(nfa), nfa.accepting)


def useful(nfa: Nfa) -> int:
    """The states that some accepted word passes through."""
    return alive(nfa) & reached(nfa, 1 << nfa.start)
