"""Variants for late students, added to the text of a set so that nothing else in it changes."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from grader.files.model import Exercise, ExerciseSet, Sibling, no_sibling
from grader.files.sets.reading import read_set
from grader.files.sets.translated_keys import with_keys_in
from grader.files.vocabulary import key_in
from grader.files.writing import to_yaml
from grader.generator.goals import Goal, Span
from grader.generator.languages import identities
from grader.generator.random_choices import Dice
from grader.generator.recipe import Recipe
from grader.generator.request import SIZES, refusal
from grader.generator.search import Tier
from grader.generator.similar import level_of, same_kind
from grader.generator.variants import STEPS, fill
from grader.marking.asked_parts import pose
from grader.messages import LOCALES, GraderError, msg


def extend(
    text: str,
    students: Sequence[str],
    avoid: Sequence[ExerciseSet] = (),
    seed: int | str | None = None,
    sibling: Sibling = no_sibling,
) -> tuple[str, list[str]]:
    """The set with a variant for each of the students, and those who lacked one."""
    before = read_set(text, sibling=sibling)
    varied = [exercise for exercise in before.exercises if exercise.variants]
    if not varied:
        raise refusal(msg("This set has no variants, so it serves late students as it is."))
    seed = before.generated.get("seed", 0) if seed is None else seed
    targets = before.generated.get("targets")
    taken = set(identities([before, *avoid]))
    lines, late = text.removesuffix("\n").split("\n"), dict[str, None]()
    # The keys follow those of the file, which need not be in the language of its sheets.
    locale = max(LOCALES, key=lambda each: text.count(f"{key_in('variants', each)}:"))
    for exercise in reversed(varied):  # from the end, so that earlier lines keep their numbers
        known = {student.casefold() for student in exercise.variants}
        missing = [s for s in dict.fromkeys(students) if s.casefold() not in known]
        if missing:
            at, indent = _end_of_variants(lines, exercise)
            target = targets.get(exercise.id) if isinstance(targets, dict) else None
            made = _more_variants(exercise, missing, seed, str(target or ""), taken)
            added = {student: with_keys_in(locale, each) for student, each in made.items()}
            lines[at:at] = to_yaml(added, indent).removesuffix("\n").split("\n")
            late |= dict.fromkeys(missing)
    extended = "\n".join(lines) + "\n"
    _check(before, read_set(extended, sibling=sibling), students)
    return extended, list(late)


def _more_variants(
    exercise: Exercise, students: list[str], seed: int | str, target: str, taken: set[Hashable]
) -> dict[str, Any]:
    """Within what the present variants measure; failing that, at least of their size."""
    problems = [pose(exercise, given) for given in exercise.variants.values()]
    request = replace(same_kind(problems), seed=seed)
    recipe = Recipe(replace(request, difficulty=level_of(problems[0], request)), target)
    space = recipe.space
    measured = [space.measures_of(problem) for problem in problems] if request.given else []
    if not measured or any(m.get(name, 0) > most for m in measured for name, most in SIZES.items()):
        cause = msg("The generator cannot make variants like those of `{id}`.", id=exercise.id)
        raise GraderError(cause, line=exercise.line, code="generate")
    spans = {n: Span(min(m[n] for m in measured), max(m[n] for m in measured)) for n in measured[0]}
    size = [*space.rules(), *(Goal(name, spans[name]) for name in space.shape)]
    work = [Goal(name, span) for name, span in spans.items() if name != "steps"]
    liked = [goal for goal in space.preferences() if goal.measure != "operators"]
    rounds = ([*size, *work, *liked], [*size, *work], size)
    search = recipe.search([Tier(goals, spans[space.size].numbers(), STEPS) for goals in rounds])
    made = fill(recipe, search, students, Dice(seed, exercise.id, len(problems)), taken)
    if len(made) < len(students):
        cause = msg(
            "No more languages were found of the size of the variants of `{id}`. Write the "
            "missing variants by hand, or make a new set with a higher `--difficulty`.",
            id=exercise.id,
        )
        raise GraderError(cause, line=exercise.line, code="generate")
    return made


def _end_of_variants(lines: list[str], exercise: Exercise) -> tuple[int, int]:
    """The index of the line after the last variant, and how far the variants are indented."""
    student, given = list(exercise.variants.items())[-1]
    end, line = given.line, lines[given.line - 1]
    indent = len(line) - len(line.lstrip(" "))
    if not line.lstrip(" \"'").startswith(student[:1]) or "variants:" in line:
        raise _not_in_lines(exercise)
    for index in range(end, len(lines)):
        content = lines[index].lstrip(" ")
        if content.strip() and not content.startswith("#"):
            if len(lines[index]) - len(content) <= indent:
                break
            end = index + 1
    return end, indent


def _check(before: ExerciseSet, after: ExerciseSet, students: Sequence[str]) -> None:
    """A file may be laid out in many ways, so what was written into it is read back."""
    for old, new in zip(before.exercises, after.exercises, strict=True):
        kept = all(
            s in new.variants and new.variants[s].data == g.data for s, g in old.variants.items()
        )
        served = {s.casefold() for s in new.variants} >= {s.casefold() for s in students}
        if old.variants and not (kept and served):
            raise _not_in_lines(old)


def _not_in_lines(exercise: Exercise) -> GraderError:
    cause = msg(
        "To extend `{id}`, write each of its variants on a line of its own, indented with spaces.",
        id=exercise.id,
    )
    return GraderError(cause, line=exercise.line, code="generate")
