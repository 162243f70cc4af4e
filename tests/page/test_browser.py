"""The page in Chromium, offline and from disk. The engine is slow to load, so tests share it."""

import json

import pytest
from playwright.sync_api import expect

import grader
from grader.page.runtime import CDN, FILES
from tests.effort import thinned
from tests.page.asking import COURSE, EXAMPLES, SYLLABUS, VARIANTS, sample_sheets
from tests.page.visiting import (
    PASTE,
    PATIENCE,
    download,
    open_file,
    part,
    score,
    solve_with_a_slip,
    type_rows,
    visit,
    wait_until_ready,
)

expect.set_options(timeout=PATIENCE / 4)
SHEET = EXAMPLES / "syllabus.sheet.yaml"
SAMPLES = sample_sheets()
IS_NAMED = "(name) => document.getElementById('status').textContent.includes(name)"


def graded(source, sheet, folder):
    grader.grade(source, sheet, out=folder / "report", scores_only=True)
    return json.loads((folder / "report" / "results.jsonl").read_text("utf-8"))["score"]


def open_samples(page, source):
    """A few are enough here: `test_sheets.py` gives the engine more, without a browser."""
    for sheet in thinned(SAMPLES[source], 8):
        open_file(page, sheet)
        expected = grader.check(sheet, source)["score"]
        # `expect` looks less and less often, and would spend most of the test asleep.
        page.wait_for_function(IS_NAMED, arg=sheet.name, polling=20)
        if expected is None:
            assert page.locator("[data-score]").count() == 0
        else:
            assert score(page) == expected, sheet.name


def test_a_student_solves_slips_reloads_and_hands_in(browser, runtime, tmp_path):
    page = visit(browser, tmp_path, COURSE, runtime)
    page.fill("#student", "s001")
    solve_with_a_slip(page)
    wait_until_ready(page)
    expect(part(page, "minimal").locator("svg [data-state]")).to_have_count(4)
    part(page, "nodes").get_by_label("node n6").first.focus()
    assert page.locator(".lit").get_attribute("data-node") == "n6"
    assert page.locator("[data-score], .exercise .mark").count() == 0

    page.keyboard.press("Control+Enter")
    slipped = score(page)
    assert 8 < slipped < 9
    _, wrong = page.locator("[aria-invalid]").all()
    assert wrong.get_attribute("aria-label") == "position 2, b, followpos"
    assert part(page, "followpos").locator("td.wrong").first.inner_text().strip() == "✗"
    assert part(page, "dfa").locator("td.carried").first.inner_text().strip() == "↳"
    assert "star" not in part(page, "followpos").inner_text()
    page.get_by_role("button", name="Which rule?").first.click()
    assert "star-no-loop" in part(page, "followpos").inner_text()
    assert (
        page.get_by_text("Show the value").count()
        == page.get_by_text("Worked solution").count()
        == 0
    )

    page.get_by_text("Step through the counterexample").click()
    page.get_by_text("Next step").click()
    assert page.locator(".here").get_attribute("data-state") == "B"

    page.get_by_text("Practise this mistake").first.click()
    expect(page.locator("#tabs [aria-current=true]")).to_contain_text("Extra 1")
    part(page, "followpos").get_by_text("Worked solution").click()
    expect(part(page, "followpos").locator(".worked table").first).to_be_visible()

    page.reload()
    expect(page.locator("#tabs button")).to_have_count(5)
    page.locator("#tabs button").first.click()
    assert part(page, "dfa").get_by_label("state E, set").input_value() == "5"
    assert page.locator("[data-score]").count() == 0
    sheet = download(page, tmp_path)
    assert (sheet.name, graded(COURSE, sheet, tmp_path)) == ("s001.yaml", slipped)

    open_samples(page, COURSE)
    assert page.errors == []
    assert [url for url in page.requests if not url.startswith(("file:", "blob:", "data:"))] == []
    page.context.close()


@pytest.fixture(scope="module")
def syllabus_page(browser, runtime, tmp_path_factory):
    page = visit(browser, tmp_path_factory.mktemp("page"), SYLLABUS, runtime, solutions=True)
    wait_until_ready(page)
    yield page
    page.context.close()


@pytest.fixture
def page(syllabus_page):
    """The whole syllabus, with its full-marks sheet just opened."""
    syllabus_page.set_viewport_size({"width": 1280, "height": 800})
    open_file(syllabus_page, SHEET)
    assert score(syllabus_page) == 120
    yield syllabus_page
    assert syllabus_page.errors == []


def turn_to(page, id):
    page.locator("#tabs").get_by_text(id).click()


def test_every_part_keeps_its_marks_through_the_grids_and_the_download(page, tmp_path):
    assert graded(SYLLABUS, download(page, tmp_path), tmp_path) == 120


def test_an_unreadable_file_takes_the_score_away_and_leaves_the_work(page):
    open_file(page, {"name": "scan.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7"})
    expect(page.locator("#notes")).to_contain_text("scan.pdf: This is a PDF.")
    assert page.locator("[data-score]").count() == 0
    page.click("#check")
    assert score(page) == 120


def test_a_sheet_is_dropped_or_pasted_and_that_can_be_undone(page):
    sheet = (
        "answers: {matches: {trace: {ε: {accepted: sí}, abba: {accepted: sí}, c: {accepted: no}}}}"
    )
    drop = """(bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], "wide.txt"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    page.evaluate(drop, list(sheet.encode("utf-16")))
    assert score(page) == 10
    page.get_by_text("Undo").click()
    page.click("#check")
    assert score(page) == 120
    page.click("#paste")
    page.fill("#pasted", sheet)
    page.get_by_text("Fill in and check").click()
    assert score(page) == 10
    page.click("#paste")


@pytest.mark.parametrize(("whose", "left"), [("", 110), ("student: another\n", 0)])
def test_a_partial_sheet_keeps_ones_own_other_work_and_is_undone_after_a_check(page, whose, left):
    sheet = whose + "answers: {matches: {trace: {ε: {accepted: no}}}}"
    open_file(page, {"name": "part.yaml", "mimeType": "text/plain", "buffer": sheet.encode()})
    page.wait_for_function(IS_NAMED, arg="part.yaml", polling=20)
    assert score(page) == 0
    assert ("was kept" in page.inner_text("#notes")) == bool(left)
    page.evaluate("document.getElementById('total').replaceChildren()")
    page.click("#check")
    assert score(page) == left
    page.get_by_text("Undo").click()
    page.click("#check")
    assert score(page) == 120


def test_rows_pasted_beside_their_box_replace_no_work(page):
    page.locator("body").evaluate(PASTE, "1: [1, 2]\n2: [3]")
    assert page.input_value("#pasted") == "1: [1, 2]\n2: [3]"
    page.click("#paste")
    assert score(page) == 120


def test_rows_are_removed_and_values_are_told_last(page):
    turn_to(page, "scan")
    part(page, "tokens").get_by_label("Remove row 2").click()
    assert part(page, "tokens").get_by_label("row 2, lexeme").input_value() == ">"
    page.get_by_text("Undo").click()
    turn_to(page, "identifiers")
    part(page, "followpos").locator("input").first.fill("2 3")
    page.click("#check")
    assert score(page) < 120
    hint = part(page, "followpos").locator("[data-verdict=wrong]")
    hint.get_by_text("Which rule?").click()
    assert "{2, 3, 4}" not in hint.inner_text()
    hint.get_by_text("Show the value").click()
    assert "{2, 3, 4}" in hint.inner_text()


def test_a_pasted_table_fills_the_grid_and_latex_is_read_as_by_the_command(page):
    def values(grid):
        boxes = grid.locator("tbody input[type=text]")
        return " ".join(boxes.evaluate_all("(boxes) => boxes.map((box) => box.value)"))

    turn_to(page, "subsets")
    minimal = part(page, "minimal")
    for text, expected in [
        ("State\tb\ta\r\nQ\tP\tQ\r\n→*P\tP\tQ\r\n", "Q Q P P Q P"),
        ("B\tA\nB\tC\nB\tA", "Q B A P B C A B A"),
        ("->W\tX\tW\nX\tX\tY\nY\tX\tZ\n*Z\tX\tW", "W X W X X Y Y X Z Z X W"),
        (
            "| δ | a | b |\n|---|---|---|\n| *S | Q | P |\n| → P | Q | P |\n| Q | Q | R |\n"
            "| R | Q | S |",
            "S Q P P Q P Q Q R R Q S",
        ),
    ]:
        minimal.locator("td > input[type=text]").first.evaluate(PASTE, text)
        assert values(minimal) == expected
    turn_to(page, "identifiers")
    followpos = part(page, "followpos")
    table = "Hoja\tSímbolo\tSiguientes\n4\t#\t$\\emptyset$\n1\tletter\t$\\{2\\} \\cup \\{3,4\\}$"
    followpos.locator("input").last.evaluate(PASTE, table)
    assert followpos.locator("input").last.input_value() == "$\\emptyset$"
    page.click("#check")
    assert score(page) == 120


def test_a_pinned_diagram_stays_in_view_above_the_box_being_typed_in(page):
    turn_to(page, "subsets")
    part(page, "thompson").get_by_role("button", name="Keep the diagram in view").click()
    box = part(page, "closures").get_by_label("state 9, ε-closure")
    box.focus()
    expect(part(page, "thompson").locator(".lit[data-state='9']")).to_be_in_viewport()
    pinned = page.locator(".pinned figure").bounding_box()
    assert box.bounding_box()["y"] > pinned["y"] + pinned["height"]
    page.get_by_text("Put it back").click()


def test_a_students_text_stays_text(page):
    markup = "<img src=x onerror=alert(1)>"
    turn_to(page, "odd-ones")
    part(page, "automaton").get_by_label("state even, 0").fill(markup)
    part(page, "automaton").get_by_label("state odd, name").fill("<i>x</i>")
    part(page, "expression").locator("td > textarea").fill(markup)
    page.click("#check")
    assert score(page) < 120
    expect(part(page, "automaton").locator(".canvas")).to_contain_text("<i>x</i>")
    assert page.locator("main :is(img, i)").count() == 0


def test_definitions_are_typed_on_lines_of_their_own(page):
    turn_to(page, "odd-ones")
    part(page, "expression").locator("td > textarea").fill("")
    page.keyboard.type("definitions:\n  pair: 10*1\nregex: 0*1(pair|0)*")
    page.click("#check")
    assert score(page) == 120


def test_the_browser_refuses_any_request_from_the_page(page):
    refused = """(address) => new Promise((resolve) => {
        document.addEventListener("securitypolicyviolation", (e) => resolve(e.effectiveDirective));
        fetch(address).then(() => resolve("allowed"), () => {});
    })"""
    assert page.evaluate(refused, "data:,x") == "connect-src"


def test_every_exercise_fits_a_phone_and_every_box_has_a_name(page):
    page.set_viewport_size({"width": 390, "height": 760})
    for tab in page.locator("#tabs button").all():
        tab.dispatch_event("click")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, tab.inner_text()
    nameless = "(boxes) => boxes.filter((b) => !b.ariaLabel && !b.labels[0]?.textContent).length"
    assert page.eval_on_selector_all("input, textarea", nameless) == 0


def test_the_small_page_loads_the_pinned_files(browser, runtime, tmp_path):
    files = {file.address: runtime / file.package / file.path for file in FILES}

    def serve(route):
        headers = {"Access-Control-Allow-Origin": "*"}
        route.fulfill(path=files[route.request.url], headers=headers)

    source = EXAMPLES / "tree-method.set.yaml"
    page = visit(browser, tmp_path, source, None, lambda page: page.route(f"{CDN}**", serve))
    wait_until_ready(page)
    open_samples(page, source)
    assert sorted(url for url in page.requests if url.startswith("http")) == sorted(files)
    page.context.close()


@pytest.mark.parametrize("answer", ["abort", "altered"])
def test_without_its_runtime_the_small_page_says_so_and_keeps_the_typing(browser, tmp_path, answer):
    def serve(route):
        if answer == "abort":
            route.abort()
        else:
            route.fulfill(body="alert(1)", headers={"Access-Control-Allow-Origin": "*"})

    page = visit(browser, tmp_path, COURSE, None, lambda page: page.route(f"{CDN}**", serve))
    expect(page.get_by_role("alert")).to_contain_text("could not be downloaded")
    type_rows(page, "followpos", ["1-3"])
    page.reload()
    page.click("#check")
    expect(page.locator("#status")).to_contain_text("could not be downloaded")
    assert part(page, "followpos").locator("input").first.input_value() == "1-3"
    assert page.locator("body[data-ready], [data-score]").count() == 0

    extended = tmp_path / "extended.yaml"
    extended.write_text(COURSE.read_text("utf-8") + "  - {id: more, regex: ab}\n", "utf-8")
    grader.export(extended, "page", tmp_path / "practice.html", force=True)
    page.reload()
    assert part(page, "followpos").locator("input").first.input_value() == "1-3"

    grader.export(EXAMPLES / "tree-method.set.yaml", "page", tmp_path / "practice.html", force=True)
    page.reload()
    assert part(page, "followpos").locator("input").first.input_value() == ""
    page.context.close()


def test_variants_in_spanish_where_storage_is_blocked(browser, runtime, tmp_path):
    source = tmp_path / "variants.yaml"
    source.write_text(VARIANTS)
    blocked = "Object.defineProperty(window, 'localStorage', { get() { throw new Error('no'); } })"
    page = visit(
        browser, tmp_path, source, runtime, lambda p: p.add_init_script(blocked), locale="es"
    )
    type_rows(page, "followpos", ["2,3", "2,3"])
    expect(page.get_by_role("alert")).to_contain_text("no guarda tu trabajo")
    page.fill("#student", "s-three")
    page.keyboard.press("Enter")
    wait_until_ready(page)
    expect(page.locator("#notes")).to_contain_text("s-three")
    for student, regex in [("s-two", "(a|c)*b"), ("s-one", "a(b|c)*")]:
        page.fill("#student", student)
        page.keyboard.press("Enter")
        expect(page.locator("[data-exercise=own] .formula")).to_have_text(regex)
    page.locator("#tabs button").last.click()
    type_rows(page, "followpos", ["2-4", "2-4", "2-4"])
    page.get_by_role("button", name="Comprobar").last.click()
    assert score(page) == graded(source, download(page, tmp_path), tmp_path) == 20
    assert page.errors == []
    page.context.close()


def test_a_pasted_triangle_of_pairs_lands_on_its_pairs(browser, tmp_path):
    states = "{A: {a: B}, B: {a: C}, C: {a: D}, D: {a: D}}"
    given = f"automaton: {{start: A, accepting: [D], states: {states}}}"
    (tmp_path / "set.yaml").write_text(f"exercises: [{{id: q, {given}, ask: [pairs]}}]")
    page = visit(browser, tmp_path, tmp_path / "set.yaml", None)
    boxes = part(page, "pairs").locator(".stairs input")
    for text, expected in [
        ("\tA\tB\tC\nB\t1\nC\t2\t3\nD\t4\t5\t6", "123456"),
        ("B\t6\nC\t5\t4\nD\t3\t2\t1\n\tA\tB\tC", "654321"),
        ("B\tC\tD\nA\t1\t2\t3\nB\t\t4\t5\nC\t\t\t6", "124356"),
    ]:
        boxes.first.evaluate(PASTE, text)
        assert boxes.evaluate_all("(boxes) => boxes.map((box) => box.value).join('')") == expected
    page.context.close()


def test_a_sheet_chosen_before_the_script_has_arrived_is_not_passed_over(browser, tmp_path):
    sheet = "answers: {matches: {trace: {abba: {accepted: yes}}}}"
    choose = """new MutationObserver((_, observer) => {
        const input = document.querySelector("input[type=file]");
        if (!input) return;
        observer.disconnect();
        const chosen = new DataTransfer();
        chosen.items.add(new File([SHEET], "early.yaml"));
        input.files = chosen.files;
    }).observe(document, { subtree: true, childList: true })""".replace("SHEET", json.dumps(sheet))
    page = visit(browser, tmp_path, SYLLABUS, None, lambda page: page.add_init_script(choose))
    # Offline, the small page has no checker: the attempt to open the file is what says so here.
    expect(page.locator("#notes")).to_contain_text("could not be downloaded")
    page.context.close()
