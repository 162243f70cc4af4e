"""Expressions in the making: trees whose unions and concatenations take any number of operands.

A request allows 40 positions at most, so recursion is safe here.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from grader.theory import tree
from grader.theory.tree import Term, chain

CAT, OR, STAR, PLUS, OPT = ".", "|", "*", "+", "?"
OR_EMPTY = "ε"  # `(r|ε)`, which is kept as one operator because it holds no further position
REPEATS = (STAR, PLUS, OPT, OR_EMPTY)
_TERMS = {CAT: tree.CAT, OR: tree.OR, STAR: tree.STAR, PLUS: tree.PLUS, OPT: tree.OPT}
_EMPTY = Term(tree.EPSILON, label="ε")


class Expr(NamedTuple):
    op: str  # an operator, or the symbol of a leaf
    operands: tuple[Expr, ...] = ()
    positions: int = 1


def build(op: str, operands: Sequence[Expr]) -> Expr:
    """A node in normal form: no needless level, and the alternatives of a union in order."""
    if op not in REPEATS:
        if len(operands) == 1:
            return operands[0]
        operands = [part for e in operands for part in (e.operands if e.op == op else (e,))]
    if op == OR:
        operands = sorted(operands, key=lambda e: text(e).replace("(", ""))
    return Expr(op, tuple(operands), sum([e.positions for e in operands]))


def replaced(expr: Expr, start: int, stop: int, *others: Expr) -> Expr:
    return build(expr.op, (*expr.operands[:start], *others, *expr.operands[stop:]))


def relabelled(expr: Expr, names: Mapping[str, str]) -> Expr:
    if not expr.operands:
        return Expr(names[expr.op])
    return build(expr.op, [relabelled(operand, names) for operand in expr.operands])


@lru_cache(maxsize=4096)
def text(expr: Expr, binding: int = 0) -> str:
    """With only the brackets that precedence needs."""
    op, operands, _ = expr
    if not operands:
        return op
    if op in (OR, OR_EMPTY):
        union = "|".join([text(e) for e in operands] + ["ε"] * (op == OR_EMPTY))
        return f"({union})" if binding else union
    if op == CAT:
        product = "".join([text(e, 1) for e in operands])
        return f"({product})" if binding > 1 else product
    return text(operands[0], 2) + op


@lru_cache(maxsize=4096)
def term(expr: Expr) -> Term:
    op, operands, _ = expr
    if not operands:
        return tree.leaf(op)
    if op == OR_EMPTY:
        return Term(tree.OR, term(operands[0]), _EMPTY)
    if op in REPEATS:
        return Term(_TERMS[op], term(operands[0]))
    return chain(_TERMS[op], [term(e) for e in operands])


def nodes(expr: Expr) -> list[Expr]:
    found = [expr]
    for node in found:
        found += node.operands
    return found


def nullable(expr: Expr) -> bool:
    if expr.op in (STAR, OPT, OR_EMPTY):
        return True
    return (all if expr.op == CAT else any)(map(nullable, expr.operands))
