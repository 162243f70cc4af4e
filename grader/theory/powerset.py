"""DFAs whose states are sets: the shape shared by the direct method and by subsets."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.theory.alphabet import Alphabet
from grader.theory.automata import Dfa, crawl
from grader.theory.bitsets import mask, members
from grader.theory.limits import Budget


@dataclass(frozen=True, eq=False)
class Powerset:
    """The rules of such a DFA. `leads[column][member]` is what that member adds to the move."""

    alphabet: Alphabet
    start: int
    leads: Sequence[Mapping[int, int]]
    final: int  # a state accepts when it holds one of these

    @cached_property
    def _readers(self) -> list[int]:
        return [mask(leads) for leads in self.leads]

    def moves(self, state: int, budget: Budget | None = None) -> list[int]:
        """The set reached from `state` on each symbol."""
        targets = []
        for readers, leads in zip(self._readers, self.leads, strict=True):
            target, sources = 0, members(state & readers)
            for member in sources:
                target |= leads[member]
            targets.append(target)
            if budget:
                budget.spend(1 + len(sources) * (1 + (target.bit_length() >> 12)))
        return targets

    def accepts(self, state: int) -> bool:
        return bool(state & self.final)

    @cached_property
    def _explored(self) -> tuple[Dfa, list[int]]:
        budget = Budget()
        return crawl(self.alphabet, self.start, lambda s: self.moves(s, budget), self.accepts, 0)

    @property
    def dfa(self) -> Dfa:
        return self._explored[0]

    @property
    def sets(self) -> list[int]:
        """The set of each state of `dfa`."""
        return self._explored[1]

    @cached_property
    def table(self) -> dict[int, list[int]]:
        """The moves of every reachable set."""
        sets = [*self.sets, 0]  # DEAD indexes the empty set
        return {sets[i]: [sets[t] for t in row] for i, row in enumerate(self.dfa.moves)}
