"""The part `positions`: the symbol at each position of the augmented expression."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence

from grader.files.nodes import DAMAGED, Node
from grader.marking import blocks
from grader.marking.blocks import Block, Column, Grid, Paragraph, Pieces, Row, Step, TreeFigure
from grader.marking.cell_kinds import PLAIN, Unread
from grader.marking.facts import SAME_SYMBOLS, WorkDone
from grader.marking.findings import CARRIED, WRONG, Cell, Mistake
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.marking.work import Work
from grader.messages import Message, Note, joined, msg
from grader.parts.tree_method import judge_trees
from grader.parts.tree_method.match_positions import Numbering, numberings
from grader.parts.tree_method.mistakes import numbering as wrong
from grader.parts.tree_method.mistakes.augmenting import MARKER_FORGOTTEN
from grader.parts.tree_method.read_positions import position_symbols
from grader.parts.tree_method.shared_tables import tree_shown
from grader.parts.tree_method.tree_part import TreePart
from grader.parts.tree_method.work import TreeWork
from grader.theory.shapes import identity, parents
from grader.theory.tree import EMPTY, END, EPSILON, OR, Tree, TreeNode, flatten, nest

COLUMN = Column("symbol", msg("symbol"), blocks.TEXT)
RULE = msg("The leaves that hold a symbol are numbered from the left, the end marker too.")
LeavesByPosition = dict[int, TreeNode | None]  # None is a row that is empty or not understood


class Positions(TreePart):
    name, order = "positions", 30
    title = msg("Positions")
    mistakes = (*wrong.MISTAKES, MARKER_FORGOTTEN)

    def instructions(self, problem: Problem) -> Message:
        return msg(
            "Join the expression to the end marker `{marker}`, number its symbols from the left, "
            "and write the symbol at each position.",
            marker=problem.conventions.end_marker,
        )

    def shown(self, problem: Problem) -> Sequence[Block]:
        return tree_shown(problem) if "nodes" in problem.asked else ()

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [_grid({})._replace(example=f"{problem.conventions.first_position}: …")]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [_grid(problem.method.labels)]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        key = _numbered(problem.method.tree)
        listed = key[:-1] if mistake is MARKER_FORGOTTEN else mistake.rule(key)
        labels = {leaf.position: own.label for leaf, own in zip(key, listed, strict=False)}
        return [_grid(labels)] if labels and labels != problem.method.labels else None

    def steps(self, problem: Problem) -> Sequence[Block]:
        tree = problem.method.tree
        epsilon = (
            msg("An ε leaf takes a number, but enters no set.")
            if problem.conventions.number_epsilon
            else msg("This leaf reads no symbol, so it has no position.")
        )
        empty = [node.label for node in tree if node.op in (EPSILON, EMPTY)]
        remark = Message("`{leaf}`: {why}", {"leaf": empty[0], "why": epsilon}) if empty else None
        text = joined(judge_trees.opening(problem), RULE, wrong.SYMBOL_ONCE.message, remark)
        figure, grid = TreeFigure(tree, named=False), self.key(problem)[0]

        def told() -> Iterator[Step]:
            for index, node in enumerate(tree):
                if node.position >= 0:
                    name, number = f"n{index + 1}", str(node.position)
                    said = msg("This `{leaf}` takes position {n}.", leaf=node.label, n=number)
                    adds = [Pieces(figure, [f"{name}.position"]), Pieces(grid, [number])]
                    yield Step(said, uses=[Pieces(figure, [name])], adds=adds)

        return [Paragraph(text, told=told), figure, grid]

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        theirs = work.of(TreeWork)
        problem, leaves = work.problem, judge_trees.leaves_of(work.problem).fresh()
        cells = position_symbols(answer, leaves, problem.conventions.first_position, tally.notes)
        rows: LeavesByPosition = {}
        for position, cell in cells.items():
            signs = leaves.read(cell.text) if cell.text and cell.kind != DAMAGED else []
            rows[position] = signs[0] if len(signs) == 1 else None
            tally.notes += leaves.unexplained(signs, cell.line)
        if not any(rows.values()):
            return tuple
        ends = [node.position for node in theirs.method.tree if node.op == END][:-1]
        for position in (*ends, max(rows)):
            if last := rows.get(position):
                rows[position] = leaves.with_marker([last])[0]
        key, own = _under_their_convention(rows, answer.line, theirs, tally)
        rows = {p: row for p, row in rows.items() if not _is_idle(p, row, key, own, cells[p])}
        _judge(rows, cells, key, own, theirs, tally)
        return lambda: [_grid({position: cell.text or None for position, cell in cells.items()})]


def _grid(labels: Mapping[int, str | None]) -> Grid:
    rows = [Row(str(position), (label,)) for position, label in labels.items()]
    return Grid(blocks.MAP, (COLUMN,), rows, msg("position"), open=True)


def _numbered(tree: Tree) -> list[TreeNode]:
    return [node for node in tree if node.position >= 0]


def _is_idle(position: int, row: TreeNode | None, key: Tree, own: Tree, cell: Node) -> bool:
    """A row for an ε leaf that takes a number, or an empty row past the end."""
    if row and row.op != EPSILON:
        return False
    if any(node.position == position for node in (*key, *own)):
        return False
    return position < _numbered(key)[-1].position if row else cell.blank


def _under_their_convention(
    rows: LeavesByPosition, line: int, work: TreeWork, tally: Tally
) -> tuple[Tree, Tree]:
    """The right tree and their own, counted from 0 or over ε leaves where the rows plainly are."""
    rules, key, own = work.problem.conventions, work.key.tree, work.method.tree
    usual = (rules.first_position, rules.number_epsilon)
    first = min(rows) if min(rows) in (0, 1) else usual[0]
    options = dict.fromkeys(
        [usual, (first, usual[1]), (usual[0], not usual[1]), (first, not usual[1])]
    )

    def misfits(tree: Tree) -> int:
        given: LeavesByPosition = {p: row for p, row in rows.items() if row and row.op != EPSILON}
        return min(len(n.slips) + n.unanswered for n in numberings(given, _numbered(tree)))

    guessed = work.own_tree is not None and not work.adopted
    basis = key if guessed else own
    no_choice = first == usual[0] and all(node.op != EPSILON for node in basis)
    if no_choice or not misfits(basis) or not misfits(key):
        return key, own
    best = min(options, key=lambda option: misfits(flatten(nest(basis), *option)))
    if best == usual or 2 * misfits(flatten(nest(basis), *best)) > len(rows):
        return key, own
    cause = (
        msg("Positions are counted from {first} here, which costs nothing.", first=best[0])
        if best[0] != usual[0]
        else msg("ε leaves are numbered otherwise than in the exercise, which costs nothing.")
    )
    tally.notes.append(Note("numbering", line, cause))
    key, own = flatten(nest(key), *best), own if guessed else flatten(nest(own), *best)
    if not work.keeps_key_tree:
        work.right_tree = work.problem.method.on_tree(key)
        if work.adopted:
            judge_trees.adopt(own, work)
    return key, key if guessed and not work.own_tree else own


def _judge(
    rows: LeavesByPosition,
    cells: Mapping[int, Node],
    key: Tree,
    own: Tree,
    work: TreeWork,
    tally: Tally,
) -> None:
    options = [
        (reading, tree)
        for tree in dict.fromkeys([own, key])
        for reading in numberings(rows, _numbered(tree))
    ]
    reading, tree = min(options, key=lambda option: len(option[0].slips) + option[0].unanswered)
    _judge_rows(rows, cells, reading, _numbered(key), _numbered(tree), tally)
    tally.facts.append(WorkDone(len(rows), len(_numbered(key))))
    if tally.count(WRONG) > 1 and len({identity(row) for row in rows.values() if row}) == 1:
        tally.facts.append(SAME_SYMBOLS)
    if reading.slips and (theirs := _their_tree(tree, reading, rows)) != tree:
        judge_trees.adopt(theirs, work)


def _judge_rows(
    rows: LeavesByPosition,
    cells: Mapping[int, Node],
    reading: Numbering,
    key: list[TreeNode],
    own: list[TreeNode],
    tally: Tally,
) -> None:
    """A slip in the count is charged at the first row that shows it. The rest are carried."""
    right, slips = {leaf.position: leaf for leaf in key}, deque(reading.slips)
    for position in sorted({*rows, *right, *reading.leaves}):
        row, due, cell = rows.get(position), right.get(position), cells.get(position)
        about = msg("position {position}", position=position)
        place = Cell(str(position), cell.line if cell else 0, about)
        given, expected = row.label if row else None, due.label if due else None
        answer = PLAIN.answer(None, expected) if due else None
        if row and due and identity(row) == identity(due):
            tally.right()
        elif cell and cell.text and not row:
            tally.judge(place, Unread(cell.text), expected)
        elif slips and slips[0].position <= position:
            _, what, mistake = slips.popleft()
            place = place._replace(why=RULE)
            tally.add(place.finding(WRONG, what, given, expected, answer, mistake))
        elif not row and position in reading.leaves:
            label = expected or own[reading.leaves[position]].label
            tally.judge(place, None, label)
        elif row or (not reading.slips and due):
            tally.add(place.finding(CARRIED, None, given, expected))


def _their_tree(tree: Tree, reading: Numbering, rows: LeavesByPosition) -> Tree:
    """The tree under the student's numbers and symbols. A skipped leaf is as if absent."""
    indexes = [index for index, node in enumerate(tree) if node.position >= 0]
    above = parents(tree)
    leaves = {
        i: TreeNode(EMPTY if tree[above[i]].op == OR else EPSILON, label=tree[i].label)
        for i in indexes
    }
    for position, place in reading.leaves.items():
        row, leaf = rows.get(position), tree[indexes[place]]
        usable = row and row.op not in (EPSILON, EMPTY)
        leaves[indexes[place]] = (row if row and usable else leaf)._replace(position=position)
    return tuple(leaves.get(index, node) for index, node in enumerate(tree))


PART = Positions()
