"""A synthetic class in which no two sheets are alike, written by the tests' simulated students."""

import random
from functools import cache

from tests.students import expressions, method, slips
from tests.students.sheets import Sheet

REGEXES = ("(a|b)*abb(a|b)", "a?(b|c)+ab*ca", "((a|b*)a*c)*b(a|c)", "(ab|cb)*a?c+bb")
_HEAD = "marking: {scheme: rubric}\nexercises:\n"
_TREES = [expressions.parse(regex) for regex in REGEXES]


@cache
def _work(exercise, *made):
    return method.solve(_TREES[exercise], list(made))


def _wrong_work(rng, exercise, seen):
    """Work with one slip. Where that is among `seen`, a second one in a later table."""
    while True:
        slip = slips.random_slip(rng, _work(exercise))
        work = _work(exercise, slip)
        if seen is None:
            return work
        later = method.PARTS[method.PARTS.index(slip.part) + 1 :]
        if later and tuple(Sheet(work).lines) in seen:
            work = _work(exercise, slip, slips.random_slip(rng, work, later))
        if (written := tuple(Sheet(work).lines)) not in seen:
            seen.add(written)
            return work


def write_class(folder, count, repeats=True, common=0):
    """Half of the answers have a slip in any cell of any table, followed through the rest.

    Without `repeats`, no two wrong answers are alike, whatever their states are called. With
    `common`, each exercise has only that many different wrong answers.
    """
    seen = None if repeats else set()
    (folder / "sheets").mkdir(parents=True)
    exercises = "".join(f"  - {{id: q{n}, regex: '{r}'}}\n" for n, r in enumerate(REGEXES))
    (folder / "set.yaml").write_text(_HEAD + exercises, encoding="utf-8")
    rng = random.Random(1)
    usual = [[_wrong_work(rng, at, None) for _ in range(common)] for at in range(len(REGEXES))]
    for number in range(1, count + 1):
        lines = [f"student: s{number:05}", "answers:"]
        for index, regex in enumerate(REGEXES):
            work = _work(index)
            if rng.random() < 0.5:
                work = rng.choice(usual[index]) if common else _wrong_work(rng, index, seen)
            names = [f"{rng.choice('ABCDGHKPQS')}{n}" for n in rng.sample(range(1000), 60)]
            sheet = Sheet(work, names=names)
            lines += [f"  q{index}:", f"    exercise: {{regex: '{regex}'}}", *sheet.lines[3:]]
        (folder / "sheets" / f"s{number:05}.yaml").write_text("\n".join(lines) + "\n", "utf-8")
