"""One exercise, another language for each student, all of the same size."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from grader.generator.dice import Dice
from grader.generator.goals import MANY, Goal, Span, common, exactly
from grader.generator.recipe import Recipe
from grader.generator.search import Found, Search, Tier
from grader.generator.space import Measures

SAMPLE = 9
STEPS = 1_200_000
CELLS_WITHIN = 8  # per cent of the model's cells, either way


def variants(
    recipe: Recipe, students: Sequence[str], dice: Dice, taken: set[Hashable]
) -> dict[str, dict[str, Any]]:
    """A size that runs out of languages is dropped for a roomier one."""
    search, most = recipe.search(), 0
    for tier in _shapes(recipe, search, dice, taken):
        search, trial = recipe.search([tier]), set(taken)
        made = fill(recipe, search, students, dice, trial)
        if len(made) == len(students):
            taken |= trial
            return made
        most = max(most, len(made))
    raise recipe.failure(search, most, "roster")


def fill(
    recipe: Recipe, search: Search, students: Sequence[str], dice: Dice, taken: set[Hashable]
) -> dict[str, dict[str, Any]]:
    """Variants for as many of the students as the search can serve."""
    made = {}
    for student in students:
        if not (found := search.find(dice, taken)):
            break
        made[student] = recipe.givens(found.draft)
    return made


def pinned(recipe: Recipe, goals: Sequence[Goal], model: Measures) -> Tier:
    """The search for exercises that are as much work as the model."""
    space = recipe.space
    pins = [Goal(name, exactly(model[name])) for name in space.shape]
    if cells := model.get("cells"):
        margin = cells * CELLS_WITHIN // 100
        pins.append(Goal("cells", Span(cells - margin, cells + margin)))
    return Tier([*goals, *pins], [model[space.size]], STEPS)


def _shapes(recipe: Recipe, search: Search, dice: Dice, taken: set[Hashable]) -> Iterator[Tier]:
    """The commonest shape in a sample, then the roomiest, then a longer one if that is allowed."""
    space, seen = recipe.space, set(taken)
    sample = [found for _ in range(SAMPLE) if (found := search.find(dice, seen))]
    if not sample:
        return

    def shape(found: Found) -> tuple[int, ...]:
        return tuple(found.measures[name] for name in space.shape)

    counts = Counter(map(shape, sample))
    usual, roomiest = (
        max(sample, key=lambda f: (counts[shape(f)], shape(f))),
        max(sample, key=shape),
    )
    yield pinned(recipe, usual.tier.goals, usual.measures)
    if shape(roomiest) != shape(usual):
        yield pinned(recipe, roomiest.tier.goals, roomiest.measures)
    goals, size = roomiest.tier.goals, roomiest.measures[space.size]
    if common(goals, space.size).most == MANY:
        longer = recipe.search([Tier(goals, [size + 2], STEPS)]).find(dice, seen)
        if longer:
            yield pinned(recipe, goals, longer.measures)
