"""The ways to type a value. Moodle compares whole strings, so each must be listed or matched."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import product
from operator import or_
from typing import Any

from grader.files.model import Conventions
from grader.render.moodle.cloze import Answer

NOTHING = ("∅", "-", "{}", "[]", "{ }", "[ ]", "Ø", "ø", "–")
_EMPTY_WORD = ("eps", "epsilon", "ε", "λ")
_BRACKETS = (("{", "}"), ("[", "]"), ("", ""))
_SEPARATORS = (", ", ",", " ")


def in_order(members: Iterable[Any]) -> list[str]:
    """Shortest first and then alphabetically, which puts numbers in order too."""
    return sorted(map(str, members), key=lambda text: (len(text), text))


def _listed(items: Sequence[str], brackets: Sequence[tuple[str, str]]) -> list[str]:
    plain = [a + separator.join(items) + b for separator in _SEPARATORS for a, b in brackets]
    return plain + [f"{a} {', '.join(items)} {b}" for a, b in brackets if a]


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(texts))


def of_set(members: Sequence[Any]) -> list[str]:
    if not members:
        return list(NOTHING)
    orders = (in_order(members), list(map(str, members)))
    return _distinct(text for order in orders for text in _listed(order, _BRACKETS))


def of_strings(members: Sequence[str], epsilon: str) -> list[str]:
    """A set of strings, in which the empty one comes first."""
    if epsilon not in members:
        return of_set(members)
    rest = in_order(member for member in members if member != epsilon)
    return _distinct(
        text for sign in of_epsilon(epsilon) for text in _listed([sign, *rest], _BRACKETS)
    )


def of_epsilon(epsilon: str) -> list[str]:
    return _distinct([epsilon, *_EMPTY_WORD])


def of_notation(line: str, conventions: Conventions) -> list[str]:
    """A line of symbols and operators, in the course's signs and in those of a keyboard."""
    items = line.split() if " " in line else list(line)
    signs = {conventions.epsilon: of_epsilon(conventions.epsilon)}
    if conventions.plus == "union":
        signs |= {"|": ["|", "+"], "⁺": ["⁺", "^+"]}
    used = [sign for sign in signs if sign in items]
    choices = (
        dict(zip(used, each, strict=True)) for each in product(*map(signs.__getitem__, used))
    )
    return [" ".join(choice.get(item, item) for item in items) for choice in choices][1:]


def of_list(items: Sequence[Any]) -> list[str]:
    """Names or sets of names, whose order matters."""
    if not items:
        return list(NOTHING)

    def spelt(item: Any, empty: str, comma: str, brackets: tuple[str, str]) -> str:
        if item in ([], NOTHING[0]):
            return empty
        return comma.join(in_order(item)).join(brackets) if isinstance(item, list) else str(item)

    found = []
    for style in product(NOTHING[:3], _SEPARATORS[:2], _BRACKETS[:2]):
        found += _listed([spelt(item, *style) for item in items], _BRACKETS[:0:-1])
    return _distinct(found)


def pieces_of(items: Sequence[Any], empty: str = "-") -> list[str]:
    """The members of a list in order, with the commas and the inner braces that must be typed."""
    found = []
    for item in items:
        if item in ([], NOTHING[0]):
            found += [empty, ","]
        elif isinstance(item, list):
            found += ["{", *pieces_of(in_order(item)), "}", ","]
        else:
            found += [str(item), ","]
    return found[:-1]


def however_spaced(readings: Sequence[Sequence[str]], signs: Iterable[str]) -> list[Answer]:
    """Alternatives that take the pieces of any reading among any spaces and brackets.

    Moodle's only wildcard matches any text, and the first alternative that fits decides. So those
    before the last refuse whatever has one too many of the `signs` that an answer could be made of.
    """
    if not all(readings) or set("~\\") & set("".join(map("".join, readings))):
        return []
    found = []
    for index, pieces in enumerate(readings):
        most = reduce(or_, (Counter("".join(later)) for later in readings[index:]))
        refused = sorted({",", *signs, *most} - set(" ~\\"))
        found += [Answer("", pieces=[sign] * (most[sign] + 1)) for sign in refused]
        found.append(Answer("", True, pieces=pieces))
    return found
