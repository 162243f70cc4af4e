"""Where two trees differ, so that one slip is one fault however many subtrees it moves.

The leaves are lined up first. A tree is then known by the operator between each two neighbouring
leaves and by the leaves that each union and each repeat covers, and association shows in neither.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from grader.marking.findings import Mistake
from grader.messages import Message, msg
from grader.parts.tree_method.mistakes.augmenting import MARKER_FORGOTTEN
from grader.parts.tree_method.mistakes.precedence import (
    BRACKETS_IGNORED,
    REPEAT_TOO_WIDE,
    UNION_FIRST,
)
from grader.theory.alignment import Pair, align, alignments
from grader.theory.shapes import ARITY, assemble, identity, parents, shape
from grader.theory.tree import END, OR, Tree, TreeNode

LeafSpan = tuple[int, int]  # the first and last of the lined-up leaves below a node
_MISSING_LEAF, _MISSING_OPERATOR = msg("A symbol is missing."), msg("An operator is missing.")
_SCOPE = msg("This operator does not take the right operands.")


class Fault(NamedTuple):
    at: int  # the student's node, or the one before what is missing
    due: int | None  # the right tree's node
    what: Message
    missing: bool = False
    mistake: Mistake | None = None


class Difference(NamedTuple):
    faults: list[Fault]
    right: int  # cells
    operators: int  # those of the right cells that are operators


def _leaves(tree: Tree) -> list[int]:
    return [index for index, node in enumerate(tree) if node.left < 0]


def compare(own: Tree, key: Tree) -> Difference:
    """For two trees that are not of one shape."""
    mine, theirs = _leaves(own), _leaves(key)
    one, other = [identity(own[i]) for i in mine], [identity(key[i]) for i in theirs]
    options = list(alignments(one, other))
    if len(one) == len(other):
        options.append([(i, i) for i in range(len(one))])
    found = (
        _compare(own, key, [(_at(mine, i), _at(theirs, j)) for i, j in pairs]) for pairs in options
    )
    best = min(found, key=lambda difference: len(difference.faults))
    if len(best.faults) > 1 and (swap := _swapped(own, key)):
        return Difference([swap], len(key) - 1, len(key) - len(theirs) - 1)
    return best._replace(faults=best.faults or [Fault(len(own) - 1, len(key) - 1, _SCOPE)])


def _at(indexes: Sequence[int], place: int | None) -> int | None:
    return None if place is None else indexes[place]


def _swapped(own: Tree, key: Tree) -> Fault | None:
    """An operator whose operands, changed round, give the key."""
    if len(own) != len(key) or len(own) > 120:
        return None
    starts, wanted = list[int](), shape(key)
    for index, node in enumerate(own):
        starts.append(starts[node.left] if node.left >= 0 else index)
        if node.right >= 0:
            start, middle = starts[index], node.left + 1
            tree = assemble([*own[:start], *own[middle:index], *own[start:middle], *own[index:]])
            if tree and shape(tree) == wanted:
                return Fault(index, None, msg("The operands are in the wrong order."))
    return None


class _Outline:
    """A tree as seen from the leaves that it shares with another."""

    def __init__(self, tree: Tree, shared: Sequence[int]) -> None:
        places = {leaf: place for place, leaf in enumerate(shared)}
        self.spans: list[LeafSpan | None] = []
        self.between: dict[int, int] = {}  # a place: the operator between it and the next
        for index, node in enumerate(tree):
            below = [s for c in node.children if (s := self.spans[c])]
            if len(below) == 2:
                self.between[below[0][1]] = index
            itself = (places[index],) * 2 if index in places else None
            self.spans.append((below[0][0], below[-1][1]) if below else itself)
        self.tree = tree
        self.repeats = [
            (index, span)
            for index, span in enumerate(self.spans)
            if span and ARITY.get(tree[index].op) == 1
        ]

    def chains(self, paired: set[int]) -> list[int]:
        """The top of each node's chain of one operator, seen through what the other tree lacks."""
        tree, above, shared = self.tree, parents(self.tree), {*self.between.values(), *paired}
        tops = list(range(len(tree)))
        for index in reversed(range(len(tree) - 1)):
            if above[index] not in shared:
                above[index] = above[above[index]]
            if above[index] >= 0 and tree[above[index]].op == tree[index].op:
                tops[index] = tops[above[index]]
        return tops


def _compare(own: Tree, key: Tree, pairs: Sequence[Pair]) -> Difference:
    shared = [(i, j) for i, j in pairs if i is not None and j is not None]
    mine, theirs = _Outline(own, [i for i, _ in shared]), _Outline(key, [j for _, j in shared])
    faults = list(_unlike(own, key, pairs))
    leaves = sum(identity(own[i]) == identity(key[j]) for i, j in shared)
    paired: dict[int, int] = {}
    repeats = list(_repeats(mine, theirs, [i for i, _ in shared], paired))
    joints = list(_joints(mine, theirs, paired))
    operators = [*joints, *repeats].count(None)
    faults += filter(None, [*joints, *repeats])
    return Difference(sorted(faults, key=lambda fault: fault.at), leaves + operators, operators)


def _unlike(
    own: Sequence[TreeNode], key: Sequence[TreeNode], pairs: Sequence[Pair]
) -> Iterator[Fault]:
    last = 0
    for i, j in pairs:
        last = last if i is None else i
        if i is None:
            assert j is not None
            what = _MISSING_OPERATOR if key[j].op in ARITY else _MISSING_LEAF
            forgotten = key[j].op == END and all(node.op != END for node in own)
            yield Fault(last, j, what, True, MARKER_FORGOTTEN if forgotten else None)
        elif j is None:
            yield Fault(i, None, msg("This does not belong here."))
        elif identity(own[i]) != identity(key[j]):
            yield Fault(i, j, msg("Something else belongs here."))


def _joints(mine: _Outline, theirs: _Outline, paired: dict[int, int]) -> Iterator[Fault | None]:
    """A verdict on the operator between each two leaves; None where it is right."""
    own, key, places = mine.tree, theirs.tree, mine.between.keys()
    chains = mine.chains({*paired}), theirs.chains({*paired.values()})
    differ = {p for p in places if own[mine.between[p]].op != key[theirs.between[p]].op}
    judged: set[tuple[int, int]] = set()  # the unions of either tree that were found to differ
    for place in places:
        i, j = mine.between[place], theirs.between[place]
        if place in differ:
            yield Fault(i, j, msg("Another operator belongs here."))
            continue
        tops = (chains[0][i], chains[1][j])
        one, other = mine.spans[tops[0]], theirs.spans[tops[1]]
        assert one and other
        fresh = own[i].op == OR and one != other and judged.isdisjoint(enumerate(tops))
        judged.update(enumerate(tops) if fresh else ())
        # A wrong operator inside it already explains why a union ends elsewhere.
        inside = range(min(one[0], other[0]), max(one[1], other[1]))
        if not fresh or not differ.isdisjoint(inside):
            yield None
        else:
            mistake = BRACKETS_IGNORED if _holds(one, other) else None
            yield Fault(i, tops[1], _SCOPE, False, UNION_FIRST if _holds(other, one) else mistake)


def _holds(outer: LeafSpan, inner: LeafSpan) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def _repeats(
    mine: _Outline, theirs: _Outline, leaves: Sequence[int], paired: dict[int, int]
) -> Iterator[Fault | None]:
    """Repeats are paired by what they share: all, then their leaves, their end, their start."""
    own, key, left, due = mine.tree, theirs.tree, dict(mine.repeats), dict(theirs.repeats)

    def features(op: str, span: LeafSpan) -> tuple[Hashable, ...]:
        return (op, span), span, (op, span[1]), (op, span[0]), op

    for level in range(5):
        waiting: dict[Hashable, list[int]] = {}
        for j, span in reversed(due.items()):
            waiting.setdefault(features(key[j].op, span)[level], []).append(j)
        for i, span in list(left.items()):
            if not (partners := waiting.get(features(own[i].op, span)[level])):
                continue
            j = paired[i] = partners.pop()
            del left[i]
            other = due.pop(j)
            if level < 2:
                yield Fault(i, j, msg("Another operator belongs here.")) if level else None
            else:
                mistake = BRACKETS_IGNORED if _holds(other, span) else None
                yield Fault(
                    i, j, _SCOPE, False, REPEAT_TOO_WIDE if _holds(span, other) else mistake
                )
    yield from (Fault(i, None, msg("This does not belong here.")) for i in left)
    yield from (Fault(leaves[span[1]], j, _MISSING_OPERATOR, True) for j, span in due.items())


def compare_signs(own: Sequence[TreeNode], key: Sequence[TreeNode]) -> Difference:
    """Two postfix forms, sign by sign. A sign that has only moved is one fault."""
    pairs = align(list(map(identity, own)), list(map(identity, key)))
    same = [
        j
        for i, j in pairs
        if i is not None and j is not None and identity(own[i]) == identity(key[j])
    ]
    faults = list(_unlike(own, key, pairs))
    gone = [identity(key[j]) for i, j in pairs if i is None and j is not None]
    strays = [fault for fault in faults if fault.due is None]
    if len(faults) == 2 and gone and gone == [identity(own[fault.at]) for fault in strays]:
        faults = [strays[0]._replace(what=msg("This belongs in another place."))]
    return Difference(faults, len(same), sum(key[j].op in ARITY for j in same))
