"""An instructor's evening in a real browser, by keyboard, with the server killed midway."""

import shlex
import signal
from pathlib import Path

from grader.cli import main
from tests.classroom.course import marks, table, write
from tests.review.evening import FILES, serving

DROP = """([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
}"""


def drop(page, field, name):
    transfer = page.evaluate_handle(DROP, [name, list(Path(name).read_bytes())])
    page.dispatch_event(f"input[name={field}]", "drop", {"dataTransfer": transfer})


def go(page, key):
    with page.expect_navigation():
        page.keyboard.press(key)
    page.wait_for_selector("body[data-ready]")


def waiting(page):
    return [case.get_attribute("data-case") for case in page.locator("[data-case]").all()]


def test_from_a_dropped_download_to_the_worksheet(browser, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(".", FILES)
    page, errors = browser.new_page(), []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda line: "Security Policy" in line.text and errors.append(line.text))

    with serving(tmp_path) as (server, address):
        page.goto(address)
        drop(page, "set", "week3.yaml")
        drop(page, "sheets", "download.zip")
        drop(page, "gradebook", "worksheet.csv")
        page.get_by_role("button", name="Mark the class").press("Enter")
        page.wait_for_selector("body[data-ready] [data-case]")
        assert waiting(page) == ["101", "102", "103", "104"]

        assert page.inner_text(".lit").strip() == "3: four or so"
        page.keyboard.press("r")
        page.keyboard.type("4")
        page.get_by_label("Student 104").wait_for()
        page.keyboard.press("Tab")
        page.keyboard.press("Space")
        go(page, "Enter")
        assert waiting(page) == ["102", "103"]
        server.kill()
        server.wait()
        page.keyboard.press("u")
        page.wait_for_selector("#notice:has-text('does not answer')")

    with serving(tmp_path) as (server, address):
        page.goto(address)
        page.wait_for_selector("body[data-ready] [name=continue]:focus")
        page.keyboard.press("Enter")
        page.wait_for_selector("body[data-ready] [data-case]")
        assert waiting(page) == ["102", "103"]

        assert "scan.pdf" in page.get_attribute("iframe", "src")
        page.keyboard.type("m==15")
        page.keyboard.press("Enter")
        page.wait_for_selector("#parts .error:not(:empty)")  # 15 of 3, and the form is kept
        page.keyboard.press("Backspace")
        page.keyboard.type(",5")
        go(page, "Enter")

        assert page.inner_text(".differs:visible").strip() == "3: [2, 4]"
        page.keyboard.press("v")
        shown = page.get_attribute("article:visible b", "title")
        assert page.input_value("#skip [name=label]") == shown
        go(page, "1")
        go(page, "u")
        assert waiting(page) == ["103"]
        go(page, "2")
        assert waiting(page) == []

        go(page, "f")
        with page.expect_download() as started:
            page.keyboard.press("1")
        started.value.save_as("filled.csv")
        command = page.inner_text("#command")
        server.send_signal(signal.SIGINT)
        assert "Needing attention: 0" in server.stdout.read()
        assert server.wait() == 0
    page.close()

    assert not errors
    assert [float(row[2]) for row in table("filled.csv")[1:5]] == [10, 8.5, 10, 10]
    reviewed = marks("reports/week3")
    Path("reports/week3/gradebook.csv").unlink()
    assert main(shlex.split(command)[1:]) == 0
    assert marks("reports/week3") == reviewed
    assert table("reports/week3/gradebook.csv") == table("filled.csv")
