"""Judging a designed automaton that is not right: a word that it fails, and the cell to mend."""

from grader.files.automata.table import ACCEPTING, START, Table
from grader.marking.facts import NearMiss, OneWordOff
from grader.marking.findings import WRONG, Cell, Finding, Mistake
from grader.marking.notation import spelled
from grader.marking.problem import Problem
from grader.marking.tally import Tally
from grader.messages import Message, code, joined, msg
from grader.parts.automata.comparison import live_states
from grader.parts.languages import mistakes, near_miss
from grader.theory import edits
from grader.theory.alphabet import column_of
from grader.theory.automata import DEAD, Dfa, Nfa, as_dfa, as_nfa, completed
from grader.theory.equivalence import counterexample
from grader.theory.minimise import minimise
from grader.theory.reachability import useful
from grader.theory.substitution import rewritten


def cell_finding(table: Table, row: int, column: int, verdict: str, what: Message) -> Finding:
    name = table.cell(row, column)
    about = msg("the cell `{cell}`", cell=name)
    return Cell(name, table.line(row, column), about).finding(verdict, what)


def first_choice(table: Table) -> Finding:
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
    return cell_finding(table, row, column, WRONG, what)._replace(
        given=table.nfa.named(table.moves[row][column])
    )


def wrong_words(
    table: Table, dfa: Dfa, accepted: str | None, rejected: str | None, problem: Problem
) -> Message:
    def traced(word: str) -> Message:
        shown = code(spelled(word, problem))
        if not table.nfa.deterministic:
            return shown
        path = " → ".join("∅" if s == DEAD else table.names[s] for s in dfa.path(word))
        return Message("{word} ({path})", {"word": shown, "path": path})

    said = []
    if accepted is not None:
        word = traced(accepted)
        said.append(msg("Your automaton accepts {word}, which is not in the language.", word=word))
    if rejected is not None:
        word = traced(rejected)
        said.append(msg("Your automaton rejects {word}, which is in the language.", word=word))
    if not table.says_accepting:
        said.append(msg("You have not said which states accept."))
    return joined(*said)


def judge_wrong(table: Table, dfa: Dfa, what: Message, problem: Problem, tally: Tally) -> None:
    language, given = problem.language, problem.given
    finding = Cell("automaton", table.lines[0], msg("the automaton")).finding(WRONG, what)
    nfa = rewritten(table.nfa, near_miss.common_columns(table.nfa, language))
    several = given.allow_nfa or not nfa.deterministic
    repair, word = None, tally.extras["counterexample"]
    try:
        if live_states(table, list(range(nfa.size))) > 1:
            repair = near_miss.repair_automaton(nfa, word, language, several)
            if repair:
                finding = _edited_cell(table, nfa, *repair, what)
            if repair and useful(repair[2]).bit_count() < 2:
                repair = None
            if not repair and nfa.deterministic and not all(map(all, nfa.moves)):
                # The slip may be in the dead state's row, and leaving that out costs nothing.
                whole = as_nfa(completed(as_dfa(nfa)))
                repair = near_miss.repair_automaton(whole, word, language, several, 1 << nfa.size)
    except near_miss.GaveUp:
        tally.notes += near_miss.undecided(table.lines[0], problem.exercise.marking)
    if repair:
        not_a_dfa = not (given.allow_nfa or repair[2].deterministic)
        trivial = minimise(dfa).size == 1
        if useful(repair[2]).bit_count() > 1 and not (trivial and table.written < 2):
            tally.facts.append(NearMiss(not_a_dfa, trivial, near_miss.are_disjoint(dfa, language)))
    elif minimise(dfa).size > 1 and near_miss.only_about(word, dfa, language):
        tally.facts.append(OneWordOff(not (given.allow_nfa or nfa.deterministic)))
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
        return Cell(name, table.lines[row], subject).finding(
            WRONG, what, expected=expected, answer=answer
        )
    finding = cell_finding(table, row, own, WRONG, what)
    return finding._replace(given=value(nfa), expected=expected, answer=answer)


def _blame(table: Table, dfa: Dfa, finding: Finding, language: Dfa) -> Mistake | None:
    if table.nfa.deterministic and finding.cell == table.cell(table.start, ACCEPTING):
        return mistakes.START_FLAG
    for mistake in mistakes.OF_AUTOMATA if any(dfa.accepting) else ():
        for wrong in mistake.rule(as_nfa(language)):
            if counterexample(dfa, as_dfa(wrong)) is None:
                return mistake
    return None
