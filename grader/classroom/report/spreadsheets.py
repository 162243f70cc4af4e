"""`grades.csv` and `grades.xlsx`, in which what a student typed is never a formula."""

import csv
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from grader.classroom.report.rows import ResultRow
from grader.render.translation import inert

FIELDS = ("student", "name", "status", "score", "max_score", "late", "file")
# A spreadsheet set to Spanish splits at semicolons, so a cell can also start after one.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])")
_LONGEST_CELL = 32_767


def guarded(text: str) -> str:
    return _FORMULA.sub(r"\1'", inert(text))


def _heading(exercise: str) -> str:
    return f"exercise {exercise}" if exercise in FIELDS else exercise


def _fields(row: ResultRow, max_score: float) -> list[Any]:
    late = "late" if row.late else ""
    return [row.student, row.name, row.status, row.score, max_score, late, row.file]


def write_csv(
    path: Path, rows: Sequence[ResultRow], exercises: Sequence[str], max_score: float
) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow([*FIELDS, *(guarded(_heading(name)) for name in exercises)])
        for row in rows:
            cells = [*_fields(row, max_score), *(row.exercises or [None] * len(exercises))]
            writer.writerow([guarded(c) if isinstance(c, str) else c for c in cells])


def _records(path: Path) -> Iterator[dict[str, Any]]:
    with path.open("rb") as lines:
        yield from map(json.loads, lines)


def write_xlsx(
    path: Path,
    rows: Sequence[ResultRow],
    results: Path,
    outline: dict[str, list[str]],
    max_score: float,
) -> None:
    """A column for each exercise, followed by one for each of its parts.

    `results` has a line of JSON for each row.
    """
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("grades")

    def cell(value: Any) -> Any:
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        text = WriteOnlyCell(sheet, inert(value)[:_LONGEST_CELL])
        text.data_type = "s"
        if _FORMULA.match(value):
            text.quotePrefix = True  # it stays text even when the cell is edited
        return text

    columns = [(name, part) for name, parts in outline.items() for part in ("", *parts)]
    header = [*FIELDS, *(f"{name}.{part}" if part else _heading(name) for name, part in columns)]
    for index, title in enumerate(header, 1):
        width = 28 if title in ("name", "file") else max(11, len(title) + 2)
        sheet.column_dimensions[get_column_letter(index)].width = width
    sheet.freeze_panes = "B2"
    try:
        sheet.append([cell(title) for title in header])
        for row, data in zip(rows, _records(results), strict=True):
            scores = {(each["id"], ""): each["score"] for each in data["exercises"]}
            scores |= {
                (e["id"], p["part"]): p["score"] for e in data["exercises"] for p in e["parts"]
            }
            sheet.append([*map(cell, _fields(row, max_score)), *map(scores.get, columns)])
    finally:
        book.save(path)  # which also closes and removes the library's scratch file
