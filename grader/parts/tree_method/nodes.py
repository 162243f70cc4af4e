"""The part `nodes`: nullable, firstpos and lastpos of every node."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any

from grader.files.answers.cells import read_positions, read_truth
from grader.files.answers.tables import typed
from grader.files.nodes import Node, has_places
from grader.marking import blocks
from grader.marking.blocks import (
    Block,
    Column,
    Grid,
    Paragraph,
    Pieces,
    Row,
    Step,
    Steps,
    TreeFigure,
)
from grader.marking.cell_kinds import POSITIONS, TRUTH, Unread
from grader.marking.facts import WorkDone, WorkingCells
from grader.marking.findings import CARRIED, CORRECT, WRONG, Cell, Mistake
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally, value_of
from grader.marking.work import Work
from grader.messages import Message, Note, Text, code, joined, msg
from grader.parts.tree_method.how_to_work import at_children, shown_tree
from grader.parts.tree_method.mistakes import augmenting
from grader.parts.tree_method.mistakes import nodes as wrong
from grader.parts.tree_method.mistakes.later_tables import tables_with
from grader.parts.tree_method.read_rows import FUNCTIONS, node_cells, node_number, node_rows
from grader.parts.tree_method.shared_tables import (
    annotated,
    compact,
    hides_tree,
    node_rule,
    right_spellings,
)
from grader.parts.tree_method.tree_part import TreePart
from grader.parts.tree_method.work import TreeWork
from grader.theory.bitsets import mask
from grader.theory.direct import TreeMethod
from grader.theory.followpos import Facts, facts_of
from grader.theory.tree import CAT

NAMES = ("nullable", "firstpos", "lastpos")
KINDS = (TRUTH, POSITIONS, POSITIONS)
COLUMNS = (
    Column("nullable", msg("nullable"), blocks.TRUTH),
    Column("firstpos", msg("firstpos"), blocks.SET),
    Column("lastpos", msg("lastpos"), blocks.SET),
)
WrittenNodes = list[tuple[Any, ...]]  # for each node and function: a value, None or Unread


class Nodes(TreePart):
    name, order = "nodes", 40
    title = msg("nullable, firstpos and lastpos")
    mistakes = (*wrong.MISTAKES, augmenting.EPSILON_POSITION)

    def instructions(self, problem: Problem) -> Message:
        return msg(
            "For each node of the augmented tree, write whether it is nullable, and its firstpos "
            "and lastpos. Nodes are n1, n2, … in post-order, leaves included."
        )

    def blank(self, problem: Problem) -> Sequence[Grid]:
        grid = _grid(problem.method, [(None,) * 3] * len(problem.method.tree))
        example = "n1: {nullable: false, firstpos: […], lastpos: […]}"
        return [grid._replace(rows=(), open=True, example=example) if hides_tree(problem) else grid]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [_grid(problem.method, problem.method.facts)]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        found = tables_with(mistake, problem.method, problem.method.facts)
        return next(
            ([_grid(t.method, t.facts)] for t in found if t.facts != problem.method.facts), None
        )

    def adopt(self, problem: Problem, grids: Sequence[Grid]) -> None:
        rows = (row.cells for row in grids[0].rows)
        vars(problem.method)["facts"] = [
            (null, mask(first), mask(last)) for null, first, last in rows
        ]

    def steps(self, problem: Problem) -> Sequence[Block]:
        method = problem.method
        rows: list[Sequence[Text]] = []
        for index, facts in enumerate(method.facts):
            values = [code(v) for v in (method.texts[index], *map(compact, facts[1:]))]
            rows.append(
                [
                    f"n{index + 1}",
                    values[0],
                    TRUTH.text(facts[0]),
                    *values[1:],
                    _reason(method, index),
                ]
            )
        header = [
            msg("node"),
            msg("expression"),
            *(column.title for column in COLUMNS),
            msg("rule"),
        ]
        opening = msg(
            "Join the expression to the end marker, `{regex}`, and number its symbols from the "
            "left. Then work from the leaves up. firstpos stands to the left of each node, and "
            "lastpos to the right.",
            regex=method.texts[-1],
        )
        figure = annotated(method.tree, method.facts)
        return [Paragraph(opening), figure, Steps(header, rows, partial(_told, method, figure))]

    def how_to_work(self, problem: Problem, cell: str, own: Mapping[str, Grid]) -> Message | None:
        name, _, function = cell.partition(".")
        tree, node = shown_tree(problem), (node_number(name) or 0) - 1
        if not tree or function not in FUNCTIONS or not 0 <= node < len(tree):
            return None
        column = FUNCTIONS.index(function)
        return joined(node_rule(tree[node].op, column), at_children(tree, node, column, own))

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        theirs = work.of(TreeWork)
        method = theirs.method
        spelt, right = right_spellings(self.name, theirs, answer)
        if spelt in right:
            tally.right(3 * len(method.tree))
            return partial(_right_view, method)
        rows = _rows(answer, theirs, tally)
        if not rows:
            return tuple
        rows, unwritten = _on_their_nodes(rows, theirs)
        highest = max(method.labels, default=0)
        read = _read_row.__wrapped__ if has_places(answer) else _read_row
        written, lines = WrittenNodes(), list[list[int]]()
        for index in range(len(method.tree)):
            values, places, notes = read(rows.get(index), highest)
            written.append(_implied(method, index, written) if index in unwritten else values)
            lines.append(places)
            tally.notes += notes
        if written == theirs.key.facts and not theirs.own_tree:
            tally.right(3 * len(written))
            right.update(() if tally.notes or tally.findings or unwritten else [spelt])
        else:
            _judge(written, lines, theirs, tally)
            _diagnose(written, theirs, tally)
        return lambda: _view(method, written, tally)


@lru_cache(maxsize=512)
def _read_row(row: Node | None, highest: int) -> tuple[tuple[Any, ...], list[int], list[Note]]:
    """A node's three values, their lines, and any notes. A class shares most of its rows."""
    notes: list[Note] = []
    cells = list(map((node_cells(row, notes) if row else {}).get, NAMES))
    sets = partial(read_positions, highest=highest)
    lines = [each.line if (each := cell or row) else 0 for cell in cells]
    values = value_of(cells[0], read_truth), value_of(cells[1], sets), value_of(cells[2], sets)
    return values, lines, notes


def _grid(method: TreeMethod, values: Sequence[Sequence[Any]]) -> Grid:
    rows = [
        Row(f"n{index + 1}", tuple(map(blocks.cell_value, KINDS, cells)), text)
        for index, (cells, text) in enumerate(zip(values, method.texts, strict=True))
    ]
    return Grid(blocks.TABLE, COLUMNS, rows, msg("node"))


def _reason(method: TreeMethod, index: int) -> Message:
    node = method.tree[index]
    if node.op != CAT:
        return joined(node_rule(node.op, 0) if node.position < 0 else None, node_rule(node.op, 1))
    return joined(*_concatenation_reasons(method, index))


def _told(method: TreeMethod, figure: TreeFigure) -> Iterator[Step]:
    """A leaf takes one step, and an operator one for each function."""
    for index, (node, (nullable, *sets)) in enumerate(zip(method.tree, method.facts, strict=True)):
        name = f"n{index + 1}"
        children = [f"n{child + 1}" for child in (node.left, node.right) if child >= 0]
        if not children:
            adds = [Pieces(figure, [f"{name}.facts"])]
            said = joined(Message("`{node}`:", {"node": name}), _reason(method, index))
            yield Step(said, index, [Pieces(figure, [name])], adds)
            continue
        reasons, sources = [node_rule(node.op, f) for f in range(3)], [children] * 3
        if node.op == CAT:
            reasons[1:] = _concatenation_reasons(method, index)
            sources[1] = children if method.facts[node.left][0] else children[:1]
            sources[2] = children if method.facts[node.right][0] else children[1:]
        for f, value in enumerate([TRUTH.text(nullable), *map(compact, sets)]):
            result = Message("`{f}({n}) = {v}`", {"f": COLUMNS[f].title, "n": name, "v": value})
            uses = [Pieces(figure, [name, *(f"{child}.{NAMES[f]}" for child in sources[f])])]
            adds = [Pieces(figure, [f"{name}.{NAMES[f]}"])]
            yield Step(joined(reasons[f], result), index if f == 2 else None, uses, adds)


def _concatenation_reasons(method: TreeMethod, index: int) -> tuple[Message, Message]:
    node = method.tree[index]
    left, right = method.facts[node.left][0], method.facts[node.right][0]
    names = {"left": f"n{node.left + 1}", "right": f"n{node.right + 1}"}
    return (
        msg("{left} is nullable, so firstpos comes from both children.", **names)
        if left
        else msg("{left} is not nullable, so firstpos comes from it alone.", **names),
        msg("{right} is nullable, so lastpos comes from both children.", **names)
        if right
        else msg("{right} is not nullable, so lastpos comes from it alone.", **names),
    )


def _rows(answer: Node, work: TreeWork, tally: Tally) -> dict[int, Node]:
    rows, beyond = node_rows(answer, work.method, work.problem.given.syntax, tally.notes)
    for row in beyond:
        about = msg("the row `{row}`", row=row.key)
        tally.surplus(row.key, row.line, typed(row), about, msg("The tree has no such node."))
    return rows


def _on_their_nodes(
    rows: dict[int, Node], work: TreeWork
) -> tuple[dict[int, Node], frozenset[int]]:
    """A tree with three operands under one operator has fewer nodes, and so has its table."""
    theirs = [index for index in range(len(work.method.tree)) if index not in work.unwritten]
    numbered = all(node_number(row.key) is not None or not row.key for row in rows.values())
    if not (work.unwritten and numbered and max(rows) == len(theirs) - 1):
        return rows, frozenset()
    return {theirs[index]: row for index, row in rows.items()}, work.unwritten


def _implied(method: TreeMethod, index: int, written: WrittenNodes) -> Facts:
    """The values of a node that they had no need to write, from their own at its children."""
    known: list[Any] = [
        tuple(own if isinstance(own, int) else right for own, right in zip(*pair, strict=True))
        for pair in zip(written[:index], method.facts, strict=False)
    ]
    return facts_of(method.tree[index], known)


def _key_facts(work: TreeWork) -> Sequence[Facts | None]:
    """The key's values for each node of the student's tree, where the key has that node."""
    key, own = work.key, work.method
    if [(n.left, n.right) for n in own.tree] == [(n.left, n.right) for n in key.tree]:
        return key.facts
    shared = set(zip(key.texts, key.facts, strict=True))
    return [pair[1] if pair in shared else None for pair in zip(own.texts, own.facts, strict=True)]


def _judge(written: WrittenNodes, lines: list[list[int]], work: TreeWork, tally: Tally) -> None:
    """Judge each node from the student's own values at its children."""
    method = work.method
    standing: list[Facts] = []  # the key stands in for a blank cell
    literal: list[Facts] = []  # a blank set is the empty set
    for index, (given, key) in enumerate(zip(written, _key_facts(work), strict=True)):
        if given == key:
            tally.right(3)
            standing.append(key)
            literal.append(key)
            continue
        fair = [facts_of(method.tree[index], known) for known in (standing, literal)]
        values: list[Any] = list(given)
        bare = list(values)
        for function, value in enumerate(given):
            if key and value == key[function]:
                tally.right()
                continue
            cell = _cell(method, index, function, lines[index][function])
            verdict = tally.judge(cell, value, key and key[function], [f[function] for f in fair])
            if value is None or isinstance(value, Unread):
                empty = verdict in (CORRECT, CARRIED)
                values[function] = 0 if empty else method.facts[index][function]
                left_empty = value is None and function and given != (None, None, None)
                bare[function] = 0 if left_empty else values[function]
        standing.append((values[0], values[1], values[2]))
        literal.append((bare[0], bare[1], bare[2]))
    work.facts = [standing] if literal == standing else [standing, literal]


def _cell(method: TreeMethod, index: int, function: int, line: int) -> Cell:
    about = msg(
        "{function} of `{node}`", function=COLUMNS[function].title, node=method.texts[index]
    )
    why = node_rule(method.tree[index].op, function)
    return Cell(
        f"n{index + 1}.{NAMES[function]}",
        line,
        about,
        KINDS[function],
        why,
        method.tree[index].left < 0,
    )


def _diagnose(written: WrittenNodes, work: TreeWork, tally: Tally) -> None:
    """State the facts of a faulty table, and look for a wrong rule behind it."""
    tree, own = work.method.tree, work.facts[0]
    sets = [value or 0 for cells in written for value in cells[1:]]
    tally.note_same_sets(sets, sum(not f.cell.endswith("nullable") for f in tally.findings))
    tally.facts.append(WorkingCells(3 * sum(node.left >= 0 for node in tree)))
    tally.facts.append(WorkDone(_size(own), _size(work.key.facts)))
    places = _places(len(tree))
    slips = [places[f.cell] for f in tally.findings if f.verdict == WRONG and f.cell in places]
    suspects = [
        mistake
        for mistake in wrong.MISTAKES
        if any(
            wrong.changes(form, tree[i], own).get(f) == written[i][f]
            for form in wrong.forms(mistake)
            for i, f in slips
        )
    ]
    cells = {name: written[i][f] for name, (i, f) in places.items() if written[i][f] is not None}
    tally.blame(suspects, cells, _predictor(work.method, own))


@lru_cache(maxsize=64)
def _places(nodes: int) -> dict[str, tuple[int, int]]:
    """The node and the function of each cell, by its name."""
    return {f"n{i + 1}.{name}": (i, f) for i in range(nodes) for f, name in enumerate(NAMES)}


def _size(facts: Sequence[Facts]) -> int:
    return sum(first.bit_count() + last.bit_count() for _, first, last in facts)


def _predictor(
    method: TreeMethod, own: list[Facts]
) -> Callable[[Mistake], Iterator[dict[str, int]]]:
    def predict(mistake: Mistake) -> Iterator[dict[str, int]]:
        """Whoever believes a rule builds on it, so a parent that does not contradicts it."""
        right = [facts_of(node, own) for node in method.tree]
        for form in wrong.forms(mistake):
            yield {
                f"n{index + 1}.{NAMES[function]}": value
                for index, node in enumerate(method.tree)
                if node.position < 0
                for function, value in (
                    dict(enumerate(right[index])) | wrong.changes(form, node, own)
                ).items()
            }

    return predict


def _view(method: TreeMethod, written: WrittenNodes, tally: Tally) -> list[Block]:
    def shown(value: Any) -> str:
        return compact(value) if isinstance(value, int) else "?" if value else ""

    facts = tuple(
        (n if isinstance(n, bool) else None, shown(f), shown(last)) for n, f, last in written
    )
    verdicts: dict[int, str] = {}
    for finding in sorted(tally.findings, key=lambda f: f.verdict == CARRIED):
        if "." in finding.cell and (number := node_number(finding.cell.partition(".")[0])):
            verdicts.setdefault(number - 1, finding.verdict)
    return [
        _grid(method, written),
        blocks.TreeFigure(method.tree, facts, verdicts=tuple(verdicts.items())),
    ]


@lru_cache(maxsize=64)
def _right_view(method: TreeMethod) -> blocks.Shared:
    return blocks.Shared(_view(method, list(method.facts), Tally()))


PART = Nodes()
