"""Expressions with variables, as minimal DFAs in which each variable is one more symbol.

Equal DFAs are expressions that are equal whatever the variables stand for. Putting a language in
place of a variable, and Arden's lemma, are then operations on automata, and so they are exact.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from grader.messages import msg
from grader.theory import limits
from grader.theory.alphabet import Alphabet, Symbol
from grader.theory.arden import Lemma, lemma
from grader.theory.automata import DEAD, Dfa, Nfa, crawl
from grader.theory.bitsets import mask, members
from grader.theory.direct import TreeMethod, direct_dfa
from grader.theory.followpos import LASTPOS, annotate
from grader.theory.minimise import minimise
from grader.theory.regex import parse
from grader.theory.simplify import atom
from grader.theory.subsets import determinise
from grader.theory.tree import CAT, Term, Tree, augment, flatten, nest

_FIRST_VARIABLE = 0xF0000  # private use
_STEPS = 1_500_000
_ALWAYS_AFFORDABLE = 500  # positions
_CALL = 150  # what an operation costs apart from its size
_R_AND_S = (Symbol("r", frozenset("r")), Symbol("s", frozenset("s")))


def variable(number: int) -> str:
    """The character that stands for a variable."""
    return chr(_FIRST_VARIABLE + number)


def variable_number(char: str) -> int | None:
    number = ord(char) - _FIRST_VARIABLE
    return number if 0 <= number < 1000 else None


def backwards(term: Term) -> Term:
    """The expression for the same words read from right to left."""
    return nest(flatten(term), lambda t: Term(CAT, t.right, t.left) if t.op == CAT else t)


def affordable(term: Term) -> Term:
    """Refuse an answer such as `(a?){4000}`, whose followpos table alone takes seconds."""
    if term.leaves > _ALWAYS_AFFORDABLE:
        tree = flatten(term)
        facts = annotate(tree)
        links = (facts[node.left][LASTPOS].bit_count() for node in tree if node.op == CAT)
        limits.Budget().spend(4 * sum(links))
    return term


def rewritten(nfa: Nfa, alphabet: Alphabet) -> Nfa:
    """The same automaton under other columns. Each moves as its first character does."""
    owner = {char: i for i, symbol in enumerate(nfa.alphabet) for char in symbol.chars}
    columns = [owner.get(symbol.sample) for symbol in alphabet]
    moves = tuple(tuple(0 if c is None else row[c] for c in columns) for row in nfa.moves)
    return nfa._replace(alphabet=alphabet, moves=moves)


class Algebra:
    """The operations for one answer. They share a budget, which no cache can change."""

    def __init__(self, letters: Alphabet, variables: int) -> None:
        names = map(variable, range(variables))
        self.alphabet = (*letters, *(Symbol(name, frozenset(name)) for name in names))
        self.width = len(letters)
        self._left = _STEPS

    @property
    def ample(self) -> bool:
        """Whether there are steps to spare for what does not decide a mark."""
        return 3 * self._left > 2 * _STEPS

    def _paid(self, found: tuple[Dfa, int]) -> Dfa:
        self._left -= _CALL + found[1] * (len(self.alphabet) + 20)
        if self._left < 0:
            raise limits.refusal(msg("These lines are over the limit of steps for checking them."))
        return found[0]

    def of_term(self, term: Term) -> Dfa:
        return self._paid(_of_tree(flatten(augment(affordable(term), "#")), self.alphabet))

    def of_automaton(self, nfa: Nfa) -> Dfa:
        return self._paid(_of_automaton(nfa, self.alphabet))

    def of_words(self, words: Sequence[Sequence[int]]) -> Dfa:
        """A finite language, whose words are given as columns."""
        return self._paid(_of_words(frozenset(map(tuple, words)), self.alphabet))

    def variables(self, side: Dfa) -> frozenset[int]:
        rows = (row[self.width :] for row in side.moves)
        return frozenset(v for row in rows for v, target in enumerate(row) if target != DEAD)

    def substitute(self, side: Dfa, values: Mapping[int, Dfa]) -> Dfa:
        used = sorted(self.variables(side) & values.keys())
        inner = tuple((self.width + v, values[v]) for v in used)
        return self._paid(_expanded(side, inner, self.alphabet)) if inner else side

    def arden(self, own: int, side: Dfa, rule: Lemma = lemma) -> Dfa:
        """Read the side as rX | s, and give what the rule makes of r and s."""
        column = self.width + own
        ends = tuple(row[column] != DEAD and side.accepting[row[column]] for row in side.moves)
        if not any(ends):
            return side
        inner = ((0, side._replace(accepting=ends)), (1, _not_ending_in(side, column)))
        return self._paid(_expanded(_pattern(rule), inner, self.alphabet))

    def solve(self, system: Sequence[Dfa]) -> dict[int, Dfa] | None:
        """The least solution; None where a variable recurs elsewhere than at the end of a term."""
        sides = dict(enumerate(system))
        for own in range(len(system)):
            solved = sides[own] = self.arden(own, sides[own])
            if own in self.variables(solved):
                return None
            sides = {v: self.substitute(side, {own: solved}) for v, side in sides.items()}
        return sides

    def with_epsilon(self, side: Dfa, wanted: bool) -> Dfa:
        """The side with the term ε added, or taken away."""
        moves, accepting = (*side.moves, side.moves[side.start]), (*side.accepting, wanted)
        return self._paid((minimise(Dfa(self.alphabet, moves, accepting, side.size)), side.size))


def _measured(dfa: Dfa, more: int = 0) -> tuple[Dfa, int]:
    return minimise(dfa), dfa.size + more


@lru_cache(maxsize=512)
def _of_tree(tree: Tree, alphabet: Alphabet) -> tuple[Dfa, int]:
    return _measured(TreeMethod(tree, alphabet).powerset.dfa, len(tree) // 8)


@lru_cache(maxsize=512)
def _of_automaton(nfa: Nfa, alphabet: Alphabet) -> tuple[Dfa, int]:
    return _measured(determinise(rewritten(nfa, alphabet)))


@lru_cache(maxsize=512)
def _of_words(words: frozenset[tuple[int, ...]], alphabet: Alphabet) -> tuple[Dfa, int]:
    def rests(state: frozenset[tuple[int, ...]]) -> list[frozenset[tuple[int, ...]]]:
        return [frozenset(w[1:] for w in state if w[:1] == (c,)) for c in range(len(alphabet))]

    return _measured(crawl(alphabet, words, rests, lambda state: () in state, frozenset())[0])


@cache
def _pattern(rule: Lemma) -> Dfa:
    return direct_dfa(parse(rule(atom("r"), atom("s")).written()), _R_AND_S)


def _not_ending_in(side: Dfa, column: int) -> Dfa:
    """A move in that column leads to a copy of its target that does not accept."""
    copies = {state: state + side.size for state in range(side.size)} | {DEAD: DEAD}
    moves = tuple((*row[:column], copies[row[column]], *row[column + 1 :]) for row in side.moves)
    return side._replace(moves=moves * 2, accepting=side.accepting + (False,) * side.size)


@lru_cache(maxsize=1024)
def _expanded(
    outer: Dfa, inner: tuple[tuple[int, Dfa], ...], alphabet: Alphabet
) -> tuple[Dfa, int]:
    """Each move of `outer` in one of these columns becomes a run through that column's DFA."""
    values, budget = dict(inner), limits.Budget()
    # A place is a state of `outer` to go on from, a column or DEAD, and a state of its DFA.
    places: list[tuple[int, int, int]] = []
    numbers: dict[tuple[int, int, int], int] = {}

    def number(place: tuple[int, int, int]) -> int:
        if place not in numbers:
            numbers[place] = len(places)
            places.append(place)
        return numbers[place]

    @cache
    def closure(first: tuple[int, int, int]) -> int:
        found, pending = 0, [first]
        while pending:
            budget.spend(4)
            state, column, inside = place = pending.pop()
            if found >> number(place) & 1:
                continue
            found |= 1 << number(place)
            if column == DEAD:
                row = outer.moves[state]
                pending += [(row[c], c, dfa.start) for c, dfa in inner if row[c] != DEAD]
            elif values[column].accepting[inside]:
                pending.append((state, DEAD, 0))
        return found

    @cache
    def moves_of(place: int) -> list[tuple[int, int]]:
        state, column, inside = places[place]
        if column == DEAD:
            row = enumerate(outer.moves[state])
            return [(c, closure((t, DEAD, 0))) for c, t in row if t != DEAD and c not in values]
        row = enumerate(values[column].moves[inside])
        return [(c, closure((state, column, t))) for c, t in row if t != DEAD]

    def moves(held: int) -> list[int]:
        targets = [0] * len(alphabet)
        budget.spend(4 * held.bit_count())
        for place in members(held):
            for column, reached in moves_of(place):
                targets[column] |= reached
        return targets

    final = mask(number((s, DEAD, 0)) for s, accepts in enumerate(outer.accepting) if accepts)
    dfa = crawl(alphabet, closure((outer.start, DEAD, 0)), moves, final.__and__, 0)[0]
    return _measured(dfa, (limits.STEPS - budget.left) // 40)
