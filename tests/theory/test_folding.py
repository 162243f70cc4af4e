"""An expression with its counts put back reads as the same language."""

from random import Random

from grader.theory.direct import direct_dfa
from grader.theory.equivalence import counterexample
from grader.theory.folding import folded
from grader.theory.regex import parse
from grader.theory.tree import unparse

SIGNS = ("", "", "*", "?", "+", "{4}", "{1,3}", "{0,3}", "{3,}")


def expression(dice, depth):
    if not depth:
        return dice.choice(["a", "1", "[ab]", r"\.", "ε"]) + dice.choice(SIGNS)
    inner = dice.choice(["", "|"]).join(expression(dice, dice.randrange(depth)) for _ in range(2))
    return f"({inner}){dice.choice(SIGNS)}"


def test_folding_keeps_the_language():
    dice, counted = Random(0), 0
    for _ in range(150):
        term = parse(expression(dice, 2))
        text = unparse(folded(term, {}, {}))
        counted += "{" in text
        assert counterexample(direct_dfa(parse(text)), direct_dfa(term)) is None, text
    assert counted > 75
