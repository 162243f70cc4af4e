"""An expression taken apart in words, to show how it is built from a description."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grader.messages import Message, Text, msg
from grader.parts.base.blocks import Block, Formula, Paragraph, Steps
from grader.parts.base.design import code
from grader.parts.base.problem import Problem
from grader.theory.tree import CAT, OPT, OR, PLUS, Tree, flatten, subexpressions

_MOST_PIECES = 24


def pieces(problem: Problem) -> list[Block]:
    assert problem.given.solution
    tree = flatten(problem.given.solution)
    texts = subexpressions(tree, dot="")
    rows: dict[str, Sequence[Text]] = {}
    inner = {c for n in tree for c in (n.left, n.right) if n.right >= 0 and tree[c].op == n.op}
    for index, node in enumerate(tree):
        if node.left >= 0 and index not in inner:
            operands = [code(texts[operand]) for operand in _operands(tree, index)]
            rows.setdefault(texts[index], [texts[index], _meaning(node.op, operands)])
    advice = msg("Split a word into its pieces, and build the expression from the smallest ones.")
    found: list[Block] = [Paragraph(advice)]
    if names := problem.given.data.get("definitions"):
        found.append(Formula([f"{name} → {text}" for name, text in names.items()]))
    shown = list(rows.values())[-_MOST_PIECES:]
    return [*found, *([Steps([msg("piece"), msg("what it matches")], shown)] if shown else [])]


def _operands(tree: Tree, index: int) -> Iterator[int]:
    """Those of a whole run of one binary operator."""
    op = tree[index].op
    pending = [child for child in (tree[index].right, tree[index].left) if child >= 0]
    while pending:
        node = tree[child := pending.pop()]
        if node.op == op and node.right >= 0:
            pending += [node.right, node.left]
        else:
            yield child


def _meaning(op: str, operands: Sequence[Message]) -> Message:
    if op == CAT:
        return msg("one after another: {pieces}", pieces=operands)
    if op == OR:
        return msg("any one of {pieces}", pieces=operands)
    if op == OPT:
        return msg("{piece}, or nothing", piece=operands[0])
    if op == PLUS:
        return msg("{piece}, once or more", piece=operands[0])
    return msg("{piece}, any number of times, even none", piece=operands[0])
