"""Work that is right for another exercise, or for another's variant, is called that."""

import json

import pytest

from grader.files.sets.reading import read_set
from grader.marking.assignment import Assignment
from tests.students.expressions import parse
from tests.students.method import PARTS, Slip, solve
from tests.students.sheets import Sheet

REGEXES = ["(a|b)*abb", "a*b(a|b)", "(ab|b)*a", "b(a|b)*ab", "a(ba)*b*", "(a|bb)*b", "ab*a|b*"]


def notes(exercises, work, parts, scheme="rubric"):
    data = {"marking": {"scheme": scheme}, "exercises": [{"ask": parts} | e for e in exercises]}
    result = Assignment(read_set(json.dumps(data))).mark_file(Sheet(work, parts=parts).text, "s")
    return [(note.code, str(note.message)) for note in result.notes if note.attention]


@pytest.mark.parametrize("scheme", ["cells", "rubric"])
@pytest.mark.parametrize("parts", [PARTS, PARTS[:1], PARTS[1:2], PARTS[2:]])
def test_the_exercise_or_the_student_is_named(parts, scheme):
    copied = solve(parse(REGEXES[6]))
    exercises = [{"id": f"e{n}" if n else "q", "regex": regex} for n, regex in enumerate(REGEXES)]
    assert notes(exercises, copied, parts, scheme) == [
        ("other-exercise", "The answer to `q` solves the exercise `e6`.")
    ]
    variants = {f"s00{n}": {"regex": regex} for n, regex in enumerate(REGEXES, 1)}
    assert notes([{"id": "q", "variants": variants}], copied, parts, scheme) == [
        ("other-variant", "The answer to `q` solves the variant of `s007`.")
    ]


def test_poor_work_of_their_own_is_only_poor():
    slips = [Slip("followpos", (position,), frozenset({6})) for position in (1, 2, 3, 4)]
    exercises = [{"id": f"e{n}" if n else "q", "regex": regex} for n, regex in enumerate(REGEXES)]
    assert notes(exercises, solve(parse(REGEXES[0]), slips), PARTS) == []


def test_a_part_that_only_another_variant_asks_for_is_not_dropped_in_silence():
    given = {"start": "A", "accepting": ["A"], "states": {"A": {"a": "A"}}}
    variants = {"s001": {"automaton": given}, "s002": {"regex": "ab"}}
    marker = Assignment(read_set(json.dumps({"exercises": [{"id": "q", "variants": variants}]})))
    result = marker.mark_file(Sheet(solve(parse("a*")), parts=["dfa"]).text, "s001.yaml")
    assert [(note.code, note.attention) for note in result.notes] == [("not-asked", True)]
