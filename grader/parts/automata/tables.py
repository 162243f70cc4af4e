"""Reading a student's transition table, and showing it back to them with its drawing."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from grader.files.answers.cells import is_nothing, read_names
from grader.files.automata.quick_reader import tidy_table
from grader.files.automata.reading import read_table
from grader.files.automata.table import ACCEPTING, Table
from grader.files.nodes import MAP, Node
from grader.files.vocabulary import heading
from grader.marking.automaton_grids import automaton_grid
from grader.marking.blocks import AutomatonFigure, Block
from grader.marking.cell_kinds import name_data
from grader.marking.problem import Problem
from grader.marking.tally import Tally
from grader.messages import Message, code, msg
from grader.parts.automata.token_states import with_tokens
from grader.parts.automata.unstated_accepting import with_accepting_assumed
from grader.theory.automata import DEAD, Dfa, Nfa, letter_name
from grader.theory.subsets import determinise


def table_of(
    answer: Node,
    problem: Problem,
    tally: Tally,
    several: bool = False,
    free: bool = False,
    language: Dfa | None = None,
) -> Table | None:
    """The student's table. Without one, `tally` is left to say that nothing was marked."""
    headings = problem.headings
    tidy = None if several or free else tidy_table(answer, headings)
    if rules := [name for name, _ in problem.given.lexer]:
        table = with_tokens(answer, rules, lambda plain: read_table(plain, headings))
    else:
        table = tidy or read_table(answer, headings, several, free)
    if table is None and answer.kind == MAP:
        tally.unanswered = all(
            heading(child.key, ("start", "accepting"))
            or (is_nothing(child.text) and not child.children)
            for child in answer.children
        )
    if table and not table.asks_accepting:
        language = language or problem.language  # `problem` may be the public one, without it
        return with_accepting_assumed(table, language, only_last=several and not free)
    return table


def over_alphabet(automaton: Nfa, problem: Problem) -> Dfa:
    """A student's automaton as a DFA over the exercise's own alphabet."""
    dfa, width = determinise(automaton), len(problem.alphabet)
    moves = tuple([row[:width] for row in dfa.moves])
    return Dfa(problem.alphabet, moves, dfa.accepting, dfa.start)


def explored_moves(dfa: Dfa) -> Iterator[tuple[int, int, int, Message]]:
    """For a table of steps: each move's state, column and target, and words for that target."""
    known = 1
    for state, row in enumerate(dfa.moves):
        for column, target in enumerate(row):
            if target == known:
                known += 1
                new = msg("`{state}`, a new state", state=letter_name(target))
                yield state, column, target, new
            elif target != DEAD:
                yield state, column, target, code(letter_name(target))


def written_blocks(
    table: Table, tally: Tally, sets: bool = False, several: bool = False
) -> list[Block]:
    """A student's table as they wrote it, and its drawing with the counterexample."""
    nfa = table.nfa if table.asks_accepting else table.nfa._replace(accepting=0)
    texts = [_set_cell(text) for text in table.sets] if sets else None
    epsilon = table.epsilon if several or any(nfa.epsilon) else None
    grid = automaton_grid(nfa, texts, epsilon)
    rows = list(grid.rows)
    places = {column.key: index for index, column in enumerate(grid.columns)}
    for (row, column), text in table.unread.items():
        if table.label(column) in places and (column >= 0 or column == ACCEPTING):
            cells = list(rows[row].cells)
            cells[places[table.label(column)]] = text
            rows[row] = rows[row]._replace(cells=tuple(cells))
    word = None if nfa.tokens else tally.extras.get("counterexample")
    figure = AutomatonFigure(nfa, table.epsilon, word=word)
    return [grid._replace(rows=rows), figure]


@lru_cache(maxsize=1024)
def _set_cell(text: str | None) -> Any:
    names = read_names(text) if text else None
    if names is None:
        return text
    return [name_data(name) for name in sorted(names, key=lambda name: (len(name), name))]
