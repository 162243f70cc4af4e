"""Marking a DFA whose states are only names, such as a minimal one."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from grader.files.automata.table import ACCEPTING, SET, START, UNREAD, Table
from grader.marking.facts import WorkDone, WorkingCells
from grader.marking.findings import BLANK, CARRIED, WRONG, Mistake
from grader.marking.tally import Tally
from grader.messages import Message, msg
from grader.parts.automata import table_cells
from grader.parts.automata.comparison import (
    Comparison,
    compare,
    compare_equivalent,
    compare_identical,
    in_canonical_order,
    live_states,
    with_dead_row,
)
from grader.parts.automata.language import explain, judge_language, merged_wrongly, settle
from grader.theory.automata import DEAD, Dfa, as_dfa, reachable
from grader.theory.bitsets import mask
from grader.theory.minimise import equivalent_states

WrongRules = Callable[[int], Iterable[tuple[Mistake, Dfa]]]  # it may leave out smaller DFAs
_MOST_DIAGNOSED = 5_000  # rows; nobody works a larger table by hand, so no wrong rule made it


def judge_by_renaming(
    table: Table,
    tally: Tally,
    key: Dfa,
    language: Dfa,
    own: Callable[[], Iterable[Dfa]],
    wrong_rules: WrongRules,
) -> Comparison:
    """`own` gives what the student's earlier work leads to, and `wrong_rules` what mistakes do.

    Both are called only when the table is not the key.
    """
    tally.notes += table.notes
    if identical := compare_identical(table, key):
        tally.extras.update(equivalent=True, counterexample=None)
        tally.right(1 + key.size * (1 + table.width))
        return identical
    whole = table.nfa.deterministic and not table.unread
    word = judge_language(table, language, tally)
    exactly = word is None and whole and key == language
    as_written = table
    if whole and not exactly:  # so that writing the dead state or not can make no difference
        table = with_dead_row(table)
    to_key = compare_equivalent(table, key) if exactly else compare(table, key)
    if not to_key.loss:
        tally.right(1 + key.size * (1 + table.width))
        return to_key
    theirs = dict.fromkeys(map(in_canonical_order, own()))
    best = _nearest(table, as_written, to_key, theirs, exactly)
    states = _judge_cells(table, tally, best, to_key)
    table_cells.join_mislabelled(tally, {table.names[row] for row in best.rows})
    if not best.exact:
        tally.facts.append(table_cells.inexact(table, best.far))
    tally.facts.append(WorkDone(states, key.size, (key.size - states) * (1 + table.width), True))
    if best.missing and word is not None and table.written == len(table.names):
        explain(tally, merged_wrongly(as_written, language if best is to_key else best.dfa))
    settle(table, key, live_states(table, best.rows), word, tally)
    if whole and best.loss:
        _blame(table, tally, wrong_rules)
    return best


def _nearest(
    table: Table, as_written: Table, to_key: Comparison, theirs: Iterable[Dfa], exactly: bool
) -> Comparison:
    """The key, unless the student's earlier work leads to a DFA that is nearer to the table."""
    best, without_dead = to_key, table if as_written.sinks else as_written
    for dfa in [dfa for dfa in theirs if dfa != to_key.dfa]:
        other = compare_identical(without_dead, dfa) or compare(table, dfa)
        if other.distance < best.distance and not (exactly and len(other.faults) > 1):
            best = other
    return best


def _judge_cells(table: Table, tally: Tally, best: Comparison, to_key: Comparison) -> int:
    """Gives the number of states in the student's version, those left unfinished included."""
    dfa = best.dfa
    unanswered = [dfa.start] if table.start == UNREAD else []  # where such arrows should lead
    names: dict[int, str | None] = {state: f"?{i + 1}" for i, state in enumerate(best.missing)}
    names |= {q: table.names[r] for r, q in best.image.items() if r not in best.twins}
    names[DEAD] = None
    same_shape = dfa.size == to_key.dfa.size and set(best.rows) == set(to_key.rows)

    def judge(
        row: int, column: int, expected: object, blank: bool = False, counts: bool = True
    ) -> None:
        as_key = (row, column) not in to_key.faults and (column == START or row in to_key.image)
        if (row, column) in best.faults and not (as_key and same_shape):
            said = column >= 0 and table.as_written(row, column)
            verdict = BLANK if blank and not said else WRONG
            found = table_cells.finding(table, row, column, verdict, expected)
            tally.add(found._replace(as_blank=True) if blank and said else found)
        elif counts and as_key:
            tally.right()
        elif counts:
            tally.add(table_cells.finding(table, row, column, CARRIED, expected))

    judge(0, START, names[dfa.start])
    live = mask(best.rows)
    faulty = {row for row, _ in best.faults | to_key.faults}.union(best.twins)
    for row in best.rows:
        if row not in faulty and row in to_key.image and best.image.get(row, DEAD) != DEAD:
            tally.right(1 + table.width)
            continue
        if (row, SET) in best.faults:
            tally.add(table_cells.surplus_state(table, row, _why_surplus(table, best, row)))
        if row not in best.image:
            continue
        state = best.image[row]
        moves = dfa.moves[state] if state != DEAD else (DEAD,) * table.width
        counts = state != DEAD and row not in best.twins
        expected = len(moves) - moves.count(DEAD)
        moved = any(map(live.__and__, table.moves[row]))
        unfinished = not moved and (row >= table.written or expected > 1)
        judge(
            row, ACCEPTING, state != DEAD and dfa.accepting[state], not table.says_accepting, counts
        )
        for column in range(len(table.moves[row])):
            asked = column < table.width
            judge(
                row, column, names[moves[column]] if asked else None, unfinished, counts and asked
            )
        unanswered += [t for c, t in enumerate(moves) if unfinished or (row, c) in table.unread]
    owed = _owed(best, unanswered)
    for state in owed:
        cells = {
            ACCEPTING: dfa.accepting[state],
            **{c: names[t] for c, t in enumerate(dfa.moves[state])},
        }
        table_cells.missing_state(table, str(names[state]), cells, tally)
    there = set(range(dfa.size)).difference(best.missing).union(owed)
    work = [bool(dfa.accepting[s]) + len(dfa.alphabet) - dfa.moves[s].count(DEAD) for s in there]
    tally.facts.append(WorkingCells(sum(work)))
    return len(there)


def _owed(best: Comparison, unanswered: list[int]) -> list[int]:
    """The missing states that an unfinished table would go on to.

    The others lie behind a wrong arrow, which has been charged already.
    """
    missing = set(best.missing)
    for state in unanswered:
        if state in missing:
            missing.remove(state)
            unanswered += best.dfa.moves[state]
    return [state for state in best.missing if state not in missing]


def _why_surplus(table: Table, best: Comparison, row: int) -> Message:
    if row in best.twins:
        return table_cells.twin(table, row, best.twins[row])
    if best.image.get(row) == DEAD:
        return msg("No word leads from it to acceptance, so it should merge with the dead state.")
    if row != table.start and row not in table.entered:
        return msg("No move leads to this state, so it should not be here.")
    return msg("This state should not be here.")


def _blame(table: Table, tally: Tally, wrong_rules: WrongRules) -> None:
    """A wrong rule explains every wrong cell when it gives the very automaton that was written."""
    if table.written > _MOST_DIAGNOSED:
        return
    written = as_dfa(table.nfa)
    if set(range(len(table.names))).difference(reachable(written)[1], table.sinks):
        return  # rows that a slip cut off are still there, so nothing merged them
    mine, wrong = shape(written), [finding.cell for finding in tally.with_verdict(WRONG)]
    if len(wrong) == 1 and mine.size < len(table.names) - len(table.sinks):
        return  # one slip has made rows useless, and many rules give what little is left
    for mistake, dfa in wrong_rules(mine.size):
        if dfa.size >= mine.size and mistake.code not in tally.evidence and shape(dfa) == mine:
            tally.suspect(mistake, wrong)


@lru_cache(maxsize=512)
def shape(dfa: Dfa) -> Dfa:
    """The same whatever the names, and whether the dead state is written or not."""
    groups = equivalent_states(dfa)
    dead = {state for state in range(dfa.size) if groups[state] == groups[DEAD]}
    moves = tuple([tuple([DEAD if t in dead else t for t in row]) for row in dfa.moves])
    return reachable(dfa._replace(moves=moves))[0]
