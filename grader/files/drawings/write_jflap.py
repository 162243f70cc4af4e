"""An automaton as a JFLAP 7 file, laid out so that it can be read as it opens."""

from collections.abc import Iterator
from html import escape
from itertools import groupby

from grader.theory.automata import Nfa
from grader.theory.bitsets import members

MARGIN, ACROSS, DOWN = 80, 140, 130  # pixels; JFLAP draws a state 40 wide


def write_jff(nfa: Nfa) -> str:
    lines = ['<?xml version="1.0" encoding="UTF-8" standalone="no"?>', "<structure>"]
    lines += ["\t<type>fa</type>", "\t<automaton>"]
    for state, (x, y) in sorted(_places(nfa).items()):
        marks = "<initial/>" if state == nfa.start else ""
        marks += "<final/>" if nfa.accepting >> state & 1 else ""
        opening = f'<state id="{state}" name="{_xml(nfa.names[state])}">'
        lines.append(f"\t\t{opening}<x>{x}.0</x><y>{y}.0</y>{marks}</state>")
    for state in range(nfa.size):
        for label, target in _arrows(nfa, state):
            read = f"<read>{_xml(label)}</read>" if label else "<read/>"
            lines.append(
                f"\t\t<transition><from>{state}</from><to>{target}</to>{read}</transition>"
            )
    return "\n".join([*lines, "\t</automaton>", "</structure>", ""])


def _xml(text: str) -> str:
    """XML has no way to write most control characters."""
    legal = (c if c >= " " else f"&#{ord(c)};" if c in "\t\n\r" else "\ufffd" for c in escape(text))
    return "".join(legal)


def _arrows(nfa: Nfa, state: int) -> Iterator[tuple[str, int]]:
    for target in members(nfa.epsilon[state]):
        yield "", target
    for symbol, targets in zip(nfa.alphabet, nfa.moves[state], strict=True):
        for target in members(targets):
            for label in _labels(symbol.chars):
                yield label, target


def _labels(chars: frozenset[str]) -> Iterator[str]:
    """JFLAP knows one character or one range to an arrow."""
    for _, group in groupby(enumerate(sorted(chars)), lambda pair: ord(pair[1]) - pair[0]):
        run = [char for _, char in group]
        yield from [f"[{run[0]}-{run[-1]}]"] if len(run) > 2 else run


def _places(nfa: Nfa) -> dict[int, tuple[int, int]]:
    """Columns by distance from the start, along an arch.

    JFLAP draws arrows straight, so in a plain grid a long one would run through other states.
    """
    columns = _columns(nfa)
    last, tallest = len(columns) - 1, max(map(len, columns))
    bend = min(45.0, 1400 / max(1, last * last))
    places = {}
    for across, column in enumerate(columns):
        drop = bend * (across - last / 2) ** 2 + (tallest - len(column)) * DOWN / 2
        for down, state in enumerate(column):
            bulge = 50 * (down % 2) * (len(column) > 2)
            places[state] = (MARGIN + across * ACROSS + bulge, round(MARGIN + drop + down * DOWN))
    return places


def _columns(nfa: Nfa) -> list[list[int]]:
    columns, seen = [[nfa.start]], {nfa.start}
    for column in columns:
        reached = (t for s in column for to in (nfa.epsilon[s], *nfa.moves[s]) for t in members(to))
        if new := [state for state in dict.fromkeys(reached) if state not in seen]:
            columns.append(new)
            seen.update(new)
    unreachable = [state for state in range(nfa.size) if state not in seen]
    return [*columns, unreachable] if unreachable else columns
