"""One report as a week of the term: each student's sheets, with names and groups."""

import csv
import json
import re
from collections import defaultdict
from contextlib import suppress
from typing import NamedTuple

from grader.classroom.disk import MANIFEST
from grader.classroom.progress.marked_sheets import WeekMark, week_mark
from grader.classroom.progress.report_files import ReportFile, read_results
from grader.classroom.report.spreadsheets import guarded
from grader.classroom.roster.gradebooks import read_gradebook
from grader.classroom.roster.sort_by_student import GROUP
from grader.marking.results import ATTENTION, MISSING
from grader.messages import LOCALES, GraderError, msg


class TermWeek(NamedTuple):
    label: str
    marks: dict[str, WeekMark]  # by each student's id on the roster, or else in this report
    names: dict[str, str]
    from_moodle: bool

    @property
    def shares(self) -> list[float]:
        return [mark.share for mark in self.marks.values() if mark.share is not None]

    @property
    def waiting(self) -> int:
        return self.with_status(ATTENTION)

    def with_status(self, status: str) -> int:
        return sum(mark.status == status for mark in self.marks.values())


def read_week(report: ReportFile) -> TermWeek:
    rows: defaultdict[str, list[WeekMark]] = defaultdict(list)
    seats, listed = _roster_ids(report), _names(report)
    names: dict[str, str] = {}
    for mark in read_results(report.path, week_mark):
        student = seats.get(mark.student, mark.student)
        rows[student].append(mark)
        names[student] = listed.get(guarded(mark.student), "")
    if not rows:
        raise GraderError(msg("This file holds no results."), report.path, code="results")
    marks = {student: _one_of(each) for student, each in rows.items()}
    _share_group_marks(report, marks, names)
    from_moodle = any("_assignsubmission_" in mark.file for mark in marks.values())
    return TermWeek(report.label, marks, names, from_moodle)


def report_locale(report: ReportFile) -> str:
    """The language of its class page, or ""."""
    if not (page := report.beside("index.html")):
        return ""
    with page.open(encoding="utf-8", errors="replace") as file:
        found = re.search(r'<html lang="(\w+)"', file.read(200))
    return found[1] if found and found[1] in LOCALES else ""


def _one_of(rows: list[WeekMark]) -> WeekMark:
    """Which of two sheets counts is for the instructor to say, unless they gave both one mark."""
    first, *others = [row for row in rows if row.status != MISSING] or rows[:1]
    agreed = all(row.overridden and row.share == first.share for row in others)
    return first if agreed else first._replace(status=ATTENTION, score=None)


def _roster_ids(report: ReportFile) -> dict[str, str]:
    """Results hold what a student typed, such as an address. The run's record says who that is."""
    if path := report.beside(MANIFEST):
        with suppress(OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
            run = json.loads(path.read_bytes())["run"]
            seated = (row for row in run["rows"] if len(row.get("seats", ())) == 1)
            return {} if run["platform"] else {r["student"]: str(r["seats"][0]) for r in seated}
    return {}


def _names(report: ReportFile) -> dict[str, str]:
    """Results hold no names. `grades.csv` does, if it is still as it was written."""
    if not (path := report.beside("grades.csv")):
        return {}
    with suppress(csv.Error, KeyError, UnicodeError), path.open(encoding="utf-8-sig") as file:
        return {row["student"]: _unguarded(row["name"] or "") for row in csv.DictReader(file)}
    return {}


def _unguarded(text: str) -> str:
    return text[1:] if guarded(text[1:]) == text else text


def _share_group_marks(
    report: ReportFile, marks: dict[str, WeekMark], names: dict[str, str]
) -> None:
    """Give a group's mark to those of its members, in the worksheet, who have none of their own."""
    groups = [student for student in marks if student.startswith(GROUP)]
    if not (groups and (path := report.beside("gradebook.csv"))):
        return
    class_list = read_gradebook(str(path), "").class_list
    for group in groups:
        named = group.removeprefix(GROUP)  # an override may say `group-Team A`
        found = class_list.groups_with_folder(names[group])
        by_folder = class_list.groups[found[0]] if len(found) == 1 else []
        members = class_list.groups.get(named, by_folder)
        for member in members:
            marks.setdefault(member, marks[group])
            names[member] = class_list.members[member].name
        if members:
            del marks[group], names[group]
