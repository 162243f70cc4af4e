"""The quick reader of a table that is laid out as the blank sheet is.

It gives up, with None, on anything that the general reader would have to think about.
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import product

from grader.files.automata.states import Headings
from grader.files.automata.table import ACCEPTING, SET, STAND_INS, START, Table
from grader.files.layouts import FRAME
from grader.files.nodes import LIST, MAP, SCALAR, Node, has_places
from grader.files.vocabulary import key_in
from grader.messages import LOCALES
from grader.theory.automata import Accepts

_FRAMES = [[key_in(key, locale) for key in FRAME] for locale in LOCALES]
_SETS = [key_in("set", locale) for locale in LOCALES]
_NAMES = re.compile(f"[A-Za-z0-9_ {STAND_INS[0]}-{STAND_INS[-1]}]*")
_NUMBER = re.compile(r"\b[0-9]{2,}\b")
_BITS = [1 << row for row in range(500)]  # a longer table is left to the general reader


def tidy_table(node: Node, headings: Headings) -> Table | None:
    """A DFA with plain names, in which every target has a row. It must not be changed."""
    return (_read.__wrapped__ if has_places(node) else _read)(node, headings)


@lru_cache(maxsize=128)
def _read(node: Node, headings: Headings) -> Table | None:
    if [child.key for child in node.children] not in _FRAMES:
        return None
    start, accepting, states = node.children
    names = [row.key for row in states.children]
    bits = dict(zip(names, _BITS, strict=False))
    joined = " ".join(names)
    if len(bits) < len(names) or "" in bits or joined.count(" ") >= len(names):
        return None
    if not _NAMES.fullmatch(joined) or (start.kind, accepting.kind) != (SCALAR, LIST):
        return None
    if "0" not in bits and _NUMBER.search(joined):  # `12` may name a state by its set
        return None
    listed = [item.text for item in accepting.children]
    if not accepting.text or not bits.keys() >= {start.text, *listed}:
        return None
    flags: list[Accepts | None] = [name in listed for name in names]
    table = Table(
        alphabet=headings.alphabet,
        width=len(headings.alphabet),
        names=names,
        lines=[row.line for row in states.children],
        sets=[],
        accepting=flags,
        moves=[],
        start=names.index(start.text),
        written=len(names),
        says_accepting=True,
        epsilon=headings.syntax.epsilon,
        cell_lines=dict.fromkeys(product(range(len(names)), [ACCEPTING]), accepting.line),
    )
    table.cell_lines[0, START] = start.line
    return table if _fill(table, states.children, bits, headings.labels) else None


def _fill(
    table: Table, rows: Sequence[Node], bits: Mapping[str, int], columns: Mapping[str, int]
) -> bool:
    for index, row in enumerate(rows):
        moves, members = [0] * (table.width + 1), None
        for key, kind, text, _, line, _, _ in row.children:
            column = columns.get(key, SET)
            if column != SET and kind == SCALAR and text in bits and not moves[column]:
                moves[column] = bits[text]
            elif column == SET and key in _SETS and kind == LIST and text and members is None:
                members = text
            else:
                return False
            if line != row.line:
                table.cell_lines[index, column] = line
        if row.kind != MAP:
            return False
        table.moves.append(moves)
        table.sets.append(members)
    return True
