"""Multiple-choice questions, for the answers that Moodle cannot mark when they are typed."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import combinations, pairwise
from typing import Any

from grader.generator.random_choices import Dice
from grader.generator.words import words_to_trace
from grader.marking.blocks import TABLE, TRUTH, VALUE, Column, Grid, Row
from grader.marking.findings import UNREADABLE, WRONG
from grader.marking.part import Part
from grader.marking.problem import Problem
from grader.messages import Message, joined, msg
from grader.render.moodle.cloze import OPTIONS, Answer, Blank, html
from grader.render.moodle.part_traits import Wrong, verdicts
from grader.render.tables import spans, tabulated

_LIKE = 0.2  # how much longer or shorter than the key an option may be
_LONGEST = 500


def choice(problem: Problem, part: Part, wrong: Sequence[Wrong], locale: str) -> Blank | None:
    """The key among the results of named mistakes, where enough of them look like it."""
    key = part.key(problem)
    right = _shown(key, locale)
    # Lines of working would give the parts before them away, and a hidden solution stays hidden.
    if any(grid.open for grid in key) or problem.given.solution or len(right) > _LONGEST:
        return None

    def option(grids: Sequence[Grid], *rules: Message) -> Answer | None:
        text = _shown(grids, locale)
        if abs(len(text) - len(right)) > max(4, _LIKE * len(right)):
            return None
        found = verdicts(problem, part, grids)
        if WRONG not in found or UNREADABLE in found:
            return None
        return Answer(text, False, html(spans(joined(*rules), locale)))

    singles = {o.text: (o, m, g) for m, g in wrong if (o := option(g, m.message))}
    options = [answer for answer, _, _ in singles.values()][:4]
    # An answer that every option is one step away from is plainly the key. Two mistakes, each made
    # or not made, give four options of which none is the middle one.
    for (one, first, a), (other, second, b) in combinations(singles.values(), 2):
        both = _with_both(key, a, b)
        last = option(both, first.message, second.message) if both else None
        if last and last.text not in (one.text, other.text):
            options = [one, other, last]
            break
    else:
        if len(options) < 2 or _is_middle(right, [each.text for each in options]):
            return None
    answers = sorted([Answer(right, True), *options])
    # Moodle shuffles them too, unless the quiz tells it not to.
    shuffled = Dice(*(answer.text for answer in answers)).shuffled(answers)
    return Blank(OPTIONS, [each._replace(text=html([(each.text, True)])) for each in shuffled])


def _is_middle(right: str, wrong: Sequence[str]) -> bool:
    def likeness(text: str) -> float:
        return sum(SequenceMatcher(None, text, each, False).ratio() for each in [right, *wrong])

    return likeness(right) > max(map(likeness, wrong))


def _with_both(key: Sequence[Grid], one: Sequence[Grid], other: Sequence[Grid]) -> list[Grid]:
    """The key with the changes of two mistakes, or nothing where they get in each other's way."""
    try:
        return [
            grid._replace(rows=[Row(*row) for row in _merged(grid.rows, a.rows, b.rows)])
            for grid, a, b in zip(key, one, other, strict=True)
        ]
    except ValueError:
        return []


def _merged(base: Any, one: Any, other: Any) -> Any:
    if base in (one, other):
        return other if one == base else one
    if all(isinstance(each, list | tuple) for each in (base, one, other)):
        return [_merged(*items) for items in zip(base, one, other, strict=True)]
    if all(isinstance(each, dict) and list(each) == list(base) for each in (base, one, other)):
        return {name: _merged(value, one[name], other[name]) for name, value in base.items()}
    if not all(isinstance(each, str) for each in (base, one, other)):
        raise ValueError
    edits = sorted(
        (start, end, text[a:b])
        for text in (one, other)
        for tag, start, end, a, b in SequenceMatcher(None, base, text, False).get_opcodes()
        if tag != "equal"
    )
    if any(left[1] > right[0] or left[0] == right[0] for left, right in pairwise(edits)):
        raise ValueError
    for start, end, text in reversed(edits):
        base = base[:start] + text + base[end:]
    return base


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
