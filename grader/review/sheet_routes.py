"""One sheet beside its marks, the files behind it, and the decisions about it."""

import io

from flask import Blueprint, Response, abort, jsonify, redirect, request, send_file
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from grader.classroom.batch.decisions import describe
from grader.classroom.batch.read_overrides import Override
from grader.classroom.report.rows import ResultRow
from grader.marking.results import SheetResult, full_marks
from grader.messages import first_few, joined, msg
from grader.render.translation import bare, inert
from grader.review import cases, handed_in, read_forms
from grader.review.guards import FILE_POLICY, PDF_POLICY
from grader.review.pages import go_to, locale, page, sheet_url, sitting, under_review

routes = Blueprint("sheets", __name__)


def _row() -> ResultRow | None:
    wanted = request.args["student"], request.args.get("file", "")
    return next((row for row in under_review().rows if (row.student, row.file) == wanted), None)


def _marked(result: SheetResult) -> Markup:
    """The body of the student's own page, so that both see the same."""
    html = under_review().page_of(result, locale())
    return Markup(html.partition("</header>")[2].rpartition("</main>")[0])


@routes.get("/sheet")
def sheet() -> ResponseReturnValue:
    review, row = under_review(), _row()
    if row is None:  # a decision has since given the file to someone else, or left it out
        return redirect(sheet_url(None))
    rows, opened = review.rows, review.open(row)
    files = [
        file
        for each in cases.rivals(rows, row)
        for file in handed_in.shown_files(
            review, each, opened if each == row else review.open(each)
        )
    ]
    competing = cases.competes(rows, row)
    queue = cases.waiting(rows)
    queue = queue if any(each.owner == row.owner for each in queue) else rows
    at = max(n for n, each in enumerate(queue) if each.owner == row.owner)
    earlier = [each for each in queue[:at] if each.owner != row.owner] or queue
    own = [file for file in files if file.row == row]
    lost = [p for p in opened.parts if not full_marks(p.score or 0, p.max_score)]
    doubted = {concern.piece for concern in row.concerns}
    suspects = [p for p in opened.parts if p.unread or (p.exercise, p.part) in doubted]
    applied = [each for each in row.applied if isinstance(each, Override)]
    return page(
        "sheet.html",
        row=row,
        sheet=opened,
        files=list(handed_in.with_differences(files)) if competing else files,
        most_lines=handed_in.MOST_LINES,
        competing=competing,
        by_hand=bool(own) and not any(part.text for part in opened.parts),
        marked_by_us=row.score is not None and not all(file.media for file in own),
        scored={(each.exercise, each.part): each.score for each in applied},
        first_part=next(iter([*suspects, *lost]), None),
        marked=_marked(opened.result) if opened.result.exercises else "",
        previous=earlier[-1],
        following=queue[(at + 1) % len(queue)],
    )


@routes.get("/file")
def file() -> Response:
    review, label = under_review(), request.args["label"]
    if not any(label in (*row.labels, *row.unread) for row in review.rows):
        abort(404)
    data = review.file(label)
    media = handed_in.media_type(data)
    response = send_file(
        io.BytesIO(data),
        media or "application/octet-stream",
        as_attachment=media in ("", handed_in.SVG),
        download_name=inert(label.rpartition("/")[2]),
    )
    policy = PDF_POLICY if media == handed_in.PDF else FILE_POLICY
    response.headers["Content-Security-Policy"] = policy
    return response


@routes.get("/alike")
def alike() -> Response:
    row = _row() or abort(404)
    exercise, part, unread = read_forms.chosen_part(request.args)
    others = under_review().alike(row, exercise, part, unread)
    text = msg(
        "Do the same for all who wrote this in this cell ({count}): {names}",
        count=len(others),
        names=first_few([inert(each.name or each.student) for each in others], 8),
    )
    return jsonify(text=bare(text, locale()) if others else "")


@routes.post("/decide")
def decide() -> Response:
    review, row = under_review(), _row()
    if row is None:
        raise read_forms.out_of_date()
    before = list(review.rows)
    first, *more = read_forms.decisions(review, row, request.form)
    review.decide(first, *more)
    rest = msg("…and {count} more.", count=len(more)) if more else None
    sitting().notice = joined(msg("Saved."), describe(first), rest)
    return go_to(sheet_url(cases.after_deciding(row, before, review.rows)))
