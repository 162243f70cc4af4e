"""Finding the rows and columns of a table, so that nothing written is dropped in silence."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TypeVar

from grader.files.cells import items, unbracketed
from grader.files.nodes import DAMAGED, LIST, MAP, SCALAR, Node
from grader.files.vocabulary import heading, nearest
from grader.messages import Note, msg

Key = TypeVar("Key", bound=Hashable)


def typed(node: Node) -> str:
    """What a node holds, on one line."""
    if node.text or not node.children:
        return node.text
    inner = ", ".join(f"{c.key}: {typed(c)}" if c.key else typed(c) for c in node.children)
    return f"[{inner}]" if node.kind == LIST else f"{{{inner}}}"


def entries(node: Node) -> tuple[Node, ...]:
    """The keyed children of a map, or of a list of maps."""
    if node.kind != LIST:
        return node.children
    return tuple(e for c in node.children for e in (c.children if c.kind == MAP else (c,)))


def keyed(
    node: Node,
    find: Callable[[str], Key | None],
    notes: list[Note],
    meaning: Callable[[Node], object] = typed,
) -> tuple[dict[Key, Node], list[Node]]:
    """The entries that `find` knows, and the others that hold something."""
    found: dict[Key, Node] = {}
    others = []
    for child in entries(node):
        key = find(child.key)
        if key is None:
            if not child.blank:
                others.append(child)
        elif key in found:
            found[key] = one_of(found[key], child, notes, meaning)
        else:
            found[key] = child
    return found, others


def one_of(
    first: Node, second: Node, notes: list[Note], meaning: Callable[[Node], object] = typed
) -> Node:
    """What a key that was written twice stands for. Where the two differ, neither is guessed."""
    if first.blank:
        return second
    one, other = meaning(first), meaning(second)
    if second.blank or typed(first) == typed(second) or (one is not None and one == other):
        return first
    if first.kind == second.kind == MAP and not (first.is_set or second.is_set):
        return first._replace(text="", children=first.children + second.children)
    cause = msg(
        "`{key}` is written twice with different values, on lines {first} and {second}.",
        key=second.key,
        first=first.line,
        second=second.line,
    )
    notes.append(Note("duplicate", second.line, cause, attention=True))
    return Node(second.key, DAMAGED, f"{typed(first)} / {typed(second)}", (), second.line)


def columns(
    row: Node,
    known: tuple[str, ...],
    notes: list[Note],
    meaning: Callable[[Node], object] = typed,
) -> dict[str, Node]:
    """The cells of a row, written under headings or as a list in the order of `known`."""
    if row.kind != MAP:
        return dict(zip(known, in_order(row, len(known)), strict=True))
    found, others = keyed(row, lambda key: heading(key, known), notes, meaning)
    for other in others:
        meant = misspelt(other, known, notes)
        if meant:
            found[meant] = one_of(found[meant], other, notes, meaning) if meant in found else other
    if others:  # what was not understood may be one of the missing cells
        lost = Node("", DAMAGED, typed(row), (), row.line)
        return {name: found.get(name, lost) for name in known}
    return found


def in_order(row: Node, count: int) -> list[Node]:
    """A row written without headings. Its cells are damaged unless there are just enough."""
    if row.kind == LIST and len(row.children) == count:
        return list(row.children)
    texts = items(unbracketed(row.text)) if row.kind == SCALAR else None
    if row.blank:
        texts = [""] * count
    if texts and len(texts) == count:
        return [Node("", SCALAR, text, (), row.line) for text in texts]
    return [Node("", DAMAGED, typed(row), (), row.line)] * count


def misspelt(entry: Node, known: tuple[str, ...], notes: list[Note]) -> str | None:
    """The heading that an unknown one plainly means. Either way there is a note."""
    meant = nearest(entry.key, known, 0.8)
    if meant and len({meant, nearest(entry.key, set(known) - {meant}, 0.8) or meant}) == 1:
        cause = msg("`{key}` was read as `{meant}`.", key=entry.key, meant=meant)
        notes.append(Note("misspelt", entry.line, cause))
        return meant
    notes.append(not_marked(entry, nearest(entry.key, known) if entry.key else None))
    return None


def not_marked(entry: Node, near: str | None = None) -> Note:
    shown = shortened(entry.key or typed(entry))
    if near:
        cause = msg(
            "`{text}` is not known here, so it was not marked. The nearest name is `{near}`.",
            text=shown,
            near=near,
        )
    else:
        cause = msg("`{text}` was not understood here, so it was not marked.", text=shown)
    return Note("unknown", entry.line, cause, attention=True)


def shortened(text: str, width: int = 80) -> str:
    return text if len(text) <= width else text[: width - 1] + "…"
