"""Trees apart from how one operator associates. A flat tree is also its own postfix form."""

from collections.abc import Hashable, Iterable

from grader.theory.tree import CAT, OPT, OR, PLUS, STAR, SYMBOL, Term, Tree, TreeNode, flatten

ARITY = {CAT: 2, OR: 2, STAR: 1, PLUS: 1, OPT: 1}


def identity(node: TreeNode) -> Hashable:
    """What a node is, whatever it is called and wherever it stands."""
    return (node.chars or node.label) if node.op == SYMBOL else (node.op,)


def assemble(
    signs: Iterable[TreeNode], first: int = 1, number_epsilon: bool = False
) -> Tree | None:
    """The tree that a postfix form spells, if it spells one."""
    stack: list[Term] = []
    for sign in signs:
        count = ARITY.get(sign.op, 0)
        if len(stack) < count:
            return None
        left, right = (*stack[len(stack) - count :], None, None)[:2]
        stack[len(stack) - count :] = [Term(sign.op, left, right, sign.label, sign.chars)]
    return flatten(stack[0], first, number_epsilon) if len(stack) == 1 else None


def parents(tree: Tree) -> list[int]:
    found = [-1] * len(tree)
    for index, node in enumerate(tree):
        for child in node.children:
            found[child] = index
    return found


def regrouped(tree: Tree, to_the_right: bool = False) -> list[TreeNode]:
    """The postfix form with every chain of one operator grouped to one side."""
    above, found = parents(tree), list[TreeNode]()
    signs = [0] * len(tree)  # in the chain below each node
    led = [False] * len(tree)  # whether an operand of the same chain comes before it
    inside = [
        up >= 0 and node.right >= 0 and tree[up].op == node.op
        for node, up in zip(tree, above, strict=True)
    ]
    for index in reversed(range(len(tree))):
        if (node := tree[index]).right >= 0:
            led[node.left], led[node.right] = inside[index] and led[index], True
    for index, node in enumerate(tree):
        if node.right >= 0:
            signs[index] = 1 + sum(signs[c] for c in (node.left, node.right) if inside[c])
            if to_the_right and not inside[index]:
                found += [TreeNode(node.op)] * signs[index]
        else:
            found.append(node)
        if led[index] and not inside[index] and not to_the_right:
            found.append(TreeNode(tree[above[index]].op))
    return found


def shape(tree: Tree) -> tuple[Hashable, ...]:
    """Equal for trees that differ only in association."""
    return tuple(map(identity, regrouped(tree)))
