"""The part `equations`.

One equation for each state of an automaton, by the arrows that go out or those that come in.
A lone `a` beside `aX` is optional where X accepts. It may also take the place of ε, as in a
grammar: in all accepting states but the start, or in just those without moves, whose `aX` and row
are then optional.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from grader.files.answers.cells import is_nothing
from grader.files.answers.notation import plus_note, pluses
from grader.files.answers.tables import not_marked
from grader.files.automata.table import is_named_unlike
from grader.files.nodes import SCALAR, Node
from grader.marking import blocks
from grader.marking.blocks import Block, Column, Grid, Paragraph, Row
from grader.marking.facts import WorkingCells
from grader.marking.findings import BLANK, NOT_ANSWERED, UNREADABLE, WRONG, Cell, Mistake
from grader.marking.part import DFA_TO_SOLVE, Part
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.marking.work import Work
from grader.messages import GraderError, Message, Note, first_few, msg, shortened
from grader.parts.arden.key_equations import KeyEquations, equations_of
from grader.parts.arden.mistakes import OF_EQUATIONS
from grader.parts.arden.read_equations import EquationLine, EquationReader, lines_of
from grader.parts.arden.work import ArdenWork, OwnEquations
from grader.theory.automata import Nfa
from grader.theory.bitsets import mask, members
from grader.theory.moves import Moves, is_last, moves_of, terms_of
from grader.theory.reachability import mirrored
from grader.theory.substitution import variable, variable_number
from grader.theory.tree import EMPTY, Term

COLUMN = Column("equations", msg("equation"), blocks.TEXT)
OUTGOING = msg(
    "An equation has a term `aX` for each arrow that goes out on `a` to a state X, and ε if its "
    "state accepts."
)
INCOMING = msg(
    "An equation has a term `Xa` for each arrow that comes in on `a` from a state X, and ε if its "
    "state is the start."
)


class WrittenEquation(NamedTuple):
    """One state's equation. It has a `term` unless it has a `cause`."""

    line: int
    text: str
    term: Term | None = None
    words: frozenset[str] | None = None  # None where it is no list of terms
    cause: Message | None = None


class EquationsReading(NamedTuple):
    incoming: bool
    union: bool
    rows: Mapping[int, WrittenEquation]
    others: Sequence[EquationLine]
    faults: Sequence[int]
    bare: int  # the accepting states that are written as a lone `a` where arrows enter them


class Equations(Part):
    name, order = "equations", 140
    title = msg("Equations")
    practised_on = DFA_TO_SOLVE
    mistakes = OF_EQUATIONS

    def fits(self, problem: Problem) -> bool:
        return problem.given.automaton is not None

    def instructions(self, problem: Problem) -> Message:
        key = equations_of(problem)
        return msg(
            "Write the right side of each state's equation, with the variables `{names}`. Use the "
            "arrows that go out (terms like `aX`) or those that come in (terms like `Xa`), the "
            "same for all states.",
            names=first_few(key.names, 4),
        )

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [_grid(equations_of(problem), {})]

    def key(self, problem: Problem) -> Sequence[Grid]:
        key = equations_of(problem)
        return [_grid(key, _texts(key, key.nfa))]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        key = equations_of(problem)
        for nfa in mistake.rule(key.nfa, mirrored(key.nfa)):
            words = [moves_of(nfa, state).required for state in range(nfa.size)]
            if not all(map(Moves.allows, _moves(key, incoming=False), words)):
                return [_grid(key, _texts(key, nfa))]
        return None

    def steps(self, problem: Problem) -> Sequence[Block]:
        other = msg(
            "The other form is as good: a variable stands for the words that lead from the start "
            "to its state, an arrow that comes in from X gives `Xa`, and the start state has ε."
        )
        return [*equations_of(problem).setting_up(), Paragraph(other)]

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        key = equations_of(work.problem)
        lines = lines_of(answer)
        best = min(_readings(lines, key), key=_loss)
        if not best.rows:
            return tuple
        if best.union != key.syntax.plus_is_union:
            tally.notes.append(Note("plus", answer.line, plus_note(best.union)))
        _judge(best, key, tally)
        wrong = {s: t for s in best.faults if s in best.rows and (t := best.rows[s].term)}
        work.of(ArdenWork).equations = OwnEquations(best.incoming, wrong, bool(best.bare))
        return lambda: [_grid(key, {state: row.text for state, row in best.rows.items()})]


def _grid(key: KeyEquations, texts: Mapping[int, Any]) -> Grid:
    rows = [
        Row(name, (texts.get(state),), "" if own == name else own)
        for state, (name, own) in enumerate(zip(key.nfa.names, key.names, strict=True))
    ]
    return Grid(blocks.MAP, (COLUMN,), rows, msg("state"))


def _texts(key: KeyEquations, nfa: Nfa, incoming: bool = False) -> dict[int, str]:
    return {s: key.text(key.whole(side, incoming=incoming)) for s, side in key.of(nfa).items()}


def _moves(key: KeyEquations, incoming: bool, bare: int = 0) -> list[Moves]:
    def build() -> list[Moves]:
        nfa, dead = mirrored(key.nfa) if incoming else key.nfa, key.dead(incoming)
        return [moves_of(nfa, state, dead, bare) for state in range(nfa.size)]

    return key.problem.once((Moves, incoming, bare), build)


def _last_states(key: KeyEquations) -> int:
    """The accepting states whose variable stands for ε alone."""
    nfa, dead = key.nfa, set(key.dead(False))
    return mask(state for state in members(nfa.accepting) if is_last(nfa, state, dead))


def _forms(key: KeyEquations) -> Iterator[tuple[bool, int]]:
    """Outgoing, incoming, and outgoing as a grammar without ε has it: `A = aB | a`."""
    yield from ((False, 0), (True, 0))
    for bare in dict.fromkeys([_last_states(key), key.nfa.accepting]):
        if bare:
            yield False, bare


def _readings(lines: Sequence[EquationLine], key: KeyEquations) -> Iterator[EquationsReading]:
    """One meaning of `+` and one form hold for the whole table."""
    for union in pluses([line.text for line in lines], key.syntax):
        reader = EquationReader(key.variables, replace(key.syntax, plus_is_union=union))
        for incoming, bare in _forms(key):
            moves = _moves(key, incoming, bare)
            rows, others = _rows(lines, reader, moves, incoming)
            if bare and not any(map(_has_lone_symbol, rows.values())):
                continue
            faults = [
                state
                for state, wanted in enumerate(moves)
                if not wanted.allows(rows[state].words if state in rows else frozenset())
            ]
            yield EquationsReading(incoming, union, rows, others, faults, bare)
            if not faults:
                return


def _has_lone_symbol(row: WrittenEquation) -> bool:
    return any(len(word) == 1 and variable_number(word) is None for word in row.words or ())


def _loss(reading: EquationsReading) -> tuple[int, int, int]:
    """Among readings with as many faults, the one in which most terms have the form's shape."""
    rows = reading.rows.values()
    shaped = sum(
        len(word) == 2 and [variable_number(char) is None for char in word] == [True, False]
        for row in rows
        for word in row.words or ()
    )
    return len(reading.faults), sum(row.term is None for row in rows), -shaped


def _rows(
    lines: Sequence[EquationLine], reader: EquationReader, moves: Sequence[Moves], incoming: bool
) -> tuple[dict[int, WrittenEquation], list[EquationLine]]:
    rows: dict[int, WrittenEquation] = {}
    others = []
    variables = reader.variables
    for line in (piece for whole in lines for piece in reader.apart(whole)):
        state, rest = reader.sides(line)
        if state is None:
            others.append(line)
        if state is None or state == reader.result or not rest.strip():
            continue
        found = [_written(line, rest, reader, moves[state], incoming)]
        if variables.clashing and not variables.spelled_out(rest):
            found.insert(0, _written(line, rest, reader, moves[state], incoming, by_place=True))
        options = [option for options in found for option in options]
        new = next((each for each in options if moves[state].allows(each.words)), options[0])
        if (old := rows.get(state)) and (old.words != new.words or new.words is None):
            cause = msg(
                "It is written twice, differently, on lines {first} and {second}.",
                first=old.line,
                second=new.line,
            )
            new = WrittenEquation(new.line, f"{old.text} / {new.text}", cause=cause)
        rows[state] = new
    return rows, others


def _written(
    line: EquationLine,
    rest: str,
    reader: EquationReader,
    moves: Moves,
    incoming: bool,
    by_place: bool = False,
) -> list[WrittenEquation]:
    text = rest.strip()
    try:
        readings = reader.readings(line, incoming if by_place else None)
        terms = [claims[0].right for claims in readings]
    except GraderError as error:
        if not is_nothing(text):
            return [WrittenEquation(line.line, text, cause=error.cause)]
        terms = [Term(EMPTY, label="∅")]
    return [
        WrittenEquation(line.line, text, term, terms_of(term, moves, incoming)) for term in terms
    ]


def _judge(reading: EquationsReading, key: KeyEquations, tally: Tally) -> None:
    incoming, moves = reading.incoming, _moves(key, reading.incoming, reading.bare)
    dead = key.dead(incoming)
    optional = set(dead) if len(dead) < key.nfa.size else set()
    tally.right(key.nfa.size - len(optional | set(reading.faults)))
    own, other = (key.nfa, mirrored(key.nfa))[:: -1 if incoming else 1]
    texts = _texts(key, own, incoming) if reading.faults else {}
    for state in reading.faults:
        name, row = key.nfa.names[state], reading.rows.get(state)
        verdict, what = BLANK, NOT_ANSWERED
        if row:
            verdict = UNREADABLE if row.cause else WRONG
            what = row.cause or _difference(row.words, moves[state], key, incoming)
        about = msg("the equation of `{state}`", state=name)
        cell = Cell(name, row.line if row else 0, about, why=INCOMING if incoming else OUTGOING)
        answer = msg("It should be `{value}`.", value=texts[state])
        given = row and shortened(row.text, 200)
        finding = cell.finding(verdict, what, given, texts[state], answer)
        tally.add(finding._replace(weight=_wrong_terms(row, moves[state])))
    tally.facts.append(WorkingCells(sum(len(each.required) for each in moves)))
    for line in reading.others:
        found = re.match(r"(\w{1,3})\s*[=:]\s*(.+)", line.text)
        if not found or is_named_unlike(found[1], [*key.nfa.names, *key.names]):
            tally.notes.append(not_marked(Node("", SCALAR, line.text, (), line.line)))
        elif not is_nothing(found[2]):
            about = msg("the row `{row}`", row=found[1])
            what = msg("The automaton has no such state.")
            tally.surplus(found[1], line.line, shortened(found[2], 200), about, what)
    if reading.bare:
        return  # the wrong rules are those of the form with ε
    written = {
        key.nfa.names[state]: row.words - moves[state].optional
        for state, row in reading.rows.items()
        if row.words is not None
    }

    def predict(mistake: Mistake) -> Iterator[dict[str, frozenset[str]]]:
        for nfa in mistake.rule(own, other):
            named = enumerate(nfa.names)
            yield {name: moves_of(nfa, s).required - moves[s].optional for s, name in named}

    tally.blame(OF_EQUATIONS, written, predict)


def _wrong_terms(row: WrittenEquation | None, moves: Moves) -> int:
    """A term in the place of another is one wrong term."""
    words = row.words if row and row.words else frozenset()
    return max(1, len(moves.required - words), len(words - moves.required - moves.optional))


def _difference(
    words: frozenset[str] | None, moves: Moves, key: KeyEquations, incoming: bool
) -> Message:
    if words is None:
        return msg("Write the state's own moves here, without solving anything yet.")
    surplus = sorted(words - moves.required - moves.optional)
    if not surplus:
        return msg("A term is missing.")
    names = {ord(variable(state)): name for state, name in enumerate(key.names)}
    term = (surplus[0][::-1] if incoming else surplus[0]).translate(names) or key.syntax.epsilon
    if moves.required - words:
        return msg("The term `{term}` does not belong here, and one is missing.", term=term)
    return msg("The term `{term}` does not belong here.", term=term)


PART = Equations()
