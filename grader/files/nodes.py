"""`Node`: a value of a set or a sheet as it was typed, with its key and its line.

Nothing is converted: `no`, `010` and `{1,2}` stay text until a part reads them.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.messages import Place

SCALAR, LIST, MAP, DAMAGED = "scalar", "list", "map", "damaged"


class Node(NamedTuple):
    """A value, with the key that it stands under.

    `text` is a scalar without its quotes, and "" for an empty value. A list or a map also has a
    `text`, its content on one line (`[1, 2]`, `{1,2}`), so that a cell is read in one way
    whatever YAML made of it; it is "" for a block that holds blocks, and for a block map.
    A `DAMAGED` node could not be mended, and its `text` is what was typed.
    """

    key: str  # as typed, without quotes; "" for the root and for an item of a list
    kind: str
    text: str
    children: tuple[Node, ...]  # in file order, repeated keys included
    line: int  # from 1; the line of the key where there is one
    comment: str = ""  # what YAML takes for a comment after an empty or unquoted scalar, from `#`
    quoted: bool = False

    @property
    def blank(self) -> bool:
        """Whether nothing was written here. `[]` and `{}` are something."""
        if rows := self.children:
            return rows[0].blank and all(row.blank for row in rows[1:]) and not self.is_set
        return not self.text and not self.quoted and self.kind != DAMAGED

    @property
    def is_set(self) -> bool:
        """Whether this is `{1, 2}`, which YAML takes for a map of keys without values."""
        return self.kind == MAP and self.text != "" and ":" not in self.text

    @property
    def is_keyed(self) -> bool:
        """Whether this is a real map, such as a table or one of its rows, and not a set."""
        return self.kind == MAP and not self.is_set


def has_places(node: Node) -> bool:
    """Whether it is from a file without lines, so that what is read from it cannot be shared.

    Nodes of two such files may be equal, though their places have different names.
    """
    return Place in [type(each.line) for each in (node, *node.children[:3])]


def flat_text(kind: str, children: Sequence[Node]) -> str:
    """A collection that was not typed on one line, as it would be on one."""
    shown = [f'"{child.text}"' if child.quoted else child.text for child in children]
    if kind == LIST:
        return f"[{', '.join(shown)}]" if any(shown) else "[]"
    pairs = (f"{child.key}: {text}" for child, text in zip(children, shown, strict=True))
    return f"{{{', '.join(pairs)}}}"
