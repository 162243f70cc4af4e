"""HTML as pieces: a page, or what a platform's editor stores of a typed or pasted sheet."""

import re
from html.parser import HTMLParser

from grader.files.documents.formats.builder import UNREAD, PieceBuilder, span
from grader.files.pieces import DocumentPicture, Piece

_HEADING = re.compile(r"h[1-6]|caption|figcaption|summary")
_BLOCK = re.compile(r"p|div|pre|li|[oud]l|d[td]|blockquote|hr|section|article|figure|center|body")
_PICTURES = frozenset({"img", "svg", "canvas", "object", "embed", "iframe", "video"})
_SKIPPED = frozenset({"script", "style", "title", "template", "svg", "annotation"})
_STRUCK = frozenset({"s", "strike", "del"})
_LAID_OUT_MATHS = frozenset({"mfrac", "msqrt", "mroot", "mfenced", "mover", "mtable"})
_NEVER_CLOSED = re.compile(r"<(?![^<>]*>|!--)")  # html.parser looks for its end again and again


def html_pieces(text: str, first_line: int = 1) -> list[Piece]:
    parser = _Page(first_line)
    text = _NEVER_CLOSED.sub("&lt;", text).replace("<![", "<!-[")
    text = re.sub(r"&(?=#\d{20})", "&amp;", text)  # too long for `int`
    closed, end, rest = text.rpartition("-->")
    parser.feed(closed + end + rest.replace("<!--", "&lt;!--"))
    parser.close()
    parser.end_block()
    pieces = parser.built.finish()
    return [*pieces, DocumentPicture(parser.line)] if parser.skipping else pieces


class _Page(HTMLParser):
    def __init__(self, first_line: int) -> None:
        super().__init__()
        self.built = PieceBuilder()
        self.skipping = ""
        self._first_line = first_line
        self._in_heading = self._raised = self._italic = self._after_break = False
        self._lists: list[int] = []  # the next number of each open list, or 0 for bullets

    @property
    def line(self) -> int:
        return self.getpos()[0] + self._first_line - 1

    def end_block(self) -> None:
        self.built.end_line(heading=self._in_heading)
        self._in_heading, self._raised, self._after_break = False, False, True

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.skipping:
            return
        given = dict(attrs)
        if tag in _PICTURES:
            self.built.picture(self.line)
        if tag in _SKIPPED:
            self.skipping = tag
        elif tag in ("table", "tr", "td", "th"):
            self._open_in_table(tag, given)
        elif _HEADING.fullmatch(tag):
            self.end_block()
            self._in_heading = True
        elif self._in_heading and tag in ("br", "p", "div"):
            self.built.write(" ", self.line)
        elif tag == "br":
            self.built.end_line(self.line)
            self._after_break = True
        elif _BLOCK.fullmatch(tag):
            self._open_block(tag, given)
        elif tag == "sup":
            self._raised = True
        elif tag in ("em", "i"):
            self._italic = True
        elif tag in _STRUCK:
            self.built.write("~~", self.line)
        elif tag in _LAID_OUT_MATHS:
            self.built.write(UNREAD, self.line)
        elif tag == "input":
            ticked = "✓" if "checked" in given else ""
            is_box = given.get("type") in ("checkbox", "radio")
            self.built.write(ticked if is_box else given.get("value") or "", self.line)

    def _open_block(self, tag: str, given: dict[str, str | None]) -> None:
        self.end_block()
        if tag in ("ol", "ul"):
            self._lists.append(span(given.get("start")) if tag == "ol" else 0)
        elif tag == "li" and self._lists and self._lists[-1]:
            self.built.label(f"{self._lists[-1]}. ")
            self._lists[-1] += 1

    def _open_in_table(self, tag: str, given: dict[str, str | None]) -> None:
        self.end_block()
        if tag == "table" or not self.built.depth:
            self.built.open_table(covered_cells_are_written=False)
        if tag == "tr":
            self.built.open_row(self.line)
        elif tag != "table":
            self.built.open_cell(self.line)
            self.built.merge(span(given.get("colspan")), span(given.get("rowspan")))

    def handle_endtag(self, tag: str) -> None:
        if self.skipping:
            self.skipping = "" if tag == self.skipping else self.skipping
        elif tag in ("table", "tr", "td", "th") and self.built.depth:
            self.end_block()
            if tag == "table":
                self.built.close_table()
            elif tag == "tr":
                self.built.open_row(self.line)  # for cells that follow with no `<tr>`
            else:
                self.built.close_cell()
        elif _HEADING.fullmatch(tag) or _BLOCK.fullmatch(tag):
            self.end_block()
            if tag in ("ol", "ul") and self._lists:
                self._lists.pop()
        elif tag == "sup":
            self._raised = False
        elif tag in ("em", "i"):
            self._italic = False
        elif tag in _STRUCK:
            self.built.write("~~", self.line)

    def handle_data(self, data: str) -> None:
        if self.skipping:
            return
        for offset, text in enumerate(data.replace("\xa0", " ").split("\n")):
            if offset and self._in_heading:
                text = " " + text
            elif offset:  # a line end right after a tag only lays the HTML out
                self.built.end_line(0 if self._after_break else self.line + offset - 1)
                self._after_break = False
            self.built.write(text, self.line + offset, self._raised, self._italic)
            self._after_break = self._after_break and not text.strip()
