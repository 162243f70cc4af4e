"""The report that a run finds in its folder: what `--add` keeps of it, and who is dropped.

A student who is kept is not marked again, so their sheet need not be on disk. Whatever would have
given them another mark, such as a changed set or a new decision, is refused.
"""

import os
import shutil
import zipfile
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from itertools import zip_longest
from pathlib import Path
from typing import Any

from grader.classroom.batch.apply_overrides import OVERRIDE
from grader.classroom.batch.decide_files import DecidedFiles, checksum, file_digests, files_named
from grader.classroom.batch.outcomes import Outcome
from grader.classroom.batch.read_overrides import Override
from grader.classroom.batch.run_record import (
    RunRecord,
    inferred_record,
    is_stranger,
    override_digest,
    row_of,
    set_digests,
    stored_record,
    stored_rows,
    with_pages,
)
from grader.classroom.batch.stored_results import Spool
from grader.classroom.checking import json_line
from grader.classroom.disk import MANIFEST, UNFILLED, encoded
from grader.classroom.intake.entries import Skipped, SubmittedFile
from grader.classroom.options import GradeOptions
from grader.classroom.platforms.origin import CANVAS
from grader.classroom.progress.report_files import RESULTS, read_results
from grader.classroom.report.feedback_zip import sent_back
from grader.classroom.report.folder import ReportFolder
from grader.classroom.report.rows import ResultRow
from grader.classroom.roster.class_list import ClassList
from grader.files.model import CELLS
from grader.files.vocabulary import fold
from grader.marking.assignment import Assignment
from grader.marking.results import ATTENTION, GRADED, MISSING, rounded
from grader.messages import GraderError, Message, first_few, joined, msg

_DAMAGE = (KeyError, TypeError, ValueError, AttributeError)


class EarlierReport:
    """Without `--add`, and where there is no report yet, it holds nobody."""

    def __init__(self, folder: ReportFolder, order: GradeOptions) -> None:
        self._folder, self._order = folder, order
        self.record = RunRecord([], ClassList(), [], [], {}, {}, {})
        self._newly_varied: set[str] = set()  # the students whose variants the report lacked
        self._carried_out: set[object] = set()  # the overrides that found a file of this run
        if order.add and folder.earlier_marks is not None:
            try:
                stored = folder.earlier_run
                self.record = stored_record(stored) if stored else inferred_record(folder.path)
            except _DAMAGE:
                raise self._damaged(MANIFEST) from None

    def _refusal(self, cause: Message) -> GraderError:
        advice = msg("Grade all the sheets together without `--add`, or give another `--out`.")
        return GraderError(joined(cause, advice), self._folder.shown, code="add")

    def _damaged(self, name: str) -> GraderError:
        return self._refusal(msg("`{file}` was changed or removed after the last run.", file=name))

    def continued(self) -> GradeOptions:
        """The options, with the last run's overrides and gradebook where none are given."""
        order, overrides = self._order, self._folder.earlier_overrides
        if not self.record.rows:
            return order
        if not order.overrides and os.path.isfile(overrides):
            order = order._replace(overrides=overrides)
        if not (order.roster or order.gradebook) and self._folder.holds("gradebook.csv"):
            column = order.column or self.record.options.get("column", "")
            name = UNFILLED if self._folder.holds(UNFILLED) else "gradebook.csv"
            order = order._replace(gradebook=os.path.join(order.out, name), column=column)
        return order

    def check(self, assignment: Assignment) -> None:
        """Refuse to put marks or pages of two kinds into one report."""
        if not self.record.rows:
            return
        options, now = self.record.options, set_digests(assignment.set)
        if any(now.get(student) != digest for student, digest in self.record.exercises.items()):
            raise self._other_set()
        if self.record.exercises:
            self._newly_varied = {id.casefold() for id in now.keys() - self.record.exercises.keys()}
        else:
            self._check_outline(assignment)
        if (locale := options.get("locale", self._order.locale)) != self._order.locale:
            cause = msg(
                "This report is in another language. To add to it, give `--locale {locale}`.",
                locale=locale,
            )
            raise GraderError(cause, self._folder.shown, code="add")
        for name in ("scores_only", "hide_answers"):
            if name in options and options[name] != getattr(self._order, name):
                flag = "--" + name.replace("_", "-")
                cause = (
                    msg(
                        "This report was made with `{flag}`. To add to it, give that too.",
                        flag=flag,
                    )
                    if options[name]
                    else msg(
                        "This report was made without `{flag}`. To add to it, leave that out.",
                        flag=flag,
                    )
                )
                raise GraderError(cause, self._folder.shown, code="add")

    def _other_set(self) -> GraderError:
        return self._refusal(
            msg(
                "This report was marked with another set, or before a change to its exercises, "
                "scheme or prices, so its marks would not compare with the new ones."
            )
        )

    def _check_outline(self, assignment: Assignment) -> None:
        """All that results alone can show of their set."""
        exercises = assignment.set
        points = [(each.id, rounded(each.points)) for each in exercises.exercises]

        def agrees(record: dict[str, Any]) -> bool:
            found = [(each["id"], each["max_score"]) for each in record["exercises"]]
            whole = record.get("scheme", CELLS), record["max_score"]
            return found in ([], points) and whole == (exercises.scheme, rounded(exercises.points))

        if not all(list(read_results(str(self._folder.path / RESULTS), agrees))):
            raise self._other_set()

    def whole_class(self, given: ClassList) -> ClassList:
        """The class list of this run, and those of the earlier list who are not on it."""
        earlier = self.record.class_list
        if not (earlier.members and given.members):
            return given if given.members else earlier
        for member in earlier.members.values():
            names = member.name, given.members.get(member.id, member).name
            before, now = ({fold(w) for w in name.replace(",", " ").split()} for name in names)
            if before and now and before.isdisjoint(now):
                cause = msg(
                    "`{student}` is `{before}` in this report and `{now}` on the new list, so one "
                    "would take the other's mark. Give another `--out`.",
                    student=member.id,
                    before=names[0],
                    now=names[1],
                )
                raise GraderError(cause, self._folder.shown, code="add")
        others = [m for id, m in earlier.members.items() if not given.seat(id, earlier.platform)]
        return ClassList([*others, *given.members.values()], given.platform)

    def for_these_files(
        self, overrides: Sequence[Override], entries: Sequence[SubmittedFile]
    ) -> list[Override]:
        """An override of an earlier file is done with, and never passes to a namesake of it."""
        labelled, left = {entry.label: entry for entry in entries}, []
        decided = self.record.decided_files
        if self.record.rows and not self.record.exercises:  # the first release kept no list
            decided |= {override_digest(each): "" for each in overrides if each.file}
        for override in overrides:
            seen = decided.get(override_digest(override))
            if seen is not None:
                try:
                    files_named(override, labelled)
                except GraderError:
                    continue
            left.append(override._replace(checksum=override.checksum or seen or ""))
        return left

    def decided_files(
        self, files: DecidedFiles, entries: Sequence[SubmittedFile]
    ) -> dict[str, str]:
        """For the record of this run."""
        labelled, found = {entry.label: entry for entry in entries}, {}
        for override in (each for each in files.used if isinstance(each, Override)):
            with suppress(GraderError):  # a `use` that only another override makes clear
                seen = override.checksum or checksum(files_named(override, labelled))
                found[override_digest(override)] = seen
        return dict(sorted((self.record.decided_files | found).items()))

    def candidates(
        self, class_list: ClassList, files: DecidedFiles, overrides: Sequence[Override]
    ) -> list[ResultRow]:
        """The rows that stay unless their student has a new sheet, seated on today's list."""
        scored = {each.student for each in overrides if each.score is not None}
        decided = files.decided | self._undecided(files, overrides)
        given, self._carried_out = {entry.label for entry in files.entries}, files.used
        platforms = {entry.label: entry.origin.platform for entry in self.record.uploads}
        rows = []
        for row in self.record.rows:
            if row.status == MISSING or (not row.file and row.student in scored):
                continue  # the class list gives them their row again
            if _is_among(row, decided) or (is_stranger(row) and given >= {*row.labels}):
                continue  # the file is here again, and may now be someone else's
            platform = next((platforms[each] for each in row.labels if each in platforms), "")
            seats = [class_list.seat(each, platform) for each in row.seats or (row.student,)]
            row = row._replace(seats=tuple(filter(None, seats)))
            if OVERRIDE in row.applied:  # the first release did not record which
                own = (o for o in overrides if not o.file and o.student in (row.student, row.owner))
                row = row._replace(applied=tuple(map(override_digest, own)) or row.applied)
            if row.seats and not row.group:
                member = class_list.members[row.owner]
                row = row._replace(name=member.name or row.name, team=member.group)
            rows.append(row)
        return rows

    def _undecided(self, files: DecidedFiles, overrides: Sequence[Override]) -> dict[str, str]:
        """The files that are here again, without the override that placed them."""
        in_force = set(map(override_digest, overrides))
        undone = {seen for id, seen in self.record.decided_files.items() if id not in in_force}
        labels = {label for row in self.record.rows for label in row.labels} if undone else set()
        return file_digests(
            e for e in files.entries if e.label in labels and checksum([e]) in undone
        )

    def still_to_apply(
        self, overrides: Sequence[Override], kept: Sequence[ResultRow]
    ) -> list[Override]:
        """Without those that a kept mark already follows. A new one cannot reach such a mark."""
        applied = {digest for row in kept for digest in row.applied}
        rows = {id: row for row in kept for id in (row.student, row.owner)}
        rows_of_files = {label: row for row in kept for label in row.labels}
        left = []
        for override in overrides:
            digest = override_digest(override)
            if digest in self.record.decided_files:
                continue
            row = rows_of_files.get(override.file) if override.file else rows.get(override.student)
            if not row or override in self._carried_out:
                left.append(override)
            elif digest not in applied:
                cause = msg(
                    "This decision is new, and the sheet of `{student}` is not in this run. "
                    "Give that sheet too, so that it is marked again.",
                    student=row.student,
                )
                raise override.error(cause)
        return left

    def bring(self, kept: Sequence[ResultRow], spool: Spool, pages: Path) -> list[ResultRow]:
        """Put the lines, pages and feedback of these rows where those of new rows are."""
        wanted, brought, folder = {row.stored: row for row in kept}, [], self._folder.path
        if not wanted:
            return []
        uploads = {e.label: e for e in self.record.uploads if e.origin.platform == CANVAS}
        lines = read_results(str(folder / RESULTS), lambda data: (row_of(data), json_line(data)))
        with ExitStack() as stack:
            archive = None
            with suppress(OSError, zipfile.BadZipFile):  # then each student gets their page
                archive = stack.enter_context(zipfile.ZipFile(folder / "feedback.zip"))
            for number, (found, line) in enumerate(lines):
                if not (row := wanted.get(number)):
                    continue
                if (found.student, found.score) != (row.student, row.score):
                    raise self._damaged(RESULTS)
                own = [uploads[label] for label in row.labels if label in uploads]
                texts = [(e.label, sent_back(archive, e) if archive else b"") for e in own]
                row = row._replace(page=self._page(row, pages))
                outcome = Outcome(row, encoded(line + "\n"), tuple(texts) * (row.status == GRADED))
                brought.append(spool.keep(outcome))
        if len(brought) < len(wanted):
            raise self._damaged(RESULTS)
        return brought

    def _page(self, row: ResultRow, pages: Path) -> str:
        if self._order.scores_only or not row.page:
            return ""
        name, draft = f"students/{os.path.basename(row.page)}", os.urandom(8).hex()
        if not self._folder.holds(name):
            raise self._damaged(name)
        shutil.copyfile(self._folder.path / name, pages / draft)
        return draft

    def skipped(self, kept: Sequence[ResultRow], now: Collection[str]) -> list[Skipped]:
        """The earlier files that count for nothing, except those that `now` names again."""
        staying, reason = {row.stored for row in kept}, msg("A later sheet replaces it.")
        gone = (row for row in self.record.rows if row.stored not in staying)
        replaced = [Skipped(label, reason) for row in gone for label in row.labels]
        return [each for each in (*self.record.skipped, *replaced) if each.label not in now]

    def warnings(
        self, kept: Sequence[ResultRow], overrides: Sequence[Override]
    ) -> Iterator[Message]:
        if self._order.add and not self.record.rows:
            yield msg("There was no report to add to in {folder}.", folder=self._folder.shown)
        if kept and not self.record.exercises:
            yield msg(
                "An earlier release wrote this report, and did not record its set. The ids, points "
                "and scheme agree. If anything else in the set or the overrides has changed, "
                "grade all the sheets together without `--add`."
            )
        in_force = {OVERRIDE, *map(override_digest, overrides)}
        if names := [row.student for row in kept if not in_force.issuperset(row.applied)]:
            yield msg(
                "These kept marks follow a decision that is no longer given: `{names}`. "
                "To undo it, give their sheets again.",
                names=first_few(names, 12),
            )
        ids = {id.casefold(): r.student for r in kept if r.exercises for id in (r.student, r.owner)}
        if names := sorted({ids[id] for id in self._newly_varied if id in ids}):
            yield msg(
                "These kept marks are from before their students had a variant: `{names}`. "
                "To mark them against it, give their sheets again.",
                names=first_few(names, 12),
            )
        if names := [row.student for row in kept if row.status == ATTENTION]:
            yield msg(
                "These kept sheets still need attention: `{names}`. "
                "To settle them, give them again with `--add`.",
                names=first_few(names, 12),
            )


def _is_among(row: ResultRow, digests: Mapping[str, str]) -> bool:
    """Whether one of the row's own files is there, and not just another file of its name."""
    own = zip_longest(row.labels, row.digests, fillvalue="")
    return any(label in digests and seen in ("", digests[label]) for label, seen in own)


def dropped_rows(
    folder: ReportFolder, rows: Sequence[ResultRow], files: DecidedFiles
) -> list[ResultRow]:
    """Those who had a sheet or a mark in the report, and have none now, by nobody's decision."""
    try:
        earlier = stored_rows(folder.earlier_run)
    except _DAMAGE:
        marks = (folder.earlier_marks or {}).items()
        listed = [ResultRow(id, "", "", "", score, ()) for id, scores in marks for score in scores]
        earlier = with_pages(listed, folder.path)
    present = {id for row in rows if row.status != MISSING for id in (row.student, row.owner)}
    return [
        row
        for row in earlier
        if (row.file or row.page or row.score is not None)
        and present.isdisjoint({row.student, row.owner})
        and not _is_among(row, files.decided)
    ]
