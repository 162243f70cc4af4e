"""Detecting expressions that a lecturer would not set, such as those with an idle piece."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from grader.generator.drafts import (
    CAT,
    OPT,
    OR,
    OR_EMPTY,
    PLUS,
    REPEATS,
    STAR,
    Expr,
    build,
    nodes,
    nullable,
    replaced,
)

DEEPEST_BRACKETS = 2
_OPTIONAL = (OPT, OR_EMPTY)


def clutter(expr: Expr) -> int:
    """How many more repeats it has, in all and within other repeats, than reads well."""
    repeats = [node for node in nodes(expr) if node.op in REPEATS]
    nested = sum(inner.op in REPEATS for node in repeats for inner in nodes(node.operands[0]))
    most, most_nested = (expr.positions + 4) // 3, 1 + expr.positions // 8
    return max(0, len(repeats) - most) + max(0, nested - most_nested)


def clumsiness(expr: Expr, plus: bool) -> int:
    """How many things about its shape look silly. With `plus`, `r+` may be written."""
    every = nodes(expr)
    letters = len({node.op for node in every if not node.operands})
    repeats = sum(node.op in REPEATS for node in every)
    return (
        _clumsy_within(expr, min(letters, 2), plus)
        + max(0, repeats - (expr.positions + 3) // 2)
        + max(0, _depth(expr) - DEEPEST_BRACKETS)
        + (expr.op in _OPTIONAL and expr.positions > 1)
    )


@lru_cache(maxsize=4096)  # a change to a draft leaves most of its subexpressions as they were
def _clumsy_within(node: Expr, letters: int, plus: bool) -> int:
    inner = [_clumsy_within(e, letters, plus) for e in node.operands if e.operands]
    return sum(inner) + _clumsy(node, letters, plus) if node.operands else 0


def _clumsy(node: Expr, letters: int, plus: bool) -> int:
    op, operands, _ = node
    if op in REPEATS:  # a**, (a*b*)*, (a?b)?, and (a+b)*, which many would read as a union
        body = operands[0]
        sum_like = body.op == CAT and body.positions == 2 and body.operands[0].op == PLUS
        twice_optional = op in _OPTIONAL and any(e.op in _OPTIONAL for e in body.operands)
        return body.op in REPEATS or (op != PLUS and nullable(body)) or sum_like or twice_optional
    if op == OR:  # a|a, a?|b, a|b*|c
        twice = len(operands) - len(set(operands))
        unwelcome = REPEATS if len(operands) > 2 else _OPTIONAL
        return twice + sum(e.op in unwelcome for e in operands)
    stutters = sum(_stutter(left, right, plus) for left, right in pairwise(operands))
    runs = zip(operands, operands[1:], operands[2:], strict=False)
    return stutters + sum(letters > 1 and _base(a) == _base(b) == _base(c) for a, b, c in runs)


def _stutter(left: Expr, right: Expr, plus: bool) -> bool:
    """`a+a`, `a*a` or `a?a?`. The textbooks' `bb`, `(a|ε)a` and, without `+`, `aa*` are welcome."""
    if _base(left) != _base(right):
        return False
    if left.op in REPEATS:
        return left.op != OR_EMPTY or right.op in REPEATS
    return right.op == PLUS or (right.op == STAR and plus)


def _base(expr: Expr) -> Expr:
    return expr.operands[0] if expr.op in REPEATS else expr


@lru_cache(maxsize=4096)
def _depth(expr: Expr, parent: str = "") -> int:
    if not expr.operands:
        return 0
    loose = expr.op in (OR, OR_EMPTY) and parent == CAT
    bracketed = loose or (expr.op in (OR, CAT) and parent in (STAR, PLUS, OPT))
    return bracketed + max([_depth(e, expr.op) for e in expr.operands])


def shortenings(expr: Expr, stars: bool = True) -> Iterator[Expr]:
    """Each way to make it simpler by one edit. If one has the same language, it is padded.

    With `stars`, a star is also tried as `?`.
    """
    op, operands, _ = expr
    if op in REPEATS:
        yield operands[0]
    if op == STAR and stars:  # the outer star of (a(a|b)*)* repeats nothing
        yield build(OPT, operands)
    for at, operand in enumerate(operands):
        if op not in REPEATS:
            rest = replaced(expr, at, at + 1)
            yield rest
            if op == OR:  # a|ab* is ab*, and a|aa+ is a+
                yield from _widened(rest)
        for shorter in shortenings(operand, stars):
            yield replaced(expr, at, at + 1, shorter)


def _widened(expr: Expr) -> Iterator[Expr]:
    """With one `+` made a star."""
    if expr.op == PLUS:
        yield build(STAR, expr.operands)
    for at, operand in enumerate(expr.operands):
        for wider in _widened(operand):
            yield replaced(expr, at, at + 1, wider)
