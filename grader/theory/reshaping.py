"""The other right ways to draw Thompson's NFA for one expression."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from grader.theory.alphabet import Alphabet
from grader.theory.automata import EPSILON_COLUMN, Nfa, from_edges
from grader.theory.bitsets import mask, members
from grader.theory.thompson import Fragment, fragments, thompson
from grader.theory.tree import CAT, OR, Term, Tree, TreeNode, chain, written_out

_LONGEST_UNION = 8  # longer ones are grouped only to the left or to the right


class Drawing(NamedTuple):
    """An NFA, with the piece of it that stands for each node of its tree."""

    tree: Tree
    pieces: Sequence[Fragment]
    nfa: Nfa


def draw(tree: Tree, alphabet: Alphabet, linked: bool) -> Drawing:
    return Drawing(tree, fragments(tree, linked), thompson(tree, alphabet, linked))


def fused(drawing: Drawing, pairs: Iterable[tuple[int, int]]) -> Drawing:
    """Make each pair of states one state. An ε edge between the two goes."""
    nfa = drawing.nfa
    leader = list(range(nfa.size))
    for pair in pairs:
        low, high = sorted(leader[state] for state in pair)
        leader = [low if state == high else state for state in leader]
    numbers = {state: number for number, state in enumerate(sorted(set(leader)))}
    image = [numbers[state] for state in leader]
    moved = ((image[p], column, image[q]) for p, column, q in nfa.edges())
    edges = ((p, column, q) for p, column, q in moved if p != q or column != EPSILON_COLUMN)
    accepting = mask(image[state] for state in members(nfa.accepting))
    result = from_edges(nfa.alphabet, len(numbers), edges, accepting, image[nfa.start])
    return Drawing(drawing.tree, [Fragment(image[a], image[b]) for a, b in drawing.pieces], result)


def joints(drawing: Drawing) -> list[tuple[int, int]]:
    """The two states at which each concatenation meets."""
    pieces = drawing.pieces
    return [(pieces[n.left].end, pieces[n.right].start) for n in drawing.tree if n.op == CAT]


def flat_unions(drawing: Drawing) -> Drawing:
    """`a|b|c` as one fork with three branches."""
    tree, pairs = drawing.tree, list[tuple[int, int]]()
    for node, piece in zip(tree, drawing.pieces, strict=True):
        for child in node.children if node.op == OR else ():
            if tree[child].op == OR:
                pairs += zip(piece, drawing.pieces[child], strict=True)
    return fused(drawing, pairs)


def regrouped(tree: Tree, spelled_out: Sequence[str], most: int) -> list[Term]:
    """Up to `most` groupings of the unions, with the operators `spelled_out` as `rr*` or `r|ε`."""
    forms: list[list[Term]] = []
    branches: list[list[list[Term]]] = []  # of each node, seen as a union
    inner = {child for node in tree if node.op == OR for child in node.children}
    for index, node in enumerate(tree):
        if node.op == OR:
            branches.append(branches[node.left] + branches[node.right])
            choices = () if index in inner else product(*branches[-1])
            forms.append(list(islice((t for terms in choices for t in _groupings(terms)), most)))
            continue
        children = product(*(forms[child] for child in node.children))
        terms = (_term(node, kids, spelled_out) for kids in children)
        forms.append(list(islice(terms, most)))
        branches.append([forms[-1]])
    return forms[-1]


def _term(node: TreeNode, children: Sequence[Term], spelled_out: Sequence[str]) -> Term:
    left, right = (*children, None, None)[:2]
    return written_out(Term(node.op, left, right, node.label, node.chars), spelled_out, "ε")


def _groupings(terms: Sequence[Term]) -> Iterator[Term]:
    if len(terms) > _LONGEST_UNION:
        yield from (chain(OR, terms), chain(OR, terms, to_the_right=True))
    elif len(terms) == 1:
        yield terms[0]
    else:
        for cut in reversed(range(1, len(terms))):
            for left, right in product(_groupings(terms[:cut]), _groupings(terms[cut:])):
                yield Term(OR, left, right)
