"""`--add` gives the report of one run over all the sheets. Without it, a loss is told."""

import json
import os
import re
import shutil
from pathlib import Path

import pytest

import grader
from grader import GraderError
from grader.classroom.batch import run as batch
from grader.classroom.batch.read_overrides import Override
from grader.classroom.loading import open_set
from grader.classroom.options import GradeOptions
from grader.cli import main
from grader.review.session import Review
from tests.classroom.course import (
    NO_LOOP,
    PDF,
    SET,
    SLIP,
    SMUDGE,
    TWO,
    as_csv,
    class_page,
    codes,
    marks,
    results,
    sheet,
    snapshot,
    table,
    write,
    zipped,
)
from tests.classroom.platforms.test_canvas import BOOK, DOWNLOAD
from tests.classroom.platforms.test_moodle import NAMES, worksheet

RELEASE = Path(__file__).parents[2] / "formats" / "1"
FIRST = {
    "in/s1.yaml": sheet("s1", NO_LOOP, TWO),
    "in/s2.yaml": sheet("s2", SMUDGE, TWO),
    "in/s10.pdf": PDF,
    "in/.DS_Store": "",
    "class.csv": "id,name\ns1,Uno\ns2,Dos\ns3,Tres\ns4,Cuatro\ns10,Diez\n",
}
LATE = {"late/s3.yaml": sheet("s3", SLIP, TWO)}


def visible(out):
    """A spreadsheet holds the time, and only a second run has a list of changes."""
    files = {n: data for n, data in snapshot(out).items() if not n.endswith((".json", ".xlsx"))}
    page = re.sub(r'(?s)<details class="answer" id="changes">.*?</details>', "", class_page(out))
    return files | {"index.html": page.split()}


def said(capsys, *words):
    assert main(["grade", "set.yaml", *words, "--out", "out"]) == 0
    return capsys.readouterr().out


def moodle(number, text):
    return {f"{NAMES[number]}_{number}_assignsubmission_file/hw.yaml": text}


@pytest.mark.parametrize(
    ("first", "second", "options"),
    [
        (
            {name[3:]: text for name, text in FIRST.items() if name.startswith("in/")},
            {"s3.yaml": sheet("s3", SLIP, TWO)},
            {"roster": "class.csv"},
        ),
        (
            moodle(101, sheet("", SLIP, TWO)) | moodle(102, sheet("", SMUDGE, TWO)),
            moodle(103, sheet()),
            {"gradebook": "moodle.csv"},
        ),
        (
            DOWNLOAD,
            {"cuatrolila_LATE_504_9104_hw2.yaml": sheet()},
            {"gradebook": "canvas.csv", "column": "HW 2"},
        ),
    ],
    ids=["roster", "Moodle", "Canvas"],
)
def test_a_late_sheet_gives_the_report_of_one_run(grade, first, second, options):
    lists = {"moodle.csv": as_csv(worksheet()), "canvas.csv": as_csv(BOOK), **FIRST}
    grade({**lists, "all.zip": zipped(first | second)}, "all.zip", out="whole", **options)
    grade({"first.zip": zipped(first)}, "first.zip", **options)
    for name in ("first.zip", "class.csv", "moodle.csv", "canvas.csv"):
        os.remove(name)
    grade({"second.zip": zipped(second)}, "second.zip", add=True)
    assert visible("out") == visible("whole")


def test_a_resubmission_replaces_and_says_whose_mark_moved(grade, capsys):
    grade(FIRST, roster="class.csv")
    write(".", {"again.yaml": sheet("s1")})
    text = said(capsys, "again.yaml", "--add")
    assert "s1 (Uno): 8 → 10" in text
    assert "A new sheet replaces the earlier one of s1 (Uno)." in text
    assert "Sheets kept from the earlier report: 2." in text
    assert (marks()[0][2], marks("out/previous/1")[0][2], len(marks())) == (10, 8, 5)


def test_a_second_section_brings_its_roster_and_may_repeat_file_names(grade):
    grade({"a/hw.yaml": sheet("a1"), "a.csv": "id,name\na1,Uno\na2,Dos\n"}, "a", roster="a.csv")
    files = {"b/hw.yaml": sheet("b1"), "b.csv": "id,name\nb1,Tres\nb2,Cuatro\n"}
    assert grade(files, "b", roster="b.csv", add=True) == [
        *(("a1", "graded", 10), ("a2", "missing", None)),
        *(("b1", "graded", 10), ("b2", "missing", None)),
    ]
    assert class_page().count('<td class="path">hw.yaml') == 2
    with pytest.raises(GraderError, match="would take the other's mark"):
        grade({"c.csv": "id,name\na1,Cinco\n"}, "b", roster="c.csv", add=True)


def test_a_roster_given_later_finds_those_who_were_graded(grade):
    grade(FIRST, scores_only=True)
    found = grade(LATE, "late", roster="class.csv", add=True, scores_only=True)
    assert [student for student, status, _ in found if status == "missing"] == ["s4"]
    assert table("out/grades.csv")[1][:2] == ["s1", "Uno"]


def test_a_kept_mark_that_a_later_roster_does_not_know_is_told(grade, capsys):
    grade({**FIRST, **LATE, "in/s1.yaml": sheet("s-1")}, scores_only=True)
    text = said(capsys, "late", "--roster", "class.csv", "--add", "--scores-only")
    assert "Graded, but not on the class list: s-1." in text


@pytest.mark.parametrize("decision", ["student: s2", "skip: true"])
def test_a_decision_on_a_file_leaves_the_mark_of_its_earlier_namesake(grade, decision):
    files = {"a/hw.yaml": sheet("s1"), "b/hw.yaml": sheet("", SLIP, TWO)}
    grade({**files, "own.yaml": f"- {{file: hw.yaml, {decision}}}"}, "a", scores_only=True)
    options = {"add": True, "overrides": "own.yaml", "scores_only": True}
    assert ("s1", "graded", 10) in grade({}, "b", **options)
    grade({}, "a", out="same", scores_only=True)
    assert ("s1", "graded", 10) not in grade({}, "a", out="same", **options)


def test_a_mark_that_moves_to_another_student_leaves_the_gradebook(grade):
    files = {"a.zip": zipped(moodle(101, sheet())), "w.csv": as_csv(worksheet())}
    grade(files, "a.zip", gradebook="w.csv", scores_only=True)
    own = {"own.yaml": "- {file: hw.yaml, student: '102'}"}
    grade(own, "a.zip", add=True, overrides="own.yaml", scores_only=True)
    assert [row[4] for row in table("out/gradebook.csv")[1:3]] == ["", "20"]


def test_a_kept_mark_from_before_its_variant_is_told(grade, capsys):
    grade({**FIRST, **LATE}, scores_only=True)
    write(".", {"set.yaml": SET.replace("points: 4", "points: 4, variants: {S1: {regex: ab}}")})
    assert "had a variant: `s1`." in said(capsys, "late", "--add", "--scores-only")


def test_decisions_stay_and_a_new_one_needs_its_sheet(grade, capsys):
    decided = "- {student: s2, accept: true}\n"
    own = "- {file: hw.yaml, student: s4}\n- {student: s1, score: 5, reason: Copied.}\n"
    files = {**FIRST, "in/hw.yaml": sheet(), "out/decisions.yaml": decided, "own.yaml": own}
    before = grade(files, overrides="own.yaml", scores_only=True)
    write(".", LATE)
    assert "decision" not in said(capsys, "late", "--add", "--scores-only").split("Next:")[0]
    assert set(marks()) == {*before, ("s3", "graded", 9)}
    # Another file of the same name does not become that student's.
    namesake = {"more/hw.yaml": sheet("s5", SLIP, TWO)}
    assert ("s4", "graded", 10) in grade(namesake, "more", add=True, scores_only=True)
    write(".", {"out/decisions.yaml": ""})
    assert "no longer given: s2" in said(capsys, "late", "--add", "--scores-only").replace("`", "")
    write(".", {"out/decisions.yaml": "- {student: s2, score: 1, reason: Appeal.}\n"})
    with pytest.raises(GraderError, match="This decision is new"):
        grade({}, "late", add=True, scores_only=True)


@pytest.mark.parametrize(
    ("files", "options", "cause"),
    [
        ({"set.yaml": SET.replace("ab*", "ba*")}, {}, "another set"),
        ({"set.yaml": SET + "marking: {scheme: rubric}\n"}, {}, "another set"),
        ({}, {"locale": "es"}, "--locale en"),
        ({}, {"hide_answers": True}, "without .?--hide-answers"),
        ({}, {"scores_only": False}, "with .?--scores-only"),
        ({"out/results.jsonl": ""}, {}, "changed or removed"),
    ],
)
def test_marks_of_two_kinds_are_never_mixed(grade, files, options, cause):
    grade(FIRST, scores_only=True)
    write(".", files)
    before = snapshot("out")
    with pytest.raises(GraderError, match=cause):
        grade(LATE, "late", **{"add": True, "scores_only": True, **options})
    assert snapshot("out") == before
    assert not [name for name in os.listdir() if name.startswith(".")]


def test_a_new_title_or_a_new_variant_is_the_same_set(grade):
    varied = "exercises:\n- id: one\n  ask: [followpos]\n  variants:\n    s1: {regex: a*}\n"
    grade({"set.yaml": varied, "in/s1.yaml": sheet("s1", SLIP)}, scores_only=True)
    files = {"set.yaml": f"title: New\n{varied}    s3: {{regex: b*}}\n", **LATE}
    assert len(grade(files, "late", add=True, scores_only=True)) == 2


def test_with_no_report_yet_it_says_so(capsys):
    write(".", LATE)
    assert "no report to add to" in said(capsys, "late", "--add", "--scores-only")
    assert marks() == [("s3", "graded", 9)]


def test_a_report_of_the_first_release_is_added_to(grade, capsys):
    stored, names = results(RELEASE), ["grades.csv", "results.jsonl"]
    listed = {"files": names, "marks": {line["student"]: [line["score"]] for line in stored}}
    write("out", {name: (RELEASE / name).read_bytes() for name in names})
    write("out", {".grader-report.json": json.dumps({"format": 1, "shared": False, **listed})})
    with pytest.raises(GraderError, match="another set"):
        grade(LATE, "late", add=True)
    for name in ("set.yaml", "given.jff"):
        shutil.copy(RELEASE / name, name)
    write(".", {"s005.yaml": "student: s005\nanswers: {strings: {values: {length(s): 3}}}\n"})
    text = said(capsys, "s005.yaml", "--add", "--overrides", str(RELEASE / "overrides.yaml"))
    assert "An earlier release wrote this report" in text
    assert "still need attention" in said(capsys, "s005.yaml", "--add")
    assert [line for line in results() if line not in stored] == [results()[5]]
    grades, before = table("out/grades.csv"), table(RELEASE / "grades.csv")
    assert grades.pop(6)[:4] == ["s005", "Student 5", "graded", "0.33"]
    assert grades == before[:6] + before[7:]


def test_a_second_gradebook_does_not_silently_replace_the_first(grade, capsys):
    head, one, two, *_ = worksheet()
    files = {"a.csv": as_csv([head, one]), "b.csv": as_csv([head, two])}
    files |= {"a.zip": zipped(moodle(101, sheet())), "b.zip": zipped(moodle(102, sheet()))}
    grade(files, "a.zip", gradebook="a.csv", scores_only=True)
    text = said(capsys, "b.zip", "--gradebook", "b.csv", "--add", "--scores-only")
    assert "The previous report has the earlier one." in text
    assert table("out/previous/1/gradebook.csv")[1][4] == table("out/gradebook.csv")[1][4] == "20"


def test_review_settles_the_new_sheets_and_keeps_the_others(grade):
    before = grade(FIRST, scores_only=True)
    write(".", {"late/hw.yaml": sheet("", SMUDGE, TWO)})
    options = GradeOptions(("late",), "en", "out", scores_only=True, add=True)
    review = Review(open_set("set.yaml"), options)
    assert [row.student for row in review.rows] == ["hw"]
    review.write_report()
    review.decide(Override(file="hw.yaml", student="s3"))
    review.decide(Override(student="s3", accept=True))
    assert review.write_report().dropped == []
    assert set(marks()) == {*before, ("s3", "graded", 9)}
    assert "override" in codes(results()[2])
    review.undo(*review.decisions)
    review.write_report()
    assert set(marks()) == {*before, ("hw", "attention", 9)}


def test_without_add_the_loss_is_told_and_every_previous_report_stays(grade, capsys):
    grade({**FIRST, **LATE, "out/decisions.yaml": "", "s4.yaml": sheet("s4")}, roster="class.csv")
    before = snapshot("out")
    text = said(capsys, "late", "--roster", "class.csv")
    assert "dropped from the report (3): s1 (Uno), s2 (Dos), s10 (Diez)." in text
    assert "s1.html, s2.html, s10.html" in text
    assert f"kept whole in {os.path.join('out', 'previous', '1')}" in text
    assert "--add" in text
    assert grader.grade("set.yaml", "s4.yaml", out="out", scores_only=True)["dropped"] == ["s3"]
    assert grader.grade("set.yaml", "s4.yaml", out="out", scores_only=True)["previous"] is None
    assert snapshot("out/previous/1") == before
    assert sorted(os.listdir("out/previous")) == ["1", "2"]


@pytest.mark.skipif(os.name != "posix", reason="uses POSIX permissions")
@pytest.mark.parametrize("folder", ["out", "out/students"])
def test_a_read_only_report_is_refused_before_any_marking(grade, monkeypatch, folder):
    grade(LATE, "late")
    os.chmod(folder, 0o555)
    monkeypatch.setattr(batch, "mark_all", None)
    with pytest.raises(GraderError, match="read-only"):
        grade({}, "late")
    os.chmod(folder, 0o755)
    assert sorted(os.listdir()) == ["late", "out", "set.yaml"]
