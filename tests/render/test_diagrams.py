import re
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.marking.blocks import AutomatonFigure, TreeFigure
from grader.messages import GraderError, msg
from grader.render import diagrams, graphs
from grader.render.html import blocks_html
from grader.render.layout import place
from grader.theory.alphabet import Symbol
from grader.theory.automata import Nfa
from grader.theory.tree import CAT, OR, STAR, Term, chain, flatten, leaf

SVG = "{http://www.w3.org/2000/svg}"
AB = tuple(Symbol(char, frozenset(char)) for char in "ab")
ABB = Nfa(AB, tuple("ABCD"), ((2, 1), (2, 4), (2, 8), (2, 1)), (0,) * 4, 8)
ODD_NAMES = ("<b>x</b>", '"]; y [', "\\N\\", "&amp;")

terms = st.recursive(
    st.sampled_from("ab").map(leaf),
    lambda t: st.builds(Term, st.just(STAR), t) | st.builds(Term, st.sampled_from([CAT, OR]), t, t),
    max_leaves=25,
)


def groups(figure, attribute):
    root = ElementTree.fromstring(diagrams.svg(figure))
    return {g.get(attribute): g for g in root.iter(f"{SVG}g") if g.get(attribute)}


@settings(derandomize=True, deadline=None, max_examples=60)
@given(terms, st.randoms())
def test_no_two_nodes_of_a_tree_overlap(term, random):
    tree = flatten(term)
    spans = [(-random.randrange(60), random.randrange(60)) for _ in tree]
    xs, depths, width = place(tree, spans, 5)
    boxes = [(x + left, x + right) for x, (left, right) in zip(xs, spans, strict=True)]
    assert all(left >= 0 and right <= width for left, right in boxes)
    for i, j in combinations(range(len(tree)), 2):
        assert depths[i] != depths[j] or boxes[i][1] + 5 <= boxes[j][0]


def test_firstpos_is_left_lastpos_is_right_and_the_position_is_below():
    tree = flatten(Term(STAR, leaf("<")))
    figure = TreeFigure(tree, ((False, "{7}", "{8}"), (True, "{1}", "{1}")), caption=msg("yes"))
    nodes = groups(figure, "data-node")
    at = {t.text: (int(t.get("x")), int(t.get("y"))) for t in nodes["n1"].iter(f"{SVG}text")}
    assert at["{7}"][0] < at["<"][0] < at["{8}"][0]
    assert at["1"][1] > at["<"][1]
    assert nodes["n1"][0].get("fill") != nodes["n2"][0].get("fill")


def test_a_tree_can_keep_its_names_and_numbers_back():
    figure = TreeFigure(flatten(Term(OR, leaf("a"), leaf("b"))), named=False, numbered=False)
    assert re.findall(r">([^<]+)</text>", diagrams.svg(figure)) == ["a", "b", "|"]


def test_names_and_row_order_share_one_layout():
    backwards = Nfa(AB, tuple("zyxw"), ((4, 8), (4, 1), (4, 2), (4, 8)), (0,) * 4, 1, 3)
    first = groups(AutomatonFigure(ABB), "data-state")
    layouts = graphs._layout.cache_info().misses
    second = groups(AutomatonFigure(backwards), "data-state")
    assert graphs._layout.cache_info().misses == layouts
    for old, new in zip("ABCD", "wxyz", strict=True):
        assert first[old].get("transform") == second[new].get("transform")
    assert [name for name, g in second.items() if len(g.findall(f"{SVG}ellipse")) == 2] == ["z"]


def test_each_arrow_runs_between_its_own_states():
    figure = AutomatonFigure(ABB)
    middles = {
        name: complex(*map(int, re.findall(r"\d+", group.get("transform"))))
        for name, group in groups(figure, "data-state").items()
    }

    def touched(path):
        point = complex(*map(int, re.findall(r"\d+", path.get("d"))[:2]))
        return min(middles, key=lambda name: abs(middles[name] - point))

    edges = [g for g in ElementTree.fromstring(diagrams.svg(figure)) if g[-1].get("stroke")]
    drawn = {touched(g[0]) + g[2].text + touched(g[1]) for g in edges}
    assert drawn == {"AaB", "AbA", "BaB", "BbC", "CaB", "CbD", "DaB", "DbA"}


@pytest.mark.parametrize(("word", "states"), [("", "A"), ("ab", "ABC"), ("a?b", "AB"), (None, "")])
def test_a_word_lights_its_path(word, states):
    drawn = groups(AutomatonFigure(ABB, word=word), "data-state")
    assert "".join(name for name, g in drawn.items() if g[0].get("class") == "path") == states


def test_a_lexers_state_shows_its_token_once():
    nfa = Nfa(AB, ("p", "q"), ((2, 0), (0, 0)), (0, 0), 2, 0, ("", "kw"))
    assert ">{2} kw<" in diagrams.svg(AutomatonFigure(nfa, sets=("{1}", "{2}")))


def test_parallel_edges_are_joined_and_unreachable_states_are_drawn():
    nfa = Nfa(AB, ("p", "q", "lost"), ((2, 2), (0, 0), (0, 0)), (2, 0, 0), 2)
    figure = AutomatonFigure(nfa, epsilon="λ")
    assert ">a,b,λ<" in diagrams.svg(figure)
    assert set(groups(figure, "data-state")) == {"p", "q", "lost"}


def test_names_are_text_in_svg_and_to_graphviz():
    figure = AutomatonFigure(ABB._replace(names=ODD_NAMES))
    assert tuple(g[-1].text for g in groups(figure, "data-state").values()) == ODD_NAMES
    painted = ElementTree.fromstring(graphs.run_graphviz(diagrams.dot(figure), "svg"))
    assert {text.text for text in painted.iter(f"{SVG}text")} == {*ODD_NAMES, "a", "b"}


@pytest.mark.parametrize("figure", [AutomatonFigure(ABB), TreeFigure(flatten(leaf('"')))])
def test_png(figure):
    assert diagrams.png(figure).startswith(b"\x89PNG")


def test_without_graphviz_a_page_carries_the_source(monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    graphs._layout.cache_clear()
    graphs._nameless_svg.cache_clear()
    assert 'data-dot="digraph' in blocks_html([AutomatonFigure(ABB)], "en")


@pytest.mark.parametrize("named", [False, True])
def test_a_verdict_on_a_node_has_a_sign_as_well_as_a_colour(named):
    figure = TreeFigure(flatten(leaf("a")), named=named, verdicts=((0, "wrong"),))
    assert "✗" in diagrams.svg(figure)


def test_a_huge_figure_is_refused_in_words():
    tree = TreeFigure(flatten(chain(CAT, [leaf("a")] * 3000)))
    automaton = AutomatonFigure(Nfa(AB, ("q",) * 500, ((1, 1),) * 500, (0,) * 500, 1))
    moves = tuple(tuple(1 << (state + step) % 60 for step in (1, 7)) for state in range(60))
    tangle = AutomatonFigure(Nfa(AB, ("q",) * 60, moves, (0,) * 60, 1))
    for figure in (tree, automaton, tangle):
        assert "too large to draw" in blocks_html([figure], "en")
        with pytest.raises(GraderError, match="too large"):
            diagrams.png(figure)


def test_several_threads_may_draw_at_once():
    source = diagrams.dot(AutomatonFigure(ABB))
    with ThreadPoolExecutor(4) as pool:
        drawn = set(pool.map(graphs.run_graphviz, [source] * 40, ["json0"] * 40))
    assert drawn == {graphs.run_graphviz(source, "json0")}
