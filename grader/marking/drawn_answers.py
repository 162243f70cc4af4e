"""Putting a drawing's table in the place of an answer that holds the drawing or names it."""

from grader.files.drawings.embedding import drawn_entries, expand
from grader.files.layouts import ONE_AUTOMATON, Layout
from grader.files.model import Sheet
from grader.files.nodes import SCALAR, Node
from grader.marking.problem import Problem
from grader.messages import Note


def with_drawings(
    answer: Node, layout: Layout, problem: Problem, sheet: Sheet, notes: list[Note]
) -> Node:
    """An answer with its drawing read in. A part of several grids may have one in each."""

    def expanded(node: Node) -> Node:
        node, said = expand(node, sheet.sibling, problem.alphabet, problem.given.syntax)
        notes.extend(said)
        return node

    def is_drawn(grid: Node) -> bool:
        if grid.kind == SCALAR:
            return bool(grid.key and grid.key == layout.inner_automaton and drawn_entries(grid))
        return bool(drawn_entries(grid))

    if layout.shape == ONE_AUTOMATON:
        return expanded(answer)
    if any(map(is_drawn, [grid for grid in answer.children[:4] if len(grid.children) < 2])):
        return answer._replace(children=tuple(map(expanded, answer.children)))
    return answer
