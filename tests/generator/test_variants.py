"""One variant for each student, and late students."""

import pytest

from grader.files.sets.reading import read_set
from grader.files.sets.translated_keys import with_keys_in
from grader.files.writing import to_yaml
from grader.generator.add_variants import extend
from grader.generator.request import Request
from grader.generator.sets import generate
from grader.marking.assignment import Assignment
from grader.messages import GraderError
from grader.render.sheets import key_sheet
from tests.generator.made import assert_key_earns_full_marks, assignment_of, roster, text_of


def shape(problem):
    return problem.given.regex.leaves, len(problem.alphabet), problem.dfa.size


def variants(assignment, index=0):
    return [assignment.problems(student)[index] for student in assignment.students]


def test_300_students_get_300_languages_of_one_size():
    assignment = assignment_of(students=roster(300))
    assert list(assignment.students) == roster(300)
    assert len({problem.language for problem in variants(assignment)}) == 300
    assert len(set(map(shape, variants(assignment)))) == 1
    assert_key_earns_full_marks(assignment, "s300")


def test_variants_meet_the_controls_and_share_no_language_between_exercises():
    assignment = assignment_of(students=roster(8), count=2, states=5, symbols=2)
    problems = variants(assignment, 0) + variants(assignment, 1)
    assert {shape(problem)[1:] for problem in problems} == {(2, 5)}
    assert len({problem.language for problem in problems}) == 16


def test_a_sheet_for_another_variant_is_flagged():
    assignment = assignment_of(students=roster(2))
    copied = assignment.mark_file(key_sheet(assignment, "s001", "en"), "copy.yaml", "s002")
    assert copied.status == "attention"


@pytest.mark.parametrize("ask", ["", "subset", "partitions"])
def test_late_students_change_no_other_line(ask):
    text = "# kept\n" + text_of(students=roster(5), count=2, ask=ask) + "# and this\n"
    extended, late = extend(text, ["S003", "007", "s006"])
    assert late == ["007", "s006"]
    lines = iter(extended.splitlines())
    assert all(line in lines for line in text.splitlines())
    assignment = Assignment(read_set(extended))
    for index in range(2):
        problems = variants(assignment, index)
        assert len({problem.language for problem in problems}) == 7
        assert len({(problem.dfa.size, problem.nfa.alphabet) for problem in problems}) == 1
    assert_key_earns_full_marks(assignment, "007")
    assert extend(extended, late) == (extended, [])
    assert extend(text, late)[0] == extended


@pytest.mark.parametrize(("keys", "regex"), [("es", "expresión_regular:"), ("en", "regex:")])
def test_late_students_get_the_keys_that_the_others_have(keys, regex):
    made = generate(Request(seed=1, students=roster(2), locale="es"))
    assert extend(to_yaml(with_keys_in(keys, made)), ["s003"])[0].count(regex) == 3


WRITTEN = """\
conventions: {plus: union}
exercises:
- id: own
  variants:
    s001: {regex: a(b+c)*}  # the first
    s002:
      regex: (a+c)*b

  points: 4
- id: shared
  regex: ab
"""


def test_a_set_that_a_person_wrote_is_extended():
    assignment = Assignment(read_set(extend(WRITTEN, ["s003"])[0]))
    assert assignment.max_score == 14
    assert set(map(shape, variants(assignment))) == {(3, 3, 2)}
    assert len({problem.language for problem in variants(assignment)}) == 3


@pytest.mark.parametrize(
    ("exercise", "cause"),
    [
        ("regex: ab", "no variants"),
        ("variants: {s001: {regex: ab*}}", "on a line of its own"),
        ("variants:\n    s001: {description: Any., solution: a*}", "cannot make variants"),
    ],
)
def test_what_cannot_be_extended_is_refused(exercise, cause):
    with pytest.raises(GraderError, match=cause):
        extend(f"exercises:\n- id: q\n  {exercise}\n", ["s002"])
