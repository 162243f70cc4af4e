"""`grader generate`, and that a set can be made again."""

import os
import shlex
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

import pytest
import yaml

import grader
from grader.cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, code=0):
        assert main(shlex.split(command)) == code
        printed = capsys.readouterr()
        return printed.err if code else printed.out

    return run


@pytest.mark.parametrize(
    "options",
    [
        "",
        "--week 2027-W03 --difficulty easy --locale es",
        "--seed 007 --states 4-5 --operators '|+' --epsilon --no-reducible --title \"Sam's #2\"",
        "--ask subconjuntos --ask minimal --target not-minimised",
    ],
)
def test_the_recorded_command_makes_the_same_bytes(run, options):
    text = run(f"generate --count 2 {options}")
    command = yaml.safe_load(text)["generated"]["command"]
    assert run(command.removeprefix("grader ")) == text


def test_a_week_is_seed_and_title(run):
    data = yaml.safe_load(run("generate --week 2027-W03"))
    assert data["title"] == data["generated"]["seed"] == "2027-W03"
    assert data["exercises"] != yaml.safe_load(run("generate --week 2027-W04"))["exercises"]


SCRIPT = """
from grader.cli import main
for ask in "nodes,dfa", "subset,trace", "partitions", "equations", "tokens", "values":
    main(["generate", "--seed", "1", "--count", "3", "--ask", ask])
"""


@pytest.mark.parametrize("hash_seed", ["1", "2"])
def test_a_seed_gives_the_same_bytes_everywhere(hash_seed):
    """The digest changes when the search does, and with it every set that was ever recorded."""
    printed = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        env={**os.environ, "PYTHONHASHSEED": hash_seed},
        cwd=Path(__file__).parents[2],
        capture_output=True,
        check=True,
    )
    assert not printed.stderr
    assert sha256(printed.stdout.replace(b"\r", b"")).hexdigest()[:16] == "537e66881137b054"


def test_several_sets_are_avoided(run):
    for name, regex in (("one", "a*"), ("two", "(b|a)*")):
        Path(name).write_text(f"exercises: [{{id: q, regex: {regex}}}]")
    assert "regex: (a|b|c)*" in run("generate --count 1 --states 1 --positions 1-3 --avoid one two")
    (made,) = grader.generate(count=1, states=1, positions="1-2", avoid="two")["exercises"]
    assert made["regex"] == "a*"
    assert "belongs to no option" in run("generate one", 2)


def test_a_class_from_roster_to_results_to_aimed_practice(run):
    Path("class.csv").write_text("carné;nombre\n001;\n002;\n", "cp1252")
    run("generate --roster class.csv --seed 1 --out set.yaml")
    assert "--force" in run("generate --extend set.yaml --student 003 --out set.yaml", 2)
    run("generate --extend set.yaml --student 003 --out set.yaml --force")
    run("template set.yaml --out sheets")
    assert sorted(os.listdir("sheets")) == ["001.yaml", "002.yaml", "003.yaml"]
    run("init course")
    name = sorted(Path("course/submissions").glob("*/"))[0].name
    run(f"grade course/exercises/{name}.yaml course/submissions/{name} --scores-only --out marks")
    aimed = yaml.safe_load(run("generate --from marks/results.jsonl --count 3"))
    marks = Path("marks/results.jsonl").read_text("utf-8")
    assert all(f'"{code}"' in marks for code in aimed["generated"]["targets"].values())


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--student s001", "goes with"),
        ("--extend set.yaml", "needs `--roster`"),
        ("--extend set.yaml --student s001 --states 4", "Leave out `--states`"),
        ("--from absent.jsonl", "absent.jsonl"),
        ("--avoid absent.yaml", "absent.yaml"),
        ("--symbols 6 --positions 3 --locale es", "Cada símbolo"),
    ],
)
def test_a_bad_call_says_why(run, options, cause):
    assert cause in run(f"generate {options}", 2)
