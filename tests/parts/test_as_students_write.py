"""Right answers in forms that the blank sheet does not suggest, and what is said of near ones."""

from textwrap import indent

import pytest

from grader.files.jflap.embedding import write_jff
from grader.files.sets.reading import read_set
from grader.parts.base.assignment import Assignment
from grader.render.sheets import blank_sheet

FIVE = """ask: [partitions]
automaton:
  start: A
  accepting: [E]
  states: {A: {a: B, b: C}, B: {a: B, b: D}, C: {a: B, b: C}, D: {a: B, b: E}, E: {a: B, b: C}}"""
LETTERS = "automaton: {start: p, accepting: [r], states: {p: {ε: q, a: p}, q: {b: [q, r]}, r: {}}}"
ODD = "automaton: {start: A, accepting: [B], states: {A: {0: A, 1: B}, B: {0: B, 1: A}}}"
REALS = "description: Reals.\nsolution: '[0-9]+(\".\"[0-9]+)?'"
NAMES = "description: Names.\nsolution: '[a-z][a-z0-9]*'"
DEFINED = NAMES + '\ndefinitions: {letter: "[a-z]", digit: "[0-9]"}'
MERGED = "merged: {start: A, accepting: [B], states: {A: {a: B}, B: {b: B}}}"
ROUNDS = ("[[A,B,C,D],[E]]", "[[A,B,C],[D],[E]]", "[[A,C],[B],[D],[E]]")
LEXER = 'lexer: {id: "[a-z]+", num: "[0-9]+"}\ntext: ab 12c'
TOKENS = ("[id, ab]", "[num, 12]", "[id, c]")
LINES = ("A = 0*1B", "B = (10*1|0)*", "A = 0*1(10*1|0)*")


def assigned(exercise):
    return Assignment(read_set("exercises:\n  - id: q\n" + indent(exercise, "    ")))


def marked(exercise, answer, files=()):
    sheet = "answers:\n  q:\n" + indent(answer, "    ")
    return assigned(exercise).mark_file(sheet, "s001.yaml", sibling=dict(files).get)


def listed(part, items, indents=(2, 2, 2, 2)):
    lines = (f"{' ' * by}- {item}\n" for item, by in zip(items, indents, strict=False))
    return f"{part}:\n" + "".join(lines)


def found(result):
    return [(part.part, finding.verdict) for _, part, finding in result.findings()]


RIGHT = [
    *((FIVE, listed("partitions", ROUNDS, by)) for by in [(2, 4, 2), (2, 4, 4), (2, 2, 0)]),
    (FIVE, listed("partitions", ["{ABCD} {E}", "{ABC} {D} {E}", "{AC} {B} {D} {E}"], (2, 5, 2))),
    (FIVE, listed("partitions", [f"Π{n}: {groups}" for n, groups in enumerate(ROUNDS)])),
    (FIVE, listed("partitions", ["[[A,B,C,D,E]]", *ROUNDS])),
    (FIVE, listed("partitions", ["(abcd)(e)", "(abc)(d)(e)", "(ac)(b)(d)(e)"])),
    (FIVE, listed("partitions", ["ABCD / E", "ABC / D / E", "AC / B / D / E"])),
    (FIVE, listed("partitions", ["A,B,C,D; E", "A,B,C; D; E", "A,C; B; D; E"])),
    *(
        (ODD + "\nask: [derivation]", listed("derivation", LINES, by))
        for by in [(2, 4, 2), (2, 2, 0), (2, 0, 2), (2, 2, 6)]
    ),
    (LETTERS + "\nask: [closures]", "closures: {p: pq, q: q, r: r}"),
    (
        LETTERS + "\nask: [subset]",
        "subset: {start: pq, accepting: [qr], states: {pq: {a: pq, b: qr}, qr: {b: qr}}}",
    ),
    ("regex: ab\nask: [closures]", "closures: {q0: [q0], q1: [q1], q2: [q2]}"),
    ("regex: ab*\nask: [important]", f"important:\n  states: [0, 2]\n    {MERGED}"),
    ("regex: ab*\nask: [important]", f"important:\n  states:\n    - 0\n    - 2\n    {MERGED}"),
    (
        "regex: a*\nask: [thompson]",
        "thompson: {start: 0, accepting: 3, states: {0: {e: [1, 3]}, 1: {a: 2}, 2: {e: [1, 3]}}}",
    ),
    *((LEXER, listed("tokens", TOKENS, by)) for by in [(2, 4, 2), (2, 0, 2), (2, 2, 0)]),
    *((LEXER, listed("tokens", [*TOKENS, end])) for end in ["[EOF, $]", "<eof>", "$"]),
    (REALS, r"expression: \d+(\.\d+)?"),
    (REALS, r"expression: /^[\d]+(?:\.[0-9]+)?$/"),
    (REALS, "expression:\n  d -> 0|1|...|9\n  n -> d+(.d+)?"),
    (NAMES, "expression: (a|b|…|z)(a|…|z|0|…|9)*"),
    (NAMES, "exercise:\n  description: Names.\n  expression: '[a-z][a-z0-9]*'"),
    (DEFINED, "expression: letra(letra|dígito)*"),
]


@pytest.mark.parametrize(("exercise", "answer"), RIGHT)
def test_notation_costs_nothing(exercise, answer):
    result = marked(exercise, answer)
    assert (result.status, result.score) == ("graded", 10)


@pytest.mark.parametrize("form", ["m.jff", "{jflap: m.jff}"])
def test_the_merged_dfa_may_be_a_jflap_file(form):
    drawn = write_jff(assigned("regex: ab*").problems()[0].dfa).encode()
    answer = f"important:\n  states: [0, 2]\n  merged: {form}"
    assert marked("regex: ab*\nask: [important]", answer, {"m.jff": drawn}).score == 10


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        (FIVE, "partitions: []"),
        (FIVE, "partitions:\n  - [[…, …], […]]"),
        (ODD + "\nask: [derivation]", "derivation: []"),
        (REALS, "expression: []"),
        ("regex: ab\nask: [tree]", "tree: {}"),
        ("regex: ab\nask: [important]", "important: {states: []}"),
    ],
)
def test_empty_brackets_are_a_blank_answer(exercise, answer):
    result = marked(exercise, answer)
    assert (result.status, {verdict for _, verdict in found(result)}) == ("graded", {"blank"})


@pytest.mark.parametrize(
    ("exercise", "answer", "code"),
    [
        (REALS, "expression: d+(.d+)?", "undefined-name"),
        (NAMES, "expression: letter(letter|digit)*", "undefined-name"),
        ("regex: a*\nask: [thompson, closures]", "closures: {3: [3, 2, 0], 2: 2}", "guessed-names"),
        (
            "regex: ab*\nask: [subset, partitions]",
            "partitions:\n  - [[C], [A, B]]",
            "guessed-names",
        ),
    ],
)
def test_a_mark_that_rests_on_a_guess_goes_to_a_person(exercise, answer, code):
    result = marked(exercise, answer)
    assert (result.status, [note.code for note in result.notes]) == ("attention", [code])


def test_a_misread_expression_is_charged_once_across_tree_and_nfa():
    tree = 'tree: {cat: [{star: {cat: [a, b]}}, "#"]}\n'
    states = "{0: {ε: [1, 4]}, 1: {a: 2}, 2: {b: 3}, 3: {ε: [1, 4]}}"
    nfa = f"thompson: {{start: 0, accepting: 4, states: {states}}}"
    assert found(marked("regex: ab*\nask: [thompson]", nfa)) == [("thompson", "wrong")]
    assert found(marked("regex: ab*\nask: [tree, thompson]", tree + nfa)) == [
        ("tree", "wrong"),
        ("thompson", "carried"),
    ]


def test_an_end_marker_in_the_nfa_is_charged_once():
    nfa = 'thompson: {start: 0, accepting: 3, states: {0: {a: 1}, 1: {b: 2}, 2: {"#": 3}}}'
    assert found(marked("regex: ab\nask: [thompson]", nfa)) == [("thompson", "wrong")]


def test_partitions_show_no_dfa_that_another_part_asks_for():
    def sheet(ask):
        return blank_sheet(assigned(f"regex: (a|b)*abb\nask: [{ask}]"), "", "en")

    assert "The DFA to minimise" in sheet("partitions")
    assert "The DFA to minimise" not in sheet("important, partitions")


def test_a_spanish_sheet_glosses_questions_in_words_that_may_be_used_as_keys():
    exercise = "values: {strings: {s: ab}, find: [proper substrings(s), s* up to 2]}"
    spanish = blank_sheet(assigned(exercise), "", "es")
    answers = {"subcadenas propias(s)": "a, b", "s* hasta longitud 2": "ε, ab"}
    assert all(f"# {question}" in spanish for question in answers)
    assert "subcadenas" not in blank_sheet(assigned(exercise), "", "en")
    assert marked(exercise, f"values: {answers}").score == 10


def test_a_round_after_a_slip_may_go_on_from_any_valid_order_of_splits():
    rounds = ["ABCEF | D", "ACE | AF | D", "AE | B | C | D | F", "A | B | C | D | E | F"]
    result = marked("regex: (a*|b*a)ab\nask: [partitions]", listed("partitions", rounds))
    assert found(result) == [("partitions", "wrong")]
