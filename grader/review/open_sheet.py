"""One student's sheet, with all that the instructor needs to settle each of its parts."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from grader.classroom.batch.mark_files import FileMarker
from grader.classroom.intake.joining import Submission
from grader.files.nodes import Node
from grader.files.pieces import Piece
from grader.marking.findings import UNREADABLE
from grader.marking.results import PartResult, SheetResult
from grader.marking.retyping import as_text, holds
from grader.messages import GraderError, Message


class PartToSettle(NamedTuple):
    exercise: str
    part: str
    title: Message
    score: float | None  # None where nothing of the file could be marked
    max_score: float
    text: str  # the answer, to be edited
    unread: list[str]  # the texts of its unreadable cells that can be retyped alone


class OpenSheet(NamedTuple):
    result: SheetResult
    parts: list[PartToSettle]
    pieces: Sequence[Piece]  # what a document was read into


def open_sheet(submission: Submission, marker: FileMarker) -> OpenSheet:
    result, files = submission.result, submission.files
    is_marked = bool(result.exercises)
    exercises = result.exercises or ([] if result.missing else marker.blank(submission).exercises)
    parts = [
        PartToSettle(
            exercise.id,
            part.part,
            part.title,
            part.score if is_marked else None,
            part.max_score,
            as_text(exercise.answers[part.part]) if part.part in exercise.answers else "",
            _unread(part, exercise.answers.get(part.part)),
        )
        for exercise in exercises
        for part in exercise.parts
    ]
    pieces: list[Piece] = []
    for file in files:
        with suppress(GraderError):
            pieces += marker.assignment.read(file.data, name=file.entry.label).pieces
    return OpenSheet(result, parts, pieces)


def _unread(part: PartResult, answer: Node | None) -> list[str]:
    texts = (finding.given for finding in part.findings if finding.verdict == UNREADABLE)
    return [*{text: None for text in texts if isinstance(text, str) and holds(answer, text)}]
