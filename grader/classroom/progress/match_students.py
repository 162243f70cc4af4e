"""Following each student from one report to the next.

An id is the same student in every report, and so is an e-mail address that plainly stands for it.
Moodle numbers its participants afresh in each assignment, so there a name serves instead, provided
that nobody else bears it.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from grader.classroom.progress.marked_sheets import WeekMark
from grader.classroom.progress.weeks import TermWeek
from grader.classroom.report.rows import natural


@dataclass
class TermStudent:
    id: str  # in the first report that has them
    marks: list[WeekMark | None]  # one a week: None where the report does not list them
    name: str = ""
    from_moodle: bool = False
    matched_by_name: bool = False


def match_students(weeks: Sequence[TermWeek]) -> list[TermStudent]:
    shared_names = _repeated([[_key(name) for name in week.names.values()] for week in weeks])
    shared_ids = _repeated([[student.casefold() for student in week.marks] for week in weeks])
    for_address = _ids_of_addresses(weeks)
    students: list[TermStudent] = []
    by_id: dict[str, TermStudent] = {}
    by_name: dict[str, TermStudent] = {}
    for at, week in enumerate(weeks):
        ids = {id: id if id.casefold() in shared_ids else id.casefold() for id in week.marks}
        ids = {id: for_address.get(key, key) for id, key in ids.items()}
        for id in sorted(ids, key=lambda id: ids[id] not in by_id):  # an id outranks a name
            name = _key(week.names[id])
            student, namesake = by_id.get(ids[id]), by_name.get(name)
            if not student and namesake and (week.from_moodle or namesake.from_moodle):
                student = namesake
                student.matched_by_name |= student.marks[at] is None
            if not student or student.marks[at]:
                student = TermStudent(id, [None] * len(weeks))
                students.append(student)
            student.marks[at] = week.marks[id]
            student.name = week.names[id] or student.name
            student.from_moodle |= week.from_moodle
            by_id[ids[id]] = student
            if name and name not in shared_names:
                by_name[name] = student
    return sorted(students, key=lambda student: (natural(student.id), student.id))


def _ids_of_addresses(weeks: Sequence[TermWeek]) -> dict[str, str]:
    """The id before an address's `@`, or in its file's name, if no report has the two apart."""
    listed = [{id.casefold() for id in week.marks} for week in weeks]
    known = set().union(*listed)
    pairs = {
        (address.casefold(), id.casefold())
        for week in weeks
        for address, mark in week.marks.items()
        if "@" in address
        for id in (address.partition("@")[0], *re.findall(r"[^\W_]*\d{3}[^\W_]*", mark.file))
    }
    fitting = [p for p in pairs if p[1] in known and not any(ids.issuperset(p) for ids in listed)]
    doubtful = _repeated([[each for pair in fitting for each in pair]])
    return dict(pair for pair in fitting if doubtful.isdisjoint(pair))


def _key(name: str) -> str:
    return " ".join(name.casefold().split())


def _repeated(lists: Sequence[Sequence[str]]) -> set[str]:
    return {text for each in lists for text, count in Counter(each).items() if count > 1}
