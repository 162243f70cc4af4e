"""The part `epsilon_free`: an NFA on the same states, with no ε edges."""

from collections.abc import Iterator, Mapping, Sequence

from grader.files.nodes import Node
from grader.marking.automaton_grids import automaton_grid, blank_automaton
from grader.marking.blocks import Block, Grid, Paragraph, Pieces, Step, Steps
from grader.marking.cell_kinds import Members
from grader.marking.findings import Mistake
from grader.marking.part import freedom
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.marking.wording import by_medium
from grader.marking.work import Work
from grader.messages import Message, code, joined, msg
from grader.parts.automata.how_to_work import values_in
from grader.parts.automata.tables import table_of, written_blocks
from grader.parts.nfa.judge_removal import ACCEPTS, MOVES, STARTS, judge_removal
from grader.parts.nfa.mistakes import REMOVAL_MISTAKES
from grader.parts.nfa.work import (
    NfaPart,
    epsilon_free_figure,
    epsilon_free_key,
    flag_guessed_names,
    lit_states,
    nfa_shown,
    own_moves,
)
from grader.theory.automata import Nfa
from grader.theory.bitsets import members, union_over
from grader.theory.epsilon_removal import BOTH_SIDES, REMOVALS, without_epsilon
from grader.theory.reachability import reached
from grader.theory.subsets import closures, move


class EpsilonFree(NfaPart):
    name, order = "epsilon_free", 85
    title = msg("NFA without ε")
    mistakes = REMOVAL_MISTAKES

    def fits(self, problem: Problem) -> bool:
        given = problem.given
        return bool(given.regex or (given.automaton and any(given.automaton.epsilon)))

    def instructions(self, problem: Problem) -> Message:
        choice = msg(
            "Take the ε-closure before each move, after it, or both, and keep to that rule."
        )
        fixed = msg(
            "Take the ε-closure both before and after each move. Every state whose ε-closure "
            "holds an accepting state accepts."
        )
        return joined(
            msg("Remove the ε edges of the NFA, and keep its states and their names."),
            by_medium(choice, quiz=fixed),
            freedom(msg("States that can no longer be reached may be left out.")),
        )

    def blank(self, problem: Problem) -> Sequence[Grid]:
        grid = blank_automaton(problem, several=True)
        example = "0: {" + grid.example.partition(", ")[2]
        return [grid._replace(columns=grid.columns[1:], example=example)]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [_grid(epsilon_free_key(problem))]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        nfa, closure = problem.nfa, closures(problem.nfa)
        wrong = without_epsilon(nfa, closure, mistake.rule(BOTH_SIDES))
        valid = (without_epsilon(nfa, closure, rule) for rule in REMOVALS)
        return None if wrong in valid else [_grid(wrong)]

    def steps(self, problem: Problem) -> Sequence[Block]:
        nfa, key, kind = problem.nfa, epsilon_free_key(problem), Members(problem.nfa.names)
        closure, grid = closures(nfa), _grid(key)
        figure = epsilon_free_figure(problem)
        cells = [(s, c) for s in range(nfa.size) for c in range(len(nfa.alphabet))]
        rows = []
        for state, column in cells:
            moved = move(nfa, closure[state], column)
            sets = map(kind.text, (closure[state], moved, union_over(moved, closure)))
            rows.append((nfa.names[state], nfa.alphabet[column].label, *sets))

        def told() -> Iterator[Step]:
            for row, (state, column) in enumerate(cells):
                name, symbol, before, moved, after = rows[row]
                said = msg(
                    "The closure of `{state}` is `{before}`. On `{symbol}` that reaches `{moved}`, "
                    "whose closure is `{after}`.",
                    state=name,
                    before=before,
                    symbol=symbol,
                    moved=moved,
                    after=after,
                )
                edges = [(name, target) for target in key.named(key.moves[state][column])]
                adds = [Pieces(grid, [f"{name}.{grid.columns[column].key}"]), Pieces(figure, edges)]
                yield Step(said, row, [lit_states(problem, closure[state])], adds)

        how = msg(
            "The states and the start stay. Here each move is closed on both sides: take the "
            "state's ε-closure, move on the symbol, and take the ε-closure of the result."
        )
        header = [msg("state"), msg("symbol"), msg("ε-closure"), msg("moves to"), msg("goes to")]
        accepting = msg(
            "A state accepts when its ε-closure holds an accepting state: `{set}`.",
            set=kind.text(key.accepting),
        )
        rings = Pieces(figure, [f"{name}.accepting" for name in key.named(key.accepting)])
        flags = Pieces(grid, [f"{name}.accepting" for name in key.names])
        found: list[Block] = [] if "closures" in problem.asked else nfa_shown(problem)[:1]
        found += [
            Paragraph(how),
            Steps(header, [list(map(code, row)) for row in rows], told),
            Paragraph(accepting, [lit_states(problem, nfa.accepting)], [rings, flags]),
        ]
        if idle := members((1 << key.size) - 1 & ~reached(key, 1 << key.start)):
            names = [key.names[state] for state in idle]
            found.append(Paragraph(msg("No word now leads to `{states}`.", states=names)))
        return [*found, grid, figure]

    def how_to_work(self, problem: Problem, cell: str, own: Mapping[str, Grid]) -> Message | None:
        state, _, column = cell.rpartition(".")
        if not state:
            return STARTS
        table = own.get("closures")
        theirs = values_in(table, [state])
        theirs = theirs and msg("Your ε-closure: {values}.", values=theirs)
        if column == "accepting":
            return joined(ACCEPTS, theirs)
        closure = next((r.cells[0] for r in table.rows if r.key == state), None) if table else None
        sources = closure if isinstance(closure, list) else [state]
        return joined(MOVES, theirs, own_moves(problem, own, sources, column))

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        table = table_of(answer, work.problem, tally, several=True)
        if table is None:
            return tuple
        judge_removal(table, work, tally)
        flag_guessed_names(self.name, work, tally)
        return lambda: written_blocks(table, tally, several=True)


def _grid(nfa: Nfa) -> Grid:
    """An NFA's table without its column for ε."""
    grid = automaton_grid(nfa, epsilon="ε")
    rows = [row._replace(cells=row.cells[1:]) for row in grid.rows]
    return grid._replace(columns=grid.columns[1:], rows=rows)


PART = EpsilonFree()
