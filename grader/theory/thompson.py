"""From a syntax tree to an NFA (Aho, Lam, Sethi and Ullman, algorithm 3.23).

States are numbered depth first, as in the textbook's figures. `r+` is `r*` without the edge that
skips `r`, and `r?` is `r*` without the edge that goes back.
"""

from collections.abc import Sequence
from typing import NamedTuple

from grader.theory.alphabet import Alphabet
from grader.theory.automata import Nfa
from grader.theory.limits import Budget
from grader.theory.tree import CAT, EPSILON, OPT, OR, PLUS, STAR, Tree, TreeNode


class Fragment(NamedTuple):
    """The piece of the NFA for one node: it holds the states from `start` to `end`."""

    start: int
    end: int


def fragments(tree: Tree, linked: bool = False) -> list[Fragment]:
    sizes: list[int] = []
    for node in tree:
        inner = sum(sizes[child] for child in node.children)
        sizes.append(inner - (not linked) if node.op == CAT else inner + 2)
    starts = [0] * len(tree)
    for index in reversed(range(len(tree))):
        node = tree[index]
        if node.left >= 0:
            starts[node.left] = starts[index] + (node.op != CAT)
        if node.right >= 0:
            fused = node.op == CAT and not linked
            starts[node.right] = starts[node.left] + sizes[node.left] - fused
    return [Fragment(start, start + size - 1) for start, size in zip(starts, sizes, strict=True)]


def epsilon_edges(
    node: TreeNode, piece: Fragment, pieces: Sequence[Fragment]
) -> list[tuple[int, int]]:
    """The ε edges that one operator adds around the fragments of its operands."""
    left, right = pieces[node.left], pieces[node.right]
    if node.op == CAT:
        return [(left.end, right.start)] if left.end != right.start else []
    edges = [(piece.start, left.start), (left.end, piece.end)]
    if node.op == OR:
        edges += [(piece.start, right.start), (right.end, piece.end)]
    if node.op in (STAR, OPT):
        edges.append((piece.start, piece.end))
    if node.op in (STAR, PLUS):
        edges.append((left.end, left.start))
    return edges


def thompson(tree: Tree, alphabet: Alphabet, linked: bool = False) -> Nfa:
    pieces = fragments(tree, linked)
    size = pieces[-1].end + 1
    Budget().spend(size * len(alphabet))
    moves, epsilon = [(0,) * len(alphabet)] * size, [0] * size
    for node, piece in zip(tree, pieces, strict=True):
        if node.left >= 0:
            for source, target in epsilon_edges(node, piece, pieces):
                epsilon[source] |= 1 << target
        elif node.op == EPSILON:
            epsilon[piece.start] |= 1 << piece.end
        else:
            moves[piece.start] = tuple((s.sample in node.chars) << piece.end for s in alphabet)
    return Nfa(alphabet, tuple(map(str, range(size))), tuple(moves), tuple(epsilon), 1 << size - 1)
