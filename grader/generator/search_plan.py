"""Listing the searches that would meet a request, the one with most preferences first."""

from collections.abc import Sequence
from typing import Any

from grader.generator.goals import NONE, SOME, Goal, common
from grader.generator.impossible_requests import culprits, impossible
from grader.generator.request import SIZES, option, refusal
from grader.generator.search import Tier
from grader.generator.search_space import Space
from grader.messages import joined, msg

STEPS = 1_000_000  # for each of the three rounds below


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
    if impossible(goals):
        guilty = culprits(goals)
        cause = msg(
            "No exercise can have all of `{options}` as given.",
            options=list(dict.fromkeys(option(goal.control) for goal in guilty)),
        )
        raise refusal(joined(cause, impossible(guilty), msg("Loosen one of them.")))
    if space.request.difficulty or space.request.sized:
        first = _growing(space, [*goals, *liked], 2 * STEPS)
        return [*first, Tier(goals, _all_sizes(space, goals), STEPS)]
    usual = [goal._replace(control="") for goal in space.level_goals(space.level)]
    sizes = [size for level in range(3) for size in _all_sizes(space, space.level_goals(level))]
    least = common(goals, "symbols").least if space.size == "positions" else 0
    sizes = [max(size, least + size % 3) for size in sizes]
    first = _growing(space, [*goals, *liked, *usual], STEPS)
    return [*first, Tier([*goals, *liked], sizes, STEPS), Tier(goals, sizes, STEPS)]


def _all_sizes(space: Space[Any], goals: Sequence[Goal]) -> list[int]:
    return [] if impossible(goals) else [size for sizes in space.sizes(goals) for size in sizes]


def _growing(space: Space[Any], goals: Sequence[Goal], steps: int) -> list[Tier]:
    rungs = [] if impossible(goals) else space.sizes(goals)
    return [Tier(goals, sizes, min(max(steps // len(rungs), STEPS // 5), STEPS)) for sizes in rungs]
