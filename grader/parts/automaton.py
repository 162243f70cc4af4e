"""Any automaton for the language of a description or of an expression."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from grader.files.nodes import Node
from grader.files.table import ACCEPTING, START, Table
from grader.marking import near_miss
from grader.marking.findings import UNREADABLE, WRONG, Finding, Mistake
from grader.marking.kinds import Unread
from grader.marking.mistakes import design
from grader.marking.tally import LAZY_SHARE, Tally, not_understood
from grader.messages import Message, Text, joined, msg
from grader.parts.base.blocks import AutomatonFigure, Block, Grid, Paragraph, Steps
from grader.parts.base.design import (
    answer_syntax,
    credit_near_miss,
    judge_words,
    shortest_words,
    spelled,
    trial_words,
)
from grader.parts.base.interface import Part
from grader.parts.base.problem import Problem
from grader.parts.base.results import View
from grader.parts.base.tables import (
    automaton_grid,
    blank_automaton,
    dfa_grid,
    table_of,
    written_blocks,
)
from grader.parts.base.work import Work
from grader.theory import edits
from grader.theory.alphabet import Alphabet, Symbol, class_label, column_of, disjoint
from grader.theory.arden import useful
from grader.theory.automata import DEAD, Dfa, Nfa, as_dfa, as_nfa, completed
from grader.theory.equivalence import counterexample, telling_apart
from grader.theory.minimise import minimise
from grader.theory.subsets import determinise
from grader.theory.substitution import rewritten

_FEW_SYMBOLS, _MOST_EXPLAINED = 6, 40


class Automaton(Part):
    name, order, automaton = "automaton", 115, True  # before `minimal`, which may start from it
    title = msg("Automaton")
    mistakes = design.OF_AUTOMATA

    def fits(self, problem: Problem) -> bool:
        given = problem.given
        described = given.description and not (given.automaton or given.lexer or given.values)
        return bool(given.regex or given.solution or given.language or described)

    def instructions(self, problem: Problem) -> Message:
        kind = (
            msg("Write any automaton for this language, deterministic or not.")
            if problem.given.allow_nfa
            else msg("Write any DFA for this language. It need not be minimal.")
        )
        how = msg(
            "Name the states as you like. A column may be a symbol or a class such as `[x-z]`, "
            "and the dead state may be left out."
        )
        return joined(kind, how)

    def blank(self, problem: Problem) -> Sequence[Grid]:
        public = _public(problem)
        grid = blank_automaton(public, several=problem.given.allow_nfa)
        return [grid if public.alphabet else grid._replace(example="A: {…: …, …: …}")]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [_grid(problem, problem.language)]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        wrong = (as_dfa(nfa) for nfa in mistake.rule(as_nfa(problem.language)))
        language = problem.language
        return next(
            ([_grid(problem, d)] for d in wrong if counterexample(d, language) is not None), None
        )

    def steps(self, problem: Problem) -> Sequence[Block]:
        dfa, key = problem.language, as_nfa(problem.language)
        words = shortest_words(dfa)
        rows = [_reason(problem, key, words, s) for s in range(min(dfa.size, _MOST_EXPLAINED))]
        method = msg(
            "A state is what must be remembered of the word read so far. Take words from the "
            "shortest on: a word needs a new state when, for each earlier state, some ending is "
            "accepted after one of the two and not after the other."
        )
        header = [
            msg("state"),
            msg("first word to reach it"),
            msg("accepting"),
            msg("why it is new"),
        ]
        moves = msg(
            "For a move, add the symbol to the state's word, and go to the state that accepts the "
            "same endings. Where no ending is accepted any more, there is no move."
        )
        return [
            *trial_words(problem),
            Paragraph(method),
            Steps(header, rows),
            Paragraph(moves),
            *self.key(problem),
            AutomatonFigure(key),
        ]

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        problem = work.problem
        table = table_of(answer, _public(problem), tally, several=True, free=True)
        if table is None:
            return tuple
        tally.notes += table.notes
        dfa = determinise(table.nfa)
        words = judge_words(dfa, problem, tally)
        if table.unread:
            for (row, column), text in table.unread.items():
                what = not_understood(Unread(text))
                tally.add(_cell(table, row, column, UNREADABLE, what)._replace(given=text[:200]))
        elif words != (None, None):
            _judge_wrong(table, dfa, _shown(table, dfa, *words, problem), problem, tally)
        elif table.nfa.deterministic or problem.given.allow_nfa:
            tally.right()
        else:
            tally.add(_first_choice(table))
            reason = msg(
                "The language is right, so this part earns at least {percent}%.",
                percent=round(100 * tally.policy.equivalent),
            )
            tally.at_least(tally.policy.equivalent, reason)
        work.automaton = table.nfa
        if {"dfa", "subset", "partitions"}.isdisjoint(problem.asked):
            work.dfas = [rewritten(table.nfa, problem.alphabet)]
        return lambda: written_blocks(table, tally, several=not table.nfa.deterministic)


def _grid(problem: Problem, dfa: Dfa) -> Grid:
    if not problem.given.allow_nfa:
        return dfa_grid(problem, dfa)
    shown = completed(dfa) if problem.conventions.dead_state == "show" else dfa
    return automaton_grid(as_nfa(shown), epsilon=problem.conventions.epsilon)


def _public(problem: Problem) -> Problem:
    """The problem with only such columns as a student may be shown."""
    given = problem.given

    def columns() -> Alphabet:
        chars = sorted(answer_syntax(problem).alphabet)
        if given.alphabet or len(chars) > _FEW_SYMBOLS:
            return given.alphabet
        return disjoint(Symbol(class_label(char), frozenset(char)) for char in chars)

    def build() -> Problem:
        public = replace(given, solution=None, alphabet=columns(), syntax=answer_syntax(problem))
        return Problem(problem.exercise, public, problem.asked)

    return problem.once("public", build) if given.solution else problem


def _reason(problem: Problem, key: Nfa, words: Sequence[str], state: int) -> Sequence[Text]:
    dfa = problem.language
    endings: dict[str, list[str]] = {}
    for other in range(state):
        endings.setdefault(telling_apart(dfa, other, state) or "", []).append(key.names[other])
    reasons = [
        msg("`{ending}` tells it from `{states}`", ending=spelled(ending, problem), states=names)
        for ending, names in endings.items()
    ]
    why = Message(
        "; ".join(f"{{r{i}}}" for i in range(len(reasons))),
        {f"r{i}": r for i, r in enumerate(reasons)},
    )
    accepts = msg("yes") if dfa.accepting[state] else msg("no")
    word = spelled(words[state], problem)
    return [key.names[state], word, accepts, why if reasons else msg("nothing has been read yet")]


def _cell(table: Table, row: int, column: int, verdict: str, what: Message) -> Finding:
    name = table.cell(row, column)
    subject = msg("the cell `{cell}`", cell=name)
    return Finding(name, verdict, table.line(row, column), None, None, subject, what)


def _first_choice(table: Table) -> Finding:
    """The first cell that keeps the table from being a DFA."""
    last = len(table.alphabet)
    row, column = next(
        (row, column)
        for row, moves in enumerate(table.moves)
        for column, targets in enumerate(moves)
        if targets.bit_count() > (column < last)
    )
    what = msg(
        "The language is right, but a DFA is asked for: it has no ε moves, and at most one move "
        "from a state on each symbol."
    )
    return _cell(table, row, column, WRONG, what)._replace(
        given=table.nfa.named(table.moves[row][column])
    )


def _shown(
    table: Table, dfa: Dfa, accepted: str | None, rejected: str | None, problem: Problem
) -> Message:
    def traced(word: str) -> Message:
        shown = Message("`{word}`", {"word": spelled(word, problem)})
        if not table.nfa.deterministic:
            return shown
        path = " → ".join("∅" if s == DEAD else table.names[s] for s in dfa.path(word))
        return Message("{word} ({path})", {"word": shown, "path": path})

    return joined(
        None
        if accepted is None
        else msg(
            "Your automaton accepts {word}, which is not in the language.", word=traced(accepted)
        ),
        None
        if rejected is None
        else msg("Your automaton rejects {word}, which is in the language.", word=traced(rejected)),
        None if table.says_accepting else msg("You have not said which states accept."),
    )


def _judge_wrong(table: Table, dfa: Dfa, what: Message, problem: Problem, tally: Tally) -> None:
    language, given = problem.language, problem.given
    finding = Finding("automaton", WRONG, table.lines[0], None, None, msg("the automaton"), what)
    nfa = rewritten(table.nfa, near_miss.common_columns(table.nfa, language))
    several = given.allow_nfa or not nfa.deterministic
    repair = None
    try:
        if nfa.size > 1:
            repair = near_miss.repair_automaton(
                nfa, tally.extras["counterexample"], language, several
            )
    except near_miss.GaveUp:
        tally.notes += [near_miss.undecided(table.lines[0])] if tally.policy.near_miss else []
    if repair:
        finding = _edited_cell(table, nfa, *repair, what)
        share = tally.policy.near_miss
        if not (given.allow_nfa or repair[2].deterministic):
            share *= tally.policy.equivalent
        trivial = minimise(dfa).size == 1
        if useful(repair[2]).bit_count() > 1 and not (trivial and table.written < 2):
            credit_near_miss(tally, min(share, LAZY_SHARE) if trivial else share)
    tally.add(finding._replace(mistake=_blame(table, dfa, finding, language)))


def _edited_cell(
    table: Table, nfa: Nfa, row: int, column: int, right: Nfa, what: Message
) -> Finding:
    """The cell of the student's table in which one edit gives the right language."""

    def value(automaton: Nfa) -> object:
        if column == edits.FLAG:
            return bool(automaton.accepting >> row & 1)
        if column == edits.START:
            return automaton.names[automaton.start]
        names = automaton.named((*automaton.moves[row], automaton.epsilon[row])[column])
        return names if not nfa.deterministic or len(names) > 1 else names[0] if names else None

    place = {edits.FLAG: ACCEPTING, edits.START: START, len(nfa.alphabet): len(table.alphabet)}
    own = (
        place[column] if column in place else column_of(table.alphabet, nfa.alphabet[column].sample)
    )
    expected = value(right)
    shown: object = expected or "∅"
    if column == edits.FLAG:
        shown = msg("true") if expected else msg("false")
    answer = msg("With `{value}` here, the automaton is right.", value=shown)
    if column not in place and own < 0:  # the table has no column for the missing move
        name = table.names[row]
        answer = msg("It needs a move on `{symbol}`.", symbol=nfa.alphabet[column].label)
        subject = msg("the row `{row}`", row=name)
        return Finding(name, WRONG, table.lines[row], None, expected, subject, what, None, answer)
    finding = _cell(table, row, own, WRONG, what)
    return finding._replace(given=value(nfa), expected=expected, answer=answer)


def _blame(table: Table, dfa: Dfa, finding: Finding, language: Dfa) -> Mistake | None:
    if table.nfa.deterministic and finding.cell == table.cell(table.start, ACCEPTING):
        return design.START_FLAG
    for mistake in design.OF_AUTOMATA if any(dfa.accepting) else ():
        for wrong in mistake.rule(as_nfa(language)):
            if counterexample(dfa, as_dfa(wrong)) is None:
                return mistake
    return None


PART = Automaton()
