"""The example that covers the rest of the unit, through the public interface."""

from pathlib import Path

import pytest
import yaml

import grader

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
SET, SHEET = EXAMPLES / "syllabus.set.yaml", EXAMPLES / "syllabus.sheet.yaml"
EXERCISES = yaml.safe_load(SET.read_text(encoding="utf-8"))["exercises"]
DESIGNED = [each["id"] for each in EXERCISES if "solution" in each]
both_languages = pytest.mark.parametrize("locale", ["en", "es"])


def checked(folder, text, exercises=None):
    path = folder / "s001.yaml"
    path.write_text(text, encoding="utf-8")
    return grader.check(path, exercises)


def filled_template():
    """The blank sheet's data with the example's answers in it."""
    data = yaml.safe_load(grader.template(SET))
    for id, answers in yaml.safe_load(SHEET.read_text(encoding="utf-8"))["answers"].items():
        data["answers"][id] |= answers
    return yaml.safe_dump(data, allow_unicode=True, sort_keys=False)


def test_the_example_sheet_earns_full_marks():
    result = grader.check(SHEET, SET)
    assert (result["status"], result["score"], result["notes"]) == ("graded", 120, [])
    assert result["max_score"] == 120


@both_languages
def test_the_blank_sheet_earns_nothing_and_holds_no_solution(tmp_path, locale):
    blank = grader.template(SET, locale=locale)
    result = checked(tmp_path, blank, SET)
    assert (result["status"], result["score"], result["notes"]) == ("graded", 0, [])
    found = {f["verdict"] for e in result["exercises"] for p in e["parts"] for f in p["findings"]}
    assert found == {"blank"}
    assert not [each["id"] for each in EXERCISES if each.get("solution", "solution") in blank]


def test_a_filled_template_earns_full_marks(tmp_path):
    result = checked(tmp_path, filled_template(), SET)
    assert (result["status"], result["score"], result["notes"]) == ("graded", 120, [])


@pytest.mark.parametrize("filled", [False, True])
def test_only_the_design_exercises_need_the_set(tmp_path, filled):
    result = checked(tmp_path, filled_template() if filled else grader.template(SET))
    (note,) = result["notes"]
    ids = [each["id"] for each in EXERCISES]
    assert note["code"] == "needs-set"
    assert "--set" in note["message"]
    assert [id for id in ids if id in note["message"]] == DESIGNED
    marks = {each["id"]: each["score"] for each in result["exercises"]}
    assert marks == {id: 10 * filled for id in ids if id not in DESIGNED}
