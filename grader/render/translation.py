"""Messages in the reader's language.

Each folder, and each topic, keeps the Spanish of its own messages in an `es.po`. They are read as
they are, so there is no compiled file to go stale.
"""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path

from grader.messages import LOCALES, plain, spans

# Controls, line separators, overrides of text direction, and what UTF-8 or YAML cannot hold.
_ACTIVE = r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"


@cache
def translations(locale: str) -> Callable[[str], str]:
    """From an English message to its translation. One that has none stays in English."""
    if locale not in LOCALES[1:]:
        return str
    import polib

    package = Path(__file__).parents[1]
    files = sorted([*package.glob(f"*/{locale}.po"), *package.glob(f"*/*/{locale}.po")])
    entries = (entry for file in files for entry in polib.pofile(str(file), encoding="utf-8"))
    known = {entry.msgid: entry.msgstr for entry in entries}
    return lambda message: known.get(message) or message


def say(text: object, locale: str) -> str:
    """A text as one string, with its code between backticks."""
    return text if type(text) is str else plain(text, locale, translations(locale))


def pieces(text: object, locale: str) -> list[tuple[str, bool]]:
    """The pieces of a text, each with whether it is code."""
    return spans(text, locale, translations(locale))


def bare(text: object, locale: str) -> str:
    """A text with nothing to mark its code, for a title or the cell of a table."""
    return text if type(text) is str else "".join([piece for piece, _ in pieces(text, locale)])


def inert(text: str) -> str:
    """A text on one line that cannot drive a terminal: control characters are spelled out."""
    if text.isprintable():
        return text
    return re.sub(_ACTIVE, lambda match: ascii(match[0])[1:-1], text)
