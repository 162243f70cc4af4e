"""Automata as state diagrams.

Graphviz only finds the places, for a structure without names, and we draw on them. A class gives
the same few automata under hundreds of namings, and they all share one layout.
"""

import json
import os
from collections.abc import Hashable
from functools import lru_cache
from math import hypot
from threading import Lock
from typing import NamedTuple, cast

from grader.marking.blocks import AutomatonFigure
from grader.messages import shortened
from grader.render.drawing import FAINT, INK, LETTER, PATH, PATH_SHADE, framed, quoted, xml
from grader.theory.alphabet import column_of
from grader.theory.automata import Nfa
from grader.theory.bitsets import members, union_over

MOST_STATES = 80
MOST_SURPLUS = 50  # edges beyond one for each state: it is the tangle that takes Graphviz time
MARGIN = 6
_STYLE = "rankdir=LR; nodesep=0.28; ranksep=0.3; edge [arrowsize=0.7, fontsize=13];"
_PLAIN = f'stroke="{INK}"'
_ONE_AT_A_TIME = Lock()  # Graphviz aborts the process if two threads enter it
if hasattr(os, "register_at_fork"):  # a worker must not be born with the lock taken
    os.register_at_fork(
        before=_ONE_AT_A_TIME.acquire,
        after_in_parent=_ONE_AT_A_TIME.release,
        after_in_child=_ONE_AT_A_TIME.release,
    )

Edge = tuple[int, int]


class GraphLayout(NamedTuple):
    width: int
    height: int
    states: list[str]  # the middle of each, as SVG writes a point
    arrows: list[str]  # each edge, and last the start arrow
    labels: list[str]  # where each edge's label goes, as attributes


def edges(figure: AutomatonFigure) -> tuple[list[int], dict[Edge, str]]:
    """The states in breadth-first order, and between them one labelled edge for each pair."""
    nfa = figure.automaton
    symbols = [symbol.label for symbol in nfa.alphabet] + [figure.epsilon]
    order: list[int] = []
    found: dict[Edge, str] = {}
    seen: set[int] = set()
    for root in (nfa.start, *range(nfa.size)):
        queue = [root] if root not in seen and 0 <= root < nfa.size else []
        seen.add(root)
        for state in queue:
            for symbol, targets in zip(
                symbols, (*nfa.moves[state], nfa.epsilon[state]), strict=True
            ):
                for target in members(targets) if targets else ():
                    edge = state, target
                    found[edge] = shortened(
                        f"{found[edge]},{symbol}" if edge in found else symbol, 32
                    )
                    if target not in seen:
                        seen.add(target)
                        queue.append(target)
        order += queue
    return order, found


def followed(nfa: Nfa, word: str | None) -> tuple[set[int], set[Edge]]:
    """The states and edges that some path takes on the word, as far as it gets."""
    if word is None or not 0 <= nfa.start < nfa.size:
        return set(), set()
    taken: set[Edge] = set()
    current = 1 << nfa.start
    for char in (*word, None):
        while (wider := current | union_over(current, nfa.epsilon)) != current:
            current = wider
        states = members(current)
        taken.update((s, t) for s in states for t in members(nfa.epsilon[s]))
        column = -1 if char is None else column_of(nfa.alphabet, char)
        if column < 0:
            break
        taken.update((s, t) for s in states for t in members(nfa.moves[s][column]))
        current = union_over(current, [row[column] for row in nfa.moves])
    return {nfa.start} | {target for _, target in taken}, taken


def _lettering(figure: AutomatonFigure) -> tuple[list[str], list[str]]:
    subtitles = figure.subtitles if figure.sets or figure.automaton.tokens else ()
    sets = [shortened(text.replace(", ", ","), 30) for text in subtitles]
    return [shortened(name, 16) for name in figure.automaton.names], sets


def automaton_dot(figure: AutomatonFigure) -> str:
    nfa, (order, found) = figure.automaton, edges(figure)
    states, taken = followed(nfa, figure.word)
    names, sets = _lettering(figure)
    lit = f', color="{PATH}", penwidth=2.2'
    lines = ["digraph {", _STYLE, 'node [fontname="monospace", fontsize=13, margin=0.03];']
    for state in order:
        label = quoted(names[state])
        if sets:
            label = label[:-1] + "\\n" + quoted(sets[state])[1:]
        shape = "ellipse" if sets or len(names[state]) > 4 else "circle"
        rings = 1 + (nfa.accepting >> state & 1)
        lines.append(
            f's{state} [label={label}, class="state-{state}", shape={shape}, '
            f"peripheries={rings}{lit * (state in states)}];"
        )
    if 0 <= nfa.start < nfa.size:
        lines.append(f'start [shape=none, label="", width=0, height=0]; start -> s{nfa.start};')
    lines += [
        f's{a} -> s{b} [label={quoted(label)}, fontname="monospace"{lit * ((a, b) in taken)}];'
        for (a, b), label in found.items()
    ]
    return "\n".join([*lines, "}"])


def automaton_svg(figure: AutomatonFigure) -> str:
    names, sets = _lettering(figure)
    bare = figure.automaton._replace(names=(), tokens=())  # `sets` has the tokens already
    nameless = AutomatonFigure(bare, figure.epsilon, tuple(sets), figure.word)
    pieces = list(_nameless_svg(cast(Hashable, nameless), *_radii(names, sets, figure.letters)))
    shown = {str(state): xml(name) for state, name in enumerate(names)}
    pieces[1::2] = map(shown.__getitem__, pieces[1::2])
    return "".join(pieces)


@lru_cache(maxsize=128)
def _nameless_svg(figure: AutomatonFigure, rx: int, ry: int) -> list[str]:
    """Pieces of SVG, and between them the numbers of the states whose names go there."""
    nfa, sets, (order, found) = figure.automaton, figure.subtitles, edges(figure)
    states, taken = followed(nfa, figure.word)
    rank = {state: index for index, state in enumerate(order)}
    structure = tuple([(rank[a], rank[b], len(label)) for (a, b), label in found.items()])
    layout = _layout(len(order), structure, rx, ry)
    body = [f'<g stroke="{INK}">{layout.arrows[-1]}</g>'] if 0 <= nfa.start < nfa.size else []
    for (edge, label), arrow, place in zip(
        found.items(), layout.arrows, layout.labels, strict=False
    ):
        text = f'<text {place} stroke="none">{xml(label)}</text>'
        lit = f'class="path" stroke="{PATH}" fill="{PATH}" stroke-width="2.4" font-weight="bold"'
        body.append(f"<g {lit if edge in taken else _PLAIN}>{arrow}{text}</g>")
    for state, middle in zip(order, layout.states, strict=True):
        paint = f'fill="#fff" stroke="{INK}"'
        if state in states:
            paint = f'class="path" fill="{PATH_SHADE}" stroke="{PATH}" stroke-width="1.8"'
        body.append(f'<g data-state="\0{state}\0" transform="translate({middle})">')
        body.append(f'<ellipse rx="{rx}" ry="{ry}" {paint}/>')
        if nfa.accepting >> state & 1:
            body.append(f'<ellipse rx="{rx - 4}" ry="{ry - 4}" {paint}/>')
        body.append(f'<text y="{-2 if sets else 4}">\0{state}\0</text>')
        if sets:
            body.append(f'<text y="11" font-size="10" fill="{FAINT}">{xml(sets[state])}</text>')
        body.append("</g>")
    return framed("automaton", layout.width, layout.height, "".join(body)).split("\0")


def _radii(names: list[str], sets: list[str], least: int) -> tuple[int, int]:
    """One size for all states, in coarse steps so that more sheets share a layout."""
    letters = max([least, *map(len, names)])
    if not sets and letters <= 3:
        return 19, 19
    half = LETTER * max(13 * letters, 12.5 * max(map(len, sets), default=0)) / 2
    return 10 * int(half / 10) + 20, 27 if sets else 19


@lru_cache(maxsize=1024)
def _layout(
    size: int, structure: tuple[tuple[int, int, int], ...], rx: int, ry: int
) -> GraphLayout:
    lines = [
        f"digraph {{ {_STYLE}",
        f'node [label="", fixedsize=true, width={rx / 36:.3f}, height={ry / 36:.3f}];',
        *[f"{state};" for state in range(size)],
        *[f"{a} -> {b} [id={i}, label={_room(n)}];" for i, (a, b, n) in enumerate(structure)],
        f"start [width=0.01, height=0.01]; start -> 0 [id={len(structure)}] }}",
    ]
    graph = json.loads(run_graphviz("\n".join(lines), "json0"))
    _, _, width, height = map(float, graph["bb"].split(","))

    def point(text: str) -> tuple[int, int]:
        x, y = text.split(",")[-2:]
        return round(float(x) + MARGIN), round(height - float(y) + MARGIN)

    drawn = sorted(graph["edges"], key=lambda edge: int(edge["id"]))
    return GraphLayout(
        round(width) + 2 * MARGIN,
        round(height) + 2 * MARGIN,
        ["{} {}".format(*point(state["pos"])) for state in graph["objects"][:size]],
        [_arrow([point(text) for text in edge["pos"].split()]) for edge in drawn],
        [f'x="{x}" y="{y + 4}"' for x, y in (point(edge["lp"]) for edge in drawn[:-1])],
    )


def _room(letters: int) -> str:
    """An empty label of a text's size. No font is loaded, so all machines agree."""
    size = f'fixedsize="true" width="{round(letters * 13 * LETTER) + 2}" height="16"'
    return f'<<table border="0" cellspacing="0" cellpadding="0" {size}><tr><td></td></tr></table>>'


def _arrow(points: list[tuple[int, int]]) -> str:
    """Graphviz gives the tip first, and then a spline that stops where the head begins."""
    (tip_x, tip_y), (x0, y0), *curve = points
    x, y = curve[-1]
    scale = 2.6 / (hypot(tip_x - x, tip_y - y) or 1)
    dx, dy = (tip_y - y) * scale, (x - tip_x) * scale
    return (
        f'<path fill="none" d="M{x0} {y0}C{" ".join([f"{x} {y}" for x, y in curve])}"/>'
        f'<path d="M{tip_x} {tip_y}L{x + dx:.1f} {y + dy:.1f} {x - dx:.1f} {y - dy:.1f}Z"/>'
    )


def run_graphviz(source: str, kind: str, engine: str = "dot") -> bytes:
    import pygraphviz

    with _ONE_AT_A_TIME:
        graph = pygraphviz.AGraph(string=source)
        output: bytes = graph.draw(format=kind, prog=engine)
        graph.close()
    return output
