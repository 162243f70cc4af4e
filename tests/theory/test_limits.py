"""Past a limit the answer names it; below the limits nothing fails for depth."""

import pytest

from grader.messages import GraderError
from grader.theory import followpos as method
from grader.theory.automata import Dfa
from grader.theory.equivalence import counterexample
from grader.theory.minimise import minimise
from grader.theory.regex import PLAIN, define, parse
from grader.theory.scanner import Syntax
from grader.theory.subsets import determinise
from grader.theory.thompson import thompson
from grader.theory.tree import alphabet_of, flatten, nest, unparse
from tests.theory.expressions import LETTERS, dfa_of


def by_subsets(text):
    tree = flatten(parse(text))
    return determinise(thompson(tree, alphabet_of(tree)))


def refusal(build, *arguments):
    with pytest.raises(GraderError) as error:
        build(*arguments)
    assert error.value.code == "limit"
    return str(error.value)


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("a" * 5001, "5,000 positions"),
        ("a|" * 400_000 + "a", "5,000 positions"),
        ('"' + "a" * 1_000_000 + '"', "5,000 positions"),
        ("((a{1000}){1000}){1000}", "5,000 positions"),
        ("a{" + "9" * 5000 + "}", "5,000 positions"),
        ("a" + "*" * 1_000_000, "25,000 nodes"),
        ("(" * 201 + "a" + ")" * 201, "200 nested brackets"),
        ("[\x01-\U0010ffff]", "2,000 characters"),
        ("[Ā-߀]" * 5000, "4,000 characters"),
        ("a" + "{1}" * 340_000, "25,000 nodes"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_an_expression_past_a_limit_is_refused(text, limit):
    assert limit in refusal(parse, text)


def test_expansion_counts_towards_the_limit():
    assert "5,000" in refusal(parse, "a" + "+" * 40, Syntax(expand_repeats=True))
    syntax = define(PLAIN, "x0", "aa")
    for n in range(1, 12):
        syntax = define(syntax, f"x{n}", f"{{x{n - 1}}}" * 2)
    assert "5,000" in refusal(parse, "{x11}{x11}", syntax)


def test_too_many_definitions_are_refused():
    assert "500 definitions" in refusal(define, PLAIN, "x", "a", [f"x{n}" for n in range(500)])


def test_an_unclosed_count_is_read_once():
    with pytest.raises(GraderError, match="column 2"):
        parse("a{1," + " " * 1_000_000)


@pytest.mark.parametrize("build", [dfa_of, by_subsets])
@pytest.mark.parametrize("text", ["(a|b)*a(a|b){20}", "(a|b)*a(a|b){2000}"])
def test_an_exploding_dfa_is_refused(build, text):
    assert "20,000 states" in refusal(build, text)


def test_the_largest_power_of_two_under_the_limit_is_built():
    assert minimise(dfa_of("(a|b)*a(a|b){13}")).size == 16_384


def test_an_exploding_comparison_is_refused():
    first = Dfa(LETTERS[:2], tuple(((s + 1) % 200, s) for s in range(200)), (True,) * 200)
    second = first._replace(moves=tuple(row[::-1] for row in first.moves))
    assert "20,000 states" in refusal(counterexample, first, second)


@pytest.mark.parametrize("build", [dfa_of, by_subsets])
@pytest.mark.parametrize(
    ("text", "states"),
    [
        ("ab" * 1000, 2001),
        ("a" * 5000, 5001),
        ("|".join("ab" * 1000), 2),
        ("(" * 200 + "a" + ")*" * 200, 1),
        ("a" + "?" * 3000, 2),
    ],
    ids=lambda value: str(value)[:8],
)
def test_deep_expressions_are_solved(build, text, states):
    assert minimise(build(text)).size == states


def test_deep_trees_are_written_back():
    tree = flatten(parse("ab" * 1000, Syntax(right_concatenation=True)))
    assert unparse(nest(tree)) == "ab" * 1000


@pytest.mark.parametrize(
    "text", ["(a?){150}", "(a*|b){80}c", "((a?b?){9}c+){12}", "((a?){60})*" * 3]
)
def test_long_chains_of_nullable_factors_get_the_followpos_of_the_textbook(text):
    tree = flatten(parse(text))
    known, expected = method.annotate(tree), {n.position: 0 for n in tree if n.position >= 0}
    for node, facts in zip(tree, known, strict=True):
        for sources, targets in method.links(node.op, facts, known[node.left], known[node.right]):
            for position in expected:
                expected[position] |= targets if sources >> position & 1 else 0
    assert any(expected.values())
    assert method.followpos(tree, known) == expected
