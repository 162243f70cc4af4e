"""Answers that cannot be typed, as a choice; and a question for an exercise that has no other."""

from __future__ import annotations

from collections.abc import Sequence

from grader.generator.dice import Dice
from grader.generator.words import words_to_trace
from grader.messages import msg
from grader.parts.base.blocks import TABLE, TRUTH, VALUE, Column, Grid, Row
from grader.parts.base.interface import Part
from grader.parts.base.problem import Problem
from grader.render.moodle.cloze import OPTIONS, Answer, Blank, html
from grader.render.moodle.probing import Wrong, is_right
from grader.render.tables import spans, tabulated

_FEWEST, _MOST = 2, 4  # wrong options
_LIKE = 0.2  # how much longer or shorter than the key an option may be
_LONGEST = 500


def choice(problem: Problem, part: Part, wrong: Sequence[Wrong], locale: str) -> Blank | None:
    """The key among the results of named mistakes, where enough of them look like it."""
    key = part.key(problem)
    # Lines of working would give the parts before them away, and a hidden solution stays hidden.
    if any(grid.open for grid in key) or problem.given.solution:
        return None
    right = _shown(key, locale)
    found = {right: Answer(html([(right, True)]), True)}
    for mistake, grids in wrong:
        text = _shown(grids, locale)
        alike = text.count("\n") == right.count("\n") and abs(len(text) - len(right)) <= max(
            2, _LIKE * len(right)
        )
        if alike and text not in found and not is_right(problem, part, grids):
            found[text] = Answer(html([(text, True)]), False, html(spans(mistake.message, locale)))
    if len(found) <= _FEWEST or len(right) > _LONGEST:
        return None
    kept = sorted(found, key=lambda text: abs(len(text) - len(right)))[: _MOST + 1]
    # Moodle shuffles them too, unless the quiz tells it not to.
    return Blank(OPTIONS, [found[text] for text in Dice(*sorted(kept)).shuffled(sorted(kept))])


def _shown(grids: Sequence[Grid], locale: str) -> str:
    return "\n".join(
        ("" if grid.shape == VALUE else ": ").join("".join(p for p, _ in cell) for cell in row)
        for grid in grids
        for row in tabulated(grid, locale).rows
    )


def membership(problem: Problem) -> Grid:
    """Words of the exercise's language and near misses, with whether each is in it."""
    language, epsilon = problem.language, problem.conventions.epsilon
    words = words_to_trace(Dice(language.moves, language.accepting), language, 2)
    rows = [Row(word.replace(" ", "␣") or epsilon, (language.accepts(word),)) for word in words]
    return Grid(TABLE, (Column("accepted", msg("in the language"), TRUTH),), rows, msg("word"))
