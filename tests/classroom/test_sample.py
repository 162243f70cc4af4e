"""The sample course has one source, and its class is what it claims to be."""

from pathlib import Path

import pytest

import grader
from grader.classroom.loading import open_set
from grader.classroom.sample.course import FEATURED, sample_sets
from grader.classroom.sample.students import CLASS, Habit, sheet
from tests.classroom.course import results, snapshot

ROOT = Path(__file__).resolve().parents[2]


def texts(folder):
    """Git may check text out with other line ends."""
    found = snapshot(folder).items()
    return {name: data.replace(b"\r\n", b"\n") for name, data in found if name != "README.md"}


def test_init_writes_the_repositorys_own_course():
    sets = grader.init("course")
    assert [Path(path).name for path in sets] == sorted(
        p.name for p in ROOT.glob("exercises/*.yaml")
    )
    assert texts("course/exercises") == texts(ROOT / "exercises")
    assert texts("course/submissions") == texts(ROOT / "submissions"), "run `make samples`"


@pytest.mark.parametrize("path", sample_sets(), ids=lambda path: path.stem)
def test_notation_costs_the_synthetic_students_nothing(path):
    assignment = open_set(str(path))
    student = next(iter(assignment.students), "s001")
    for notation in sorted({habit.notation for habit in CLASS}):
        text = sheet(assignment, student, Habit(notation=notation))
        result = assignment.mark_file(text.encode(), "sheet.yaml")
        assert (result.status, result.score) == ("graded", pytest.approx(assignment.max_score))


def test_the_featured_class_has_the_spread_that_its_habits_promise():
    exercises, sheets = ROOT / "exercises" / f"{FEATURED}.yaml", ROOT / "submissions" / FEATURED
    grader.grade(exercises, sheets, out="out", scores_only=True)
    for habit, line in zip(CLASS, results(), strict=True):
        found = [f for e in line["exercises"] for part in e["parts"] for f in part["findings"]]
        wrong = [finding for finding in found if finding["verdict"] == "wrong"]
        assert line["status"] == ("attention" if habit.smudged else "graded")
        assert (line["score"] == 0) == (habit.finished == 0)
        if habit.rule is not None:
            assert any(finding["mistake"] for finding in wrong), line["student"]
        elif habit.finished == 1:
            assert len(wrong) == habit.slips, line["student"]


@pytest.mark.parametrize("ask", ["followpos, dfa", "nodes, minimal", "dfa"])
def test_a_class_can_be_derived_for_any_choice_of_parts(ask):
    Path("new.yaml").write_text(f"exercises:\n- {{id: q, regex: 'a(a|b)*', ask: [{ask}]}}")
    assignment = open_set("new.yaml")
    for habit in (habit for habit in CLASS if not habit.smudged):
        result = assignment.mark_file(sheet(assignment, "s001", habit), "sheet.yaml")
        assert result.status == "graded"
        if habit.finished == 1:
            assert (result.score == 10) == (habit.rule is None and not habit.slips)
