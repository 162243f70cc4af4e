"""Right answers in forms that the blank sheet does not suggest, and what is said of near ones."""

from textwrap import indent

import pytest
import yaml

from grader.files.drawings.write_jflap import write_jff
from grader.files.sets.reading import read_set
from grader.marking.assignment import Assignment
from grader.render.records import record
from grader.render.sheets import blank_sheet, key_sheet
from grader.render.student_report import student_page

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
ENDS = "description: Ends in abb.\nsolution: (a|b)*abb\nask: [expression]"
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
    *((ENDS, f"expression: {text}") for text in ["Σ*abb", "(a|b)*ab^2", "`(a|b)*ab^{2}`"]),
    ("description: d\nsolution: '001'\nask: [expression]", "expression: 0^21"),
    ("description: d\nsolution: Σ\\^2\nask: [expression]", "expression: Σ^2"),
    ('lexer: {op: \'"-"|"*"\'}\ntext: "- *"', listed("tokens", ["op -", "op *"])),
    *(
        (LETTERS + "\nwords: [b]\nask: [trace]", f"trace:\n  b:\n    accepted: yes\n    {path}")
        for path in [listed("path", steps, (6, 6)) for steps in [("p, q", "q r"), ("{p,q}", "q,r")]]
    ),
    *(
        ("regex: xy*\nask: [minimal]", f"minimal:\n  {top}\n  states: {{D: {{y: D}}, A: {{x: D}}}}")
        for top in [
            "start: A  accepting: D",
            "start: A, accepting: [D]",
            "accepting: {D}; start: A",
            "estado inicial: A  estados finales: [D]",
        ]
    ),
    (
        'regex: "[a-c]x|[bc]"\nask: [minimal]',
        "minimal: {states: {A: {a: B, b: C, c: C}, B: {x: D}, C*: {x: D}, D*: {}}}",
    ),
    (
        'definitions: {l: "[a-z]", h: "[a-f0-9]"}\nregex: l h*\nask: [dfa]',
        "dfa: {states: {A: {set: 1, l: B}, B*: {set: [2, 3], h: B}}}",
    ),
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
        (REALS, "expression: d+(.d+)?", "unreadable"),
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


@pytest.mark.parametrize("dumper", [yaml.SafeDumper, getattr(yaml, "CSafeDumper", yaml.SafeDumper)])
@pytest.mark.parametrize("flow", [False, True])
@pytest.mark.parametrize("quote", ["'", '"'])
def test_a_program_may_quote_and_tag_every_value(dumper, flow, quote):
    assignment = assigned("regex: 0(1|0)*\nask: [nodes, followpos, dfa, thompson, closures]")
    data = yaml.safe_load(key_sheet(assignment, "", "en"))
    sheet = yaml.dump(data, Dumper=dumper, default_style=quote, default_flow_style=flow)
    result = assignment.mark_file(sheet, "s001.yaml")
    assert (result.status, result.score) == ("graded", pytest.approx(10))


def test_half_of_a_column_is_not_taken_for_all_of_it():
    result = marked('regex: "[bc]"\nask: [minimal]', "minimal: {states: {A: {b: B, c: A}, B*: {}}}")
    assert result.status == "attention"


def test_the_closures_of_a_one_state_nfa_earn_little():
    answer = "thompson: {start: 0, accepting: 0, states: {0: {}}}\nclosures: {0: 0}"
    result = marked("regex: (a|b)*c\nask: [thompson, closures]", answer)
    closures = record(result, "en", False)["exercises"][0]["parts"][1]
    assert closures["score"] <= 0.3 * closures["max_score"]


def test_empty_sets_everywhere_show_no_other_numbering():
    result = marked("regex: ab\nask: [followpos]", "followpos: {1: [], 2: [], 3: []}")
    assert (result.notes, found(result)) == ([], [("followpos", "wrong")] * 2)


def test_a_carried_cell_is_not_told_to_be_what_it_is():
    answer = (
        listed("partitions", ROUNDS[:1]) + "minimal: {states: {A: {a: A, b: A}, E*: {a: A, b: A}}}"
    )
    result = marked(FIVE.replace("partitions", "partitions, minimal"), answer)
    same = [f for _, _, f in result.findings() if f.verdict == "carried" and f.given == f.expected]
    assert same
    assert not any(finding.answer for finding in same)


def test_a_marked_page_states_the_strings_that_values_are_asked_of():
    result = marked("values: {strings: {s: abcab}, find: [length(s)]}", "values: {length(s): 4}")
    assert "s = abcab" in student_page(result, "", "en", False)


def test_the_dead_state_may_be_named_in_only_some_of_the_moves_to_it():
    exercise = "regex: '(\\+|-)?d(,d)*'\nask: [minimal]"
    rows = "minimal:\n  states:\n    A: {+: B, '-': B, d: C}\n    B: {d: C}\n    C*: {',': D}\n"
    trap = "    D: {+: T, d: T}\n    T: {+: T, '-': T, ',': T, d: T}"
    assert marked(exercise, rows + trap).score == marked(exercise, rows + "    D: {}").score < 10
