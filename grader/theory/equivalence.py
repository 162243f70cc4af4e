"""Exact comparison of languages, by a breadth-first walk over pairs of states."""

import operator
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

from grader.theory import limits
from grader.theory.alphabet import Alphabet, column_of, disjoint
from grader.theory.automata import DEAD, Dfa


@lru_cache(maxsize=64)
def _shared_columns(first: Alphabet, second: Alphabet) -> list[tuple[str, int, int]]:
    """A character of each kind that the two tell apart, with its column in each."""
    if first == second:
        return [(symbol.sample, i, i) for i, symbol in enumerate(first)]
    samples = [symbol.sample for symbol in disjoint(first + second)]
    return [(c, column_of(first, c), column_of(second, c)) for c in samples]


def pairs(first: Dfa, second: Dfa) -> Iterator[tuple[int, int, Callable[[], str]]]:
    """Each pair of states that one word reaches, nearest first, with a way to spell that word."""
    columns = _shared_columns(first.alphabet, second.alphabet)
    queue = [(first.start, second.start)]
    came_from: dict[tuple[int, int], tuple[tuple[int, int], str] | None] = {queue[0]: None}
    most = min(limits.STATES, limits.STEPS // max(1, len(columns)))

    def word() -> str:
        chars, step = [], came_from[pair]
        while step:
            chars.append(step[1])
            step = came_from[step[0]]
        return "".join(reversed(chars))

    for pair in queue:
        p, q = pair
        yield p, q, word
        for char, i, j in columns:
            target = (
                DEAD if p == DEAD or i < 0 else first.moves[p][i],
                DEAD if q == DEAD or j < 0 else second.moves[q][j],
            )
            if target not in came_from and target != (DEAD, DEAD):
                came_from[target] = pair, char
                queue.append(target)
        if len(queue) > most:
            raise limits.too_many_states()


def _shortest(first: Dfa, second: Dfa, wanted: Callable[[Any, Any], bool]) -> str | None:
    one, other = (*first.accepting, False), (*second.accepting, False)
    return next((word() for p, q, word in pairs(first, second) if wanted(one[p], other[q])), None)


def counterexample(first: Dfa, second: Dfa) -> str | None:
    """A shortest word that only one of the two accepts; None when the languages are equal."""
    return _shortest(first, second, operator.ne)


def only_in(first: Dfa, second: Dfa) -> str | None:
    """A shortest word that `first` accepts and `second` rejects."""
    return _shortest(first, second, operator.gt)


def telling_apart(dfa: Dfa, p: int, q: int) -> str | None:
    """A shortest word that is accepted from only one of two states."""
    return counterexample(dfa._replace(start=p), dfa._replace(start=q))
