"""What holds for each of the parts that `docs/parts-text.md` describes."""

import re
from pathlib import Path

import pytest

from grader.parts.base.assignment import stated_assignment
from grader.parts.base.registry import part
from tests.parts.one_exercise import with_mistake

NAMES = ("postfix", "tree", "positions", "trace", "tokens", "values")
MANUAL = Path(__file__).parents[2] / "docs" / "parts-text.md"


@pytest.mark.parametrize(
    ("name", "code"), [(name, mistake.code) for name in NAMES for mistake in part(name).mistakes]
)
def test_each_mistake_is_named_on_its_own_example(name, code):
    marks = with_mistake(name, next(m for m in part(name).mistakes if m.code == code))
    assert set(marks.mistakes) == {code}
    assert marks.share < 1


def test_the_examples_of_the_manual_earn_full_marks():
    shown = set()
    for sheet in re.findall(r"```yaml\n(.*?)```", MANUAL.read_text("utf-8"), re.S):
        result = stated_assignment(sheet, "manual.yaml").mark_file(sheet, "manual.yaml")
        assert (result.score, result.status) == (result.max_score, "graded")
        shown |= {each.part for exercise in result.exercises for each in exercise.parts}
    assert shown == set(NAMES)
