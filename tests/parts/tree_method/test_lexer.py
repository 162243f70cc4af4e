"""A whole lexer: its key against Python's `re`, and the marks of slips in it."""

import random
import re
from itertools import product

import pytest

from grader.files.sets.reading import read_set
from grader.marking.assignment import Assignment
from grader.render.documents.formats import form
from tests.marking.marks import wrong
from tests.students.expressions import random_tree, text

RULES = "lexer: {kw: a, id: ab*}, text: a ab"
DFA = """
    dfa:
      start: A
      accepting: {B: kw, C: id}
      states:
        A: {set: [1, 3], a: B}
        B: {set: [2, 4, 5], b: C}
        C: {set: [4, 5], b: C}
"""


def assigned(given, ask):
    source = f"marking: {{scheme: rubric}}\nexercises: [{{id: q, {given}, ask: [{ask}]}}]"
    return Assignment(read_set(source))


def mark(ask, answers, given=RULES):
    return assigned(given, ask).mark_file(f"answers:\n  q:{answers}", "s.yaml")


def test_the_minimal_dfa_gives_each_word_the_token_of_the_first_rule_that_matches():
    for seed in range(30):
        rng = random.Random(seed)
        rules = {f"t{number}": text(random_tree(rng)) for number in range(3)}
        (problem,) = assigned(f"lexer: {rules}", "dfa, minimal").problems()
        patterns = {name: re.sub("ε", "()", rule) for name, rule in rules.items()}
        patterns = {n: re.sub(r"[*+?]{2,}", "*", p) for n, p in patterns.items()}
        if patterns != {name: rule.replace("ε", "()") for name, rule in rules.items()}:
            continue  # `a*+` and `a+?` mean something else to `re`
        for word in ("".join(w) for size in range(5) for w in product("abc", repeat=size)):
            token = next((name for name, p in patterns.items() if re.fullmatch(p, word)), False)
            assert (*problem.language.accepting, False)[problem.language.path(word)[-1]] == token


@pytest.mark.parametrize("format", ["yaml", "md"])
@pytest.mark.parametrize("keywords", ["letters", "leaf"])
def test_the_key_of_every_part_earns_full_marks(keywords, format):
    given = "lexer: {if: if, id: '[a-z]+', n: 0|1}, text: if ifs 01"
    ask = "postfix, tree, positions, nodes, followpos, dfa, minimal, tokens"
    assignment = assigned(f"{given}, conventions: {{keywords: {keywords}}}", ask)
    results = [
        assignment.mark_file(form(assignment, format, "s", "en", filled), f"s.{format}")
        for filled in (True, False)
    ]
    assert [(each.score, each.status) for each in results] == [(10, "graded"), (0, "graded")]
    assert len(assignment.problems()[0].method.labels) == (8 if keywords == "letters" else 7)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"{B: kw, C: id}": "{kw: [B], id: C}"},
        {"{B: kw, C: id}": "{A: -, B: <kw>, C: [id]}"},
        {"{B: kw, C: id}": "B (kw), C (id)"},
        {"{B: kw, C: id}": "B -> kw, C -> id"},
        {"{B: kw, C: id}": "[[B, kw], [C, id]]"},
        {"{B: kw, C: id}": "[B, C]\n      tokens: {B: kw, C: id}"},
        {"a: B}": "a: B, token: no}"},
        {"{B: kw, C: id}": "[B, C]", "B": "kw", "C": "id"},
        {
            "{B: kw, C: id}": "[B, C]",
            "5], b: C}\n        C": "5], b: C, token: KW}\n        C",
            "[4, 5],": "[4, 5], accepting: id,",
        },
    ],
)
def test_tokens_are_named_in_a_map_or_in_the_rows(changes):
    written = DFA
    for old, new in changes.items():
        written = written.replace(old, new)
    assert (mark("dfa", written).score, mark("dfa", written).notes) == (10, [])


def test_a_wrong_token_is_one_slip_and_the_scanning_follows_from_it():
    minimal = "    minimal: {start: S, accepting: {T: id}, states: {S: {a: T}, T: {b: T}}}\n"
    result = mark(
        "dfa, minimal, tokens",
        DFA.replace("B: kw", "B: id") + minimal + "    tokens: [[id, a], [id, ab]]",
    )
    (finding,) = wrong(result)
    assert (finding.cell, finding.given, finding.expected) == ("B.accepting", "id", "kw")
    assert [round(p.score / p.max_score, 2) for p in result.exercises[0].parts][1:] == [1, 1]
    assert "For `a` your DFA gives the token `id`" in str(result.exercises[0].parts[0].remarks[0])


def test_the_same_tokens_are_wrong_after_a_right_dfa_and_right_after_a_wrong_one():
    assert len(wrong(mark("dfa, tokens", DFA + "    tokens: [[id, a], [id, ab]]"))) == 1
    slipped = mark("dfa, tokens", DFA.replace("B: kw", "B: id") + "    tokens: [[kw, a], [id, ab]]")
    assert slipped.exercises[0].parts[1].findings == []


def test_minimising_must_keep_different_tokens_apart():
    result = mark(
        "minimal", "\n    minimal: {start: S, accepting: {T: kw}, states: {S: {a: T}, T: {b: T}}}"
    )
    assert "do not give the same token" in str(wrong(result)[0].what) and result.score < 8


@pytest.mark.parametrize(
    ("accepting", "status"),
    [
        ("B (kw), C", "graded"),
        ("[B, C]  # B is kw, C is id", "attention"),
        ("{B: keyword, C: id}", "attention"),
    ],
)
def test_a_token_that_is_not_named_loses_marks_and_an_unknown_one_is_not_guessed(accepting, status):
    result = mark("dfa", DFA.replace("{B: kw, C: id}", accepting))
    assert result.status == status and 4 < result.score < 9


def test_the_only_token_need_not_be_named():
    dfa = "{start: A, accepting: [B], states: {A: {set: [1], a: B}, B: {set: [1, 2], a: B}}}"
    assert mark("dfa", f"\n    dfa: {dfa}", "lexer: {id: a+}").score == 10


@pytest.mark.parametrize(
    ("part", "answer"),
    [
        ("postfix", "a # . a b * . # . |  # done"),
        ("postfix", "a #1 . a b * . #2 . |"),
        ("postfix", "a#kw.ab*.#id.|"),
        ("tree", "\n or:\n - cat:\n   - a\n   - #kw\n - cat: [a, {star: b}, '#id']"),
        ("positions", "a # a b #"),
        ("positions", "\n 1: a\n 2: #1\n 3: a\n 4: b\n 5: # id"),
        ("followpos", "{1: [2], 2: 0, 3: [4, 5], 4: [4, 5], 5: 0}"),
    ],
)
def test_every_end_marker_is_read_without_quotes_and_with_its_rule(part, answer):
    result = mark(part, f"\n{part}: {answer}".replace("\n", "\n    "))
    assert (result.score, result.status) == (10, "graded")


@pytest.mark.parametrize(
    "given",
    [
        """lexer: {note: '"#"a', id: a+}, text: '#a a'""",
        """lexer: {none: a, n: b, ws: '" "+'}, text: a b""",
    ],
)
def test_the_key_earns_full_marks_with_awkward_symbols_and_names(given):
    assignment = assigned(given, "postfix, tree, positions, dfa, minimal, tokens")
    result = assignment.mark_file(form(assignment, "md", "s", "en", True), "s.md")
    assert (result.score, result.status) == (10, "graded")


@pytest.mark.parametrize(
    ("tree", "accepting", "states"),
    [
        (
            "or(cat(a,star(b),#),cat(a,#))",
            "{B: kw, C: id}",
            "A: {set: [1, 4], a: B}, B: {set: [2, 3, 5], b: C}, C: {set: [2, 3], b: C}",
        ),
        ("or(a,cat(a,star(b),#))", "{B: id}", "A: {set: [1, 2], a: B}, B: {set: [3, 4], b: B}"),
        *(
            ("cat(or(a,cat(a,star(b))),#)", said, "A: {set: [1, 2], a: B}, B: {set: [3, 4], b: B}")
            for said in ("{B: kw}", "{B: id}")
        ),
    ],
)
def test_a_marker_keeps_its_token_in_a_wrong_tree(tree, accepting, states):
    dfa = f"{{start: A, accepting: {accepting}, states: {{{states}}}}}"
    parts = mark("tree, dfa", f"\n    tree: {tree}\n    dfa: {dfa}").exercises[0].parts
    assert {finding.verdict for finding in parts[1].findings} == {"carried"}


def test_scanning_with_a_dfa_of_one_state_earns_little():
    dfa = "{start: A, accepting: {A: id}, states: {A: {a: A, b: A}}}"
    result = mark("dfa, tokens", f"\n    dfa: {dfa}\n    tokens: [[id, a], [id, ab]]")
    assert result.exercises[0].parts[1].score < 2


@pytest.mark.parametrize(
    ("given", "part", "answer"),
    [
        ("""lexer: {n: '[0-9]+', dot: '"."'}""", "postfix", '[0-9] + # . "." # . |'),
        ("""lexer: {a: a, dot: '"."'}""", "postfix", "a # . \\. # . |"),
        ("regex: ab", "postfix", "a b . #3 ."),
        ("regex: ab", "tree", "\n      cat:\n      - cat: [a, b]\n      - # the end marker"),
    ],
)
def test_what_follows_an_unquoted_marker_is_no_comment(given, part, answer):
    assert mark(part, f"\n    {part}: {answer}", given).score == 10


@pytest.mark.parametrize("answer", ['"if" # [0-9] # |', "[0-9] # i f # |"])
def test_a_postfix_form_that_yaml_cuts_short_goes_to_the_instructor(answer):
    result = mark("postfix", f"\n    postfix: {answer}", "lexer: {if: if, n: '[0-9]'}")
    assert (result.status, wrong(result)) == ("attention", [])


def test_one_more_marker_after_the_whole_union_is_no_comment():
    assert len(wrong(mark("postfix", "\n    postfix: a # . a b * . # . | # ."))) == 1
