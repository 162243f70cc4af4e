"""A result as the page shows it: a verdict on each box, and hints that tell more each time."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from grader.files.vocabulary import fold
from grader.marking import registry
from grader.marking.blocks import AUTOMATON, LIST, VALUE, Row
from grader.marking.findings import BLANK, CARRIED, CORRECT, UNREADABLE, WRONG, Finding
from grader.marking.problem import Problem
from grader.marking.results import ExerciseResult, PartResult, SheetResult, full_marks, rounded
from grader.messages import Note, Text, joined, msg
from grader.page.grids_to_sheet import LineOrigin
from grader.page.live_drawings import counterexample_figure
from grader.page.tree.figures import node_verdicts
from grader.page.typed_cells import TypedExercise, TypedPart, columns_of
from grader.render import feedback
from grader.render.markup import text_html
from grader.render.translation import bare

NAME, START = -1, -2  # in place of a column: the row's heading, and its start button


class Box(NamedTuple):
    grid: int
    row: int
    column: int


class Telling(NamedTuple):
    """How much is told, and what ties the marked sheet to the page."""

    locale: str
    answers: bool
    origins: Mapping[int, LineOrigin]  # empty for a sheet that the page did not write


def report(result: SheetResult, work: list[TypedExercise], telling: Telling) -> dict[str, Any]:
    """Hints, remarks and notes are HTML. Without `answers`, no right value is in it."""
    assert result.score is not None
    notes: dict[tuple[str, ...], list[Note]] = {}
    for note in result.notes if telling.origins else ():
        origin = telling.origins.get(note.line)
        if note.code != UNREADABLE:  # its cell has a hint that says the same
            notes.setdefault((origin.exercise, origin.part) if origin else (), []).append(note)
    return {
        "score": rounded(result.score, result.max_score),
        "max": rounded(result.max_score),
        "notes": [text_html(note.message, telling.locale) for note in notes.get((), ())],
        "exercises": [
            _exercise(exercise, typed, notes, telling)
            for exercise, typed in zip(result.exercises, work, strict=True)
        ],
    }


def _exercise(
    exercise: ExerciseResult,
    typed: TypedExercise,
    notes: Mapping[tuple[str, ...], list[Note]],
    telling: Telling,
) -> dict[str, Any]:
    # A grid has no line numbers, so no sentence may name one.
    parts = [replace(p, findings=[f._replace(line=0) for f in p.findings]) for p in exercise.parts]
    unlined = replace(exercise, parts=parts)
    told = []
    for part, plain in zip(exercise.parts, parts, strict=True):
        remarks = [*part.remarks, *(n.message for n in notes.get((exercise.id, part.part), ()))]
        remarks += [part.arithmetic] if part.arithmetic else []
        said: dict[str, Any] = {
            "marks": feedback.marks(part.score, part.max_score),
            "verdict": feedback.verdict(part),
            "untouched": feedback.untouched(part),
            "remarks": [text_html(remark, telling.locale) for remark in remarks],
            "deductions": [
                {"points": feedback.minus(points), "html": text_html(text, telling.locale)}
                for points, _, text in ([] if feedback.untouched(part) else part.deductions)
            ],
            "walk": counterexample_figure(part) is not None,
            "hints": [],
        }
        # The findings of an untouched part are the cells of the key, and would tell how many.
        if not said["untouched"]:
            said["nodes"] = node_verdicts(part)
            boxes = boxes_of(exercise.problem, part, typed.get(part.part), telling.origins)
            said["hints"] = list(_hints(unlined, plain, boxes, telling))
        told.append(said)
    return {
        "marks": feedback.marks(exercise.score, exercise.max_score),
        "full": full_marks(exercise.score, exercise.max_score),
        "parts": told,
    }


def _hints(
    exercise: ExerciseResult, part: PartResult, boxes: list[Box | None], telling: Telling
) -> Iterator[dict[str, Any]]:
    """One for each wrong cell, and then one for all the blank ones and all the carried ones."""
    placed = list(zip(part.findings, boxes, strict=True))
    singles = [(f, box) for f, box in placed if f.verdict in (WRONG, UNREADABLE)]
    for finding, box in singles[: feedback.MOST_POINTS]:
        yield _single(finding, box, telling)
    groups = [singles[feedback.MOST_POINTS :]]
    groups += [[(f, box) for f, box in placed if f.verdict == v] for v in (BLANK, CARRIED)]
    for group in filter(None, groups):
        yield {
            "verdict": group[0][0].verdict,
            "boxes": [box for _, box in group if box],
            "degrees": [degree("cell", _together(exercise, part, group), telling)],
        }


def _together(
    exercise: ExerciseResult, part: PartResult, group: list[tuple[Finding, Box | None]]
) -> Text:
    """Cells that are marked in the grid need not be named one by one."""
    verdict, share = group[0][0].verdict, exercise.problem.exercise.marking.carried
    summary = None
    if verdict == BLANK and any(box for _, box in group):
        summary = msg("The boxes with this sign are still to be filled in.")
    elif verdict == CARRIED and any(box for _, box in group):
        summary = joined(
            msg("The boxes with this sign follow correctly from a slip in your earlier work."),
            msg("Such a cell earns {percent}% of its marks.", percent=f"{100 * share:g}")
            if share < 1
            else None,
        )
    named = [f._replace(why=None, mistake=None) for f, box in group if not (box and summary)]
    points = feedback.points(exercise, replace(part, findings=named), answers=False)
    return joined(summary, *(point.text for point in points))


def _single(finding: Finding, box: Box | None, telling: Telling) -> dict[str, Any]:
    degrees = [degree("cell", finding.text(False, rule=False), telling)]
    named = finding.mistake
    if rule := named.message if named else finding.why:
        degrees.append(degree("rule", rule, telling))
    if telling.answers and finding.answer:
        degrees.append(degree("value", finding.answer, telling))
    return {
        "verdict": finding.verdict,
        "boxes": [box] if box else [],
        "degrees": degrees,
        "mistake": named
        and {"code": named.code, "title": bare(named.title, telling.locale), "sure": finding.sure},
    }


def degree(tells: str, text: Text, telling: Telling) -> dict[str, str]:
    return {"tells": tells, "html": text_html(text, telling.locale)}


def boxes_of(
    problem: Problem, part: PartResult, typed: TypedPart | None, origins: Mapping[int, LineOrigin]
) -> list[Box | None]:
    """The box of each finding: by its line where the reader respelt a name, or else by name."""
    if typed is None or typed["text"] is not None or feedback.verdict(part) == CORRECT:
        return [None] * len(part.findings)
    by_name: dict[str, Box] = {}
    by_row: dict[tuple[int, int], dict[str, Box]] = {}
    blanks = registry.part(part.part).blank(problem)
    for index, (blank, grid) in enumerate(zip(blanks, typed["grids"], strict=True)):
        columns = columns_of(blank, grid["added"])
        if blank.shape == AUTOMATON:
            by_name["start"] = Box(index, grid["start"], START)
        for number, row in enumerate(grid["rows"]):
            boxes = {column.key: Box(index, number, i) for i, column in enumerate(columns)}
            whole = Box(index, number, 0 if len(columns) == 1 else NAME)
            by_row[index, number] = {**boxes, "": whole}
            if blank.shape != LIST:  # its rows are numbered without the spare ones
                key = row["key"].strip()
                names = {blank.cell(Row(key, ()), c): boxes[c.key] for c in columns}
                by_name = ({} if blank.shape == VALUE else {key: whole}) | names | by_name

    def box(finding: Finding) -> Box | None:
        origin = origins.get(finding.line)
        row = by_row.get((origin.grid, origin.row), {}) if origin else {}
        if (named := by_name.get(finding.cell)) or not origin or origin.part != part.part:
            return named
        # A finding about a whole automaton, or about a missing row, borrows the line of a row.
        if blanks[origin.grid].shape != LIST and finding.verdict == BLANK:
            return None
        ending = (key for key in row if key and finding.cell.endswith(f".{key}"))
        key = next(ending, "")
        whole = blanks[origin.grid].shape == AUTOMATON and fold(finding.cell) == part.part
        return None if whole else row.get(key)

    return [box(finding) for finding in part.findings]
