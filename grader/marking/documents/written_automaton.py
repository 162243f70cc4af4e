"""`WrittenAutomaton`: what a table or some lines say of an automaton, still as text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from grader.files.answers.cells import is_nothing, read_names
from grader.files.automata.states import read_label
from grader.files.nodes import DAMAGED, Node
from grader.marking.documents.offers import cell, keyed

ROLE_KEYS = ("set", "start", "accepting", "token")  # the cells of a row that are no moves


@dataclass
class WrittenAutomaton:
    line: int
    rows: list[Node] = field(default_factory=list)  # each under its label, marks and all
    start: Node | None = None
    accepting: Node | None = None
    lines: list[int] = field(default_factory=list)  # of prose and working that it draws on
    left_out: list[str] = field(default_factory=list)  # columns of no known meaning
    accepting_lines: int = 0  # how many statements `accepting` was put together from

    @property
    def names(self) -> list[str]:
        return [read_label(row.key).name for row in self.rows]

    @property
    def sets(self) -> dict[str, str]:
        found = {}
        for row in self.rows:
            label = read_label(row.key)
            own = next((c.text for c in row.children if c.key == "set"), "")
            if members := own or label.members:
                found[label.name] = members
        return found

    @property
    def moves(self) -> dict[tuple[str, str], frozenset[str]]:
        return {
            (name, move.key): frozenset(read_names(read_label(move.text).name) or ())
            for name, row in zip(self.names, self.rows, strict=True)
            for move in row.children
            if move.key not in ROLE_KEYS and not is_nothing(move.text)
        }

    @property
    def accepts(self) -> list[str]:
        """The states whose labels are marked as accepting."""
        return [label.name for row in self.rows if (label := read_label(row.key)).accepting]

    @property
    def says_start(self) -> bool:
        in_column = any(c.key == "start" for row in self.rows for c in row.children)
        return bool(self.start) or in_column or any(read_label(row.key).start for row in self.rows)

    @property
    def says_accepting(self) -> bool:
        in_column = any(c.key in ("accepting", "token") for row in self.rows for c in row.children)
        return bool(self.accepting or self.accepts) or in_column

    @property
    def guessed(self) -> frozenset[str]:
        doubts = {"start": not self.says_start, "accepting": self.accepting_lines > 1}
        return frozenset(role for role, is_guessed in doubts.items() if is_guessed)

    def take_sets(self, sets: dict[str, Node]) -> None:
        """Give the rows that lack a set the one that is stated for them elsewhere."""
        own = self.sets
        for at, (name, row) in enumerate(zip(self.names, self.rows, strict=True)):
            if name not in own and name in sets and row.kind != DAMAGED:
                others = (child for child in row.children if child.key != "set")
                self.rows[at] = row._replace(children=(sets[name]._replace(key="set"), *others))
                self.lines.append(sets[name].line)

    def take_names_as_sets(self, states: Sequence[str]) -> None:
        """Beside `q0q1` or `{q0, q1}`, the row `q2` is named by its set of these states too."""
        pattern = re.compile("|".join(map(re.escape, sorted(states, key=len, reverse=True)[:100])))

        def as_set(name: str) -> str | None:
            found = pattern.findall(name)
            return f"{{{', '.join(found)}}}" if found and "".join(found) == name else None

        names = self.names
        sets = [name if name[:1] in "{∅" else as_set(name) for name in names]
        if sets.count(None) > 1 or not any("," in (each or "") for each in sets):
            return
        own = zip(names, sets, self.rows, strict=True)
        self.take_sets({name: cell(name, each, row.line) for name, each, row in own if each})
        for at, row in enumerate(self.rows):  # a state that has no row is known by its set alone
            moves = (
                c
                if c.key in ROLE_KEYS or c.text in names
                else c._replace(text=as_set(c.text) or c.text)
                for c in row.children
            )
            self.rows[at] = row._replace(children=tuple(moves))

    def node(self, with_sets: bool) -> Node:
        rows = [
            row._replace(children=tuple(c for c in row.children if with_sets or c.key != "set"))
            for row in self.rows
        ]
        rows = [row if row.children or row.text else cell(row.key, "{}", row.line) for row in rows]
        frame = [each for each in (self.start, self.accepting) if each and rows]
        return keyed("", [*frame, keyed("states", rows, self.line)], self.line)
