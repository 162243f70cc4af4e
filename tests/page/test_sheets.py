"""Sheets into the grids and out of them."""

import copy
import random

import pytest
import yaml

from grader.render.sheets import blank_sheet, key_sheet
from tests.effort import thinned
from tests.page.asking import (
    COURSE,
    EXAMPLES,
    ROOT,
    SYLLABUS,
    Page,
    Refused,
    grid,
    hints,
    page_of,
    sample_sheets,
    text,
)

ABB = "exercises: [{id: q, regex: (a|b)*abb, ask: [followpos, minimal]}]"
FOLLOWPOS = "{1: [1, 2, 3], 2: [1, 2, 3], 3: [4], 4: [5], 5: [6], 6: []}"
WHOLE = (COURSE, EXAMPLES / "tree-method.set.yaml")  # these have the odd and the unreadable sheets
ODD = [
    *["", " ", "#", "a #b", "'", '"', "\\", "}", "{", "[", "]]", "{1, 2", "1}, b: {2", "a: b", "-"],
    *["- x", "*a", "&a x", "[*a]", "!!set", "%", "@", "|", ">", "? x", "null", "no", "010", "1e3"],
    *[
        "\x00",
        "\u2028",
        "\ud800",
        "e\u0301",
        "\t",
        "<b>",
        "[" * 200,
        "student: other",
        "start",
        "∅",
    ],
    *["1 2", "{1,2}", "A, B", "x\nstudent: other\n", "---", "[[A], [B]]", "jflap"],
]


@pytest.mark.parametrize(
    ("path", "sheets"), sample_sheets().items(), ids=lambda p: getattr(p, "name", "")
)
def test_a_sample_sheet_scores_the_same_opened_checked_and_downloaded(path, sheets):
    page = page_of(path)
    for sheet in sheets if path in WHOLE else thinned(sheets, 4):
        data = sheet.read_bytes()
        expected = page.score(data, sheet.name)
        if expected is None:
            with pytest.raises(Refused):
                page.open(data, sheet.name)
            continue
        opened = page.open(data, sheet.name)
        again = {"work": opened["work"], "student": opened["student"]}
        assert opened["whole"], sheet.name
        assert opened["report"]["score"] == page.ask("check", **again)["score"] == expected
        assert page.score(page.ask("sheet", **again)["text"]) == expected


@pytest.mark.parametrize(
    "path", [SYLLABUS, *sorted(ROOT.glob("exercises/*.yaml"))], ids=lambda p: p.name
)
def test_every_key_fits_the_grids_and_every_blank_sheet_leaves_them_empty(path):
    page = page_of(path)
    opened = page.open(key_sheet(page.assignment, "", "en"))
    assert [p["text"] for e in opened["work"] for p in e.values() if p["text"]] == []
    written = page.ask("sheet", work=opened["work"], student="s001")["text"]
    assert page.score(written) == page.assignment.max_score
    assert len(yaml.safe_load(written)["answers"]) == len(opened["work"])
    assert page.assignment.mark_file(written, "s.yaml").notes == []
    blank = page.open(blank_sheet(page.assignment, "", "en"))
    assert (blank["report"]["score"], hints(blank["report"])) == (0, [])


def test_whatever_is_typed_the_download_scores_what_the_check_said():
    page, dice = page_of(SYLLABUS), random.Random(1)
    right = page.open((EXAMPLES / "syllabus.sheet.yaml").read_bytes())["work"]
    for odd in ODD:
        work = copy.deepcopy(right)
        spoilt = set(dice.sample(range(len(work)), 6))
        for part in (part for index in sorted(spoilt) for part in work[index].values()):
            if part["text"] is not None or dice.random() < 0.15:
                part["text"] = odd
            for each in part["grids"]:
                row = dice.choice(each["rows"])
                row["cells"][dice.randrange(len(row["cells"]))] = odd
                row["key"] = odd if dice.random() < 0.2 else row["key"]
        report = page.ask("check", work=work, student="s001")
        written = page.ask("sheet", work=work, student="s001")["text"]
        assert report["score"] == page.score(written), odd
        assert page.assignment.read(written).student == "s001", odd
        others = [e["full"] for index, e in enumerate(report["exercises"]) if index not in spoilt]
        assert all(others), odd


def test_a_damaged_sheet_is_carried_whole_or_the_page_says_otherwise():
    page, dice = page_of(SYLLABUS), random.Random(2)
    source, whole = (EXAMPLES / "syllabus.sheet.yaml").read_text("utf-8"), 0
    for _ in range(12):
        chars = list(source)
        for at in dice.sample(range(80, len(chars)), 4):
            chars[at] = dice.choice(["", "", "A", "2", ",", "]", " "])
        opened = page.open("".join(chars))
        assert opened["report"]["score"] == page.score("".join(chars))
        if opened["whole"]:
            assert page.ask("check", work=opened["work"])["score"] == opened["report"]["score"]
            whole += 1
        else:
            assert "could not be carried over" in opened["report"]["notes"][0]
    assert whole > 9


@pytest.mark.parametrize("cell", ["1 2 3", "1,2,3", "{1,2,3}", "[3, 2, 1]", "1-3", "{1,2} ∪ {3}"])
def test_a_box_takes_any_notation_of_a_sheet(cell):
    rows = [("1", cell), ("2", cell), ("3", "4"), ("4", "5"), ("5", "6"), ("6", "∅")]
    assert page_of(ABB).ask("check", work=[{"followpos": grid(*rows)}])["score"] == 5


def test_quotes_around_a_lexeme_cost_nothing_and_a_strings_own_are_kept():
    rules = {"sign": "[<>]", "string": '\\"[a-z]*\\"'}
    page = Page(yaml.safe_dump({"exercises": [{"id": "q", "text": '> "ab"', "lexer": rules}]}))
    work = [{"tokens": grid(("", "sign", '">"'), ("", "string", '"ab"'))}]
    assert page.ask("check", work=work)["score"] == 10


def test_spare_rows_cost_nothing():
    rows = [("A", "B", "A", ""), ("", "", "", ""), ("B", "B", "C", ""), ("C", "B", "D", "")]
    work = [{"minimal": grid(("", " ", "", ""), *rows, ("D", "B", "A", "yes"), start=1)}]
    assert page_of(ABB).ask("check", work=work)["score"] == 5


def test_what_a_grid_cannot_hold_is_carried_as_text():
    sheet = f"answers:\n  q:\n    followpos: {FOLLOWPOS[:-1]}, 9: [1]}}\n"
    part = page_of(ABB).open(sheet)["work"][0]["followpos"]
    assert "9: [1]" in part["text"]
    with pytest.raises(Refused, match="stays as text"):
        page_of(ABB).ask("switch", index=0, typed={"followpos": part}, part="followpos")


def test_a_part_that_is_marked_otherwise_from_the_page_is_named(monkeypatch):
    monkeypatch.setattr("grader.page.sheet_to_grids.node_text", lambda node: "")
    sheet = f"answers:\n  q:\n    followpos: {FOLLOWPOS[:-1]}, 9: [1]}}\n"
    opened = page_of(ABB).open(sheet)
    assert opened["report"]["score"] == page_of(ABB).score(sheet) > 0
    assert not opened["whole"]
    assert "followpos in Exercise q" in opened["report"]["notes"][0]
    assert "scores 0," in opened["report"]["notes"][0]


def test_an_unreadable_cell_stays_in_its_box():
    opened = page_of(ABB).open("answers: {q: {followpos: {1: [1, 2, 3], 2: two or three}}}")
    assert opened["work"][0]["followpos"]["grids"][0]["rows"][1]["cells"] == ["two or three"]
    assert hints(opened["report"])[0]["boxes"] == [[0, 1, 0]]


def test_a_part_goes_to_text_and_back():
    page, asked = page_of(ABB), {"index": 0, "part": "followpos"}
    grids = page.ask("switch", typed={"followpos": text(FOLLOWPOS)}, **asked)
    assert [row["cells"] for row in grids["grids"][0]["rows"]][1:3] == [["1,2,3"], ["4"]]
    written = page.ask("switch", typed={"followpos": grids}, **asked)
    assert written["text"].startswith("1: [1, 2, 3]\n2: [1, 2, 3]\n3: [4]")


def test_a_jflap_file_fills_the_grid_alone_or_beside_its_sheet():
    from grader.files.drawings.write_jflap import write_jff

    page = Page("exercises: [{id: q, regex: (a|b)*abb, ask: [minimal]}]")
    jff = write_jff(page.assignment.problems()[0].dfa).encode()
    sheet = "answers: {q: {minimal: {jflap: m.jff}}}"
    for opened in (page.open(jff, "m.jff"), page.open(sheet, beside=[("m.jff", jff)])):
        assert len(opened["work"][0]["minimal"]["grids"][0]["rows"]) == 4
        assert page.ask("check", work=opened["work"])["score"] == 10


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.4", "PDF"),
        (ABB.encode(), "set of exercises"),
        (f"answers: {{q: {{followpos: {FOLLOWPOS}}}}}".ljust(600_000).encode("utf-16"), "1 MiB"),
    ],
    ids=["empty", "pdf", "set", "large"],
)
def test_a_file_that_cannot_be_marked_is_refused_by_name(data, cause):
    with pytest.raises(Refused, match=rf"mine\.yaml.*{cause}"):
        page_of(ABB).open(data, "mine.yaml")


@pytest.mark.parametrize(
    "typed",
    [
        "[0-9]+(\\.[0-9]+)?\n",
        'definitions:\n  d: "[0-9]"\nregex: d+(\\.d+)?',
        "definiciones:\n  d: [0-9]\nexpresión: d+(\\.d+)?",
        '{definitions: {d: "[0-9]"}, regex: d+"."d+|d+}',
        "regex: [0-9]+(\\.[0-9]+)?",
        "d → [0-9]\nreal → d+(\\.d+)?",
    ],
)
def test_the_box_of_an_expression_takes_definitions_as_its_instructions_say(typed):
    page = page_of(
        "exercises: [{id: q, description: R, solution: '[0-9]+(\\.[0-9]+)?', ask: [expression]}]"
    )
    work = [{"expression": grid(("", typed))}]
    assert page.ask("check", work=work)["score"] == 10
    assert page.score(page.ask("sheet", work=work, student="s001")["text"]) == 10
