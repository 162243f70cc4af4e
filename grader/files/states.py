"""Reading the name of a state, and the heading of a column of moves."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from grader.files import vocabulary
from grader.files.cells import is_nothing, items, read_names, unbracketed, unquoted
from grader.files.vocabulary import fold, spellings
from grader.messages import GraderError
from grader.theory.alphabet import Alphabet, Symbol, class_label
from grader.theory.regex import parse
from grader.theory.scanner import EPSILON_SIGNS, EPSILON_WORDS, Syntax

EPSILON = Symbol("ε", frozenset())
_DEAD = spellings(vocabulary.DEAD_STATE)
_NAME_AND_SET = re.compile(r"([^\s=\[{(,]+)\s*(?:[=≡]\s*(.+)|([\[{(].*|[∅Øφ]))", re.DOTALL)


class Label(NamedTuple):
    """All that can be said where a state is named, as in `→ *S0 = {1,2}`."""

    name: str
    members: str | None = None
    start: bool = False
    accepting: bool = False


def read_label(text: str) -> Label:
    return Label(text) if text.isalnum() and text.isascii() else _marked_label(text)


@lru_cache(maxsize=4096)
def _marked_label(text: str) -> Label:
    start = accepting = False
    stars = vocabulary.ACCEPTING_SIGNS
    for _ in range(6):
        text = unquoted(text.strip())
        inner = unbracketed(text) if text[:1] == "(" else text
        if sign := next((s for s in vocabulary.START_SIGNS if text.startswith(s)), ""):
            text, start = text[len(sign) :], True
        elif text.strip(stars) not in (text, ""):
            text, accepting = text.strip(stars), True
        elif inner not in (text, "") and ("=" in inner or len(items(inner) or ()) == 1):
            text, accepting = inner, True
        else:
            break
    if found := _NAME_AND_SET.fullmatch(text):
        named = _marked_label(found[1])
        return Label(named.name, found[2] or found[3], start, accepting or named.accepting)
    if text[:1] in ("[", "{", "(") or "," in text or re.fullmatch(r"\d+(?: +\d+)+", text):
        return Label(set_name(text) or text, text, start, accepting)
    return Label(
        text, text if text and is_nothing(text) and len(text) == 1 else None, start, accepting
    )


@lru_cache(maxsize=4096)
def set_name(text: str) -> str | None:
    """One spelling for every way to write a set."""
    names = read_names(text)
    if names is None:
        return None
    return "{" + ",".join(sorted(names, key=lambda n: (len(n), n))) + "}" if names else "∅"


def means_dead(text: str) -> bool:
    return is_nothing(text) or fold(text) in _DEAD


class Headings:
    """What the heading of a column stands for, in one exercise."""

    def __init__(self, alphabet: Alphabet, syntax: Syntax) -> None:
        self.alphabet, self.syntax = alphabet, syntax
        self.labels = {symbol.label: index for index, symbol in enumerate(alphabet)}
        self.chars = syntax.alphabet.union(*(symbol.chars for symbol in alphabet))

    def symbol(self, text: str) -> Symbol | None:
        """The characters that a heading reads, or `EPSILON`."""
        if text in self.labels:
            return self.alphabet[self.labels[text]]
        if self._is_epsilon(text):
            return EPSILON
        if len(text) == 1:
            other_case = text not in self.chars and text.swapcase() in self.labels
            char = text.swapcase() if other_case else text
            return Symbol(class_label(char), frozenset(char))
        for name, term in self.syntax.definitions.items():
            if fold(name) == fold(text) and term.chars:
                return Symbol(name, term.chars)
        return self._one_leaf(text) or self._choice(text)

    def _is_epsilon(self, text: str) -> bool:
        if text in self.chars:
            return False
        signs = (*EPSILON_SIGNS, self.syntax.epsilon, "", "()")
        return (
            text in signs
            or text in EPSILON_WORDS
            or (len(text) > 1 and text.lower() in EPSILON_WORDS)
        )

    def _one_leaf(self, text: str) -> Symbol | None:
        try:
            term = parse(f"[{text}]" if re.fullmatch(r"(?:\w-\w)+", text) else text, self.syntax)
        except GraderError:
            return None
        if text[0] == "[" and "," in term.chars - self.chars and len(term.chars) > 2:
            chars = term.chars - {",", " "}  # `[a, b]` is a list
            return Symbol(class_label(chars), chars)
        return Symbol(term.label, term.chars) if term.chars else None

    def _choice(self, text: str) -> Symbol | None:
        """`a,b` or `a|b`."""
        pieces = re.split(r"[\s,|/]+", unbracketed(text))
        if not 1 < len(pieces) <= 100:
            return None
        symbols = [self.symbol(piece) for piece in pieces]
        if not all(symbol and symbol.chars for symbol in symbols):
            return None
        chars = frozenset().union(*(symbol.chars for symbol in symbols if symbol))
        return Symbol(class_label(chars), chars)
