"""Shorthand for classes, from programming and from the blackboard, in the scanner's notation."""

import re
import string

from grader.files.answers.notation import LITERAL
from grader.files.vocabulary import fold
from grader.theory.alphabet import class_label
from grader.theory.scanner import EPSILON_SIGNS, Syntax

_SAME = (("letter", "letra"), ("digit", "digito"))
_USUAL_NAME = re.compile(rf"{LITERAL}|(letter|letra|d[ií]gito|digit)", re.IGNORECASE)
_ESCAPES = {"\\d": "0-9", "\\w": "0-9A-Z_a-z"}
_PIECE = re.compile(rf"{LITERAL}|(\(\?:)")
_RUN = re.compile(
    rf"{LITERAL}|(?<![^\s(|+])(\w)\s*([|+])\s*(?:\.{{2,3}}|…|···)\s*\2\s*(\w)(?=\s*(?:[)|+]|$))"
)
_ON_PAPER = re.compile(rf"{LITERAL}|([Σ∑])|\^\{{([0-9]+)\}}|\^([0-9]+)")
_RUNS = (string.digits, string.ascii_lowercase, string.ascii_uppercase)


def spelt_out(text: str, syntax: Syntax, own: list[str]) -> str:
    """`own` has the names that the answer defines, which mean only what it says."""
    for first, last in (("`", "`"), ("/", "/"), ("^", "$")):
        text = _unwrapped(text, first, last, syntax)
    text = _ON_PAPER.sub(lambda found: _from_paper(found, syntax, own), text)
    text = _PIECE.sub(lambda found: _from_programs(found[0], syntax), text)
    text = _RUN.sub(_whole_run, text)
    if any(map(_USUAL_NAME.search, own)):
        return text
    return _USUAL_NAME.sub(lambda found: _translated(found, syntax), text)


def with_signs_for_words(text: str, syntax: Syntax) -> str:
    """`a U b` and `a or b` as unions, and `e` as ε, where the exercise has no such symbols."""
    letters = "".join(filter(str.isalpha, syntax.alphabet))
    foreign = f"[^\\W\\d_{letters}{EPSILON_SIGNS}]"
    names = "".join(f"|{re.escape(name)}" for name in sorted(syntax.definitions, key=len)[::-1])

    def sign(found: re.Match[str]) -> str:
        word = found[1]
        if not word or set(word) <= syntax.alphabet:
            return found[0]
        return ("ε" if word == "e" else "|").ljust(len(word))

    words = rf"(?<=\s)(?:or|OR|o|ó|u)(?=\s)|(?<!{foreign})[Ue](?!{foreign})"
    return re.sub(rf"{LITERAL}{names}|({words})", sign, text)


def without_remark(text: str, syntax: Syntax) -> str:
    """`(a|b)*a` from `(a|b)*a because it ends in a`. A remark is two words or more."""
    for found in re.finditer(r"[\s,;]+\(?([^\W\d]{2,})\s+[^\W\d]", text):
        word = found[1]
        if not set(word) <= syntax.alphabet and not any(
            name in word for name in syntax.definitions
        ):
            return text[: found.start()] if found.start() and len(word) > 2 else text
    return text


def with_names_for_initials(text: str, syntax: Syntax) -> str:
    """`l(l|d)*` where the exercise defines `letter` and `digit`, and no other letter is used."""
    names = {name[0].lower(): name for name in syntax.definitions}
    letters = set(filter(str.isalpha, text.lower())) - set(EPSILON_SIGNS)
    if len(names) < len(syntax.definitions) or not letters <= names.keys():
        return text
    return "".join(f" {names[c.lower()]} " if c.lower() in letters else c for c in text)


def undefined_name(text: str, syntax: Syntax) -> str | None:
    """A word such as `letter` that nothing defines, and that was read symbol by symbol."""
    for found in _USUAL_NAME.finditer(text):
        defined = any(text.startswith(name, found.start()) for name in syntax.definitions)
        if found[1] and not defined and _translated(found, syntax) == found[0]:
            return found[1]
    initials = set(filter(str.isalnum, text)) - set(EPSILON_SIGNS) - syntax.definitions.keys()
    return "l" if initials == {"l", "d"} else None


def _unwrapped(text: str, first: str, last: str, syntax: Syntax) -> str:
    """A space takes the place of the first sign, so that columns stay."""
    inner = text.strip()
    wrapped = len(inner) > 2 and inner[0] == first and inner[-1] == last
    if not wrapped or not syntax.alphabet.isdisjoint(first + last):
        return text
    return text.rstrip()[:-1].replace(first, " ", 1)


def _from_programs(piece: str, syntax: Syntax) -> str:
    if piece == "(?:" and "?" not in syntax.alphabet:
        return "(  "
    if not syntax.alphabet.issuperset(string.digits) or "\\" not in piece:
        return piece
    if piece[0] == "[":
        return re.sub(r"\\.", lambda found: _ESCAPES.get(found[0], found[0]), piece)
    return f"[{_ESCAPES[piece]}]" if piece in _ESCAPES else piece


def _from_paper(found: re.Match[str], syntax: Syntax, own: list[str]) -> str:
    """`Σ` for any symbol, and `a^3` for a power."""
    sigma, braced, bare = found.groups()
    if found[0][0] in (*syntax.alphabet, *syntax.definitions, *own):
        return found[0]
    if sigma and syntax.alphabet:
        return class_label(syntax.alphabet)
    if bare and not syntax.alphabet.isdisjoint(bare[1:]):
        return f"{{{bare[0]}}}{bare[1:]}"  # over digits, `0^21` is two zeros and a one
    return f"{{{braced or bare}}}" if braced or bare else found[0]


def _whole_run(found: re.Match[str]) -> str:
    """`0|1|...|9`"""
    first, sign, last = found.groups()
    for run in _RUNS if first else ():
        if first in run and last in run and first < last:
            return sign.join(run[run.index(first) : run.index(last) + 1])
    return found[0]


def _translated(found: re.Match[str], syntax: Syntax) -> str:
    """`letra` where the exercise defines `letter`, and the reverse."""
    if not found[1] or any(
        found.string.startswith(n, found.start())
        for n in syntax.definitions
        if len(n) >= len(found[1])
    ):
        return found[0]
    same = next((names for names in _SAME if fold(found[1]) in names), ())
    return next((name for name in syntax.definitions if fold(name) in same), found[0])
