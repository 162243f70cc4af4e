"""The commands on every page, and in every `--help`, run in order and print what is shown."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
import typer

import grader
from grader.cli import main
from grader.cli.app import app
from tests.classroom.course import ONE, SET, TWO, as_csv, sheet, write, zipped
from tests.manual.pages import FENCE, PAGES, ROOT, blocks, name, prose, text

GROUP = typer.main.get_command(app)
# Installing, and what the tests of Gradescope and of the practice page run themselves.
OTHER_PROGRAMS = {"python3", "python", "source", "pip", "make", "npm", "mkdir", "unzip", "export"}
WORKSHEET = [
    ["Identifier", "Full name", "Grade", "Maximum grade", "Last modified (grade)"],
    ["Participant 101", "Student One", "", "10", "-"],
]
GRADEBOOK = [
    ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Week 3 (77)"],
    ["One, Student", "501", "s014", "one", "A", ""],
]
WORK = sheet("s014", ONE.replace("[1, 2, 3]", "[3]"), TWO)
README_WORK = "answers:\n  abb:\n    followpos: {1: [3], 2: [3], 3: [4], 4: [5], 5: [6], 6: []}\n"
SPANISH_WORK = "respuestas:\n  e1:\n    siguientepos: {1: [2], 2: [3], 3: []}\n"


def lay_out(script, work):
    """What the reader of a page is taken to have, less what the page itself writes."""
    files = {
        **dict.fromkeys(("week1.yaml", "week2.yaml", "week3.yaml"), SET),
        "sheet.yaml": "answers: {q: {exercise: {regex: ab}, followpos: {1: 2}}}",
        "submissions/s014.yaml": work,
        "late.yaml": sheet("s015", ONE, TWO),
        "late.zip": zipped({"Student One_101_assignsubmission_file/hw.yaml": sheet("", ONE, TWO)}),
        "class.csv": "id,name\ns014,Student One\ns015,Student Two\n",
        "download.zip": zipped({"Student One_101_assignsubmission_file/hw.yaml": work}),
        "worksheet.csv": as_csv(WORKSHEET),
        "descarga.zip": zipped({"Student One_101_assignsubmission_file/hoja.yaml": SPANISH_WORK}),
        "tarde.zip": zipped({"Student Two_102_assignsubmission_file/hoja.yaml": SPANISH_WORK}),
        "calificaciones.csv": as_csv(
            [*WORKSHEET, ["Participant 102", "Student Two", "", "10", "-"]]
        ),
        "submissions.zip": zipped({"onestudent_501_9001_hw.yaml": work}),
        "grades.csv": as_csv(GRADEBOOK),
        "gradebook_week3.zip": zipped({"Week 3_s014_attempt_2030-01-31-23-59-00_hw.yaml": work}),
    }
    write(".", files)
    grader.grade("week3.yaml", "submissions", scores_only=True)
    shutil.copytree(ROOT / "exercises", "exercises")
    for written in files.keys() & re.findall(r"--out (\S+)", script):
        Path(written).unlink()


def commands(script):
    lines = (shlex.split(line, comments=True) for line in script.replace("\\\n", "").splitlines())
    return [words for words in lines if words]


def run(words):
    if words[0] != "grader":
        assert words[0] in OTHER_PROGRAMS or words[0].startswith("try/")
        return
    if "submissions/tree-method" in words:
        shutil.copytree(
            ROOT / "submissions/tree-method", "submissions/tree-method", dirs_exist_ok=True
        )
    if "--runtime" in words:
        if not (ROOT / "build/node_modules").is_dir():
            pytest.skip("`make runtime` has not been run.")
        shutil.copytree(ROOT / "build/node_modules", words[words.index("--runtime") + 1])
    if words[1] == "generate" and "--seed" not in words and "--week" not in words:
        words = [*words, "--seed", "1"]
    if words[1] == "review":
        words = [*words, "--no-browser"]
    assert main(words[1:]) in ((0, 1) if words[1] == "check" else (0,)), shlex.join(words)


@pytest.fixture(autouse=True)
def review_stops_at_once(monkeypatch):
    """`grader review` serves until Ctrl-C, which here comes as soon as it listens."""

    def interrupt(server):
        server.task_dispatcher.shutdown()
        raise KeyboardInterrupt

    monkeypatch.setattr("waitress.server.BaseWSGIServer.run", interrupt)


def has_commands(page):
    return any(line.startswith("grader ") for _, body in blocks(page) for line in body.split("\n"))


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", [page for page in PAGES if has_commands(page)], ids=name)
def test_a_page_can_be_followed(page, capsys):
    """A block after "`x.yaml`:" is that file, and a `text` block is from the last output."""
    source, printed = text(page), ""
    lay_out(source, README_WORK if name(page) == "README.md" else WORK)
    for place, (kind, body) in zip(FENCE.finditer(source), blocks(page), strict=True):
        if kind in ("yaml", "markdown") and (
            file := re.search(r"`(\S+\.(?:yaml|md))`:\s*$", source[: place.start()])
        ):
            write(".", {file[1]: body})
        elif kind in ("sh", ""):
            for words in commands(body):
                run(words)
            printed = capsys.readouterr().out
        elif kind == "text":
            assert " ".join(body.split()) in " ".join(printed.split())


@pytest.mark.parametrize("command", GROUP.commands)
def test_the_examples_in_a_help_run(command):
    lay_out(GROUP.commands[command].epilog, WORK)
    examples = commands(GROUP.commands[command].epilog)[1:]
    assert examples and all(words[:2] == ["grader", command] for words in examples)
    for words in examples:
        run(words)


def flags(command):
    options = (each for each in command.params if each.param_type_name == "option")
    return {flag for each in options for flag in (*each.opts, *each.secondary_opts)}


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_a_command_or_a_flag_in_a_sentence_exists(page):
    every = {"--help"}.union(flags(GROUP), *map(flags, GROUP.commands.values()))
    for code in re.findall(r"`((?:grader |--)[^`]+)`", prose(page)):
        command = re.match(r"grader ([a-z]+)", code)
        known = {"--help", *flags(GROUP.commands[command[1]])} if command else every
        assert set(re.findall(r"--[a-z-]+", code)) <= known, code


@pytest.mark.parametrize("command", GROUP.commands)
def test_the_manual_names_every_command_and_flag(command):
    manual = "\n".join(map(text, PAGES))
    assert f"`grader {command}" in text("docs/instructors.md")
    assert flags(GROUP.commands[command]) <= set(re.findall(r"--[a-z-]+", manual))
