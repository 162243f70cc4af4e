"""The short form of each result that a batch keeps in memory."""

import re
from collections.abc import Iterable
from typing import NamedTuple


class Concern(NamedTuple):
    """One reason for a person to look, with the lines of the sheet that it is about."""

    code: str
    message: str
    line: int = 0
    excerpt: tuple[tuple[int, str], ...] = ()
    piece: tuple[str, ...] = ()  # the exercise and the part whose score would settle it


class ResultRow(NamedTuple):
    """One line of the results, without its findings, so that a large class stays small."""

    student: str
    name: str
    file: str
    status: str
    score: float | None  # rounded, as in the results
    exercises: tuple[float, ...]
    seats: tuple[str, ...] = ()  # whose mark it is on the class list: one, or a whole group
    group: bool = False
    team: str = ""  # the group that the worksheet puts the student in
    variant: str = ""
    late: bool = False
    labels: tuple[str, ...] = ()  # the files that were marked, drawings included
    concerns: tuple[Concern, ...] = ()
    applied: tuple[object, ...] = ()  # the overrides that were used on it
    page: str = ""  # its name in `students/`
    stored: int = 0  # where the rest of it waits on disk
    unread: tuple[str, ...] = ()  # the student's other files, which could not be marked
    digests: tuple[str, ...] = ()  # of the files in `labels`, once the row is in a report

    @property
    def owner(self) -> str:
        """Two rows with one owner compete."""
        return self.seats[0] if self.seats and not self.group else self.student


def natural(text: str) -> str:
    """A sorting key that puts 9 before 10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(12), text.casefold())


def in_order(rows: Iterable[ResultRow]) -> list[ResultRow]:
    return sorted(rows, key=lambda row: (natural(row.student), row.student, row.file))
