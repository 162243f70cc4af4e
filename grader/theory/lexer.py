"""Splitting a text into tokens: the longest match, and then the first rule.

All the rules run together as one DFA, built as it is needed. A state that once led nowhere from a
place is never tried there again (Reps, "Maximal-munch tokenization in linear time").
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.messages import msg
from grader.theory import limits
from grader.theory.bitsets import mask, union_over
from grader.theory.followpos import FIRSTPOS, annotate, followpos
from grader.theory.tree import END, OPT, OR, PLUS, STAR, Term, augment, flatten

ERROR = "error"
MOST_TOKENS = 10_000
LONGEST_TEXT = 100_000


class Token(NamedTuple):
    name: str
    start: int
    end: int


class Lexer:
    def __init__(self, rules: Sequence[tuple[str, Term]], text: str) -> None:
        if len(text) > LONGEST_TEXT:
            raise limits.refusal(msg("The text is over the limit of 100,000 characters."))
        if sum(term.leaves for _, term in rules) > limits.POSITIONS:
            raise limits.too_many_positions()
        self.text, self.steps = text, limits.STEPS
        self.fixed: dict[str, str] = {}  # the rules that match only one string, with that string
        self._follow: list[int] = []
        self._chars: list[frozenset[str]] = []
        self._ends: list[tuple[int, str]] = []
        start = 0
        for name, term in rules:
            tree = flatten(augment(term, "#"), len(self._follow))
            facts = annotate(tree)
            start |= facts[-1][FIRSTPOS]
            self._follow += followpos(tree, facts).values()
            self._chars += [node.chars for node in tree if node.position >= 0]
            self._ends += [(node.position, name) for node in tree if node.op == END]
            if not any(n.op in (OR, STAR, PLUS, OPT) or len(n.chars) > 1 for n in tree):
                self.fixed[name] = "".join(char for node in tree for char in node.chars)
        self._sets: list[int] = []
        self._numbers: dict[int, int] = {}
        self._accepts: list[tuple[str, ...]] = []
        self._moves: dict[tuple[int, str], int] = {}
        self._readers: dict[str, int] = {}
        self._failed: set[tuple[int, int]] = set()
        self._tokens: dict[int, Token | None] = {}
        self._dead, self._start = self._state(0), self._state(start)

    def _state(self, positions: int) -> int:
        if positions not in self._numbers:
            self._spend(len(self._ends))
            self._numbers[positions] = len(self._sets)
            self._sets.append(positions)
            self._accepts.append(tuple(name for p, name in self._ends if positions >> p & 1))
        return self._numbers[positions]

    def _spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise limits.refusal(msg("Scanning the text is over the limit of 2,500,000 steps."))

    def _move(self, state: int, char: str) -> int:
        if (state, char) not in self._moves:
            if char not in self._readers:
                self._spend(len(self._chars) // 4)
                self._readers[char] = mask(p for p, c in enumerate(self._chars) if char in c)
            readers = self._sets[state] & self._readers[char]
            self._spend(readers.bit_count())
            self._moves[state, char] = self._state(union_over(readers, self._follow))
        return self._moves[state, char]

    def matches(self, start: int) -> Iterator[tuple[int, tuple[str, ...]]]:
        """Each end of a match from `start`, shortest first, with its rules in order."""
        state, since = self._start, []
        for at in range(start, len(self.text)):
            self._spend(3)
            state = self._move(state, self.text[at])
            if state == self._dead or (state, at) in self._failed:
                break
            since.append((state, at))
            if self._accepts[state]:
                since = []
                yield at + 1, self._accepts[state]
        self._failed.update(since)

    def token(self, start: int) -> Token | None:
        """The next token, past white space that no rule matches. None at the end of the text."""
        if start not in self._tokens:
            self._tokens[start] = self._next(start)
        return self._tokens[start]

    def _next(self, start: int) -> Token | None:
        for at in range(start, len(self.text)):
            if longest := max(self.matches(at), default=None):
                return Token(longest[1][0], at, longest[0])
            if not self.text[at].isspace():
                return Token(ERROR, at, at + 1)
        return None

    def tokens(self) -> list[Token]:
        found: list[Token] = []
        while token := self.token(found[-1].end if found else 0):
            found.append(token)
            if len(found) > MOST_TOKENS:
                raise limits.refusal(msg("The text is over the limit of 10,000 tokens."))
        return found

    def lexeme(self, token: Token) -> str:
        return self.text[token.start : token.end]

    def renew(self) -> None:
        """Forget the work on one sheet, so that no sheet's limit depends on those before it."""
        self.steps = limits.STEPS
        self._failed, self._tokens = set(), {}
