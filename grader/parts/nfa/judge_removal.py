"""Judging an NFA without ε by the one textbook rule that is nearest to it.

From `q` on `a`, the move is closure(move(closure(q), a)), move(closure(q), a) or
closure(move(q, a)). The last closes the start's row on both sides. A state comes to accept if its
closure holds one that does; where moves are closed after the symbol, it may be only the start.
Every state of the start's closure may be a start instead. Where moves are closed after the symbol,
no state then has to become accepting, and the start's row is like any other.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from grader.files.automata.state_names import StateNames
from grader.files.automata.states import means_dead
from grader.files.automata.table import ACCEPTING, NO_ACCEPTING, START, Table
from grader.marking.cell_kinds import TRUTH, Members, Unread
from grader.marking.facts import AnotherMethod, RightLanguage, SkippedSteps, WorkingCells
from grader.marking.findings import CARRIED, CORRECT, WRONG, Cell, Mistake
from grader.marking.tally import Tally
from grader.marking.work import Work
from grader.messages import Message, Note, msg
from grader.parts.automata import table_cells
from grader.parts.nfa.mistakes import CLOSURE, CLOSURE_MISTAKES, REMOVAL_MISTAKES
from grader.parts.nfa.work import Basis, NfaWork
from grader.theory.automata import Nfa
from grader.theory.bitsets import mask, members
from grader.theory.epsilon_removal import REMOVALS, Removal, starts_of, with_starts, without_epsilon
from grader.theory.equivalence import counterexample
from grader.theory.reachability import reached
from grader.theory.subsets import closures, determinise

STARTS = msg("The start stays as it was, or else every state of its ε-closure is a start.")
MOVES = msg(
    "Take the ε-closure before the move, after it, or both, and in the same way for every move."
)
ACCEPTS = msg(
    "A state accepts when its ε-closure holds an accepting state. If moves are closed after the "
    "symbol, it is enough to add the start."
)
Place = tuple[int, int]  # a state of the NFA, and a column, `START` or `ACCEPTING`
_removed = lru_cache(maxsize=256)(without_epsilon)


class WrittenRemoval(NamedTuple):
    """The student's table, on the states of the NFA that it was made from."""

    basis: Basis
    rows: dict[int, int]  # state: its row in the table
    cells: dict[Place, Any]  # a set of states, a flag or `Unread`; a cell left empty is not here


def judge_removal(table: Table, work: Work, tally: Tally) -> None:
    theirs = work.of(NfaWork)
    written, rule, results = _nearest(table, theirs)
    if 2 * len(written.rows) < table.written and _is_equivalent(table, table.nfa, work):
        _on_other_states(table, written.basis, work, tally)
        return
    basis = written.basis
    right = _removed(basis.right, tuple(closures(basis.right)), rule)
    tally.notes += [note for note in table.notes if note.code != NO_ACCEPTING]
    if not _states_accepting(table):
        cause = msg("Nothing says which states accept. Write them under `accepting`.")
        tally.notes.append(Note(NO_ACCEPTING, table.lines[0], cause, attention=True))
    named, working, sound = {}, 0, 0
    for place in _places(written, results[0]):
        cell, given = _cell(table, written, place, results[0]), _given(written, place)
        key = _value(right, place) if basis.matched >> place[0] & 1 else None
        own = [_value(result, place) for result in results]
        if place[1] == ACCEPTING and not _states_accepting(table):
            given = own[0]
        verdict = tally.judge(cell, given, key, own)
        named[cell.name] = place
        working += not cell.routine
        sound += not cell.routine and verdict in (CORRECT, CARRIED)
    _judge_surplus(table, written, tally)
    standing = _as_nfa(written, results[0], fill=True)
    literal = _as_nfa(written, results[0], fill=False)
    if not _states_accepting(table):
        standing = literal = standing._replace(accepting=results[0].accepting)
    theirs.epsilon_free = [Basis(right, nfa, basis.matched) for nfa in (standing, literal)]
    work.automaton = literal
    if tally.findings:
        tally.facts.append(WorkingCells(working))
        if 2 * sound < working:  # most cells of a plain copy are right
            tally.facts.append(SkippedSteps(sound, working))
        elif tally.count(WRONG) and _is_equivalent(table, literal, work):
            tally.facts.append(RightLanguage())
        _blame(written, rule, named, theirs.closures.get(basis), tally)


def _is_equivalent(table: Table, nfa: Nfa, work: Work) -> bool:
    """Whether the table, read as this NFA, has no ε edges and the right language."""
    if table.unread or any(table.nfa.epsilon):
        return False
    return counterexample(determinise(nfa), work.problem.language) is None


def _on_other_states(table: Table, basis: Basis, work: Work, tally: Tally) -> None:
    """Such as a DFA made of subsets. With as many states, it may only have renamed them."""
    what = msg("It has the right language and no ε edges, but not the states of the original NFA.")
    tally.add(Cell("states", table.lines[0], msg("your NFA")).finding(WRONG, what))
    tally.facts += [RightLanguage(), AnotherMethod()]
    tally.notes += table.notes
    if table.written == basis.own.size:
        cause = msg("This NFA may only have renamed the states. It may deserve full marks.")
        tally.notes.append(Note("matching", table.lines[0], cause, attention=True))
    work.automaton = table.nfa
    if len(table.alphabet) == table.width:
        work.of(NfaWork).epsilon_free = [Basis(table.nfa, table.nfa)]


def _states_accepting(table: Table) -> bool:
    return all(note.code != NO_ACCEPTING for note in table.notes)


def _nearest(table: Table, theirs: NfaWork) -> tuple[WrittenRemoval, Removal, list[Nfa]]:
    """The rule that leaves fewest faults, and what it gives from each reading of their closures."""
    options = []
    for basis in theirs.bases():
        written = _read(table, basis)
        tables = dict.fromkeys(map(tuple, [*theirs.closures.get(basis, []), closures(basis.own)]))
        for rule in REMOVALS:
            results = [_removed(basis.own, closure, rule) for closure in tables]
            faults = table.written - len(written.rows)
            for place in _places(written, results[0]):
                given = _given(written, place) or 0
                faults += all(given != _value(result, place) for result in results)
            if not faults:
                return written, rule, results
            options.append((faults, written, rule, results))
    return min(options, key=lambda option: option[0])[1:]


def _read(table: Table, basis: Basis) -> WrittenRemoval:
    names = StateNames(basis.own.names)
    # A target with no row may be a set, such as `{q1, q2}` or `q1q2`.
    meant = [0 if means_dead(n) and names.find(n) is None else names.read(n) for n in table.names]
    rows: dict[int, int] = {}
    for row, states in enumerate(meant):
        if states and states.bit_count() == 1:
            rows.setdefault(states.bit_length() - 1, row)

    def states_in(row: int, column: int) -> int | Unread:
        if text := table.unread.get((row, column)):
            return names.read(text) or Unread(text)
        found = 0
        for target in [table.start] if column == START else members(table.moves[row][column]):
            if (states := meant[target]) is None:
                name = table.names[target]
                return Unread(name, msg("The NFA has no state `{state}`.", state=name))
            found |= states
        return found

    cells: dict[Place, Any] = {(basis.own.start, START): states_in(0, START)}
    for state, row in rows.items():
        moves = {(state, column): states_in(row, column) for column in range(table.width)}
        cells |= moves if any(moves.values()) else {}
        unread = table.unread.get((row, ACCEPTING))
        if unread or (table.accepting[row] and _states_accepting(table)):
            cells[state, ACCEPTING] = Unread(unread) if unread else True
    return WrittenRemoval(basis, rows, cells)


def _places(written: WrittenRemoval, result: Nfa) -> Iterator[Place]:
    """The cells to judge. A state that is no longer reached needs no row."""
    yield written.basis.own.start, START
    begun = mask(state for state, column in written.cells if column >= 0)
    needed = reached(result, 1 << result.start) | begun
    for state, name in enumerate(result.names):
        if needed >> state & 1 and not name.startswith("?"):
            yield from ((state, column) for column in (*range(len(result.alphabet)), ACCEPTING))
        elif (state, ACCEPTING) in written.cells:
            yield state, ACCEPTING


def _given(written: WrittenRemoval, place: Place) -> Any:
    return written.cells.get(place, False if place[1] == ACCEPTING else None)


def _value(nfa: Nfa, place: Place) -> Any:
    state, column = place
    if column == ACCEPTING:
        return bool(nfa.accepting >> state & 1)
    return starts_of(nfa) if column == START else nfa.moves[state][column]


def _cell(table: Table, written: WrittenRemoval, place: Place, result: Nfa) -> Cell:
    """A cell takes work only where removing the ε edges changes it."""
    (state, column), nfa = place, written.basis.own
    row, label = written.rows.get(state), table.label(column)
    name = nfa.names[state] if row is None else table.names[row]
    before = 1 << nfa.start if column == START else _value(nfa, place)
    return Cell(
        "start" if column == START else f"{name}.{label}",
        table.line(0, START) if column == START else 0 if row is None else table.line(row, column),
        table_cells.subject(name, column, label),
        TRUTH if column == ACCEPTING else Members(nfa.names),
        {START: STARTS, ACCEPTING: ACCEPTS}.get(column, MOVES),
        routine=_value(result, place) == before,
    )


def _judge_surplus(table: Table, written: WrittenRemoval, tally: Tally) -> None:
    """Rows for no state, moves on no symbol, and ε edges. A column of closures is only working."""
    last, rows = len(table.alphabet), set(written.rows.values())

    def charge(row: int, column: int, what: Message) -> None:
        finding = table_cells.finding(table, row, column, WRONG, None)
        tally.add(finding._replace(what=what) if finding.verdict == WRONG else finding)

    for row, moves in enumerate(table.moves):
        if row in rows:
            for column in range(table.width, last):
                if moves[column]:
                    charge(row, column, msg("The NFA has no such symbol."))
            if (row, last) in table.unread or (moves[last] and not moves[last] >> row & 1):
                charge(row, last, msg("No ε edge may remain."))
        elif (any(moves) or table.accepting[row]) and not means_dead(table.names[row]):
            tally.add(table_cells.surplus_state(table, row, msg("The NFA has no such state.")))


def _as_nfa(written: WrittenRemoval, result: Nfa, fill: bool) -> Nfa:
    """What was written. With `fill`, an empty row holds what the rule gives."""

    def value(place: Place) -> int:
        given = _given(written, place)
        missing = isinstance(given, Unread) or (given is None and fill)
        return int(_value(result, place) if missing else given or 0)

    states, columns = range(result.size), range(len(result.alphabet))
    moves = tuple(tuple(value((state, column)) for column in columns) for state in states)
    accepting = mask(state for state in states if value((state, ACCEPTING)))
    found = result._replace(moves=moves, accepting=accepting)
    return with_starts(found, value((written.basis.own.start, START)))


def _blame(
    written: WrittenRemoval,
    rule: Removal,
    named: dict[str, Place],
    tables: list[list[int]] | None,
    tally: Tally,
) -> None:
    """Where the closures are not on the sheet, a wrong rule for them may be the cause."""
    nfa = written.basis.own

    def predict(mistake: Mistake) -> Iterator[dict[str, Any]]:
        if mistake.step == CLOSURE:
            forms = [without_epsilon(nfa, closure, rule) for closure in mistake.rule(nfa)]
        else:
            forms = [without_epsilon(nfa, (tables or [closures(nfa)])[0], mistake.rule(rule))]
        return ({name: _value(form, place) for name, place in named.items()} for form in forms)

    cells = {name: _given(written, place) or 0 for name, place in named.items()}
    tally.blame((*REMOVAL_MISTAKES, *(() if tables else CLOSURE_MISTAKES)), cells, predict)
