"""Any figure as SVG, PNG or DOT. Only PNG, and the SVG of an automaton, need Graphviz."""

from collections.abc import Hashable
from functools import lru_cache
from typing import cast

from grader.marking.blocks import AutomatonFigure, TreeFigure
from grader.messages import GraderError, Message, msg
from grader.render import graphs, trees

Figure = TreeFigure | AutomatonFigure


def refusal(figure: Figure) -> Message | None:
    """Why a figure is not drawn, if it is not: it would be slow, and nobody could read it."""
    if isinstance(figure, TreeFigure):
        return (
            msg("The tree is too large to draw.") if len(figure.tree) > trees.MOST_NODES else None
        )
    nfa = figure.automaton
    if nfa.size == 0:
        return msg("The automaton has no states.")
    if nfa.size <= 12:  # even all pairs of them are few enough edges
        return None
    if (
        nfa.size > graphs.MOST_STATES
        or len(graphs.edges(figure)[1]) - nfa.size > graphs.MOST_SURPLUS
    ):
        return msg("The automaton is too large to draw.")
    return None


def svg(figure: Figure) -> str:
    figure = _drawable(figure)
    if isinstance(figure, TreeFigure):
        return _tree_svg(cast(Hashable, figure))
    return graphs.automaton_svg(figure)


def png(figure: Figure) -> bytes:
    return _png(cast(Hashable, _drawable(figure)))


def dot(figure: Figure) -> str:
    figure = _drawable(figure)
    return (
        trees.tree_dot(figure) if isinstance(figure, TreeFigure) else graphs.automaton_dot(figure)
    )


def _drawable(figure: Figure) -> Figure:
    """Without its caption, which is no part of the drawing and cannot be hashed."""
    if cause := refusal(figure):
        raise GraderError(cause, code="limit")
    return figure._replace(caption="") if figure.caption else figure


_tree_svg = lru_cache(maxsize=64)(trees.tree_svg)


@lru_cache(maxsize=32)
def _png(figure: Figure) -> bytes:
    source = dot(figure).replace("{", "{ dpi=110; size=40;", 1)
    return graphs.run_graphviz(source, "png", "neato" if isinstance(figure, TreeFigure) else "dot")
