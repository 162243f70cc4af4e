"""Files of format 1, which every release must open. Nothing in `1/` is ever edited."""

import csv
import json
from pathlib import Path

import pytest

import grader
from grader.cli import main
from grader.files.sets.reading import read_set

STORED = Path(__file__).parent / "1"
SET, SHEETS = STORED / "set.yaml", STORED / "sheets"
# Wording and diagnosis may improve. Such a field need only be there.
FREE = {"message", "remarks", "mistake"}


def lines(path):
    return [json.loads(line) for line in path.read_text("utf-8").splitlines()]


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def cut_to(stored, fresh):
    """`fresh` without the fields that later releases added, and with the stored wording."""
    if isinstance(stored, dict) and isinstance(fresh, dict):
        shared = (key for key in stored if key in fresh)
        return {k: stored[k] if k in FREE else cut_to(stored[k], fresh[k]) for k in shared}
    if isinstance(stored, list) and isinstance(fresh, list) and len(stored) == len(fresh):
        return list(map(cut_to, stored, fresh))
    return fresh


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    out = tmp_path_factory.mktemp("report")
    options = {"roster": STORED / "roster.csv", "overrides": STORED / "overrides.yaml"}
    run = grader.grade(SET, SHEETS, out=out, **options)
    assert run.keys() >= {"out", "graded", "attention", "missing", "changed"}
    assert (run["graded"], run["attention"], run["missing"]) == (4, 2, 1)
    return out


@pytest.mark.parametrize("stored", lines(STORED / "results.jsonl"), ids=lambda r: r["student"])
def test_a_fresh_run_gives_the_stored_result(report, stored):
    (fresh,) = (r for r in lines(report / "results.jsonl") if r["student"] == stored["student"])
    assert cut_to(stored, fresh) == stored
    assert stored["status"] == "missing" or (report / f"students/{stored['student']}.html").exists()


def test_a_fresh_run_gives_the_stored_grades(report):
    stored = rows(STORED / "grades.csv")
    assert cut_to(stored, rows(report / "grades.csv")) == stored


@pytest.mark.parametrize(
    ("fresh", "same"),
    [
        ({"score": 1, "notes": [{"message": "new", "added": 1}]}, True),
        ({"score": 2, "notes": [{"message": "old"}]}, False),
        ({"score": 1, "notes": [{}]}, False),
        ({"score": 1, "notes": []}, False),
    ],
)
def test_the_comparison_allows_only_new_fields_and_new_wording(fresh, same):
    stored = {"score": 1, "notes": [{"message": "old"}]}
    assert (cut_to(stored, fresh) == stored) is same


def test_the_set_opens_whole_and_without_a_warning():
    found = read_set(SET.read_bytes(), sibling=lambda name: (STORED / name).read_bytes())
    assert (len(found.exercises), found.warnings) == (8, ())
    assert list(found.exercises[1].variants) == [*(f"s00{n}" for n in range(1, 7)), "007"]


@pytest.mark.parametrize(("sheet", "score"), [("s001.yaml", 30), ("007.yaml", 0)])
def test_a_sheet_that_states_its_exercises_still_agrees_with_the_set(sheet, score):
    result = grader.check(SHEETS / sheet, SET)
    assert (result["score"], result["status"], result["notes"]) == (score, "graded", [])


def test_such_a_sheet_is_checked_without_the_set():
    result = grader.check(SHEETS / "s001.yaml")
    whole = {each["id"] for each in result["exercises"] if each["score"] == each["max_score"] > 0}
    assert whole == {"direct", "own", "chain", "arden", "drawn", "scan", "strings"}


def test_the_stored_results_aim_the_generator(capsys):
    results = str(STORED / "results.jsonl")
    assert main(["generate", "--from", results, "--count", "2", "--seed", "1"]) == 0
    targets = read_set(capsys.readouterr().out).generated["targets"]
    assert set(targets.values()) == {"star-no-loop", "keyword-as-prefix"}
