"""Right work that has a second, wrong reading. It earns its marks, or the instructor is asked."""

import io

import docx
import pytest

from tests.marking.documents.test_placing import MINIMAL, asking, mark, one
from tests.marking.documents.test_run_together import (
    FOLLOW,
    HEADER,
    START_LAST,
    THREE_STATES,
    TWO_STATES,
    assert_right,
)

LOOPLESS = HEADER + "| A | B | - | - |\n| *B | - | - | C |\n| *C | - | - | - |\n\n"
STARS = "description: x, solution: a*ba*"
GRAMMAR = "description: x, solution: a+b, ask: [grammar]"
TWINS = (
    "ask: [%s], "
    "automaton: {start: A, accepting: [C], states: {A: {a: B, b: C}, B: {a: A, b: C}, C: {}}}"
)
WORDS = "regex: a*b, words: [ab, ba], ask: [trace]"
THOMPSON = "regex: a*, ask: [thompson]"
CHAIN = (
    "ask: [partitions], automaton: {start: A, accepting: [D, E], "
    "states: {A: {a: B}, B: {a: C}, C: {a: D}, D: {a: E}, E: {a: D}}}"
)
TICKED = "| node | nullable | firstpos | lastpos |\n| n1 | | 1 | 1 |\n| n2 | ✓ | 1 | 1 |\n"
LEXER = "lexer: {kw: '\"if\"', id: ab*}, text: a, ask: [%s]"


def in_yaml(given, text):
    return mark({"q": given}, "answers:\n  q:\n    " + text.replace("\n", "\n    "), "s001.yaml")


@pytest.mark.parametrize(
    ("given", "text", "code"),
    [
        (THREE_STATES, LOOPLESS + "Con b, B se queda en B.", "not-used"),
        (THREE_STATES, LOOPLESS + "The second state has a loop.", "not-used"),
        ("regex: ab*c?, ask: [automaton]", LOOPLESS + "δ(B, b) = B", "not-used"),
        (FOLLOW, "followpos(1) = {1,2}\nAfter 2 comes the marker.", "not-used"),
        (FOLLOW, "followpos(1) = {1,2}\nfollowpos(2) = {3} (1)", "unreadable"),
        (FOLLOW, "followpos(1) = {1}, then {1,2}\nfollowpos(2) = {3}", "unreadable"),
        (THREE_STATES, LOOPLESS + "B stays where it is.", "not-used"),
        (TWO_STATES, START_LAST + "The entry state is A.", "unclear-role"),
        (TWO_STATES, MINIMAL + "\nFinal: A\nSorry, final: B", "unclear-role"),
        (FOLLOW, "| i | followpos | followpos |\n| 1 | 1 | 2 |\n| 2 | | 3 |", "not-used"),
        (TWINS % "pairs", "| | A | B |\n| B | 1 | |\n| C | 0 | 0 |", "unclear-signs"),
        ("regex: a*, ask: [postfix]", "a*\na*#.", "repeated-part"),
        (
            "regex: ab, ask: [nodes]",
            "node nullable firstpos lastpos\nn1 F 1 3\nn2 F 3 3\nn3 F 2 2\nn4 F 1 2\nn5 F 1 1",
            "unexplained",
        ),
        (STARS, "a*b\na*ba*", "repeated-part"),
        ("description: x, solution: '[a-z][a-z0-9]*'", "r = l(l|d)*", "undefined-name"),
        (FOLLOW, "followpos(1) = {1,2}\nfollowpos(2) = (1) {3}", "unreadable"),
        ("regex: a*, ask: [minimal]", "δ(x,a) = A for all x\nF = {A}", "not-used"),
        ("description: x, solution: '[0-9]{1,8}'", "r = [0-9]{1|8}", "unreadable"),
        (WORDS, "| word | rejected |\n| ab | no |\n| ba | yes |", "no-answers"),
        ("lexer: {id: a, num: '1'}, text: a 1, ask: [tokens]", "<id, 1> <num, 1>", "unreadable"),
        ("description: x, solution: '[018]{1,8}'", "r = [018]{11,8}", "unreadable"),
    ],
)
def test_what_may_amend_an_answer_goes_to_the_instructor(given, text, code):
    assert asking(one(given, text)) == {code}


def test_closures_in_place_of_edges_go_to_the_instructor():
    table = "| state | a | ε |\n| →0 | | 0,1,3 |\n| 1 | 2 | 1 |\n| 2 | | 1,2,3 |\n| *3 | | 3 |"
    assert_right(one(THOMPSON, table))
    assert "unexplained" in asking(one(THOMPSON, table.replace("0,1,3", "0,1,2,3")))


@pytest.mark.parametrize(
    ("given", "text"),
    [
        (THREE_STATES, "From A we read a, and so we are in B.\n\n" + LOOPLESS),
        (TWO_STATES, "The star gives a loop.\n\n| State | a | b |\n| A | A | B |\n| *B | B | - |"),
        (FOLLOW, "followpos(1) = {1}\nfollowpos(2) = {3}\nI used rule 1 from the book."),
        (FOLLOW, "followpos(1) = {1,2}\n\nPage 1 of 1"),
        (CHAIN, "P0 = {A,B,C} {D,E}\nP1 = {A,B} {C}"),
        ("regex: a*, ask: [nodes]", TICKED.replace("n1 | |", "n1 | F |") + "| n3 | | 2 | 2 |"),
    ],
)
def test_a_slip_stays_a_slip(given, text):
    result = one(given, text)
    assert result.score < 10
    assert not asking(result)


@pytest.mark.parametrize(
    ("given", "text"),
    [
        (FOLLOW, "followpos(1) = {} = 1, 2\nfollowpos(2) = {3}"),
        (FOLLOW, "followpos(1) = {1} = {1} ∪ {2}\nfollowpos(2) = {3}"),
        ("description: x, solution: (a|b)+c", "r = (a+b)+c"),
        ("description: x, solution: ((a|b)c)*", "r = {(a+b)c}*"),
        ("description: x, solution: 1(01)*", "r = 1{01}*"),
        ("description: x, solution: c?(ab)*", "r = [c]{ab}"),
        ("description: x, solution: (0|1)*1(0|1)", "r = {0,1}*1{0,1}"),
        ("description: x, solution: '[a-z]+'", "r = [a..z]+"),
        (GRAMMAR, "S ::= a<S> | a<A>\nA ::= b"),
        (GRAMMAR, "Y -> b\nX -> aX | aY"),
        (FOLLOW.replace("a*b", "(a|b)c"), "followpos(1) = {3} = followpos(2)\nfollowpos(3) = 4"),
        (TWO_STATES, START_LAST + "Estado inicial A"),
        (TWO_STATES, MINIMAL + "\nThe final DFA is: A, B. Accepting: B"),
        (TWINS % "partitions", "Partitions\n\nG1 = {A, B}\nG2 = {C}"),
        ("regex: ab, ask: [positions]", "a=1, b=2\n# = 3"),
        ("regex: ab, ask: [postfix]", "ab&#&"),
        ("description: x, solution: 10*", "r = 10*   (1)"),
        (TWINS % "equations", "A = aB +\n  bC\nB = aA\n  + bC\nC = ε"),
        (
            "regex: a|ab, ask: [automaton], allow_nfa: true",
            "δ(p,a) = {q}\nδ(p,a) = {r}\nδ(r,b) = q\nF = {q}",
        ),
        (CHAIN, "P0 = {A,B,C} {D,E}\nP1 = {A,B} {C}\nP2 = {A} {B}"),
        (FOLLOW, "followpos(1) = {1,2}followpos(2) = {3}"),
        (WORDS, "| word | accepted | rejected |\n| ab | ✓ | |\n| ba | | ✓ |"),
        ("regex: a*, ask: [nodes]", TICKED + "| n3 | | 2 | 2 |\n| n4 | | 1,2 | 2 |"),
        ("description: x, solution: 0(11|0)", "r = 0{11,0}"),
        *[
            (FOLLOW, f"followpos(1) = {members}\nfollowpos(2) = 3")
            for members in ("{1} {2}", "(1)(2)", "[1][2]", "{1} ∪ 2")
        ],
        (STARS, "r = a<i>ba</i>"),
        (STARS, "<p>r = a<em>ba</em></p>"),
        (STARS, "\\section{Regular expression}\na\\emph{ba}"),
        ("description: x, solution: abb", "<p>r = ab<i>b</i></p>"),
        (GRAMMAR, "<p>S → a<i>S</i> | a<i>A</i></p><p>A → b</p>"),
        (GRAMMAR, "Grammar:\n\nT = {a, b}\nS -> aS | aA\nA = {b}"),
        (GRAMMAR, "A = {a, b}\nS -> aS | aA\nA -> b"),
    ],
)
def test_a_document_is_read_as_it_was_meant(given, text):
    assert_right(mark({"q": given}, text, "s001.txt"))


def test_italics_in_word_may_be_stars():
    document, file = docx.Document(), io.BytesIO()
    paragraph = document.add_paragraph("r = a")
    for letter in "ba":
        paragraph.add_run(letter).italic = True
    document.save(file)
    assert_right(mark({"q": STARS}, file.getvalue(), "s001.docx"))


@pytest.mark.parametrize(
    ("given", "text"),
    [
        (LEXER % "followpos", "followpos: [[2], [3], [5, 6], [5, 6], []]"),
        (LEXER % "postfix", 'postfix: "if" # . a b * . # . |'),
        ("regex: '[0-9]', ask: [postfix]", "postfix: [0-9] # ."),
        ("regex: a, ask: [postfix]", 'postfix: "a#." # . is concatenation'),
        (GRAMMAR, "grammar:\n  S: {aS, aA}\n  A: {b}"),
        ("ask: [pairs], regex: '-?-?'", "pairs: {'A,B': '--', 'A,C': '-', 'B,C': '-'}"),
    ],
)
def test_a_sheet_is_read_as_it_was_meant(given, text):
    assert_right(in_yaml(given, text))


def test_ticks_on_the_alike_pairs_only_go_to_the_instructor():
    given = TWINS % "pairs"
    assert asking(in_yaml(given, "pairs: {'A,B': ✓}")) == {"unclear-signs"}
    assert not asking(in_yaml(given, "pairs: {'A,C': ✓}"))


def test_rows_with_blank_rows_between_them_meet_the_limit_on_tables():
    result = mark({"q": FOLLOW}, "q1,a,b\n\n" * 2001, "s001.csv")
    assert (result.score, asking(result)) == (None, {"limit"})
