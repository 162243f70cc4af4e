from pathlib import Path

import pytest

from grader.files.reader.document import read_document
from grader.files.sets.reading import read_set
from grader.files.sets.stated import read_stated, stated_data, states_same
from grader.files.writing import flow, to_yaml

EXAMPLES = Path(__file__).parents[1] / "examples"
OTHERS = r"""
conventions: {end_marker: "$", plus: union, epsilon: "λ"}
marking: {carried: 0.25}
exercises:
  - {id: weights, regex: (a+λ)*, ask: {dfa: 2, minimal: 0.5}, points: 3, words: [λ, "010"]}
  - {id: named, definitions: {d: "[0-9]"}, alphabet: [d, ","], regex: 'd\,d'}
  - {id: values, values: {length: "010", union: [[a, "no"], [1]]}}
  - {id: both, description: {en: One, es: Uno}, solution: a, allow_nfa: yes}
  - {id: exponent, automaton: {start: A, accepting: [A], states: {A: {"[E]": A}}}}
"""
EXERCISES = [
    exercise
    for text in (OTHERS, *(path.read_bytes() for path in sorted(EXAMPLES.glob("*.set.yaml"))))
    for exercise in read_set(text).exercises
]
(ANOTHER,) = read_set("exercises: {q: z}").exercises


def entry(text):
    return read_document(f"exercise: {text}\n")[0].children[0]


@pytest.mark.parametrize("exercise", EXERCISES, ids=lambda exercise: exercise.id)
def test_an_exercise_survives_its_blank_sheet(exercise):
    data = stated_data(exercise, exercise.given)
    assert "solution" not in data
    for node in (entry(flow(data)), entry("\n" + to_yaml(data, 2))):
        back = read_stated(exercise.id, node)
        assert stated_data(back, back.given) == data
        for field in ("ask", "points", "conventions", "marking"):
            assert getattr(back, field) == getattr(exercise, field)
        assert states_same(node, exercise, exercise.given)
        assert not states_same(node, ANOTHER, ANOTHER.given)


def test_the_definitions_of_a_solution_stay_hidden():
    text = "exercises:\n  q: {description: x, solution: n, definitions: {d: '[0-9]', n: d+}}"
    (exercise,) = read_set(text).exercises
    assert stated_data(exercise, exercise.given)["definitions"] == {"d": "[0-9]"}


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("{regex: '( a ∪ b )* · a #'}", True),
        ("{expresión: (a|b)*a, puntos: 99}", True),
        ("(a|b)*a", True),
        ("{regex: (a+b)*a, conventions: {plus: union}}", True),
        ("{regex: (a|b)*a, words: [b, a]}", True),
        ("{regex: (b|a)*a}", False),
        ("{regex: (a|b)*b}", False),
        ("{regex: (a|b)*a, words: [a]}", False),
        ("{regex: '(a|b'}", False),
        ("{rgx: a}", False),
    ],
)
def test_a_statement_is_compared_by_meaning(text, same):
    (exercise,) = read_set("exercises:\n  q: {regex: (a|b)*a, words: [a, b]}").exercises
    assert [states_same(entry(text), exercise, exercise.given) for _ in range(2)] == [same, same]


def test_an_automaton_is_compared_whatever_the_order_of_its_rows():
    automaton = "{{automaton: {{start: A, accepting: [B], states: {{{}}}}}}}".format
    (exercise,) = read_set("exercises:\n  q: " + automaton("A: {a: B}, B: {b: A}")).exercises
    assert states_same(entry(automaton("B: {b: [A]}, A: {a: B}")), exercise, exercise.given)
    assert not states_same(entry(automaton("B: {b: B}, A: {a: B}")), exercise, exercise.given)
