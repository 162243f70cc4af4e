"""The summary that ends a run: the counts, the marks that changed, and what to do next."""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from grader.classroom.intake.entries import Skipped
from grader.classroom.options import GradeOptions
from grader.classroom.platforms.origin import CANVAS, MOODLE
from grader.classroom.report.rows import ResultRow
from grader.classroom.roster.class_list import ClassList
from grader.marking.assignment import Assignment
from grader.marking.results import ATTENTION, GRADED, MISSING, rounded
from grader.messages import Message, Text, first_few, msg
from grader.render.translation import inert

if TYPE_CHECKING:
    from grader.classroom.report.fill_gradebook import Filled

Marks = dict[str, list[float | None]]  # a student has several where their sheets compete
_MOST_LISTED = 12


def marks_of(rows: Sequence[ResultRow]) -> Marks:
    marks: Marks = defaultdict(list)
    for row in rows:
        marks[row.student].append(row.score)
    return dict(marks)


@dataclass
class GradingRun:
    order: GradeOptions
    assignment: Assignment
    rows: list[ResultRow]
    skipped: list[Skipped]
    class_list: ClassList
    earlier: Marks | None  # None on the first run
    filled: Filled | None = None
    feedback: str = ""  # the platform that `feedback.zip` is for
    returned: int = 0  # the files in it
    unreached: list[ResultRow] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    kept: int = 0  # the rows that `--add` took from the earlier report
    replaced: list[str] = field(default_factory=list)  # the students who had a sheet in it too
    dropped: list[ResultRow] = field(default_factory=list)  # its rows that this report lacks
    previous: str = ""  # where it is kept

    @cached_property
    def scores(self) -> list[float]:
        return [row.score for row in self.rows if row.score is not None]

    @property
    def mean(self) -> float:
        return rounded(sum(self.scores) / len(self.scores))

    def outline(self) -> dict[str, list[str]]:
        """The parts of each exercise. Variants of different kinds may ask for different ones."""
        parts: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for student in self.assignment.students or [""]:
            for problem in self.assignment.problems(student):
                parts[problem.id].update(dict.fromkeys(problem.asked))
        return {name: list(asked) for name, asked in parts.items()}

    def changes(self) -> list[tuple[str, list[float | None], list[float | None]]]:
        if self.earlier is None:
            return []
        now = marks_of(self.rows)
        pairs = (
            (student, self.earlier.get(student, [None]), now.get(student, [None]))
            for student in {**now, **self.earlier}
        )
        return [(student, before, after) for student, before, after in pairs if before != after]

    def summary(self) -> dict[str, Any]:
        """What `grader.grade` returns."""
        counts = Counter(row.status for row in self.rows)
        return {
            "out": self.order.out,
            **{status: counts[status] for status in (GRADED, ATTENTION, MISSING)},
            "changed": [student for student, _, _ in self.changes()],
            "dropped": list(dict.fromkeys(row.student for row in self.dropped)),
            "previous": self.previous or None,
        }

    def who(self, student: str) -> str:
        member = self.class_list.members.get(student)
        return inert(f"{student} ({member.name})" if member and member.name else student)

    def account(self) -> Iterator[Text]:
        """The lines that end a run."""
        counts = Counter(row.status for row in self.rows)
        yield msg(
            "Graded: {graded}. Needing attention: {attention}. Missing: {missing}.",
            graded=counts[GRADED],
            attention=counts[ATTENTION],
            missing=counts[MISSING],
        )
        if self.scores:
            most = rounded(self.assignment.max_score)
            yield msg("Mean score: {mean} / {most}.", mean=self.mean, most=most)
        if not self.assignment.set.names_scheme:
            yield msg(
                "These marks weigh every cell alike. For marks that tell good work from bad, add "
                "`marking: {{scheme: rubric}}` to the set."
            )
        for warning in self.warnings:
            yield from ("", warning)
        yield from self._strangers()
        yield from self._attention()
        yield from self._changed()
        yield from self._left_out()
        yield from self._earlier_report()
        yield ""
        yield msg("Next:")
        for number, step in enumerate(self._steps(counts[ATTENTION] > 0), 1):
            yield Message("  {number}. {step}", {"number": number, "step": step})

    def _strangers(self) -> Iterator[Text]:
        """When no sheet at all finds its student, the fault is the list's."""
        if not self.class_list.members or any(row.seats and row.file for row in self.rows):
            return
        yield ""
        if all(row.student.startswith("anon-") for row in self.rows if row.file):
            yield msg("This download is anonymous. Download it again once the names are revealed.")
        else:
            yield msg(
                "No sheet is from anyone in {file}. Is it the list for this class and assignment?",
                file=self.order.gradebook or self.order.roster,
            )

    def _attention(self) -> Iterator[Text]:
        rows = [row for row in self.rows if row.concerns]
        shared = Counter((row.student, _names(row)) for row in rows)
        if rows:
            yield ""
            yield msg("Needing attention:")
        for row in rows[:_MOST_LISTED]:
            files = _names(row) if shared[row.student, _names(row)] == 1 else row.file
            yield inert(f"  {row.student[:60]} ({files[-80:]}): {row.concerns[0].message[:300]}")
        if len(rows) > _MOST_LISTED:
            yield _indented(msg("…and {count} more.", count=len(rows) - _MOST_LISTED))

    def _changed(self) -> Iterator[Text]:
        if self.earlier is not None:
            gone = {row.student for row in self.dropped}  # they are named further down
            changes = [each for each in self.changes() if each[0] not in gone]
            yield ""
            yield msg("Marks changed since the last run: {count}.", count=len(changes))
            for student, before, after in changes:
                yield f"  {self.who(student)}: {shown(before)} → {shown(after)}"

    def _earlier_report(self) -> Iterator[Text]:
        if self.kept or self.replaced or self.previous:
            yield ""
        if self.kept:
            yield msg("Sheets kept from the earlier report: {count}.", count=self.kept)
        if names := first_few([self.who(student) for student in self.replaced], _MOST_LISTED):
            yield msg("A new sheet replaces the earlier one of {names}.", names=names)
        if names := list(dict.fromkeys(self.who(row.student) for row in self.dropped)):
            yield msg(
                "Students whose work was dropped from the report ({count}): {names}.",
                count=len(names),
                names=names,
            )
        if pages := [row.page for row in self.dropped if row.page]:
            yield msg(
                "Their pages are no longer in {folder}: {pages}.",
                folder=os.path.join(self.order.out, "students"),
                pages=first_few(pages, _MOST_LISTED),
            )
        if self.previous:
            yield msg("The previous report is kept whole in {folder}", folder=self.previous)
        if self.dropped and not self.order.add:
            yield msg(
                "`--add` keeps the other students of a report. To have them all in this one, "
                "grade the earlier sheets again with `--add`."
            )

    def _left_out(self) -> Iterator[Text]:
        if self.filled:
            yield ""
            yield msg("Marks written in the gradebook: {count}.", count=self.filled.written)
            if names := [
                f"{self.who(student)} {inert(before)} → {after}"
                for student, before, after in self.filled.replaced
            ]:
                yield _indented(msg("These replace another mark: {names}.", names=names))
            for why, students in self.filled.left:
                names = [self.who(student) for student in students]
                yield _indented(msg("Left as they were, {why}: {names}.", why=why, names=names))
            if names := [self.who(row.student) for row in self.rows if not row.seats]:
                yield _indented(msg("Not in the gradebook: {names}.", names=names))
        elif self.class_list.members:
            unlisted = (row for row in self.rows if row.status == GRADED and not row.seats)
            if names := [self.who(row.student) for row in unlisted]:
                yield from ("", msg("Graded, but not on the class list: {names}.", names=names))
        if self.unreached:
            names = [self.who(row.student) for row in self.unreached]
            yield ""
            yield msg(
                "{platform} cannot take feedback for {names}. Send them their page in `students`.",
                platform=self.feedback,
                names=names,
            )

    def _steps(self, attention: bool) -> Iterator[Message]:
        def path(name: str) -> str:
            return os.path.join(self.order.out, name)

        if self.order.scores_only:
            yield msg("The marks are in {file}", file=path("grades.csv"))
        else:
            yield msg("Open the class page: {file}", file=path("index.html"))
        if attention and self.order.scores_only:
            yield msg("To see what needs your decision, run this again without `--scores-only`.")
        elif attention:
            yield msg(
                "To settle what needs attention, run this again with `review` in place of `grade`."
            )
        written = self.filled.platform if self.filled and self.filled.written else ""
        returned = self.feedback if self.returned else ""
        if self.filled and self.filled.unreadable_dates:
            yield msg(
                "In Moodle, choose “Upload grading worksheet” and give it {file}. Tick the box "
                "that allows updating records modified more recently, or Moodle will skip marks.",
                file=path("gradebook.csv"),
            )
        elif written == MOODLE:
            yield msg(
                "In Moodle, choose “Upload grading worksheet” and give it {file}. After a regrade, "
                "tick the box that allows updating records modified more recently.",
                file=path("gradebook.csv"),
            )
        elif written:
            yield msg(
                "In Canvas, choose Grades, Import, and give it {file}", file=path("gradebook.csv")
            )
        if returned == MOODLE:
            yield msg(
                "In Moodle, choose “Upload multiple feedback files in a zip” and give it {file}",
                file=path("feedback.zip"),
            )
        elif returned == CANVAS:
            yield msg(
                "In the Canvas assignment, choose “Re-Upload Submissions” and give it {file}",
                file=path("feedback.zip"),
            )
        elif not (self.order.scores_only or self.feedback):
            yield msg("Give each student their own page from {folder}", folder=path("students"))


def _names(row: ResultRow) -> str:
    return ", ".join(label.rpartition("/")[2] for label in row.labels)


def _indented(text: Message) -> Message:
    return Message("  {text}", {"text": text})


def shown(marks: Sequence[float | None]) -> str:
    return " | ".join("–" if mark is None else str(mark) for mark in marks)
