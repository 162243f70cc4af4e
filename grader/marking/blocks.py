"""What a part shows: tables (`Grid`), paragraphs and figures.

A part describes these as data, and each renderer can draw any of them.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from grader.marking.cell_kinds import Kind, Unread
from grader.messages import Text
from grader.theory.automata import Nfa
from grader.theory.tree import Tree

# The shapes of a grid, by how it is written on a sheet.
VALUE = "value"  # one row of one cell: `part: value`
MAP = "map"  # one column: `row: value`
TABLE = "table"  # `row: {column: value}`
AUTOMATON = "automaton"  # `start`, `accepting` (the column of that key), and a table of `states`
LIST = "list"  # `- value` with one column, `- [value, value]` with more; rows are "1", "2", …

# The kinds of a column, and the values that its cells hold. None is a cell left empty.
SET = "set"  # a list of numbers or names
TRUTH = "truth"  # a bool
STATE = "state"  # a name, or "" for no move
STATES = "states"  # a list of names: the targets of an NFA
TEXT = "text"  # a string, taken as typed
DATA = "data"  # nested lists and dicts of strings: a tree, a partition, a path


class Column(NamedTuple):
    key: str  # its heading on a sheet
    title: Text
    kind: str


class Row(NamedTuple):
    key: str  # its heading on a sheet
    cells: tuple[Any, ...]  # by column; what could not be read is the string as typed
    label: Text = ""  # said beside the key, such as a node's subexpression


class Grid(NamedTuple):
    """A part's cells: blank, holding the key, or holding what a student wrote."""

    shape: str
    columns: tuple[Column, ...]
    rows: Sequence[Row]
    row_title: Text = ""
    open: bool = False  # the student adds the rows, since their number is part of the answer
    start: str | None = None  # of an automaton
    under: str = ""  # the key that holds this grid, in a part that has several
    title: Text = ""
    example: str = ""  # a line of YAML in this shape that gives nothing away
    # A map with a row for each pair of these names, `A,B`, `A,C`, `B,C`, …, is drawn as a triangle.
    stairs: tuple[str, ...] | None = None

    def cell(self, row: Row, column: Column) -> str:
        """The name that findings use. An automaton's start is the cell `start`."""
        if self.shape == VALUE:
            return column.key
        return (
            row.key if len(self.columns) == 1 and self.shape != TABLE else f"{row.key}.{column.key}"
        )


class Heading(NamedTuple):
    text: Text


Piece = str | tuple[str, str]


class Pieces(NamedTuple):
    """Some pieces of a figure or a grid, by name. Naming a block puts it on the playground's stage.

    A tree has nodes, `n3`, and on them `n3.position`, `n3.nullable`, `n3.firstpos`, `n3.lastpos`
    and those three as `n3.facts`. An automaton has states, `A`, their second rings, `A.accepting`,
    and edges, `("A", "B")`. A grid has rows, by their keys, and cells, `row.column`.
    """

    of: "Grid | TreeFigure | AutomatonFigure"
    names: Sequence[Piece] = ()


class Step(NamedTuple):
    """One press of "Next" in the playground."""

    sentence: Text
    row: int | None = None  # the row of its `Steps` that it writes; several steps may share one
    uses: Sequence[Pieces] = ()  # lit as what the step reads
    adds: Sequence[Pieces] = ()  # lit as its result, and hidden until the first step that adds them
    redraws: "Sequence[tuple[Block, Block]]" = ()  # a block, and what stands for it from now on


class Paragraph(NamedTuple):
    """In the playground it is a step, and may light pieces as a `Step` does."""

    text: Text
    uses: Sequence[Pieces] = ()
    adds: Sequence[Pieces] = ()
    told: Callable[[], Iterable[Step]] | None = None  # steps that follow it, and have no table


class Formula(NamedTuple):
    """Lines of notation, shown as they are."""

    lines: Sequence[str]


class Steps(NamedTuple):
    """A table to be read rather than filled in, such as each value with the rule that gave it."""

    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    told: Callable[[], Iterable[Step]] | None = None  # without it, each row is read out as a step


class TreeFigure(NamedTuple):
    """Node `i` of the tree is the row `n{i + 1}` of the part `nodes`."""

    tree: Tree
    facts: tuple[tuple[bool | None, str, str], ...] = ()  # nullable, firstpos, lastpos; or none
    named: bool = True  # shows n1, n2, …
    numbered: bool = True  # shows the positions
    verdicts: tuple[tuple[int, str], ...] = ()  # node, verdict
    caption: Text = ""


class AutomatonFigure(NamedTuple):
    automaton: Nfa
    epsilon: str = "ε"
    sets: tuple[str, ...] = ()  # what each state stands for; or none
    word: str | None = None  # a counterexample, to be followed on the drawing
    caption: Text = ""
    letters: int = 0  # to leave room for in each state, where that is more than its name has

    @property
    def subtitles(self) -> tuple[str, ...]:
        """What stands under each state's name: its set, and its token in a lexer's DFA."""
        pairs = zip_longest(self.sets, self.automaton.tokens, fillvalue="")
        return tuple(" ".join(filter(None, pair)) for pair in pairs)


Block = Heading | Paragraph | Formula | Steps | Grid | TreeFigure | AutomatonFigure


class Shared(tuple[Block, ...]):
    """Blocks that many sheets show alike. They are known by identity, and drawn once."""

    __hash__ = object.__hash__
    __eq__ = object.__eq__


def stair_rows(grid: Grid) -> list[Sequence[Row]]:
    """The rows of a map of pairs, cut into runs of one, two, three and so on."""
    found: list[Sequence[Row]] = []
    while (start := len(found) * (len(found) + 1) // 2) < len(grid.rows):
        found.append(grid.rows[start : start + len(found) + 1])
    return found


def as_staircase(grid: Grid) -> Grid:
    """A map of pairs as a table, with dashes above its diagonal. Any other grid is unchanged."""
    if grid.stairs is None or not (runs := stair_rows(grid)):
        return grid
    names = grid.stairs or ("\xa0",) * (len(runs) + 1)  # room for the student's own
    rows = []
    for at, run in enumerate(runs, 1):
        cells = [*(row.cells[0] for row in run), *[None] * (at - len(run))]
        rows.append(Row(names[at], (*cells, *[""] * (len(runs) - at))))
    return Grid(TABLE, tuple(Column(name, name, STATE) for name in names[:-1]), rows)


def value_grid(column: Column, value: Any) -> Grid:
    """The grid of an answer that is one value."""
    return Grid(VALUE, (column,), [Row("", (value,))])


def cell_value(kind: Kind, value: Any) -> Any:
    """What marking read from a cell, as a grid holds it."""
    return value.text if isinstance(value, Unread) else None if value is None else kind.data(value)


def set_text(items: Sequence[object]) -> str:
    return "{" + ", ".join(map(str, items)) + "}" if items else "∅"


def grid_data(grid: Grid) -> Any:
    """A grid as the plain data that a sheet holds for it."""
    if grid.shape == VALUE:
        return grid.rows[0].cells[0]
    if grid.shape == MAP:
        return {row.key: row.cells[0] for row in grid.rows}
    if grid.shape == LIST:
        return [row.cells[0] if len(row.cells) == 1 else list(row.cells) for row in grid.rows]
    keys = [column.key for column in grid.columns]
    table = {row.key: dict(zip(keys, row.cells, strict=True)) for row in grid.rows}
    if grid.shape == TABLE:
        return table
    accepting = [name for name, row in table.items() if row.pop("accepting")]
    states = {name: _moves(row) for name, row in table.items()}
    return {
        "start": grid.start,
        "accepting": accepting if table else None,
        "states": states or None,
    }


def _moves(row: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in row.items() if key == "set" or value not in ("", [])}


def answer_data(grids: Sequence[Grid]) -> Any:
    """A part's grids as the plain data that a sheet holds under the part's name."""
    if len(grids) == 1 and not grids[0].under:
        return grid_data(grids[0])
    return {grid.under: grid_data(grid) for grid in grids}
