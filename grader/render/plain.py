"""Any block as lines of plain text, for a terminal or for the comments of a sheet."""

import re
import textwrap
from collections.abc import Iterable, Sequence

from grader.marking.blocks import (
    AUTOMATON,
    LIST,
    VALUE,
    AutomatonFigure,
    Block,
    Formula,
    Grid,
    Heading,
    Paragraph,
    Steps,
    TreeFigure,
    set_text,
)
from grader.messages import msg
from grader.render.cells import NO_MOVE, cell_text
from grader.render.layout import place, sign
from grader.render.translation import bare, inert, say

WIDTH = 92
MOST_ROWS = 2_000
MOST_NODES = 400


def wrapped(text: str, width: int = WIDTH) -> list[str]:
    """Lines that hold no control character. A long word or a short piece of code is not broken."""
    lines = []
    for paragraph in text.strip("\n").splitlines():
        glued = re.sub("`[^`]*`", _glued, inert(paragraph.expandtabs()))
        lines += textwrap.wrap(glued, width, break_long_words=False, break_on_hyphens=False) or [""]
    return [line.replace("\0", " ") for line in lines]


def _glued(code: re.Match[str]) -> str:
    return code[0].replace(" ", "\0") if len(code[0]) <= 40 else code[0]


def blocks_text(blocks: Iterable[Block], locale: str, width: int = WIDTH) -> list[str]:
    """With an empty line between blocks."""
    lines: list[str] = []
    for block in _without_repeats(blocks):
        lines += ["", *_block(block, locale, width)]
    return lines[1:]


def _without_repeats(blocks: Iterable[Block]) -> list[Block]:
    """In text an automaton's drawing is a table too, so of the two the one that says more stays."""
    kept: list[Block] = []
    for block in blocks:
        pair = (kept[-1], block) if kept else ()
        grid = next((b for b in pair if isinstance(b, Grid) and b.shape == AUTOMATON), None)
        figure = next((b for b in pair if isinstance(b, AutomatonFigure)), None)
        if grid and figure and tuple(row.key for row in grid.rows) == figure.automaton.names:
            has_sets = any(column.key == "set" for column in grid.columns)
            kept[-1] = grid if has_sets or grid.title else figure
        else:
            kept.append(block)
    return kept


def _block(block: Block, locale: str, width: int) -> list[str]:
    if isinstance(block, Heading | Paragraph):
        return wrapped(say(block.text, locale), width)
    if isinstance(block, Formula):
        return ["  " + inert(line) for line in block.lines]
    if isinstance(block, Steps):
        rows = [[bare(text, locale) for text in row] for row in block.rows[:MOST_ROWS]]
        header = [bare(text, locale) for text in block.header]
        return table(header, rows, width) + _rest(len(block.rows), locale)
    if isinstance(block, Grid):
        return wrapped(say(block.title, locale), width) + _grid(block, locale, width)
    drawn = _tree(block, locale, width) if isinstance(block, TreeFigure) else _moves(block, locale)
    return wrapped(say(block.caption, locale), width) + drawn


def table(header: Sequence[str], rows: Sequence[Sequence[str]], width: int = WIDTH) -> list[str]:
    """Aligned columns. The last one wraps, since that is where a sentence goes."""
    cells = [[inert(cell) for cell in row] for row in ([header, *rows] if any(header) else rows)]
    count = max(map(len, cells), default=0)
    cells = [row + [""] * (count - len(row)) for row in cells]
    sizes = [min(width, max(map(len, column))) for column in zip(*cells, strict=True)]
    if not sizes:
        return []
    indent = 2 + sum(sizes[:-1]) + 2 * (count - 1)
    sizes[-1] = min(sizes[-1], max(36, width - indent))
    if any(header):
        cells.insert(1, ["─" * size for size in sizes])
    lines = []
    for *first, last in cells:
        head, *more = wrapped(last, sizes[-1]) if len(last) > sizes[-1] else [last]
        lines.append("  ".join(["", *map(str.ljust, first, sizes), head]).rstrip())
        lines += [" " * indent + line for line in more]
    return lines


def _rest(rows: int, locale: str) -> list[str]:
    remark = msg("Rows not shown: {count}.", count=rows - MOST_ROWS)
    return [say(remark, locale)] if rows > MOST_ROWS else []


def _grid(grid: Grid, locale: str, width: int) -> list[str]:
    header = [bare(column.title, locale) for column in grid.columns]
    shown = grid.rows[:MOST_ROWS]
    rows = [
        [
            cell_text(v, c.kind, locale, grid.shape)
            for v, c in zip(row.cells, grid.columns, strict=True)
        ]
        for row in shown
    ]
    if grid.shape == VALUE:
        return ["  " + inert(cell) for row in rows for cell in row]
    labelled = any(row.label for row in shown)
    for row, cells in zip(shown, rows, strict=True):
        key = f"{row.key}." if grid.shape == LIST else row.key
        if grid.shape == AUTOMATON:
            key = ("→ " if row.key == grid.start else "  ") + key
        cells[:0] = [key, bare(row.label, locale)] if labelled else [key]
    corner = bare(grid.row_title, locale)
    header[:0] = [corner, ""] if labelled else [corner]
    return table(header, rows, width) + _rest(len(grid.rows), locale)


def _moves(figure: AutomatonFigure, locale: str) -> list[str]:
    nfa, single = figure.automaton, figure.automaton.deterministic
    silent = any(nfa.epsilon)

    def targets(states: int) -> str:
        names = nfa.named(states)
        return NO_MOVE if not names else names[0] if single else set_text(names)

    rows = []
    for state in range(min(nfa.size, MOST_ROWS)):
        signs = ("→" if state == nfa.start else " ") + ("*" if nfa.accepting >> state & 1 else " ")
        moves = nfa.row(state) if silent else nfa.moves[state]
        name = f"{signs} {nfa.names[state]}"
        rows.append([name, *figure.subtitles[state : state + 1], *map(targets, moves)])
    header = ["", ""] if figure.subtitles else [""]
    header += [symbol.label for symbol in nfa.alphabet]
    if silent:
        header.append(figure.epsilon)
    legend = say(msg("→ marks the start state and * the accepting ones."), locale)
    return [*table(header, rows), *_rest(nfa.size, locale), "  " + legend]


def _tree(figure: TreeFigure, locale: str, width: int) -> list[str]:
    tree = figure.tree
    if len(tree) > MOST_NODES:
        return [say(msg("The tree is too large to draw."), locale)]
    labels = [_label(figure, index) for index in range(len(tree))]
    numbers = [str(n.position) if figure.numbered and n.position >= 0 else "" for n in tree]
    spans = [(-len(a), max(len(b), len(n))) for (a, b), n in zip(labels, numbers, strict=True)]
    xs, depths, whole = place(tree, spans, 3)
    if whole > width - 2:
        return _outline(figure, locale)
    canvas = [[" "] * (whole + 1) for _ in range(2 * max(depths) + 2)]
    for index, (node, (before, after)) in enumerate(zip(tree, labels, strict=True)):
        x, y = xs[index], 2 * depths[index]
        canvas[y][x - len(before) : x + len(after)] = before + after
        under = numbers[index] if node.left < 0 else "│"
        if node.right >= 0:
            arm = "─" * (x - xs[node.left] - 1)
            x, under = xs[node.left], f"┌{arm}┴{arm}┐"
        canvas[y + 1][x : x + len(under)] = under
    legend = msg(
        "Left of each node, firstpos; right of it, lastpos. Nodes in brackets are nullable."
    )
    lines = [line for row in canvas if (line := ("  " + "".join(row)).rstrip())]
    return lines + wrapped(say(legend, locale), width) if figure.facts else lines


def _label(figure: TreeFigure, index: int) -> tuple[str, str]:
    """What is written before a node's sign, and from the sign on."""
    own, name = inert(sign(figure.tree[index])), f" n{index + 1}" if figure.named else ""
    if not figure.facts:
        return "", own + name
    nullable, firstpos, lastpos = figure.facts[index]
    before, after = ("(", ")") if nullable else ("", "")
    return f"{inert(firstpos)} {before}", f"{own}{after} {inert(lastpos)}{name}"


def _outline(figure: TreeFigure, locale: str) -> list[str]:
    """One node a line with the left child first, which fits any width."""
    lines, pending = [], [(len(figure.tree) - 1, "  ", "  ")]
    while pending:
        index, branch, trunk = pending.pop()
        node, words = figure.tree[index], [inert(sign(figure.tree[index]))]
        if figure.numbered and node.position >= 0:
            words.append(f"({node.position})")
        if figure.named:
            words.append(f"n{index + 1}")
        if figure.facts:
            nullable, firstpos, lastpos = figure.facts[index]
            facts = msg("firstpos {first}, lastpos {last}", first=firstpos, last=lastpos)
            words.append(inert(say([facts, msg("nullable")] if nullable else facts, locale)))
        lines.append(branch + "  ".join(words))
        children = [child for child in (node.right, node.left) if child >= 0]
        for child, (arm, below) in zip(children, (("└ ", "  "), ("├ ", "│ ")), strict=False):
            pending.append((child, trunk + arm, trunk + below))
    return lines
