"""The part `dfa`: the DFA of the tree method, whose states are sets of positions."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial

from grader.files.answers.cells import read_positions
from grader.files.automata.reading import given_automaton
from grader.files.nodes import Node
from grader.files.reader.document import read_document
from grader.files.writing import to_yaml
from grader.marking.automaton_grids import TOKEN, blank_automaton, dfa_grid
from grader.marking.blocks import (
    AutomatonFigure,
    Block,
    Grid,
    Paragraph,
    Pieces,
    Steps,
    answer_data,
)
from grader.marking.cell_kinds import POSITIONS
from grader.marking.findings import Mistake
from grader.marking.part import freedom
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.marking.work import Work
from grader.messages import GraderError, Message, Text, code, joined, msg
from grader.parts.automata.by_sets import Construction, judge_by_sets
from grader.parts.automata.how_to_work import set_state_cell
from grader.parts.automata.tables import explored_moves, table_of, written_blocks
from grader.parts.automata.work import DfaWork
from grader.parts.automata.worked_moves import GrowingDfa
from grader.parts.tree_method.followpos import PART as FOLLOWPOS
from grader.parts.tree_method.how_to_work import own_followpos, own_start
from grader.parts.tree_method.mistakes import dfa as direct
from grader.parts.tree_method.mistakes import followpos, nodes
from grader.parts.tree_method.mistakes.later_tables import tables_with
from grader.parts.tree_method.shared_tables import annotated, compact, leaves_at
from grader.parts.tree_method.tree_part import TreePart
from grader.parts.tree_method.work import TreeWork
from grader.theory.automata import as_nfa, letter_name, tokens_of
from grader.theory.bitsets import mask, members
from grader.theory.powerset import Powerset

RULES = (
    msg("The start state is the firstpos of the root."),
    msg("A move on a symbol joins the followpos of the state's positions that hold that symbol."),
    msg("A state accepts when it holds the position of the end marker."),
)


class DirectDfa(TreePart):
    name, order = "dfa", 60
    title = msg("DFA")
    mistakes = direct.MISTAKES

    def instructions(self, problem: Problem) -> Message:
        return joined(
            msg("Build the DFA from followpos."),
            msg("Give each accepting state its token.") if problem.given.lexer else None,
            freedom(
                msg(
                    "Name the states as you like, and give each its set of positions and its moves."
                )
            ),
            freedom(msg("The dead state may be left out.")),
        )

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [blank_automaton(problem, sets=True)]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [_grid(problem, problem.method.powerset)]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        key = problem.method.powerset
        for rule in _apply(TreeWork(problem, set()), key, mistake):
            if (rule.sets, rule.dfa) != (key.sets, key.dfa):
                return [_grid(problem, rule)]
        return None

    def adopt(self, problem: Problem, grids: Sequence[Grid]) -> None:
        data = answer_data(grids)
        tokens = {name: moves.pop(TOKEN, "") for name, moves in data["states"].items()}
        for moves in data["states"].values():
            moves.pop("set", None)
        dfa = given_automaton(
            read_document(to_yaml(data))[0], problem.given.syntax, problem.alphabet
        )
        vars(problem)["dfa"] = dfa._replace(tokens=tokens_of([tokens.get(n) for n in dfa.names]))

    def steps(self, problem: Problem) -> Sequence[Block]:
        method, key = problem.method, problem.method.powerset
        tree, followpos = annotated(method.tree, method.facts), FOLLOWPOS.key(problem)[0]
        found: list[Block] = [] if "followpos" in problem.asked else [tree, followpos]
        start = msg(
            "The start state is the firstpos of the root: `A = {set}`.",
            set=POSITIONS.text(key.start),
        )
        header = [
            msg("state"),
            msg("symbol"),
            msg("positions that hold it"),
            msg("union of their followpos"),
            msg("goes to"),
        ]
        marker = msg(
            "The states that hold the end marker, position {position}, accept.",
            position=max(method.labels),
        )
        if key.tokens:
            ends = [code(f"{position}: {name}") for position, name in key.tokens]
            marker = msg(
                "A state accepts the token of the first end marker that it holds: {markers}.",
                markers=ends,
            )
        figure = AutomatonFigure(as_nfa(key.dfa), sets=tuple(map(compact, key.sets)))
        growing = GrowingDfa(key.dfa, figure, self.key(problem)[0])

        def reason(state: int, column: int, to: int, name: Message) -> tuple[Message, list[Pieces]]:
            readers = key.sets[state] & mask(key.leads[column])
            said = msg(
                "In `{state}`, `{symbol}` stands at `{positions}`, whose followpos make `{set}`: "
                "that is {target}.",
                state=letter_name(state),
                symbol=key.alphabet[column].label,
                positions=compact(readers),
                set=compact(key.sets[to]),
                target=name,
            )
            rows = Pieces(followpos, [str(position) for position in members(readers)])
            return said, [Pieces(tree, leaves_at(method.tree, readers)), rows]

        root = Pieces(tree, [f"n{len(method.tree)}.firstpos"])
        return [
            *found,
            Paragraph(start, [root], growing.start()),
            Paragraph(RULES[1]),
            Steps(header, list(_moves(key)), partial(growing.moves, reason)),
            Paragraph(
                marker, [Pieces(tree, leaves_at(method.tree, key.final))], growing.accepting()
            ),
            growing.grid,
            figure,
        ]

    def how_to_work(self, problem: Problem, cell: str, own: Mapping[str, Grid]) -> Message | None:
        return set_state_cell(
            cell,
            own.get(self.name),
            RULES,
            own_start(own),
            lambda state, _: own_followpos(state, own),
        )

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        theirs = work.of(TreeWork)
        table = table_of(answer, work.problem, tally)
        if table is None:
            return tuple
        unseen = [] if "followpos" in work.answered else list(followpos.MISTAKES)
        unseen += nodes.MISTAKES if "nodes" not in work.answered else ()
        own = theirs.powersets()
        construction = Construction(
            theirs.key.powerset,
            own,
            work.problem.language,
            POSITIONS,
            partial(read_positions, highest=max(theirs.method.labels, default=0)),
            RULES,
            (*direct.MISTAKES, *unseen),
            partial(_apply, theirs, own[0] if own else theirs.method.powerset),
        )
        work.of(DfaWork).dfas = judge_by_sets(table, tally, construction)
        work.automaton = table.nfa
        return lambda: written_blocks(table, tally, sets=True)


def _grid(problem: Problem, rule: Powerset) -> Grid:
    return dfa_grid(problem, rule.dfa, [members(state) for state in rule.sets])


def _apply(work: TreeWork, right: Powerset, mistake: Mistake) -> Iterable[Powerset]:
    """What a wrong rule builds from the student's tables. Most of a class has the key's."""
    if right is not work.problem.method.powerset:
        return _built(work, right, mistake)
    return work.problem.once((_apply, mistake.code), lambda: list(_built(work, right, mistake)))


def _built(work: TreeWork, right: Powerset, mistake: Mistake) -> Iterator[Powerset]:
    method = work.method
    if mistake.step != direct.STEP:
        facts = work.facts[0] if work.facts else method.facts
        yield from (tables.powerset for tables in tables_with(mistake, method, facts))
        return
    follow = work.followpos[0] if work.followpos else method.followpos
    with suppress(GraderError):  # a wrong followpos can make a DFA past the limit
        yield from mistake.rule(method, follow, right)


def _moves(key: Powerset) -> Iterator[list[Text]]:
    for state, column, target, goes_to in explored_moves(key.dfa):
        source = f"{letter_name(state)} = {compact(key.sets[state])}"
        sets = map(compact, (key.sets[state] & mask(key.leads[column]), key.sets[target]))
        yield [*map(code, (source, key.alphabet[column].label, *sets)), goes_to]


PART = DirectDfa()
