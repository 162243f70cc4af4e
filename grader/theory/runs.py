"""Running an automaton on a word (Aho, Lam, Sethi and Ullman, algorithms 3.18 and 3.22)."""

import itertools
from collections.abc import Callable, Sequence
from functools import cached_property

from grader.theory.alphabet import column_of
from grader.theory.automata import Nfa
from grader.theory.bitsets import members, union_over
from grader.theory.subsets import closures, move

Run = tuple[int, ...]  # the set of states before each symbol and after the last; 0 ends it


def run_from(start: int, word: str, step: Callable[[int, str], int]) -> Run:
    found = [start]
    for char in word:
        found.append(step(found[-1], char))
        if not found[-1]:
            break
    return tuple(found)


class Runner:
    def __init__(self, nfa: Nfa) -> None:
        self.nfa, self.deterministic = nfa, nfa.deterministic
        self._steps: dict[tuple[int, str], int] = {}

    @cached_property
    def closures(self) -> list[int]:
        return closures(self.nfa)

    def close(self, states: int) -> int:
        return states if self.deterministic else union_over(states, self.closures)

    def move(self, states: int, char: str) -> int:
        column = column_of(self.nfa.alphabet, char)
        return move(self.nfa, states, column) if column >= 0 else 0

    def step(self, states: int, char: str) -> int:
        if (states, char) not in self._steps:
            self._steps[states, char] = self.close(self.move(self.close(states), char))
        return self._steps[states, char]

    def run(self, word: str) -> Run:
        return run_from(self.close(1 << self.nfa.start), word, self.step)

    def accepts(self, word: str) -> bool:
        return bool(self.run(word)[-1] & self.nfa.accepting)

    def one_path(self, word: str) -> list[int]:
        """The state after each symbol on one accepting path of an accepted word."""
        run = self.run(word)
        path = [members(run[-1] & self.nfa.accepting)[0]]
        for states, char in zip(run[-2:0:-1], word[:0:-1], strict=False):
            path.append(next(s for s in members(states) if self.step(1 << s, char) >> path[-1] & 1))
        return [self.nfa.start, *reversed(path)] if word else list({self.nfa.start: 0, path[0]: 0})

    def follow(self, path: Sequence[int], word: str) -> tuple[int, bool]:
        """How many states of a path can be visited in turn, and whether they read all the word.

        The path holds one state at each step, as a set. It may show its ε edges or leave them out.
        """
        if not path or not path[0] & self.close(1 << self.nfa.start):
            return 0, False
        places: dict[str, int] = {}
        for index, char in enumerate(word):
            places[char] = places.get(char, 0) | 1 << index
        read = 1  # bit k: the path so far can have read k symbols
        for count, (state, target) in enumerate(itertools.pairwise(path), 1):
            after = read if target != state and self.close(state) & target else 0
            for char, where in places.items():
                if read & where and self.step(state, char) & target:
                    after |= (read & where) << 1
            if not after:
                return count, False
            read = after
        return len(path), bool(read >> len(word) & 1)
