import math
import subprocess
import sys
from itertools import combinations, product
from pathlib import Path
from xml.etree import ElementTree

import pytest

from grader.files.automata.reading import given_automaton
from grader.files.drawings.embedding import expand, is_drawing
from grader.files.drawings.write_jflap import write_jff
from grader.files.nodes import DAMAGED
from grader.files.reader.document import read_document
from grader.files.sets.reading import read_set
from grader.theory.alphabet import Symbol
from grader.theory.regex import parse
from grader.theory.scanner import Syntax
from grader.theory.subsets import determinise
from grader.theory.thompson import thompson
from grader.theory.tree import alphabet_of, flatten


def jff(*arrows, names=("A", "B"), initial=(0,), kind="fa"):
    """The last state accepts."""
    states = "".join(
        f'<state id="{i}" name="{name}">{"<initial/>" * (i in initial)}'
        f"{'<final/>' * (i == len(names) - 1)}</state>&#13;\n"
        for i, name in enumerate(names)
    )
    moves = "".join(
        f"<transition><from>{a}</from><to>{b}</to><read>{label}</read></transition>"
        for a, label, b in arrows
    )
    return (
        '<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.-->'
        f"<structure><type>{kind}</type><automaton>{states}{moves}</automaton></structure>"
    ).encode()


def entry(text):
    return read_document(f"\n\ndfa: {text}\n")[0].children[0]


def columns(chars):
    return tuple(Symbol(char, frozenset(char)) for char in chars)


def drawn(data, alphabet="01"):
    return expand(entry("{jflap: x.jff}"), {"x.jff": data}.get, columns(alphabet))


def language(node, chars):
    dfa = determinise(given_automaton(node, Syntax()))
    words = ("".join(word) for n in range(4) for word in product(chars, repeat=n))
    return {word for word in words if dfa.accepts(word)}


@pytest.mark.parametrize(
    ("label", "alphabet", "words", "noted"),
    [
        ("0", "01", {"0"}, False),
        ("", "01", {""}, False),
        ("λ", "01", {""}, True),
        ("0,1", "01", {"0", "1"}, True),
        ("0, λ", "01", {"0", ""}, True),
        ("0,1", "01,", {"0,1"}, True),
        (",", "01,", {","}, False),
        ("010", "01", {"010"}, True),
        ("00,01", "01", {"00", "01"}, True),
        (" 1", "01", {"1"}, False),
        ("[0-2]", "0123", {"0", "1", "2"}, False),
        ("!", "0!", {"!"}, False),
    ],
)
def test_labels(label, alphabet, words, noted):
    node, notes = drawn(jff((0, label, 1)), alphabet)
    assert language(node, alphabet) == words
    assert bool(notes) == noted and not any(note.attention for note in notes)


def test_a_class_fills_its_column():
    digit = (Symbol("digit", frozenset("0123456789")),)
    data = jff((0, "[0-4]", 1), (0, "5,6,7,8,9", 1), (1, "digit", 1))
    node, _ = expand(entry("x.jff"), {"x.jff": data}.get, digit)
    assert [row.text for row in node.children[2].children] == ["{digit: B}"] * 2


@pytest.mark.parametrize(
    "names", [("A", "A", "A"), ("*A", "-&gt;B", "(C)"), ("error", "start", "-"), ("q1", "", "t1")]
)
def test_states_stay_apart_and_unmarked_whatever_their_names(names):
    node, _ = drawn(jff((0, "0", 1), (1, "11", 2), names=names))
    assert language(node, "01") == {"011"}


def test_a_state_named_by_its_set_keeps_the_set():
    node, _ = drawn(jff((0, "0", 1), names=("{1,2}", "3, 4")))
    assert [row.text for row in node.children[2].children] == [
        "{set: {1,2}, 0: q1}",
        "{set: {3, 4}}",
    ]
    assert {node.line, *(row.line for row in node.children[2].children)} == {3}


@pytest.mark.parametrize(("initial", "start", "attention"), [((), "A", True), ((0, 1), "B", False)])
def test_no_initial_state_or_several(initial, start, attention):
    node, (note,) = drawn(jff(initial=initial))
    assert (node.children[0].text, note.attention) == (start, attention)


def test_older_files_and_other_encodings():
    text = jff((0, "ñ", 1)).decode().replace("<automaton>", "").replace("</automaton>", "")
    for encoding in ("utf-8-sig", "utf-16", "cp1252"):
        assert language(drawn(text.encode(encoding), "ñ")[0], "ñ") == {"ñ"}
    assert not is_drawing("answers: <structure>")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (None, "no such file"),
        (b"", "empty"),
        (b"\x89PNG\r\n", "image"),
        (jff()[:-9], "broken on line 3"),
        (b"<html/>", "not from JFLAP"),
        (b'<!DOCTYPE s [<!ENTITY a "b">]><structure>&a;</structure>', "DTD"),
        (b'<structure type="editor_panel"/>', "editor_panel"),
        (jff(kind="pda"), "pushdown"),
        (jff(kind="re"), "regular expression"),
        (jff(names=()), "no states"),
        (jff((0, "0", 7)), "state 7"),
        (jff(("x", "0", 1)), "lacks its number"),
        (jff().replace(b'id="1"', b'id="00"'), "one `id`"),
        (jff((0, "0" * 30_000, 1)), "20,000 states"),
        (jff((0, "[!-\uffe0]", 1)), "2,000 characters"),
        (jff() + b" " * 2**20, "1 MiB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_failure_is_damage_with_its_cause(data, cause):
    node, (note,) = drawn(data)
    assert (node.kind, note.line, note.attention) == (DAMAGED, 3, True)
    assert cause in str(note.message)


@pytest.mark.parametrize("name", ["../x.jff", "/x.jff", "a/x.jff", "..\\x.jff", "C:x.jff", ".."])
def test_only_a_file_beside_the_sheet_is_asked_for(name):
    asked = []
    node, _ = expand(entry(f"{{jflap: '{name}'}}"), asked.append, ())
    assert (node.kind, asked) == (DAMAGED, [])


def test_a_file_may_stand_in_a_blank_form_but_not_beside_a_table():
    files = {"x.jff": jff((0, "0", 1))}.get
    node, _ = expand(entry("\n  start:\n  states:\n  JFLAP: x"), files, ())
    assert language(node, "0") == {"0"}
    assert expand(entry("{start: A, jflap: x.jff}"), files, ())[0].kind == DAMAGED


def test_a_typed_automaton_is_left_alone_without_importing_xml():
    node = entry("{start: A, states: {A: {a: A}}}")
    assert expand(node, {}.get, ())[0] is node
    code = "import sys, grader.files.drawings.embedding; sys.exit('pyexpat' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True, cwd=Path(__file__).parents[2])


@pytest.mark.parametrize("regex", ["(a|b)*abb", '([0-9x]|"<"|"&")+,?', "a|b|c|d"])
def test_what_is_written_reads_back_in_a_set_and_does_not_overlap(regex):
    tree = flatten(parse(regex))
    nfa = thompson(tree, alphabet_of(tree), False)
    text = write_jff(nfa)
    found = read_set("exercises:\n  q: {automaton: {jflap: k.jff}}", "", lambda _: text.encode())
    back, original = determinise(found.exercises[0].given.automaton), determinise(nfa)
    for word in ("".join(w) for n in range(4) for w in product("abd5x<&,", repeat=n)):
        assert back.accepts(word) == original.accepts(word)
    states = ElementTree.fromstring(text).iter("state")
    places = [(float(state.findtext("x")), float(state.findtext("y"))) for state in states]
    assert min(map(min, places)) >= 40
    assert min(math.dist(*pair) for pair in combinations(places, 2)) >= 80
