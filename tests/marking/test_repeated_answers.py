"""An answer that is marked once for the class gets what it would get if it were marked alone."""

import random
import re
from pathlib import Path

import pytest

from grader.classroom.loading import open_set
from grader.files.sets.reading import set_from_data
from grader.files.sheets import reading
from grader.marking import repeated_answers
from grader.marking.assignment import Assignment
from grader.messages import Place, msg, where
from grader.render.records import record
from grader.render.student_report import student_page
from tests.effort import cases
from tests.students import expressions, method, slips
from tests.students.sheets import Sheet

ROOT = Path(__file__).parents[2]
REGEXES = {"one": "(a|b)*ab?", "q1": "A(B|A)*", "last": "(ab|b)*a?"}
TREES = {id: expressions.parse(regex) for id, regex in REGEXES.items()}
NAMINGS = [
    list("ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
    [f"q{n}" for n in (0, 10, 1, 100, 11, *range(12, 40))],
    [f"S{n}" for n in range(100, 140)],
    [str(n) for n in range(40)],
    ["F", "T", "n1", "a", "DFA", "set", "dead", "\ua001", "E", *(f"X{n}" for n in range(30))],
]


def assignment():
    exercises = [{"id": id, "regex": regex} for id, regex in REGEXES.items()]
    return Assignment(set_from_data({"marking": {"scheme": "rubric"}, "exercises": exercises}))


def answer(rng, tree):
    """The lines of some work. Few slips are drawn, so that they come again under other names."""
    slipping = random.Random(rng.randrange(25))
    parts = slipping.sample(method.PARTS, slipping.choice([0, 1, 1, 2]))
    made = []
    for part in sorted(parts, key=method.PARTS.index):
        made.append(slips.random_slip(slipping, method.solve(tree, made), [part]))
    names = rng.choice(NAMINGS)
    names = rng.sample(names[:9], 9) + names[9:] + [f"Z{n}" for n in range(99)]
    return Sheet(method.solve(tree, made), dead=rng.random() < 0.2, names=names).lines[3:]


def damaged(rng, lines):
    at = rng.randrange(len(lines))
    line = lines[at]
    other = [
        "",
        f"{line}   # A, B and q1 are states",
        f"{line}\n      # DFA: Add A: {{a: B}}",
        re.sub(r"\w+\}", "AB}", line),
        re.sub(r"set: \[.*?\], ", "", line),
        line.replace("false", "F").replace("}", ", z: A}"),
        f" {line}",
    ]
    return [*lines[:at], rng.choice(other), *lines[at + 1 :]]


def sheets(count):
    rng = random.Random(3)
    for _ in range(count):
        lines = ["student: s001", *["# a comment"] * rng.randrange(3), "answers:"]
        for id in rng.sample(list(TREES), rng.choice([1, 3])):
            own = answer(rng, TREES[id])
            lines += [f"  {id}:", *(damaged(rng, own) if rng.random() < 0.3 else own)]
        yield "\n".join(lines) + "\n"


def reports(marker, texts):
    results = [marker.mark_file(text, "s001.yaml") for text in texts]
    return [
        (
            record(result, "es", True),
            student_page(result, "", "en", True),
            [dict(exercise.answers) for exercise in result.exercises],
            [list(part.view()) for exercise in result.exercises for part in exercise.parts],
        )
        for result in results
    ]


def assert_same_as_alone(marker, texts, monkeypatch):
    together = reports(marker, texts)
    monkeypatch.setattr(reading, "_exercise_by_exercise", lambda *_: None)
    for text, shared, alone in zip(texts, together, reports(marker, texts), strict=True):
        assert shared == alone, text


def test_any_names_and_lines_give_the_same_results_and_pages(monkeypatch):
    texts = list(sheets(cases(40, 2000)))
    assert_same_as_alone(assignment(), texts, monkeypatch)


@pytest.mark.parametrize("name", ["tree-method", "syntax-trees", "minimisation"])
def test_so_do_sheets_that_were_typed_into_the_blank_one(name, monkeypatch):
    texts = [path.read_bytes() for path in sorted(ROOT.glob(f"submissions/{name}/*.yaml"))[:3]]
    assert len(texts) == 3
    assert_same_as_alone(open_set(str(ROOT / f"exercises/{name}.yaml")), texts, monkeypatch)


def test_a_slip_that_comes_again_under_other_names_is_not_marked_again(monkeypatch):
    marker, marked, attempt = assignment(), [], repeated_answers.attempt
    monkeypatch.setattr(repeated_answers, "attempt", lambda *a: marked.append(a) or attempt(*a))
    work = method.solve(TREES["one"], [method.Slip("dfa", ("start",), frozenset({1, 2, 3, 4}))])
    for gap, names in ((0, NAMINGS[0]), (5, NAMINGS[2])):
        text = "\n" * gap + Sheet(work, names=names).text.replace("  q:", "  one:")
        _, _, slip = marker.mark_file(text, "s001.yaml").first_mistake()
        assert text.split("\n")[slip.line - 1] == f"      start: {slip.given}"
    assert len(marked) == 1


@pytest.mark.parametrize(
    "slip",
    [
        method.Slip("nodes", (1, "nullable"), True),
        method.Slip("dfa", ("start",), frozenset({1, 2, 3, 4})),
    ],
)
def test_equal_tables_of_two_documents_each_keep_their_own_places(slip):
    def placed(node, table):
        place = Place.at(node.line, msg("table {table}", table=table))
        return node._replace(line=place, children=tuple(placed(c, table) for c in node.children))

    marker = assignment()
    text = Sheet(method.solve(TREES["one"], [slip])).text.replace("  q:", "  one:")
    for table in (1, 2):
        sheet = marker.read(text)
        sheet.answers["one"] = {name: placed(n, table) for name, n in sheet.answers["one"].items()}
        _, _, finding = marker.mark(sheet, "s001", "s001.docx").first_mistake()
        assert str(where(finding.line)) == f"table {table}"
