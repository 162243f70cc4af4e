"""From the verdicts on an exercise to its points, with a line for every point that was lost."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from grader.files.model import CELLS, RUBRIC, Policy
from grader.files.nodes import Node
from grader.marking.attempt import Attempt, MarkedPart
from grader.marking.findings import BLANK, CARRIED, NOT_ANSWERED, which_cells
from grader.marking.problem import Problem
from grader.marking.results import Deduction, ExerciseResult, PartResult, rounded
from grader.marking.schemes import cells, rubric
from grader.marking.schemes.prices import Charge, Priced, scaled
from grader.messages import Message, msg

_SCHEMES = {CELLS: cells.price_exercise, RUBRIC: rubric.price_exercise}
_MOST_LINES = 60  # of one part


def shares(problem: Problem) -> dict[str, float]:
    """What each part is worth. The rubric counts in hundredths of a point, so sums are exact."""
    exercise = problem.exercise
    weights = [exercise.ask.get(name, 1) for name in problem.asked]
    worth = [exercise.points * weight / sum(weights) for weight in weights]
    if exercise.marking.scheme == RUBRIC:
        ends = [0, *(round(end, 2) for end in accumulate(worth[:-1])), exercise.points]
        worth = [max(0, round(end - start, 9)) for start, end in pairwise(ends)]
    return dict(zip(problem.asked, worth, strict=True))


def scored(found: Attempt, answers: Mapping[str, Node] = {}) -> ExerciseResult:
    problem = found.work.problem
    exercise, policy = problem.exercise, problem.exercise.marking
    worth = problem.once(shares, lambda: list(shares(problem).values()))
    weights = [most / (exercise.points or 1) for most in worth]
    prices = _SCHEMES[policy.scheme]([marked.tally for marked in found.parts], weights, policy)
    parts = [_result(*each, policy) for each in zip(found.parts, prices, worth, strict=True)]
    scores = [each.score for each in parts]
    score = exercise.points if scores == worth else sum(scores)
    notes = [note for priced in prices for note in priced.notes]
    return ExerciseResult(exercise.id, score, exercise.points, parts, problem, answers, notes)


def _result(marked: MarkedPart, priced: Priced, most: float, policy: Policy) -> PartResult:
    asked, tally, view, answered = marked
    score = most * priced.share
    if policy.scheme == RUBRIC and priced.share < 1:
        score = rounded(score, most)
    lost = rounded(most) - rounded(score, most) if priced.charges else 0
    return PartResult(
        asked.name,
        asked.title,
        score,
        most,
        priced.cells,
        tally.findings,
        [*tally.remarks, *priced.remarks],
        tally.extras,
        answered,
        view,
        _deductions(priced.charges, lost, answered) if lost else [],
        priced.arithmetic,
    )


def _deductions(charges: Sequence[Charge], lost: float, answered: bool) -> list[Deduction]:
    """Largest first, in hundredths that add up to `lost`."""
    if not answered:
        charges = [Charge(1, [f for charge in charges for f in charge.findings], NOT_ANSWERED)]
    charges = sorted(charges, key=lambda charge: -charge.share)
    if rest := charges[_MOST_LINES:]:
        findings = [finding for charge in rest for finding in charge.findings]
        reason = msg("Also not correct: {cells}.", cells=which_cells(findings))
        charges[_MOST_LINES:] = [Charge(sum(charge.share for charge in rest), findings, reason)]
    ends = accumulate(charge.share for charge in scaled(charges, lost))
    points = [round(b - a, 2) for a, b in pairwise([0, *(round(end, 2) for end in ends)])]
    lines = [
        Deduction(each, [finding.cell for finding in charge.findings], _reason(charge))
        for each, charge in zip(points, charges, strict=False)
        if each
    ]
    return sorted(lines, key=lambda line: -line.points)


def _reason(charge: Charge) -> Message:
    """Why, without giving a right value away."""
    if charge.reason:
        return charge.reason
    first, cells = charge.findings[0], which_cells(charge.findings)
    if first.verdict == CARRIED:
        return msg("{cells}: carried from a slip, which earns less in this set.", cells=cells)
    if len(charge.findings) == 1 and first.mistake:
        return msg(
            "{cells}: {what} Is it the mistake “{title}”?",
            cells=cells,
            what=first.what,
            title=first.mistake.title,
        )
    if len(charge.findings) == 1 or first.verdict == BLANK:
        what = first.what if len(charge.findings) == 1 else NOT_ANSWERED
        return Message("{cells}: {what}", {"cells": cells, "what": what})
    if first.mistake and all(finding.mistake is first.mistake for finding in charge.findings):
        return msg("{cells}: the mistake “{title}”.", cells=cells, title=first.mistake.title)
    return msg("{cells}: the same error, repeated.", cells=cells)
