"""Rows that slid out of their table, or into the wrong one, and where they belong."""

from __future__ import annotations

import re
from collections.abc import Sequence

from grader.files.entries import descendants
from grader.files.nodes import DAMAGED, MAP, Node
from grader.files.vocabulary import heading

AUTOMATA = ("dfa", "thompson", "subset", "minimal", "automaton")
FRAME = ("start", "accepting", "states")
_INNER = {"expression": ("definitions", "regex"), "important": ("states", "merged")}
_NUMBERED = {
    "nodes": re.compile(r"[nN]?[0-9]+"),
    **dict.fromkeys(("followpos", "positions"), re.compile(r"[0-9]+")),
}


def is_open(node: Node) -> bool:
    """Whether rows can be added to it."""
    return node.kind == MAP or not (node.text or node.children or node.quoted)


def is_row(node: Node) -> bool:
    """Whether it has columns, as the row of a state does."""
    return node.kind == MAP and not (node.is_set and node.children)


def extended(node: Node, rows: Sequence[Node]) -> Node:
    return node._replace(kind=MAP, text="", children=(*node.children, *rows), comment="")


def belongs(row: Node, part: str, answer: Node) -> bool:
    """Whether `row`, found just after the `answer` to `part`, is plainly one more of its rows."""
    if not row.key or not is_open(answer):
        return False
    if part in AUTOMATA or part == "important":
        named = heading(row.key, (*FRAME, "jflap", *_INNER.get(part, ())))
        return bool(named) or _is_state(row)
    if part in _INNER:
        return heading(row.key, _INNER[part]) is not None
    if part in _NUMBERED and _NUMBERED[part].fullmatch(row.key):
        return True
    if row.children and not row.text and not all(cell.text or cell.blank for cell in row.children):
        return False
    if not answer.children:
        return True
    last = answer.children[-1]
    if part in ("nodes", "trace"):
        return is_row(row) and bool({c.key for c in row.children} & {c.key for c in last.children})
    return part not in _NUMBERED and _shape(row.key) == _shape(last.key)


def mentions(answer: Node, name: str) -> bool:
    return any(node.text == name for node in descendants(answer))


def _is_state(row: Node) -> bool:
    if row.kind == DAMAGED or not (is_row(row) or row.blank):
        return False
    return not any(heading(cell.key, ("states",)) or _is_table(cell) for cell in row.children)


def _is_table(node: Node) -> bool:
    return node.kind == MAP and not node.is_set


def _shape(key: str) -> str:
    return re.sub(r"[^\W\d]", "a", re.sub(r"[0-9]+", "0", key))


def reframed(part: str, answer: Node) -> tuple[Node, list[Node]]:
    """An automaton with every state under `states` and nothing else there, and what was moved."""
    if part == "important":
        return _with_merged(answer)
    if part not in AUTOMATA:
        return answer, []
    children = answer.children
    at = next((i for i, child in enumerate(children) if heading(child.key, ("states",))), None)
    if at is None or not is_open(children[at]) or (children[at].is_set and children[at].children):
        return answer, []
    states, after = children[at], children[at + 1 :]
    inward = [row for row in after if _is_outer_state(row)]
    present = {heading(child.key, FRAME) for child in children if not child.blank}
    outward = [] if len(present) > 2 else _inner_headings(states, present)
    if not inward and not outward:
        return answer, []
    lines = {id(row) for row in (*inward, *outward)}
    rows = [row for row in states.children if id(row) not in lines] + inward
    rest = [row for row in after if id(row) not in lines] + outward
    states = extended(states._replace(children=()), rows)
    return extended(answer._replace(children=children[:at]), [states, *rest]), inward + outward


def _is_outer_state(row: Node) -> bool:
    if heading(row.key, FRAME):  # a state may be called `final`
        return _is_table(row) and not heading(row.key, ("states",)) and _is_state(row)
    return bool(row.key) and is_row(row) and _is_state(row)


def _inner_headings(states: Node, present: set[str | None]) -> list[Node]:
    """`start` and `accepting` among the rows, unless they are the names of states."""
    found = [
        row
        for row in states.children
        if heading(row.key, FRAME[:2]) not in (None, *present) and row.text and not is_row(row)
    ]
    if not found:
        return []
    cells = " ".join(cell.text for row in states.children for cell in row.children)
    targets = set(re.findall(r"\w+", cells.lower()))
    return [row for row in found if row.key.lower() not in targets and row.text[0].strip("-—∅")]


def _with_merged(answer: Node) -> tuple[Node, list[Node]]:
    """In `important`, `states` is a list; as a table it is a piece of the `merged` automaton."""
    children = answer.children
    at = next((i for i, child in enumerate(children) if heading(child.key, ("merged",))), None)
    if at is None or not is_open(children[at]):
        return answer, []
    listed = any(heading(child.key, ("states",)) for child in children[:at])
    inward, rest = list[Node](), list[Node]()
    for row in children[at + 1 :]:
        own = heading(row.key, ("states",)) and not listed and not _is_table(row)
        (rest if own or not belongs(row, "dfa", children[at]) else inward).append(row)
    merged, moved = reframed("dfa", extended(children[at], inward) if inward else children[at])
    if not inward and not moved:
        return answer, []
    return extended(answer._replace(children=children[:at]), [merged, *rest]), inward + moved
