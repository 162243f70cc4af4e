"""The tokens of a regular expression, in every notation that courses use."""

import re
import string
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from grader.messages import GraderError, Message, msg
from grader.theory import limits
from grader.theory.alphabet import class_label
from grader.theory.tree import CAT, EMPTY, EPSILON, OPT, OR, PLUS, STAR, SYMBOL, Term, chain

EPSILON_SIGNS = "εϵɛ∈λΛ"
EPSILON_WORDS = ("epsilon", "épsilon", "lambda", "eps", "&", "E")
EMPTY_SIGNS = "∅Øφϕ"
OPERATORS = {
    **dict.fromkeys("|∣│∪", OR),
    **dict.fromkeys(".·•∙‧⋅", CAT),
    **dict.fromkeys("*∗⋆", STAR),
    **dict.fromkeys("+⁺", PLUS),
    "?": OPT,
    "(": "(",
    ")": ")",
}
ATOM, COUNT, MARKER = "atom", "count", "marker"

_QUOTES = {'"': '"', "“": '”"“', "”": '”"', "„": '“”"', "‘": "’‘", "’": "’"}
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r"}
_PRINTABLE = frozenset(string.ascii_letters + string.digits + string.punctuation + " \t")
_BRACES = re.compile(r"\{\s*(?:([0-9]+)\s*(,\s*(?:([0-9]+)\s*)?)?|([^\W\d][\w-]*)\s*)\}")
_RAISED = re.compile(r"\^\s*(?:([*∗+])|\{\s*([*∗+]|[0-9]+)\s*\})")
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_POWER = re.compile(f"[{_SUPERSCRIPTS}]+")
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff"
_ITALIC = re.compile("[\U0001d400-\U0001d7ff]")  # the letters of an equation editor


@dataclass(frozen=True)
class Syntax:
    """How to read an expression: the conventions of its exercise and the names in scope."""

    epsilon: str = "ε"
    plus_is_union: bool = False
    expand_repeats: bool = False
    right_concatenation: bool = False
    end_marker: str = ""  # dropped when the expression ends with it
    definitions: Mapping[str, Term] = field(default_factory=dict)
    not_yet_defined: tuple[str, ...] = ()
    alphabet: frozenset[str] = frozenset()
    answer: bool = False  # an answer may also spell ε as a word


class RegexToken(NamedTuple):
    kind: str  # ATOM, COUNT, MARKER, a bracket or an operator
    column: int
    term: Term | None = None
    least: int = 0
    most: int | None = None


def syntax_error(column: int, cause: Message) -> GraderError:
    return GraderError(msg("column {column}: {cause}", column=column, cause=cause), code="regex")


def scan(text: str, syntax: Syntax) -> Iterator[RegexToken]:
    text = text if text.isascii() else _as_seen(text)
    names = _by_initial((*syntax.definitions, *syntax.not_yet_defined))
    spelt = (w for w in EPSILON_WORDS if not set(w) <= syntax.alphabet) if syntax.answer else ()
    words = _by_initial(tuple(spelt))
    last = len(text.rstrip()) - 1
    at = 0
    while at <= last:
        char, column, length = text[at], at + 1, 1
        if char.isspace() or char in _INVISIBLE:
            at += 1
            continue
        name = _starting(text, at, names[char]) if char in names else ""
        word = _starting(text, at, words[char]) if char in words else ""
        if name and len(name) >= len(word):
            length = len(name)
            yield RegexToken(ATOM, column, _named(name, column, syntax))
        elif at == last and char == syntax.end_marker and char not in OPERATORS:
            yield RegexToken(MARKER, column)
        elif word or char == syntax.epsilon or char in EPSILON_SIGNS:
            length = len(word) or 1
            yield RegexToken(ATOM, column, Term(EPSILON, label=syntax.epsilon))
        elif char in OPERATORS:
            yield RegexToken(
                OR if char == "+" and syntax.plus_is_union else OPERATORS[char], column
            )
        elif char in _READERS:
            token, end = _READERS[char](text, at, syntax)
            length = end - at
            yield token
        elif char in EMPTY_SIGNS:
            yield RegexToken(ATOM, column, Term(EMPTY, label="∅"))
        elif char in "]}":
            raise syntax_error(column, msg("`{sign}` closes nothing.", sign=char))
        else:
            yield RegexToken(ATOM, column, _symbol(char))
        at += length


def _as_seen(text: str) -> str:
    """Text pasted from a slide, as it looks. Every character keeps its column."""
    return _ITALIC.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)


@lru_cache(maxsize=16)
def _by_initial(names: tuple[str, ...]) -> dict[str, list[str]]:
    """The names that start with each character, longest first."""
    found: dict[str, list[str]] = {}
    for name in sorted(filter(None, names), key=len, reverse=True):
        found.setdefault(name[0], []).append(name)
    return found


def _starting(text: str, at: int, names: list[str]) -> str:
    return next((name for name in names if text.startswith(name, at)), "")


@lru_cache(maxsize=1024)
def _symbol(char: str) -> Term:
    return Term(SYMBOL, label=class_label(char), chars=frozenset(char))


def _named(name: str, column: int, syntax: Syntax) -> Term:
    if name not in syntax.definitions:
        cause = msg("`{name}` is not defined. A definition may use only earlier names.", name=name)
        raise syntax_error(column, cause)
    term = syntax.definitions[name]
    return Term(SYMBOL, label=name, chars=term.chars) if len(term.chars) > 1 else term


def _character(text: str, at: int) -> tuple[str, int]:
    """The character at `at`, escaped or not, and where the next one starts."""
    if text[at] != "\\":
        return text[at], at + 1
    if at + 1 == len(text):
        raise syntax_error(at + 1, msg("a character must follow the backslash."))
    return _ESCAPES.get(text[at + 1], text[at + 1]), at + 2


def _never_closed(text: str, at: int) -> GraderError:
    return syntax_error(at + 1, msg("`{sign}` is never closed.", sign=text[at]))


def _escaped(text: str, start: int, syntax: Syntax) -> tuple[RegexToken, int]:
    char, end = _character(text, start)
    return RegexToken(ATOM, start + 1, _symbol(char)), end


def _literal(text: str, start: int, syntax: Syntax) -> tuple[RegexToken, int]:
    at, terms = start + 1, []
    while at < len(text) and text[at] not in _QUOTES[text[start]]:
        char, at = _character(text, at)
        terms.append(_symbol(char))
        if len(terms) > limits.POSITIONS:
            raise limits.too_many_positions()
    if at == len(text):
        raise _never_closed(text, start)
    terms = terms or [Term(EPSILON, label=syntax.epsilon)]
    return RegexToken(ATOM, start + 1, chain(CAT, terms, syntax.right_concatenation)), at + 1


def _class(text: str, start: int, syntax: Syntax) -> tuple[RegexToken, int]:
    negated = text.startswith("[^", start) and not text.startswith("[^]", start)
    at, chars, spent = start + 1 + negated, set[str](), 0
    while at < len(text) and text[at] != "]":
        column = at + 1
        low, at = _character(text, at)
        high = low
        if text[at : at + 1] in ("-", "–") and text[at + 1 : at + 2] not in ("", "]"):
            high, at = _character(text, at + 1)
        if high < low:
            raise syntax_error(
                column, msg("the range `{range}` runs backwards.", range=f"{low}-{high}")
            )
        spent += ord(high) - ord(low) + 1
        if spent > limits.CLASS_SIZE:
            raise limits.refusal(msg("A class is over the limit of 2,000 characters."))
        chars.update(map(chr, range(ord(low), ord(high) + 1)))
    if at >= len(text):
        raise _never_closed(text, start)
    found = (syntax.alphabet or _PRINTABLE) - chars if negated else frozenset(chars)
    if not found:
        raise syntax_error(start + 1, msg("this class holds no character."))
    label = class_label(found) if len(found) == 1 else text[start : at + 1]
    return RegexToken(ATOM, start + 1, Term(SYMBOL, label=label, chars=found)), at + 1


def _braces(text: str, start: int, syntax: Syntax) -> tuple[RegexToken, int]:
    column, found = start + 1, _BRACES.match(text, start)
    if not found:
        raise syntax_error(column, msg("braces must hold a count, as in `a{{2,3}}`, or a name."))
    if found[4]:
        return RegexToken(ATOM, column, _named(found[4], column, syntax)), found.end()
    least = _count(found[1])
    most = least if not found[2] else _count(found[3]) if found[3] else None
    if most is not None and most < least:
        raise syntax_error(column, msg("the range `{range}` runs backwards.", range=found[0]))
    return RegexToken(COUNT, column, None, least, most), found.end()


def _raised(text: str, start: int, syntax: Syntax) -> tuple[RegexToken, int]:
    """`r^*`, `r^+`, `r^{3}` and `r³`. Any other caret is a symbol."""
    found = (_RAISED if text[start] == "^" else _POWER).match(text, start)
    if not found or text[start] in syntax.alphabet:
        return RegexToken(ATOM, start + 1, _symbol(text[start])), start + 1
    sign = found[found.lastindex or 0]
    if sign in OPERATORS:
        return RegexToken(OPERATORS[sign], start + 1), found.end()
    times = _count(unicodedata.normalize("NFKC", sign))
    return RegexToken(COUNT, start + 1, None, times, times), found.end()


def _count(digits: str) -> int:
    """A count, held just past the limit so that the term it would build is refused."""
    return min(int(digits.lstrip("0")[:9] or "0"), limits.POSITIONS + 1)


_READERS = {
    "[": _class,
    "{": _braces,
    "\\": _escaped,
    **dict.fromkeys(_QUOTES, _literal),
    **dict.fromkeys("^" + _SUPERSCRIPTS, _raised),
}
