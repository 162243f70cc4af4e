"""A small set, sheets for it, and ways to pack them and to read a report."""

import csv
import io
import json
import zipfile
from pathlib import Path

SET = """\
title: Week 3
exercises:
  - {id: one, regex: "(a|b)*a", ask: [followpos], points: 4}
  - {id: two, regex: "ab*", ask: [followpos, dfa], points: 6}
"""
ONE = """\
  one:
    followpos:
      1: [1, 2, 3]
      2: [1, 2, 3]
      3: [4]
      4: []
"""
TWO = """\
  two:
    followpos:
      1: [2, 3]
      2: [2, 3]
      3: []
    dfa:
      start: A
      accepting: [B]
      states:
        A: {set: [1], a: B}
        B: {set: [2, 3], b: B}
"""
SLIP = ONE.replace("3: [4]", "3: [2, 4]")  # one cell of four, so one point
NO_LOOP = ONE.replace("[1, 2, 3]", "[3]")  # the mistake `star-no-loop`
SMUDGE = ONE.replace("3: [4]", "3: four or so")
PDF = b"%PDF-1.7\n1 0 obj\n"


def sheet(student="", *exercises):
    head = f"student: {json.dumps(student)}\n" if student else ""
    return head + "answers:\n" + "".join(exercises or (ONE, TWO))


def write(folder, files):
    for name, content in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def results(out="out"):
    return [json.loads(line) for line in Path(out, "results.jsonl").read_bytes().splitlines()]


def marks(out="out"):
    return [(line["student"], line["status"], line["score"]) for line in results(out)]


def codes(line):
    return [note["code"] for note in line["notes"]]


def table(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def as_csv(rows, **options):
    text = io.StringIO()
    csv.writer(text, **options).writerows(rows)
    return text.getvalue()


def snapshot(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in files_in(folder)}


def files_in(folder):
    return sorted(path for path in Path(folder).rglob("*") if path.is_file())


def class_page(out="out"):
    return Path(out, "index.html").read_text(encoding="utf-8")
