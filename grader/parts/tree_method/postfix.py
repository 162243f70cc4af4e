"""The part `postfix`: the augmented expression in postfix."""

from collections.abc import Iterator, Sequence

from grader.files.answers.tables import typed
from grader.files.nodes import MAP, Node
from grader.marking import blocks
from grader.marking.blocks import (
    Block,
    Column,
    Formula,
    Grid,
    Paragraph,
    Pieces,
    Step,
    Steps,
    TreeFigure,
    value_grid,
)
from grader.marking.facts import STILL_INFIX, NoWorking
from grader.marking.findings import Cell, Mistake
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.marking.work import Work
from grader.messages import Message, Note, Text, code, joined, listed, msg, shortened
from grader.parts.tree_method import judge_trees
from grader.parts.tree_method.compare_trees import Difference, Fault, compare_signs
from grader.parts.tree_method.mistakes.precedence import LARGEST, NO_CONCATENATION
from grader.parts.tree_method.tree_part import TreePart
from grader.parts.tree_method.work import TreeWork
from grader.theory.shapes import ARITY, identity, regrouped
from grader.theory.tree import CAT, END, OR, PLUS, SIGNS, Tree, TreeNode

COLUMN = Column("postfix", msg("postfix"), blocks.TEXT)
_TOLD = 60  # operators of a worked solution


class Postfix(TreePart):
    name, order = "postfix", 10
    title = msg("Postfix form")
    mistakes = (*judge_trees.MISTAKES, NO_CONCATENATION)

    def instructions(self, problem: Problem) -> Message:
        return msg(
            "Join the expression to the end marker `{marker}` and write it in postfix, with `.` "
            "for concatenation.",
            marker=problem.conventions.end_marker,
        )

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [value_grid(COLUMN, None)]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [value_grid(COLUMN, _text(problem.method.tree, problem))]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        key = problem.method.tree
        forms = (
            mistake.rule(key)
            if mistake is NO_CONCATENATION
            else judge_trees.wrong_trees(problem, mistake)
        )
        return next(([value_grid(COLUMN, _text(signs, problem))] for signs in forms), None)

    def steps(self, problem: Problem) -> Sequence[Block]:
        method, starts = problem.method, list[int]()
        rows: list[Sequence[Text]] = []
        figure, told = TreeFigure(method.tree, named=False, numbered=False), list[Step]()
        for index, node in enumerate(method.tree):
            starts.append(starts[node.left] if node.left >= 0 else index)
            if node.left >= 0 and len(rows) < _TOLD:
                operands = [_text(method.tree[starts[c] : c + 1], problem) for c in node.children]
                whole = _text(method.tree[starts[index] : index + 1], problem)
                cells = ([method.texts[index]], operands, [_text([node], problem)], [whole])
                said = msg(
                    "In `{regex}` the operator goes after its operands, which gives `{postfix}`.",
                    regex=method.texts[index],
                    postfix=whole,
                )
                uses = [Pieces(figure, [f"n{child + 1}" for child in node.children])]
                told.append(Step(said, len(rows), uses, [Pieces(figure, [f"n{index + 1}"])]))
                rows.append([_codes(texts) for texts in cells])
        how = msg(
            "Work from the operators that bind tightest outwards. Each is written after its "
            "operands, so no brackets are needed."
        )
        header = [msg("expression"), msg("operands in postfix"), msg("operator"), COLUMN.title]
        return [
            Paragraph(joined(judge_trees.opening(problem), judge_trees.PRECEDENCE, how)),
            Steps(header, rows, lambda: told),
            Formula([_text(method.tree, problem)]),
        ]

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        theirs = work.of(TreeWork)
        problem = work.problem
        signs = judge_trees.leaves_of(problem).fresh().postfix(answer)
        known = {identity(node) for node in problem.method.tree}
        strange = sum(sign.op not in ARITY and identity(sign) not in known for sign in signs)
        if answer.kind == MAP or not signs or 2 * strange > len(signs):
            return tuple
        if (answer.quoted or len(answer.children) == 1) and not any(
            sign.op in (*ARITY, END) for sign in signs
        ):
            return tuple  # of `"if" # . …` or `[0-9] # . …`, YAML keeps only the first operand
        tree = judge_trees.tree_of(signs, problem)
        if not judge_trees.is_right(tree, problem) and any(sign.op == PLUS for sign in signs):
            other = judge_trees.tree_of(
                [TreeNode(OR) if s.op == PLUS else s for s in signs], problem
            )
            if judge_trees.is_right(other, problem):
                tally.notes.append(Note("plus-as-union", answer.line, judge_trees.PLUS_AS_UNION))
                tree = other
        if tree and judge_trees.is_right(tree, problem):
            judge_trees.accept(tree, theirs, tally, answer.line)
        else:
            _judge(signs, tree, answer, theirs, tally)
            tally.notes += judge_trees.leaves_of(problem).unexplained(signs, answer.line)
        return lambda: _view(signs, tree, problem, tally)


def _codes(texts: Sequence[str]) -> Message:
    return listed([code(shortened(text)) for text in texts])


def _text(signs: Sequence[TreeNode], problem: Problem) -> str:
    leaves = judge_trees.leaves_of(problem)
    apart = problem.given.syntax.definitions or any(len(label) > 1 for label in leaves.known)
    return (" " if apart else "").join(map(leaves.written, signs))


def _judge(
    signs: list[TreeNode], tree: Tree | None, answer: Node, work: TreeWork, tally: Tally
) -> None:
    problem, own = work.problem, judge_trees.sign_texts(signs)
    options: list[tuple[Difference, tuple[Sequence[str], Sequence[str]]]] = []
    if tree:
        found, key = judge_trees.difference(tree, problem)
        options.append((found, judge_trees.tree_texts(tree, key)))
        judge_trees.adopt(tree, work)
        work.postfix = tree
    if not options or len(options[0][0].faults) > 1:
        forms = _right_forms(signs, problem)
        options += [
            (compare_signs(signs, form), (own, judge_trees.sign_texts(form))) for form in forms
        ]
    found, texts = min(options, key=lambda option: len(option[0].faults))
    if not tree and all(sign.op != CAT for sign in signs):
        faults = (_named_if_dot(fault, texts[1]) for fault in found.faults)
        found = found._replace(faults=list(faults))

    def place(at: int) -> Cell:
        so_far = " ".join(own[max(0, at - 5) : at + 1])
        about = msg(
            "sign {number}, at the end of `{text}`",
            number=at + 1,
            text=f"… {so_far}" if at > 5 else so_far,
        )
        return Cell(str(at + 1), answer.line, about)

    judge_trees.charge(found.faults, texts, place, tally)
    tally.right(found.right)
    judge_trees.weigh_structure(signs, found, problem.method.tree, tally)
    if not tree:
        tally.remarks.append(_why_no_tree(signs))
    if len(found.faults) > 1 and not tree and _is_infix(signs, problem.method.tree):
        tally.facts.append(NoWorking(STILL_INFIX, shortened(typed(answer))))


def _named_if_dot(fault: Fault, due: Sequence[str]) -> Fault:
    dot = fault.missing and fault.due is not None and due[fault.due] == SIGNS[CAT]
    return fault._replace(mistake=NO_CONCATENATION) if dot else fault


def _right_forms(signs: list[TreeNode], problem: Problem) -> Iterator[Sequence[TreeNode]]:
    """Right answers that may be near: the usual groupings, and any that is one edit away."""
    for key in judge_trees.right_trees(problem).values():
        yield key
        if len(key) <= 10 * LARGEST:
            yield from (
                regrouped(key),
                regrouped(key, True),
                [*regrouped(key[:-2], True), *key[-2:]],
            )
    key = problem.method.tree
    if abs(len(signs) - len(key)) > 1 or len(key) > LARGEST // 2:
        return
    kinds = list({identity(node): node for node in key}.values())
    cut, added = len(signs) >= len(key), [[]] if len(signs) > len(key) else [[n] for n in kinds]
    for at in range(len(signs) + 1):
        for form in ([*signs[:at], *some, *signs[at + cut :]] for some in added):
            if judge_trees.is_right(judge_trees.tree_of(form, problem), problem):
                yield form
                return


def _why_no_tree(signs: Sequence[TreeNode]) -> Message:
    waiting = 0
    for number, sign in enumerate(signs, 1):
        waiting += 1 - ARITY.get(sign.op, 0)
        if waiting < 1:
            return msg(
                "The operator at sign {number} has too few operands before it.", number=number
            )
    return msg("At the end, some operands are left with no operator to join them.")


def _is_infix(signs: Sequence[TreeNode], key: Tree) -> bool:
    order: list[list[TreeNode]] = []
    for node in key:
        right = order.pop() if node.right >= 0 else []
        order += [] if node.left >= 0 else [[]]
        order[-1] += [node, *right]
    one, other = (
        [identity(n) for n in each if n.op not in (CAT, END)] for each in (signs, order[0])
    )
    return one == other and (any(n.op == OR for n in key) or all(n.op != CAT for n in signs))


def _view(
    signs: Sequence[TreeNode], tree: Tree | None, problem: Problem, tally: Tally
) -> list[Block]:
    verdicts = tuple((int(f.cell) - 1, f.verdict) for f in tally.findings if f.cell.isdigit())
    caption = msg("The tree that your postfix form spells")
    figure = (
        [TreeFigure(tree, (), False, False, verdicts, caption)] if tree and tally.findings else []
    )
    return [Formula([_text(signs, problem)]), *figure]


PART = Postfix()
