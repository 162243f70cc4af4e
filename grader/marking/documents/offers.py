"""`Offer`: some working, written as the answer to one grid of one part."""

from collections.abc import Sequence
from textwrap import indent
from typing import NamedTuple

from grader.files.layouts import is_automaton, layout_of
from grader.files.nodes import LIST, MAP, SCALAR, Node
from grader.files.reader.document import read_document
from grader.marking.blocks import AUTOMATON, DATA, Grid
from grader.marking.documents.sections import Working
from grader.marking.problem import Problem
from grader.marking.registry import part

SURE = 2  # the evidence from which an answer is marked with no question asked


class Slot(NamedTuple):
    """A grid that awaits its answer."""

    problem: Problem
    part: str
    grid: Grid

    @property
    def key(self) -> tuple[str, str, str]:
        return self.problem.id, self.part, self.grid.under


class Offer(NamedTuple):
    slot: Slot
    answer: Node
    evidence: float  # that it was meant for this slot, from its heading and its columns
    working: Working
    lines: Sequence[int] = ()  # those that it uses, where the working is lines
    shared: bool = False  # whether the same working may answer another part as well
    left_out: Sequence[str] = ()  # the columns that it has no use for
    guessed: frozenset[str] = frozenset()  # "start" or "accepting", if not plainly said


def slots_of(problem: Problem) -> list[Slot]:
    return problem.once(
        "slots",
        lambda: [Slot(problem, n, grid) for n in problem.asked for grid in part(n).blank(problem)],
    )


def by_title(slot: Slot, working: Working) -> int:
    """What the heading above some working says for this slot, or against it."""
    parts, exact, _ = working.title
    if slot.part in parts:
        return 4 if exact else 2
    if slot.grid.shape == AUTOMATON:  # a heading such as "followpos" may stand above the DFA too
        parts = frozenset(filter(is_automaton, parts))
    if exact and parts:
        return -3
    if any(slot.part in layout_of(name).stands_for for name in parts):
        return 1
    return -1 if any(name in slot.problem.asked for name in parts) else 0


def cell(key: str, text: str, line: int) -> Node:
    return Node(key, SCALAR, text, (), line)


def keyed(key: str, children: Sequence[Node], line: int) -> Node:
    return Node(key, MAP, "", tuple(children), line)


def listed(items: Sequence[Node], line: int) -> Node:
    return Node("", LIST, "", tuple(items), line)


def value(slot: Slot, text: str, line: int) -> Node:
    """The answer to a grid of one cell, which may be nested, as a tree is."""
    return parsed(text, line) if slot.grid.columns[0].kind == DATA else cell("", text, line)


def parsed(text: str, line: int) -> Node:
    """A text in the notation of a YAML sheet, such as `{cat: [a, b]}`."""

    def on_line(node: Node) -> Node:
        return node._replace(line=line, children=tuple(map(on_line, node.children)))

    root, notes = read_document(
        "value:\n" + indent(text, "  ") if "\n" in text else f"value: {text}"
    )
    whole = len(root.children) == 1 and not any(note.attention for note in notes)
    return on_line(root.children[0]) if whole else cell("", text, line)
