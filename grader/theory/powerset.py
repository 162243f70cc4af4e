"""DFAs whose states are sets: the shape shared by the direct method and by subsets."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from grader.theory.alphabet import Alphabet
from grader.theory.automata import Accepts, Dfa, crawl
from grader.theory.bitsets import mask, union_over
from grader.theory.limits import Budget

_REMEMBERED = 200  # states; a class asks about the same few


@dataclass(frozen=True, eq=False)
class Powerset:
    """The rules of such a DFA. `leads[column][member]` is what that member adds to the move."""

    alphabet: Alphabet
    start: int
    leads: Sequence[Mapping[int, int]]
    final: int  # a state accepts when it holds one of these
    # For a lexer: each end marker with its token, the first rule first.
    tokens: Sequence[tuple[int, str]] = field(default=(), kw_only=True)
    _known: dict[int, list[int]] = field(default_factory=dict, init=False, repr=False)

    def moves(self, state: int) -> list[int]:
        """The set reached from `state` on each symbol. The list must not be changed."""
        found = self._known.get(state)
        if found is None:
            found = [union_over(state & readers, leads) for readers, leads in self._columns]
            if len(self._known) < _REMEMBERED:
                self._known[state] = found
        return found

    def accepts(self, state: int) -> Accepts:
        accepts = bool(state & self.final)
        if accepts and self.tokens:
            return next((name for marker, name in self.tokens if state >> marker & 1), True)
        return accepts

    @cached_property
    def _columns(self) -> list[tuple[int, Mapping[int, int]]]:
        return [(mask(leads), leads) for leads in self.leads]

    def _remembering(self) -> Callable[[int], list[int]]:
        """`moves` for a whole exploration, in which many states share the members that move."""
        budget = Budget()
        columns = [(mask(leads), leads, {0: 0}) for leads in self.leads]

        def moves(state: int) -> list[int]:
            targets = []
            for readers, leads, known in columns:
                sources = state & readers
                target = known.get(sources)
                if target is None:
                    highest = sources.bit_length() - 1
                    target = known.get(sources ^ 1 << highest)
                    if target is not None:  # only one member is new
                        target |= leads[highest]
                    else:
                        target = union_over(sources, leads)
                        budget.spend(sources.bit_count() * (1 + (target.bit_length() >> 12)))
                    known[sources] = target
                targets.append(target)
            return targets

        return moves

    @cached_property
    def _explored(self) -> tuple[Dfa, list[int]]:
        accepts = self.accepts if self.tokens else self.final.__and__
        return crawl(self.alphabet, self.start, self._remembering(), accepts, 0)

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
