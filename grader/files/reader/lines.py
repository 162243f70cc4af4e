"""Splitting one line into its bullets, its key and its value."""

import re
from typing import NamedTuple

from grader.files.nodes import DAMAGED, MAP, SCALAR, Node
from grader.files.reader.aliases import ANCHOR_OR_TAG, anchored
from grader.files.reader.brackets import scan
from grader.files.reader.flow import Flow, bare
from grader.files.reader.keys import (
    family,
    is_expression,
    is_heading,
    is_path,
    is_regex,
    is_verbatim,
)
from grader.files.reader.quoting import CURLY, DOUBLE, QUOTED, QUOTES, SINGLE, unquote
from grader.files.reader.size_limits import DEPTH, too_deep

BLOCK_HEADER = re.compile(r"[|>](?:[+-]?[1-9]?|[1-9][+-])")
DECORATION = re.compile(r"(?:```|~~~)[`~]* ?\w*|[-=_*]{3,}|\.\.\.|%(?:YAML|TAG) .*")
MARKER_ROW = re.compile(
    r"[ \t]+#:(?: |$)"
)  # no comment: the row of the end marker, or a move on `#`
_PAIRS = re.compile(r"\(?\w+ ?:(?: |[^\s:,;]+[,;] ?\w+:)")
_MOVE = r"\w+ ?(?:=|->|→) ?[\w∅-]+"
_MOVES = re.compile(rf"{_MOVE}(?:, ?{_MOVE})+")
_BULLET = re.compile(r"-(?:[ \t]+(?![ \t]|: )|$)|[–—−•·*][ \t]+(?=[^\s:])")
# Brackets without a colon in them belong to the key: `S0 = {1,2}: …`, `[a-z]: …`.
_KEY = re.compile(
    rf"(?:{DOUBLE}|{SINGLE}|{CURLY})[ \t]*(?=:)"
    r"|(?:[^\[{:#\"]|(?<=\S)#|#(?=:)|\{[^{}:]*\}|\[[^\[\]:]*\]|\"[^\"]*\"|:(?=[^\s\[{:,;]+:(?:\s|$)))+(?=:)"
)
_ODD_KEY = re.compile(r"[^\s\[{\"][^\s:]*(?=:(?:\s[^\]}]*)?$)")
_COMMENT = re.compile(rf"(?<!\\){DOUBLE}|(?<!\S)(#)")
_JOINED_MARKER = re.compile(r"\s*# ?[.·](?!\.)")
_LONGEST_KEY = 20_000


class SourceLine(NamedTuple):
    bullets: tuple[int, ...]  # the column of each, from the start of the line's text
    column: int  # where the key, or else the value, starts
    key: str | None
    value: str


def split_line(text: str, line: int) -> SourceLine:
    """The pieces of a line that has no indentation left."""
    bullets: list[int] = []
    column = 0
    while found := _BULLET.match(text, column):
        if text[column] == "*" and family(text[column + 1 :].partition(":")[0]) in (
            "A",
            "a0",
            "A0",
            "0",
            "{",
        ):
            break  # `* D: …` is an accepting state
        bullets.append(column)
        column = found.end()
        if len(bullets) > DEPTH:
            raise too_deep(line)
    text = text[column:]
    if text[:3] in ("#: ", "#:"):
        return SourceLine(tuple(bullets), column, "#", text[2:].strip())
    if text[:1] in QUOTES and _is_quotation(text):
        return SourceLine(tuple(bullets), column, None, text)
    if (
        ":" in text
        and text[0] != "#"
        and (found := _KEY.match(text, 0, _LONGEST_KEY) or _ODD_KEY.match(text))
    ):
        rest = text[found.end() + 1 :]
        # After a bullet, `a:b` is more likely a word than a key and its value.
        if not bullets or rest[:1] in " \t[{" or found[0] == "id":
            return SourceLine(tuple(bullets), column, bare(found[0]), rest.strip())
    return SourceLine(tuple(bullets), column, None, text)


def _is_quotation(text: str) -> bool:
    """Whether every colon of a line is inside the quotation that it starts with."""
    found = QUOTED.match(text)
    if not found:
        return text[:1] in ("'", '"') and not text.endswith(("]", "}", ":"))
    return ":" not in split_comment(text[found.end() :])[0]


def split_comment(text: str) -> tuple[str, str]:
    if "#" in text:
        for found in _COMMENT.finditer(text):
            if found[1]:
                return text[: found.start()].rstrip(), text[found.start() :]
    return text, ""


def read_value(key: str, text: str, line: int) -> Node | None:
    """What follows a key or a bullet; None if it starts with an unmatched bracket or quote."""
    first = text[:1]
    if first in ("[", "{"):
        return _bracketed(key, text, line)
    if first and first in QUOTES:
        found = QUOTED.match(text)
        if not found:
            return None
        rest = text[found.end() :]
        ends = rest in ("", ",") or (rest[0].isspace() and rest.lstrip()[:1] in ("#", ""))
        if ends and not goes_on(key, found[0], rest):
            return Node(key, SCALAR, unquote(found[0]), (), line, "", True)
    elif first in ("&", "!") and (found := ANCHOR_OR_TAG.match(text)):
        value = read_value(key, text[found.end() :], line)
        return value and anchored(found[1], value)
    text, comment = split_comment(text)
    if lacks_braces(key, text):
        inner = text[1:-1] if text[0] + text[-1] == "()" else text
        row = _bracketed(key, f"{{{inner}}}", line)
        if row and row.kind == MAP and not row.is_set:
            return row._replace(text=text) if ":" in text else row
    return Node(key, SCALAR, text, (), line, comment)


def goes_on(key: str, value: str, comment: str) -> bool:
    """Whether a comment is the end marker and the rest of a postfix form, as in `"if" # .`."""
    is_cut = _JOINED_MARKER.match(comment) and not re.search(r"#|\w ?[*|.]", value)
    return bool(is_cut) and is_expression(key)


def lacks_braces(key: str, text: str) -> bool:
    """Whether a text is a row such as `a: B, b: C` or `a=B, b=C`."""
    if ":" in text:
        return _PAIRS.match(text) is not None and not is_verbatim(key)
    if "," not in text or not _MOVES.fullmatch(text):
        return False
    return not (is_verbatim(key) or is_heading(key) or is_path(key))


def starts_map(text: str) -> bool:
    return re.match(r"\{\s*[^\s\[\]{},:]+ ?:", text) is not None


def holds_regex(key: str, text: str) -> bool:
    return is_regex(key) or (is_expression(key) and not starts_map(text))


def _bracketed(key: str, text: str, line: int) -> Node | None:
    found = scan(text, line)
    if (found.unclosed or found.crossed) and "\\" in text:  # as in `[slash, \]`, no escape
        found = scan(text.replace("\\]", "_]").replace("\\}", "_}"), line)
    if found.unclosed or found.crossed:
        return None
    text, comment = text[: found.end].rstrip(), text[found.end :]
    end = found.groups[0].end
    if (
        text[end:] in ("", ",", ";") or (text[end:].lstrip()[:2] == "//" and starts_map(text))
    ) and not ((is_regex(key) and (comment or text[end:])) or goes_on(key, text, comment)):
        return Flow(text, found.groups, line).value(key, 0, end, line)
    if "\n" in text:
        text = " ".join(text.split())
    if starts_map(text) and not is_verbatim(key):
        return Node(key, DAMAGED, text, (), line)
    return Node(key, SCALAR, text, (), line, comment)
