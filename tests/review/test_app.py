"""The page's guards, forms and uploads, through Flask's test client."""

import io
import json
import re
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from html import unescape
from pathlib import Path

import pytest
from werkzeug.datastructures import FileStorage, MultiDict

from grader.classroom.loading import open_set
from grader.classroom.options import GradeOptions
from grader.review import session, uploads
from grader.review.app import create_app
from grader.review.session import Review
from grader.review.sitting import Sitting
from tests.classroom.course import as_csv, sheet, write
from tests.review.evening import FILES, HANDED_IN, download

SCRIPT = "<script>alert(1)</script>"
ODD_FILES = [
    (106, "page.html", f"<html><body>{SCRIPT}<p>&lt;script&gt;alert(1)</p></body></html>"),
    (107, "<b>.svg", f"<svg xmlns='http://www.w3.org/2000/svg'>{SCRIPT}</svg>"),
    (108, "page.pdf", sheet().replace("3: [4]", f"3: {SCRIPT}")),
]


@pytest.fixture(autouse=True)
def in_a_course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(".", FILES | {"download.zip": download(HANDED_IN + ODD_FILES)})


def client_of(sitting):
    client = create_app(sitting, "key").test_client()
    client.sitting, client.review = sitting, sitting.review
    return client


@pytest.fixture
def client():
    options = GradeOptions(("download.zip",), "en", gradebook="worksheet.csv")
    return client_of(Sitting(options, review=Review(open_set("week3.yaml"), options)))


def row_of(client, student):
    return next(row for row in client.review.rows if row.student == student)


def about(client, student):
    return {"student": student, "file": row_of(client, student).file}


def decide(client, student, **form):
    return client.post("/key/decide", query_string=about(client, student), data=form)


def test_every_route_needs_the_key(client):
    for rule in client.application.url_map.iter_rules():
        path = re.sub("<.*>", "review.js", rule.rule)
        for prefix in ("", "/", "/ke", "/keys", "/kéy"):
            assert client.get(prefix + path).status_code == 403
            assert client.post(prefix + path).status_code == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.invalid"},
        {"Host": "localhost.example.invalid"},
        {"Origin": "http://example.invalid"},
        {"Origin": "http://localhost:81"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused(headers):
    client = client_of(Sitting(GradeOptions((), "")))
    assert client.get("/key/", headers=headers).status_code == 403
    assert client.get("/key/", headers={"Origin": "http://localhost"}).status_code == 200


def test_every_page_opens_and_a_students_markup_stays_text(client):
    links = re.findall(r'href="(/key/sheet[^"]*)"', client.get("/key/students").text)
    assert len(links) == len(client.review.rows)
    for link in [*links, "/key/students", "/key/prices", "/key/decisions", "/key/finish"]:
        response = client.get(unescape(link))
        assert response.status_code == 200, link
        assert "<script>" not in response.text and "<b>.svg" not in response.text
        assert "script-src 'self';" in response.headers["Content-Security-Policy"]
        assert response.headers["Referrer-Policy"] == "same-origin"


def test_only_the_runs_files_are_served_and_none_as_a_page(client):
    def fetch(label):
        return client.get("/key/file", query_string={"label": label})

    for student, _, content in ODD_FILES:
        response = fetch(row_of(client, str(student)).labels[0])
        assert response.text == content and "html" not in response.mimetype
        assert response.headers["Content-Disposition"].startswith("attachment")
        assert response.headers["Content-Security-Policy"].startswith("sandbox;")
        assert response.headers["X-Content-Type-Options"] == "nosniff"
    assert fetch(row_of(client, "102").labels[0]).mimetype == "application/pdf"
    assert fetch("week3.yaml").status_code == fetch("../week3.yaml").status_code == 404
    assert client.get("/key/download/results.jsonl").status_code == 404
    assert client.get("/key/static/../app.py").status_code == 404


def test_each_form_decides_and_any_decision_can_be_undone(client):
    part = json.dumps(["one", "followpos", ""])
    decide(client, "101", action="part", part=part, score="2,5", reason="Half.", alike="on")
    assert row_of(client, "101").score == row_of(client, "104").score == 8.5
    table = "1: [1, 2, 3]\r\n2: [1, 2, 3]\r\n3: [4]\r\n4: []"
    appeal = decide(client, "105", action="retype", part=part, answer=table)
    assert row_of(client, "105").score == 10 and "student=105" in appeal.json["next"]
    decide(client, "106", action="skip", label=row_of(client, "106").labels[0])
    label = row_of(client, "108").labels[0]
    assert decide(client, "108", action="whose", label=label, owner="160").status_code == 400
    decide(client, "108", action="whose", label=label, owner="student 106")
    decide(client, "106", action="accept")
    assert (row_of(client, "106").file, row_of(client, "106").status) == (label, "graded")
    decide(client, "102", action="score", score="7", reason="By hand.")
    assert row_of(client, "102").score == 7

    oldest = re.findall(r'name="decision" value="(\w+)"', client.get("/key/decisions").text)[-1]
    client.post("/key/undo", data={"decision": oldest})
    assert (row_of(client, "101").status, row_of(client, "104").status) == ("attention", "graded")


def test_a_part_of_a_pdf_that_has_no_score_yet_is_not_offered_as_zero(client):
    decide(client, "102", action="parts", reason="By hand.", **{"score:one:followpos": "3"})
    page = client.get("/key/sheet", query_string=about(client, "102")).text
    assert re.findall(r'name="score:[^>]* value="([^"]*)"', page) == ["3", "", ""]


def test_a_refused_form_saves_nothing(client):
    for score, reason in [("nan", "Why."), ("11", "Why."), ("5", " ")]:
        response = decide(client, "101", action="score", score=score, reason=reason)
        assert response.status_code == 400 and response.json["error"]
    assert not Path("reports/week3/decisions.yaml").exists()


def test_a_price_is_previewed_before_it_is_saved(client):
    price = {"mistake": "star-no-loop", "price": "0"}
    before = row_of(client, "105").score
    preview = client.get("/key/prices", query_string=price).text
    assert row_of(client, "105").score == before and not client.review.decisions
    client.post("/key/prices", data=price)
    assert f"{before} → <b>{row_of(client, '105').score}</b>" in preview


def upload(name, content):
    return io.BytesIO(content.encode()), name


def test_uploads_stay_in_the_report_folder_and_pages_come_back_as_a_zip():
    client = client_of(Sitting(GradeOptions((), "es"), "week3.yaml"))
    sheets = [upload("../../año.yaml", sheet("s001")), upload("s002.yaml", sheet("s002"))]
    client.post("/key/start", data={"ready": "week3.yaml", "sheets": sheets})
    while client.sitting.progress:
        time.sleep(0.01)
    assert Path("reports/week3/inputs/sheets/año.yaml").exists()
    assert "--locale es" in client.get("/key/finish").text
    pages = zipfile.ZipFile(io.BytesIO(client.get("/key/download/students.zip").data))
    assert pages.namelist() == ["s001.html", "s002.html"]


def test_an_upload_at_fault_is_named_and_nothing_is_kept(monkeypatch):
    monkeypatch.setattr("grader.review.uploads.DOCUMENT_LIMIT", 1000)
    client = client_of(Sitting(GradeOptions((), "")))
    for fault, form in {
        "big.pdf: The file is larger": {"sheets": upload("big.pdf", "x" * 1001)},
        "a.yaml: Two of": {"sheets": [upload("a.yaml", "1"), upload("a.yaml", "2")]},
        "bad.yaml": {"sheets": upload("a.yaml", "1"), "set": upload("bad.yaml", "exercises: 3")},
        "Add the download": {},
    }.items():
        response = client.post("/key/start", data={"ready": "tree-method.yaml", **form})
        assert response.json["error"].startswith(fault)
    assert not Path("reports").exists()


def test_a_canvas_gradebook_offers_its_assignments():
    rows = [["Student", "ID", "Section", "Week 3 (77)", "Week 4 (78)"], ["One", "501", "A", "", ""]]
    client = client_of(Sitting(GradeOptions((), "")))
    response = client.post("/key/columns", data={"gradebook": upload("g.csv", as_csv(rows))})
    assert response.json["columns"] == ["Week 3 (77)", "Week 4 (78)"]


def test_a_run_that_adds_to_a_report_is_continued_as_one():
    late = MultiDict({"sheets": FileStorage(io.BytesIO(sheet("s9").encode()), "late.yaml")})
    started = uploads.receive(late, "week3.yaml", GradeOptions((), "en", add=True))
    assert list(uploads.earlier_runs(GradeOptions((), "en"))) == [started]


def test_sheets_that_are_opened_together_are_drawn_one_at_a_time(client, monkeypatch):
    events = []

    def draw(*_, **__):
        events.append("begin")
        time.sleep(0.05)
        events.append("end")
        return ""

    def visit(query):
        return client.application.test_client().get("/key/sheet", query_string=query).status_code

    monkeypatch.setattr(session, "student_page", draw)
    marked = next(row for row in client.review.rows if row.score)
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(visit, [about(client, marked.student)] * 3)) == [200] * 3
    assert events == ["begin", "end"] * 3
