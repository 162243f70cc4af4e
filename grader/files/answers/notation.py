"""Notation that students bring from paper, put into the notation of the scanner."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice

from grader.messages import Message, msg
from grader.theory.scanner import EPSILON_SIGNS, Syntax

# Nothing in these is a sign. One that is never closed runs to the end, so that a search is linear.
LITERAL = r"""\\.|"(?:\\.|[^"\\])*"?|“[^”"“]*[”"“]?|\[(?:\\.|[^\]\\])*\]?"""
LOST_STAR = "⁎"  # in a document, where italics may have been typed as stars

_POSTFIX_PLUS = re.compile(rf"{LITERAL}|(?<!\^)(?<!\^\{{)(\+)(?=\s*(?:[+|)]|$))")
_LONE_SIGN = re.compile(rf"{LITERAL}|(?:^|(?<=[(|]))\s*([+*?.])|(\.)(?=\s*(?:[|)*+?]|$))")
_EMPTY_ALTERNATIVE = re.compile(rf"{LITERAL}|(\((?=\s*[|∪]\s*[^\s|∪)])|(?<![(|])[|∪](?=\s*\)))")
_PLUS = re.compile(rf"{LITERAL}|(\+)")
_POINT = re.compile(rf"{LITERAL}|(\.)")
_APOSTROPHES = re.compile(rf"{LITERAL}|'([^'\"\\]+)'")
_LISTED = re.compile(rf"{LITERAL}|(?<!\^)\{{[^{{}}]{{1,200}}\}}")
_BRACKET = re.compile(r"""\\.|"[^"]{0,200}"|[\[\]{}]""")
_EBNF = {"[": "(", "]": ")?", "{": "(", "}": ")*"}
_RANGE = re.compile(r"\w-\w")
_COUNT = re.compile(r"\{\s*[0-9]+\s*(?:,\s*[0-9]*\s*)?\}")
_MISTYPED_COUNT = re.compile(r"(?<=[\w)\]])\{[0-9]+[|+][0-9]+\}")  # `digit{1|8}`


def regrouped(text: str, syntax: Syntax) -> str:
    """Square brackets or braces that hold an operator are round brackets. Columns stay."""
    signs = {*"|∪+*(", *EPSILON_SIGNS} - syntax.alphabet
    chars, opened = list(text), list[int]()
    braces = "" if "{" in syntax.alphabet else "{}"
    for found in _BRACKET.finditer(text):
        if found[0] in ("[", braces[:1]):
            opened.append(found.start())
        elif opened and text[opened[-1]] + found[0] in ("[]", braces):
            start = opened.pop()
            inside = text[start + 1 : min(found.start(), start + 500)]
            is_class = inside[:1] in ("^", "+", "*") or (
                _RANGE.search(inside) and "[" not in inside
            )
            is_set = found[0] == "}" and "," in inside
            is_count = "9" in syntax.alphabet and _MISTYPED_COUNT.match(text, start)
            if not (is_class or is_set or is_count or signs.isdisjoint(inside)):
                chars[start], chars[found.start()] = "(", ")"
    return "".join(chars)


def _unlisted(found: re.Match[str], syntax: Syntax) -> str:
    """`[a, b]` as a class, and the set `{a, b}` as a union."""
    text = found[0]
    if text[0] == "[" and text[-1] == "]" and text.strip("[], |") and text[1] != "^":
        text = re.sub(r"(?<=\w) ?(?:\.{2,3}|…) ?(?=\w)", "-", text)
        return "".join(char for char in text if char not in ", |" or char in syntax.alphabet)
    if text[0] != "{" or "," in syntax.alphabet or text[1:-1].strip() in syntax.definitions:
        return text
    before = found.string[max(0, found.start() - 20) : found.start()].rstrip()[-1:]
    counts = _COUNT.fullmatch(text) and before and before not in "(|∪+*·"
    if counts or not set(text[1:-1]) <= {*syntax.alphabet, *EPSILON_SIGNS, ",", " "}:
        return text
    return f"({text[1:-1].replace(',', '|')})"


def plus_note(union: bool) -> Message:
    if union:
        return msg("`+` was read as union, which costs nothing.")
    return msg("`+` was read as “one or more”, which costs nothing.")


def pluses(texts: Sequence[str], syntax: Syntax) -> list[bool]:
    """Whether `+` is union, in each reading that is worth trying, the likelier first."""
    usual = syntax.plus_is_union
    if not any("+" in text for text in texts):
        return [usual]
    spaced = any(" + " in text for text in texts)
    other_signs = any(sign in text for text in texts for sign in "|?[")
    return [True, False] if usual or spaced or not other_signs else [False, True]


def respelt(text: str, syntax: Syntax) -> str:
    """What can only be meant in one way, in the notation of the scanner."""
    text = _LISTED.sub(lambda found: _unlisted(found, syntax), text)
    if "|" not in syntax.alphabet:
        text = _EMPTY_ALTERNATIVE.sub(lambda m: f"{m[1]}ε" if m[1] else m[0], text)
    if "'" in text and "'" not in syntax.alphabet:
        text = _APOSTROPHES.sub(lambda m: f'"{m[1]}"' if m[1] else m[0], text)
    if not syntax.alphabet.isdisjoint("+*?."):  # `(+|-)`: without an operand it is no operator

        def literal(found: re.Match[str]) -> str:
            sign = found[1] or found[2]
            return f"\\{sign}" if sign in syntax.alphabet else found[0]

        text = _LONE_SIGN.sub(literal, text)
    if syntax.plus_is_union and "+" in text:
        text = _POSTFIX_PLUS.sub(lambda m: "⁺" if m[1] else m[0], text)
    return text


def rare_spellings(text: str, syntax: Syntax) -> Iterator[tuple[str, Message]]:
    """What else a text may mean: `+` in both senses, an equation's number, or EBNF."""
    yield from counts_as_sets(text, syntax)
    places = [found.start() for found in _PLUS.finditer(text) if found[1]]
    some = chain.from_iterable(combinations(places, n) for n in range(1, len(places)))
    for raised in islice(some, 0 if "|" in text else 30):
        signs = dict.fromkeys(places, "|") | dict.fromkeys(raised, "⁺")
        said = msg("`+` was read as union and also as “one or more”, which costs nothing.")
        yield "".join(signs.get(at, char) for at, char in enumerate(text)), said
    if tag := re.search(r"\s[(\[][0-9]+[)\]]$", text):
        said = msg("`{text}` was taken for a remark, and was not marked.", text=tag[0].strip())
        yield text[: tag.start()], said
    paired = text.count("{") == text.count("}") and text.count("[") == text.count("]")
    if paired and syntax.alphabet.isdisjoint("[]{}") and "," not in text:
        ebnf = re.sub(r"\[(?:\w-\w)+\]|.", lambda found: _EBNF.get(found[0], found[0]), text)
        if ebnf != text:
            yield ebnf, msg("Brackets were read as in EBNF, which costs nothing.")


def counts_as_sets(text: str, syntax: Syntax) -> Iterator[tuple[str, Message]]:
    """Over 0 and 1, `1{0,1}` may be `1(0|1)`."""

    def as_set(found: re.Match[str]) -> str:
        inside = found[0][1:-1].replace(" ", "").split(",")
        fits = all(word and set(word) <= syntax.alphabet for word in inside)
        return f"({'|'.join(inside)})" if fits else found[0]

    if (sets := re.sub(rf"(?<![\^\\]){_COUNT.pattern}", as_set, text)) != text:
        yield sets, msg("Braces were read as a set of words, which costs nothing.")


def with_raised_plus(text: str) -> str:
    """An expression for a course in which `+` is union."""
    return _PLUS.sub(lambda found: "⁺" if found[1] else found[0], text)


def with_literal_points(text: str) -> str:
    return _POINT.sub(lambda found: "\\." if found[1] else found[0], text)
