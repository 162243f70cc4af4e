"""The part `closures`: the ε-closure of every state of an NFA."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from grader.files.answers.cells import Names, is_nothing, unbracketed
from grader.files.answers.tables import keyed, not_marked, typed
from grader.files.automata.state_names import StateNames
from grader.files.automata.states import read_label
from grader.files.automata.table import is_named_unlike
from grader.files.nodes import Node
from grader.marking import blocks
from grader.marking.blocks import Block, Column, Grid, Paragraph, Row, Step, Steps
from grader.marking.cell_kinds import Members
from grader.marking.facts import WorkDone, WorkingCells
from grader.marking.findings import CARRIED, CORRECT, Cell, Mistake
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally, best_of, value_of
from grader.marking.work import Work
from grader.messages import Message, Text, code, joined, msg
from grader.parts.nfa.mistakes import CLOSURE_MISTAKES
from grader.parts.nfa.work import (
    Basis,
    NfaPart,
    NfaWork,
    flag_guessed_names,
    lit_states,
    nfa_shown,
    own_moves,
)
from grader.theory.automata import Nfa
from grader.theory.bitsets import members, union_over
from grader.theory.reachability import waves
from grader.theory.subsets import closures

COLUMN = Column("closure", msg("ε-closure"), blocks.SET)
RULE = msg("The ε-closure of a state holds that state and all that it reaches by ε edges alone.")
_CALL = re.compile(r"[^()]+\((.+)\)")  # ε-closure(3)


class Closures(NfaPart):
    name, order = "closures", 80
    title = msg("ε-closures")
    mistakes = CLOSURE_MISTAKES

    def instructions(self, problem: Problem) -> Message:
        if "thompson" in problem.asked:
            return msg("For each state of your NFA, write its ε-closure.")
        return msg("For each state of the NFA, write its ε-closure.")

    def blank(self, problem: Problem) -> Sequence[Grid]:
        grid = _grid(problem.nfa, dict.fromkeys(range(problem.nfa.size)))
        hidden = "thompson" in problem.asked
        return [grid._replace(rows=(), open=True, example="0: […]") if hidden else grid]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [_grid(problem.nfa, dict(enumerate(closures(problem.nfa))))]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        tables = (table for table in mistake.rule(problem.nfa) if table != closures(problem.nfa))
        return next(([_grid(problem.nfa, dict(enumerate(table)))] for table in tables), None)

    def steps(self, problem: Problem) -> Sequence[Block]:
        nfa, kind = problem.nfa, Members(problem.nfa.names)
        rows: list[Sequence[Text]] = []
        for state, closure in enumerate(closures(nfa)):
            found = " → ".join(map(kind.text, waves(1 << state, nfa.epsilon)))
            rows.append([code(v) for v in (nfa.names[state], found, kind.text(closure))])
        how = msg(
            "Start from the state, and keep adding what one more ε edge reaches until nothing is "
            "new."
        )
        header = [msg("state"), msg("reached at each step"), COLUMN.title]

        def told() -> Iterator[Step]:
            for state, closure in enumerate(closures(nfa)):
                names = {"state": nfa.names[state], "set": kind.text(closure)}
                said = (
                    msg("No ε edge leads on from `{state}`, so its closure is `{set}`.", **names)
                    if closure == 1 << state
                    else msg("The ε edges from `{state}` give the closure `{set}`.", **names)
                )
                yield Step(said, state, [lit_states(problem, closure)])

        table = Steps(header, rows, told)
        return [*nfa_shown(problem)[:1], Paragraph(RULE), Paragraph(how), table]

    def how_to_work(self, problem: Problem, cell: str, own: Mapping[str, Grid]) -> Message | None:
        return joined(RULE, own_moves(problem, own, [cell], problem.conventions.epsilon))

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        basis, written, fair = best_of(
            work.of(NfaWork).bases(), lambda basis, trial: _judge(answer, basis, trial), tally
        )
        work.of(NfaWork).closures = {basis: fair}
        flag_guessed_names(self.name, work, tally)
        return lambda: [_grid(basis.own, written)]


def _grid(nfa: Nfa, values: dict[int, Any]) -> Grid:
    kind = Members(nfa.names)
    rows = [Row(nfa.names[state], (blocks.cell_value(kind, v),)) for state, v in values.items()]
    return Grid(blocks.MAP, (COLUMN,), rows, msg("state"))


def _rows(answer: Node, names: Names, tally: Tally) -> dict[int, Node]:
    def find(key: str) -> int | None:
        call = _CALL.fullmatch(key)
        options = (key, unbracketed(call[1]) if call else read_label(key).name)
        return next((s for s in map(names.find, options) if s is not None), None)

    rows, others = keyed(answer, find, tally.notes, lambda row: names.read(typed(row)))
    for row in others if rows else ():
        if not row.key.isalnum() or is_named_unlike(row.key, names.exact):
            tally.notes.append(not_marked(row))
        elif not is_nothing(typed(row)):
            about = msg("the row `{row}`", row=row.key)
            tally.surplus(row.key, row.line, typed(row), about, msg("The NFA has no such state."))
    return rows


def _judge(
    answer: Node, basis: Basis, tally: Tally
) -> tuple[Basis, dict[int, Any], list[list[int]]]:
    nfa = basis.own
    names, kind = StateNames(nfa.names), Members(nfa.names)
    rows = _rows(answer, names, tally)
    states = [s for s, name in enumerate(nfa.names) if not name.startswith("?")] if rows else []
    written = {state: value_of(rows.get(state), names.read) for state in states}
    key, own = closures(basis.right), closures(nfa)
    stated = [v if isinstance(v := written.get(s), int) else own[s] for s in range(nfa.size)]
    standing, literal = list(stated), list(stated)
    for state, given in written.items():
        # A closure may be built from those of the next states, unless they are built from it.
        ahead = [own[t] if own[t] >> state & 1 else stated[t] for t in members(nfa.epsilon[state])]
        built = union_over((1 << len(ahead)) - 1, ahead) | 1 << state
        about = msg("ε-closure of `{state}`", state=nfa.names[state])
        line = rows[state].line if state in rows else 0
        cell = Cell(nfa.names[state], line, about, kind, RULE, routine=not nfa.epsilon[state])
        right = key[state] if basis.matched >> state & 1 else None
        verdict = tally.judge(cell, given, right, [own[state], built])
        if given is None and verdict not in (CORRECT, CARRIED):
            literal[state] = 0
    if tally.findings or 0 < 2 * len(states) < nfa.size:
        _diagnose(written, nfa, own, key, tally)
    return basis, written, [standing] if literal == standing else [standing, literal]


def _diagnose(
    written: dict[int, Any], nfa: Nfa, own: list[int], key: list[int], tally: Tally
) -> None:
    """State the facts of a faulty table, and look for a wrong rule behind it."""
    lacking = len(tally.findings) + nfa.size - len(written)
    tally.facts.append(WorkingCells(sum(bool(nfa.epsilon[state]) for state in written)))
    tally.note_same_sets([value or 0 for value in written.values()], lacking)
    sizes = (sum(own[s].bit_count() for s in written), sum(c.bit_count() for c in key))
    tally.facts.append(WorkDone(*sizes, nfa.size - len(written)))
    cells = {nfa.names[state]: value for state, value in written.items() if value is not None}
    tally.blame(
        CLOSURE_MISTAKES,
        cells,
        lambda m: (dict(zip(nfa.names, t, strict=True)) for t in m.rule(nfa)),
    )


PART = Closures()
