"""A transition table as a student wrote it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress, count

from grader.messages import Note
from grader.theory.alphabet import Alphabet
from grader.theory.automata import Accepts, Nfa, tokens_of
from grader.theory.bitsets import mask, members

UNREAD = -1  # in place of a set of states
START, ACCEPTING, SET = -1, -2, -3  # in place of a column
MERGED_ROWS, NO_ACCEPTING = "merged-rows", "no-accepting"  # codes of notes
STAND_INS = "".join(map(chr, range(0xA000, 0xA040)))  # for names: letters that no course uses
STAND_IN = re.compile(f"([{STAND_INS[0]}-{STAND_INS[-1]}])")


_LABELS = {START: "start", ACCEPTING: "accepting", SET: "set"}


def name_shape(name: str) -> str:
    """What the names of one table share: `q0` and `q12` give `a0`, and any set gives `{`."""
    return "{" if name[:1] == "{" else re.sub("[A-Za-z]", "a", re.sub(r"\d+", "0", name[:50]))


def is_named_unlike(name: str, names: Iterable[str]) -> bool:
    """`q7` among `q0` and `q1` is a slip, but `qñ` or `end` may mean anything."""
    return name_shape(name) not in map(name_shape, names)


@dataclass
class Table:
    """Rows are in the order written, followed by the targets that have no row.

    The columns of `moves` are the exercise's `width` symbols, any others that were used, and ε.
    """

    alphabet: Alphabet
    width: int
    names: list[str]
    lines: list[int]
    sets: list[str | None]  # as typed
    accepting: list[Accepts | None]  # None could not be read
    moves: list[list[int]]  # bit masks of rows, or UNREAD
    start: int  # a row, or UNREAD
    written: int  # how many rows there really are
    says_accepting: bool  # whether acceptance was stated at all
    epsilon: str = "ε"
    cell_lines: dict[tuple[int, int], int] = field(default_factory=dict)  # unless on the row's
    unread: dict[tuple[int, int], str] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    asks_accepting: bool = True  # whether it has a place to state acceptance, even an empty one
    added_dead: int = 0  # the bit of a dead state that marking added, and the student left out

    def as_written(self, row: int, column: int) -> int:
        targets = self.moves[row][column]
        return 0 if targets == self.added_dead else targets

    def line(self, row: int, column: int) -> int:
        return self.cell_lines.get((0 if column == START else row, column)) or self.lines[row]

    def label(self, column: int) -> str:
        if column < 0:
            return _LABELS[column]
        return self.alphabet[column].label if column < len(self.alphabet) else self.epsilon

    def cell(self, row: int, column: int) -> str:
        return "start" if column == START else f"{self.names[row]}.{self.label(column)}"

    def unexplained(self, row: int, column: int) -> str | None:
        """A move's symbol that the exercise lacks, or its target that is named like no row."""
        targets = self.as_written(row, column) if column >= 0 else 0
        if targets <= 0:
            return None
        if self.width <= column < len(self.alphabet):
            return self.label(column)
        rowless = (self.names[r] for r in members(targets) if r >= self.written)
        return next((name for name in rowless if name_shape(name) not in self._shapes), None)

    @cached_property
    def _shapes(self) -> set[str]:
        states = enumerate(zip(self.names, self.accepting, strict=False))
        named = (name for row, (name, accepts) in states if row < self.written or accepts)
        return {"{", *map(name_shape, named)}

    @cached_property
    def sinks(self) -> list[int]:
        """The rows that may be the dead state: they do not accept, and lead nowhere else."""
        rows = [
            r for r, accepts in enumerate(self.accepting) if accepts is False and r != self.start
        ]
        found: list[int] = []
        if not [r for r in rows if {0, 1 << r}.issuperset(self.moves[r])]:
            return found
        gone = 0
        for _ in range(2):  # a row that leads only to a written dead state leads nowhere
            found += [r for r in rows if not any(t & ~(gone | 1 << r) for t in self.moves[r])]
            gone, rows = mask(found), sorted(set(rows) - set(found))
            gone &= mask(r for r in found if r >= self.written or any(self.moves[r]))
        return found

    @cached_property
    def entered(self) -> set[int]:
        """The rows that a move from another row leads to."""
        found = 0
        for row, moves in enumerate(self.moves):
            for targets in moves:
                if targets > 0:
                    found |= targets & ~(1 << row)
        return set(members(found))

    @cached_property
    def nfa(self) -> Nfa:
        """The automaton, with no move where one could not be read."""
        rows = [[max(t, 0) for t in row] for row in self.moves] if self.unread else self.moves
        return Nfa(
            self.alphabet,
            tuple(self.names),
            tuple([tuple(row[:-1]) for row in rows]),
            tuple([row[-1] for row in rows]),
            mask(compress(count(), self.accepting)),
            max(self.start, 0),
            tokens_of(self.accepting),
        )
