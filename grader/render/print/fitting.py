"""Making words and tables fit the page. Lengths are in points.

Neither typst nor TeX keeps a table inside the margins, so the widths are settled here, for both.
"""

import re
from collections.abc import Sequence
from math import ceil
from typing import Any, NamedTuple

from grader.marking.blocks import DATA, SET, STATE, STATES, TEXT, TRUTH
from grader.render.tables import KEY, LABEL, Spans, TextTable

WIDTH, HEIGHT = 490, 660  # of the text, less the room for a heading
SIZES, PADDING = (9.5, 8.5, 7.5), 5
WRITING_ROW = 21
_RUN = 14  # characters that are never broken
_CODE, _PROSE = 0.55, 0.54  # the width of a character, generously, as a share of the size
_TO_WRITE = {KEY: 44, TRUTH: 52, STATE: 40, STATES: 56, SET: 116, TEXT: 120, DATA: 200}

BreakableSpans = list[tuple[list[str], bool]]  # spans, each cut where a line may end
PageItem = dict[str, Any]  # a thing on the page, as plain data; "is" says which


class _Wish(NamedTuple):
    """A column's width."""

    low: float
    high: float
    need: float


def words(text: Spans, run: int = _RUN) -> BreakableSpans:
    return [(_breakable(piece, run if code else 2 * _RUN), code) for piece, code in text]


def _breakable(text: str, most: int) -> list[str]:
    found = [""]
    for index, run in enumerate(re.split(rf"(\S{{{most + 1},}})", text)):
        # After an operator or a comma where there is one, and else anywhere.
        first, *rest = re.findall(r".{1,8}[,|·*)](?![*+?])|.{1,6}", run) if index % 2 else [run]
        found[-1] += first
        found += rest
    return found


def _natural(text: Spans) -> float:
    return sum(len(piece) * (_CODE if code else _PROSE) for piece, code in text)


def _least(text: Spans) -> float:
    """The width of its longest word."""
    return max(
        (
            len(word) * (_CODE if code else _PROSE)
            for pieces, code in words(text)
            for piece in pieces
            for word in piece.split(" ")
        ),
        default=0,
    )


def fitted(table: TextTable, to_fill: bool, beside: float = 0) -> list[PageItem]:
    """One table, or several with the same row headings when no size of type makes it fit.

    It keeps to the width `beside` a figure where that leaves room enough.
    """
    columns = list(zip(*filter(None, [table.header, *table.rows]), strict=True))
    if not columns:
        return []
    lengths = [[_natural(cell) + 0.6 for cell in column] for column in columns]
    natural, need = list(map(max, lengths)), list(map(sum, lengths))
    least = [
        max(max(map(_least, column)) + 0.6, min(longest / 4, 11))
        for column, longest in zip(columns, natural, strict=True)
    ]
    room = [_TO_WRITE.get(kind, 0) * to_fill for kind in table.kinds]

    def widths(ems: Sequence[float], size: float, share: float) -> list[float]:
        return [max(em * size + 2 * PADDING, w * share) for em, w in zip(ems, room, strict=True)]

    size = next((s for s in SIZES if sum(widths(least, s, 0.6)) <= WIDTH), SIZES[1])
    low, high, width = widths(least, size, 0.6), widths(natural, size, 1), float(WIDTH)
    free = [i for i, kind in enumerate(table.kinds) if to_fill and kind in (TEXT, DATA)]
    for index in free:
        high[index] = max(high[index], WIDTH if len(free) == 1 else 1.4 * _TO_WRITE[TEXT])
    if len(free) != 1 and sum(low) <= beside:
        width = beside
    wishes = list(map(_Wish, low, high, high if to_fill else need))
    return [
        _table(table, band, _shared([wishes[i] for i in band], width), size, to_fill)
        for band in _bands(table.kinds, low)
    ]


def _bands(kinds: Sequence[str], widths: Sequence[float]) -> list[list[int]]:
    heads = [i for i, kind in enumerate(kinds) if kind in (KEY, LABEL)] or [0]
    bands = [list(heads)]
    for index in range(len(heads), len(kinds)):
        if bands[-1] != heads and sum(widths[i] for i in [*bands[-1], index]) > WIDTH:
            bands.append(list(heads))
        bands[-1].append(index)
    return bands


def _shared(wishes: Sequence[_Wish], width: float) -> list[float]:
    """What is left over goes to the columns by their need, and none gets more than it can use."""
    found = [wish.low for wish in wishes]
    left, need = max(0, width - sum(found)), sum(wish.need for wish in wishes)
    for index, wish in sorted(enumerate(wishes), key=lambda w: (w[1].high - w[1].low) / w[1].need):
        extra = min(wish.high - wish.low, left * wish.need / need)
        found[index] += extra
        left, need = left - extra, need - wish.need
    return found


def _table(
    table: TextTable, band: list[int], widths: list[float], size: float, to_fill: bool
) -> PageItem:
    def height(row: Sequence[Spans]) -> float:
        lines = (
            _natural(row[i]) * size / (w - 2 * PADDING) for i, w in zip(band, widths, strict=True)
        )
        most = max(ceil(count * 1.15) if count > 1 else 1 for count in lines)
        return max(most * size * 1.25 + 6, WRITING_ROW * to_fill)

    return {
        "is": "table",
        "title": words(table.title),
        "header": [words(table.header[i]) for i in band] if table.header else [],
        "rows": [[words(row[i]) for i in band] for row in table.rows],
        "widths": [round(width, 1) for width in widths],
        "size": size,
        "ruled": to_fill,
        "tall": any(height(row) > HEIGHT / 3 for row in table.rows),
        "width": sum(widths),
        "height": sum(map(height, filter(None, [table.header, *table.rows]))) + 16,
    }
