"""What a form holds, in order and in one language, before a format draws it.

The headings are those that the reader of documents looks for. Whatever is shown and not asked is
under the heading "Given", which that reader skips.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from grader.files.writing import flow
from grader.marking import registry
from grader.marking.assignment import Assignment
from grader.marking.automaton_grids import automaton_grid
from grader.marking.blocks import (
    AUTOMATON,
    DATA,
    LIST,
    TEXT,
    VALUE,
    AutomatonFigure,
    Block,
    Formula,
    Grid,
    Heading,
    Paragraph,
    Steps,
    TreeFigure,
    as_staircase,
    set_text,
)
from grader.marking.problem import Problem
from grader.marking.results import rounded
from grader.marking.statement import shown, statement
from grader.messages import Text, joined, msg
from grader.render.cells import cell_text
from grader.render.diagrams import Figure, refusal
from grader.render.forms import FixedForm, forms
from grader.render.plain import blocks_text
from grader.render.tables import Spans, spans, tabulated
from grader.render.translation import bare, inert

TITLE, EXERCISE, PART, GRID = range(4)  # the levels of headings

_HOW = msg(
    "Type your id and your answers on this form, and keep its headings. Add rows where you need "
    "more, and leave empty those that you do not need."
)
_ACCEPTING = msg("Name the start state above the table, and write yes for each state that accepts.")


class FormHeading(NamedTuple):
    text: str
    level: int


class FormProse(NamedTuple):
    spans: Spans


class FormField(NamedTuple):
    label: str  # with its colon
    value: str


class FormNotation(NamedTuple):
    lines: Sequence[str]


class FormTable(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    shares: Sequence[int]  # of the width, by column

    def widths(self, share: float, most: float) -> list[float]:
        scale = min(share, most / sum(self.shares))
        return [each * scale for each in self.shares]


class FormFigure(NamedTuple):
    """A drawing. What follows it says the same, so a format may leave it out."""

    figure: Figure


FormItem = FormHeading | FormProse | FormField | FormNotation | FormTable | FormFigure


def outline(assignment: Assignment, student: str, locale: str, filled: bool) -> list[FormItem]:
    items: list[FormItem] = [
        _heading(assignment.set.title or msg("Exercises"), TITLE, locale),
        FormField(bare(msg("Student:"), locale), inert(student)),
        FormProse(spans(_HOW, locale)),
    ]
    for problem in assignment.problems(student):
        items += _exercise(problem, locale, filled)
    return items


def _heading(text: Text, level: int, locale: str) -> FormHeading:
    return FormHeading(inert(" ".join(bare(text, locale).split())), level)


def _exercise(problem: Problem, locale: str, filled: bool) -> Iterator[FormItem]:
    name = bare(msg("Exercise {id}", id=problem.id), locale)
    title = bare(problem.exercise.title, locale)
    points = bare(msg("{points} pt", points=rounded(problem.exercise.points)), locale)
    yield _heading(f"{name}{': ' * bool(title)}{title} ({points})", EXERCISE, locale)
    extra, given = shown(problem), statement(problem)
    for name, grids in forms(problem).items():
        part = registry.part(name)
        if given := [*given, *extra[name]]:
            yield _heading(msg("Given"), PART, locale)
            yield from _given(given, locale)
            given = []
        yield _heading(part.title, PART, locale)
        told = joined(part.task(problem, "document"), *(_hint(each.blank) for each in grids))
        yield FormProse(spans(told, locale))
        for each in grids:
            yield from _asked(each, locale, filled)


def _title(grid: Grid) -> Text:
    return grid.title or grid.columns[0].title


def _hint(grid: Grid) -> Text:
    if grid.shape == AUTOMATON:
        return _ACCEPTING
    if grid.example and any(column.kind == DATA for column in grid.columns):
        return msg("Its form is `{example}`.", example=grid.example.removeprefix("- "))
    return ""


def _given(blocks: Sequence[Block], locale: str) -> Iterator[FormItem]:
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        if isinstance(block, Heading | Paragraph):
            yield FormProse(spans(block.text, locale))
        elif isinstance(block, Formula):
            yield FormNotation([inert(line) for line in block.lines])
        elif isinstance(block, Grid | Steps):
            yield from _shown_table(block, locale)
        elif isinstance(block, TreeFigure):
            yield FormNotation(blocks_text([block], locale, 84))
        else:
            yield from _automaton(block, isinstance(following, Grid), locale)


def _automaton(figure: AutomatonFigure, has_table: bool, locale: str) -> Iterator[FormItem]:
    if figure.caption:
        yield FormProse(spans(figure.caption, locale))
    if not refusal(figure):
        yield FormFigure(figure)
    if not has_table:
        nfa = figure.automaton
        grid = automaton_grid(nfa, epsilon=None if nfa.deterministic else figure.epsilon)
        yield from _shown_table(grid, locale)


def _shown_table(block: Grid | Steps, locale: str) -> Iterator[FormItem]:
    table = tabulated(block, locale)
    if table.title:
        yield FormProse(table.title)
    header, *rows = (
        [" ".join("".join(text for text, _ in cell).split()) for cell in row]
        for row in [table.header or [[]] * len(table.kinds), *table.rows]
    )
    longest = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    yield FormTable(header, rows, [min(8, 2 + letters // 8) for letters in longest])


def _asked(form: FixedForm, locale: str, filled: bool) -> Iterator[FormItem]:
    grid = form.key if filled else form.blank
    if grid.stairs:
        grid = as_staircase(grid)
        form = form._replace(rows=len(grid.rows))
    if grid.under:
        yield _heading(_title(grid), GRID, locale)
    if grid.shape == AUTOMATON:
        yield FormField(bare(msg("Start:"), locale), inert(grid.start or ""))
    heads = [] if grid.shape == VALUE else [grid.row_title]
    if any(bare(row.label, locale) for row in form.blank.rows):
        heads.append(msg("expression") if len(grid.columns) > 1 else msg("symbol"))
    header = [bare(text, locale) for text in (*heads, *(column.title for column in grid.columns))]
    rows = [
        [row.key, bare(row.label, locale)][: len(heads)]
        + [
            _cell(value, column.kind, locale, grid.shape)
            for value, column in zip(row.cells, grid.columns, strict=True)
        ]
        for row in grid.rows
    ]
    for number in range(len(rows) + 1, max(form.rows, 1) + 1):
        rows.append([str(number) if grid.shape == LIST else "", *[""] * (len(header) - 1)])
    wide = max(4, 12 // len(grid.columns))
    shares = [2, 4][: len(heads)]
    shares += [wide if c.kind in (TEXT, DATA) or not heads else 3 for c in grid.columns]
    if not filled and (unnamed := form.unnamed_columns):
        for row in (header, *rows):
            row[-1:-1] = [""] * unnamed
        shares[-1:-1] = [3] * unnamed
    yield FormTable(list(map(inert, header)), [list(map(inert, row)) for row in rows], shares)


def _cell(value: Any, kind: str, locale: str, shape: str) -> str:
    """A value in full, as it would be typed."""
    if kind == DATA and value is not None:
        return flow(value)
    if isinstance(value, list | tuple) and (value or kind == TEXT):
        return set_text(value)
    return value if value and isinstance(value, str) else cell_text(value, kind, locale, shape)
