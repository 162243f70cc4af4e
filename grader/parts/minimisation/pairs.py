"""The part `pairs`: table filling, which finds the states of a DFA that no word tells apart."""

from collections.abc import Mapping, Sequence

from grader.files.answers.tables import typed
from grader.files.nodes import Node
from grader.marking.blocks import Block, Grid
from grader.marking.cell_kinds import Unread
from grader.marking.findings import Cell, Mistake
from grader.marking.part import DFA_TO_MINIMISE, Part, freedom
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally, best_of
from grader.marking.work import Work
from grader.messages import Message, Note, joined, msg, shortened
from grader.parts.minimisation import source_dfa
from grader.parts.minimisation.judge_pairs import RULE, FilledTable
from grader.parts.minimisation.mistakes import PAIR_MISTAKES
from grader.parts.minimisation.pair_table import ALIKE, OPEN_GRID, PairTable, key_table
from grader.parts.minimisation.read_pairs import may_mean_otherwise, read_entries, readings
from grader.parts.minimisation.work import MinimisationWork
from grader.parts.minimisation.worked_pairs import filling_steps
from grader.theory.automata import Nfa
from grader.theory.table_filling import StatePair, triangle


class Pairs(Part):
    name, order = "pairs", 112
    title = msg("Table of pairs")
    practised_on = DFA_TO_MINIMISE
    mistakes = PAIR_MISTAKES

    def fits(self, problem: Problem) -> bool:
        return source_dfa.is_known(problem) and not problem.given.lexer and problem.dfa.size > 1

    def instructions(self, problem: Problem) -> Message:
        return joined(
            msg(
                "For each pair of states, write `x` if some word tells them apart, and `=` if not."
            ),
            freedom(msg("The number of the pass, or such a word, may stand for `x`.")),
            source_dfa.where_to_start(problem),
        )

    def shown(self, problem: Problem) -> Sequence[Block]:
        return () if "partitions" in problem.asked else source_dfa.shown(problem)

    def blank(self, problem: Problem) -> Sequence[Grid]:
        if source_dfa.built_in(problem):
            return [OPEN_GRID]
        table = key_table(problem)
        return [table.grid(table.states, lambda pair: None)]

    def key(self, problem: Problem) -> Sequence[Grid]:
        table = key_table(problem)
        return [table.filled(table.crossed)]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        table = key_table(problem)
        grids = ([table.filled(crossed)] for crossed in mistake.rule(table.dfa))
        return next((each for each in grids if each != self.key(problem)), None)

    def steps(self, problem: Problem) -> Sequence[Block]:
        return [*self.shown(problem), *filling_steps(problem)]

    def how_to_work(self, problem: Problem, cell: str, own: Mapping[str, Grid]) -> Message | None:
        if source_dfa.built_in(problem):
            return RULE
        table = key_table(problem)
        pair = next((pair for pair in table.moves if table.name(pair) == cell), None)
        if pair is None or pair in table.passes[0]:
            return RULE
        moves = zip(table.dfa.alphabet, table.moves[pair], strict=True)
        targets = [f"{symbol.label} → ({table.name(target)})" for symbol, target in moves]
        return joined(RULE, msg("These two move so: `{moves}`.", moves=targets[:10]))

    def groups(self, own: Grid) -> list[list[str]] | None:
        names = own.stairs or ()
        group = {name: [name] for name in names}
        for (p, q), row in zip(triangle(range(len(names))), own.rows, strict=True):
            if row.cells[0] == ALIKE:
                merged = [name for name in names if name in group[names[p]] + group[names[q]]]
                group |= dict.fromkeys(merged, merged)
        return [members for name, members in group.items() if members[0] == name]

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        problem = work.problem

        def on_dfa(source: Nfa, tally: Tally) -> tuple[FilledTable, Grid]:
            table = key_table(problem) if source is problem.dfa else PairTable(source, problem)
            return _judge(answer, table, problem, tally)

        filled, grid = best_of(source_dfa.candidates(work), on_dfa, tally)
        source_dfa.note_guessed_names(self.name, answer.line, work, tally)
        if tally.findings:
            merged = source_dfa.merged(filled.table.dfa, filled.partition())
            work.of(MinimisationWork).merged += merged
        return lambda: [grid]


def _judge(
    answer: Node, table: PairTable, problem: Problem, tally: Tally
) -> tuple[FilledTable, Grid]:
    cells, unplaced = read_entries(answer, table, tally.notes)
    options = [FilledTable(table, marks, len(unplaced)) for marks in readings(cells, problem)]

    def judged(filled: FilledTable, tally: Tally) -> FilledTable:
        if cells:
            filled.judge(cells, answer.line, problem, tally)
        return filled

    filled = best_of(options, judged, tally)
    if tally.findings and may_mean_otherwise(cells, filled.said, table):
        cause = msg("The signs or the empty cells may have another meaning than the usual one.")
        tally.notes.append(Note("unclear-signs", answer.line, cause, attention=True))
    for entry in unplaced if cells else ():
        cause = msg("`{key}` is not a pair of states of this DFA.", key=shortened(entry.key))
        cell = Cell(entry.key, entry.line, msg("Table of pairs"))
        tally.judge(cell, Unread(typed(entry), cause), None)
    tally.unanswered = not (cells or unplaced) and bool(answer.children)

    def text(pair: StatePair) -> str | None:
        alike = filled.said.get(pair) is False
        return ALIKE if alike else typed(cells[pair]) if pair in cells else None

    return filled, table.grid(filled.states, text)


PART = Pairs()
