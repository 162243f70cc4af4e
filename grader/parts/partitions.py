"""The rounds of refinement that minimise a DFA, in any valid order of splits."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, product
from typing import Any

from grader.files.nodes import LIST, Node
from grader.marking.mistakes import minimising
from grader.marking.tally import LAZY_SHARE, Tally
from grader.messages import Message, msg
from grader.parts.base import blocks
from grader.parts.base.blocks import AutomatonFigure, Block, Column, Grid, Row
from grader.parts.base.interface import Part
from grader.parts.base.nfas import best_of, has_nfa
from grader.parts.base.problem import Problem
from grader.parts.base.refinement import groups as groups_of
from grader.parts.base.refinement import refinement_steps
from grader.parts.base.results import View
from grader.parts.base.rounds import Rounds
from grader.parts.base.tables import automaton_grid
from grader.parts.base.work import Work
from grader.theory import limits
from grader.theory.automata import DEAD, Dfa, Nfa, as_dfa, as_nfa, reachable
from grader.theory.minimise import Partition, quotient, rounds

_MOST_QUOTIENTS = 24
COLUMN = Column("groups", msg("groups"), blocks.DATA)


class Partitions(Part):
    name, order = "partitions", 110
    title = msg("Partitions")

    def fits(self, problem: Problem) -> bool:
        return has_nfa(problem)

    def instructions(self, problem: Problem) -> Message:
        return msg(
            "Minimise the DFA by refining a partition of its states. Write one round on each line, "
            "as a list of groups, from the first partition to the last. The dead state, `∅`, may "
            "be left out."
        )

    def shown(self, problem: Problem) -> Sequence[Block]:
        if problem.dfa is problem.given.automaton or {"dfa", "subset"} & set(problem.asked):
            return []
        figure = AutomatonFigure(problem.dfa, caption=msg("The DFA to minimise"))
        return [figure, automaton_grid(problem.dfa)._replace(open=False)]

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [_grid([])]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [_grid(problem.once(_key_rounds, lambda: _key_rounds(problem)))]

    def steps(self, problem: Problem) -> Sequence[Block]:
        return [*self.shown(problem), *refinement_steps(problem.dfa)]

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        lines = _lines(answer)
        sources = dict.fromkeys([*(a for a in work.dfas if a.deterministic), work.problem.dfa])
        written, work.minimal = best_of(sources, partial(_judge, lines, work.problem), tally)
        return lambda: [_grid(written)]


def _grid(written: Iterable[Any]) -> Grid:
    rows = [Row(str(number), (groups,)) for number, groups in enumerate(written, 1)]
    return Grid(blocks.LIST, (COLUMN,), rows, msg("round"), open=True, example="- [[…, …], […]]")


def _key_rounds(problem: Problem) -> list[list[list[str]]]:
    dfa, kept = reachable(as_dfa(problem.dfa))
    names = [problem.dfa.names[state] for state in kept]
    if problem.conventions.dead_state == "show" and any(DEAD in row for row in dfa.moves):
        names.append("∅")
    found, budget = list[list[list[str]]](), limits.Budget()
    for partition in rounds(dfa):
        budget.spend(10 * dfa.size)
        named = [[names[s] for s in group if s < len(names)] for group in groups_of(partition)]
        if (shown := [group for group in named if group]) not in found[-1:]:
            found.append(shown)
    return found


def _lines(answer: Node) -> list[Node]:
    """The rounds. A list of groups of names is one round, not several."""
    lines = [child for child in answer.children if not child.blank]
    flat = all(
        child.kind == LIST and not any(c.children for c in child.children) for child in lines
    )
    one_line = answer.text and all(child.line == lines[0].line for child in lines)
    return [answer] if not lines or answer.is_set or (flat and one_line) else lines


def _judge(
    lines: list[Node], problem: Problem, source: Nfa, tally: Tally
) -> tuple[list[Any], list[Nfa]]:
    limits.Budget().spend(len(lines) * source.size * 20)
    marker = Rounds(source, problem, tally)
    written = [marker.judge(number, line) for number, line in enumerate(lines, 1)]
    marker.finish(len(lines) + 1, lines[-1].line)
    key = problem.once(_key_rounds, lambda: _key_rounds(problem))
    states, needed = len(marker.rules.required), sum(map(len, key[0]))
    tally.weigh_work(states, min(needed, problem.language.size), len(key) - tally.cells)
    if states <= 1 < problem.language.size:
        tally.at_most(LAZY_SHARE, msg("An automaton of one state earns 30% at most here."))
    if not tally.findings:
        return written, []
    results = dict.fromkeys(_quotients(marker.dfa, marker.partition()))
    return written, [as_nfa(dfa) for result in results for dfa in (reachable(result)[0], result)]


def _quotients(dfa: Dfa, partition: Partition) -> Iterator[Dfa]:
    """In a wrong partition the members of a group disagree, and any of them may speak for it."""
    yield from minimising.merged_by(dfa, partition)
    choices = [
        {tuple(partition[t] for t in dfa.moves[s]): s for s in group if s < dfa.size}.values()
        or [DEAD]
        for group in groups_of(partition)
    ]
    for speakers in islice(product(*choices), _MOST_QUOTIENTS):
        moves = tuple(dfa.moves[speakers[group]] for group in partition[:-1])
        yield quotient(dfa._replace(moves=moves), partition)[0]


PART = Partitions()
