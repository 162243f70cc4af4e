"""Reading the rows of `nodes` and `followpos`: which node or position each one is about."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from grader.files.answers.cells import (
    is_nothing,
    items,
    read_numbers,
    read_truth,
    unbracketed,
    unquoted,
)
from grader.files.answers.tables import (
    UNEXPLAINED,
    columns,
    entries,
    gathered,
    has_headings,
    not_marked,
    typed,
)
from grader.files.nodes import DAMAGED, LIST, MAP, SCALAR, Node
from grader.files.vocabulary import heading
from grader.messages import GraderError, Note, msg
from grader.theory.direct import TreeMethod
from grader.theory.regex import parse
from grader.theory.scanner import Syntax
from grader.theory.tree import flatten, subexpressions

FUNCTIONS = ("nullable", "firstpos", "lastpos")
NULLABLE = FUNCTIONS[0]
NodeCells = Mapping[int, dict[str, Node]]  # by node and function
FoundRows = tuple[dict[int, Node], list[Node]]  # those of the table, and those past its end

_NODE = re.compile(r"(?:n|node|nodo)?[ _-]?([0-9]{1,6})(?:[.)]|\s*[=(\s].*)?", re.IGNORECASE)
_POSITION = re.compile(
    r"(?:[^\W\d][\w -]*[(\[]|(?i:pos(?:ition|ici[oó]n)?|p|hoja|leaf)|[(\[{])?"
    r"\s*([0-9]{1,6})\s*[)\]}.]?"
)
_SYMBOL_AFTER = re.compile(r"([0-9]{1,6})(?:\s*\((.+)\)|(?:\s*[,=-]\s*|\s+)(.+)|(\D+))")
_SYMBOL_BEFORE = re.compile(r"(\S+?)[\s_,]*\(?([0-9]{1,6})\)?")
_LONGEST = 200  # of a key that is more than a number
_MOST_PARSED = 500


@lru_cache(maxsize=4096)
def node_number(key: str) -> int | None:
    """`n3`, `3` or `n3 (a|b)`."""
    found = _NODE.fullmatch(unicodedata.normalize("NFKC", key[:_LONGEST]))
    return int(found[1]) if found else None


def node_rows(answer: Node, method: TreeMethod, syntax: Syntax, notes: list[Note]) -> FoundRows:
    """The rows by node, whether they are headed `n3`, `3` or `a|b`, or only come in order."""
    size, rows = len(method.tree), entries(answer)
    numbers = [node_number(row.key) for row in rows]
    if answer.kind == LIST and all(not r.key or heading(r.key, FUNCTIONS) for r in rows):
        return dict(enumerate(answer.children)) if len(answer.children) == size else {}, []
    spelt: list[int | None] = [None] * len(rows)
    if None in numbers or (rows and not rows[0].key.startswith("n")):
        spelt = _by_expression(rows, numbers, method, syntax)
    numbers = [n if place is None else None for n, place in zip(numbers, spelt, strict=True)]
    places = _places(numbers, spelt, size, answer.line, notes)
    found, others = gathered(zip(places, rows, strict=True), notes)
    if not found:
        return found, []
    cells = {at: node_cells(row, []) for at, row in found.items()}
    notes += _other_order(found, cells, method)
    found |= {at: _not_nullable(found[at], notes) for at in _false_by_omission(cells)}
    unmarked = syntax.end_marker not in method.labels.values()  # a tree that was never augmented
    beyond = {
        id(row)
        for row, number in zip(rows, numbers, strict=True)
        if number is not None or (unmarked and row.key.endswith(syntax.end_marker))
    }
    notes += [not_marked(row) for row in others if id(row) not in beyond]
    return found, [row for row in others if id(row) in beyond]


def _false_by_omission(cells: NodeCells) -> list[int]:
    """The rows with sets and no truth value, in a table that only marks the nullable nodes."""
    said = {at: row[NULLABLE] for at, row in cells.items() if NULLABLE in row}
    said = {at: cell for at, cell in said.items() if not cell.blank}
    if not said or not all(read_truth(cell.text) for cell in said.values()):
        return []
    begun = (at for at, row in cells.items() if not all(cell.blank for cell in row.values()))
    return [at for at in begun if at not in said]


def _not_nullable(row: Node, notes: list[Note]) -> Node:
    cells = node_cells(row, notes) | {NULLABLE: Node("", SCALAR, "false", (), row.line)}
    children = tuple(cell._replace(key=name) for name, cell in cells.items())
    return Node(row.key, MAP, "", children, row.line)


def _other_order(rows: Mapping[int, Node], cells: NodeCells, method: TreeMethod) -> Iterator[Note]:
    """Rows that are right for other nodes than theirs: the leaves first, or from the root down."""
    right = [facts[1:] for facts in method.facts]
    wrong = {}
    for at, row in cells.items():
        sets = tuple([read_numbers(typed(row[name])) for name in FUNCTIONS[1:] if name in row])
        if sets != right[at] and any(sets):
            wrong[at] = sets
    if len(wrong) < max(3, len(rows) / 3):
        return
    right_elsewhere = (Counter(wrong.values()) & Counter(right)).total()
    if right_elsewhere >= max(3, len(rows) / 3, len(wrong) - 1):  # all but one slip
        first = rows[next(iter(wrong))]
        cause = msg("From `{sign}` on, the rows seem to be those of other nodes.", sign=first.key)
        yield Note(UNEXPLAINED, first.line, cause)


def _places(
    numbers: list[int | None], spelt: list[int | None], size: int, line: int, notes: list[Note]
) -> Iterator[int | None]:
    """The node of each row: by its number, counted from 0 or from 1, or by its expression."""
    first = 0 if 0 in numbers and size not in numbers and len({*numbers} - {None}) > 2 else 1
    if not first:
        cause = msg("The nodes are counted from n0 here, which costs nothing.")
        notes.append(Note("numbering", line, cause))
    for number, place in zip(numbers, spelt, strict=True):
        numbered = number is not None and 0 <= number - first < size
        yield (number or 0) - first if numbered else None if place == -1 else place


def _by_expression(
    rows: Sequence[Node], numbers: Sequence[int | None], method: TreeMethod, syntax: Syntax
) -> list[int | None]:
    """The node that each key spells, -1 where several have it, and None where it is a number."""
    digits = any(label.isdigit() for label in method.labels.values())
    if None not in numbers and not (digits and any(" " in r.key or "(" in r.key for r in rows)):
        return [None] * len(rows)
    nodes: dict[str, int] = {}
    for index, text in enumerate(method.texts):
        nodes[text] = -1 if text in nodes else index
    syntax = replace(syntax, end_marker="", answer=True)
    texts = [
        row.key if row.key in nodes or at > _MOST_PARSED else _spelling(row.key, syntax)
        for at, row in enumerate(rows)
    ]
    if texts == method.texts:  # a leaf that is there twice is known by its place
        return list(range(len(rows)))
    # Over 0 and 1, the key `1` is a symbol if the other keys are expressions.
    spelt = sum(text in nodes for text in texts)
    symbols = digits and spelt > sum(n is not None for n in numbers) and 2 * spelt > len(rows)
    leaves = {f"{n.label}{n.position}": i for i, n in enumerate(method.tree) if n.position >= 0}

    def by_other_name(key: str) -> int | None:
        """`a1`, `a (pos 1)`, `root`, or an expression with its positions, such as `a1|b2`."""
        key = re.sub(r" ?\((?:pos\w*\.? ?)?(\d+)\)$", r"\1", key[:_LONGEST])
        if re.search(r"(?i)\b(?:root|ra[ií]z)\b", key):
            return len(method.tree) - 1
        bare = "" if digits else re.sub(r"(?<=\D)\d+", "", key)
        return leaves.get(key, nodes.get(_spelling(bare, syntax)) if bare != key else None)

    return [
        (nodes[text] if text in nodes else by_other_name(row.key))
        if number is None or symbols
        else None
        for row, text, number in zip(rows, texts, numbers, strict=True)
    ]


def _spelling(key: str, syntax: Syntax) -> str:
    if key and len(key) < _LONGEST and not re.search(r"\{[ ,]*\d", key):
        with suppress(GraderError):
            return subexpressions(flatten(parse(key, syntax)))[-1]
    return key


def node_cells(row: Node, notes: list[Note]) -> dict[str, Node]:
    """A node's three cells. The textbook draws firstpos to the left, so that order is read too."""
    if tuple([cell.key for cell in row.children]) == FUNCTIONS and not row.is_set:
        return dict(zip(FUNCTIONS, row.children, strict=True))
    cells = columns(row, FUNCTIONS, notes, _meaning)
    if has_headings(row):
        return cells
    given = list(cells.values())
    words = [c for c in given if read_truth(c.text) is not None and not c.text.isdigit()]
    if len(words) == 1:
        given.remove(words[0])
        return dict(zip(FUNCTIONS, [*words, *given], strict=True))
    return cells


def _meaning(cell: Node) -> object:
    read = read_truth if heading(cell.key, FUNCTIONS[:1]) else read_numbers
    return read(typed(cell))


def position_rows(answer: Node, labels: Mapping[int, str], notes: list[Note]) -> FoundRows:
    """The sets of a followpos table by position, whose symbols are `labels`."""
    rows, last = entries(answer), max(labels, default=0)
    if answer.kind == LIST and not any(row.key for row in rows):
        return _in_order(rows, labels), []
    symbols = frozenset(labels.values())
    pairs: list[tuple[int | None, Node]] = []
    beyond, unknown = [], []
    for row in rows:
        is_marker = row.key == labels.get(last) and not row.key.isdigit()
        positions = (last,) if is_marker else _positions(row.key, symbols)
        if positions and all(position in labels for position in positions):
            pairs += [(p, _followers(row, labels[p], notes)) for p in positions]
        elif not positions:
            unknown += [] if row.blank else [row]
        elif not is_nothing(typed(row)):
            beyond.append(row)
    found, _ = gathered(pairs, notes, lambda row: read_numbers(typed(row)))
    for position, row in found.items():
        if row.text == "0" and labels[position] == labels[last] and 0 not in labels:
            found[position] = row._replace(text="∅")  # the nearest thing to it on a keyboard
    notes += map(not_marked, unknown if found else ())
    return found, beyond if found else []


def _in_order(rows: Sequence[Node], labels: Mapping[int, str]) -> dict[int, Node]:
    """Rows with no numbers. Those of end markers, which are empty, may be left out."""
    found: dict[int, Node] = {}
    spare, marker = len(labels) - len(rows), labels[max(labels)] if labels else ""
    for position, label in labels.items():
        row = rows[len(found)] if len(found) < len(rows) else None
        if spare > 0 and label == marker and not (row and is_nothing(typed(row))):
            spare -= 1
        elif row:
            found[position] = row
    return {} if spare else found


@lru_cache(maxsize=4096)
def _positions(key: str, symbols: frozenset[str]) -> tuple[int, ...]:
    """`3`, `a3`, `3 (a)`, `followpos(3)`, or `1,2` for a row that two positions share."""
    key = unicodedata.normalize("NFKC", key) if len(key) < _LONGEST else ""
    if found := _POSITION.fullmatch(key):
        return (int(found[1]),)
    known = symbols | {"#", "$"}
    found = None if re.fullmatch(r"\d+\s*[,-]\s*\d+", key) else _SYMBOL_AFTER.fullmatch(key)
    if found and unquoted(found[2] or found[3] or found[4]) in known:
        return (int(found[1]),)
    found = _SYMBOL_BEFORE.fullmatch(key)
    if found and not found[1].isdigit() and unquoted(found[1]) in known:
        return (int(found[2]),)
    shared = read_numbers(key) or 0
    if shared.bit_count() > 50 or any(symbol.isdigit() for symbol in symbols):
        return ()  # `2, 1` may be a position and its symbol
    return tuple(p for p in range(min(shared.bit_length(), 200)) if shared >> p & 1)


def _followers(row: Node, symbol: str, notes: list[Note]) -> Node:
    """The set of a row that may also give its symbol: `{symbol: a, followpos: [2]}`, `a {2}`."""
    if row.kind == MAP and not row.is_set:
        cells = [c for c in row.children if c.key == symbol or heading(c.key, ("followpos",))]
        named = [cell for cell in cells if cell.key != symbol] or cells
        sets, _ = gathered(((0, cell) for cell in named), notes)
        return sets[0]._replace(key=row.key) if sets else row
    if row.comment.strip() == "#" and row.blank:
        return row._replace(text="#")  # the end marker in place of its position
    if row.kind == DAMAGED or symbol not in row.text[: len(symbol) + 3]:
        return row
    pieces = items(unbracketed(row.text)) or ()
    if len(pieces) > 1 and pieces[0] == symbol:
        rest = ", ".join(pieces[1:])
        if not symbol.isdigit() or (len(pieces) == 2 and not rest[:1].isdigit()):
            return Node(row.key, SCALAR, rest, (), row.line)
    return row
