"""The Python interface, and the examples on its page."""

import re
from pathlib import Path

import pytest

import grader

PAGE = Path(__file__).resolve().parents[2] / "docs" / "api.md"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_examples_of_the_manual_run_and_it_names_everything_public():
    text = PAGE.read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    assert examples
    exec("\n".join(examples), {})
    assert [name for name in grader.__all__ if f"`{name}" not in text] == []


def test_a_path_is_never_a_regex():
    with pytest.raises(grader.GraderError, match="no such file") as caught:
        grader.solve(Path("abb"))
    assert caught.value.file == "abb"


@pytest.mark.parametrize("options", [{"format": "pdf"}, {"locale": "fr"}, {"ask": ["folowpos"]}])
def test_a_bad_choice_is_refused_by_name(options):
    with pytest.raises(grader.GraderError, match=r"pdf|fr|folowpos"):
        grader.solve("ab*", **options)


def test_a_generated_set_is_graded_like_any_other():
    import yaml

    Path("set.yaml").write_text(yaml.safe_dump(grader.generate(count=2, seed=1)))
    Path("key.yaml").write_text(grader.solve("set.yaml", format="yaml"), encoding="utf-8")
    result = grader.check("key.yaml", "set.yaml")
    assert result["score"] == result["max_score"] == 20


def test_the_overrides_in_the_manual_apply_to_the_sample_class():
    root = PAGE.parents[1]
    page = (root / "docs" / "instructors.md").read_text(encoding="utf-8")
    Path("o.yaml").write_text(re.search(r"```yaml\n(- student.*?)```", page, re.DOTALL)[1])
    exercises, sheets = root / "exercises/tree-method.yaml", root / "submissions/tree-method"
    run = grader.grade(exercises, sheets, overrides="o.yaml", scores_only=True)
    assert (run["graded"], run["attention"]) == (29, 0)


def test_a_bare_regex_past_a_limit_is_refused_without_a_line():
    with pytest.raises(grader.GraderError, match=r"^The automaton is over the limit"):
        grader.solve("(a?){4000}")
