"""Reading lines as an automaton: `δ(q0, a) = q1`, `A = {1,2}`, `q0 -a-> q1`."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.files.answers.cells import is_nothing, unbracketed
from grader.files.automata.states import Headings, read_label, set_name
from grader.files.nodes import Node
from grader.files.pieces import DocumentLine
from grader.marking.documents.chains import NAME, result_of, statements, terms
from grader.marking.documents.offers import cell, keyed
from grader.marking.documents.sections import bare
from grader.marking.documents.transition_tables import symbol_named
from grader.marking.documents.written_automaton import WrittenAutomaton

_STATE = r"\{[^{}]*\}|\[[^\[\]]*\]|[^\s,()\[\]{}]{1,12}"
_MOVE = re.compile(rf"[(\[] ?({_STATE}) ?[,;] ?['\"]?([^\s,()\[\]{{}}'\"]+)['\"]? ?[)\]]")
_ARROW = re.compile(
    rf"({_STATE}) ?(?:[-–—]+ ?\(?((?:, |[^\s>()–—-])+)\)? ?[-–—]*[>→]"
    rf"|(?:,| on| con) ?(\S+) ?(?:-+>|→|=>)) ?({_STATE})"
)
WHOLE_SETS = {name + prime for name in "FQ" for prime in ("", "'", "′")}  # of a five-tuple
_CLOSURE = re.compile(r"(?i)clos|cerr|claus|cierre")


class _Move(NamedTuple):
    name: str
    members: str
    line: int


def read_transition_lines(
    lines: Sequence[DocumentLine], headings: Headings
) -> tuple[WrittenAutomaton | None, dict[str, Node]]:
    """The automaton, if the lines give any move, and the set of each state that they name."""
    sets: dict[str, Node] = {}
    moves: dict[tuple[str, str], _Move] = {}
    implied: dict[tuple[str, str], _Move] = {}  # these count where no other line gives the move
    used, last, heads = [], None, set[str]()
    for line in lines:
        for text in _statements(bare(line.text)):
            chain = terms(text)
            name, members = result_of(chain)
            source = _source(text, chain, headings)
            if arrow := _ARROW.fullmatch(text.rstrip(".;,")):
                name, members = arrow[4], ""
            elif not source and last and not moves[last].name and _CLOSURE.search(chain[0]):
                source = last  # the closure of the move in the line before
            if source and (name or members):
                earlier = moves.get(source)
                if earlier and earlier.name and name and earlier.name != name:
                    name = f"{earlier.name}, {name}"
                if earlier and not (name or earlier.name) and chain[0] in heads:
                    members = f"{{{unbracketed(earlier.members)}, {unbracketed(members)}}}"
                heads.add(chain[0])
                moves[source] = _Move(name or (earlier.name if earlier else ""), members, line.line)
                for other in _chained_sources(chain, headings):
                    implied[other] = moves[source]
            elif source:  # left for the part to read, or to find unreadable
                implied[source] = _Move("", chain[-1], line.line)
            state = read_label(name).name
            if name and members and not is_nothing(members) and (state not in sets or not source):
                sets[state] = cell(name, members, line.line)
            if (name and members) or (source and (name or members)):
                used.append(line.line)
            last = source if source in moves else None
    known = {*sets, *(name for (state, _), move in moves.items() for name in (state, move.name))}
    for source, move in implied.items() if moves else ():
        if source[0] in known and moves.setdefault(source, move) is move:
            used.append(move.line)
    return _automaton(moves, sets, used) if moves else None, sets


def _statements(text: str) -> list[str]:
    """What a line states, after any words that lead up to it."""
    text = re.sub(r"^(\S+): (?=\{)", r"\1 = ", text[:2000])
    text = re.sub(r"^[^=→]*: (?=.*(?:=|→|->))", "", text)
    return [piece for piece in statements(text) if terms(piece)]


def _source(text: str, chain: list[str], headings: Headings) -> tuple[str, str] | None:
    """The state and the symbol of the move that a line gives."""
    arrow = _ARROW.fullmatch(text.rstrip(".;,"))
    found = arrow or next(filter(None, map(_MOVE.search, chain[:2])), None)
    if found is None or not (arrow or chain[1:]):
        return None
    label = found[2] or found[3]
    symbol = symbol_named(label, headings) or (
        label if len(label) == 1 and not label.isdigit() else None
    )
    return (found[1], symbol) if symbol else None


def _chained_sources(chain: list[str], headings: Headings) -> Iterator[tuple[str, str]]:
    """The further moves of `δ(A, a) = δ(A, b) = B`."""
    function = _MOVE.sub("", chain[0])
    for term in chain[1:-1]:
        if _MOVE.sub("", term, 1) == function and (source := _source(term, [term, ""], headings)):
            yield source


def _automaton(
    moves: dict[tuple[str, str], _Move], sets: dict[str, Node], used: list[int]
) -> WrittenAutomaton:
    sets = {
        name: members
        for name, members in sets.items()
        if name not in WHOLE_SETS or _is_state(name, moves)
    }
    named = {set_name(members.text): name for name, members in reversed(sets.items())}
    labels = {name: members.key for name, members in sets.items()}
    rows: dict[str, list[Node]] = {}
    lines: dict[str, int] = {}
    for (state, symbol), (name, members, line) in moves.items():
        state = named.get(set_name(state), state) if state[0] in "{[" else state
        if state[0] not in "{[":
            state, _, starts, accepts = read_label(state)
            own = read_label(label := labels.get(state, state))
            labels[state] = "→" * (starts > own.start) + "*" * (accepts > own.accepting) + label
        target = name or named.get(set_name(members), members)
        rows.setdefault(state, []).append(cell(symbol, target, line))
        lines.setdefault(state, line)
    for move in (move for cells in list(rows.values()) for move in cells):
        is_state = NAME.fullmatch(move.text) or move.text.isdigit() or move.text in sets
        if is_state and not is_nothing(move.text):
            lines.setdefault(read_label(move.text).name, move.line)
    states = [keyed(labels.get(s, s), rows.get(s, ()), line) for s, line in lines.items()]
    found = WrittenAutomaton(used[0], states, lines=used)
    found.take_sets(sets)
    return found


def _is_state(name: str, moves: dict[tuple[str, str], _Move]) -> bool:
    """`F = {q2}` may give the accepting states, or the set of the state `F`."""
    return any(name in (state, move.name) for (state, _), move in moves.items())
