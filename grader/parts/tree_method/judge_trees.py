"""Judging a syntax tree, for `postfix` and `tree`, and handing it on to the later tables."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from grader.marking.facts import LITTLE_STRUCTURE, SimplerTask, WorkingCells
from grader.marking.findings import CARRIED, WRONG, Cell, Mistake
from grader.marking.problem import Problem
from grader.marking.tally import Tally
from grader.messages import GraderError, Message, Note, msg
from grader.parts.tree_method.compare_trees import Difference, Fault, compare
from grader.parts.tree_method.mistakes import augmenting, precedence
from grader.parts.tree_method.read_leaves import Leaves
from grader.parts.tree_method.work import TreeWork
from grader.theory.shapes import ARITY, assemble, shape
from grader.theory.tree import (
    CAT,
    OPT,
    PLUS,
    SIGNS,
    Tree,
    TreeNode,
    flatten,
    nest,
    subexpressions,
    written_out,
)

MISTAKES = (*precedence.MISTAKES, augmenting.MARKER_FORGOTTEN, augmenting.MARKER_MISPLACED)
PRECEDENCE = msg("`*`, `+` and `?` bind tightest, then concatenation, then union.")
PLUS_AS_UNION = msg("`+` was read as union here, which costs nothing.")
Shape = tuple[Hashable, ...]


def leaves_of(problem: Problem) -> Leaves:
    method, syntax, marker = problem.method, problem.given.syntax, problem.conventions.end_marker
    return problem.once(Leaves, lambda: Leaves(method.tree, syntax, marker, method.tokens))


def tree_of(signs: Sequence[TreeNode], problem: Problem) -> Tree | None:
    rules = problem.conventions
    return assemble(signs, rules.first_position, rules.number_epsilon)


def right_trees(problem: Problem) -> dict[Shape, Tree]:
    """The key, and the key with its `+` or `?` spelt out."""

    def compute() -> dict[Shape, Tree]:
        key, rules = problem.method.tree, problem.conventions
        found = {shape(key): key}
        used = {node.op for node in key}
        for ops in ([PLUS], [OPT], [PLUS, OPT]):
            with suppress(GraderError):  # spelt out, it may be past the limit
                if used >= {*ops}:
                    term = nest(key, partial(written_out, ops=ops, epsilon=rules.epsilon))
                    tree = flatten(term, rules.first_position, rules.number_epsilon)
                    found[shape(tree)] = tree
        return found

    return problem.once(right_trees, compute)


def wrong_trees(problem: Problem, mistake: Mistake) -> Iterator[Tree]:
    trees = (tree_of(signs, problem) for signs in mistake.rule(problem.method.tree))
    return (tree for tree in trees if tree and shape(tree) not in right_trees(problem))


def _named(problem: Problem) -> dict[Shape, Mistake]:
    return problem.once(
        _named, lambda: {shape(tree): m for m in MISTAKES for tree in wrong_trees(problem, m)}
    )


def is_right(tree: Tree | None, problem: Problem) -> bool:
    return tree is not None and (tree == problem.method.tree or shape(tree) in right_trees(problem))


def accept(tree: Tree, work: TreeWork, tally: Tally, line: int) -> None:
    """Full marks for a right tree, which the later tables then follow."""
    key = work.problem.method.tree
    tally.right(len(key))
    if len(tree) != len(key):
        cause = msg("`+` or `?` is spelt out here, which costs nothing.")
        tally.notes.append(Note("spelt-out", line, cause))
    if not work.keeps_key_tree:
        work.right_tree = None if tree == key else work.problem.method.on_tree(tree)
        if work.adopted:
            work.own_tree, work.adopted = None, False


def adopt(tree: Tree, work: TreeWork) -> None:
    """The later tables follow this wrong tree."""
    if not work.keeps_key_tree and any(node.position >= 0 for node in tree):
        work.own_tree, work.adopted = work.problem.method.on_tree(tree), True


def difference(tree: Tree, problem: Problem) -> tuple[Difference, Tree]:
    """How a wrong tree differs from the nearest right one. A named mistake is one fault."""
    options = ((compare(tree, key), key) for key in right_trees(problem).values())
    found, key = min(options, key=lambda option: len(option[0].faults))
    if mistake := _named(problem).get(shape(tree)):
        fault = found.faults[0]._replace(mistake=mistake)
        return Difference([fault], len(key) - 1, found.operators), key
    return found, key


def charge(
    faults: Sequence[Fault],
    texts: tuple[Sequence[str], Sequence[str]],
    place: Callable[[int], Cell],
    tally: Tally,
    verdict: str = WRONG,
) -> None:
    """One finding for each fault. `texts` shows each node of their tree, and of the right one."""
    seen = Counter(finding.cell.partition("+")[0] for finding in tally.findings)
    taken = {finding.cell for finding in tally.findings}
    for fault in faults:
        cell = place(fault.at)
        seen[cell.name] += 1
        if fault.missing or cell.name in taken:
            cell = cell._replace(name=f"{cell.name}+{seen[cell.name]}")
        taken.add(cell.name)
        given = None if fault.missing else texts[0][fault.at]
        expected = None if fault.due is None else texts[1][fault.due]
        if verdict == CARRIED:
            tally.add(cell.finding(CARRIED, None, given, expected))
            continue
        answer = msg("It should be `{value}`.", value=expected) if expected else None
        if fault.missing:
            answer = msg("What is missing is `{value}`.", value=expected)
        tally.add(cell.finding(WRONG, fault.what, given, expected, answer, fault.mistake))


def weigh_structure(own: Sequence[TreeNode], found: Difference, key: Tree, tally: Tally) -> None:
    """The symbols alone can be copied from the expression, so the operators are the work."""
    due = [node.op for node in key if node.op in ARITY]
    kinds = {node.op for node in own if node.op in ARITY}
    alike = len(kinds) == 1 and len({*due}) > 2 and not kinds & {PLUS, OPT}
    if len(found.faults) > 1 and (2 * found.operators < len(due) or alike):
        tally.facts.append(LITTLE_STRUCTURE)
    tally.facts.append(WorkingCells(len(due)))
    kept, needed = (sum(n.op in ARITY and n.op != CAT for n in nodes) for nodes in (own, key))
    tally.facts.append(SimplerTask(kept + 1, needed + 1))  # unions and repeats, and the rest


def sign_texts(signs: Sequence[TreeNode]) -> list[str]:
    return [SIGNS.get(sign.op, sign.label) for sign in signs]


def tree_texts(own: Tree, key: Tree) -> tuple[list[str], list[str]]:
    return subexpressions(own), subexpressions(key)


def opening(problem: Problem) -> Message:
    return msg(
        "Join the whole expression to the end marker, and make each concatenation visible: "
        "`{regex}`.",
        regex=subexpressions(problem.method.tree, width=400)[-1],
    )
