"""Alphabets as disjoint columns of real characters, so that a class is one column."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

_ESCAPES = {"\n": "\\n", "\t": "\\t", "\r": "\\r"}


class Symbol(NamedTuple):
    """One column of a transition table: its heading and the characters that it stands for."""

    label: str
    chars: frozenset[str]

    @property
    def sample(self) -> str:
        return min(self.chars)


Alphabet = tuple[Symbol, ...]


def class_label(chars: Iterable[str]) -> str:
    """`a` for one character and `[a-z0]` for several."""
    ordered = sorted(chars)
    if len(ordered) == 1 and not ordered[0].isspace():
        return ordered[0]
    pieces = []
    for _, group in groupby(enumerate(ordered), lambda pair: ord(pair[1]) - pair[0]):
        run = ["\\" + c if c in "[]\\^-–" else _ESCAPES.get(c, c) for _, c in group]
        pieces.append(f"{run[0]}-{run[-1]}" if len(run) > 2 else "".join(run))
    return f"[{''.join(pieces)}]"


def disjoint(symbols: Iterable[Symbol]) -> Alphabet:
    """Split overlapping classes. Columns are sorted, and an unsplit class keeps its name."""
    names: dict[frozenset[str], str] = {}
    for label, chars in symbols:
        if chars:
            names.setdefault(chars, label)
    owners: dict[str, int] = {}
    for index, chars in enumerate(names):
        for char in chars:
            owners[char] = owners.get(char, 0) | 1 << index
    groups: dict[int, list[str]] = {}
    for char in sorted(owners):
        groups.setdefault(owners[char], []).append(char)
    columns = map(frozenset, groups.values())
    return tuple(Symbol(names.get(chars) or class_label(chars), chars) for chars in columns)


def column_of(alphabet: Sequence[Symbol], char: str) -> int:
    """The column that reads `char`, or -1."""
    for column, symbol in enumerate(alphabet):
        if char in symbol.chars:
            return column
    return -1


def characters(alphabet: Iterable[Symbol]) -> frozenset[str]:
    return frozenset().union(*(symbol.chars for symbol in alphabet))
