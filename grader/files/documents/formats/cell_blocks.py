"""Cuts the cells of a worksheet into tables, headings and lines, at its empty rows and columns."""

import re
from collections.abc import Callable
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from grader.files.documents.broken_tables import MOST_ROWS, joined
from grader.files.documents.formats.builder import check_cells
from grader.files.pieces import (
    DocumentHeading,
    DocumentLine,
    DocumentRow,
    DocumentTable,
    Piece,
    check_pieces,
)

_STATES_A_VALUE = re.compile(r"[:=]")
_ROW, _COLUMN = attrgetter("row"), attrgetter("column")


class WorksheetCell(NamedTuple):
    """A cell that has a text or a border."""

    row: int
    column: int
    text: str
    is_boxed: bool = False
    is_bold: bool = False


def block_pieces(cells: list[WorksheetCell], place: Callable[[int], int]) -> list[Piece]:
    """`place` is called for the rows in reading order."""
    pieces: list[Piece] = []
    area = 0
    for block in _blocks(cells):
        rows = _by_row(block)
        columns = sorted({cell.column for cell in block})
        area += len(rows) * len(columns)
        check_cells(area)
        start = _table_start(rows)
        if start == len(rows) - 1 and not rows[start][0].is_boxed:
            start += 1  # one row is no table
        for at, row in enumerate(rows[:start]):
            text, line = "\t".join(cell.text for cell in row), place(row[0].row)
            is_title = at == start - 1 < len(rows) - 1 and not _STATES_A_VALUE.search(text)
            if len(row) == 1 and (is_title or (row[0].is_bold and not text.endswith(":"))):
                pieces.append(DocumentHeading(" ".join(text.split()), line))
            else:
                pieces += [DocumentLine(each, line) for each in text.split("\n")]
        if any(cell.text for row in rows[start:] for cell in row):
            pieces.append(DocumentTable(_table(rows[start:], place)))
    return pieces


def _blocks(cells: list[WorksheetCell]) -> list[list[WorksheetCell]]:
    """Cut at the empty rows, the empty columns, and each again; but not inside one table."""
    found: list[list[WorksheetCell]] = []
    bands = _bands(cells, _ROW)
    check_pieces(len(bands))
    for band in bands:
        if found and _goes_on(_by_row(found[-1]), _by_row(band)):
            found[-1] += band
            continue
        for strip in _bands(band, _COLUMN):
            found += [block for rows in _bands(strip, _ROW) for block in _bands(rows, _COLUMN)]
    return found


def _bands(
    cells: list[WorksheetCell], axis: Callable[[WorksheetCell], int]
) -> list[list[WorksheetCell]]:
    bands: list[list[WorksheetCell]] = []
    for cell in sorted(cells, key=axis):
        if not bands or axis(cell) > axis(bands[-1][-1]) + 1:
            bands.append([])
        bands[-1].append(cell)
    return bands


def _goes_on(above: list[list[WorksheetCell]], below: list[list[WorksheetCell]]) -> bool:
    above = above[_table_start(above) :]
    columns = {cell.column for row in above for cell in row}
    if not above or max(len(above), len(below)) > MOST_ROWS:
        return False
    if any(not min(columns) - 1 <= cell.column <= max(columns) for row in below for cell in row):
        return False
    rows = _table([*above, *below], int)
    return joined(rows[: len(above)], rows[len(above) :]) == rows  # and no header comes again


def _by_row(block: list[WorksheetCell]) -> list[list[WorksheetCell]]:
    return [list(row) for _, row in groupby(sorted(block), key=_ROW)]


def _table_start(rows: list[list[WorksheetCell]]) -> int:
    return next((at for at, row in enumerate(rows) if not _is_prose(row)), len(rows))


def _is_prose(row: list[WorksheetCell]) -> bool:
    """A lone cell, or a label and its value."""
    is_label = len(row) == 2 and row[0].text.endswith(":")
    return is_label or (len(row) == 1 and not row[0].is_boxed)


def _table(rows: list[list[WorksheetCell]], place: Callable[[int], int]) -> list[DocumentRow]:
    columns = sorted({cell.column for row in rows for cell in row})
    table = []
    for row in rows:
        texts = {cell.column: " ".join(cell.text.split()) for cell in row}
        table.append(DocumentRow([texts.get(at, "") for at in columns], place(row[0].row)))
    return table
