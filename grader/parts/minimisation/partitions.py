"""The part `partitions`.

The rounds of refinement that minimise a DFA, in any valid order of splits.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from grader.files.answers.tables import typed
from grader.files.nodes import LIST, MAP, Node
from grader.marking import blocks
from grader.marking.blocks import Block, Column, Grid, Row
from grader.marking.facts import LONE_STATE, LeftUnmerged, SimplerTask, WorkDone
from grader.marking.part import DFA_TO_MINIMISE, Part, freedom
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally, best_of
from grader.marking.work import Work
from grader.messages import Message, joined, msg
from grader.parts.minimisation import source_dfa
from grader.parts.minimisation.judge_rounds import Rounds
from grader.parts.minimisation.work import MinimisationWork
from grader.parts.minimisation.worked_rounds import named_groups, refinement_steps
from grader.theory import limits
from grader.theory.automata import DEAD, Nfa, as_dfa, reachable
from grader.theory.minimise import rounds

_SEVERAL = re.compile(r"[\]})][\s,;]*[\[{(]|\|")  # groups, as against one
COLUMN = Column("groups", msg("groups"), blocks.DATA)


class Partitions(Part):
    name, order = "partitions", 110
    title = msg("Partitions")
    practised_on = DFA_TO_MINIMISE

    def fits(self, problem: Problem) -> bool:
        return source_dfa.is_known(problem)

    def instructions(self, problem: Problem) -> Message:
        return joined(
            msg("Minimise the DFA by refining a partition of its states."),
            freedom(
                msg(
                    "Write one round on each line, as a list of groups, from the first "
                    "partition to the last."
                )
            ),
            freedom(msg("The dead state, `∅`, may be left out.")),
            source_dfa.where_to_start(problem),
        )

    def shown(self, problem: Problem) -> Sequence[Block]:
        return source_dfa.shown(problem)

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [_grid([])]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [_grid(problem.once(_key_rounds, lambda: _key_rounds(problem)))]

    def steps(self, problem: Problem) -> Sequence[Block]:
        return [*self.shown(problem), *refinement_steps(problem.dfa)]

    def is_blank(self, answer: Node, problem: Problem) -> bool:
        return answer.blank or not typed(answer).strip("[]{}(), -…")

    def how_to_work(self, problem: Problem, cell: str, own: Mapping[str, Grid]) -> Message | None:
        last = own[self.name].rows[-1].cells[0] if self.name in own else None
        if not isinstance(last, list):
            return msg("The first round parts the accepting states from the rest.")
        return msg(
            "Your last round is `{groups}`. In each group, see which group each state moves to on "
            "one symbol, and split the states that disagree.",
            groups=" ".join(map(blocks.set_text, last)),
        )

    def groups(self, own: Grid) -> list[list[str]] | None:
        last = own.rows[-1].cells[0] if own.rows else None
        return last if isinstance(last, list) else None

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        written, work.of(MinimisationWork).merged = best_of(
            source_dfa.candidates(work), partial(_judge, _lines(answer), work.problem), tally
        )
        source_dfa.note_guessed_names(self.name, answer.line, work, tally)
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
        if (shown := named_groups(partition, names)) not in found[-1:]:
            found.append(shown)
    return found


def _lines(answer: Node) -> list[Node]:
    """The rounds. A list of groups of names is one round, not several."""
    lines = [child for child in answer.children if not child.blank]
    flat = all(
        child.kind == LIST and not any(c.children for c in child.children) for child in lines
    )
    one_line = answer.text and all(child.line == lines[0].line for child in lines)
    if not lines or answer.is_set or (flat and one_line):
        return [answer]
    return [each for line in lines for each in _rounds_in(line)]


def _rounds_in(item: Node) -> list[Node]:
    """An item may label its round, and may hold the next ones where these are indented too far."""
    inner = [child for child in item.children if not child.blank]
    if item.kind == MAP and len(inner) == 1 and _SEVERAL.search(typed(inner[0])):
        return inner
    apart = item.kind == LIST and len({child.line for child in inner}) == len(inner) > 1
    if apart and all(_SEVERAL.search(typed(child)) for child in inner):
        return [each for child in inner for each in _rounds_in(child)]
    return [item]


def _judge(
    lines: list[Node], problem: Problem, source: Nfa, tally: Tally
) -> tuple[list[Any], list[Nfa]]:
    limits.Budget().spend(len(lines) * source.size * 20)
    marker = Rounds(source, problem, tally)
    written = [
        marker.judge(number, line, number < len(lines)) for number, line in enumerate(lines, 1)
    ]
    marker.finish(len(lines) + 1, lines[-1].line)
    key = problem.once(_key_rounds, lambda: _key_rounds(problem))
    states, needed = len(marker.rules.required), sum(map(len, key[0]))
    tally.facts.append(
        WorkDone(states, min(needed, problem.language.size), len(key) - tally.cells, True)
    )
    tally.facts += marker.facts()
    groups = marker.partition()
    all_apart = len({groups[state] for state in marker.rules.required}) == states
    if all_apart and len(lines) < len(key) and tally.stated(LeftUnmerged):
        # A leap to no merges leaves only a DFA to copy.
        tally.facts.append(SimplerTask(1, 2, by_slip=False))
    if states <= 1 < problem.language.size:
        tally.facts.append(LONE_STATE)
    if not tally.findings:
        return written, []
    return written, source_dfa.merged(marker.dfa, groups)


PART = Partitions()
