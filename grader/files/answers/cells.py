"""Reading one cell as people write it: a set, a truth value, a state. None is "not understood"."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from grader.files import vocabulary
from grader.files.vocabulary import fold, spellings
from grader.theory import limits
from grader.theory.bitsets import members
from grader.theory.scanner import EPSILON_SIGNS, EPSILON_WORDS

_NOTHING = spellings(vocabulary.NOTHING)
_TRUE = spellings(f"{vocabulary.TRUE} {vocabulary.ACCEPTED}")
_FALSE = spellings(f"{vocabulary.FALSE} {vocabulary.REJECTED}")
_CLOSERS = {"[": "]", "{": "}", "(": ")"}
_QUOTES = "\"'“”‘’"
_PIECES = re.compile(r"""(?<![^\s,;\[{(])(?:"[^"]*"|'[^']*')|[\[\]{}()]|[\s,;]+|[^\[\]{}()\s,;]+""")
_JOINERS = re.compile(r"""[\s,;\[\]{}()∪"'“”‘’]+|(?<![^\W\d])(?:[Uuy]|and|uni[oó]n)(?![^\W\d])""")
_DASH = re.compile(r"(?<=\d) ?(?:[-–—−…]|\.{2,3}) ?(?=\d)")
_ELLIPSIS = re.compile(r"(?<=\d),? ?\.{3},? ?(?=\d)")
# Unlike brackets with no sign between them: `{3} (1)` and `1) {3}` may not be {1, 3}.
_FOOTNOTE = re.compile(r"[\d}\]] ?\(|[\d})] ?\[|[\])] ?\{|[}\])] ?\d")
_NUMBERS = re.compile(r"([0-9]+)(?:-([0-9]+))?")
_ANY_RANGE = re.compile(r"(?<![0-9])([0-9]+) ?(?:[-–—−…]|,? ?\.{2,3},?) ?[^\W\d]{0,25}([0-9]+)")
_SHORT_NAME = re.compile(r"[^\W\d]_?\d*'*|.")
_RANGE = re.compile(r"(\D*)([0-9]{1,5})(?:[-–—−…]|\.{2,3})\1([0-9]{1,5})")


def items(text: str) -> list[str] | None:
    """What a list holds, apart by commas or spaces. A bracketed group stays one item."""
    found: list[list[str]] = [[]]
    closers: list[str] = []
    for piece in _PIECES.findall(text):
        if piece in _CLOSERS:
            closers.append(_CLOSERS[piece])
        elif piece in ("]", "}", ")") and (not closers or closers.pop() != piece):
            return None
        if closers or piece.strip(",; \t\n\xa0"):
            found[-1].append(piece)
        elif found[-1]:
            found.append([])
    return None if closers else [unquoted("".join(pieces)) for pieces in found if pieces]


def unquoted(text: str) -> str:
    return text[1:-1] if len(text) > 1 and text[0] in _QUOTES and text[-1] in _QUOTES else text


def unbracketed(text: str) -> str:
    """A text without the one pair of brackets that holds all of it."""
    text = text.strip()
    if text[:1] in _CLOSERS and text[-1] == _CLOSERS[text[0]] and items(text[1:-1]) is not None:
        return text[1:-1].strip()
    return text


@lru_cache(maxsize=1024)
def is_nothing(text: str) -> bool:
    inner = unquoted(text.strip("[]{}() \t\xa0"))
    return not inner or (fold(inner) or inner) in _NOTHING or not inner.strip("-–—")


@lru_cache(maxsize=1024)
def read_truth(text: str) -> bool | None:
    word = fold(unquoted(unbracketed(text.rstrip(".,;"))))
    if word.isdigit() and text[:1] in _CLOSERS:
        return None  # `{1}` is a set in the wrong column
    return True if word in _TRUE else False if word in _FALSE else None


@lru_cache(maxsize=8192)
def read_numbers(text: str) -> int | None:
    """A set of numbers, as a bit mask."""
    spans = _spans(text)
    if spans is None or any(not low <= high <= limits.STATES for low, high in spans):
        return None
    found = 0
    for low, high in set(spans):
        found |= (1 << high + 1) - (1 << low)
    return found


def past_limit(text: str) -> bool:
    """Whether a set could not be read because a number in it is too large."""
    return any(high > limits.STATES for _, high in _spans(text) or ())


def _spans(text: str) -> list[tuple[int, int]] | None:
    if is_nothing(text):
        return []
    working, _, result = unicodedata.normalize("NFKC", text).rpartition("=")  # `{1} ∪ {2} = {1,2}`
    if working and (items(working) is None or working.rstrip()[-1:] in ",;"):
        return None
    spans = []
    spaced = _ELLIPSIS.sub("-", " ".join(result.rstrip(". ").split()))
    if _FOOTNOTE.search(spaced):
        return None
    words = _JOINERS.split(_DASH.sub("-", spaced))
    for word in filter(None, words):
        if found := _NUMBERS.fullmatch(word):
            low, high = (int(n.lstrip("0")[:12] or 0) for n in (found[1], found[2] or found[1]))
            spans.append((low, high))
        elif not is_nothing(word) or not word.strip("-–—−"):  # `{1,2} - {2}` is no list
            return None
    return spans if any(words) else None


def read_positions(text: str, highest: int) -> int | None:
    """A set of positions. `123` where there are six is a set without its commas, or a slip."""
    found = read_numbers(text)
    if found is None or not found >> max(10, highest + 1):
        return found
    beyond = members(found >> highest + 1 << highest + 1)
    alone = (n for n in beyond if not found >> n - 1 & 1)  # 12 ends a run in `1-12`
    return None if any(run_together(str(n), highest) for n in alone) else found


def run_together(digits: str, highest: int, after: int = 0) -> bool:
    """Whether these digits can be cut into rising positions."""
    return not digits or any(
        after < int(digits[:cut]) <= highest
        and digits[0] != "0"
        and run_together(digits[cut:], highest, int(digits[:cut]))
        for cut in range(1, min(len(digits), 2) + 1)
    )


@lru_cache(maxsize=4096)
def read_names(text: str) -> tuple[str, ...] | None:
    """A set of names, in the order typed, with ranges such as `0-2` and `q1-q3` spelled out."""
    if is_nothing(text):
        return ()
    words = items(_DASH.sub("-", unbracketed(text)))
    if words is None:
        return None
    names: list[str] = []
    for word in words:
        if len(word) < 50 and (found := _RANGE.fullmatch(word)):
            names += [f"{found[1]}{n}" for n in range(int(found[2]), int(found[3]) + 1)] or [word]
        else:
            names.append(word)
        if len(names) > limits.STATES:
            return None
    return tuple(dict.fromkeys(names))


def spelling_steps(text: str) -> int:
    """The work of reading a text as names. A range is short to type and long to spell out."""
    if not _ANY_RANGE.search(text):
        return 0
    spans = (int(high[:6]) - int(low[:6]) for low, high in _ANY_RANGE.findall(text))
    return sum(50 * min(span, limits.STATES) for span in spans if span > 20)


class Names:
    """Finds states by name. `s0` is `S0` where no other state is meant."""

    def __init__(self, names: Sequence[str]) -> None:
        self.exact = {name: index for index, name in enumerate(names)}
        self._loose: dict[str, int | None] = {}

    def find(self, name: str) -> int | None:
        if name in self.exact:
            return self.exact[name]
        if name[:1] in "-−–":  # `-1` is not the state 1
            return None
        if not self._loose:
            for known, index in self.exact.items():
                self._loose[fold(known)] = None if fold(known) in self._loose else index
        return self._loose.get(fold(name)) if fold(name) else None

    def spelt(self, word: str) -> list[int] | None:
        """The states whose names were run together, each once, as in `pq` or `q0q1`."""
        if is_nothing(word) or len(word) > 400:
            return None
        for pieces in (_SHORT_NAME.findall(word), word):
            states = [Names.find(self, piece) for piece in pieces]
            if None not in states and len(set(states)) == len(states):
                return [state for state in states if state is not None]
        return None

    def read(self, text: str) -> int | None:
        """A set of these states, as a bit mask."""
        if text in self.exact:
            return 1 << self.exact[text]
        names = read_names(text)
        if names is None:
            return None
        found = 0
        for name in names:
            index = self.find(name)
            if index is None:
                return None
            found |= 1 << index
        return found


def is_empty_word(text: str, symbols: frozenset[str], epsilon: str) -> bool:
    """Whether this spells ε, and could not be a word over these symbols."""
    spellings = (*EPSILON_SIGNS, *EPSILON_WORDS, epsilon, "()", "e", "\\epsilon", "\\varepsilon")
    phrases = ("epsilon", "épsilon", "lambda", "eps", "empty", "emptyword", "emptystring")
    spanish = ("vacía", "vacia", "cadenavacía", "cadenavacia", "palabravacía", "palabravacia")
    spelt = text in spellings or "".join(text.casefold().split()) in phrases + spanish
    return not text or (spelt and not set(text) <= symbols)
