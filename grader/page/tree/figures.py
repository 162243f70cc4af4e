"""Trees as the data that the page's scripts draw, and the grids that they are a view of."""

import json
import re
from typing import Any

from grader.files.reader.document import read_document
from grader.marking.blocks import Grid, TreeFigure
from grader.marking.problem import Problem
from grader.marking.results import PartResult
from grader.messages import GraderError
from grader.page.grids_to_sheet import part_lines
from grader.page.typed_cells import TypedPart
from grader.theory.tree import CAT, END, EPSILON, OPT, OR, PLUS, SIGNS, STAR, Tree, TreeNode

MOST_NODES = 80  # a larger tree is no work for the hand, and could nest deeper than a sheet may
_BUILT, _ANNOTATED = ["tree"], ["nullable", "firstpos", "lastpos"]


def tree_view(problem: Problem, grid: Grid, given: TreeFigure | None) -> dict[str, Any]:
    """`builds` if the grid's box holds a tree, and `annotates` if its rows are a tree's nodes."""
    columns = [column.key for column in grid.columns]
    if columns not in (_BUILT, _ANNOTATED) or len(problem.method.tree) > MOST_NODES:
        return {}
    if columns == _BUILT:
        return {"builds": _materials(problem)}
    rules, numbered = problem.conventions, "positions" not in problem.asked
    return {
        "annotates": {
            "given": _nodes(problem, given.tree) if given else None,
            "firstPosition": rules.first_position if numbered else None,
            "numberedKinds": ["symbol", END, *[EPSILON] * rules.number_epsilon],
        }
    }


def typed_tree(problem: Problem, part: PartResult, typed: TypedPart) -> dict[str, Any] | None:
    """The tree that marking read from a part, in whatever notation it was typed."""
    figure = next((block for block in part.view() if isinstance(block, TreeFigure)), None)
    if figure is None or len(figure.tree) > 2 * MOST_NODES:
        return None
    return {
        "nodes": _nodes(problem, figure.tree),
        "unwritten": _unwritten(problem, part.part, typed),
    }


def node_verdicts(part: PartResult) -> list[tuple[int, str]]:
    """The findings that are about a whole node, by its index in post-order."""
    named = ((re.fullmatch(r"n(\d+)(\+\d+)?", f.cell), f.verdict) for f in part.findings)
    return [(int(name[1]) - 1, verdict) for name, verdict in named if name]


def _unwritten(problem: Problem, name: str, typed: TypedPart) -> int:
    """How many operators a list of three or more operands leaves without a row of their own."""
    from grader.parts.tree_method.judge_trees import leaves_of
    from grader.parts.tree_method.read_tree import read_tree

    text = "".join(f"{line}\n" for line, _, _ in part_lines(problem, name, typed))
    try:
        answer = read_document(text)[0].children[0]
        return len(read_tree(answer, leaves_of(problem).fresh()).unwritten)
    except GraderError:
        return 0


def _materials(problem: Problem) -> dict[str, Any]:
    """The end marker is not among the ready leaves, since adding it is part of the work."""
    rules = problem.conventions
    leaves = [node for node in problem.method.tree if node.left < 0 and node.op != END]
    extra = [TreeNode(EPSILON, label=rules.epsilon), TreeNode(END, label=rules.end_marker)]
    choices = (_leaf(problem, node) for node in [*leaves, *extra])
    # Where a definition or a count must be expanded, that is the student's to do.
    unread = iter(str(problem.given.data.get("regex", "")))
    spelt = (node.label if len(node.chars) > 1 else "".join(node.chars) for node in leaves)
    in_sight = all(char in unread for char in "".join(spelt))
    signs = SIGNS | {PLUS: "⁺"} if problem.given.syntax.plus_is_union else SIGNS
    return {
        "ready": [_leaf(problem, node) for node in leaves if in_sight],
        "leaves": list({leaf["written"]: leaf for leaf in choices}.values()),
        "operators": [_operator(op, signs[op]) for op in (CAT, OR, STAR, PLUS, OPT)],
        "groupsRight": [CAT] * problem.given.syntax.right_concatenation,
    }


def _nodes(problem: Problem, tree: Tree) -> list[dict[str, Any]]:
    """In post-order, where the arities are enough to tell the shape."""
    return [_leaf(problem, n) if n.left < 0 else _operator(n.op, SIGNS[n.op]) for n in tree]


def _operator(op: str, label: str) -> dict[str, Any]:
    return {"kind": op, "label": label, "written": op, "arity": 2 if op in (CAT, OR) else 1}


def _leaf(problem: Problem, node: TreeNode) -> dict[str, Any]:
    from grader.parts.tree_method.judge_trees import leaves_of
    from grader.parts.tree_method.read_tree import tree_data

    text = tree_data((node,), leaves_of(problem))
    written = text if text.isalnum() else json.dumps(text, ensure_ascii=False)
    return {"kind": node.op, "label": node.label, "written": written, "arity": 0}
