"""A synthetic class in which no two sheets are alike, written by the tests' simulated students."""

import random
from functools import cache

from tests.students import expressions, method, slips
from tests.students.sheets import Sheet

REGEXES = ("(a|b)*abb(a|b)", "a?(b|c)+ab*ca", "((a|b*)a*c)*b(a|c)", "(ab|cb)*a?c+bb")
_TREES = [expressions.parse(regex) for regex in REGEXES]


@cache
def _work(exercise, slip=None):
    return method.solve(_TREES[exercise], [slip] if slip else [])


def write_class(folder, count):
    """Half of the answers have a slip in any cell of any table, followed through the rest."""
    (folder / "sheets").mkdir(parents=True)
    exercises = "".join(f"  - {{id: q{n}, regex: '{r}'}}\n" for n, r in enumerate(REGEXES))
    (folder / "set.yaml").write_text("exercises:\n" + exercises, encoding="utf-8")
    rng = random.Random(1)
    for number in range(1, count + 1):
        lines = [f"student: s{number:05}", "answers:"]
        for index, regex in enumerate(REGEXES):
            slip = slips.random_slip(rng, _work(index)) if rng.random() < 0.5 else None
            names = [f"{rng.choice('ABCDGHKPQS')}{n}" for n in rng.sample(range(1000), 60)]
            sheet = Sheet(_work(index, slip), names=names)
            lines += [f"  q{index}:", f"    exercise: {{regex: '{regex}'}}", *sheet.lines[3:]]
        (folder / "sheets" / f"s{number:05}.yaml").write_text("\n".join(lines) + "\n", "utf-8")
