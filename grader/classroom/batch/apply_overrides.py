"""Carrying out the overrides that are about marks: scores, acceptance and prices."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from itertools import filterfalse

from grader.classroom.batch.decide_files import nearest_of
from grader.classroom.batch.decisions import CHANGED_FILE, is_from_review
from grader.classroom.batch.read_overrides import Override
from grader.classroom.intake.joining import TWO_SHEETS, notes_elsewhere
from grader.classroom.loading import assigned
from grader.classroom.roster.match_roster import NOT_ON_ROSTER
from grader.files.model import RUBRIC
from grader.marking.assignment import Assignment
from grader.marking.findings import UNREADABLE
from grader.marking.registry import catalogue
from grader.marking.results import (
    BY_INSTRUCTOR,
    Deduction,
    ExerciseResult,
    PartResult,
    SheetResult,
    rounded,
)
from grader.marking.retyping import lines_of
from grader.marking.wording import part_place
from grader.messages import Message, Note, excerpt, first_few, joined, msg

OVERRIDE = "override"
_ABOUT_THE_AUTHOR = (TWO_SHEETS, NOT_ON_ROSTER, CHANGED_FILE, "other-name", "other-id")


def with_prices(assignment: Assignment, overrides: Sequence[Override]) -> Assignment:
    """The assignment with the prices that the instructor has given to mistakes since."""
    prices, exercises = {}, assignment.set.exercises
    for override in (each for each in overrides if each.price is not None):
        _must_have(catalogue(), override.mistake, override)
        if assignment.set.scheme != RUBRIC:
            raise override.error(msg("Only a set with `scheme: rubric` can price a mistake."))
        if (price := override.price or 0) > 1:
            raise override.error(msg("A price is a share of the exercise, from 0 to 1."))
        prices[override.mistake] = price
    if not prices:
        return assignment
    policies = [replace(e.marking, mistakes={**e.marking.mistakes, **prices}) for e in exercises]
    priced = (replace(e, marking=policy) for e, policy in zip(exercises, policies, strict=True))
    return assigned(replace(assignment.set, exercises=tuple(priced)))


def decide_marks(
    result: SheetResult, own: Sequence[Override], blank: Callable[[], SheetResult]
) -> tuple[SheetResult, tuple[Override, ...]]:
    """The result as the instructor would have it, and the overrides that applied.

    A file that could not be marked, such as a PDF, is scored part by part on a `blank` sheet.
    """
    applied = []
    if result.score is None and not result.missing and any(each.exercise for each in own):
        result = _by_hand(result, blank(), own)
    # The narrowest first, since a score set on the whole outranks the sum of its pieces.
    for override in sorted(own, key=lambda each: (each.accept, not each.exercise, not each.part)):
        if result.score is None and (override.exercise or override.accept):
            continue
        if override.accept:
            told = msg("The instructor has looked at this sheet, and the mark stands.")
            notes = [n._replace(attention=n.code == TWO_SHEETS) for n in result.notes]
            result = replace(result, notes=notes)
        elif override.answer is not None:
            told = _told_of_retyping(result, override)
        elif override.exercise:
            result, told = _rescore_piece(result, override, own)
        else:
            score = _within(override, result.max_score)
            told = msg("The instructor set the score to {score}.", score=rounded(score))
            notes = [n._replace(attention=n.code == NOT_ON_ROSTER) for n in result.notes]
            raised = score > (result.score or 0)
            exercises = [_excused(each) if raised else each for each in result.exercises]
            result = replace(result, score=score, notes=notes, missing=False, exercises=exercises)
        note = Note(OVERRIDE, 0, joined(told, override.reason))
        result = replace(result, notes=[*result.notes, note])
        applied.append(override)
    return result, tuple(applied)


def _by_hand(result: SheetResult, blank: SheetResult, own: Sequence[Override]) -> SheetResult:
    """It needs attention until every part has its score."""
    scored = {(each.exercise, each.part) for each in own if each.score is not None}
    left = []
    for exercise in blank.exercises:
        for part in exercise.parts:
            if part.answered:
                continue  # the instructor typed it in
            if {(exercise.id, ""), (exercise.id, part.part)} & scored:
                part.findings, part.remarks, part.view, part.answered = [], [], tuple, True
            else:
                left.append(f"{exercise.id} · {part.part}")
    notes = [
        n._replace(attention=n.attention and n.code in _ABOUT_THE_AUTHOR) for n in result.notes
    ]
    if left:
        cause = msg("These parts have no score yet: `{parts}`.", parts=first_few(left, 12))
        notes.append(Note("not-scored", 0, cause, attention=True))
    return replace(
        result, score=blank.score, exercises=blank.exercises, notes=[*notes, *blank.notes]
    )


def _excused(exercise: ExerciseResult) -> ExerciseResult:
    return replace(exercise, parts=[replace(part, excused=True) for part in exercise.parts])


def _told_of_retyping(result: SheetResult, override: Override) -> Message:
    parts = {each.id: [part.part for part in each.parts] for each in result.exercises}
    _must_have(parts, override.exercise, override)
    _must_have(parts[override.exercise], override.part, override)
    piece = part_place(override.exercise, part=override.part)
    if not override.read:
        return msg("The instructor retyped `{piece}`, and it was marked again.", piece=piece)
    return msg(
        "In `{piece}`, the instructor read `{read}` as `{answer}`.",
        piece=piece,
        read=excerpt(override.read),
        answer=excerpt(override.answer or ""),
    )


def _rescore_piece(
    result: SheetResult, override: Override, own: Sequence[Override]
) -> tuple[SheetResult, Message]:
    exercises = {each.id: each for each in result.exercises}
    _must_have(exercises, override.exercise, override)
    exercise = exercises[override.exercise]
    parts = {each.part: each for each in exercise.parts}
    before: ExerciseResult | PartResult = exercise
    if override.part:
        _must_have(parts, override.part, override)
        before = parts[override.part]
    score = total = _within(override, before.max_score)
    if isinstance(before, PartResult):
        lost = rounded(before.max_score) - rounded(score, before.max_score)
        deducted = [Deduction(lost, (), joined(BY_INSTRUCTOR, override.reason))] if lost else []
        parts[override.part] = replace(
            before, score=score, deductions=deducted, arithmetic=None, excused=score > before.score
        )
        total = sum(each.score for each in parts.values())
    exercises[exercise.id] = replace(exercise, score=total, parts=list(parts.values()))
    if before is exercise and score > before.score:
        exercises[exercise.id] = _excused(exercises[exercise.id])
    settled = [before] if isinstance(before, PartResult) else exercise.parts
    lines = {finding.line for part in settled for finding in part.findings} - {0}
    lines = lines.union(*(lines_of(exercise.answers.get(part.part)) for part in settled))
    lines -= _still_unread(result, own)
    elsewhere = notes_elsewhere(result, exercise.id)
    notes = [
        note._replace(attention=False) if note.line in lines and note not in elsewhere else note
        for note in result.notes
    ]
    told = msg(
        "The instructor set the score of `{piece}` to {score}. It was {before}.",
        piece=part_place(override.exercise, part=override.part),
        score=rounded(score),
        before=rounded(before.score, before.max_score),
    )
    changed = replace(
        result,
        score=sum(each.score for each in exercises.values()),
        exercises=list(exercises.values()),
        notes=notes,
    )
    return changed, told


def _still_unread(result: SheetResult, own: Sequence[Override]) -> set[int]:
    """Parts share a line number on a one-line sheet."""
    scored = {(each.exercise, each.part) for each in own if each.score is not None}
    return {
        finding.line
        for exercise, part, finding in result.findings()
        if finding.verdict == UNREADABLE
        and scored.isdisjoint({(exercise.id, ""), (exercise.id, part.part)})
    }


def _must_have(known: Collection[str], name: str, override: Override) -> None:
    if name not in known:
        cause = msg("`{value}` is not one of `{known}`.", value=name, known=first_few([*known], 40))
        raise override.error(cause)


def _within(override: Override, most: float) -> float:
    """The score. The maximum as reports print it, such as 3.33, means full marks."""
    assert override.score is not None
    if override.score > max(most, rounded(most)):
        raise override.error(msg("The most that this earns is {most}.", most=rounded(most)))
    return most if override.score == rounded(most) else override.score


def check_unused(
    overrides: Sequence[Override], used: Collection[object], students: Collection[str]
) -> list[Override]:
    """One from `review` may be about a student who is not in this run. Any other is an error."""
    unused = [each for each in overrides if each not in used and not each.mistake]
    for override in filterfalse(is_from_review, unused):
        if override.student in students:
            cause = msg(
                "Nothing of `{student}` was marked, so only the whole `score` can be set.",
                student=override.student,
            )
        else:
            unknown = msg("No sheet belongs to `{student}`.", student=override.student)
            cause = joined(unknown, nearest_of(override.student, students))
        raise override.error(cause)
    return unused
