"""Every notation and convention of a regular expression, and where an error points."""

import string

import pytest

from grader.messages import GraderError
from grader.theory.automata import DEAD
from grader.theory.bitsets import members
from grader.theory.direct import TreeMethod, direct_dfa
from grader.theory.regex import PLAIN, define, parse
from grader.theory.scanner import EMPTY_SIGNS, EPSILON_SIGNS, OPERATORS, Syntax
from grader.theory.thompson import thompson
from grader.theory.tree import SIGNS, alphabet_of, augment, flatten, leaf, unparse
from tests.theory.expressions import dfa_of


def postfix(text, syntax=PLAIN):
    return " ".join(SIGNS.get(node.op, node.label) for node in flatten(parse(text, syntax)))


@pytest.mark.parametrize(
    ("texts", "wanted"),
    [
        (["ab*", "a.b*", " a  b * ", "a·b∗", "a•b^*", "a∙b^{*}", "a‧(b)*", "a\tb\n*"], "a b * ·"),
        (["𝑎𝑏∗", "a\u200bb*\ufeff"], "a b * ·"),
        (["a|bc", "a∣bc", "a∪b.c", "(a)|((bc))"], "a b c · |"),
        (["(a|b)c"], "a b | c ·"),
        (["abc", '"abc"', "“abc”"], "a b · c ·"),
        (["a|b|c"], "a b | c |"),
        (["a+b?", "a⁺b?", "a^+b?"], "a + b ? ·"),
        (["a**"], "a * *"),
        (["ε", "ϵ", "∈", "λ", "Λ", "𝜀", "()", '""', "a{0}"], "ε"),
        (["∅", "Ø"], "∅"),
        (["a{3}", "a{ 3 , 3 }", "a³", "a^{3}", "a{003}"], "a a · a ·"),
        (["a{1,3}"], "a a ? · a ? ·"),
        (["a{2,}"], "a a · a * ·"),
        (['"ab"*'], "a b · *"),
        (["[a-z0-9]x"], "[a-z0-9] x ·"),
        ([r"\*\.", '"*."', "[*][.]"], "* . ·"),
        (["a^b"], "a ^ · b ·"),
    ],
)
def test_notation(texts, wanted):
    assert [postfix(text) for text in texts] == [wanted] * len(texts)


@pytest.mark.parametrize(
    ("text", "convention", "wanted"),
    [
        ("(a+b)⁺c^+", {"plus_is_union": True}, "a b | + c + ·"),
        ("a+b?", {"expand_repeats": True}, "a a * · b ε | ·"),
        ("abc", {"right_concatenation": True}, "a b c · ·"),
        ("a|e|ε", {"epsilon": "e"}, "a e | e |"),
        ("ab#", {"end_marker": "#"}, "a b ·"),
        ("(a|b) · $ ", {"end_marker": "$"}, "a b |"),
        ("a#", {"end_marker": "$"}, "a # ·"),
        (r"a\#", {"end_marker": "#"}, "a # ·"),
        ("eps|epsilon|lambda|&|E", {"answer": True}, "ε ε | ε | ε | ε |"),
        ("E|eps", {"answer": True, "alphabet": frozenset("Eeps")}, "E e p · s · |"),
        ("E&", {}, "E & ·"),
        ("a^*", {"alphabet": frozenset("a^")}, "a ^ * ·"),
    ],
)
def test_conventions_of_reading(text, convention, wanted):
    assert postfix(text, Syntax(**convention)) == wanted


def test_the_printed_epsilon_is_no_symbol():
    assert dfa_of("ae", Syntax(epsilon="e")).accepts("a")


@pytest.mark.parametrize(
    ("first", "number_epsilon", "wanted"),
    [
        (1, False, {1: [2], 2: [3], 3: []}),
        (0, False, {0: [1], 1: [2], 2: []}),
        (1, True, {1: [3], 3: [4], 4: []}),
    ],
)
def test_conventions_of_numbering(first, number_epsilon, wanted):
    tree = flatten(augment(parse("(a|ε)b"), "$"), first, number_epsilon)
    method = TreeMethod(tree, alphabet_of(tree))
    assert {p: members(bits) for p, bits in method.followpos.items()} == wanted
    assert list(method.labels.values()) == ["a", "b", "$"]
    assert method.powerset.dfa.accepts("b")


def test_linked_concatenation_adds_a_state_and_an_edge():
    tree = flatten(parse("ab"))
    assert thompson(tree, alphabet_of(tree)).epsilon == (0, 0, 0)
    assert thompson(tree, alphabet_of(tree), linked=True).epsilon == (0, 1 << 2, 0, 0)


def test_a_named_class_is_one_leaf_and_other_names_are_expanded():
    syntax = define(define(PLAIN, "digit", "[0-9]"), "digits", "digit digit*")
    assert postfix("digits{digit}d", syntax) == "digit digit * · digit · d ·"
    assert [symbol.label for symbol in dfa_of("digits", syntax).alphabet] == ["digit"]


@pytest.mark.parametrize("text", ["a|rest", "a first", "{rest}"])
def test_a_definition_uses_only_earlier_names(text):
    with pytest.raises(GraderError, match="only earlier names"):
        define(PLAIN, "first", text, later=["rest"])


def test_overlapping_classes_become_disjoint_columns():
    dfa = dfa_of("[a-m]x|[h-z]|i")
    assert [s.label for s in dfa.alphabet] == ["[a-g]", "[hj-m]", "i", "[n-wyz]", "x"]
    assert list(filter(dfa.accepts, ["a", "ax", "h", "hx", "ix", "zx"])) == ["ax", "h", "hx", "ix"]


def test_classes_with_signs_and_complements():
    assert parse(r"[+\]-]").chars == set("+]-")
    assert parse(r"[ \t\n]").chars == set(" \t\n")
    assert parse("[^a]", Syntax(alphabet=frozenset("abc"))).chars == set("bc")


def test_the_empty_language():
    dfa = dfa_of("a∅")
    assert (dfa.moves, dfa.accepting) == (((DEAD,),), (False,))
    assert dfa_of("∅*").accepts("")


def test_every_sign_can_be_written_as_a_symbol():
    for char in string.punctuation + "".join(OPERATORS) + EPSILON_SIGNS + EMPTY_SIGNS + "“”„‘’²":
        assert direct_dfa(parse(unparse(leaf(char)))).accepts(char), char


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("", 1, "empty"),
        ("a(b|c", 2, "`(` is never closed"),
        ("ab)", 3, "closes nothing"),
        ("a]", 2, "closes nothing"),
        ("*a", 1, "before it"),
        ("a|*", 3, "before it"),
        ("a||b", 3, "before it"),
        ("(|a)", 2, "before it"),
        ("(a |)", 4, "after it"),
        ("ab.", 3, "after it"),
        ("a[bc", 2, "`[` is never closed"),
        ('a "bc', 3, "never closed"),
        ("a[]", 2, "no character"),
        ("a[0z-b]", 4, "backwards"),
        ("a{3,2}", 2, "backwards"),
        ("a{,}", 2, "count"),
        ("a{name}", 2, "not defined"),
        ("ab\\", 3, "backslash"),
        ("𝑎\u200b)", 3, "closes nothing"),
    ],
)
def test_an_error_points_at_its_column(text, column, cause):
    with pytest.raises(GraderError) as error:
        parse(text)
    assert str(error.value).startswith(f"column {column}: ")
    assert cause in str(error.value)
