"""Who is in the class, from a roster or a gradebook, and which of them an id means."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from grader.files.vocabulary import fold


class Member(NamedTuple):
    id: str
    name: str
    aliases: tuple[str, ...] = ()  # a login, an e-mail address, a student number
    group: str = ""


class ClassList:
    def __init__(self, members: Iterable[Member] = (), platform: str = "") -> None:
        self.members = {member.id: member for member in members}
        self.platform = platform  # whose ids these are; "" for the instructor's own
        self._spellings: defaultdict[str, set[str]] = defaultdict(set)
        self._groups: defaultdict[str, list[str]] = defaultdict(list)
        for member in self.members.values():
            for spelling in (member.id, *member.aliases):
                self._spellings[spelling.casefold()].add(member.id)
            if member.group:
                self._groups[_letters(member.group)].append(member.id)

    def find(self, typed: str) -> str:
        """The one member that an id typed on a sheet can mean, or ""."""
        if typed in self.members and not self.platform:
            return typed
        found = self._spellings.get(typed.casefold(), ())
        return next(iter(found)) if len(found) == 1 else ""

    def ids(self, student: str) -> tuple[str, ...]:
        """Every id that a student goes by."""
        member = self.members.get(student)
        return (student, *member.aliases) if member else (student,)

    def lacks(self, student: str) -> bool:
        """Whether the instructor's own roster does not know a platform's id."""
        return bool(self.members) and not self.platform and not self.find(student)

    def group(self, name: str) -> tuple[str, ...]:
        """The members of the group that a folder is named after."""
        return tuple(self._groups.get(_letters(name), ()))


def _letters(name: str) -> str:
    """Moodle drops or changes a name's punctuation when it makes a folder of it."""
    return "".join(filter(str.isalnum, fold(name)))


def read_class_list(path: str) -> ClassList:
    from grader.classroom.disk import read_file
    from grader.files.document import SET_LIMIT
    from grader.files.rosters import read_roster

    students = read_roster(read_file(path, SET_LIMIT), path)
    return ClassList(Member(student.id, student.name) for student in students)
