"""The quick reader, for a file in which every line stands alone and is in its place.

Sheets of one class share most of their lines and nearly all of their cells, so both are cached.
It gives up, with None, on anything that the tolerant reader would have to think about.
"""

import re
from functools import lru_cache, reduce
from itertools import chain, islice, repeat

from grader.files.nodes import LIST, MAP, SCALAR, Node
from grader.files.reader.flow import block_list, holds_pairs
from grader.files.reader.keys import in_table, is_flat_table, is_regex, is_table, rows_are_keyed
from grader.files.reader.lines import BLOCK_HEADER, DECORATION, MARKER_ROW, read_value, split_line
from grader.files.reader.quoting import ordinary
from grader.files.reader.size_limits import DEPTH

_CACHED_LENGTH, _CACHED_LINES = 200, 400
_MOST_KNOWN, _MOST_SEEN = 100, 20_000  # for one line number, and for all of them
_LIST = r"\[(?:\w+(?:, \w+)*)?\]"
_CELL = rf"\w+: (?:{_LIST}|\w*)"
_CELLS = re.compile(r"(\w+): (?:(\[[^]]*])|(\w*))")  # of a row that is known to be plain
_USUAL_LINE = re.compile(rf"( *)(\w+): (?:(\{{{_CELL}(?:, {_CELL})*\}})(?: +#.*)?|({_LIST})|(\w*))")
_ANCHOR_OR_TAG = re.compile(r"&[\w-]|!!")

# What a line is: nothing, a row with its value, a key alone, a bullet with a value or with a row.
_NOTHING, _ROW, _HEADING, _ITEM, _ITEM_ROW, _ITEM_HEADING, _OTHER = range(7)
_Line = tuple[int, int, Node]  # what it is, its indentation, its node
_BLANK = Node("", SCALAR, "", (), 0)
_new = tuple.__new__  # three times as quick as the constructor


# For each line number, what was read there on earlier sheets. A line is kept once it has come
# twice, so that those which no other student writes do not push out those that all do.
_known: list[dict[str, _Line]] = [{} for _ in range(_CACHED_LINES)]
_seen: set[int] = set()


@lru_cache(maxsize=2048)
def _list_cell(key: str, value: str, line: int) -> Node:
    words = value[1:-1].split(", ") if value != "[]" else ()
    items = tuple([_new(Node, ("", SCALAR, word, (), line, "", False)) for word in words])
    return _new(Node, (key, LIST, value, items, line, "", False))


def _read_line(line: str, number: int) -> _Line:
    found = usual_line(line, number) or _read_unusual_line(ordinary(line).rstrip(), number)
    if (fingerprint := hash(line) + number) not in _seen:
        if len(_seen) > _MOST_SEEN:
            _seen.clear()
        _seen.add(fingerprint)
    elif number <= _CACHED_LINES and len(line) <= _CACHED_LENGTH:
        if len(known := _known[number - 1]) >= _MOST_KNOWN:
            known.clear()
        known[line] = found
    return found


def usual_line(line: str, number: int) -> _Line | None:
    """A line in one of the blank sheet's two forms."""
    if len(line) > _CACHED_LENGTH or not (row := _USUAL_LINE.fullmatch(line)):
        return None
    margin, name, typed, listed, word = row.groups()
    if listed:
        return _ROW, len(margin), _list_cell(name, listed, number)
    if not typed:
        cell = _new(Node, (name, SCALAR, word, (), number, "", False))
        return _ROW if word else _HEADING, len(margin), cell
    if "#" in line and is_regex(name):  # after a regex, `#` may not be a comment
        return None
    cells = [
        _list_cell(key, listed, number)
        if listed
        else _new(Node, (key, SCALAR, word, (), number, "", False))
        for key, listed, word in _CELLS.findall(typed)
    ]
    return _ROW, len(margin), _new(Node, (name, MAP, typed, tuple(cells), number, "", False))


def _read_unusual_line(line: str, number: int) -> _Line:
    """A line that is not in one of the blank sheet's two forms."""
    text = line.lstrip()
    if not text or (text[0] == "#" and not MARKER_ROW.match(line)) or DECORATION.fullmatch(text):
        return _NOTHING, 0, _BLANK
    bullets, column, key, value = split_line(text, number)
    other = (_OTHER, 0, _BLANK)
    if (bullets, column) not in (((), 0), ((0,), 2)) or text.startswith(("--- ", "%")):
        return other
    is_prose = line[0].isalpha() and ":" not in line
    if _ANCHOR_OR_TAG.search(value) or (key is None and not bullets and not is_prose):
        return other
    node = read_value(key or "", value, number)
    if node is None or holds_pairs(node) or (len(value) > DEPTH // 2 and _is_deep(node)):
        return other
    return _classified(node, bool(bullets), key, len(line[: -len(text)].expandtabs(4)))


def _classified(node: Node, bullets: bool, key: str | None, indent: int) -> _Line:
    if node.kind == SCALAR and not node.quoted:
        if BLOCK_HEADER.fullmatch(node.text) or (key is None and not node.text):
            return _OTHER, 0, _BLANK
        if not node.text:
            return _ITEM_HEADING if bullets else _HEADING, indent, node
    return (_ROW if not bullets else _ITEM if key is None else _ITEM_ROW), indent, node


def _is_deep(node: Node) -> bool:
    level = [node]
    for _ in range(DEPTH // 2 - 1):
        level = [child for parent in level for child in parent.children]
        if not level:
            return False
    return True


def read_plain(text: str, first: int = 1) -> Node | None:
    """`first` is the number of the text's first line."""
    if "\t" in text and re.search(r"(?m)^\t* ", text):
        return None
    lines = text.split("\n")
    last = len(lines) - (not lines[-1])
    if last > _CACHED_LINES and _read_line(lines[last - 1], first + last - 1)[0] == _OTHER:
        return None  # a long file that was cut off is not read twice
    # The block being filled, and those around it. A list is at its bullets' column plus a half,
    # so that it is deeper than its key even where YAML lets both start in one column.
    owner, column, rows = _BLANK, 0.0, list[Node]()
    around: list[tuple[Node, float, list[Node]]] = []
    heading = False  # whether the last row may be followed by a block
    memories = chain(islice(_known, first - 1, None), repeat({}))
    for number, known in enumerate(map(dict.get, memories, lines), first):
        what, indent, node = known or _read_line(lines[number - first], number)
        if what == _ROW and indent == column:  # nearly every line
            rows.append(node)
            heading = False
            continue
        if what == _NOTHING:
            continue
        if what == _OTHER:
            return None
        at = indent if what <= _HEADING else indent + 0.5
        if at > column:
            if not heading or 1 <= at - column < 2 or len(around) >= DEPTH // 2 - 1:
                return None
            if is_flat_table(owner.key):
                return None
            around.append((owner, column, rows))
            owner, column, rows = rows.pop(), at, []
            if what > _HEADING and _in_table(around, owner):
                return None
        while at < column:
            block = _block(owner, column, rows)
            owner, column, rows = around.pop()
            rows.append(block)
        if at != column:
            return None
        if what > _HEADING:
            if is_table(node.key) or rows_are_keyed(owner.key, node.key):
                return None
            if what != _ITEM:
                around.append((owner, column, rows))
                owner, column, rows = _BLANK._replace(line=node.line), indent + 2, []
        rows.append(node)
        heading = what in (_HEADING, _ITEM_HEADING)
    while around:
        block = _block(owner, column, rows)
        owner, column, rows = around.pop()
        rows.append(block)
    return Node("", MAP, "", tuple(rows), 1)


def _in_table(around: list[tuple[Node, float, list[Node]]], owner: Node) -> bool:
    return reduce(in_table, [*(outer.key for outer, _, _ in around), owner.key], False)


def _block(owner: Node, column: float, rows: list[Node]) -> Node:
    if column % 1:
        flat = all(row.text or not row.children for row in rows)
        return block_list(owner.key, rows, owner.line, flat)
    return _new(Node, (owner.key, MAP, "", tuple(rows), owner.line, "", False))
