"""Every control is met exactly, or the request is refused with the control to loosen."""

import re
from itertools import combinations

import pytest
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.generator import tiers
from grader.generator.levels import LEVELS, REGEX
from grader.generator.request import Request
from grader.generator.sets import generate
from grader.messages import GraderError
from grader.render.sheets import key_sheet
from tests.generator.made import assert_key_earns_full_marks, assignment_of, problems_of
from tests.theory.expressions import dfa_of, live_states


def regexes(**controls):
    return [exercise["regex"] for exercise in generate(Request(**controls))["exercises"]]


def letters(regex):
    return re.findall("[a-z]", regex)


def library_dfa(regex):
    return DFA.from_nfa(NFA.from_regex(regex.replace("ε", "()"), input_symbols=set("abcdef")))


@pytest.mark.parametrize("states", range(3, 16))
@pytest.mark.parametrize("symbols", range(2, 7))
def test_the_whole_grid_is_hit(symbols, states):
    (regex,) = regexes(count=1, seed=0, symbols=symbols, states=states)
    assert len(set(letters(regex))) == symbols
    assert dfa_of(regex).size == states
    assert len(letters(regex)) <= max(symbols + 1, states)


@settings(max_examples=12)
@given(
    seed=st.integers(0, 999),
    symbols=st.sampled_from([None, (2, 2), (3, 3), (2, 4)]),
    size=st.sampled_from(
        [{}, {"positions": (5, 5)}, {"states": (4, 6)}, {"minimal_states": (4, 4)}]
    ),
    operators=st.sampled_from([None, "|*", "|+", "|*+?"]),
    epsilon=st.booleans(),
    reducible=st.sampled_from([None, False, True]),
)
def test_a_set_meets_its_controls_loads_and_its_key_earns_full_marks(size, **controls):
    assignment = assignment_of(count=2, **size, **controls)
    assert_key_earns_full_marks(assignment)
    for problem in assignment.problems():
        regex = problem.given.data["regex"]
        measured = {
            "symbols": len(set(letters(regex))),
            "positions": len(letters(regex)),
            "states": problem.dfa.size,
            "minimal_states": live_states(library_dfa(regex)),
        }
        for name, number in measured.items():
            least, most = (controls | size).get(name) or (number, number)
            assert least <= number <= most
        assert set(re.findall("[|*+?]", regex)) <= set(controls["operators"] or "|*+?")
        assert ("ε" in regex) == controls["epsilon"]
        assert controls["reducible"] in (None, measured["minimal_states"] < measured["states"])


@pytest.mark.parametrize("level", range(3))
def test_difficulty_is_the_number_of_cells_that_are_marked(level):
    assignment = assignment_of(count=8, difficulty=LEVELS[level])
    result = assignment.mark_file(key_sheet(assignment, "", "en"), "key.yaml")
    least, most = REGEX["cells"][level]
    for exercise in result.exercises:
        assert least <= sum(part.cells for part in exercise.parts) <= most


def test_the_default_is_medium():
    assert all(5 <= len(letters(regex)) <= 7 for regex in regexes(seed=4))


def test_no_language_comes_twice():
    dfas = [library_dfa(regex) for regex in regexes(count=30, seed=2, positions=3, symbols=2)]
    assert not any(one == other for one, other in combinations(dfas, 2))


def test_earlier_languages_are_avoided_however_they_were_written():
    assert sorted(regexes(count=2, seed=1, states=1, positions="1-2")) == ["(a|b)*", "a*"]
    earlier = {"exercises": [{"id": "q", "regex": "([ab]+)?", "alphabet": ["a", "b", "c"]}]}
    for seed in range(3):
        assert regexes(count=1, seed=seed, states=1, positions="1-2", avoid=[earlier]) == ["a*"]


@pytest.mark.parametrize("difficulty", LEVELS)
def test_no_sign_or_bracket_can_be_left_out(difficulty):
    for problem in problems_of(count=15, difficulty=difficulty):
        regex = problem.given.data["regex"]
        assert not re.search(r"[*+?]{2}|\(.\)|(\w)\1\1|[(|](\w)\|\2[|)]", regex)
        shorter = [regex[: m.start()] + regex[m.end() :] for m in re.finditer(r"[*+?]", regex)]
        for closing in (m.start() for m in re.finditer(r"\)", regex)):
            opening = max(
                at
                for at in range(closing)
                if regex[at:closing].count("(") > regex[at:closing].count(")")
            )
            bare = regex[:opening] + regex[opening + 1 : closing] + regex[closing + 1 :]
            assert dfa_of(bare) != dfa_of(regex) or "|" in regex[opening:closing], regex
        assert all(library_dfa(text) != library_dfa(regex) for text in shorter), regex


@pytest.mark.parametrize(
    ("controls", "named"),
    [
        ({"symbols": 6, "positions": 3}, "`--symbols, --positions`"),
        ({"states": 3, "minimal_states": "4-5"}, "`--states, --minimal-states`"),
        ({"states": 4, "minimal_states": 4, "reducible": True}, "--reducible"),
        ({"difficulty": "easy", "states": 15}, "`--states, --difficulty`"),
        ({"epsilon": True, "operators": "*"}, "`--epsilon, --operators`"),
        ({"positions": 2, "states": 9}, "--positions"),
        ({"positions": 4, "states": 1, "operators": "|"}, "Loosen `--states"),
        ({"positions": 1, "count": 50}, "Ask for fewer (`--count`). Or loosen `--positions`"),
        ({"states": "6-4"}, "`--states` takes a number or a range"),
        ({"states": "many"}, "`--states` takes a number or a range"),
        ({"positions": "1-99999999999"}, "`--positions` takes a number or a range"),
        ({"symbols": 27}, "`--symbols` must be from 1 to 26"),
        ({"count": 0}, "`--count` must be from 1"),
        ({"operators": "|&"}, "not `&`"),
        ({"difficulty": "brutal"}, "not `brutal`"),
        ({"week": "2027-W54"}, "`--week` takes"),
        ({"ask": "folowpos"}, "Did you mean `followpos`"),
        ({"ask": "nodes", "given": "dfa"}, "cannot be asked of `--given dfa`"),
        ({"given": "nfa", "positions": 4}, "`--positions` cannot apply"),
        ({"target": "star-no-lop"}, "Did you mean `star-no-loop`"),
        ({"target": "star-no-loop", "ask": "nodes"}, "is made in `followpos`"),
        ({"target": "plus-no-loop", "operators": "|*"}, "Loosen `--target, --operators`"),
    ],
)
def test_a_refusal_names_the_control(controls, named, monkeypatch):
    monkeypatch.setattr(tiers, "STEPS", 30_000)  # the benchmark times the full search
    with pytest.raises(GraderError) as error:
        generate(Request(seed=1, **controls))
    assert named in str(error.value)


def test_operators_may_be_named():
    assert (
        Request(operators="union, star,concat").signs() == Request(operators="*|").signs() == "|*"
    )
