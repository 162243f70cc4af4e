"""`Review`: a class that is kept in memory while the instructor decides its cases.

It marks through the same steps as `grade`, and remembers what a decision has left untouched, so
the two always agree and a decision shows at once.
"""

import io
import json
import os
from collections import defaultdict
from collections.abc import Sequence
from contextlib import closing
from threading import RLock
from typing import NamedTuple

from grader.classroom.batch.apply_overrides import with_prices
from grader.classroom.batch.decide_files import checksum, decide_files, files_named
from grader.classroom.batch.decisions import as_yaml, decisions_path, describe, merged, read_both
from grader.classroom.batch.earlier_report import EarlierReport
from grader.classroom.batch.mark_class import Progress, mark_all, not_replaced
from grader.classroom.batch.read_overrides import Override, parse_overrides
from grader.classroom.batch.run import (
    dropped,
    gather,
    not_applied,
    open_folder,
    run,
    with_folder,
    writing_report,
)
from grader.classroom.batch.stored_results import Spool
from grader.classroom.disk import encoded, read_file, write_files
from grader.classroom.intake.archives import ArchiveReader
from grader.classroom.intake.drawings import Drawings
from grader.classroom.intake.entries import SubmittedFile
from grader.classroom.loading import blaming
from grader.classroom.options import GradeOptions
from grader.classroom.report.rows import ResultRow
from grader.classroom.report.summary import GradingRun
from grader.files.model import RUBRIC
from grader.files.reader.size_limits import DOCUMENT_LIMIT, SET_LIMIT
from grader.marking.assignment import Assignment
from grader.marking.findings import UNREADABLE
from grader.marking.registry import catalogue
from grader.marking.results import SheetResult
from grader.messages import GraderError, Message, msg
from grader.render.student_report import student_page
from grader.review.open_sheet import OpenSheet, open_sheet
from grader.review.remembering import Memory, RememberingMarker


class ClassMistake(NamedTuple):
    code: str
    title: Message
    students: int
    price: float | None  # None where it costs what its cells do


class _Marks(NamedTuple):
    """The class under one list of decisions."""

    decisions: list[Override]
    entries: dict[str, SubmittedFile]  # by label, each with the student that it is now from
    marker: RememberingMarker
    rows: list[ResultRow]
    spool: Spool
    warnings: list[Message]
    unused: list[Override]


class Review:
    def __init__(
        self,
        assignment: Assignment,
        options: GradeOptions,
        progress: Progress = lambda done, total: None,
    ) -> None:
        # One process, since a server that has threads must not fork.
        self.assignment, self.options = (
            assignment,
            with_folder(options, assignment)._replace(jobs=1),
        )
        with blaming(assignment.set.file):
            assignment.prepare()
        with writing_report(self.options):
            folder = open_folder(assignment, self.options)
        self._earlier = EarlierReport(folder, self.options)
        continued = self._earlier.continued()
        self._dropped = list(dropped(folder, continued))
        _, self.class_list, entries, _ = gather(assignment, continued, self._earlier)
        self._entries = {entry.label: entry for entry in entries}
        self._written = self._stored()
        self._given, decisions = read_both(continued)
        self._memories: dict[object, tuple[Assignment, Memory]] = {}  # by the prices of mistakes
        self._lock = RLock()
        self._steps: list[tuple[list[Override], list[Override]]] = []  # made, and replaced
        self._report: GradingRun | None = None
        self._marks = self._marked(decisions, progress)

    @property
    def rows(self) -> list[ResultRow]:
        return self._marks.rows

    @property
    def decisions(self) -> list[Override]:
        return self._marks.decisions

    @property
    def warnings(self) -> list[Message]:
        return [*self._dropped, *self._marks.warnings]

    def _marked(self, decisions: list[Override], progress: Progress = lambda *_: None) -> _Marks:
        overrides = merged(self._given, decisions)
        prices = frozenset((each.mistake, each.price) for each in overrides if each.mistake)
        memory = self._memories.pop(prices, None) or (with_prices(self.assignment, overrides), {})
        self._memories = dict([*self._memories.items(), (prices, memory)][-3:])
        self._earlier.check(memory[0])
        entries = list(self._entries.values())
        overrides = self._earlier.for_these_files(overrides, entries)
        files = decide_files(entries, overrides)
        others = self._earlier.candidates(self.class_list, files, overrides)
        order = self.options._replace(scores_only=True)
        marker = RememberingMarker(
            memory[0], order, self.class_list, overrides, Drawings(files.entries), ""
        )
        marker.memory = memory[1]
        spool = Spool(io.BytesIO())
        rows, _ = mark_all(files.handins, marker, spool, progress, others)
        kept = not_replaced(others, rows)
        used = files.used.union(*(row.applied for row in rows))
        unused = [each for each in decisions if each not in used and not each.mistake]
        warnings = [
            *self._earlier.warnings(kept, overrides),
            *not_applied(self._earlier.still_to_apply(overrides, kept), files, rows),
        ]
        if kept:
            told = msg("The report keeps other sheets, not shown here: {count}.", count=len(kept))
            warnings.append(told)
        decided = self._entries | {entry.label: entry for entry in files.entries}
        return _Marks(decisions, decided, marker, rows, spool, warnings, unused)

    def open(self, row: ResultRow) -> OpenSheet:
        with self._lock:
            marker = self._marks.marker
            return open_sheet(marker.again(row)[0], marker.files)

    def file(self, label: str) -> bytes:
        if label not in self._entries:
            raise GraderError(msg("No file is named `{file}`.", file=label))
        with closing(ArchiveReader()) as reader:
            return reader.read(self._entries[label], DOCUMENT_LIMIT)

    def alike(self, row: ResultRow, exercise: str, part: str, unread: str = "") -> list[ResultRow]:
        """The other sheets with that text in that cell, or the same wrong answer to a part."""

        def findings(each: ResultRow) -> list[tuple[str, str, str]]:
            exercises = self._marks.spool.record(each)["exercises"]
            parts = (p for e in exercises if e["id"] == exercise for p in e["parts"])
            found = (f for p in parts if p["part"] == part for f in p["findings"])
            return sorted((f["verdict"], json.dumps(f["given"]), f["cell"]) for f in found)

        def words(each: ResultRow) -> int | None:
            return self._marks.marker.words.get((each.student, each.file, exercise, part))

        with self._lock:
            row = next(e for e in self.rows if (e.student, e.file) == (row.student, row.file))
            others = [e for e in self.rows if e is not row and e.variant == row.variant and e.file]
            own = findings(row)
            if unread:
                sought = {each for each in own if each[:2] == (UNREADABLE, json.dumps(unread))}
                return [each for each in others if each.concerns and sought & {*findings(each)}]
            is_wrong = any(given != "null" for _, given, _ in own)
            return [e for e in others if is_wrong and words(e) == words(row) and findings(e) == own]

    def mistakes(self) -> list[ClassMistake]:
        """The commonest first."""
        made: defaultdict[str, set[str]] = defaultdict(set)
        with self._lock:
            priced = self._marks.marker.files.assignment.set
            for row in self.rows if priced.scheme == RUBRIC else ():
                for exercise in self._marks.spool.record(row)["exercises"]:
                    for finding in (f for part in exercise["parts"] for f in part["findings"]):
                        made[finding["mistake"]].add(row.student)
        prices = {code: p for e in priced.exercises for code, p in e.marking.mistakes.items()}
        found = [
            ClassMistake(code, catalogue()[code][1].title, len(students), prices.get(code))
            for code, students in made.items()
            if code
        ]
        return sorted(found, key=lambda each: (-each.students, each.code))

    def preview(self, *overrides: Override) -> list[tuple[ResultRow, ResultRow]]:
        """The rows before and after, of those whose mark these decisions would move."""
        with self._lock:
            before = {(row.student, row.file): row for row in self.rows}
            after = self._tried(overrides)[0].rows
        pairs = ((before.get((row.student, row.file)), row) for row in after)
        return [(old, new) for old, new in pairs if old and old.score != new.score]

    def decide(self, *overrides: Override) -> None:
        """All of them are saved or, with an error, none."""
        with self._lock:
            marks, made = self._tried(overrides)
            subjects = {each.subject for each in made}
            replaced = [each for each in self.decisions if each.subject in subjects]
            self._keep(marks)
            self._steps.append((made, replaced))

    def _tried(self, overrides: Sequence[Override]) -> tuple[_Marks, list[Override]]:
        """They are read back as from the file, so that it never holds what `grade` would refuse."""
        try:
            text = as_yaml(merged([], [self._with_checksum(each) for each in overrides]))
            made = [o._replace(line=0) for o in parse_overrides(text, decisions_path(self.options))]
            marks = self._marked(merged(self.decisions, made))
        except GraderError as error:
            raise GraderError(error.cause, code=error.code) from None
        if unused := [each for each in made if each in marks.unused]:
            raise GraderError(
                msg(
                    "This matches no sheet that has a mark: {decision}",
                    decision=describe(unused[0]),
                )
            )
        return marks, made

    def _with_checksum(self, override: Override) -> Override:
        if override.file:
            return override._replace(checksum=checksum(files_named(override, self._marks.entries)))
        rows = [row for row in self.rows if row.student == override.student]
        return (
            override._replace(checksum=self._marks.marker.again(rows[0])[1]) if rows else override
        )

    def _keep(self, marks: _Marks) -> None:
        path, text = decisions_path(self.options), as_yaml(marks.decisions)
        if self._stored() != self._written:  # by another `review`, or in an editor
            cause = msg(
                "This file was changed by another program. Start `review` again to read it."
            )
            raise GraderError(cause, path)
        write_files({path: text}, force=True, sync=True)
        self._marks, self._report, self._written = marks, None, encoded(text)

    def _stored(self) -> bytes:
        path = decisions_path(self.options)
        return read_file(path, SET_LIMIT) if os.path.exists(path) else b""

    def undo(self, *overrides: Override) -> None:
        """A decision that had replaced another in this sitting brings that one back."""
        with self._lock:
            subjects = {each.subject for each in overrides}
            back, steps = [], []
            for made, replaced in reversed(self._steps):
                undone = subjects.intersection(each.subject for each in made)
                back += [each for each in replaced if each.subject in undone]
                subjects -= undone
                if left := [each for each in made if each.subject not in undone]:
                    steps.append((left, [each for each in replaced if each.subject not in undone]))
            gone = {each.subject for each in overrides}
            self._keep(self._marked([*(d for d in self.decisions if d.subject not in gone), *back]))
            self._steps = steps[::-1]

    def undo_last(self) -> list[Override]:
        with self._lock:
            last = self._steps[-1][0] if self._steps else self.decisions[-1:]
            if last:
                self.undo(*last)
            return last

    def page_of(self, result: SheetResult, locale: str) -> str:
        """Graphviz kills the process if two threads draw at once, here or in the report."""
        with self._lock:
            return student_page(result, "", locale, answers=True)

    def write_report(self) -> GradingRun:
        with self._lock:
            self._report = self._report or run(self.assignment, self.options)
            return self._report
