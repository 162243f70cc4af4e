"""Every expression, and every automaton, that is one edit away from another."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from grader.theory.automata import Nfa
from grader.theory.bitsets import members
from grader.theory.tree import CAT, EPSILON, OPT, OR, PLUS, STAR, Term, chain, flatten

BRACKETS, REPEAT, MOVED, OTHER = "brackets", "repeat", "moved", "other"  # what an edit touches
FLAG, START = -1, -2  # in place of a column
Sign = Term | str  # a leaf, a bracket or an operator
_REPEATS = (STAR, PLUS, OPT)


def signs(term: Term) -> list[Sign]:
    """The expression as it is written with the fewest brackets, whatever its spelling was."""
    tree, found = flatten(term), list[list[Sign]]()

    def operand(index: int, bracketed: Sequence[str]) -> list[Sign]:
        return ["(", *found[index], ")"] if tree[index].op in bracketed else found[index]

    for op, left, right, label, chars, _ in tree:
        if op == OR:
            found.append([*found[left], OR, *found[right]])
        elif op == CAT:
            found.append(operand(left, [OR]) + operand(right, [OR]))
        elif left >= 0:
            found.append([*operand(left, [OR, CAT]), op])
        else:
            found.append([Term(op, label=label, chars=chars)])
    return found[-1]


def assembled(written: Sequence[Sign]) -> Term | None:
    """The expression that these signs spell, if they spell one."""
    groups: list[list[list[Term]]] = [[[]]]  # by open bracket, then by alternative
    for sign in (*written, ")"):
        factors = groups[-1][-1]
        if isinstance(sign, Term):
            factors.append(sign)
        elif sign == "(":
            groups.append([[]])
        elif not factors:
            return None
        elif sign == OR:
            groups[-1].append([])
        elif sign == ")":
            whole = chain(OR, [chain(CAT, alternative) for alternative in groups.pop()])
            if not groups:
                return whole
            groups[-1][-1].append(whole)
        else:
            factors[-1] = Term(sign, factors[-1])
    return None


def expression_edits(term: Term, leaves: Sequence[Term]) -> Iterator[tuple[str, list[Sign]]]:
    """Each edit with its kind.

    Add or remove a pair of brackets; move a starred piece along its concatenation; add, remove or
    change one symbol or operator; or swap two neighbours.
    """
    old = signs(term)
    places = [(i, sign) for i, sign in enumerate(old) if sign not in ("(", ")")]
    for low, high, is_pair in _spans(old):
        inside = old[low + 1 : high - 1] if is_pair else ["(", *old[low:high], ")"]
        yield BRACKETS, [*old[:low], *inside, *old[high:]]
    yield from ((MOVED, moved) for moved in _moved(old))
    for i, sign in places:
        kind = REPEAT if sign in _REPEATS else OTHER
        yield kind, old[:i] + old[i + 1 :]
        others: Sequence[Sign] = _REPEATS if kind == REPEAT else (*leaves, OR, *_REPEATS)
        yield from ((kind, [*old[:i], new, *old[i + 1 :]]) for new in others if new != sign)
    added: Sequence[Sign] = (*_REPEATS, OR, *leaves)
    for new in added:
        kind = REPEAT if new in _REPEATS else OTHER
        yield from ((kind, [*old[:i], new, *old[i:]]) for i in range(len(old) + 1))
    for i, (one, other) in enumerate(pairwise(old)):
        if (one, other) != (")", "("):
            yield OTHER, [*old[:i], other, one, *old[i + 2 :]]


def _spans(written: Sequence[Sign]) -> Iterator[tuple[int, int, bool]]:
    """Where brackets are, and where new ones would change the meaning."""
    for low, first in enumerate(written):
        depth, holds_union, factors = 0, False, 0
        for high in range(low + 1, len(written) + 1) if first not in (OR, *_REPEATS) else ():
            sign = written[high - 1]
            depth += (sign == "(") - (sign == ")")
            if depth < 0:
                break
            if depth == 0:
                holds_union |= sign == OR
                factors += sign == ")" or isinstance(sign, Term)
                repeated = high < len(written) and written[high] in _REPEATS
                if sign == ")" and factors == 1:
                    yield low, high, True
                elif sign != OR and factors > 1 and (holds_union or repeated):
                    yield low, high, False


def _moved(written: list[Sign]) -> Iterator[list[Sign]]:
    runs: list[list[int]] = [[]]  # by open bracket: where each factor of its concatenation starts
    for at, sign in enumerate([*written, ")"]):
        if sign in (OR, ")"):
            bounds = [*runs.pop(), at]
            for low, high in pairwise(bounds):
                piece, rest = written[low:high], written[:low] + written[high:]
                for to in bounds if piece[-1] == STAR else ():
                    if to not in (low, high):
                        to -= len(piece) * (to > low)
                        yield rest[:to] + piece + rest[to:]
        elif sign not in _REPEATS:
            runs[-1].append(at)
        if sign in (OR, "("):
            runs.append([])


def replaced(term: Term, old: Term, new: Term) -> Term:
    """Every use of a definition changed at once."""
    if term is old or (len(old.chars) > 1 and term.chars == old.chars):
        return new
    if not term.left:
        return term
    right = term.right and replaced(term.right, old, new)
    return Term(term.op, replaced(term.left, old, new), right)


class WordTester:
    """Runs an expression on several words at once. A bit is a place in one of the words."""

    def __init__(self) -> None:
        self.steps = 0
        self._text = list[str]()
        self._starts = self._ends = self._wanted = 0
        self._readers: dict[frozenset[str], int] = {}

    def add(self, word: str, wanted: bool) -> None:
        self._starts |= 1 << len(self._text)
        self._text += [*word, ""]
        self._ends |= 1 << len(self._text) - 1
        self._wanted |= wanted << len(self._text) - 1
        self._readers = {}

    def agree(self, term: Term, most: int) -> bool:
        """Whether it matches just the wanted words. The answer means nothing past `most` steps."""
        return self._after(term, self._starts, most) & self._ends == self._wanted

    def _after(self, term: Term, places: int, most: int) -> int:
        self.steps += 1
        if not places or self.steps > most or term.op == EPSILON:
            return places
        if not term.left:
            if term.chars not in self._readers:
                bits = (1 << i for i, char in enumerate(self._text) if char in term.chars)
                self._readers[term.chars] = sum(bits)
            return (places & self._readers[term.chars]) << 1
        found = self._after(term.left, places, most)
        if term.right:
            if term.op == CAT:
                return self._after(term.right, found, most)
            return found | self._after(term.right, places, most)
        fresh = found & ~places
        while fresh and term.op != OPT:
            fresh = self._after(term.left, fresh, most) & ~found
            found |= fresh
        return found if term.op == PLUS else found | places


def automaton_edits(
    nfa: Nfa, rows: int, groups: Sequence[Sequence[int]], several: bool
) -> Iterator[tuple[int, int, Nfa]]:
    """Change whether one state accepts, one arrow, or the start: the row, the column, the result.

    Only `rows` are touched. The columns of one of `groups` may share an arrow, and the column
    after the last is ε. With `several`, an arrow may be added beside another.
    """
    for row in members(rows):
        yield row, FLAG, nfa._replace(accepting=nfa.accepting ^ 1 << row)
    for row in members(rows):
        old = nfa.row(row)
        for group in groups:
            for before in dict.fromkeys(old[column] for column in group):
                columns = [column for column in group if old[column] == before]
                for after in _retargeted(before, nfa.size, several):
                    *moves, empty = (after if c in columns else t for c, t in enumerate(old))
                    yield row, columns[0], _with_row(nfa, row, tuple(moves), empty)
    for row in range(nfa.size):
        if row != nfa.start:
            yield row, START, nfa._replace(start=row)


def _retargeted(targets: int, size: int, several: bool) -> Iterator[int]:
    fewer = [targets ^ 1 << state for state in members(targets)]
    yield from fewer
    for kept in [*fewer, targets] if several or not targets else fewer:
        yield from (kept | 1 << state for state in range(size) if not targets >> state & 1)


def _with_row(nfa: Nfa, row: int, moves: tuple[int, ...], empty: int) -> Nfa:
    return nfa._replace(
        moves=(*nfa.moves[:row], moves, *nfa.moves[row + 1 :]),
        epsilon=(*nfa.epsilon[:row], empty, *nfa.epsilon[row + 1 :]),
    )
