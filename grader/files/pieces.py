"""What every document is read into: headings, lines and tables of plain text, in order."""

from collections.abc import Sequence
from typing import NamedTuple

from grader.messages import msg
from grader.theory.limits import refusal


class DocumentHeading(NamedTuple):
    """A text that the format itself marks as a heading, or as the caption of a table."""

    text: str
    line: int


class DocumentLine(NamedTuple):
    """One line of prose or of working. Its spaces and tabs are kept, since they may be columns."""

    text: str
    line: int


class DocumentRow(NamedTuple):
    cells: Sequence[str]  # a merged heading has its text in its first column only
    line: int


class DocumentTable(NamedTuple):
    rows: Sequence[DocumentRow]  # never empty; the header, if there is one, is the first

    @property
    def line(self) -> int:
        return self.rows[0].line


class DocumentDrawing(NamedTuple):
    """The source of an automaton in dot or TikZ."""

    text: str
    line: int


class DocumentPicture(NamedTuple):
    """An image, or anything else that may hold an answer and cannot be read."""

    line: int


Piece = DocumentHeading | DocumentLine | DocumentTable | DocumentDrawing | DocumentPicture


def check_pieces(count: int) -> None:
    if count > 2000:
        raise refusal(msg("The document is over the limit of 2,000 tables and sections."))
