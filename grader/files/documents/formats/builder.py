"""Collects the text, cells and tables that an adapter meets into the pieces of a document.

A table that holds another table only lays the page out, so what is in its cells is kept instead.
A cell that spans rows is repeated in each of them, and so is a value that spans columns.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import groupby

from grader.files.answers.markup import with_lost_stars
from grader.files.pieces import (
    DocumentDrawing,
    DocumentHeading,
    DocumentLine,
    DocumentPicture,
    DocumentRow,
    DocumentTable,
    Piece,
)
from grader.messages import msg
from grader.theory.limits import refusal

UNREAD = "\ufffc"  # stands in a text for what cannot be read, so that it is not taken for a blank
CELL_LIMIT = 500_000
NESTING_LIMIT = 30
_WIDEST_SPAN = 100


def check_cells(count: int) -> None:
    if count > CELL_LIMIT:
        raise refusal(msg("The document is over the limit of 500,000 cells."))


def span(typed: str | None) -> int:
    """The number of rows or columns that an attribute gives."""
    digits = (typed or "").strip()[:6]
    return max(1, min(int(digits), _WIDEST_SPAN)) if digits.isdecimal() else 1


@dataclass
class _OpenCell:
    pieces: list[Piece] = field(default_factory=list)
    columns: int = 1
    rows: int = 1
    continues: bool = False  # the cell above it


@dataclass
class _OpenTable:
    covered_cells_are_written: bool
    rows: list[tuple[int, list[_OpenCell]]] = field(default_factory=list)
    cell: _OpenCell | None = None


class PieceBuilder:
    def __init__(self, clean: Callable[[str], str] = str.rstrip) -> None:
        self._clean = clean
        self._pieces: list[Piece] = []
        self._tables: list[_OpenTable] = []
        self._runs: list[tuple[str, bool]] = []
        self._line = 0  # of the first run that is not blank
        self._label = ""
        self._cells = 0

    @property
    def depth(self) -> int:
        return len(self._tables)

    @property
    def count(self) -> int:
        return len(self._target())

    def label(self, text: str) -> None:
        """Give the next line its number in a list."""
        self._label = text

    def write(self, text: str, line: int, raised: bool = False, italic: bool = False) -> None:
        is_marked = italic and not raised and text.strip()
        self._runs.append((f"<em>{text}</em>" if is_marked else text, raised))
        if not self._line and text.strip():
            self._line = line

    def end_line(self, blank_at: int = 0, heading: bool = False) -> None:
        """End the line. An empty one is kept only if it is given a place, `blank_at`."""
        runs, line = self._runs, self._line
        if not runs and not blank_at:
            return
        self._runs, self._line = [], 0
        text = ""
        if line:
            groups = groupby(runs, key=lambda run: run[1])
            texts = ((raised, "".join(run[0] for run in group)) for raised, group in groups)
            text = "".join(_power(each) if raised else each for raised, each in texts)
        if "<em>" in text:
            text = re.sub("</?em>", "", with_lost_stars(re.sub(r"</em>( *)<em>", r"\1", text)))
        if line or (blank_at and self._label):
            text = self._clean(self._label + text.lstrip() if self._label else text)
            self._label, line = "", line or blank_at
        if text and heading:
            self._target().append(DocumentHeading(" ".join(text.split()), line))
        elif text or blank_at:
            self._target().append(DocumentLine(text, line or blank_at))

    def add(self, piece: Piece) -> None:
        self.end_line()
        self._target().append(piece)

    def picture(self, line: int) -> None:
        """A picture within a line of text leaves its mark there, since it may be a symbol."""
        if self._line:
            self.write(UNREAD, line)
        self._target().append(DocumentPicture(line))

    def move_caption_up(self, start: int) -> None:
        """Put the only heading among the pieces from `start` on before them."""
        pieces = self._target()
        found = [at for at in range(start, len(pieces)) if type(pieces[at]) is DocumentHeading]
        if len(found) == 1:
            pieces.insert(start, pieces.pop(found[0]))

    def open_table(self, covered_cells_are_written: bool = True) -> None:
        self.end_line()
        if self.depth >= NESTING_LIMIT:
            raise refusal(msg("The document nests its tables or boxes too deeply."))
        self._tables.append(_OpenTable(covered_cells_are_written))

    def open_row(self, line: int) -> None:
        self.close_cell()
        self._tables[-1].rows.append((line, []))

    def open_cell(self, line: int) -> None:
        self.end_line()
        table = self._tables[-1]
        if not table.rows:
            self.open_row(line)
        table.cell = _OpenCell()
        table.rows[-1][1].append(table.cell)

    def merge(self, columns: int = 1, rows: int = 1, continues: bool = False) -> None:
        """Say how far the open cell reaches."""
        if self._tables and (cell := self._tables[-1].cell):
            cell.columns, cell.rows = max(cell.columns, columns), max(cell.rows, rows)
            cell.continues = continues

    def close_cell(self) -> None:
        self.end_line()
        self._tables[-1].cell = None

    def close_table(self, column_is_lines: bool = False) -> None:
        self.end_line()
        table = self._tables.pop()
        cells = [cell for _, row in table.rows for cell in row]
        inside = [piece for cell in cells for piece in cell.pieces]
        is_column = all(len(row) <= 1 for _, row in table.rows)
        is_layout = any(isinstance(piece, DocumentTable | DocumentDrawing) for piece in inside)
        if is_layout or (is_column and (column_is_lines or self._tables or len(cells) <= 1)):
            self._target().extend(inside)
        else:
            pictures = [piece for piece in inside if isinstance(piece, DocumentPicture)]
            self._target().extend([DocumentTable(self._rows(table)), *pictures])

    def finish(self) -> list[Piece]:
        while self._tables:
            self.close_table()
        self.end_line()
        return self._pieces

    def _target(self) -> list[Piece]:
        """What is in a table and in none of its cells, such as a caption, goes before it."""
        cell = next((table.cell for table in reversed(self._tables) if table.cell), None)
        return cell.pieces if cell else self._pieces

    def _rows(self, table: _OpenTable) -> list[DocumentRow]:
        rows: list[DocumentRow] = []
        reach: dict[int, int] = {}  # for a column, the last row that a cell above covers
        for line, cells in table.rows:
            texts: list[str] = []
            above, number = rows[-1].cells if rows else (), len(rows)
            for cell in [*cells, None] if cells else ():
                while not table.covered_cells_are_written and reach.get(len(texts), -1) >= number:
                    texts.append("".join(above[len(texts) : len(texts) + 1]))
                if cell is None:
                    rows.append(DocumentRow(texts, line))
                    break
                column, text = len(texts), _cell_text(cell)
                if not text and (cell.continues or reach.get(column, -1) >= number):
                    text = "".join(above[column : column + 1])
                is_value = number and column and not re.search(r"[^\W\d]{3}", text)
                texts += [text, *[text if is_value else ""] * (cell.columns - 1)]
                if cell.rows > 1:
                    reach |= dict.fromkeys(range(column, len(texts)), number + cell.rows - 1)
                check_cells(self._cells + len(texts))
            self._cells += len(texts)
        return rows


def _cell_text(cell: _OpenCell) -> str:
    texts = (
        piece.text if isinstance(piece, DocumentLine | DocumentHeading) else UNREAD
        for piece in cell.pieces
    )
    return " ".join(" ".join(texts).split())


def _power(raised: str) -> str:
    sign = raised.strip()
    if not sign.strip("*∗+'′ºª"):
        return raised.replace("+", "⁺").replace("∗", "*")
    return raised.replace(sign, f"^{sign}", 1)
