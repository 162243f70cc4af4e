"""What a page for marked homework says: what cannot be read, and what is still blank.

Nothing here may depend on whether an answer is right. So a blank is a box that holds nothing, and
never a cell that the key would have filled.
"""

from typing import Any

from grader.marking import registry
from grader.marking.blocks import AUTOMATON
from grader.marking.findings import BLANK, NOT_ANSWERED, UNREADABLE
from grader.marking.results import ExerciseResult, PartResult, SheetResult
from grader.messages import Text, joined, msg
from grader.page.hints import Box, Telling, boxes_of, degree
from grader.page.typed_cells import TypedExercise, TypedPart
from grader.render.feedback import untouched
from grader.render.markup import text_html
from grader.render.translation import bare

_OF_READING = ("unknown", "duplicate", "damaged", "not-graded", "unknown-part", "limit")


def report(result: SheetResult, work: list[TypedExercise], telling: Telling) -> dict[str, Any]:
    """In the shape of `hints.report`, with no marks in it."""
    notes = [note for note in result.notes if note.attention and note.code in _OF_READING]
    return {
        "notes": [text_html(note.message, telling.locale) for note in notes],
        "exercises": [
            _exercise(exercise, typed, bool(notes), telling)
            for exercise, typed in zip(result.exercises, work, strict=True)
        ],
    }


def _exercise(
    exercise: ExerciseResult, typed: TypedExercise, has_notes: bool, telling: Telling
) -> dict[str, Any]:
    parts = [_part(exercise, part, typed.get(part.part), telling) for part in exercise.parts]
    verdicts = [
        (p.title, hint["verdict"])
        for p, said in zip(exercise.parts, parts, strict=True)
        for hint in said["hints"]
    ]
    blank = [title for title, verdict in verdicts if verdict == BLANK]
    unread = has_notes or len(blank) < len(verdicts)
    summary = joined(
        msg("Something cannot be read.") if unread else msg("Everything here can be read."),
        msg("Still blank, or partly so: {parts}.", parts=blank) if blank else None,
    )
    return {"marks": "", "full": False, "parts": parts, "summary": bare(summary, telling.locale)}


def _part(
    exercise: ExerciseResult, part: PartResult, typed: TypedPart | None, telling: Telling
) -> dict[str, Any]:
    def hint(verdict: str, boxes: list[Box], text: Text) -> dict[str, Any]:
        return {"verdict": verdict, "boxes": boxes, "degrees": [degree("cell", text, telling)]}

    placed = zip(
        part.findings, boxes_of(exercise.problem, part, typed, telling.origins), strict=True
    )
    hints = [
        hint(UNREADABLE, [box] if box else [], finding.text(False, rule=False))
        for finding, box in placed
        if finding.verdict == UNREADABLE
    ]
    blanks = registry.part(part.part).blank(exercise.problem)
    empty = [
        Box(index, number, column)
        for index, (blank, grid) in enumerate(
            zip(blanks, typed["grids"] if typed else (), strict=False)
        )
        if not blank.open and blank.shape != AUTOMATON
        for number, row in enumerate(grid["rows"])
        for column, text in enumerate(row["cells"])
        if not text.strip()
    ]
    if untouched(part):
        hints.append(hint(BLANK, [], NOT_ANSWERED))
    elif empty:
        hints.append(hint(BLANK, empty, msg("The boxes with this sign are empty.")))
    verdict = hints[0]["verdict"] if hints else ""
    said = {"marks": "", "remarks": [], "deductions": [], "walk": False}
    return {**said, "verdict": verdict, "untouched": untouched(part), "hints": hints}
