from pathlib import Path

import pytest

from grader.files.nodes import DAMAGED
from grader.files.sets.reading import read_set
from grader.files.sets.settings import PARTS
from grader.files.sheets.keys import Outline
from grader.files.sheets.reading import read_sheet
from grader.messages import GraderError

EXAMPLES = Path(__file__).parents[1] / "examples"
TREE_METHOD = ("nodes", "followpos", "dfa", "minimal")
OUTLINE = {"first": ("followpos", "dfa"), "q2": ("followpos", "dfa")}


def outline_of(name):
    exercises = read_set((EXAMPLES / f"{name}.set.yaml").read_bytes()).exercises
    return {exercise.id: tuple(exercise.ask) or TREE_METHOD for exercise in exercises}


def cells(node, path):
    """Every value with the keys above it. An automaton is read with or without `states`."""
    if node.children and not node.is_set:
        return {
            cell
            for index, child in enumerate(node.children)
            for cell in cells(child, path if child.key == "states" else (*path, child.key or index))
        }
    return set() if node.text in ("", "[]", "{}") else {(*path, node.text)}


def content(sheet):
    parts = ((id, name, node) for id, of in sheet.answers.items() for name, node in of.items())
    return {cell for id, name, node in parts for cell in cells(node, (id, name))}


def read(text, outline=OUTLINE):
    return read_sheet(text, Outline(outline, PARTS))


def remarks(sheet):
    return [(note.code, note.line, note.attention) for note in sheet.notes]


@pytest.mark.parametrize(
    ("name", "path", "student"),
    [
        ("syllabus", "syllabus.sheet.yaml", "key"),
        ("tree-method", "tree-method.sheet.yaml", "key"),
        ("tree-method", "as-typed/spanish-notepad.yaml.txt", "00123"),
        ("tree-method", "as-typed/tabs-and-sets.yml", "s002"),
    ],
)
@pytest.mark.parametrize("with_set", [True, False])
def test_the_examples_have_every_part_and_no_note(name, path, student, with_set):
    outline = outline_of(name)
    sheet = read((EXAMPLES / path).read_bytes(), outline if with_set else None)
    assert (sheet.student, sheet.notes) == (student, [])
    assert {id: tuple(parts) for id, parts in sheet.answers.items()} == outline


def depth(line):
    return len(line) - len(line.lstrip())


@pytest.mark.parametrize(("name", "length"), [("tree-method", 62), ("syllabus", 45)])
@pytest.mark.parametrize("step", [-4, -2, -1, 1, 2, 4])
def test_any_line_or_block_may_slide(name, length, step):
    outline = outline_of(name)
    lines = (EXAMPLES / f"{name}.sheet.yaml").read_text("utf-8").splitlines()[:length]
    clean = content(read("\n".join(lines), outline))
    for start, line in enumerate(lines):
        after = (i for i in range(start + 1, length) if depth(lines[i]) <= depth(line))
        for end in {start + 1, next(after, length)} if depth(line) + step >= 0 else ():
            slid = [" " * (depth(each) + step) + each.lstrip() for each in lines[start:end]]
            sheet = read("\n".join([*lines[:start], *slid, *lines[end:]]), outline)
            flagged = any(note.attention for note in sheet.notes)
            assert content(sheet) == clean or flagged, (start + 1, end)
            assert not flagged or line.endswith(("{}", "subsets:")), (start + 1, end)


def test_a_sheet_with_no_indentation_at_all():
    text = (EXAMPLES / "tree-method.sheet.yaml").read_text("utf-8")
    flat = "\n".join(line.lstrip() for line in text.splitlines())
    outline = outline_of("tree-method")
    assert content(read(flat, outline)) == content(read(text, outline))


@pytest.mark.parametrize(
    "text",
    [
        "Homework 3\nName: x\n\nRESPUESTAS:\n  first:\n    Siguiente-Pos: {1: 2}",
        "first:\n  followpos: {1: 2}",
        "Homework 3:\n  first:\n    followpos: {1: 2}",
        "student: s1\n  answers:\n    first:\n      followpos: {1: 2}",
        "answers:\n  - first:\n      followpos: {1: 2}",
        "answers:\n  - id: first\n    followpos: {1: 2}",
        "ejercicios:\n  - ejercicio: first\n    followpos: {1: 2}",
        "answers:\n  FIRST:\n    followpos: {1: 2}",
        "answers:\n  Ejercicio first:\n    followpos: {1: 2}",
        "answers:\n  frist:\n    followpos: {1: 2}",
        "answers:\n  first:\n    folowpos: {1: 2}",
        "answers:\n  first:\n    folowpos:\n      1: 2",
        "answers:\n  first:\n    followpos: {1: 2}\n    followpos:",
        "answers:\n  first:\n    followpos: {1: 2}\n    followpos: {1: 2}",
        '{"answers": {"first": {"followpos": {"1": 2}}}}',
    ],
)
def test_where_the_meaning_is_plain_it_is_graded(text):
    sheet = read(text)
    assert content(sheet) == {("first", "followpos", "1", "2")}
    assert not any(note.attention for note in sheet.notes)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("  Q2:\n    dfa:", [("exercise-respelt", 4, False)]),
        ("  q3:\n    dfa: {start: A}", [("unknown-exercise", 4, True)]),
        ("  q3:\n    exercise: {regex: a}\n    dfa:", [("unknown-exercise", 4, False)]),
        ("  q3:\n    followpos: {1: 3}", [("unknown-exercise", 4, True)]),
        ("    sketch: {a: b}", [("unknown-part", 4, True)]),
        ("    postfix: ab.", [("not-asked", 4, False)]),
        ("    minimal: {start: A}", [("not-asked", 4, True)]),
        ("  first:\n    dfa:", [("repeated-exercise", 4, False)]),
        ("    comentario: no pude", []),
        ("  q2: I ran out of time", [("not-graded", 4, True)]),
        ("student: a\nstudent: b", [("repeated-part", 5, True)]),
    ],
)
def test_nothing_is_dropped_in_silence(text, expected):
    sheet = read(f"answers:\n  first:\n    followpos: {{1: 2}}\n{text}\n")
    assert remarks(sheet) == expected
    assert content(sheet) == {("first", "followpos", "1", "2")}


def test_a_line_without_a_key_needs_a_person():
    sheet = read("answers:\n  first:\n    followpos: {1: 2}\n    A goes to B\n    dfa:\n")
    assert [(line, attention) for _, line, attention in remarks(sheet)] == [(4, True)]


def test_a_part_written_twice_reports_both_lines():
    sheet = read("answers:\n  first:\n    followpos: {1: 2}\n    spos: {1: 3}\n    followpos:\n")
    assert content(sheet) == {("first", "followpos", "1", "3")}
    (note,) = sheet.notes
    assert note.attention and "line 3" in str(note.message) and "line 4" in str(note.message)


def test_a_damaged_exercise_is_unreadable_rather_than_blank():
    sheet = read("answers:\n  first: {followpos: {1: [2}}]]\n  q2:\n    followpos: {1: 2}\n")
    assert {node.kind for node in sheet.answers["first"].values()} == {DAMAGED}
    assert {(line, attention) for _, line, attention in remarks(sheet)} == {(2, True)}


def test_ids_that_are_also_rows_and_parts_that_are_also_columns():
    outline = dict.fromkeys(("1", "A"), ("positions", "followpos", "dfa"))
    row = "          positions: [1]\n"
    body = f"    followpos:\n      1:\n    dfa:\n      states:\n        A:\n{row}"
    sheet = read(f"answers:\n  1:\n{body}  A:\n{body}", outline)
    assert content(sheet) == {(id, "dfa", "A", "positions", 0, "1") for id in "1A"}
    assert not sheet.notes


@pytest.mark.parametrize(
    ("text", "asked", "cell"),
    [
        ("answers:\n  followpos: {1: 2}", ("followpos", "dfa"), ("followpos", "1", "2")),
        ("answers:\n  q: a*", ("expression",), ("expression", "a*")),
        ("answers:\n  q:\n    regex: a*", ("expression", "automaton"), ("expression", "a*")),
        ("answers:\n  q: {jflap: a.jff}", ("nodes", "dfa"), ("dfa", "jflap", "a.jff")),
        ("answers:\n  q:\n    AFD: {start: A}", ("subset",), ("subset", "start", "A")),
    ],
)
def test_a_heading_that_can_only_be_one_thing(text, asked, cell):
    sheet = read(text, {"q": asked})
    assert content(sheet) == {("q", *cell)}
    assert [note.attention for note in sheet.notes] == [False]


def test_a_blank_sheet_is_a_sheet():
    text = (
        "student:\nlocale: es\nanswers:\n  tree:\n    exercise: {regex: a}\n    tree:\n    dfa:\n"
    )
    for outline in (None, {"tree": ("tree", "dfa")}):
        sheet = read(text, outline)
        assert (sheet.student, sheet.locale, sheet.notes) == ("", "es", [])
        assert (list(sheet.answers["tree"]), list(sheet.stated)) == (["tree", "dfa"], ["tree"])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ((EXAMPLES / "syllabus.sheet.yaml").read_bytes(), "other-set"),
        ((EXAMPLES / "syllabus.set.yaml").read_bytes(), "not-a-sheet"),
        ("exercises:\n  first: {regex: a}", "not-a-sheet"),
        ("Dear teacher,\nI was ill.", "no-answers"),
        ("student: s1\nanswers:\n", "no-answers"),
        ("# only a comment", "no-answers"),
        ("followpos: {1: 2}", "no-answers"),
        (b"", "empty-file"),
        ("answers:\n" + "".join(f"  x{n}: 1\n" for n in range(3000)), "limit"),
    ],
    ids=lambda value: value if len(value) < 12 and value else "…",
)
def test_a_file_with_nothing_to_mark_says_why(text, code):
    with pytest.raises(GraderError) as caught:
        read(text)
    assert caught.value.code == code
