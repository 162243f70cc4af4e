"""Hints that the YAML reader takes from a key. After `regex:`, for one, `[a-z]` is not a list."""

import re
from functools import lru_cache

from grader.files.layouts import FLAT_TABLE, FRAME, ONE_EXPRESSION, TABLES, layouts, shaped
from grader.files.vocabulary import fold, heading, spellings

_TOP = ("student", "answers")
_PARTS = ("exercise", *layouts())
_TABLES = (*shaped(*TABLES), "states")
_FLAT_TABLES = shaped(FLAT_TABLE)
_REGEXES = spellings("regex solution solución er regexp")
_PROSE = spellings("title título description descripción text texto en es")
_PATHS = spellings(" ".join(layout.path_keys for layout in layouts().values()))
_LONGEST = 40  # no heading is longer, and the caches stay small


def is_regex(key: str) -> bool:
    return fold(key[:_LONGEST]) in _REGEXES


def is_verbatim(key: str) -> bool:
    """Whether the value is a regex or prose, in which any sign may stand for itself."""
    return is_regex(key) or fold(key[:_LONGEST]) in _PROSE


def is_expression(key: str) -> bool:
    return heading(key[:_LONGEST], shaped(ONE_EXPRESSION)) is not None


def is_path(key: str) -> bool:
    return fold(key[:_LONGEST]) in _PATHS


def is_table(key: str) -> bool:
    """Whether everything under this key is made of rows with keys, and never a list of maps."""
    return heading(key[:_LONGEST], _TABLES) is not None


def in_table(outer: bool, key: str) -> bool:
    """Whether a value lies in a table. A part starts afresh: an exercise may be called `dfa`."""
    return is_table(key) or (outer and family(key) != "part")


@lru_cache(maxsize=256)
def is_flat_table(key: str) -> bool:
    """Whether the rows under this key never hold rows of their own."""
    return heading(key[:_LONGEST], _FLAT_TABLES) is not None


def is_answers(key: str) -> bool:
    return heading(key[:_LONGEST], ("answers",)) is not None


def rows_are_keyed(key: str, first: str) -> bool:
    """Whether a bullet under `key`, before the key `first`, is only an ornament."""
    return is_table(key) or is_answers(key) or family(first) == "top"


def is_heading(key: str) -> bool:
    return family(key) in ("top", "field", "part")


def family(key: str) -> str:
    """Something that the keys of one block tend to share: `n1` and `n12` give `a0`."""
    key = key[:_LONGEST]
    # The rows of a long table differ only in their numbers, and share one entry of the cache.
    return _family(key.rstrip("0123456789") + "000" if key[-3:].isdecimal() else key)


@lru_cache(maxsize=4096)
def _family(key: str) -> str:
    for name, known in (("top", _TOP), ("field", FRAME), ("part", _PARTS)):
        if heading(key, known):
            return name
    found = re.search(r"\{|(\d+)|([^\W\d]+)(\d*)", key)
    if not found or found[0] == "{":
        return "{"
    if found[1]:
        return "0"
    return ("A" if found[2].isupper() else "a") + ("0" if found[3] else "")
