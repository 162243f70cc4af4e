"""Finding the states that a cell of a transition table refers to."""

from __future__ import annotations

from grader.files.cells import Names, is_nothing, read_names
from grader.files.states import Label, means_dead, read_label, set_name
from grader.files.table import UNREAD
from grader.theory import limits


class Targets:
    """The rows of one table. A state that is named but has no row is added to them."""

    def __init__(self, labels: list[Label], lines: list[int], several: bool) -> None:
        self.labels, self.lines = labels, lines
        self.several = several  # in an NFA, `{1, 2}` is two states rather than the name of one
        self.names = Names([label.name for label in labels])
        self.accepting: set[int] = set()  # marked so where they are a target, as in `a: *D`
        self._by_set: dict[str | None, int] = {}

    def read(self, text: str, line: int) -> int:
        """A bit mask of rows, or UNREAD."""
        if text in self.names.exact:
            return 1 << self.names.exact[text]
        if not text:
            return 0
        label = read_label(text)
        as_list = self.names.read(text) if label.name[:1] == "{" else None
        row = self._find(label)
        if as_list is not None and (row is None or self._is_list(text, as_list)):
            return as_list
        if row is None and label.name[:1] == "{" and not self._names_a_set(text):
            return self._each(text, line)
        return self._one(label, row, line)

    def read_list(self, text: str, line: int) -> int:
        """The same for `accepting`, where a list is expected."""
        row = None if text[:1] == "[" else self._find(read_label(text))
        if row is not None and (self.labels[row].name[:1] == "{" or self.names.read(text) is None):
            return 1 << row
        if is_nothing(text):
            return 0
        if self.names.read(text) is None and (row := self._find(read_label(text))) is not None:
            return 1 << row
        return self._each(text, line)

    def _is_list(self, text: str, rows: int) -> bool:
        """Whether a set of known names is meant as those states, though a row has it as its set."""
        return self.several or (text[0] == "[" and rows.bit_count() == 1)

    def _names_a_set(self, text: str) -> bool:
        """Whether a set that no row has is a new state rather than a list of states."""
        names = read_names(text) or ()
        with_sets = any(label.members for label in self.labels[:3])
        return with_sets and not self.several and all(n[-1:].isdigit() for n in names)

    def _each(self, text: str, line: int) -> int:
        names = read_names(text.replace(" = ", "="))
        if names is None:
            return UNREAD
        found = 0
        for name in names:
            label = read_label(name)
            found |= self._one(label, self._find(label), line)
        return found

    def _find(self, label: Label) -> int | None:
        row = self.names.find(label.name)
        if row is not None or not (label.members or label.name.isdigit()):
            return row
        if not self._by_set:
            sets = [(set_name(x.members), r) for r, x in enumerate(self.labels) if x.members]
            self._by_set = dict(reversed(sets))
            self._by_set[None] = UNREAD
        if label.members and label.name[:1] not in "{∅":
            return None  # a name with its set, and no row has that name
        row = self._by_set.get(set_name(label.members or label.name), UNREAD)
        return None if row == UNREAD else row

    def _one(self, label: Label, row: int | None, line: int) -> int:
        if row is None:
            if means_dead(label.name):
                return 0
            plain = label.name[:1] == "{" or label.name.replace("_", "").rstrip("'′").isalnum()
            if " " in label.name.strip():
                return self.names.read(label.name) or UNREAD
            if not plain:
                return UNREAD
            row = self.names.exact[label.name] = len(self.labels)
            self.labels.append(label._replace(start=False))
            self.lines.append(line)
            if row >= limits.STATES:
                raise limits.too_many_states()
        if label.accepting:
            self.accepting.add(row)
        return 1 << row
