"""Decisions: what each does, that `grade` agrees, and that none is lost or applied blindly."""

import os
from pathlib import Path

import pytest

import grader
from grader.classroom.batch.read_overrides import Override
from grader.classroom.loading import open_set
from grader.classroom.options import GradeOptions
from grader.cli import main
from grader.review.session import Review
from tests.classroom.course import NO_LOOP, ONE, PDF, SET, SLIP, SMUDGE, TWO, marks, sheet, write

CELL = {"exercise": "one", "part": "followpos"}
TABLE = "| i | followpos |\n| 1 | 1,2,3 |\n| 2 | 1,2,3 |\n| 3 | 4 |"


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sheets = {"s1": SMUDGE, "s2": SMUDGE, "s3": SLIP, "s4": SLIP, "s5": NO_LOOP, "s6": ONE}
    files = {f"in/{id}.yaml": sheet(id, first, TWO) for id, first in sheets.items()}
    files |= {"in/s7.pdf": PDF, "in/again.yaml": sheet("s6", SLIP, TWO)}
    write(".", {**files, "set.yaml": "marking: {scheme: rubric}\n" + SET})


def start(**options):
    return Review(open_set("set.yaml"), GradeOptions(("in",), "en", "out", **options))


def row(review, student):
    return next(each for each in review.rows if each.student == student)


def mark(review, student):
    return row(review, student).status, row(review, student).score


def graded():
    grader.grade("set.yaml", "in", out="out", scores_only=True)
    return marks()


def test_grade_gives_the_marks_of_every_kind_of_decision():
    review = start()
    review.decide(Override(student="s1", read="four or so", answer="4", **CELL))
    review.decide(Override(student="s2", answer=TABLE, **CELL))
    review.decide(Override(student="s3", score=4, reason="Appeal: “4”, #1", **CELL))
    review.decide(Override(student="s6", file="s6.yaml", use=True))
    review.decide(Override(mistake="star-no-loop", price=0.5))
    review.decide(Override(student="s7", score=3, reason="On paper", **CELL))
    assert mark(review, "s7") == ("attention", 3)
    review.decide(Override(student="s7", exercise="two", score=5, reason="On paper"))
    scores = [10, 10, 10, row(review, "s4").score, 8, 10, 8]
    expected = [(f"s{number}", "graded", score) for number, score in enumerate(scores, 1)]
    assert [(each.student, each.status, each.score) for each in review.rows] == expected
    assert graded() == expected and start().rows[0].score == 10


def test_a_retyped_cell_is_carried_into_later_parts():
    wrong_dfa = TWO.replace("2: [2, 3]", "2: tres").replace(
        ", b: B}", ", b: C}\n        C: {set: [3]}"
    )
    write("in", {"s1.yaml": sheet("s1", ONE, wrong_dfa.replace("[B]", "[B, C]"))})
    review = start()
    review.decide(Override(student="s1", exercise="two", part="followpos", read="tres", answer="3"))
    followpos, dfa = review.open(row(review, "s1")).result.exercises[1].parts
    assert [finding.verdict for finding in followpos.findings] == ["wrong"]
    assert {finding.verdict for finding in dfa.findings} == {"carried"}


def test_the_text_of_every_part_reads_back_as_it_was_marked():
    write(
        "in",
        {
            "s1.yaml": "Exercise one\n\n" + TABLE + "\n\nExercise two\n\n"
            "| | set | a | b |\n| A | 1 | B | |\n| *B | 2,3 | | B |"
        },
    )
    review = start()
    for student in ("s1", "s3"):
        before = row(review, student).score
        for part in review.open(row(review, student)).parts:
            review.decide(
                Override(student=student, exercise=part.exercise, part=part.part, answer=part.text)
            )
        assert row(review, student).score == before > 0


def test_sheets_with_the_same_fault_are_found():
    review = start()
    assert review.open(row(review, "s1")).parts[0].unread == ["four or so"]
    same_text = review.alike(row(review, "s1"), "one", "followpos", "four or so")
    same_slip = review.alike(row(review, "s3"), "one", "followpos")
    assert [each.file for each in same_text] == ["s2.yaml"]
    assert [each.file for each in same_slip] == ["s4.yaml", "again.yaml"]
    assert review.alike(row(review, "s3"), "two", "dfa") == []


def test_the_same_slip_under_other_state_names_is_another_answer():
    rows = "{start: A, accepting: [A, X], states: {A: {a: X}, X: {}}}"
    names = {"s1": "B", "s2": "B", "s3": "Q"}
    sheets = {
        f"named/{id}.yaml": f"answers:\n  q:\n    minimal: {rows.replace('X', name)}\n"
        for id, name in names.items()
    }
    write(".", {**sheets, "a.yaml": "exercises: [{id: q, regex: a, ask: [minimal]}]"})
    review = Review(open_set("a.yaml"), GradeOptions(("named",), "en", "out"))
    assert [each.student for each in review.alike(row(review, "s1"), "q", "minimal")] == ["s2"]


def test_a_preview_moves_nothing():
    review = start()
    assert [(each.code, each.students) for each in review.mistakes()] == [("star-no-loop", 1)]
    ((before, after),) = review.preview(Override(mistake="star-no-loop", price=0))
    assert (before.student, after.score) == ("s5", 10) and before.score < 10
    assert row(review, "s5") == before and not os.path.exists("out")


@pytest.mark.parametrize(
    "override",
    [
        Override(student="s3", score=11, reason="x"),
        Override(student="s3", score=5),
        Override(student="nobody", score=5, reason="x"),
        Override(student="s7", accept=True),
        Override(student="s3", exercise="one", part="dfa", answer="x"),
        Override(mistake="star-no-loop", price=2),
        Override(mistake="no-such", price=0.1),
        Override(file="no-such.yaml", skip=True),
    ],
)
def test_a_faulty_decision_saves_nothing(override):
    review = start()
    with pytest.raises(grader.GraderError):
        review.decide(Override(student="s1", accept=True), override)
    assert review.decisions == [] and not os.path.exists("out/decisions.yaml")


def test_undoing_brings_back_what_a_decision_replaced():
    review = start()
    for score in (7, 8):
        review.decide(*(Override(student=id, score=score, reason="x") for id in ("s1", "s2")))
    review.undo(review.decisions[0])
    assert (mark(review, "s1"), mark(review, "s2")) == (("graded", 7), ("graded", 8))
    assert [len(review.undo_last()) for _ in range(3)] == [1, 2, 0]
    assert mark(review, "s1")[0] == "attention" and start().decisions == []


def test_a_decision_about_a_file_that_has_changed_is_raised_again():
    review = start()
    review.decide(Override(student="s1", score=2, reason="x"), Override(file="s4.yaml", skip=True))
    write("in", {"s1.yaml": sheet("s1"), "s4.yaml": sheet("s4")})
    assert {("s1", "attention", 10), ("s4", "attention", 10)} <= set(graded())
    review = start()
    review.decide(Override(student="s1", accept=True))
    assert mark(review, "s1") == ("graded", 10)


def test_decisions_outlive_a_run_without_their_students(capsys):
    start().decide(Override(student="s1", score=2, reason="x"))
    assert main(["grade", "set.yaml", "in/s3.yaml", "--out", "out"]) == 0
    assert "`s1` scores 2" in capsys.readouterr().out and ("s1", "graded", 2) in graded()


def test_an_overrides_file_is_never_written_and_is_missed_when_dropped(capsys):
    text = "- {student: s1, score: 1, reason: x}\n- {student: s2, score: 1, reason: x}\n"
    write(".", {"mine.yaml": text})
    review = start(overrides="mine.yaml")
    review.decide(Override(student="s2", score=2, reason="y"))
    review.write_report()
    assert [score for *_, score in marks()[:2]] == [1, 2] and Path("mine.yaml").read_text() == text
    main(["grade", "set.yaml", "in", "--out", "out"])
    assert "mine.yaml, and this one does not" in " ".join(capsys.readouterr().out.split())


def test_one_review_does_not_write_over_the_decisions_of_another():
    one, other = start(), start()
    one.decide(Override(student="s1", accept=True))
    with pytest.raises(grader.GraderError, match="another program"):
        other.decide(Override(student="s2", accept=True))


def test_a_won_appeal_is_not_the_first_mistake():
    review = start()
    review.decide(Override(student="s3", score=4, reason="It is right.", **CELL))
    review.write_report()
    pages = [Path(f"out/students/{id}.html").read_text("utf-8") for id in ("s3", "s4")]
    assert ["First mistake" in page for page in pages] == [False, True]
