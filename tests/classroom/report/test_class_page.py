"""The class page, in Chromium."""

from pathlib import Path

import pytest

import grader
from grader.classroom.report.rows import ResultRow
from grader.classroom.report.statistics import Overview, spread
from tests.classroom.course import NO_LOOP, ONE, SET, SLIP, SMUDGE, TWO, sheet, write

ODD = ONE.replace("1: [1, 2, 3]", "1: [1, 4]").replace("2: [1, 2, 3]", "2: [2, 4]")
ODD = ODD.replace("3: [4]", "3: [1]")
WORK = {"s1": ONE, "s2": SLIP, "s3": NO_LOOP, "s4": NO_LOOP, "s5": SMUDGE, "s6": ODD, "s10": ODD}
HOSTILE = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    files = {f"in/{name}.yaml": sheet(name, work, TWO) for name, work in WORK.items()}
    roster = "id,name\n" + "".join(f"{name},\n" for name in WORK) + f"s7,Ñandú {HOSTILE}\n"
    write(folder, {**files, "set.yaml": SET, "r.csv": roster})
    grader.grade(folder / "set.yaml", folder / "in", out=folder / "out", roster=folder / "r.csv")
    return folder / "out" / "index.html"


@pytest.fixture
def page(browser, report):
    page = browser.new_page(offline=True)
    trouble = []
    page.on("pageerror", trouble.append)
    page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
    page.on("requestfailed", trouble.append)
    page.goto(report.as_uri())
    yield page
    page.close()
    assert trouble == []


def listed(page):
    return [text.split()[0] for text in page.locator("#students tbody th").all_inner_texts()]


def test_it_opens_with_what_needs_attention_and_goes_on_to_what_to_teach(page):
    assert page.locator("section").first.get_attribute("id") == "attention"
    assert "four or so" in page.inner_text("#attention .at")
    assert page.inner_text("#rates tbody tr:nth-child(2) td >> nth=0").split() == ["100%", "100%"]
    assert page.inner_text("#rates tbody tr:nth-child(1) td >> nth=0").split() == ["57%", "14%"]
    assert "sheets: 2" in page.inner_text("#mistakes")
    assert "grader generate --target star-no-loop" in page.inner_text("#mistakes")
    assert page.locator("#alike summary a").all_inner_texts() == ["s6", "s10"]
    page.click("#attention h3 a")
    assert page.inner_text("h1") == "s5"


def test_the_table_sorts_and_searches(page):
    assert listed(page) == ["s1", "s2", "s3", "s4", "s5", "s6", "s7", "s10"]
    page.click("#students th >> text=Score")
    assert listed(page) == ["s6", "s10", "s3", "s4", "s2", "s5", "s1", "s7"]
    page.click("#students th >> text=Score")
    assert (listed(page)[0], listed(page)[-1]) == ("s1", "s7")
    page.fill("#students input", "nandu")
    assert listed(page) == ["s7"]
    assert HOSTILE in page.inner_text("#students tbody")
    page.fill("#students input", "")
    page.select_option("#students select", "attention")
    assert listed(page) == ["s5"]


def test_it_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_it_is_in_spanish_when_asked(grade):
    grade({"in/a.yaml": sheet("s1", SMUDGE)}, locale="es")
    assert "Informe del grupo" in Path("out/index.html").read_text(encoding="utf-8")


def wrong_alike(students, cells, mistake=None):
    findings = [
        {"cell": str(n), "verdict": "wrong", "given": [9], "mistake": mistake, "message": ""}
        for n in range(cells)
    ]
    part = {"part": "followpos", "score": 0, "max_score": 1, "findings": findings}
    data = {"notes": [], "exercises": [{"id": "q", "score": 0, "max_score": 1, "parts": [part]}]}
    rows = [ResultRow(student, "", "", "graded", 0, ()) for student in students]
    return [len(group.rows) for group in Overview([(row, data) for row in rows], ()).alike()]


def test_only_several_rare_unexplained_cells_make_a_group():
    assert wrong_alike("abc", 3) == [3]
    assert wrong_alike("abc", 2) == []
    assert wrong_alike("abc", 3, "star-no-loop") == []
    assert wrong_alike("abcdefgh", 3) == []
    assert wrong_alike("aa", 3) == []


def test_full_marks_fall_in_the_last_band():
    assert spread([0, 3.99, 4, 36, 40], 40) == [2, 1, 0, 0, 0, 0, 0, 0, 0, 2]


def test_a_large_class_is_shown_by_degrees_and_searched_whole(grade, browser):
    roster = "id\n" + "".join(f"s{n}\n" for n in range(1, 2001))
    grade({"in/a.yaml": sheet("s2000"), "r.csv": roster}, roster="r.csv")
    with browser.new_page() as page:
        page.goto(Path("out/index.html").resolve().as_uri())
        assert len(listed(page)) == 150
        page.locator("#students tbody tr").last.scroll_into_view_if_needed()
        page.locator("#students tbody tr").nth(299).wait_for(state="attached")
        page.click("#students th >> text=Score")
        assert listed(page)[0] == "s2000"
        page.fill("#students input", "s1999")
        assert listed(page) == ["s1999"]


def test_one_slip_in_a_large_class_does_not_read_as_100_per_cent():
    row = ResultRow("s1", "", "s1.yaml", "graded", 10, ())
    marks = [
        {"id": "e", "score": score, "max_score": 10, "parts": []} for score in [9] + [10] * 299
    ]
    overview = Overview([(row, {"notes": [], "exercises": [each]}) for each in marks], ())
    assert overview.success("e") == (99, 99)


def test_a_spanish_page_has_spanish_keys_values_and_commands(tmp_path):
    root = Path(__file__).parents[3]
    sample = root / "submissions/tree-method/s012.yaml"
    grader.grade(root / "exercises/tree-method.yaml", sample, out=tmp_path / "out", locale="es")
    html = (tmp_path / "out/index.html").read_text("utf-8")
    assert "<code>siguientepos</code>" in html
    assert "escribió <code>falso</code>" in html
    assert "--target star-not-nullable --locale es" in html
