"""Whether one partition follows from another by splits that a symbol justifies.

Courses differ on the dead state and on unreachable ones, so a round may list them or not. The
states from which nothing is accepted are kept out of the groups, and count as one group apart.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import islice, permutations
from typing import Any, NamedTuple

from grader.messages import Message, joined, msg
from grader.theory.automata import DEAD, Dfa, reachable
from grader.theory.equivalence import telling_apart
from grader.theory.minimise import equivalent_states, numbered

_ORDERS = 24  # of the symbols, which is all of them for an alphabet of four
Groups = dict[int, int]  # live state: the number of its group


class Pending(NamedTuple):
    """Two states of one group that a symbol tells apart."""

    one: int
    other: int
    column: int
    by_dead: bool


def disagreeing(
    states: Iterable[int], same: Callable[[int], Hashable], other: Callable[[int], object]
) -> tuple[int, int] | None:
    """The first two states that agree in one respect and differ in another."""
    first: dict[Hashable, int] = {}
    pairs = ((first.setdefault(same(state), state), state) for state in states)
    return next(((p, q) for p, q in pairs if other(p) != other(q)), None)


class Refinement:
    def __init__(self, dfa: Dfa, names: Sequence[str], epsilon: str) -> None:
        self.dfa, self.names, self.epsilon = dfa, [*names, "∅"], epsilon
        self.final = equivalent_states(dfa)
        self.dead = {DEAD} | {s for s in range(dfa.size) if self.final[s] == self.final[DEAD]}
        self.required = sorted(set(reachable(dfa)[1]) - self.dead)

    def signature(self, state: int, groups: Groups) -> tuple[object, ...]:
        targets = (DEAD if t in self.dead else groups.get(t, (t,)) for t in self.dfa.moves[state])
        return (*targets, self.dfa.accepting[state])

    def refined(self, groups: Groups) -> Groups:
        numbers = numbered((group, self.signature(s, groups)) for s, group in groups.items())
        return dict(zip(groups, numbers, strict=True))

    def mixed_pair(self, groups: Groups) -> tuple[int, int] | None:
        """Two states of one group, of which only one accepts."""
        return disagreeing(groups, groups.get, self.dfa.accepting.__getitem__)

    def first_fault(self, groups: Groups) -> Message | None:
        """The first round parts accepting states from the others, and does no more."""
        if pair := self.mixed_pair(groups):
            return self.mixed(*pair)
        if pair := disagreeing(groups, self.dfa.accepting.__getitem__, groups.get):
            what = msg("The first round has just two groups: the accepting states and the rest.")
            return joined(what, self._equivalent(*pair))
        return None

    def mixed(self, one: int, other: int) -> Message:
        return msg(
            "Only one of `{one}` and `{other}` accepts, so they cannot share a group.",
            one=self.names[one],
            other=self.names[other],
        )

    def fault(self, before: Groups, after: Groups) -> Message | None:
        """Groups may be split in any order, each using the splits already made in this round."""
        shared = [state for state in after if state in before]
        if pair := disagreeing(shared, after.get, before.get):
            what = msg(
                "`{one}` and `{other}` were already apart, and a round never joins states.",
                one=self.names[pair[0]],
                other=self.names[pair[1]],
            )
            return joined(what, self.word(*pair))
        current, waiting = dict(before), dict[int, list[int]]()
        for state in shared:
            waiting.setdefault(before[state], []).append(state)
        while waiting:
            unjustified = {g: self._alike(states, current, after) for g, states in waiting.items()}
            ready = [group for group, pair in unjustified.items() if pair is None]
            ready = ready or [g for g in waiting if self._in_turn(waiting[g], current, after)]
            if not ready:
                return self._unjustified(*next(pair for pair in unjustified.values() if pair))
            for group in ready:
                current |= {state: -2 - after[state] for state in waiting.pop(group)}
        return None

    def _alike(self, states: list[int], groups: Groups, after: Groups) -> tuple[int, int] | None:
        """Two states that were parted though they move alike."""
        return disagreeing(states, lambda state: self.signature(state, groups), after.get)

    def _in_turn(self, states: list[int], groups: Groups, after: Groups) -> bool:
        """Whether one group splits so on one symbol after another, each symbol used once."""
        for order in islice(permutations(range(len(self.dfa.alphabet))), _ORDERS):
            current: dict[int, Any] = dict(groups)
            for column in order:
                current |= {s: (current[s], self.signature(s, current)[column]) for s in states}
            if not disagreeing(states, current.get, after.get):
                return True
        return False

    def _unjustified(self, one: int, other: int) -> Message:
        what = msg(
            "`{one}` and `{other}` cannot be split in this round: on each of `{symbols}` they go "
            "to one group.",
            one=self.names[one],
            other=self.names[other],
            symbols=[symbol.label for symbol in self.dfa.alphabet[:10]],
        )
        return joined(what, self._equivalent(one, other))

    def _equivalent(self, one: int, other: int) -> Message | None:
        if self.final[one] != self.final[other]:
            return None
        return msg(
            "No word tells `{one}` from `{other}`.", one=self.names[one], other=self.names[other]
        )

    def word(self, one: int, other: int) -> Message | None:
        if (word := telling_apart(self.dfa, one, other)) is None:
            return None
        return msg(
            "The word `{word}` is accepted from only one of them.", word=word or self.epsilon
        )

    def pending(self, groups: Groups) -> Iterator[Pending]:
        """The splits that are still to be made."""
        first: dict[int, int] = {}
        for state, group in groups.items():
            other = first.setdefault(group, state)
            targets = zip(
                self.signature(other, groups), self.signature(state, groups)[:-1], strict=False
            )
            for column, (p, q) in enumerate(targets):
                if p != q:
                    yield Pending(other, state, column, DEAD in (p, q))

    def sound(self, groups: Groups) -> bool:
        """Whether accepting states are apart from the rest, and equivalent ones together."""
        parted = disagreeing(groups, self.final.__getitem__, groups.get)
        return not parted and not self.mixed_pair(groups)
