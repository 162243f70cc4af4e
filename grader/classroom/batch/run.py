"""A whole run of `grader grade`: collect, mark, write, and only then replace the report."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

from grader.classroom.batch.apply_overrides import check_unused, with_prices
from grader.classroom.batch.decide_files import DecidedFiles, decide_files
from grader.classroom.batch.decisions import describe, merged, read_both
from grader.classroom.batch.earlier_report import EarlierReport, dropped_rows
from grader.classroom.batch.mark_class import Progress, mark_all, not_replaced
from grader.classroom.batch.mark_handin import Marker
from grader.classroom.batch.read_overrides import Override
from grader.classroom.batch.run_record import RunRecord, set_digests
from grader.classroom.batch.stored_results import Spool
from grader.classroom.disk import refusal
from grader.classroom.intake.collecting import collect
from grader.classroom.intake.drawings import Drawings
from grader.classroom.intake.entries import Skipped, SubmittedFile
from grader.classroom.loading import blaming
from grader.classroom.options import GradeOptions
from grader.classroom.report.filenames import file_names
from grader.classroom.report.folder import ReportFolder
from grader.classroom.report.rows import ResultRow, in_order
from grader.classroom.report.spreadsheets import write_csv, write_xlsx
from grader.classroom.report.summary import GradingRun, marks_of
from grader.classroom.roster.class_list import ClassList
from grader.classroom.roster.gradebooks import Gradebook, read_gradebook
from grader.classroom.roster.read_class_list import read_class_list
from grader.classroom.roster.sort_by_student import identify, only_hidden
from grader.marking.assignment import Assignment
from grader.marking.results import name_without_extension, rounded
from grader.messages import GraderError, Message, joined, msg

_WORTH_A_PROCESS = 200  # rows, for which the workbook is written beside the class page
_RECORDED = ("locale", "scores_only", "hide_answers", "column")


class Gathered(NamedTuple):
    """The class, and all its files."""

    book: Gradebook | None
    class_list: ClassList
    entries: list[SubmittedFile]
    skipped: list[Skipped]


def run(
    assignment: Assignment, order: GradeOptions, progress: Progress = lambda done, total: None
) -> GradingRun:
    order = with_folder(order, assignment)
    with blaming(assignment.set.file):
        assignment.prepare()
    with writing_report(order):
        return _run(assignment, order, progress)


def with_folder(order: GradeOptions, assignment: Assignment) -> GradeOptions:
    name = name_without_extension(os.path.basename(assignment.set.file))
    return order._replace(out=order.out or os.path.join("reports", name))


@contextmanager
def writing_report(order: GradeOptions) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = msg("The report could not be written. {why}", why=refusal(error).cause)
        raise GraderError(cause, order.out, code="file") from error


def open_folder(assignment: Assignment, order: GradeOptions) -> ReportFolder:
    return ReportFolder(order.out, (*_own_files(assignment, order), *order.inputs), order.force)


def _own_files(assignment: Assignment, order: GradeOptions) -> tuple[str, ...]:
    return assignment.set.file, order.roster, order.gradebook, order.overrides


def gather(assignment: Assignment, order: GradeOptions, earlier: EarlierReport) -> Gathered:
    book, given = _class(order)
    class_list = earlier.whole_class(given)
    entries, skipped = _entries(order, _own_files(assignment, order), class_list)
    _refuse_mismatch(entries, class_list, order)
    return Gathered(book, class_list, entries, skipped)


def _run(assignment: Assignment, order: GradeOptions, progress: Progress) -> GradingRun:
    folder = open_folder(assignment, order)
    earlier = EarlierReport(folder, order)
    typed, order = order, earlier.continued()
    overrides = merged(*read_both(order))
    assignment = with_prices(assignment, overrides)
    earlier.check(assignment)
    book, class_list, entries, skipped = gather(assignment, order, earlier)
    overrides = earlier.for_these_files(overrides, entries)
    files = decide_files(entries, overrides)
    others = earlier.candidates(class_list, files, overrides)
    with folder:
        pages = folder.draft / "students"
        drawings = Drawings(files.entries)
        marker = Marker(assignment, order, class_list, overrides, drawings, str(pages))
        if not order.scores_only:
            pages.mkdir()
        with (folder.draft / "spool").open("w+b") as file:
            spool = Spool(file)
            new, aside = mark_all(files.handins, marker, spool, progress, others)
            kept = not_replaced(others, new)
            skipped = _all_skipped(entries, new, [*skipped, *files.skipped, *aside])
            labels = {each.label for each in skipped} | {each.label for each in entries}
            rows = in_order([*new, *earlier.bring(kept, spool, pages)]) if kept else new
            done = GradingRun(
                typed,
                assignment,
                rows if order.scores_only else _name_pages(rows, pages),
                [*earlier.skipped(kept, labels), *skipped],
                class_list,
                folder.earlier_marks,
                warnings=[
                    *dropped(folder, order),
                    *earlier.warnings(kept, overrides),
                    *not_applied(earlier.still_to_apply(overrides, kept), files, new),
                ],
                kept=len(kept),
                replaced=_replaced(others, new),
                dropped=dropped_rows(folder, rows, files),
            )
            _keep_what_is_lost(done, folder, book)
            uploads = list({e.label: e for e in (*earlier.record.uploads, *entries)}.values())
            _write(done, folder.draft, spool, book, uploads)
        (folder.draft / "spool").unlink()
        record = RunRecord(
            done.rows,
            class_list,
            uploads,
            done.skipped,
            {name: getattr(order, name) for name in _RECORDED},
            set_digests(assignment.set),
            earlier.decided_files(files, entries),
        )
        given = order.overrides and os.path.abspath(order.overrides)
        folder.publish(marks_of(rows), given, record.data())
    return done


def _replaced(earlier: Sequence[ResultRow], new: Sequence[ResultRow]) -> list[str]:
    owners = {row.owner for row in new}
    return list(dict.fromkeys(row.student for row in earlier if row.file and row.owner in owners))


def _keep_what_is_lost(done: GradingRun, folder: ReportFolder, book: Gradebook | None) -> None:
    """Keep the earlier report if it holds a mark or a gradebook that no input can give again."""
    moved = {student for student, _, _ in done.changes()}.intersection(done.replaced)
    seats = {seat for row in done.rows for seat in row.seats}
    other_book = (
        done.order.add
        and folder.holds("gradebook.csv")
        and not (book and seats.issubset(book.places))
    )
    if other_book:
        cause = msg(
            "Some students are not on this run's list, so `gradebook.csv` lacks their marks. "
            "The previous report has the earlier one."
        )
        done.warnings.append(cause)
    if done.dropped or moved or other_book:
        done.previous = folder.keep_earlier()


def dropped(folder: ReportFolder, order: GradeOptions) -> Iterator[Message]:
    earlier = folder.earlier_overrides
    if (
        earlier
        and not order.add
        and not (order.overrides and os.path.abspath(order.overrides) == earlier)
    ):
        yield msg(
            "The last run used the overrides in {file}, and this one does not, so their decisions "
            "are dropped. To keep them, give that file with `--overrides`.",
            file=earlier,
        )


def not_applied(
    overrides: Sequence[Override], files: DecidedFiles, rows: Sequence[ResultRow]
) -> Iterator[Message]:
    used = files.used.union(*(row.applied for row in rows))
    if unused := check_unused(overrides, used, {row.student for row in rows}):
        yield msg(
            "These decisions match nothing in this run, and stay in {file}: {decisions}",
            file=unused[0].source,
            decisions=joined(*map(describe, unused[:12])),
        )


def _entries(
    order: GradeOptions, own: Sequence[str], class_list: ClassList
) -> tuple[list[SubmittedFile], list[Skipped]]:
    found = collect(order.inputs, own)
    entries = identify(found.entries, class_list)
    hidden = {entry.label: entry for entry in only_hidden(found.hidden, entries, class_list)}
    return [*entries, *hidden.values()], [s for s in found.skipped if s.label not in hidden]


def _class(order: GradeOptions) -> tuple[Gradebook | None, ClassList]:
    if order.roster and order.gradebook:
        raise GraderError(msg("The gradebook serves as the roster. Give only one of the two."))
    if order.gradebook:
        book = read_gradebook(order.gradebook, order.column)
        return book, book.class_list
    if order.column:
        raise GraderError(msg("`--column` names a column of `--gradebook`, which was not given."))
    return None, read_class_list(order.roster) if order.roster else ClassList()


def _refuse_mismatch(
    entries: Sequence[SubmittedFile], class_list: ClassList, order: GradeOptions
) -> None:
    """Either would replace a good report with a useless one."""
    if not entries:
        raise GraderError(
            msg("There are no sheets in {inputs}.", inputs=order.inputs), code="empty"
        )
    others = {entry.origin.platform for entry in entries} - {"", class_list.platform}
    if (
        class_list.platform
        and others
        and not any(entry.origin.platform == class_list.platform for entry in entries)
    ):
        cause = msg(
            "This gradebook is from {one} and the download from {other}, so their ids differ.",
            one=class_list.platform,
            other=sorted(others),
        )
        raise GraderError(cause, order.gradebook, code="gradebook")


def _all_skipped(
    entries: Sequence[SubmittedFile], rows: Sequence[ResultRow], known: list[Skipped]
) -> list[Skipped]:
    """What no step has claimed can only be a drawing whose sheet was set aside."""
    claimed = {each.label for each in known} | {label for row in rows for label in row.labels}
    reason = msg("It belongs to a sheet that does not count.")
    return known + [Skipped(each.label, reason) for each in entries if each.label not in claimed]


def _name_pages(rows: Sequence[ResultRow], pages: Path) -> list[ResultRow]:
    """Workers write under passing names, since only the whole class shows which ids collide."""
    names = iter(file_names([row.student for row in rows if row.page]))
    named = [row._replace(page=f"{next(names)}.html") if row.page else row for row in rows]
    for name in set(os.listdir(pages)) - {row.page for row in rows}:
        (pages / name).unlink()  # of a sheet that was marked again
    for before, after in zip(rows, named, strict=True):
        if before.page:
            (pages / before.page).rename(pages / after.page)
    return named


def _write(
    done: GradingRun,
    draft: Path,
    spool: Spool,
    book: Gradebook | None,
    entries: Sequence[SubmittedFile],
) -> None:
    rows, order, most = done.rows, done.order, rounded(done.assignment.max_score)
    with (results := draft / "results.jsonl").open("wb") as file:
        file.writelines(map(spool.line, rows))
    write_csv(draft / "grades.csv", rows, [e.id for e in done.assignment.set.exercises], most)
    if book:
        from grader.classroom.report.fill_gradebook import write_gradebook

        done.filled = write_gradebook(
            draft / "gradebook.csv", book, rows, spool.record, order.locale
        )
    workbook = partial(write_xlsx, draft / "grades.xlsx", rows, results, done.outline(), most)
    if order.scores_only:
        if book:
            workbook()
        return
    from grader.classroom.batch.processes import meanwhile
    from grader.classroom.report.class_page import write_class_page
    from grader.classroom.report.feedback_zip import write_feedback

    with meanwhile(workbook, order.jobs != 1 and len(rows) >= _WORTH_A_PROCESS):
        done.feedback, done.returned, done.unreached = write_feedback(
            draft, rows, entries, spool.annotated, done.class_list.platform
        )
        write_class_page(draft / "index.html", done, spool.record)
