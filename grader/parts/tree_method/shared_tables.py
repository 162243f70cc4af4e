"""What the tables of the method share: the tree beside them, and each node's rule in words."""

from collections.abc import Sequence
from functools import lru_cache

from grader.files.nodes import Node
from grader.files.sets.entries import spelling
from grader.marking.blocks import Block, TreeFigure
from grader.marking.cell_kinds import POSITIONS
from grader.marking.problem import Problem
from grader.messages import Message, msg
from grader.parts.tree_method.work import TreeWork
from grader.theory.followpos import FIRSTPOS, LASTPOS, NULLABLE, Facts
from grader.theory.tree import CAT, EMPTY, EPSILON, OPT, OR, PLUS, STAR, Tree

_REMEMBERED = 50  # a class shares a few


def hides_tree(problem: Problem) -> bool:
    return "tree" in problem.asked or "postfix" in problem.asked


def tree_shown(problem: Problem) -> list[Block]:
    if hides_tree(problem):
        return []
    named, numbered = "nodes" in problem.asked, "positions" not in problem.asked
    return [TreeFigure(problem.method.tree, named=named, numbered=numbered)]


def right_spellings(part: str, work: TreeWork, answer: Node) -> tuple[object, set[object]]:
    """How a table was typed, and the ways of typing it that were found right on earlier sheets."""
    typed = (
        answer.kind,
        *[row[:3] if row.text else spelling(row) + row[:2] for row in answer.children],
    )
    if work.own_tree or work.right_tree or not answer.children:
        return typed, set()
    known: set[object] = work.problem.once((right_spellings, part), set)
    return typed, known if len(known) < _REMEMBERED else set(known)


def annotated(tree: Tree, facts: Sequence[Facts]) -> TreeFigure:
    texts = tuple((nullable, compact(first), compact(last)) for nullable, first, last in facts)
    return TreeFigure(tree, texts)


def leaves_at(tree: Tree, positions: int) -> list[str]:
    """The names of the leaves that hold these positions."""
    numbered = ((index, node.position) for index, node in enumerate(tree) if node.position >= 0)
    return [f"n{index + 1}" for index, position in numbered if positions >> position & 1]


@lru_cache(maxsize=1024)
def compact(positions: int) -> str:
    return POSITIONS.text(positions).replace(" ", "")


def node_rule(op: str, function: int) -> Message:
    """The rule for nullable, firstpos or lastpos at one kind of node."""
    if function == NULLABLE:
        return _nullable_rule(op)
    if op in (EPSILON, EMPTY):
        return msg("This leaf reads no symbol, so it has no position.")
    if op == OR:
        return msg("A union takes the positions of both its children.")
    if op in (STAR, PLUS, OPT):
        return msg("`*`, `+` and `?` keep the firstpos and lastpos of their child.")
    if op == CAT and function == FIRSTPOS:
        return msg(
            "A concatenation starts in its left child, and also in the right one if the left is "
            "nullable."
        )
    if op == CAT and function == LASTPOS:
        return msg(
            "A concatenation ends in its right child, and also in the left one if the right is "
            "nullable."
        )
    return msg("A symbol starts and ends at its own position.")


def _nullable_rule(op: str) -> Message:
    return {
        CAT: msg("A concatenation is nullable when both its children are."),
        OR: msg("A union is nullable when either child is."),
        STAR: msg("A star can match its child zero times."),
        OPT: msg("`?` can leave its child out."),
        PLUS: msg("`+` is nullable when its child is."),
    }.get(op) or msg("The only nullable leaf is the empty word.")
