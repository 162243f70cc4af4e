"""Right- and left-linear grammars: to and from automata, and the edits of one production."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from grader.theory.alphabet import Symbol, disjoint
from grader.theory.automata import EPSILON_COLUMN, Nfa, NfaEdge, from_edges
from grader.theory.bitsets import members
from grader.theory.limits import Budget
from grader.theory.reachability import useful


class Production(NamedTuple):
    """`head → word tail`, or `head → tail word` in a left-linear grammar."""

    head: str
    word: tuple[Symbol, ...]
    tail: str = ""  # a variable, or none


class Grammar(NamedTuple):
    start: str
    productions: tuple[Production, ...]
    left: bool = False

    @property
    def variables(self) -> list[str]:
        named = (name for each in self.productions for name in (each.head, each.tail) if name)
        return list(dict.fromkeys([self.start, *named]))

    def edited(self, old: Production | None, new: Production | None) -> "Grammar":
        kept = [each for each in self.productions if each != old]
        return self._replace(productions=(*kept, new) if new else tuple(kept))


def grammar_of(nfa: Nfa) -> Grammar:
    """Right-linear, with a variable for each useful state, and the start's productions first."""
    states, found = useful(nfa), []
    words = [*((symbol,) for symbol in nfa.alphabet), ()]
    for state in sorted(members(states), key=lambda state: state != nfa.start):
        name = nfa.names[state]
        for word, targets in zip(words, nfa.row(state), strict=True):
            found += [Production(name, word, tail) for tail in nfa.named(targets & states)]
        found += [Production(name, ())] * (nfa.accepting >> state & 1)
    return Grammar(nfa.names[nfa.start], tuple(found))


def automaton_of(grammar: Grammar) -> Nfa:
    """A production is a path from its head to its tail, or the other way if it is left-linear."""
    alphabet = disjoint(symbol for each in grammar.productions for symbol in each.word)
    number = {name: state for state, name in enumerate(["", *grammar.variables])}
    size = len(number) + sum(len(each.word[1:]) for each in grammar.productions)
    Budget().spend(len(alphabet) * (size + len(grammar.productions)))
    samples, fresh = [column.sample for column in alphabet], iter(range(len(number), size))

    def edges() -> Iterator[NfaEdge]:
        for head, word, tail in grammar.productions:
            first, last = (tail, head) if grammar.left else (head, tail)
            path = [number[first], *(next(fresh) for _ in word[1:]), number[last]]
            if not word:
                yield path[0], EPSILON_COLUMN, path[1]
            for symbol, (p, q) in zip(word, pairwise(path), strict=False):
                yield from ((p, c, q) for c, char in enumerate(samples) if char in symbol.chars)

    start, end = (0, 1) if grammar.left else (1, 0)
    return from_edges(alphabet, size, edges(), 1 << end, start)


def changes(
    old: Production, symbols: Sequence[Symbol], tails: Sequence[str]
) -> Iterator[Production]:
    """With another variable or none, or with one terminal changed, dropped or added."""
    yield from (old._replace(tail=tail) for tail in tails if tail != old.tail)
    pieces = [(), *((symbol,) for symbol in symbols)]
    for cut, at, piece in product((1, 0), range(len(old.word) + 1), pieces):
        word = old.word[:at] + piece + old.word[at + cut :]
        if word != old.word and at + cut <= len(old.word):
            yield old._replace(word=word)


class Deriver:
    """Tries a grammar on several words at once. A bit is a place in one of the words."""

    def __init__(self, left: bool) -> None:
        self.steps = 0
        self._left, self._text = left, list[str]()
        self._starts = self._ends = self._wanted = 0
        self._readers: dict[tuple[Symbol, ...], tuple[int, int]] = {}

    def add(self, word: str, wanted: bool) -> None:
        self._starts |= 1 << len(self._text)
        self._text += [*(reversed(word) if self._left else word), ""]
        self._ends |= 1 << len(self._text) - 1
        self._wanted |= wanted << len(self._text) - 1
        self._readers = {}

    def mistakes(self, grammar: Grammar) -> tuple[bool, bool]:
        """Whether it derives a word that is not wanted, or else misses one that is."""
        places, grown = {grammar.start: self._starts}, True
        rules = [(head, *self._reading(word), tail) for head, word, tail in grammar.productions]
        while grown:
            grown = False
            self.steps += len(rules)
            for head, readers, length, tail in rules:
                here = (places.get(head, 0) & readers) << length
                if here & ~(known := places.get(tail, 0)):
                    places[tail], grown = known | here, True
            if places.get("", 0) & self._ends & ~self._wanted:
                return True, False
        return False, bool(self._wanted & ~places.get("", 0))

    def _reading(self, word: tuple[Symbol, ...]) -> tuple[int, int]:
        """The places from which these terminals follow, and how many they are."""
        if found := self._readers.get(word):
            return found
        places = -1
        if len(word) == 1:
            places = sum(1 << at for at, char in enumerate(self._text) if char in word[0].chars)
        for at, symbol in enumerate(word[:: -1 if self._left else 1] if word[1:] else ()):
            places &= self._reading((symbol,))[0] >> at
        return self._readers.setdefault(word, (places, len(word)))
