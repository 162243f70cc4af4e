"""The class page: what needs a decision, how the class did, and what became of every file."""

import os
import statistics
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from markupsafe import Markup, escape

from grader.classroom.intake.joining import TWO_SHEETS
from grader.classroom.report.rows import ResultRow
from grader.classroom.report.statistics import Overview, spread
from grader.classroom.report.summary import GradingRun, shown
from grader.classroom.roster.match_roster import NOT_ON_ROSTER, OTHER_ID
from grader.files.vocabulary import key_in
from grader.files.writing import flow
from grader.marking import registry
from grader.marking.results import ATTENTION, GRADED, MISSING, rounded
from grader.messages import Message, msg
from grader.render.feedback import exercise_title
from grader.render.html import environment

MOST_MISTAKES = 8
STATUSES = {GRADED: msg("graded"), ATTENTION: msg("needs attention"), MISSING: msg("missing")}


class Choice(NamedTuple):
    """One way to settle a case, as lines for the overrides file."""

    effect: Message
    lines: str


def write_class_page(
    path: Path, run: GradingRun, record_of: Callable[[ResultRow], dict[str, Any]]
) -> None:
    assignment, rows, scores = run.assignment, run.rows, run.scores
    varied = {exercise.id for exercise in assignment.set.exercises if exercise.variants}
    overview = Overview(((row, record_of(row)) for row in rows), varied)
    cases: defaultdict[str, list[ResultRow]] = defaultdict(list)
    for row in rows:
        if row.status == ATTENTION:
            cases[row.owner].append(row)
    problems = assignment.problems(next(iter(assignment.students), ""))
    outline = run.outline()
    asked = {name for parts in outline.values() for name in parts}
    page = environment(run.order.locale).get_template("class.html")
    stream = page.generate(
        run=run,
        title=assignment.set.title or os.path.basename(assignment.set.file),
        most=rounded(assignment.max_score),
        cases=list(cases.values()),
        choices=choices,
        scores=scores,
        median=rounded(statistics.median(scores)) if scores else None,
        bands=spread(scores, assignment.max_score),
        overview=overview,
        titles={problem.id: exercise_title(problem) for problem in problems},
        outline=outline,
        parts=sorted(map(registry.part, asked), key=lambda part: part.order),
        mistakes=overview.mistakes.most_common(MOST_MISTAKES),
        catalogue=registry.catalogue() if overview.mistakes else {},
        statuses=STATUSES,
        files=_files(run),
        key_in=key_in,
        truth={"true": msg("true"), "false": msg("false")},
        shown=shown,
        coded=_coded,
    )
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        file.writelines(stream)


def _files(run: GradingRun) -> list[tuple[str, ResultRow | None, Message]]:
    """Every file of the inputs, with the row that it went into or the reason why it did not."""
    marked = {(label, row.owner): row for row in run.rows for label in row.labels}
    labels = {label for label, _ in marked}
    skipped = {each.label: each.reason for each in run.skipped if each.label not in labels}
    listed: list[tuple[str, ResultRow | None, Message]] = [
        *((label, None, reason) for label, reason in skipped.items()),
        *((label, row, STATUSES[row.status]) for (label, _), row in marked.items()),
    ]
    return sorted(listed, key=lambda item: (item[1] is not None, item[0]))


def _coded(text: str) -> Markup:
    """A message from the results as HTML, with what stands between backticks as code."""
    pieces = text.split("`")
    if len(pieces) % 2 == 0:  # a backtick of the student's own
        return escape(text)
    code = Markup("<code>{}</code>")
    return Markup().join(code.format(p) if at % 2 else p for at, p in enumerate(pieces))


def _entry(**values: object) -> str:
    lines = [f"{key}: {flow(value)}".rstrip() for key, value in values.items()]
    return "- " + "\n  ".join(lines) + "\n"


def choices(rows: Sequence[ResultRow]) -> Iterator[Choice]:
    """What the instructor may paste for one student. An empty value is theirs to fill in."""
    first = rows[0]
    codes = {concern.code for row in rows for concern in row.concerns}
    if TWO_SHEETS in codes or len(rows) > 1:
        for row in rows:
            file = row.labels[0]
            yield Choice(msg("Count only {file}", file=file), _entry(student=row.student, use=file))
    else:
        for exercise, part in dict.fromkeys(c.piece for c in first.concerns if c.piece):
            yield Choice(
                msg("Score `{exercise} · {part}` yourself", exercise=exercise, part=part),
                _entry(
                    student=first.student, exercise=exercise, part=part, score=None, reason=None
                ),
            )
        if first.score is not None:
            yield Choice(msg("Let the mark stand"), _entry(student=first.student, accept=True))
    if NOT_ON_ROSTER not in codes:
        lines = _entry(student=first.owner, score=None, reason=None)
        yield Choice(msg("Score the whole sheet yourself"), lines)
    if codes & {NOT_ON_ROSTER, TWO_SHEETS, "other-name", OTHER_ID} or first.score is None:
        file = rows[-1].labels[0]
        yield Choice(msg("Say whose file it is"), _entry(file=file, student=None))
        yield Choice(msg("Leave the file out"), _entry(file=file, skip=True))
