"""The values that compiler courses give for their own examples."""

from pathlib import Path

import pytest
import yaml

from grader.theory.automata import DEAD, Dfa, Nfa, as_nfa, letter_name, reachable
from grader.theory.bitsets import mask, members
from grader.theory.direct import TreeMethod
from grader.theory.minimise import minimise, rounds
from grader.theory.regex import parse
from grader.theory.subsets import closures, important_states, subset_construction
from grader.theory.thompson import thompson
from grader.theory.tree import alphabet_of, augment, flatten
from tests.theory.expressions import LETTERS, dfa_of


def example(name):
    return yaml.safe_load((Path(__file__).parents[1] / "examples" / name).read_text("utf-8"))


TREE_METHOD = example("tree-method.sheet.yaml")["answers"]
SYLLABUS = example("syllabus.sheet.yaml")["answers"]


def written_dfa(data, alphabet):
    rows = {name: row for name, row in data["states"].items() if row.get("set") != []}
    number = {name: index for index, name in enumerate(rows)}
    moves = [tuple(number.get(row.get(s.label), DEAD) for s in alphabet) for row in rows.values()]
    accepting = tuple(name in data["accepting"] for name in rows)
    return Dfa(alphabet, tuple(moves), accepting, number[data["start"]])


def written_nfa(data):
    rows = [data["states"].get(state, {}) for state in range(max(data["states"]) + 1)]
    return Nfa(
        LETTERS[:2],
        tuple(map(str, range(len(rows)))),
        tuple(tuple(mask(row.get(char, ())) for char in "ab") for row in rows),
        tuple(mask(row.get("ε", ())) for row in rows),
        mask(data["accepting"]),
        data["start"],
    )


def assert_same_table(powerset, data):
    assert powerset.dfa == written_dfa(data, powerset.alphabet)
    written = [row["set"] for row in data["states"].values() if row["set"]]
    assert list(map(members, powerset.sets)) == written


@pytest.mark.parametrize("exercise", example("tree-method.set.yaml")["exercises"], ids=str)
def test_the_tree_method(exercise):
    answers = TREE_METHOD[exercise["id"]]
    tree = flatten(augment(parse(exercise["regex"]), "#"))
    method = TreeMethod(tree, alphabet_of(tree))
    assert [
        {"nullable": nullable, "firstpos": members(first), "lastpos": members(last)}
        for nullable, first, last in method.facts
    ] == list(answers["nodes"].values())
    assert {p: members(bits) for p, bits in method.followpos.items()} == answers["followpos"]
    assert_same_table(method.powerset, answers["dfa"])
    assert minimise(method.powerset.dfa) == written_dfa(answers["minimal"], method.alphabet)


def test_the_direct_dfa_is_not_always_minimal():
    dfa = dfa_of("ab|cb")
    assert (dfa.size, minimise(dfa).size) == (4, 3)


def test_thompson_to_the_minimal_dfa():
    answers = SYLLABUS["subsets"]
    nfa = thompson(flatten(parse("(a|b)*abb")), LETTERS[:2])
    assert nfa == written_nfa(answers["thompson"])
    assert dict(enumerate(map(members, closures(nfa)))) == answers["closures"]
    assert members(important_states(nfa) | nfa.accepting) == answers["important"]["states"]
    powerset = subset_construction(nfa)
    assert_same_table(powerset, answers["subset"])
    assert minimise(powerset.dfa) == written_dfa(answers["minimal"], nfa.alphabet)


def test_the_rounds_of_refinement():
    dfa = written_dfa(SYLLABUS["subsets"]["subset"], LETTERS[:2])
    groups = [
        sorted([letter_name(s) for s in range(5) if split[s] == g] for g in set(split[:5]))
        for split in rounds(dfa)
    ]
    assert groups[:3] == SYLLABUS["subsets"]["partitions"]
    assert groups[-1] == groups[2]


def test_subsets_of_a_given_nfa():
    given = example("syllabus.set.yaml")["exercises"][2]["automaton"]
    powerset = subset_construction(written_nfa(given))
    assert_same_table(powerset, SYLLABUS["given-nfa"]["subset"])
    minimal = minimise(powerset.dfa)
    assert minimal == reachable(written_dfa(SYLLABUS["given-nfa"]["minimal"], LETTERS[:2]))[0]
    assert minimal == minimise(dfa_of("(a|b)*(abba*|(ab)*ba)"))
    assert as_nfa(minimal).deterministic
