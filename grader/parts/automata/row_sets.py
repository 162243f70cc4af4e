"""Deciding which set each row of a table stands for.

If the arrow from A on `a` should lead to {1, 2}, and leads to a row B with {1, 3}, then either
the arrow or B's set is the slip. The rows are settled outwards from the start, and the other
arrows into B tell which of the two it is.
"""

from collections import Counter, deque
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import product
from operator import add

from grader.files.automata.table import START, Table
from grader.theory.powerset import Powerset

Arrow = tuple[int, int]  # row and column; the start is (0, START)


class RowSets:
    """`rules` are the student's own first and the key's last; `real` holds the sets they reach."""

    def __init__(
        self,
        table: Table,
        sets: Sequence[int | None],
        rules: Sequence[Powerset],
        real: Collection[int],
    ) -> None:
        self.table, self.sets, self.rules, self.real = table, sets, rules, real
        self.of: dict[int, int] = {}  # row: the set that it should have; a surplus row has none
        self.reached_by: dict[int, Arrow] = {}
        self.copies = Counter(sets)
        self.dead = {row for row in table.sinks if self._is_dead(row)}
        self._known: dict[int, list[tuple[int, ...]]] = {}

    def _is_dead(self, row: int) -> bool:
        return self.sets[row] == 0 or (self.sets[row] is None and any(self.table.moves[row]))

    def target(self, arrow: Arrow) -> int | None:
        """The one live row that an arrow points at."""
        row, column = arrow
        if column == START:
            return self.table.start if self.table.start >= 0 else None
        targets = self.table.moves[row][column]
        target = targets.bit_length() - 1
        return (
            target if targets > 0 and targets == 1 << target and target not in self.dead else None
        )

    def claims(self, arrow: Arrow) -> Sequence[int]:
        """The sets that an arrow may fairly lead to, the likeliest first."""
        row, column = arrow
        return (
            [rule.start for rule in self.rules] if column == START else self.from_row(row)[column]
        )

    def from_row(self, row: int) -> Sequence[Sequence[int]]:
        """The `claims` of each arrow that leaves a row."""
        stated, identity = self.sets[row], self.of.get(row)
        if stated is None or identity is None or identity == stated:
            state = identity if stated is None else stated
            return [()] * self.table.width if state is None else self._moves(state)
        return list(map(add, self._moves(stated), self._moves(identity)))

    def _moves(self, state: int) -> list[tuple[int, ...]]:
        """For each symbol, where each rule leads."""
        if state not in self._known:
            self._known[state] = list(zip(*[rule.moves(state) for rule in self.rules], strict=True))
        return self._known[state]

    @cached_property
    def _rows_by_set(self) -> list[int]:
        """So that the order in which they were typed decides nothing."""
        return sorted(range(len(self.sets)), key=lambda row: self.sets[row] or 0)

    @cached_property
    def _incoming(self) -> dict[int, list[Arrow]]:
        found: dict[int, list[Arrow]] = {}
        for arrow in [(0, START), *product(self._rows_by_set, range(self.table.width))]:
            if (target := self.target(arrow)) is not None:
                found.setdefault(target, []).append(arrow)
        return found

    def settle(self) -> None:
        self._spread([(0, START)])
        if len(self.of) < len(self.sets):
            self._place_cut_off_rows()
        self.dead |= {r for r in self.table.sinks if r not in self.of and self.sets[r] is None}
        self._blame_shared_targets()

    def _place_cut_off_rows(self) -> None:
        claimed = {state for row in self.of for claims in self.from_row(row) for state in claims}
        cut_off = [
            r
            for r in self._rows_by_set
            if self.sets[r] and (self.sets[r] in self.real or self.sets[r] in claimed)
        ]
        for row in sorted(cut_off, key=lambda r: (self.sets[r] not in claimed, self.sets[r])):
            if row not in self.of:
                self._spread(self._place(row, self.sets[row] or 0))

    def _blame_shared_targets(self) -> None:
        """Several arrows that take one row for the same absent set are one slip, in that set."""
        astray: dict[tuple[int, int], list[Arrow]] = {}
        for row in self.of:
            for column, claims in enumerate(self.from_row(row)):
                targets = self.table.moves[row][column]
                target = targets.bit_length() - 1
                if targets > 0 and targets == 1 << target and self.sets[target] not in claims:
                    astray.setdefault((target, claims[0]), []).append((row, column))
        for (row, claim), arrows in astray.items():
            absent = claim and not self.copies[claim] and claim not in self.of.values()
            if absent and self._mislabelled(row, len(arrows)):
                self.of[row], self.reached_by[row] = claim, arrows[0]
                self.dead.discard(row)

    def _mislabelled(self, row: int, arrows: int) -> bool:
        table = self.table
        if row not in self.dead:
            return arrows > 1 and self.of.get(row) == self.sets[row] and row != table.start
        if sum(moves.count(1 << row) for moves in table.moves) > arrows:
            return False  # a true dead state loops, or takes the moves that lead nowhere
        gaps = any(0 in table.moves[other][: table.width] for other in self.of)
        return self.sets[row] == 0 and (arrows > 1 or gaps or len(self.dead) > 1)

    def _place(self, row: int, identity: int) -> list[Arrow]:
        self.of[row] = identity
        return [(row, column) for column in range(self.table.width)]

    def _spread(self, arrows: list[Arrow]) -> None:
        queue, doubtful = deque(arrows), deque[tuple[Arrow, int]]()
        while queue or doubtful:
            if queue:
                arrow = queue.popleft()
                row = self.target(arrow)
                if row is None or row in self.of:
                    continue
                if self.sets[row] in self.claims(arrow):
                    queue += self._place(row, self.sets[row] or 0)
                elif self._vouched(row):
                    doubtful.append((arrow, row))  # another arrow may yet settle it
                else:
                    doubtful.appendleft((arrow, row))
                continue
            arrow, row = doubtful.popleft()
            identity = None if row in self.of else self._identity(arrow, row)
            if identity is not None:
                queue += self._place(row, identity)

    def _vouched(self, row: int) -> bool:
        """Whether another row's arrow fairly leads to this row's set."""
        arrows = (a for a in self._incoming[row] if a[0] != row or a[1] == START)
        return any(self.sets[row] in self.claims(arrow) for arrow in arrows)

    def _identity(self, arrow: Arrow, row: int) -> int | None:
        """What a row stands for when the first arrow into it does not give its set."""
        own = self.sets[row]
        claims = [
            c
            for a in self._incoming[row]
            if a[0] != row or a[1] == START
            for c in self.claims(a)[:1]
        ]
        claim = self.claims(arrow)[0]
        claim = max(dict.fromkeys([claim, *claims]), key=lambda c: (c != own, claims.count(c)))
        held = self.copies[claim] > 0
        if own in self.real and self.copies[own] == 1 and (held or not claim or self._vouched(row)):
            return own
        elsewhere = held if claim else set(self.table.moves[row][: self.table.width]) != {1 << row}
        if own and elsewhere and self.copies[own] == 1 and claims.count(claim) == 1:
            return own  # the right target is another row, or none, so the arrow is the slip
        if own is None and row in self.table.sinks and (held or not claim):
            return None  # a mistyped name, or the dead state
        if own and not claim and row not in self.table.sinks and self._vouched(row):
            return own
        self.reached_by[row] = next(a for a in self._incoming[row] if claim in self.claims(a)[:1])
        return claim
