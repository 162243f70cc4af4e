"""The part `tree`: the syntax tree of the augmented expression."""

from collections.abc import Sequence
from dataclasses import replace

from grader.files.answers.tables import typed
from grader.files.nodes import Node
from grader.marking import blocks
from grader.marking.blocks import (
    Block,
    Column,
    Grid,
    Paragraph,
    Pieces,
    Step,
    Steps,
    TreeFigure,
    value_grid,
)
from grader.marking.cell_kinds import Unread
from grader.marking.facts import WorkDone
from grader.marking.findings import CARRIED, Cell, Mistake
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.marking.wording import by_medium
from grader.marking.work import Work
from grader.messages import GraderError, Message, Note, Text, code, joined, listed, msg
from grader.parts.tree_method import judge_trees
from grader.parts.tree_method.compare_trees import compare
from grader.parts.tree_method.read_tree import WrittenTree, read_tree, tree_data
from grader.parts.tree_method.tree_part import TreePart
from grader.parts.tree_method.work import TreeWork
from grader.theory.shapes import identity, shape
from grader.theory.tree import SIGNS, Tree, subexpressions

COLUMN = Column("tree", msg("tree"), blocks.DATA)
_TOLD = 60  # operators of a worked solution


class SyntaxTree(TreePart):
    name, order = "tree", 20
    title = msg("Syntax tree")
    empty_spellings = ("[]", "{}")
    mistakes = judge_trees.MISTAKES

    def instructions(self, problem: Problem) -> Message:
        marker = problem.conventions.end_marker
        drawn = msg(
            "Join the expression to the end marker `{marker}` and draw its syntax tree.",
            marker=marker,
        )
        written = msg(
            "Join the expression to the end marker `{marker}` and write its syntax tree. `cat` "
            "and `or` take a list of operands; `star`, `plus` and `opt` take one.",
            marker=marker,
        )
        chosen = msg(
            "Join the expression to the end marker `{marker}` and build its syntax tree. In the "
            "options, an operator comes before its operands.",
            marker=marker,
        )
        return by_medium(written, paper=drawn, page=drawn, quiz=chosen)

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [value_grid(COLUMN, None)._replace(example="{or: […, {star: …}]}")]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [value_grid(COLUMN, tree_data(problem.method.tree, judge_trees.leaves_of(problem)))]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        trees, leaves = judge_trees.wrong_trees(problem, mistake), judge_trees.leaves_of(problem)
        return next(([value_grid(COLUMN, tree_data(tree, leaves))] for tree in trees), None)

    def steps(self, problem: Problem) -> Sequence[Block]:
        method = problem.method
        rows: list[Sequence[Text]] = []
        figure, told = TreeFigure(method.tree, named=False, numbered=False), list[Step]()
        pending = [len(method.tree) - 1]
        while pending and len(rows) < _TOLD:
            node = method.tree[index := pending.pop()]
            if children := node.children:
                operands = listed([code(method.texts[c]) for c in children])
                said = msg(
                    "The root of `{regex}` is `{sign}`, with {operands} under it.",
                    regex=method.texts[index],
                    sign=SIGNS[node.op],
                    operands=operands,
                )
                drawn = [index, *(child for child in children if method.tree[child].left < 0)]
                adds = [Pieces(figure, [f"n{each + 1}" for each in drawn])]
                told.append(Step(said, len(rows), adds=adds))
                rows.append([code(method.texts[index]), code(node.op), operands])
            pending += reversed(children)
        how = msg(
            "Work from the root down: the operator that binds least, outside any brackets, is the "
            "root, and its operands are the subtrees. A chain of one operator may be grouped in "
            "any way."
        )
        return [
            Paragraph(joined(judge_trees.opening(problem), judge_trees.PRECEDENCE, how)),
            Steps([msg("expression"), msg("root"), msg("subtrees")], rows, lambda: told),
            figure,
            *self.key(problem),
        ]

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        theirs = work.of(TreeWork)
        problem = work.problem
        try:
            signs, lines, unwritten = _read(answer, problem, tally)
        except GraderError as error:
            if error.code != "tree":
                raise
            cell = Cell(self.name, error.line, self.title)
            tally.judge(cell, Unread(typed(answer), error.cause), None)
            return tuple
        tree = judge_trees.tree_of(signs, problem)
        if not tree or (len(tree) == 1 and tree[0].label not in problem.method.labels.values()):
            return tuple
        if judge_trees.is_right(tree, problem):
            earlier = theirs.key.tree
            flat = unwritten and theirs.right_tree and _leaves_grouping_open(tree, earlier)
            judge_trees.accept(earlier if flat else tree, theirs, tally, answer.line)
        else:
            _judge(tree, lines, theirs, tally)
            judge_trees.adopt(tree, theirs)
            tally.notes += judge_trees.leaves_of(problem).unexplained(tree, answer.line)
        if theirs.method.tree == tree:
            theirs.unwritten = unwritten
        return lambda: [_figure(tree, tally)]


def _read(answer: Node, problem: Problem, tally: Tally) -> WrittenTree:
    """`+` over several operands can only be a union."""
    leaves = judge_trees.leaves_of(problem).fresh()
    try:
        return read_tree(answer, leaves)
    except GraderError:
        other = leaves.fresh()
        other.syntax = replace(leaves.syntax, plus_is_union=True)
        written = read_tree(answer, other)
    tally.notes.append(Note("plus-as-union", answer.line, judge_trees.PLUS_AS_UNION))
    return written


def _leaves_grouping_open(tree: Tree, earlier: Tree) -> bool:
    """Whether lists of operands say nothing against the grouping that the student had before."""
    return tuple(map(identity, tree)) == shape(tree) == shape(earlier)


def _judge(tree: Tree, lines: Sequence[int], work: TreeWork, tally: Tally) -> None:
    found, key = judge_trees.difference(tree, work.problem)
    texts = judge_trees.tree_texts(tree, key)

    def place(at: int) -> Cell:
        about = msg("the node `{node}`", node=texts[0][at])
        return Cell(f"n{at + 1}", lines[at], about)

    postfix = work.postfix
    own = compare(tree, postfix).faults if postfix and shape(tree) != shape(postfix) else []
    if postfix and len(own) < len(found.faults):
        judge_trees.charge(own, (texts[0], subexpressions(postfix)), place, tally)
        charged = {fault.at for fault in own}
        carried = [fault for fault in found.faults if fault.at not in charged]
        judge_trees.charge(carried, texts, place, tally, CARRIED)
        tally.facts.append(WorkDone(len(tree), len(key)))
    else:
        judge_trees.charge(found.faults, texts, place, tally)
    tally.right(found.right)
    judge_trees.weigh_structure(tree, found, key, tally)


def _figure(tree: Tree, tally: Tally) -> TreeFigure:
    marked = (f for f in tally.findings if f.cell[1:].isdigit())
    verdicts = tuple((int(f.cell[1:]) - 1, f.verdict) for f in marked)
    return TreeFigure(tree, numbered=False, verdicts=verdicts)


PART = SyntaxTree()
