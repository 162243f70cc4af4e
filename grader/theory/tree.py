"""Syntax trees. A `Term` is nested and easy to build; a `Tree` is flat and needs no recursion."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence
from functools import lru_cache, partial, reduce
from typing import NamedTuple

from grader.theory import limits
from grader.theory.alphabet import Alphabet, Symbol, disjoint

SYMBOL, EPSILON, EMPTY, END = "symbol", "epsilon", "empty", "end"
CAT, OR, STAR, PLUS, OPT = "cat", "or", "star", "plus", "opt"
SIGNS = {CAT: "·", OR: "|", STAR: "*", PLUS: "+", OPT: "?"}
NO_CHARS: frozenset[str] = frozenset()

_BINDING = {OR: 0, CAT: 1, STAR: 2, PLUS: 2, OPT: 2}
_NEEDS_ESCAPE = frozenset('|*+?.()[]{}\\"^∣│∪·•∙‧⋅∗⋆⁺“”„‘’εϵɛ∈λΛ∅Øφϕ⁰¹²³⁴⁵⁶⁷⁸⁹')


class Term:
    """An expression. Subterms may be shared, so its size is known before it is expanded."""

    __slots__ = ("chars", "label", "leaves", "left", "op", "right", "size")

    def __init__(
        self,
        op: str,
        left: Term | None = None,
        right: Term | None = None,
        label: str = "",
        chars: frozenset[str] = NO_CHARS,
    ) -> None:
        self.op, self.left, self.right, self.label, self.chars = op, left, right, label, chars
        self.leaves: int = (left.leaves if left else op != END) + (right.leaves if right else 0)
        self.size: int = 1 + (left.size if left else 0) + (right.size if right else 0)
        if self.leaves > limits.POSITIONS or self.size > limits.NODES:
            raise limits.too_many_positions()


class TreeNode(NamedTuple):
    """A node of a flat tree. `left` and `right` are indexes; a unary node has only `left`."""

    op: str
    left: int = -1
    right: int = -1
    label: str = ""
    chars: frozenset[str] = NO_CHARS
    position: int = -1

    @property
    def children(self) -> list[int]:
        return [child for child in (self.left, self.right) if child >= 0]


Tree = tuple[TreeNode, ...]  # in post-order, so the root is last


def leaf(char: str) -> Term:
    return Term(SYMBOL, label=char, chars=frozenset(char))


def chain(op: str, terms: Sequence[Term], to_the_right: bool = False) -> Term:
    """Join one or more terms with a binary operator."""
    if to_the_right:
        return reduce(lambda right, left: Term(op, left, right), reversed(terms))
    return reduce(partial(Term, op), terms)


def augment(term: Term, marker: str) -> Term:
    return Term(CAT, term, Term(END, label=marker))


def flatten(term: Term, first: int = 1, number_epsilon: bool = False) -> Tree:
    """The nodes in post-order, with the leaves numbered from `first`."""
    backwards, pending = [], [term]
    while pending:
        term = pending.pop()
        backwards.append(term)
        if term.left:
            pending.append(term.left)
        if term.right:
            pending.append(term.right)
    nodes: list[TreeNode] = []
    for index, term in enumerate(reversed(backwards)):
        if term.right:
            nodes.append(TreeNode(term.op, index - 1 - term.right.size, index - 1))
        elif term.left:
            nodes.append(TreeNode(term.op, index - 1))
        elif term.op in (SYMBOL, END):
            nodes.append(TreeNode(term.op, -1, -1, term.label, term.chars, first))
            first += 1
        else:
            nodes.append(TreeNode(term.op, label=term.label))
            first += number_epsilon and term.op == EPSILON
    return tuple(nodes)


def nest(tree: Tree, change: Callable[[Term], Term] = lambda term: term) -> Term:
    """The inverse of `flatten`. `change` may replace each subterm, from the leaves up."""
    terms: list[Term] = []
    for op, left, right, label, chars, _ in tree:
        one, other = (terms[child] if child >= 0 else None for child in (left, right))
        terms.append(change(Term(op, one, other, label, chars)))
    return terms[-1]


def written_out(term: Term, ops: Container[str], epsilon: str) -> Term:
    """`r+` as `rr*` and `r?` as `r|ε`, if its operator is among `ops`."""
    if term.op not in ops:
        return term
    if term.op == PLUS:
        return Term(CAT, term.left, Term(STAR, term.left))
    return Term(OR, term.left, Term(EPSILON, label=epsilon))


def alphabet_of(tree: Tree, extra: Iterable[Symbol] = ()) -> Alphabet:
    leaves = tuple({(node.label, node.chars): 0 for node in tree if node.chars})
    return _columns(leaves + tuple(extra))


@lru_cache(maxsize=256)
def _columns(symbols: tuple[tuple[str, frozenset[str]], ...]) -> Alphabet:
    return disjoint(Symbol(*symbol) for symbol in symbols)


def leaf_text(node: TreeNode | Term) -> str:
    """A leaf as it is typed in an expression."""
    return "\\" + node.label if node.op == SYMBOL and node.label in _NEEDS_ESCAPE else node.label


def subexpressions(tree: Tree, dot: str = "·", width: int = 60) -> list[str]:
    """The text of every node, with only the brackets it needs, cut to `width` unless that is 0."""
    texts: list[str] = []
    if not dot and any(len(node.label) > 1 and node.label[0] != "[" for node in tree):
        dot = " "  # keeps names apart

    def operand(index: int, binding: int) -> str:
        return f"({texts[index]})" if _BINDING.get(tree[index].op, 3) < binding else texts[index]

    for node in tree:
        binding = _BINDING.get(node.op, 3)
        if node.right >= 0:
            sign = dot if node.op == CAT else "|"
            text = operand(node.left, binding) + sign + operand(node.right, binding)
        elif node.left >= 0:
            text = operand(node.left, 3) + SIGNS[node.op]
        else:
            text = leaf_text(node)
        if width and len(text) > width:
            text = f"{text[: width // 2]}…{text[1 - width // 2 :]}"
        texts.append(text)
    return texts


def unparse(term: Term) -> str:
    """An expression that the default syntax reads back as the same language."""
    return subexpressions(flatten(term), dot="", width=0)[-1]
