"""Where a table differs from one DFA, once its states are matched to that DFA's."""

from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple, TypeVar

from grader.files.automata.table import ACCEPTING, SET, START, UNREAD, Table
from grader.parts.automata.matching import Graph, best_renaming, canonical_order
from grader.theory.automata import DEAD, Dfa, as_dfa, as_nfa, reachable
from grader.theory.bitsets import mask, members
from grader.theory.equivalence import pairs

_SINKS_TRIED = 6
_MOST_REMEMBERED = 40  # rows
MaybeRow = TypeVar("MaybeRow", int, int | None)


class Comparison(NamedTuple):
    dfa: Dfa
    rows: list[int]  # those that are not the dead state
    image: dict[int, int]  # row: state of `dfa`, or DEAD; a surplus row has none
    twins: dict[int, int]  # a row that repeats a state: the row that it repeats
    faults: set[tuple[int, int]]  # row and column; SET stands for a row that should not be there
    missing: list[int]  # states of `dfa` that have no row
    exact: bool = True
    far: bool = False  # as in `Renaming`

    @property
    def loss(self) -> int:
        return len(self.faults) + len(self.missing) * (1 + len(self.dfa.alphabet))

    @property
    def distance(self) -> tuple[int, int]:
        """The fewest slips come first, since one slip can cut off any number of states."""
        return len(self.faults), len(self.missing)


@dataclass(frozen=True)
class _Nameless:
    """Equal for two tables that differ only in the names of their states, and in their lines."""

    cells: tuple[object, ...]
    table: Table = field(compare=False)


def compare(table: Table, dfa: Dfa) -> Comparison:
    """A class repeats its slips, so each is compared once. The result must not be changed."""
    if len(table.names) > _MOST_REMEMBERED:
        return _closest(table, dfa)
    cells = (table.start, table.written, *table.accepting, *map(tuple, table.moves))
    return _remembered(_Nameless(cells, table), dfa)


@lru_cache(maxsize=512)
def _remembered(nameless: _Nameless, dfa: Dfa) -> Comparison:
    return _closest(nameless.table, dfa)


def _closest(table: Table, dfa: Dfa) -> Comparison:
    """A row that leads nowhere is the dead state, unless it is plainly a live one with a slip."""
    options: list[int | None] = [*_written_dead(table)]
    if not options:  # some moves may name the dead state, while others are left empty
        options = [None, *(row for row in _traps(table) if row in table.entered)]
    found = (_compare(table, dfa, dead) for dead in _in_order(table, options)[:_SINKS_TRIED])
    return min(found, key=lambda other: other.distance)


def _in_order(table: Table, rows: list[MaybeRow]) -> list[MaybeRow]:
    """By their place in the automaton and not on the sheet, so that ties fall the same way."""
    if len(rows) < 2:
        return rows
    order = canonical_order(_graph(table, list(range(len(table.names)))))
    places: dict[int | None, int] = {row: place for place, row in enumerate(order)}
    return sorted(rows, key=lambda row: places.get(row, -1))


@lru_cache(maxsize=512)
def in_canonical_order(dfa: Dfa) -> Dfa:
    """A DFA made from the student's rows, numbered so that their order makes no difference."""
    if (reached := reachable(dfa)[0]).size == dfa.size:
        return reached
    order = canonical_order(_graph_of(dfa))
    place = {state: number for number, state in enumerate(order)} | {DEAD: DEAD}
    moves = tuple(tuple(place[target] for target in dfa.moves[state]) for state in order)
    return Dfa(dfa.alphabet, moves, tuple(dfa.accepting[state] for state in order), 0)


@lru_cache(maxsize=64)
def _graph_of(dfa: Dfa) -> Graph:
    return Graph(as_nfa(dfa).moves, dfa.accepting, dfa.start)


def _traps(table: Table) -> list[int]:
    return [r for r in table.sinks if set(table.moves[r][: table.width]) == {1 << r}]


def _is_complete(table: Table) -> bool:
    return not [row for row in table.moves[: table.written] if 0 in row[: table.width]]


def _written_dead(table: Table) -> list[int]:
    """In a table that leaves no move empty, the rows that may stand for the empty ones."""
    traps = _traps(table) if table.sinks and _is_complete(table) else []
    return [r for r in traps if r in table.entered] or traps


def with_dead_row(table: Table) -> Table:
    """A finished table with its empty moves, if it has any, sent to a new last row."""
    width, dead = table.width, 1 << table.written
    if len(table.names) > table.written or _is_complete(table):
        return table
    rows = [*table.moves, [0] * len(table.moves[0])]
    return replace(
        table,
        names=[*table.names, "∅"],
        lines=[*table.lines, table.lines[0]],
        sets=[*table.sets, None],
        accepting=[*table.accepting, False],
        moves=[[targets or dead for targets in row[:width]] + row[width:] for row in rows],
        written=table.written + 1,
        added_dead=dead,
    )


def live_states(table: Table, rows: list[int]) -> int:
    """How many of these rows there would be had the dead state been left out."""
    dead = [] if set(rows).isdisjoint(table.sinks) else _written_dead(table)
    return len(rows) - bool(dead and set(dead) <= set(rows))


def _sinks(table: Table, dead: int | None) -> list[int]:
    """The other rows that lead nowhere: the same whether the dead state is written or not."""
    gone = 0 if dead is None else mask([dead, *_traps(table)])
    return [
        row
        for row in table.sinks
        if row != dead and not any(t & ~(gone | 1 << row) for t in table.moves[row])
    ]


def _compare(table: Table, dfa: Dfa, dead: int | None) -> Comparison:
    sinks = _sinks(table, dead)
    best = _matched(table, dfa, sorted(set(range(len(table.names))) - {dead, *sinks}))
    # A trap that nothing leads to is only the dead state, written though it is not needed.
    sinks = [r for r in sinks if r in table.entered or {*table.moves[r][: table.width]} != {1 << r}]
    sinks = _in_order(table, sinks)[:_SINKS_TRIED]
    while sinks and best.missing:
        tried = {sink: _matched(table, dfa, [*best.rows, sink]) for sink in sinks}
        fitting = [
            sink
            for sink, other in tried.items()
            if other.loss < best.loss
            and (1 << sink not in table.moves[sink] or _in_row(other.faults, sink) <= 1)
        ]
        if not fitting:
            break
        sink = min(fitting, key=lambda s: tried[s].distance)
        best = tried[sink]
        sinks.remove(sink)
    if dead is not None and best.missing and (len(best.faults) > 1 or _keeps_cut_rows(table)):
        other = _matched(table, dfa, [*best.rows, dead])
        if len(other.faults) == 1:  # one slip turned a live state into this trap
            return other
    return best


def compare_identical(table: Table, dfa: Dfa) -> Comparison | None:
    """The usual case, by one walk: the table is that DFA under other names."""
    if len(table.names) != dfa.size or table.unread or len(table.alphabet) != table.width:
        return None
    image, queue = {table.start: dfa.start}, [table.start]
    for row in queue:
        state, moves = image[row], table.moves[row]
        if table.accepting[row] != dfa.accepting[state] or moves[-1]:
            return None
        for targets, expected in zip(moves, dfa.moves[state], strict=False):
            target = targets.bit_length() - 1
            if targets & (targets - 1) or (target == DEAD) != (expected == DEAD):
                return None
            if targets and target not in image:
                image[target] = expected
                queue.append(target)
            elif targets and image[target] != expected:
                return None
    whole = len(set(image.values())) == dfa.size
    return Comparison(dfa, sorted(image), image, {}, set(), []) if whole else None


def _keeps_cut_rows(table: Table) -> bool:
    """Whoever keeps rows that no word reaches has left out no state for being cut off."""
    reached, seen = [table.nfa.start], {table.nfa.start}
    for row in reached:
        new = {t for targets in table.nfa.moves[row] for t in members(targets)} - seen
        reached += new
        seen |= new
    return len(reached) < len(table.names)


def compare_equivalent(table: Table, minimal: Dfa) -> Comparison:
    """The same for a DFA with the right language, where each row has just one place."""
    image = {p: q for p, q, _ in pairs(as_dfa(table.nfa), minimal) if p != DEAD}
    sinks = set(table.sinks)
    image = {row: state for row, state in image.items() if row not in sinks}
    first: dict[int, int] = {}
    twins = {r: first[q] for r, q in image.items() if q != DEAD and first.setdefault(q, r) != r}
    rows = [row for row in range(len(table.names)) if row not in sinks]
    faults = {(row, SET) for row in rows if row in twins or image.get(row, DEAD) == DEAD}
    return Comparison(minimal, rows, image, twins, faults, [])


def _graph(table: Table, rows: list[int]) -> Graph:
    place = {row: index for index, row in enumerate(rows)}
    live = mask(rows)

    def renumbered(targets: int) -> int:
        return UNREAD if targets == UNREAD else mask(place[t] for t in members(targets & live))

    moves = [table.moves[row][: table.width] for row in rows]
    if rows == list(range(len(rows))):  # at most the last rows are left out
        moves = [[t if t == UNREAD else t & live for t in row] for row in moves]
    else:
        moves = [[renumbered(targets) for targets in row] for row in moves]
    return Graph(moves, [table.accepting[row] for row in rows], place.get(table.start, UNREAD))


def _matched(table: Table, dfa: Dfa, rows: list[int]) -> Comparison:
    if not rows:
        return Comparison(dfa, rows, {}, {}, {(0, START)}, list(range(dfa.size)))
    graph = _graph(table, rows)
    renaming = best_renaming(graph, _graph_of(dfa))
    image = {row: state for row, state in zip(rows, renaming.image, strict=True) if state >= 0}
    owners = {state: row for row, state in image.items()}
    missing = [state for state in range(dfa.size) if state not in owners]
    found = Comparison(
        dfa, rows, image, {}, _faults(table, dfa, rows, image), missing, *renaming[1:]
    )
    if len(image) < len(rows) <= 60:
        for row in (rows[index] for index in canonical_order(graph)):
            if row not in image:
                found = _with_twin(table, found, row, owners)
    return found


def _with_twin(table: Table, found: Comparison, row: int, owners: dict[int, int]) -> Comparison:
    """A surplus row may repeat a state, or the dead one. Then the arrows into it are right."""
    dfa, best = found.dfa, found
    wanted = {dfa.start} if row == table.start else set()
    for source, state in found.image.items():
        for column, targets in enumerate(table.moves[source][: table.width]):
            if targets == 1 << row:
                wanted.add(DEAD if state == DEAD else dfa.moves[state][column])
    for state in sorted(wanted):
        image = found.image | {row: state}
        twins = found.twins | ({row: owners[state]} if state in owners else {})
        faults = _faults(table, dfa, found.rows, image) | {(twin, SET) for twin in twins}
        if not _in_row(faults, row):
            faults.add((row, SET))
        if len(faults) < len(best.faults):
            best = found._replace(image=image, twins=twins, faults=faults)
    return best


def _in_row(faults: set[tuple[int, int]], row: int) -> int:
    return sum(r == row and column != START for r, column in faults)


def _faults(table: Table, dfa: Dfa, rows: list[int], image: dict[int, int]) -> set[tuple[int, int]]:
    faults = set() if image.get(table.start) == dfa.start else {(0, START)}
    live, nowhere = mask(rows), (DEAD,) * len(table.moves[0])
    if dfa.accepting == (False,):  # the one state of the empty language may loop or not
        image = {row: DEAD if state == dfa.start else state for row, state in image.items()}
    for row in rows:
        if row not in image:
            faults.add((row, SET))
            continue
        state = image[row]
        if table.accepting[row] != (state != DEAD and dfa.accepting[state]):
            faults.add((row, ACCEPTING))
        expected = nowhere if state == DEAD else dfa.moves[state] + nowhere[table.width :]
        for column, targets in enumerate(table.moves[row]):
            targets &= live if targets != UNREAD else UNREAD
            target = image.get(targets.bit_length() - 1) if targets else DEAD
            if targets == UNREAD or targets & (targets - 1) or target != expected[column]:
                faults.add((row, column))
    return faults
