"""Reading a table as a grid that is no automaton: a map, a list or one value."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from grader.files.layouts import layout_of
from grader.files.nodes import DAMAGED, LIST, Node
from grader.files.pieces import DocumentTable
from grader.files.vocabulary import ROW_NAME, fold, headings, spellings
from grader.marking import blocks
from grader.marking.documents.columns import Columns, find_columns, padded
from grader.marking.documents.offers import SURE, Offer, Slot, by_title, cell, keyed, listed, value
from grader.marking.documents.sections import Working
from grader.marking.documents.staircases import read_staircase

_STAIRCASE = 5  # its evidence under any heading, so that the last one drawn counts
# The header of a column in which "yes" means false.
_OPPOSITE = re.compile(r"(?i)¿?no[nt]?[ -]|(?!.*(?:accep|acept)).*(?:reject|rechaz)")
_ROW_TITLES = spellings(
    f"{ROW_NAME} hoja leaf i n no # word cadena palabra question pregunta round ronda step paso"
)


@cache
def _column_names(part: str, keys: tuple[str, ...]) -> dict[str, str]:
    others = {key: f"{key} {headings().get(key, '')}" for key in keys}
    others |= {key: f"{key} {words}" for key, words in layout_of(part).columns.items()}
    return {word: key for key in keys for word in spellings(others[key])}


def column_named(slot: Slot, text: str) -> str | None:
    """The column that a header such as `followpos(i)`, or a function's name, stands for."""
    return _column_named(slot.part, tuple([column.key for column in slot.grid.columns]), text)


@lru_cache(maxsize=4096)
def _column_named(part: str, keys: tuple[str, ...], text: str) -> str | None:
    names = _column_names(part, keys)
    text = re.sub(r"\(.*", "", text[:80])
    words = [word for word in re.findall(r"\w+", text) if len(word) > 4 or "-" in text]
    found = {names[word] for word in map(fold, [text, *words[:4]]) if word in names}
    return found.pop() if len(found) == 1 and not _OPPOSITE.match(text) else None


def table_offers(slot: Slot, working: Working, table: DocumentTable) -> Iterator[Offer]:
    titled, keys = by_title(slot, working), [column.key for column in slot.grid.columns]
    if slot.grid.stairs is not None and (pairs := read_staircase(table, titled > 0)):
        yield Offer(slot, pairs, _STAIRCASE, working)
        return
    columns = find_columns(
        table, lambda text: column_named(slot, text) if text[1:] and "=" not in text else None
    )
    named = {each for each in columns.meanings if each} if columns else set()
    if columns and (2 * len(named) > len(keys) or titled > 0):
        is_text = slot.grid.columns[0].kind == blocks.TEXT  # parts share such headers as `symbol`
        evidence = 2 + titled if is_text else 3 + titled / 4
    elif titled > 0 or (len(slot.problem.asked) == 1 and not titled):
        columns, evidence = _unnamed(slot, table, keys), min(titled or 2, 3) - 0.5
        if slot.grid.shape == blocks.VALUE and table.rows[0].cells[1:]:
            evidence = min(evidence, 1)  # lines such as `ab|*` look like two columns
    else:
        return
    if columns and (answer := _answer(slot, columns, table.line)):
        shared = evidence > SURE and bool(named)
        left_out = list(_left_out(columns, lacks_some=len(named) < len(keys)))
        yield Offer(slot, answer, evidence, working, shared=shared, left_out=left_out)


def _left_out(columns: Columns, lacks_some: bool) -> Iterator[str]:
    """The columns that were not read, and may yet hold a piece of the answer."""
    seen: set[str] = set()
    for at, (header, meaning) in enumerate(zip(columns.header, columns.meanings, strict=True)):
        if meaning:
            may_count = meaning in seen
            seen.add(meaning)
        else:
            may_be_a_missing_one = lacks_some and at > 0 and any(columns.header)
            may_continue_a_known_one = bool(seen) and not header
            may_count = may_be_a_missing_one or may_continue_a_known_one
        if may_count and (texts := columns.texts(at)):
            yield header or texts[0]


def _unnamed(slot: Slot, table: DocumentTable, keys: list[str]) -> Columns | None:
    """With no header that we know, the last columns are taken to be the grid's, in its order."""
    rows, width = table.rows, len(table.rows[0].cells)
    keyless = slot.grid.shape in (blocks.VALUE, blocks.LIST)
    if not 0 <= width - len(keys) - (not keyless) <= 1:
        return None
    has_header = fold(rows[0].cells[0]) in _ROW_TITLES or not rows[0].cells[0]
    if has_header and any(map(_OPPOSITE.match, rows[0].cells[1:])):
        return None
    rows = padded(rows[has_header:], width)
    if layout_of(slot.part).row_keys and any("," in row.cells[0] for row in rows[1:]):
        return None  # its rows are sets of positions
    return Columns([""] * width, rows, [*[None] * (width - len(keys)), *keys])


def _answer(slot: Slot, columns: Columns, line: int) -> Node | None:
    places = {key: at for at, key in reversed(list(enumerate(columns.meanings))) if key}
    places = {c.key: places[c.key] for c in slot.grid.columns if c.key in places}
    shape = slot.grid.shape
    if shape == blocks.VALUE:
        at = next(iter(places.values()))
        first = next((row.line for row in columns.rows if row.cells[at]), line)
        return value(slot, "\n".join(columns.texts(at)), first)
    named = None if shape == blocks.LIST else _key_column(slot, columns)
    if named is None and shape != blocks.LIST:
        return None
    rows = []
    for row in columns.rows:
        key = "" if named is None else row.cells[named]
        cells = [cell(name, row.cells[at], row.line) for name, at in places.items()]
        if columns.overflows(row):
            rows.append(Node(key, DAMAGED, " | ".join(row.cells), (), row.line))
        elif shape == blocks.TABLE:
            rows.append(keyed(key, cells, row.line))
        elif len(cells) > 1 and any(each.text for each in cells):
            items = tuple(each._replace(key="", quoted=True) for each in cells)
            rows.append(Node("", LIST, " ".join(each.text for each in cells), items, row.line))
        elif cells[0].text or key:
            rows.append(cells[0]._replace(key=key))
    return listed(rows, line) if shape == blocks.LIST else keyed("", rows, line)


def _key_column(slot: Slot, columns: Columns) -> int | None:
    """The column that names the rows. Beside one of symbols, it is the one that counts."""
    pattern = layout_of(slot.part).row_keys or ".*"

    def fitness(at: int) -> tuple[bool, bool]:
        texts = columns.texts(at)
        counts = len(set(texts)) == len(texts) > 0 and all(re.fullmatch(pattern, t) for t in texts)
        return counts, fold(columns.header[at]) in _ROW_TITLES

    free = [at for at, meaning in enumerate(columns.meanings) if not meaning]
    return max(free, key=fitness, default=None)
