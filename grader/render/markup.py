"""Texts and tables as HTML.

A class has a hundred thousand rows, so they are joined here and not in a template. All that a user
wrote goes through `escape`.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from html import escape

from markupsafe import Markup

from grader.marking.findings import Finding
from grader.messages import msg
from grader.parts.base.blocks import AUTOMATON, STATE, TRUTH, VALUE, Grid, Row, Steps
from grader.render.cells import MARKS, VERDICTS, cell_text, cut
from grader.render.words import pieces, say

MOST_ROWS, MOST_CELLS = 500, 10_000


def text_html(text: object, locale: str) -> Markup:
    return Markup(_text(text, locale))


def _text(text: object, locale: str) -> str:
    if type(text) is str:
        return escape(text)
    html = [f"<code>{escape(p)}</code>" if code else escape(p) for p, code in pieces(text, locale)]
    return "".join(html).replace("</code><code>", "")


@lru_cache(maxsize=32)
def mark_html(verdict: str, locale: str) -> Markup:
    """The sign that tells a verdict without colour, and its name for a screen reader."""
    word = escape(say(VERDICTS[verdict], locale))
    return Markup(
        f'<span class="mark {verdict}" role="img" aria-label="{word}">{MARKS[verdict]}</span>'
    )


def steps_html(steps: Steps, locale: str) -> str:
    def cell(text: object) -> str:
        return (
            f"<td>{escape(text)}</td>"
            if type(text) is str
            else f'<td class="prose">{_text(text, locale)}</td>'
        )

    head = "".join([f'<th scope="col">{_text(text, locale)}</th>' for text in steps.header])
    shown = steps.rows[: _room(len(steps.header))]
    rows = [f"<tr>{''.join(map(cell, row))}</tr>" for row in shown]
    return _table("steps", "", head, rows, len(steps.rows), locale)


def grid_html(grid: Grid, locale: str, findings: Mapping[str, Finding], answers: bool) -> str:
    """`findings` is by cell. One that names a whole row is shown on the row's heading."""
    shown = grid.rows[: _room(len(grid.columns))]
    labelled = any(row.label for row in shown)
    head = "".join([f'<th scope="col">{_text(c.title, locale)}</th>' for c in grid.columns])
    if grid.shape != VALUE:
        head = (
            f'<th scope="col" colspan="{1 + labelled}">{_text(grid.row_title, locale)}</th>{head}'
        )
    rows = [_row(grid, row, labelled, locale, findings, answers) for row in shown]
    foot = ""
    if grid.shape == AUTOMATON and (start := findings.get("start")):
        cell = _judged(escape(cut(grid.start or "", 60)), STATE, grid, start, locale, answers)
        rest = len(grid.columns) + labelled - 1
        foot = f'<tr><th scope="row" class="prose">{_text(msg("start"), locale)}</th>{cell}'
        foot += f'<td colspan="{rest}"></td>' * (rest > 0) + "</tr>"
    title = _text(grid.title, locale)
    return _table(f"grid {grid.shape}", title, head, rows, len(grid.rows), locale, foot)


def _room(columns: int) -> int:
    return max(1, min(MOST_ROWS, MOST_CELLS // max(1, columns)))


def _table(
    kind: str, title: str, head: str, rows: list[str], count: int, locale: str, foot: str = ""
) -> str:
    html = (
        f'<div class="scroll"><table class="{kind}">{title and f"<caption>{title}</caption>"}'
        f"{head and f'<thead><tr>{head}</tr></thead>'}<tbody>{''.join(rows)}</tbody>"
        f"{foot and f'<tfoot>{foot}</tfoot>'}</table></div>"
    )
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
    html = ["<tr>"]
    if grid.shape != VALUE:
        key = escape(cut(row.key, 60))
        whole = findings.get(row.key) if grid.cell(row, grid.columns[0]) != row.key else None
        if grid.shape == AUTOMATON:
            key = f'<span class="start">{"→" * (row.key == grid.start)}</span>{key}'
            whole = None if row.key == "start" else whole
        if whole:
            mark = mark_html(whole.verdict, locale)
            html.append(f'<th scope="row" class="{whole.verdict}">{key} {mark}</th>')
        else:
            html.append(f'<th scope="row">{key}</th>')
        if labelled:
            html.append(f'<td class="label">{_text(row.label, locale)}</td>')
    for column, value in zip(grid.columns, row.cells, strict=True):
        text = escape(cell_text(value, column.kind, locale, grid.shape))
        if findings and (finding := findings.get(grid.cell(row, column))):
            html.append(_judged(text, column.kind, grid, finding, locale, answers))
        else:
            html.append(
                f'<td class="prose">{text}</td>' if column.kind == TRUTH else f"<td>{text}</td>"
            )
    return "".join(html) + "</tr>"


def _judged(text: str, kind: str, grid: Grid, finding: Finding, locale: str, answers: bool) -> str:
    right = cell_text(finding.expected, kind, locale, grid.shape) if answers else ""
    if right:
        right = f'<span class="key">{_text(msg("key:"), locale)} {escape(right)}</span>'
    style = finding.verdict + " prose" * (kind == TRUTH)
    return f'<td class="{style}">{text}&nbsp;{mark_html(finding.verdict, locale)}{right}</td>'
