"""Finite automata as immutable tables, and the one loop that explores states."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple, TypeVar

from grader.theory import limits
from grader.theory.alphabet import Alphabet, column_of
from grader.theory.bitsets import mask, members

DEAD = -1
EPSILON_COLUMN = -1  # the last of a `row`
NfaEdge = tuple[int, int, int]  # source, column and target
Accepts = bool | str  # an accepting state of a lexer has the name of its token
State = TypeVar("State", bound=Hashable)


class Dfa(NamedTuple):
    """States are row numbers. A missing move is a move to `DEAD`, which has no row."""

    alphabet: Alphabet
    moves: tuple[tuple[int, ...], ...]
    accepting: tuple[Accepts, ...]
    start: int = 0

    @property
    def size(self) -> int:
        return len(self.moves)

    def is_dead_end(self, state: int) -> bool:
        """Whether a row does what the dead state does: it rejects, and leads nowhere else."""
        return not self.accepting[state] and set(self.moves[state]) <= {state, DEAD}

    def path(self, word: str) -> list[int]:
        """The states visited on `word`, ending with `DEAD` where it gets stuck."""
        states = [self.start]
        for char in word:
            column = column_of(self.alphabet, char)
            states.append(self.moves[states[-1]][column] if column >= 0 else DEAD)
            if states[-1] == DEAD:
                break
        return states

    def accepts(self, word: str) -> bool:
        last = self.path(word)[-1]
        return last != DEAD and bool(self.accepting[last])


class Nfa(NamedTuple):
    """Any automaton with named states. Targets and `accepting` are sets of row numbers."""

    alphabet: Alphabet
    names: tuple[str, ...]
    moves: tuple[tuple[int, ...], ...]
    epsilon: tuple[int, ...]
    accepting: int
    start: int = 0
    tokens: tuple[str, ...] = ()  # of each state, in a lexer's DFA; "" where it names none

    @property
    def size(self) -> int:
        return len(self.moves)

    @property
    def deterministic(self) -> bool:
        sizes = set(map(int.bit_count, chain.from_iterable(self.moves)))
        return not any(self.epsilon) and sizes <= {0, 1}

    def named(self, states: int) -> list[str]:
        return [self.names[state] for state in members(states)]

    def row(self, state: int) -> tuple[int, ...]:
        """The targets on each symbol, and then those on ε."""
        return (*self.moves[state], self.epsilon[state])

    def edges(self) -> Iterator[NfaEdge]:
        columns = (*range(len(self.alphabet)), EPSILON_COLUMN)
        for state in range(self.size):
            for column, targets in zip(columns, self.row(state), strict=True):
                for target in members(targets):
                    yield state, column, target


def from_edges(
    alphabet: Alphabet, size: int, edges: Iterable[NfaEdge], accepting: int, start: int = 0
) -> Nfa:
    """Its states are named by their numbers."""
    rows = [[0] * (len(alphabet) + 1) for _ in range(size)]
    for source, column, target in edges:
        rows[source][column] |= 1 << target
    moves, epsilon = tuple(tuple(row[:-1]) for row in rows), tuple(row[-1] for row in rows)
    return Nfa(alphabet, tuple(map(str, range(size))), moves, epsilon, accepting, start)


def crawl(
    alphabet: Alphabet,
    start: State,
    successors: Callable[[State], Iterable[State]],
    accepts: Callable[[State], object],
    dead: State,
) -> tuple[Dfa, list[State]]:
    """Explore breadth first, symbols in order. Gives the DFA and what each state stands for."""
    states, numbers, rows = [start], {start: 0, dead: DEAD}, []
    most = min(limits.STATES, limits.STEPS // max(1, len(alphabet)))
    for state in states:
        row = []
        for target in successors(state):
            number = numbers.get(target)
            if number is None:
                number = numbers[target] = len(states)
                states.append(target)
            row.append(number)
        rows.append(tuple(row))
        if len(states) > most:
            raise limits.too_many_states()
    accepting = tuple([a if type(a := accepts(s)) is str else bool(a) for s in states])
    return Dfa(alphabet, tuple(rows), accepting), states


def reachable(dfa: Dfa) -> tuple[Dfa, list[int]]:
    """The reachable states in breadth-first order. Isomorphic DFAs give equal results."""
    return crawl(dfa.alphabet, dfa.start, dfa.moves.__getitem__, dfa.accepting.__getitem__, DEAD)


def completed(dfa: Dfa) -> Dfa:
    """The same DFA with the dead state as its last row, if any move needs it."""
    if all(DEAD not in row for row in dfa.moves):
        return dfa
    rows = (*dfa.moves, (DEAD,) * len(dfa.alphabet))
    moves = tuple(tuple(dfa.size if t == DEAD else t for t in row) for row in rows)
    return dfa._replace(moves=moves, accepting=(*dfa.accepting, False))


def letter_name(state: int) -> str:
    """A, B, …, Z, AA, AB, …"""
    name = ""
    while state >= 0:
        state, letter = divmod(state, 26)
        name, state = chr(ord("A") + letter) + name, state - 1
    return name


def as_nfa(dfa: Dfa, names: Iterable[str] | None = None) -> Nfa:
    return Nfa(
        dfa.alphabet,
        tuple(map(letter_name, range(dfa.size)) if names is None else names),
        tuple([tuple([0 if t == DEAD else 1 << t for t in row]) for row in dfa.moves]),
        (0,) * dfa.size,
        mask(state for state, accepts in enumerate(dfa.accepting) if accepts),
        dfa.start,
        tokens_of(dfa.accepting),
    )


def tokens_of(accepting: Sequence[Accepts | None]) -> tuple[str, ...]:
    names = tuple([each if type(each) is str else "" for each in accepting])
    return names if any(names) else ()


def as_dfa(nfa: Nfa) -> Dfa:
    """A deterministic `Nfa` as a `Dfa`, row for row."""
    tokens = nfa.tokens + ("",) * nfa.size
    return Dfa(
        nfa.alphabet,
        tuple([tuple([t.bit_length() - 1 for t in row]) for row in nfa.moves]),
        tuple([tokens[state] or bool(nfa.accepting >> state & 1) for state in range(nfa.size)]),
        nfa.start,
    )
