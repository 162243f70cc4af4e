"""Marking an NFA edge by edge, against the nearest of several right drawings.

Most cells of an NFA's table are empty, so only those that hold an edge, or should, are counted.
"""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from grader.files.automata.table import ACCEPTING, START, UNREAD, Table
from grader.marking.facts import WorkingCells
from grader.marking.findings import BLANK, WRONG
from grader.marking.tally import Tally
from grader.messages import Message, msg
from grader.parts.automata import table_cells
from grader.parts.automata.matching import Graph, best_renaming, close_renaming
from grader.theory.automata import Nfa
from grader.theory.bitsets import mask, members

Edges = dict[tuple[int, int], frozenset[int]]  # source and target: the columns; ε is the last
RowAndColumn = tuple[int, int]


class Overlay(NamedTuple):
    """A table laid over one NFA. That NFA's states without a row are numbered after the rows."""

    place: list[int]  # for each state of the NFA
    ideal: Edges  # the NFA's edges, between places
    start: int
    accepting: int
    faults: dict[RowAndColumn, Message]
    surplus: list[int]
    exact: bool
    far: bool = False  # as in `Renaming`

    @property
    def loss(self) -> int:
        return len(self.faults) + len(self.surplus)


def graph_of(nfa: Nfa, columns: int | None = None) -> Graph:
    """With `columns`, it is padded for a table that has more symbols."""
    extra = [0] * ((columns or 0) - len(nfa.alphabet))
    moves = [[*row, *extra, empty] for row, empty in zip(nfa.moves, nfa.epsilon, strict=True)]
    return Graph(moves, [bool(nfa.accepting >> s & 1) for s in range(nfa.size)], nfa.start)


def edges_of(graph: Graph) -> Edges:
    found: Edges = {}
    for source, row in enumerate(graph.moves):
        for column, targets in enumerate(row):
            for target in members(max(targets, 0)):
                found[source, target] = found.get((source, target), frozenset()) | {column}
    return found


def fingerprint(nfa: Nfa) -> Counter[int]:
    """What the states look like from one to four steps away. Like NFAs share most of it."""
    edges, last = edges_of(graph_of(nfa)), len(nfa.alphabet)
    colours, found = [0] * nfa.size, Counter[int]()
    for _ in range(4):
        around: list[list[tuple[int, int, int]]] = [[] for _ in colours]
        for (source, target), columns in edges.items():
            label = -1 if last in columns else min(columns)
            around[source].append((0, label, colours[target]))
            around[target].append((1, label, colours[source]))
        colours = [hash((c, *sorted(near))) for c, near in zip(colours, around, strict=True)]
        found.update(colours)
    return found


def overlay(table: Table, nfa: Nfa, most_faults: int | None = None) -> Overlay | None:
    """With `most_faults`, it may be None where there are more."""
    rows, given = _without_dead_state(table, nfa.size)
    key = graph_of(nfa, len(table.alphabet))
    if most_faults is None:
        renaming = best_renaming(given, key)
    elif len(rows) - nfa.size > 2 * most_faults + 1:  # the search is slow to rule that out
        return None
    elif close := close_renaming(given, key, 2 * most_faults + 1):  # a wrong label costs two
        renaming = close
    else:
        return None
    owners = {state: row for row, state in zip(rows, renaming.image, strict=True) if state >= 0}
    spare = iter(range(len(table.names), len(table.names) + nfa.size))
    place = [owners[state] if state in owners else next(spare) for state in range(nfa.size)]
    ideal = {(place[a], place[b]): columns for (a, b), columns in edges_of(key).items()}
    surplus = sorted(set(rows) - set(place))
    written = {
        (rows[a], rows[b]): c for (a, b), c in edges_of(given).items() if rows[a] not in surplus
    }
    accepting = mask(place[state] for state in members(nfa.accepting))
    faults = _edge_faults(written, ideal, table)
    if place[nfa.start] != table.start:
        faults[0, START] = msg("This is not where the automaton starts.")
    for row in place:
        given_flag = table.accepting[row] if row < len(table.names) else False
        if given_flag != bool(accepting >> row & 1):
            faults[row, ACCEPTING] = msg("Thompson's NFA has one accepting state, at its end.")
    return Overlay(place, ideal, place[nfa.start], accepting, faults, surplus, *renaming[1:])


def _without_dead_state(table: Table, states: int) -> tuple[list[int], Graph]:
    """The rows that may stand for states of an NFA of this size, and their graph."""
    dead = mask(row for row in table.sinks if any(t >> row & 1 for t in table.moves[row]))
    if len(table.names) <= states:  # then such a row is a state with a wrong edge
        dead = 0
    rows = [row for row in range(len(table.names)) if not dead >> row & 1]
    number = {row: index for index, row in enumerate(rows)}
    moves = [
        [t if t == UNREAD else mask(number[m] for m in members(t & ~dead)) for t in table.moves[r]]
        for r in rows
    ]
    return rows, Graph(
        moves, [table.accepting[row] for row in rows], number.get(table.start, UNREAD)
    )


def overlay_unfinished(table: Table, nfa: Nfa) -> Overlay | None:
    """For a table that names states and gives them no row: a match in which all else is right."""
    unwritten = range(table.written, len(table.names))
    if all(table.accepting[row] for row in unwritten):
        return None
    rows = [[UNREAD] * len(table.moves[0]) for _ in unwritten]
    found = overlay(replace(table, moves=[*table.moves[: table.written], *rows]), nfa, 0)
    right = found and not found.surplus and all(row >= table.written for row, _ in found.faults)
    return found if right else None


def beside(table: Table, nfa: Nfa) -> Overlay:
    """For a table that is another NFA altogether: none of its rows is a state of this one."""
    first = len(table.names)
    edges = edges_of(graph_of(nfa, len(table.alphabet)))
    ideal = {(first + a, first + b): columns for (a, b), columns in edges.items()}
    return Overlay(
        list(range(first, first + nfa.size)),
        ideal,
        first + nfa.start,
        nfa.accepting << first,
        {},
        [],
        True,
    )


def _arrows(edges: Edges, empty: int) -> set[tuple[int, int, frozenset[int]]]:
    """An ε edge and an edge on symbols are two arrows, even between the same two states."""
    return {
        (*ends, c) for ends, both in edges.items() for c in (both & {empty}, both - {empty}) if c
    }


def _edge_faults(written: Edges, ideal: Edges, table: Table) -> dict[RowAndColumn, Message]:
    """An edge with a wrong label, a wrong end or the wrong direction is one fault, not two."""
    faults = {cell: msg("An edge is missing.") for cell in table.unread if cell[1] >= 0}
    mine, right = (_arrows(edges, len(table.alphabet)) for edges in (written, ideal))
    missing = sorted((a, b, c) for a, b, c in right - mine if (a, min(c)) not in faults)
    for source, target, columns in sorted(mine - right):
        alike = [edge for edge in missing if edge[2] == columns]
        what, column = msg("An edge should not be here."), min(columns)
        for wanted, cause in (
            ([e for e in alike if e[0] == source], msg("An edge goes to the wrong state.")),
            (
                [e for e in missing if e[:2] == (source, target)],
                msg("An edge has the wrong label."),
            ),
            ([e for e in alike if e[:2] == (target, source)], msg("An edge points the wrong way.")),
            ([e for e in alike if e[1] == target], msg("An edge leaves from the wrong state.")),
        ):
            if wanted:
                meant = wanted[0][2]
                what, column = cause, min(columns - meant or meant - columns or columns)
                missing.remove(wanted[0])
                break
        faults[source, column] = what
    for source, _, columns in missing:
        faults.setdefault((source, min(columns)), msg("An edge is missing."))
    return faults


def names_of(table: Table, found: Overlay) -> list[str]:
    missing = max(found.place) + 1 - len(table.names)
    return [*table.names, *(f"?{number + 1}" for number in range(missing))]


def judge_edges(table: Table, found: Overlay, tally: Tally) -> None:
    names = names_of(table, found)
    expected: dict[RowAndColumn, list[str]] = {}
    for (source, target), columns in found.ideal.items():
        expected.setdefault((source, min(columns)), []).append(names[target])
    cells = {(0, START), *expected, *((row, ACCEPTING) for row in members(found.accepting))}
    tally.facts.append(WorkingCells(len(cells) - 1))  # all but the start
    tally.right(len(cells - found.faults.keys()))
    for (row, column), what in sorted(found.faults.items(), key=lambda f: (f[0][1] != START, f[0])):
        value: object = expected.get((row, column))
        if column < 0:
            value = names[found.start] if column == START else bool(found.accepting >> row & 1)
        if row >= len(table.names):
            table_cells.missing_state(table, names[row], {column: value}, tally)
            continue
        unsaid = not table.says_accepting if column == ACCEPTING else row >= table.written
        finding = table_cells.finding(table, row, column, BLANK if unsaid else WRONG, value)
        tally.add(finding._replace(what=what) if finding.verdict == WRONG else finding)
    for row in found.surplus:
        tally.add(table_cells.surplus_state(table, row, msg("This state should not be here.")))


def readings(table: Table, found: Overlay) -> tuple[Nfa, Nfa]:
    """The right NFA under the student's names, and theirs with it standing in for what is blank."""
    names, width = names_of(table, found), table.width
    right = [[0] * (len(table.alphabet) + 1) for _ in names]
    for (source, target), columns in found.ideal.items():
        for column in columns:
            right[source][column] |= 1 << target
    own = [
        [
            ideal if mine == UNREAD else mine
            for mine, ideal in zip(table.moves[row], right[row], strict=True)
        ]
        if row < table.written
        else right[row]
        for row in range(len(names))
    ]
    known = table.says_accepting and None not in table.accepting

    def built(rows: list[list[int]], accepting: int, start: int) -> Nfa:
        moves = tuple(tuple(row[:width]) for row in rows)
        return Nfa(
            table.alphabet[:width],
            tuple(names),
            moves,
            tuple(row[-1] for row in rows),
            accepting,
            start,
        )

    start = found.start
    accepting = table.nfa.accepting if known else found.accepting
    own_start = start if table.start == UNREAD else table.start
    return built(right, found.accepting, start), built(own, accepting, own_start)
