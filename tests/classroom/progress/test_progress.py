"""`grader progress` and `generate --from`, on small terms whose figures can be checked by hand."""

import csv
import json
import shlex
from pathlib import Path

import pytest
import yaml

from grader.cli import main
from tests.classroom.course import ONE, SET, TWO, as_csv, sheet, write, zipped

STORED = Path(__file__).parents[2] / "formats" / "1"
STAR = "star-no-loop"


def line(student, score=10, *codes, part="followpos", most=10, verdict="wrong", **more):
    findings = [{"verdict": verdict, "mistake": code} for code in codes]
    marks = {"score": score, "max_score": most}
    parts = [{"part": part, **marks, "cells": 4, "findings": findings}]
    exercises = [] if score is None else [{"id": "q", **marks, "parts": parts}]
    return {"student": student, "status": "graded", **marks, "exercises": exercises, **more}


def missing(student):
    return line(student, None, status="missing")


def reports(*weeks):
    files = {
        f"w{number}/results.jsonl": "".join(json.dumps(each) + "\n" for each in week)
        for number, week in enumerate(weeks, 1)
    }
    write(".", files)
    return " ".join(name.split("/")[0] for name in files)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, code=0):
        assert main(shlex.split(command)) == code
        printed = capsys.readouterr()
        return printed.err if code else printed.out

    return run


@pytest.fixture
def table(run, monkeypatch):
    monkeypatch.setattr("grader.classroom.progress.next_set.generate", lambda request: None)

    def table(given):
        run(f"progress {given} --out term.csv --force")
        rows = csv.DictReader(Path("term.csv").read_text("utf-8").splitlines())
        return {row["student"]: row for row in rows}

    return table


def test_only_settled_marks_count_and_each_as_a_share(table):
    first = [line(s, 8) for s in ("all", "absent", "held", "twice", "left")]
    second = [
        line("ALL", 20, most=40),
        missing("absent"),
        line("held", 1, STAR, status="attention"),
    ]
    rows = table(reports(first, [*second, line("twice", 2), line("twice", 3), line("new", 6)]))
    assert {s: (r["w2 score"], r["w2 status"], r["mean_percent"]) for s, r in rows.items()} == {
        "all": ("20", "graded", "65"),
        "absent": ("", "missing", "80"),
        "held": ("", "attention", "80"),
        "twice": ("", "attention", "80"),
        "left": ("", "unlisted", "80"),
        "new": ("6", "graded", "60"),
    }
    assert (rows["held"]["untested"], rows["held"]["followpos_percent"]) == ("", "80")


@pytest.mark.parametrize(
    ("later", "fate"),
    [
        ([line("s")], "gone"),
        ([line("s", 5, STAR)], "persists"),
        ([line("s"), line("s", 5, STAR)], "persists"),
        ([line("s", 5, STAR), line("s", part="tokens")], "persists"),
        ([line("s", part="tokens")], "untested"),
        ([missing("s")], "untested"),
        ([line("s", status="attention")], "untested"),
        ([line("s", 2, None, None, None, verdict="blank")], "untested"),
    ],
)
def test_a_mistake_has_gone_only_after_a_chance_to_make_it(table, later, fate):
    row = table(reports([line("s", 5, STAR)], *([each] for each in later)))["s"]
    assert [name for name in ("persists", "untested", "gone") if row[name] == STAR] == [fate]


def test_two_sheets_that_the_instructor_scored_as_one_count(table):
    scored = line("twice", 7, notes=[{"code": "override"}])
    assert table(reports([scored, scored]))["twice"]["mean_percent"] == "70"


def test_a_hard_week_alone_puts_nobody_behind(table):
    first = [line(s) for s in "abcde"] + [line("low", 4)]
    second = [line(s, 7) for s in "abc"] + [line("d", 4), missing("e"), line("low", 4)]
    assert {s: r["behind"] for s, r in table(reports(first, second)).items() if r["behind"]} == {
        "d": "Fell from 100% to 40%.",
        "e": "Handed in nothing for the last set.",
        "low": "Recent marks average 40%.",
    }


def test_the_first_release_and_its_overrides(table):
    rows = table(shlex.quote(str(STORED)))
    examined_orally, appealed = rows["s006"], rows["s002"]
    assert (examined_orally["mean_percent"], examined_orally["nodes_percent"]) == ("66.67", "")
    assert (appealed["name"], appealed["untested"]) == ("Student 2", STAR)


def test_the_order_and_the_names_of_weeks(table):
    text = json.dumps(line("s"))
    write(".", {f"{name}/results.jsonl": text for name in ("w1", "w2", "w10", "a/r", "b/r")})
    for given, labels in {
        "w1 w10 w2": "w1 w2 w10",
        "w*": "w1 w2 w10",
        "w2 w1 w2/results.jsonl": "w2 w1",
        "b/r a/r": "b/r a/r",
    }.items():
        assert [c.split()[0] for c in table(given)["s"] if c.endswith(" score")] == labels.split()


def test_moodle_students_are_followed_by_name_and_through_groups(run, table):
    work, folder = sheet("x", ONE, TWO), "{}_assignsubmission_file/hw.yaml".format
    first = ["Student One_101", "Student Two_102", "Student Twin_103", "Student Twin_104"]
    worksheet = [
        ["Identifier", "Full name", "Group", "Grade", "Maximum grade", "Last modified (grade)"],
        ["Participant 201", "Student Two", "Team A", "", "10", "-"],
        ["Participant 202", "Student One", "Team A", "", "10", "-"],
        ["Participant 203", "Student Twin", "Team B", "", "10", "-"],
    ]
    write(".", {"set.yaml": SET, "1.zip": zipped({folder(name): work for name in first})})
    write(".", {"2.zip": zipped({folder("Team A_7"): work}), "book.csv": as_csv(worksheet)})
    run("grade set.yaml 1.zip --out w1 --scores-only")
    run("grade set.yaml 2.zip --out w2 --scores-only --gradebook book.csv")
    marked = {student: row["sets_marked"] for student, row in table("w1 w2").items()}
    assert marked == {"101": "2", "102": "2", "103": "1", "104": "1", "203": "0"}


def test_users_text_stays_text(run, table):
    reports([line("=1+1", 3, "<i>code", part="<u>part"), line("<script>")])
    write(".", {"w1/grades.csv": "student,name\n'=1+1,'@<img src=x>\n"})
    assert table("w1")["'=1+1"]["name"] == "'@<img src=x>"
    run("progress w1 --out term.html --locale es")
    page = Path("term.html").read_text("utf-8")
    assert "=1+1 @&lt;img src=x&gt;" in page and "Notas por semana" in page
    assert not any(tag in page for tag in ("<script", "<img", "<i>", "<u>"))
    assert "--force" in run("progress w1 --out term.html", 2)
    assert ".csv" in run("progress w1 --out w1/results.jsonl --force", 2)


@pytest.mark.parametrize(
    ("damaged", "cause"),
    [
        ('{"student": "s', "cut short"),
        ("[" * 100_000, "cut short"),
        ("[3]", "not those of a result"),
        ('{"student": "s"}', "lacks `status`"),
        (json.dumps(line("s", 11)), "`score`"),
        (json.dumps(line("s", float("nan"))), "`score`"),
        (json.dumps(line("s", format=2)), "later release"),
    ],
    ids=range(7),
)
def test_a_damaged_line_is_named(run, damaged, cause):
    write(".", {"r.jsonl": f"{json.dumps(line('a'))}\n\n{damaged}\n"})
    error = run("progress r.jsonl --out term.html", 2)
    assert "r.jsonl, line 3" in error and cause in error
    assert not Path("term.html").exists()


@pytest.mark.parametrize(
    ("week", "ask"),
    [
        ([line("s", 5, STAR)], ["followpos"]),
        ([line("s", 5, "brackets-ignored", part="thompson")], ["thompson"]),
        ([line("s", 5, part="tokens"), line("t", 9, part="dfa")], ["tokens"]),
        ([missing("s")], ["nodes", "followpos", "dfa", "minimal"]),
    ],
)
def test_the_command_for_next_week_runs(run, week, ask):
    command = run(f"progress {reports(week)} --out term.html").splitlines()[-1].strip()
    assert command in Path("term.html").read_text("utf-8")
    run(command.removeprefix("grader "))
    assert [e["ask"] for e in yaml.safe_load(Path("next.yaml").read_bytes())["exercises"]] == [
        ask
    ] * 4


@pytest.mark.parametrize(
    ("given", "targets"),
    [
        ("w1 w2", ["plus-no-loop", STAR]),
        ("w1 --from w2/results.jsonl", ["plus-no-loop", STAR]),
        ("w2 --from=w2 w1", [STAR, "plus-no-loop"]),
        ("w1 w2 --student A", [STAR, STAR]),
    ],
)
def test_generate_weighs_recent_reports_more(run, given, targets):
    reports([line(s, 5, STAR) for s in "abc"], [line(s, 5, "plus-no-loop") for s in "bc"])
    text = run(f"generate --from {given} --count 2 --seed 1")
    made = yaml.safe_load(text)
    assert list(made["generated"]["targets"].values()) == targets
    assert [each["ask"] for each in made["exercises"]] == [["followpos"]] * 2
    assert run(made["generated"]["command"].removeprefix("grader ")) == text


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--from w1 --student nobody", "no result for"),
        ("--from w1 --ask tokens", "no named mistake"),
        ("--within dfa", "goes with"),
        (f"--within dfa --target {STAR}", "Add that part to `--within`"),
    ],
)
def test_reports_that_cannot_be_aimed_at(run, options, cause):
    reports([line("s", 5, STAR, "from-a-later-release")])
    assert cause in run(f"generate {options}", 2)


def test_a_mistake_counts_once_an_exercise(run):
    reports([line("a", 1, *["plus-no-loop"] * 3), line("b", 5, STAR), line("c", 5, STAR)])
    assert yaml.safe_load(run("generate --from w1 --count 1"))["generated"]["targets"] == {
        "q1": STAR
    }


def test_an_address_joins_the_id_that_it_plainly_stands_for(run, table):
    typed = ["S001@uni.test", "s002@uni.test", "s002@other.test", "s004@uni.test", "s004"]
    second = [*map(line, typed), line("x@uni.test", file="hw/s003.yaml")]
    given = reports([line(f"s00{n}") for n in range(1, 5)], second)
    both = {student for student, row in table(given).items() if row["sets_marked"] == "2"}
    assert both == {"s001", "s003", "s004"}
    assert "s002@other.test" in run(f"progress {given} --out term.html")
    assert "count twice" in Path("term.html").read_text("utf-8")


def test_a_roster_says_whose_address_it_is(run, table):
    text = "student: %s\nanswers:\n  q:\n    followpos: {1: [2]}\n"
    files = {"a/x.yaml": text % "s001", "b/x.yaml": text % "x@uni.test"}
    files["set.yaml"] = "exercises: [{id: q, regex: a, ask: [followpos]}]"
    write(".", files | {"roster.csv": "id,email\ns001,x@uni.test\n"})
    for week in "ab":
        run(f"grade set.yaml {week} --roster roster.csv --scores-only --out r{week}")
    assert {id: row["sets_marked"] for id, row in table("ra rb").items()} == {"s001": "2"}
