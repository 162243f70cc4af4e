"""The part `elimination`.

Removing the states of an automaton one by one, until an expression is left on a single edge.
"""

from collections.abc import Iterator, Mapping, Sequence

from grader.files.nodes import SCALAR, Node
from grader.marking import blocks
from grader.marking.blocks import Block, Column, Formula, Grid, Paragraph, Row, Step, Steps
from grader.marking.findings import Mistake
from grader.marking.part import DFA_TO_SOLVE, Part, freedom
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.marking.work import Work
from grader.messages import GraderError, Message, Text, joined, msg
from grader.parts.arden.judge_removals import RULE, EliminationJudge, state_names
from grader.parts.arden.key_equations import equations_of
from grader.parts.arden.mistakes import OF_ELIMINATION
from grader.parts.arden.read_removals import read_elimination
from grader.parts.arden.work import ArdenWork, OwnElimination
from grader.theory.elimination import (
    NEW_END,
    NEW_START,
    Ends,
    Removal,
    eliminate,
    ingredients,
    labelled_edges,
)
from grader.theory.simplify import NOTHING

COLUMN = Column("elimination", msg("state removed, or edge"), blocks.TEXT)
_PLAINLY_SMALL = 5  # states


class Elimination(Part):
    name, order = "elimination", 155
    title = msg("State elimination")
    empty_spellings = ("[]", "{}")
    practised_on = DFA_TO_SOLVE
    free_form = True
    mistakes = OF_ELIMINATION

    def fits(self, problem: Problem) -> bool:
        return problem.given.automaton is not None

    def instructions(self, problem: Problem) -> Message:
        names = state_names(equations_of(problem))
        return joined(
            msg(
                "Add a new start `{start}` and a new end `{end}`, and remove the other states one "
                "by one. For each, write a line `remove X`, and then a line `P -> Q = expression` "
                "for every edge that changes.",
                start=names[NEW_START],
                end=names[NEW_END],
            ),
            freedom(msg("Any order is right, and so are other names for the new states.")),
        )

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [_grid([])._replace(example="- remove …\n- … -> … = …")]

    def key(self, problem: Problem) -> Sequence[Grid]:
        def checkable() -> list[str]:
            """Working too long to be checked is refused in the set, not on every sheet."""
            lines = _lines(problem, _removals(problem))
            if equations_of(problem).nfa.size > _PLAINLY_SMALL:
                self._faults(problem, lines)
            return lines

        return [_grid(problem.once(self.name, checkable))]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        right = _removals(problem)
        order = [removal.state for removal in right]
        try:
            wrong = list(eliminate(right[0].before, order, mistake.rule)) if right else []
            lines = _lines(problem, wrong)
            return [_grid(lines)] if self._faults(problem, lines) else None
        except GraderError:
            return None

    def _faults(self, problem: Problem, lines: Sequence[str]) -> int:
        tally = Tally()
        self.mark(Node("", SCALAR, "\n".join(lines), (), 0), Work(problem), tally)
        return len(tally.findings)

    def adopt(self, problem: Problem, grids: Sequence[Grid]) -> None:
        problem.once(last_label, lambda: grids[0].rows[-1].cells[0].partition(" = ")[2])

    def steps(self, problem: Problem) -> Sequence[Block]:
        key, removals = equations_of(problem), _removals(problem)
        names = state_names(key)
        opening = msg(
            "Add a new start `{start}` with an ε edge to the old one, and a new end `{end}` with "
            "an ε edge from each accepting state.",
            start=names[NEW_START],
            end=names[NEW_END],
        )
        changes = [(removal, ends) for removal in removals for ends in removal.changed]
        rows: list[Sequence[Text]] = [
            [
                names[removal.state],
                "→".join(names[state] for state in ends),
                *_ingredients(problem, removal, ends),
                key.text(removal.changed[ends], False),
            ]
            for removal, ends in changes
        ]

        def told() -> Iterator[Step]:
            for row, (removal, (p, q)) in enumerate(changes):
                state, edge, direct, into, loop, out, label = rows[row]
                said = msg(
                    "Remove `{state}`. For `{edge}`, the old label is `{direct}`, the edge in "
                    "`{into}`, the loop `{loop}` and the edge out `{out}`. That gives `{label}`.",
                    state=state,
                    edge=edge,
                    direct=direct,
                    into=into,
                    loop=loop,
                    out=out,
                    label=label,
                )
                yield Step(said, row, key.lit(*(names[s] for s in (p, removal.state, q) if s >= 0)))

        used = [msg("old label"), msg("edge in"), msg("its loop"), msg("edge out")]
        header = [msg("removed"), msg("edge"), *used, msg("new label")]
        table = [Steps(header, rows, told)] if rows else []
        closing = Paragraph(msg("The label of the last edge is the expression:"))
        found = [Paragraph(opening), *key.left_out(), Paragraph(RULE), *table]
        return [*found, closing, Formula([last_label(problem)])]

    def how_to_work(self, problem: Problem, cell: str, own: Mapping[str, Grid]) -> Message | None:
        how = msg(
            "Take the state that you remove, and pair each edge that comes into it with each edge "
            "that goes out. A pair that returns to where it began makes a loop."
        )
        return joined(how, RULE)

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        key = equations_of(work.problem)
        written = read_elimination(answer, key, tally.notes)
        if not written.rows:
            return tuple
        judge = EliminationJudge(key, written, tally)
        shown = judge.judge(sum(len(removal.changed) for removal in _removals(work.problem)))
        if tally.findings:
            work.of(ArdenWork).elimination = OwnElimination(judge.outcomes, shown)
        return lambda: [_grid(written.rows)]


def last_label(problem: Problem) -> str:
    """The expression that the key ends in."""

    def text() -> str:
        removals = _removals(problem)
        label = removals[-1].changed[NEW_START, NEW_END] if removals else NOTHING
        return equations_of(problem).text(label, False)

    return problem.once(last_label, text)


def _removals(problem: Problem) -> list[Removal]:
    key = equations_of(problem)
    return problem.once(Removal, lambda: list(eliminate(labelled_edges(key.useful, key.nfa.start))))


def _arrow(names: Mapping[int, str], ends: Ends) -> str:
    return f"{names[ends[0]]} -> {names[ends[1]]}"


def _ingredients(problem: Problem, removal: Removal, ends: Ends) -> list[str]:
    labels = ingredients(removal.before, ends, removal.state, NOTHING)
    return [equations_of(problem).text(label, False) for label in labels]


def _lines(problem: Problem, removals: Sequence[Removal]) -> list[str]:
    key = equations_of(problem)
    names, lines = state_names(key), []
    for state, _, changed in removals:
        lines.append(f"remove {names[state]}")
        lines += [f"{_arrow(names, e)} = {key.text(label, False)}" for e, label in changed.items()]
    return lines or [f"{_arrow(names, (NEW_START, NEW_END))} = ∅"]


def _grid(lines: Sequence[str]) -> Grid:
    rows = [Row(str(number), (line,)) for number, line in enumerate(lines, 1)]
    return Grid(blocks.LIST, (COLUMN,), rows, msg("step"), open=True)


PART = Elimination()
