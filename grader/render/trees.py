"""Syntax trees as the textbook draws them: firstpos left of a node and lastpos right of it."""

from functools import lru_cache
from math import ceil
from typing import NamedTuple

from grader.marking.blocks import TreeFigure
from grader.messages import shortened
from grader.render.cells import MARKS
from grader.render.drawing import COLOURS, FAINT, INK, LETTER, SHADE, framed, quoted, xml
from grader.render.layout import Extent, place, sign
from grader.theory.tree import CAT, STAR, TreeNode

MOST_NODES = 400
RADIUS, LEVEL, MARGIN = 12, 52, 8
LARGE, SMALL, TINY = 14, 12, 11
_PRINTED = {CAT: "•", STAR: "∗"}  # the typed signs are too small, and sit too high, in a circle
NodeTexts = tuple[bool | None, str, str]  # nullable, firstpos and lastpos


class TreeLabel(NamedTuple):
    x: int  # of its middle
    y: int
    text: str
    size: int
    colour: str
    role: str = ""  # its class, by which a page can find it


class Spot(NamedTuple):
    """A node, with all that is written on it and around it."""

    half: int  # of its width
    fill: str
    stroke: str
    labels: tuple[TreeLabel, ...]
    extent: Extent


def _width(text: str, size: int) -> int:
    return ceil(len(text) * size * LETTER)


@lru_cache(maxsize=512)
def _spot(
    node: TreeNode, facts: NodeTexts, name: str, verdict: str, numbered: bool, on_the_left: bool
) -> Spot:
    """A node with its labels placed around (0, 0). The trees of a class share most of theirs."""
    text = _PRINTED.get(node.op) or shortened(sign(node), 24)
    half = RADIUS if len(text) < 2 else _width(text, LARGE) // 2 + 7
    colour = COLOURS.get(verdict)
    labels = [TreeLabel(0, 0, text, LARGE, INK)]
    nullable, *sets = facts
    for side, role, members in zip((-1, 1), ("firstpos", "lastpos"), sets, strict=True):
        if text := shortened(str(members).replace(", ", ","), 40):
            x = side * (half + 4 + _width(text, SMALL) // 2)
            labels.append(TreeLabel(x, 0, text, SMALL, INK, role))
    name += MARKS[verdict] if colour else ""
    if name:  # on the side that the edge from the parent leaves free
        x = (-1 if on_the_left else 1) * (7 + _width(name, TINY) // 2)
        labels.append(TreeLabel(x, -RADIUS - 6, name, TINY, colour or FAINT))
    if numbered and node.position >= 0:
        labels.append(TreeLabel(0, RADIUS + 10, str(node.position), SMALL, INK, "position"))
    reach = [(0, half), *((label.x, _width(label.text, label.size) // 2) for label in labels)]
    extent = min(x - arm for x, arm in reach), max(x + arm for x, arm in reach)
    return Spot(half, SHADE if nullable else "#ffffff", colour or INK, tuple(labels), extent)


def _placed(figure: TreeFigure) -> tuple[list[Spot], list[tuple[int, int]], int, int]:
    """Each node, the middle of each, and the width and height of the whole."""
    verdicts = dict(figure.verdicts)
    on_the_left = {node.left for node in figure.tree if node.right >= 0}
    spots = [
        _spot(
            node,
            figure.facts[index] if figure.facts else (None, "", ""),
            f"n{index + 1}" if figure.named else "",
            verdicts.get(index, ""),
            figure.numbered,
            index in on_the_left,
        )
        for index, node in enumerate(figure.tree)
    ]
    extents = [spot.extent for spot in spots]
    xs, depths, width = place(figure.tree, extents, 18 if figure.facts else 32, 0.6)
    middles = [(MARGIN + x, 28 + LEVEL * depth) for x, depth in zip(xs, depths, strict=True)]
    return spots, middles, width + 2 * MARGIN, 60 + LEVEL * max(depths)


def branches(figure: TreeFigure) -> list[tuple[int, int]]:
    return [(i, c) for i, node in enumerate(figure.tree) for c in (node.left, node.right) if c >= 0]


def tree_svg(figure: TreeFigure) -> str:
    spots, middles, width, height = _placed(figure)
    # From the foot of one node to the top of the next, an edge never crosses their sets.
    ends = [(*middles[parent], *middles[child]) for parent, child in branches(figure)]
    lines = "".join([f'<path d="M{a} {b + RADIUS}L{x} {y - RADIUS}"/>' for a, b, x, y in ends])
    nodes = [
        f'<g data-node="n{number}" transform="translate({x} {y})">{_spot_svg(spot)}</g>'
        for number, (spot, (x, y)) in enumerate(zip(spots, middles, strict=True), 1)
    ]
    edges = f'<g class="branches" fill="none" stroke="{FAINT}">{lines}</g>'
    return framed("tree", width, height, edges + "".join(nodes))


@lru_cache(maxsize=512)
def _spot_svg(spot: Spot) -> str:
    half, fill, stroke, labels, _ = spot
    svg = (
        f'<rect x="{-half}" y="{-RADIUS}" width="{2 * half}" height="{2 * RADIUS}" '
        f'rx="{RADIUS}" fill="{fill}" stroke="{stroke}"'
        + ("/>" if stroke == INK else ' stroke-width="2"/>')
    )
    for x, y, text, size, colour, role in labels:
        ink = "" if colour == INK else f' fill="{colour}"'
        ink += role and f' class="{role}"'
        svg += f'<text x="{x}" y="{y + size // 3}" font-size="{size}"{ink}>{xml(text)}</text>'
    return svg


def tree_dot(figure: TreeFigure) -> str:
    """The same drawing, with every place pinned so that Graphviz only has to paint it."""
    spots, middles, _, height = _placed(figure)
    lines = [
        "graph {",
        "layout=neato; inputscale=72; pad=0.15;",
        'node [fontname="monospace", fixedsize=true, margin=0];',
        f'edge [color="{FAINT}", tailport=s, headport=n];',
    ]
    for index, (half, fill, stroke, (own, *others), _) in enumerate(spots):
        x, y = middles[index]
        lines.append(
            f'n{index + 1} [pos="{x},{height - y}!", label={quoted(own.text)}, style=filled, '
            f"fontsize={own.size}, width={half / 36:.2f}, height={RADIUS / 36:.2f}, "
            f'fillcolor="{fill}", color="{stroke}"];'
        )
        lines += [
            f'n{index + 1}_{k} [pos="{x + label.x},{height - y - label.y}!", shape=plain, '
            f"fixedsize=false, label={quoted(label.text)}, fontsize={label.size - 1}, "
            f'fontcolor="{label.colour}"];'
            for k, label in enumerate(others)
        ]
    lines += [f"n{parent + 1} -- n{child + 1};" for parent, child in branches(figure)]
    return "\n".join([*lines, "}"])
