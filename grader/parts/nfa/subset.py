"""The part `subset`: the subset construction, on the given NFA or on the student's own."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial

from grader.files.automata.state_names import StateNames
from grader.files.automata.states import means_dead
from grader.files.automata.table import Table
from grader.files.nodes import Node
from grader.marking.automaton_grids import blank_automaton, dfa_grid
from grader.marking.blocks import AutomatonFigure, Block, Grid, Paragraph, Pieces, Steps
from grader.marking.cell_kinds import CellReader, Members
from grader.marking.findings import Mistake
from grader.marking.part import freedom
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally, best_of
from grader.marking.work import Work
from grader.messages import Message, Text, code, joined, msg
from grader.parts.automata.by_sets import Construction, judge_by_sets
from grader.parts.automata.how_to_work import set_state_cell
from grader.parts.automata.tables import explored_moves, table_of, written_blocks
from grader.parts.automata.work import DfaWork
from grader.parts.automata.worked_moves import GrowingDfa
from grader.parts.nfa import mistakes as wrong
from grader.parts.nfa.work import (
    Basis,
    NfaPart,
    NfaWork,
    OwnSubsets,
    epsilon_free_key,
    flag_guessed_names,
    lit_states,
    nfa_shown,
    own_moves,
)
from grader.theory.automata import Nfa, as_nfa, letter_name
from grader.theory.bitsets import members
from grader.theory.powerset import Powerset
from grader.theory.subsets import closures, move, subset_construction

RULES = (
    msg("The start state is the ε-closure of the NFA's start state."),
    msg(
        "A move on a symbol goes to the ε-closure of all that the subset's states reach on that "
        "symbol."
    ),
    msg("A subset accepts when it holds an accepting state of the NFA."),
)
subsets_of = lru_cache(maxsize=32)(subset_construction)


class Subset(NfaPart):
    name, order = "subset", 90
    title = msg("Subset construction")
    mistakes = wrong.SUBSET_MISTAKES

    def instructions(self, problem: Problem) -> Message:
        return joined(
            msg("Turn your NFA without ε into a DFA by the subset construction.")
            if _follows_removal(problem)
            else msg("Turn the NFA into a DFA by the subset construction."),
            freedom(
                msg(
                    "Name the states as you like, and give each its set of NFA states and its"
                    " moves."
                )
            ),
            freedom(msg("The dead state may be left out.")),
        )

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [blank_automaton(problem, sets=True)]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [_grid(problem, subsets_of(_source(problem)))]

    def built_dfa(self, problem: Problem) -> Nfa:
        return as_nfa(subsets_of(_source(problem)).dfa)

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        nfa = _source(problem)
        key, rules = subsets_of(nfa), _apply(nfa, closures(nfa), mistake)
        differing = (rule for rule in rules if (rule.sets, rule.dfa) != (key.sets, key.dfa))
        return next(([_grid(problem, rule)] for rule in differing), None)

    def steps(self, problem: Problem) -> Sequence[Block]:
        nfa = _source(problem)
        key, kind = subsets_of(nfa), Members(nfa.names)
        start = msg(
            "The start state is the ε-closure of `{state}`: `A = {set}`.",
            state=nfa.names[nfa.start],
            set=kind.text(key.start),
        )
        header = [msg("state"), msg("symbol"), msg("moves to"), msg("ε-closure"), msg("goes to")]
        until = msg(
            "Treat each new subset in turn, until none is new. The empty one is the dead state."
        )
        figure = [] if {"closures", "epsilon_free"} & {*problem.asked} else nfa_shown(problem)[:1]
        growing = GrowingDfa(key.dfa, AutomatonFigure(as_nfa(key.dfa)), self.key(problem)[0])
        lit = partial(lit_states, problem, removed=_follows_removal(problem))

        def reason(state: int, column: int, to: int, name: Message) -> tuple[Message, list[Pieces]]:
            said = msg(
                "On `{symbol}`, the states of `{state}` reach `{reached}`, whose ε-closure is "
                "`{set}`: that is {target}.",
                symbol=key.alphabet[column].label,
                state=letter_name(state),
                reached=kind.text(move(nfa, key.sets[state], column)),
                set=kind.text(key.sets[to]),
                target=name,
            )
            sources = members(key.sets[state])
            edges = [(nfa.names[s], t) for s in sources for t in nfa.named(nfa.moves[s][column])]
            subset = Pieces(growing.grid, [f"{letter_name(state)}.set"])
            return said, [lit(key.sets[to], *edges), subset]

        return [
            *figure,
            Paragraph(start, [lit(key.start)], growing.start()),
            Paragraph(joined(RULES[1], until)),
            Steps(header, list(_moves(nfa, key, kind)), partial(growing.moves, reason)),
            Paragraph(RULES[2], [lit(nfa.accepting)], growing.accepting()),
            growing.grid,
            growing.figure,
        ]

    def how_to_work(self, problem: Problem, cell: str, own: Mapping[str, Grid]) -> Message | None:
        def values(members: list[object], symbol: str) -> Message | None:
            return joined(own_moves(problem, own, members, symbol, source), closed)

        source = "epsilon_free" if _follows_removal(problem) else "thompson"
        closed = None if _follows_removal(problem) else _own_closures(own)
        return set_state_cell(cell, own.get(self.name), RULES, closed, values)

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        table = table_of(answer, work.problem, tally)
        if table is None:
            return tuple
        theirs, built = work.of(NfaWork), work.of(DfaWork)
        bases = theirs.bases()
        if _follows_removal(work.problem):  # the NFA with its ε edges will do as well
            key = epsilon_free_key(work.problem)
            bases = list(dict.fromkeys([*theirs.epsilon_free, Basis(key, key), *bases]))
        theirs.subsets = best_of(bases, partial(_judge, table, work), tally)
        flag_guessed_names(self.name, work, tally)
        built.dfas = [*theirs.subsets.dfas, *built.dfas]
        work.automaton = table.nfa
        return lambda: written_blocks(table, tally, sets=True)


def _follows_removal(problem: Problem) -> bool:
    """Important states are those of the NFA with its ε edges, so `important` needs its subsets."""
    return "epsilon_free" in problem.asked and "important" not in problem.asked


def _source(problem: Problem) -> Nfa:
    return epsilon_free_key(problem) if _follows_removal(problem) else problem.nfa


def own_constructions(work: Work, basis: Basis) -> list[Powerset]:
    """From the student's closures where they gave them, and from their NFA."""
    tables = [*work.of(NfaWork).closures.get(basis, []), closures(basis.own)]
    distinct = dict.fromkeys(map(tuple, tables))
    if basis.own == basis.right and len(distinct) == 1:
        return []
    return [subset_construction(basis.own, table) for table in distinct]


def _judge(table: Table, work: Work, basis: Basis, tally: Tally) -> OwnSubsets:
    nfa, read = basis.own, StateNames(basis.own.names).read
    table = _named_by_sets(table, read)
    tables = work.of(NfaWork).closures.get(basis, [])
    unseen = () if tables else wrong.CLOSURE_MISTAKES
    construction = Construction(
        subsets_of(basis.right),
        own_constructions(work, basis),
        work.problem.language,
        Members(nfa.names),
        read,
        RULES,
        (*wrong.SUBSET_MISTAKES, *unseen),
        lambda mistake: _apply(nfa, closures(nfa) if unseen else tables[0], mistake),
        any_subset=True,
    )
    sets = [read(text) if text else None for text in table.sets]
    return OwnSubsets(basis, judge_by_sets(table, tally, construction), sets)


def _named_by_sets(table: Table, read: CellReader) -> Table:
    """Where NFA states are letters, a state called `pq` has said what its set is."""
    names = table.names[: table.written]
    sizes = [(read(name) or 0).bit_count() for name in names if not means_dead(name)]
    if any(table.sets) or not all(sizes) or max(sizes, default=0) < 2:
        return table
    sets = [name if read(name) else None for name in names]
    return replace(table, sets=[*sets, *table.sets[table.written :]])


def _apply(nfa: Nfa, closure: Sequence[int], mistake: Mistake) -> list[Powerset]:
    if mistake.step == wrong.CLOSURE:
        return [subset_construction(nfa, table) for table in mistake.rule(nfa)]
    return list(mistake.rule(nfa, closure))


def _grid(problem: Problem, rule: Powerset) -> Grid:
    return dfa_grid(problem, rule.dfa, list(map(Members(_source(problem).names).data, rule.sets)))


def _own_closures(own: Mapping[str, Grid]) -> Message | None:
    return msg("Use your own table of ε-closures.") if "closures" in own else None


def _moves(nfa: Nfa, key: Powerset, kind: Members) -> Iterator[list[Text]]:
    for state, column, target, goes_to in explored_moves(key.dfa):
        sets = map(kind.text, (move(nfa, key.sets[state], column), key.sets[target]))
        yield [*map(code, (letter_name(state), key.alphabet[column].label, *sets)), goes_to]


PART = Subset()
