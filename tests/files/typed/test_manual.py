"""Every example and every form in docs/sheets.md does what the page says."""

import re
import textwrap
from pathlib import Path

import pytest

from grader.files.drawings.write_jflap import write_jff
from grader.files.sets.reading import read_set
from grader.files.vocabulary import heading
from grader.marking.assignment import Assignment
from grader.theory.automata import as_nfa
from tests.files.typed.marked import marked, told
from tests.files.typed.test_forms import STAR, star_nodes

PAGE = (Path(__file__).parents[3] / "docs/sheets.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```yaml\n(.*?)```", PAGE, re.DOTALL)
ROWS = re.findall(r"^\| (.+?) \| (`.+) \|$", PAGE, re.MULTILINE)
FORMS = [(row, form) for row, forms in ROWS for form in re.findall("`(.+?)`", forms)]

# Where each kind of form is tried: the expression, the part, and its rows with % for the form.
PLACES = {
    "A set": (STAR, "followpos", "1: % // 2: 3"),
    "The empty set, or no move": (
        STAR,
        "dfa",
        "A {1,2}: {a: A, b: B} // *B {3}: {a: %} // C: {set: %}",
    ),
    "True": ("a*", "nodes", "n1: F 1 1 // n2: [%, 1, 1] // n3: F 2 2 // n4: F {1,2} 2"),
    "False": (STAR, "nodes", star_nodes("[%, [1, 2], 2]")),
    "The row of a node": (STAR, "nodes", star_nodes("[F, [1, 2], 2]", "%")),
    "The row of a position": (STAR, "followpos", "1: 1,2 // %: 3"),
    "The start state, without a line for it": (STAR, "minimal", "*B: {} // %: {a: A, b: B}"),
    "An accepting state, without a line for them": (STAR, "minimal", "A: {a: A, b: B} // %: {}"),
    "A state with its set": (STAR, "dfa", "%: {a: {1,2}, b: {3}} // *{3}: {}"),
    "A merged state": (STAR, "minimal", "%: {a: %, b: B} // *B: {}"),
    "One column for two symbols": ("a|b", "minimal", "A: {%: B} // *B: {}"),
}


def result_of(example):
    course = Assignment(read_set("exercises: [{id: q1, regex: a*b}]"))
    drawing = write_jff(as_nfa(course.problems()[0].language)).encode()
    if not example.startswith("student"):
        example = "answers:\n  q1:\n" + textwrap.indent(example, "    ")
    return example, course.mark_file(example.encode(), "s001.yaml", sibling={"q1.jff": drawing}.get)


@pytest.mark.parametrize("example", [each for each in EXAMPLES if "# unclear" not in each])
def test_an_example_earns_full_marks_in_each_part_that_it_answers(example):
    _, result = result_of(example)
    answered = [part.score for part in result.exercises[0].parts if part.answered]
    parts = re.findall(r"^(?: {4})?(?:nod|foll|sig|dfa|AFD|min|mín)\w*:", example, re.MULTILINE)
    assert (answered, result.notes) == ([2.5] * len(parts), []), told(result)


def test_each_unclear_line_is_reported():
    (example,) = (each for each in EXAMPLES if "# unclear" in each)
    text, result = result_of(example)
    unclear = {n for n, line in enumerate(text.split("\n"), 1) if "# unclear" in line}
    assert {note.line for note in result.notes if note.attention} == unclear


@pytest.mark.parametrize(("row", "form"), FORMS)
def test_a_form_in_a_table_is_understood(row, form):
    if row.startswith("`"):
        assert heading(form, (row.strip("`"),))
    else:
        regex, part, rows = PLACES[row]
        result = marked(regex, part, rows.replace("%", form))
        assert (result.score, result.notes) == (10, []), told(result)
