"""Findings about the cells of a transition table: its start, its moves and its accepting states."""

from collections import Counter
from collections.abc import Collection
from typing import Any

from grader.files.answers.tables import unexplained
from grader.files.automata.table import ACCEPTING, SET, START, UNREAD, Table
from grader.marking.cell_kinds import TRUTH, Unread
from grader.marking.facts import UnprovenMatch
from grader.marking.findings import (
    BLANK,
    CARRIED,
    FOLLOWS,
    NOT_ANSWERED,
    UNREADABLE,
    WRONG,
    Cell,
    Finding,
    unanswered,
)
from grader.marking.tally import Tally, not_understood
from grader.messages import Message, Note, msg
from grader.theory.bitsets import members


def subject(state: str, column: int, label: str) -> Message:
    if column == START:
        return msg("the start state")
    if column == SET:
        return msg("the set of `{state}`", state=state)
    if column == ACCEPTING:
        return msg("whether `{state}` accepts", state=state)
    return msg("the move from `{state}` on `{symbol}`", state=state, symbol=label)


def written(table: Table, row: int, column: int) -> Any:
    """A start, a flag or a move as plain data."""
    if (row, column) in table.unread:
        return table.unread[row, column][:200]
    if column == START:
        return table.names[table.start]
    if column == ACCEPTING:
        return table.accepting[row]
    names = [table.names[target] for target in members(table.as_written(row, column))]
    return names if len(names) > 1 else names[0] if names else None


def finding(
    table: Table, row: int, column: int, verdict: str, expected: Any, why: Message | None = None
) -> Finding:
    """`expected` is a flag, the name of a state, or None for no move."""
    given = written(table, row, column)
    if (row, column) in table.unread:
        verdict, why = UNREADABLE, None
        what = not_understood(Unread(table.unread[row, column]))
    elif verdict == WRONG and (sign := table.unexplained(row, column)):
        verdict, what, why = UNREADABLE, unexplained(sign, 0).message, None
    elif verdict == CARRIED:
        what, why = FOLLOWS, None
    elif verdict == BLANK:
        what, given = NOT_ANSWERED, None
    else:
        is_token = column == ACCEPTING and isinstance(expected, str) and given
        what = _wrong_token(given) if is_token else _amiss(table, row, column)
    targets = expected if isinstance(expected, list) else [str(expected)]
    if column == ACCEPTING and not isinstance(expected, str):
        answer = TRUTH.answer(given, expected)
    elif expected is None:
        answer = msg("There should be no move.")
    elif any(name.startswith("?") for name in targets) and {*targets}.difference(table.names):
        answer = msg("It should be a state that is missing from your table.")
    else:
        answer = msg("It should be `{value}`.", value=expected)
    about = subject(table.names[row], column, table.label(column))
    routine = column == START or expected is None or expected is False
    line = table.line(max(table.start, 0) if column == START else row, column)
    return Cell(table.cell(row, column), line, about, why=why, routine=routine).finding(
        verdict, what, given, expected, answer
    )


def _wrong_token(given: object) -> Message:
    if isinstance(given, str):
        return msg("It is another token. Where several rules end, the first of them wins.")
    return msg("It does not name its token.")


def _amiss(table: Table, row: int, column: int) -> Message:
    if column == START:
        return msg("This is not where the automaton starts.")
    if column == ACCEPTING:
        return msg("This is not right.")
    targets = table.as_written(row, column)
    if column == len(table.alphabet):
        return msg("A DFA has no moves on the empty word.")
    if targets != UNREAD and targets & (targets - 1):
        return msg("A DFA has one target for each symbol.")
    if not targets:
        return msg("A move is missing.")
    if targets.bit_length() > table.written:
        return msg("This move does not go to the right state, and its target has no row.")
    return msg("This move does not go to the right state.")


def surplus_state(table: Table, row: int, what: Message, cell: str | None = None) -> Finding:
    name = table.names[row]
    about = msg("the state `{state}`", state=name)
    return Cell(cell or name, table.lines[row], about).finding(WRONG, what, name)


def twin(table: Table, row: int, other: int) -> Message:
    return msg(
        "`{state}` and `{other}` do the same job, so they should merge into one state.",
        state=table.names[row],
        other=table.names[other],
    )


def missing_state(table: Table, name: str, cells: dict[int, Any], tally: Tally) -> None:
    """Count the cells of a state that has no row. `cells` holds what they should be."""
    about = msg("a state that is missing")
    for column, expected in cells.items():
        tally.add(
            unanswered(
                f"{name}.{table.label(column)}",
                expected,
                about,
                expected is None or expected is False,
            )
        )


def join_mislabelled(tally: Tally, live: Collection[str]) -> None:
    """An arrow on the wrong symbol spoils two cells, and is one slip: the extra move is free."""
    wrong = tally.with_verdict(WRONG)
    if len(wrong) < 2:
        return
    missing = Counter(
        (_row(f), str(f.expected)) for f in wrong if str(f.given or "∅") not in live and f.expected
    )
    for index, f in enumerate(tally.findings):
        arrow = _row(f), str(f.given or "∅")
        if f.verdict == WRONG and f.expected is None and missing[arrow]:
            missing[arrow] -= 1
            tally.findings[index] = f._replace(weight=0)


def _row(finding: Finding) -> object:
    return (
        finding.subject.values.get("state") if "symbol" in finding.subject.values else finding.cell
    )


def inexact(table: Table, far: bool) -> UnprovenMatch:
    cause = msg(
        "This automaton is too far from the key to try every renaming of its states. Another "
        "renaming might give it a slightly higher mark."
    )
    return UnprovenMatch(Note("matching", table.lines[0], cause, attention=True), far)
