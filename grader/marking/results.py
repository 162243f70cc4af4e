"""The marks of one sheet. Every report is a view of these."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from grader.files.model import CELLS, ExerciseSet
from grader.files.nodes import Node
from grader.marking.blocks import Block
from grader.marking.findings import BLANK, UNREADABLE, WRONG, Finding
from grader.marking.problem import Problem
from grader.messages import GraderError, Message, Note, msg

GRADED, ATTENTION, MISSING = "graded", "attention", "missing"
View = Callable[[], Iterable[Block]]


BY_INSTRUCTOR = msg("The instructor set this score.")


class Deduction(NamedTuple):
    points: float
    cells: Sequence[str]
    message: Message


@dataclass
class PartResult:
    part: str
    title: Message
    score: float  # not rounded
    max_score: float
    cells: int
    findings: list[Finding]
    remarks: list[Message]  # about the whole part: a counterexample, a floor or a cap on its mark
    extras: dict[str, Any]  # further result fields, such as `equivalent` and `counterexample`
    answered: bool
    view: View  # the student's own work, built only when a page needs it; it holds no answers
    deductions: list[Deduction]  # largest first; they add up to what the part lost
    arithmetic: Message | None = None  # how the scheme reached the score
    excused: bool = False  # the instructor has raised its score, so its findings lead no report


@dataclass
class ExerciseResult:
    id: str
    score: float
    max_score: float
    parts: list[PartResult]
    problem: Problem
    answers: Mapping[str, Node]  # by part, as they were read
    notes: Sequence[Note] = ()  # those that the scheme adds


@dataclass
class SheetResult:
    student: str
    file: str
    score: float | None  # None when nothing could be marked
    max_score: float
    notes: list[Note] = field(default_factory=list)
    exercises: list[ExerciseResult] = field(default_factory=list)
    missing: bool = False
    scheme: str = CELLS

    @property
    def status(self) -> str:
        if self.missing:
            return MISSING
        return ATTENTION if any(note.attention for note in self.notes) else GRADED

    def findings(self) -> Iterator[tuple[ExerciseResult, PartResult, Finding]]:
        for exercise in self.exercises:
            for part in exercise.parts:
                for finding in part.findings:
                    yield exercise, part, finding

    def first_mistake(self) -> tuple[ExerciseResult, PartResult, Finding] | None:
        """Where to start reading: the first wrong cell, or else the first that earned nothing."""
        found = [item for item in self.findings() if not item[1].excused]
        order = (WRONG, UNREADABLE, BLANK)
        return next((item for v in order for item in found if item[2].verdict == v), None)


def refused(error: GraderError, student: str, file: str, exercises: ExerciseSet) -> SheetResult:
    """The result of a file that could not be marked at all."""
    note = Note(error.code, error.line, error.cause, attention=True)
    return SheetResult(student, file, None, exercises.points, [note], scheme=exercises.scheme)


def name_without_extension(file: str) -> str:
    """What stands for the student where nothing else names one."""
    name = file.rpartition("/")[2]
    return os.path.splitext(name.removesuffix(".txt"))[0] or name


_NOISE = 1e-9  # what adding up shares of a mark in floating point can lose


def full_marks(score: float, max_score: float) -> bool:
    return score >= max_score * (1 - _NOISE)


@lru_cache(maxsize=4096)
def rounded(score: float, max_score: float | None = None) -> float:
    """To two decimals, and an integer where it is whole. Only full marks read as full marks."""
    # The noise is added so that a half goes up, in whatever order the shares were added.
    value = round(score + _NOISE, 2)
    if max_score is not None:
        top = round(max_score + _NOISE, 2)
        value = top if full_marks(score, max_score) else max(0, min(value, round(top - 0.01, 2)))
    return int(value) if value == int(value) else value
