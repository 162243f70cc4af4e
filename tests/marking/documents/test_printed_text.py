"""A form's own instructions are never taken for the student's work."""

from pathlib import Path

import pytest

from grader.classroom.loading import open_set
from grader.marking.documents.printed_text import typed_text
from grader.render.documents.outline import FormHeading, FormProse, outline
from tests.marking.documents.test_placing import DFA, asking, one
from tests.marking.documents.test_run_together import assert_right

SETS = sorted((Path(__file__).parents[3] / "exercises").glob("*.yaml"))
TASK = "## Regular expression\n\nEscribe una expresión regular para el lenguaje del autómata."


@pytest.mark.parametrize("path", SETS, ids=lambda path: path.stem)
def test_every_instruction_is_known_in_both_languages(path):
    assignment = open_set(str(path))
    problems = assignment.problems("s001")
    parts = {name for problem in problems for name in problem.asked}
    for locale in ("en", "es"):
        given, told = False, set()
        for item in outline(assignment, "s001", locale, False):
            if isinstance(item, FormHeading):
                given = item.text in ("Given", "Datos")
            elif isinstance(item, FormProse) and not given:
                told.add("".join(text for text, _ in item.spans))
        assert {typed_text(line, parts, problems) for line in told} == {""}


def test_an_answer_typed_after_the_instruction_is_marked():
    assert_right(one(f"{DFA}, ask: [expression]", TASK + " 0*1(0|10*1)*"))


def test_a_students_sentence_in_place_of_the_instruction_is_not_dropped():
    text = "## Regular expression\n\nWrite 0*1 and then any number of blocks that keep the parity."
    assert asking(one(f"{DFA}, ask: [expression]", text))
