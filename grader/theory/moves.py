"""The right side of a state's equation as a set of terms, so that order and factoring vanish.

A term is a word of symbols and variables: `aX`, `X` for an ε move, or the empty word.
"""

from collections.abc import Container
from typing import NamedTuple

from grader.theory.automata import Nfa
from grader.theory.bitsets import members
from grader.theory.substitution import variable
from grader.theory.tree import CAT, EPSILON, OPT, OR, Term, flatten

_LONGEST = 20  # a right term has a symbol and a variable


class Moves(NamedTuple):
    required: frozenset[str]
    optional: frozenset[str]

    def allows(self, terms: frozenset[str] | None) -> bool:
        return terms is not None and self.required <= terms <= self.required | self.optional


def moves_of(nfa: Nfa, state: int, dead: Container[int] = (), bare: int = 0) -> Moves:
    """A term is optional where it adds no word.

    Such are those of a dead state, an ε loop, and the lone `a` that courses which come from
    grammars write beside `aX` when X accepts. For the accepting states in `bare`, that lone `a`
    takes the place of ε, which only the start state then needs.
    """
    required, optional = set[str](), set[str]()
    if nfa.accepting >> state & 1:
        (optional if bare >> state & 1 and state != nfa.start else required).add("")
    reads = [*(symbol.chars for symbol in nfa.alphabet), {""}]
    for chars, targets in zip(reads, nfa.row(state), strict=True):
        for target in members(targets):
            idle = target in dead or (target == state and "" in chars)
            idle |= bool(bare >> target & 1) and is_last(nfa, target, dead)
            (optional if idle else required).update(char + variable(target) for char in chars)
        if targets & nfa.accepting:
            (required if targets & bare else optional).update(chars)
    return Moves(frozenset(required), frozenset(optional - required))


def is_last(nfa: Nfa, state: int, dead: Container[int]) -> bool:
    """Whether no word goes on from this state."""
    return all(target in dead for targets in nfa.row(state) for target in members(targets))


def terms_of(side: Term, moves: Moves, backwards: bool = False) -> frozenset[str] | None:
    """The side multiplied out; None where it has a repeat, or is far larger than these moves."""
    most = 100 + 4 * (len(moves.required) + len(moves.optional))
    found: list[frozenset[str]] = []
    for op, left, right, _, chars, _ in flatten(side):
        if op == CAT:
            if len(found[left]) * len(found[right]) > most:
                return None
            terms = frozenset(one + other for one in found[left] for other in found[right])
        elif op in (OR, OPT):
            terms = found[left] | (found[right] if op == OR else {""})
        elif left >= 0:
            return None
        else:
            terms = frozenset({""}) if op == EPSILON else chars
        if len(terms) > most or (op == CAT and any(len(term) > _LONGEST for term in terms)):
            return None
        found.append(terms)
    return frozenset(term[::-1] for term in found[-1]) if backwards else found[-1]
