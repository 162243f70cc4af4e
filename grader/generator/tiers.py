"""From a request to the searches that would meet it, the most pleasing first."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from grader.generator.goals import NONE, SOME, Goal, common
from grader.generator.request import SIZES, option, refusal
from grader.generator.search import Tier
from grader.generator.space import Space
from grader.messages import msg

STEPS = 1_000_000  # for each of the three rounds below
# One measure is never less than another, plus a third.
_BOUNDS = (
    ("positions", "symbols", ""),
    ("states", "minimal_states", ""),
    ("states", "minimal_states", "merged"),
)


def demands(space: Space[Any]) -> list[Goal]:
    """The goals that the request names, which are never given up."""
    request = space.request
    goals = [Goal(name, span, name) for name in SIZES if (span := request.span(name))]
    if request.reducible is not None:
        goals.append(Goal("merged", SOME if request.reducible else NONE, "reducible"))
    level = space.level_goals(space.level) if request.difficulty else []
    return [*goals, *space.rules(), *level]


def tiers(space: Space[Any]) -> list[Tier]:
    """With neither a size nor a difficulty named, the usual level is tried and then the others."""
    goals, liked = demands(space), space.preferences()
    if clash := _clash(goals):
        cause = msg(
            "No exercise can have all of `{options}` as given. Loosen one of them.",
            options=[option(name) for name in clash],
        )
        raise refusal(cause)
    if space.request.difficulty or space.request.sized:
        first = _growing(space, [*goals, *liked], 2 * STEPS)
        sizes = [size for tier in _growing(space, goals, 0) for size in tier.sizes]
        return [*first, Tier(goals, sizes, STEPS)]
    usual = [goal._replace(control="") for goal in space.level_goals(space.level)]
    sizes = [
        size
        for level in range(3)
        for tier in _growing(space, space.level_goals(level), 0)
        for size in tier.sizes
    ]
    least = common(goals, "symbols").least if space.size == "positions" else 0
    sizes = [max(size, least + size % 3) for size in sizes]
    first = _growing(space, [*goals, *liked, *usual], STEPS)
    return [*first, Tier([*goals, *liked], sizes, STEPS), Tier(goals, sizes, STEPS)]


def _growing(space: Space[Any], goals: Sequence[Goal], steps: int) -> list[Tier]:
    rungs = [] if _clash(goals) else space.sizes(goals)
    return [Tier(goals, sizes, min(max(steps // len(rungs), STEPS // 5), STEPS)) for sizes in rungs]


def _clash(goals: Sequence[Goal]) -> list[str]:
    """The controls of the fewest goals that plainly contradict each other."""
    if _consistent(goals):
        return []
    groups = (group for size in (2, 3) for group in combinations(goals, size))
    guilty = next((group for group in groups if not _consistent(group)), goals)
    return list(dict.fromkeys(goal.control for goal in guilty))


def _consistent(goals: Sequence[Goal]) -> bool:
    return all(common(goals, goal.measure).numbers() for goal in goals) and all(
        common(goals, whole).most >= common(goals, part).least + common(goals, rest).least
        for whole, part, rest in _BOUNDS
    )
