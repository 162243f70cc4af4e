"""A whole set, as the plain data of its file."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from random import SystemRandom
from typing import Any

from grader.files.model import FORMAT, ExerciseSet
from grader.files.sets.reading import set_from_data
from grader.generator.dice import Dice
from grader.generator.languages import identities
from grader.generator.recipe import Recipe
from grader.generator.request import Request, names
from grader.generator.variants import variants


def generate(request: Request) -> dict[str, Any]:
    """Every exercise meets every control, and no two have the same language."""
    request = replace(request, seed=_seed(request))
    recipes = [Recipe(request, code) for code in names(request.target) or ("",)]
    searches = [recipe.search() for recipe in recipes]
    taken, students = avoided(request), list(dict.fromkeys(request.students))
    exercises: list[dict[str, Any]] = []
    targets = {}
    for index in range(request.exercises):
        recipe, name = recipes[index % len(recipes)], f"q{index + 1}"
        dice = Dice(request.seed, name)
        if students:
            givens = {"ask": list(recipe.ask), "variants": variants(recipe, students, dice, taken)}
        else:
            found = recipe.next(searches[index % len(recipes)], dice, taken, index)
            givens = {**recipe.givens(found.draft), "ask": list(recipe.ask)}
        exercises.append({"id": name, **givens})
        targets[name] = recipe.target
    record: dict[str, Any] = {"seed": request.seed, "command": request.command()}
    if request.target:
        record["targets"] = targets
    conventions = dict(request.conventions)
    if any(
        "+" in g.get("regex", "") for e in exercises for g in e.get("variants", {0: e}).values()
    ):
        conventions.setdefault("plus", "repeat")  # or `a+b` would be queried as a union
    head = {
        "format": FORMAT,
        "title": request.title or request.week or _title(request),
        "locale": request.locale,
        "conventions": conventions,
        "generated": record,
    }
    return {**{key: value for key, value in head.items() if value}, "exercises": exercises}


def avoided(request: Request) -> set[Hashable]:
    sets = (s if isinstance(s, ExerciseSet) else set_from_data(s) for s in request.avoid)
    return set(identities(sets))


def _seed(request: Request) -> int | str:
    """`7` and `"7"` are one seed, and are recorded alike."""
    if request.seed in (None, ""):
        return request.week or SystemRandom().randrange(10**8, 10**9)
    text = str(request.seed)
    whole = text.isascii() and text.isdigit() and len(text) < 19 and str(int(text)) == text
    return int(text) if whole else text


def _title(request: Request) -> str:
    # A title is data of the set, and so is written once, in the set's own language.
    return f"{'Práctica' if request.locale == 'es' else 'Practice'} {request.seed}"
