"""Reading lines as a grid that is no automaton: `followpos(1) = {2}`, `1: {2}` or `A = aB | ε`."""

import re
from collections.abc import Iterator, Sequence

from grader.files.documents.prose import is_prose
from grader.files.layouts import layout_of
from grader.files.nodes import Node
from grader.files.pieces import DocumentLine
from grader.files.vocabulary import fold, spellings
from grader.marking import blocks
from grader.marking.documents.chains import statements, terms, value_of
from grader.marking.documents.grid_tables import column_named
from grader.marking.documents.offers import (
    SURE,
    Offer,
    Slot,
    by_title,
    cell,
    keyed,
    listed,
    parsed,
    value,
)
from grader.marking.documents.sections import Working, bare, is_about_the_author, is_title
from grader.marking.documents.titles import is_step_of, title_of

Read = tuple[Node, list[int]]  # an answer, and the lines that it uses

_CALL = re.compile(
    r"([^\W\d][^(\[{=]{0,30}?)(?: ?[(\[{] ?\{?([^{},]{1,60}?)\}? ?[)\]}]| (?:of|de) (\w+))"
)
_NEXT_EQUATION = re.compile(r"(?:[,;]|[⟹⇒]|=>|\\implies) +(?=[\w#]{1,8} ?=)")
_ROW = re.compile(r"(.{1,60}?) ?(?::(?=\s|$|[{\[])|=|->|→) ?(.*)")
_ANSWER_WORDS = spellings("answer respuesta solution solución result resultado regex er re r")


def line_offers(slot: Slot, working: Working) -> Iterator[Offer]:
    titled, shape = by_title(slot, working), slot.grid.shape
    if shape in (blocks.MAP, blocks.TABLE) and (calls := list(_calls(slot, working))):
        used = [each.line for _, each in calls]
        yield Offer(slot, _from_calls(slot, calls), SURE + max(0, titled) / 4, working, used, True)
        return
    lines = [
        line
        for line in working.lines
        if is_step_of(slot.part, line.text) or not (is_title(line) or is_about_the_author(line))
    ]
    alone = not titled and len(slot.problem.asked) == 1
    evidence = titled - 0.5 if titled > 0 else SURE
    if shape != blocks.VALUE and (known := _known_lines(slot, lines)):
        lines, evidence = known, evidence if titled > 0 or alone else SURE - 0.5 + titled / 8
    elif titled <= 0:
        lines = _known_lines(slot, lines) or (lines if alone else [])
    read = {blocks.VALUE: _value, blocks.LIST: _items}.get(shape, _rows)
    answer, used = read(slot, lines)
    if used:
        yield Offer(slot, answer, evidence, working, used, shared=evidence < SURE)


def _known_lines(slot: Slot, lines: Sequence[DocumentLine]) -> list[DocumentLine]:
    """What matches the part's own pattern for a line of its working, wherever it stands."""
    pattern, found = layout_of(slot.part).lines, []
    for line in lines if pattern else ():
        if is_step_of(slot.part, line.text):
            found.append(line)
            continue
        for text in _NEXT_EQUATION.split(_said(line) or bare(line.text)):
            match = re.search(pattern, text[:2000].rstrip(". "), re.IGNORECASE)
            if match and "}" not in text[: match.start()]:
                found.append(DocumentLine(match[0], line.line))
    return found


def _calls(slot: Slot, working: Working) -> Iterator[tuple[str, Node]]:
    """Each row and cell that is given as in `followpos(1) = followpos(2) = {3}`."""
    for line in working.lines:
        text = re.sub(r"^([^:=]{1,40}(?:\)| of \w+| de \w+)): ", r"\1 = ", bare(line.text))
        for chain in map(terms, statements(text)):
            function = chain[0].partition("(")[0] if chain[2:] else ""
            if function and "{" in chain[-2] and chain[-1].startswith(f"{function}("):
                chain.insert(0, chain.pop())  # `followpos(1) = {3} = followpos(2)`
            for head in chain[:-1]:
                found = _CALL.fullmatch(head.rpartition(": ")[2])
                if not (found and (column := column_named(slot, found[1]))):
                    break
                yield (found[2] or found[3]).strip(), cell(column, value_of(chain), line.line)


def _from_calls(slot: Slot, calls: Sequence[tuple[str, Node]]) -> Node:
    line = calls[0][1].line
    if slot.grid.shape == blocks.MAP:
        return keyed("", [each._replace(key=row) for row, each in calls], line)
    rows: dict[str, list[Node]] = {}
    for row, each in calls:
        rows.setdefault(row, []).append(each)
    return keyed("", [keyed(row, cells, cells[0].line) for row, cells in rows.items()], line)


def _said(line: DocumentLine) -> str:
    """The working in a line, which may follow some words and a colon; or "" if it is prose."""
    text = bare(line.text)
    words, colon, rest = text.partition(": ")
    is_label = re.fullmatch(r"[^\W\d]{5,}(?: \w+)*", words) and "=" in rest
    if colon and (
        is_label or is_prose(words) or title_of(words).parts or fold(words) in _ANSWER_WORDS
    ):
        text = rest.strip()
    return "" if is_prose(text) and "=" not in text[:12] else text


def _value(slot: Slot, lines: Sequence[DocumentLine]) -> Read:
    kept = [line for line in lines if _said(line)]
    text = "\n".join(line.text for line in kept)
    if len(kept) == 1:
        name, sign, rest = _said(kept[0]).partition("=")
        text = rest.strip() if sign and fold(name) in _ANSWER_WORDS else name + sign + rest
    return value(slot, text, kept[0].line if kept else 0), [line.line for line in kept]


def _items(slot: Slot, lines: Sequence[DocumentLine]) -> Read:
    signs = layout_of(slot.part).item_signs
    found = [
        cell("", bare(line.text) if is_step_of(slot.part, line.text) else _said(line), line.line)
        for line in lines
    ]
    found = [item for item in found if any(sign in item.text for sign in signs or item.text)]
    items = _with_groups_joined(found) if "{" in signs else found
    return listed(items, found[0].line if found else 0), [item.line for item in found]


def _with_groups_joined(items: Sequence[Node]) -> list[Node]:
    """Lines of one group each, such as `G1 = {A, B}`, are one item until a member comes again."""
    found: list[Node] = []
    seen: set[str] = set()
    for item in items:
        group = re.fullmatch(r"\w{1,8} ?[=:] ?\{([^{}]+)\}[.,;]?", item.text)
        members = set(re.findall(r"\w+", group[1] if group else ""))
        if members and seen and seen.isdisjoint(members) and len(seen) < 200:
            found[-1] = found[-1]._replace(text=f"{found[-1].text} {item.text}")
            seen |= members
        else:
            found.append(item)
            seen = members
    return found


def _rows(slot: Slot, lines: Sequence[DocumentLine]) -> Read:
    """A system of equations ends where a variable comes again, since its solving starts there."""
    rows: list[Node] = []
    keys: set[str] = set()
    for line, text in ((x, text) for x in lines for text in _NEXT_EQUATION.split(_said(x))):
        if not (found := _ROW.fullmatch(text)):
            continue
        if found[1] in keys and layout_of(slot.part).lines:
            break
        row = cell(found[1], found[2].strip(), line.line)
        if slot.grid.shape == blocks.TABLE and ":" in row.text:
            row = parsed(row.text, line.line)._replace(key=row.key)
        rows.append(row)
        keys.add(row.key)
    return keyed("", rows, rows[0].line if rows else 0), [row.line for row in rows]
