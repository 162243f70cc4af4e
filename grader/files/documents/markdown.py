"""Markdown and plain text, with the LaTeX, HTML and drawings that stand in them.

A Markdown parser is of no use here: it takes the stars of `a*b*` for emphasis, and a header with a
rule under it for a heading. So only the markup that cannot be notation is removed.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from html import unescape

from grader.files.answers.markup import has_latex, with_lost_stars, without_latex
from grader.files.drawings.embedding import is_drawing
from grader.files.pieces import (
    DocumentDrawing,
    DocumentHeading,
    DocumentLine,
    DocumentPicture,
    Piece,
)

_OPENING = re.compile(
    r"\\begin\{(array|tabular[x*]?|longtable|tikzpicture|align\*?|aligned|cases)\}"
    r"|(<table\b)|^[ \t]*(```|~~~).*\n|^[ \t]*(?:strict )?(digraph)\b[^{\n]*\s*\{|(<!--)",
    re.MULTILINE,
)
_HEADING = re.compile(r" {0,3}#{1,6} +(?![ =→]|->)(.*)|\s*(\*\*[^*]+\*\*):?\s*")
_PICTURE = re.compile(r"!\[[^\]]{0,300}\][(\[]|<img\b|\\includegraphics")
_STRONG = re.compile(r"(?<![\w)\]])(\*\*|__)(?=[^\s*]|\*\w)(.{1,200}?)(?<=\S)\1(?!\*)")
_TAG = re.compile(r"</?(?:sub|sup|b|i|u|em|strong|code|span|font|p|div|center|mark)\b[^<>]{0,200}>")
_ESCAPE = re.compile(r"\\([\\*|{}_#\[\]<>$~&`-]|\((?!.*\\\)))")
_HIDDEN = "\ue010"  # stands for an escaped sign while the markup goes
_INDEX = re.compile(r"(?<=\b[^\W\d_])_(?=\d)|(?<=q)_(?=\d)")
_LABELLED_ARROW = re.compile(r"\\(?:xrightarrow|overset)\{([^{}]{1,20})\}(?:\{\\\w+\})?")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉\xa0", "0123456789 ")


def text_pieces(text: str, first_line: int = 1) -> list[Piece]:
    """Lines keep their markup, since the columns of a table are found before it is removed."""
    found: list[Piece] = []
    at, line, unclosed = 0, first_line, set[str]()
    search = 0
    while opening := _OPENING.search(text, search):
        kind, search = opening[opening.lastindex or 0], opening.end()
        end = 0 if kind in unclosed else _end(text, opening)
        if not end:
            unclosed.add(kind)
            continue
        found += _lines(text[at : opening.start()], line)
        line += text.count("\n", at, opening.start())
        found += _embedded(text[opening.start() : end], opening, line)
        line += text.count("\n", opening.start(), end)
        at = search = end
    return [*found, *_lines(text[at:], line)]


def _end(text: str, opening: re.Match[str]) -> int:
    """Where what has been opened ends, or 0 if it never does."""
    environment, table, fence, graph, _ = opening.groups()
    if graph:
        depth = 1
        for brace in re.compile(r'"[^"]*"|[{}]').finditer(text, opening.end()):
            depth += {"{": 1, "}": -1}.get(brace[0], 0)
            if not depth:
                return brace.end()
        return 0
    closing = f"\\end{{{environment}}}" if environment else "</table>" if table else fence or "-->"
    at = text.find(closing, opening.end())
    return at + len(closing) if at >= 0 else 0


def _embedded(source: str, opening: re.Match[str], line: int) -> list[Piece]:
    environment, table, fence, graph, _ = opening.groups()
    if fence:
        inside = source[len(opening[0]) : -len(fence)]
        if is_drawing(inside):
            return [DocumentDrawing(inside, line + 1)]
        if "\\begin{" in inside or "<table" in inside:
            return text_pieces(inside, line + 1)
        return [DocumentLine(text, at) for at, text in enumerate(inside.split("\n"), line + 1)]
    if graph:
        return [DocumentDrawing(source, line)]
    if table:
        from grader.files.documents.formats.html import html_pieces

        return html_pieces(source, line)
    if environment:
        from grader.files.documents.formats.latex import latex_pieces

        return latex_pieces(source, line)
    return []


def _lines(text: str, first: int) -> Iterator[Piece]:
    for line, written in enumerate(text.split("\n"), first):
        if _PICTURE.search(written):
            yield DocumentPicture(line)
            if written.count("|") < 2:
                continue
        if (found := _HEADING.fullmatch(written[:500])) and "=" not in (found[2] or ""):
            yield DocumentHeading(plain((found[2] or found[1]).rstrip("# ")), line)
        else:
            yield DocumentLine(written, line)


@lru_cache(maxsize=2048)
def plain(text: str) -> str:
    """A cell or a line without its markup: `**$q_{0}$**` is `q0`."""
    if text.isalnum() and text.isascii():
        return text
    if "\\" in text:
        text = _LABELLED_ARROW.sub(r"-\1->", re.sub(r"\\\\(?=[{}].*\$)", r"\\", text))
    escapes = _ESCAPE.findall(text) if "\\" in text and not has_latex(_ESCAPE.sub("", text)) else []
    text = _ESCAPE.sub(_HIDDEN, text) if escapes else text.rstrip().removesuffix("\\\\")
    if "<" in text:
        text = _TAG.sub("", re.sub(r"<br ?/?>", " ", with_lost_stars(text)))
    text = _STRONG.sub(r"\2", text.replace("`", ""))
    text = without_latex(text) if has_latex(text) else _INDEX.sub("", text)
    text = unescape(text) if ";" in text else text
    text = re.sub(r"^\*(\w+)\*$", r"\1", text.translate(_SUBSCRIPTS).strip())
    for sign in escapes:
        text = text.replace(_HIDDEN, sign, 1)
    return text
