"""The constructions against Python's `re` and automata-lib."""

import random
import re
from itertools import product

import pytest
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from hypothesis import given
from hypothesis import strategies as st

from grader.theory import minimise as minimisation
from grader.theory.automata import DEAD, Dfa, Nfa, as_dfa, as_nfa, letter_name
from grader.theory.bitsets import mask, members
from grader.theory.equivalence import counterexample, only_in, telling_apart
from grader.theory.minimise import by_acceptance, equivalent_states, minimise, rounds
from grader.theory.regex import parse
from grader.theory.scanner import Syntax
from grader.theory.subsets import closures, determinise
from grader.theory.thompson import thompson
from grader.theory.tree import alphabet_of, flatten, nest, unparse
from tests.theory.expressions import (
    LETTERS,
    WORDS,
    dfa_of,
    expressions,
    for_library,
    live_states,
    partial_dfas,
    seeded,
)

syntaxes = st.builds(Syntax, expand_repeats=st.booleans(), right_concatenation=st.booleans())


def matched(expression):
    pattern = re.compile(expression.python)
    return [word for word in WORDS if pattern.fullmatch(word)]


@seeded
@given(expressions, syntaxes)
def test_direct_and_minimal_dfas_accept_what_re_matches(expression, syntax):
    dfa, wanted = dfa_of(expression.ours, syntax), matched(expression)
    assert list(filter(dfa.accepts, WORDS)) == wanted
    assert list(filter(minimise(dfa).accepts, WORDS)) == wanted


@seeded
@given(expressions)
def test_minimal_dfa_is_as_small_as_the_librarys(expression):
    theirs = DFA.from_nfa(NFA.from_regex(expression.library, input_symbols=set("abc")))
    assert minimise(dfa_of(expression.ours)).size == live_states(theirs)


@seeded
@given(partial_dfas())
def test_partial_dfas_are_minimised(dfa):
    minimal = minimise(dfa)
    assert minimal.size == live_states(for_library(dfa))
    assert for_library(minimal) == for_library(dfa)


@seeded
@given(partial_dfas(12))
def test_hopcroft_ends_where_the_rounds_do(dfa):
    assert minimisation._hopcroft(dfa, by_acceptance(dfa)) == list(rounds(dfa))[-1]


@pytest.mark.parametrize("seed", range(10))
def test_chains_too_long_for_rounds_are_minimised(seed):
    pick = random.Random(seed)
    period = pick.randrange(60, 90)
    jumps = [pick.choice([DEAD, 0]) if state < 3 else DEAD for state in range(period)]
    size = 3 * period
    moves = tuple(((state + 1) % size, jumps[state % period]) for state in range(size))
    dfa = Dfa(LETTERS[:2], moves, tuple(state % period == 0 for state in range(size)))
    assert len(list(rounds(dfa))) > minimisation._QUICK_ROUNDS + 1
    assert minimise(dfa).size == live_states(for_library(dfa)) == period
    assert for_library(minimise(dfa)) == for_library(dfa)


def test_a_missing_move_is_a_move_to_the_dead_state():
    only_one_has_b = Dfa(LETTERS[:2], ((1, DEAD), (1, 1)), (True, True))
    assert minimise(only_one_has_b).size == 2
    written_and_missing = Dfa(LETTERS[:2], ((1, 2), (0, DEAD), (2, 2)), (True, True, False))
    assert minimise(written_and_missing).size == 1


@seeded
@given(expressions, expressions)
def test_counterexamples_are_the_first_shortest_word(one, other):
    first, second = dfa_of(one.ours), dfa_of(other.ours)
    ones, others = set(matched(one)), set(matched(other))
    for found, words in (
        (counterexample(first, second), ones ^ others),
        (only_in(first, second), ones - others),
    ):
        if words:
            assert found == min(words, key=lambda word: (len(word), word))
        elif found is not None:
            assert len(found) > len(WORDS[-1])
            assert bool(re.fullmatch(one.python, found)) != bool(re.fullmatch(other.python, found))


@seeded
@given(partial_dfas(3), partial_dfas(3))
def test_equivalence_agrees_with_the_library(first, second):
    equal = for_library(first) == for_library(second)
    assert (counterexample(first, second) is None) == equal
    assert (minimise(first) == minimise(second)) == equal


def test_a_difference_is_found_however_long():
    assert counterexample(dfa_of("a*"), dfa_of("a{0,299}|a{301,}")) == "a" * 300


@seeded
@given(partial_dfas(5))
def test_states_are_told_apart_exactly_when_they_do_not_merge(dfa):
    groups = equivalent_states(dfa)
    for p, q in product(range(dfa.size), repeat=2):
        word = telling_apart(dfa, p, q)
        assert (word is None) == (groups[p] == groups[q])
        if word is not None:
            assert dfa._replace(start=p).accepts(word) != dfa._replace(start=q).accepts(word)


@seeded
@given(expressions, st.booleans())
def test_thompson_with_subsets_agrees_with_the_direct_method(expression, linked):
    tree = flatten(parse(expression.ours))
    dfa = determinise(thompson(tree, alphabet_of(tree), linked))
    assert list(filter(dfa.accepts, WORDS)) == matched(expression)
    assert minimise(dfa) == minimise(dfa_of(expression.ours))


@seeded
@given(st.lists(st.sets(st.integers(0, 6), max_size=2), min_size=7, max_size=7))
def test_closures_agree_with_the_library_on_cycles(edges):
    nfa = Nfa((), tuple("0123456"), ((),) * 7, tuple(map(mask, edges)), 0)
    for state, closure in enumerate(closures(nfa)):
        theirs = NFA(
            states=set(range(7)),
            input_symbols={"a"},
            transitions={source: {"": targets} for source, targets in enumerate(edges)},
            initial_state=state,
            final_states=set(range(7)),
        )
        assert set(members(closure)) == next(theirs.read_input_stepwise(""))


@seeded
@given(expressions)
def test_a_tree_is_written_and_nested_back(expression):
    tree = flatten(parse(expression.ours))
    assert flatten(nest(tree)) == tree
    assert list(filter(dfa_of(unparse(nest(tree))).accepts, WORDS)) == matched(expression)


@seeded
@given(partial_dfas())
def test_a_dfa_survives_being_named(dfa):
    assert as_dfa(as_nfa(dfa)) == dfa


@seeded
@given(st.sets(st.integers(0, 300), max_size=60))
def test_bit_masks_hold_their_members(numbers):
    assert members(mask(numbers)) == sorted(numbers)


def test_state_names_go_on_past_z():
    assert [letter_name(n) for n in (0, 25, 26, 27, 702)] == ["A", "Z", "AA", "AB", "AAA"]
