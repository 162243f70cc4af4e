"""Texts and tables as HTML.

A class has a hundred thousand rows, so they are joined here and not in a template. All that a user
wrote goes through `escape`.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from html import escape
from itertools import product, starmap
from typing import cast

from markupsafe import Markup

from grader.marking.blocks import (
    AUTOMATON,
    DATA,
    STATE,
    TEXT,
    TRUTH,
    VALUE,
    Block,
    Grid,
    Row,
    Steps,
    stair_rows,
)
from grader.marking.findings import Finding
from grader.marking.renaming import OwnWork
from grader.messages import Message, msg, shortened
from grader.render.cells import MARKS, VERDICTS, cell_text
from grader.render.translation import say, translations

MOST_ROWS, MOST_CELLS = 500, 10_000


def text_html(text: object, locale: str) -> Markup:
    return Markup(_text(text, locale))


def _text(text: object, locale: str) -> str:
    if type(text) is str:
        return text if text.isalnum() else escape(text)
    if isinstance(text, Message):
        values = {name: _text(value, locale) for name, value in text.values.items()}
        return _template(text.template, locale).format_map(values)
    if type(text) in (list, tuple):
        return ", ".join([_text(item, locale) for item in cast(list[object], text)])
    return escape(say(text, locale))


@lru_cache(maxsize=2048)
def _template(template: str, locale: str) -> str:
    """A translation as HTML, with its placeholders still in it."""
    split = escape(translations(locale)(template)).split("`")
    return "".join(f"<code>{piece}</code>" if i % 2 else piece for i, piece in enumerate(split))


@lru_cache(maxsize=32)
def mark_html(verdict: str, locale: str) -> Markup:
    """The sign that tells a verdict without colour, and its name for a screen reader."""
    word = escape(say(VERDICTS[verdict], locale))
    return Markup(
        f'<span class="mark {verdict}" role="img" aria-label="{word}">{MARKS[verdict]}</span>'
    )


def steps_html(steps: Steps, locale: str) -> str:
    """A plain string is notation, and any other text is prose."""

    def cell(text: object) -> str:
        style = "" if type(text) is str else ' class="prose"'
        return f"<td{style}>{_text(text, locale)}</td>"

    head = "".join([f'<th scope="col">{_text(text, locale)}</th>' for text in steps.header])
    shown = steps.rows[: _room(len(steps.header))]
    rows = [f"<tr>{''.join(map(cell, row))}</tr>" for row in shown]
    style = 'class="steps"'
    count = len(steps.header)
    regular = count > 2 and all(len(row) == count for row in shown)
    if regular and any(
        len(say(row[-1], locale)) > 32 and type(row[-1]) is not str for row in shown
    ):
        # On a phone, the reason for a row goes under it.
        style = f'class="steps reasons" style="--columns:{count - 1}"'
    return _table(style, "", head, rows, len(steps.rows), locale)


def grid_html(grid: Grid, locale: str, findings: Mapping[str, Finding], answers: bool) -> str:
    """`findings` is by cell. One that names a whole row is shown on the row's heading."""
    shown = grid.rows[: _room(len(grid.columns))]
    if grid.stairs and len(shown) == len(grid.rows):
        return _staircase(grid, grid.stairs, locale, findings, answers)
    labelled = any(row.label for row in shown)
    head = "".join([f'<th scope="col">{_text(c.title, locale)}</th>' for c in grid.columns])
    if grid.shape != VALUE:
        head = (
            f'<th scope="col" colspan="{1 + labelled}">{_text(grid.row_title, locale)}</th>{head}'
        )
    rows = [_row(grid, row, labelled, locale, findings, answers) for row in shown]
    foot = ""
    if grid.shape == AUTOMATON and (start := findings.get("start")):
        cell = _judged(escape(shortened(grid.start or "", 60)), STATE, grid, start, locale, answers)
        rest = len(grid.columns) + labelled - 1
        foot = f'<tr><th scope="row" class="prose">{_text(msg("start"), locale)}</th>{cell}'
        foot += f'<td colspan="{rest}"></td></tr>' if rest > 0 else "</tr>"
    title = _text(grid.title, locale)
    return _table(f'class="grid {grid.shape}"', title, head, rows, len(grid.rows), locale, foot)


def _staircase(
    grid: Grid, stairs: Sequence[str], locale: str, findings: Mapping[str, Finding], answers: bool
) -> str:
    def step(row: Row) -> str:
        text = escape(cell_text(row.cells[0], TEXT, locale))
        finding = findings.get(row.key)
        return (
            _judged(text, TEXT, grid, finding, locale, answers) if finding else f"<td>{text}</td>"
        )

    names = [escape(shortened(name, 60)) for name in stairs]
    head = "<td></td>" + "".join(f'<th scope="col">{name}</th>' for name in names[:-1])
    rows = [
        f'<tr><th scope="row">{name}</th>{"".join(map(step, run))}</tr>'
        for name, run in zip(names[1:], stair_rows(grid), strict=True)
    ]
    return _table('class="grid stairs"', "", head, rows, len(rows), locale)


def drawn_cells(blocks: Iterable[Block]) -> set[str]:
    """The cells that `grid_html` draws."""
    if isinstance(blocks, OwnWork):
        cells = blocks.drawn(drawn_cells, lambda: "\n".join(drawn_cells(blocks.shared.blocks)))
        return set(cells.split("\n"))
    names: set[str] = set()
    for grid in blocks:
        if isinstance(grid, Grid):
            rows = grid.rows[: _room(len(grid.columns))]
            names.update(starmap(grid.cell, product(rows, grid.columns)))
            if rows and grid.shape == AUTOMATON:
                names.add("start")
    return names


def _room(columns: int) -> int:
    return max(1, min(MOST_ROWS, MOST_CELLS // max(1, columns)))


def _table(
    style: str, title: str, head: str, rows: list[str], count: int, locale: str, foot: str = ""
) -> str:
    caption = f"<caption>{title}</caption>" if title else ""
    head = f"<thead><tr>{head}</tr></thead>" if head else ""
    body = f"<tbody>{''.join(rows)}</tbody>"
    foot = f"<tfoot>{foot}</tfoot>" if foot else ""
    html = f'<div class="scroll"><table {style}>{caption}{head}{body}{foot}</table></div>'
    if count > len(rows):
        remark = _text(msg("Rows not shown: {count}.", count=count - len(rows)), locale)
        html += f'<p class="aside">{remark}</p>'
    return html


def _row(
    grid: Grid,
    row: Row,
    labelled: bool,
    locale: str,
    findings: Mapping[str, Finding],
    answers: bool,
) -> str:
    html, shape = ["<tr>"], grid.shape
    if shape != VALUE:
        key, whole = _row_key(row.key), findings.get(row.key)
        if whole and grid.cell(row, grid.columns[0]) == row.key:
            whole = None  # it is the row's one cell
        if shape == AUTOMATON:
            key = f'<span class="start">{"→" if row.key == grid.start else ""}</span>{key}'
            whole = None if row.key == "start" else whole
        if whole:
            mark = mark_html(whole.verdict, locale)
            html.append(f'<th scope="row" class="{whole.verdict}">{key} {mark}</th>')
        else:
            html.append(f'<th scope="row">{key}</th>')
        if labelled:
            html.append(f'<td class="label">{_text(row.label, locale)}</td>')
    for column, value in zip(grid.columns, row.cells, strict=True):
        kind = column.kind
        if findings and (finding := findings.get(grid.cell(row, column))):
            text = escape(cell_text(value, kind, locale, shape))
            html.append(_judged(text, kind, grid, finding, locale, answers))
        elif kind in (DATA, TEXT):
            html.append(_cell.__wrapped__(value, kind, locale, shape))
        else:
            html.append(_cell(tuple(value) if type(value) is list else value, kind, locale, shape))
    return "".join(html) + "</tr>"


@lru_cache(maxsize=1024)
def _row_key(key: str) -> str:
    return escape(shortened(key, 60))


@lru_cache(maxsize=4096, typed=True)
def _cell(value: object, kind: str, locale: str, shape: str) -> str:
    text = escape(cell_text(value, kind, locale, shape))
    return f'<td class="prose">{text}</td>' if kind == TRUTH else f"<td>{text}</td>"


def _judged(text: str, kind: str, grid: Grid, finding: Finding, locale: str, answers: bool) -> str:
    differs = answers and finding.expected != finding.given
    right = cell_text(finding.expected, kind, locale, grid.shape) if differs else ""
    if right:
        label = _text(msg("expected:"), locale)
        right = f'<span class="key"><i>{label}</i> {escape(right)}</span>'
    style = f"{finding.verdict} prose" if kind == TRUTH else finding.verdict
    mark = mark_html(finding.verdict, locale)
    return f'<td class="{style}">{text and text + "&nbsp;"}{mark}{right}</td>'
