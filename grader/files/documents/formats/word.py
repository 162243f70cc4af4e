"""A Word document as pieces, as it reads with its tracked changes accepted."""

import re
from collections import Counter
from contextlib import suppress
from functools import lru_cache
from itertools import count
from xml.etree.ElementTree import Element, ParseError, XMLPullParser, fromstring

from grader.files.documents.formats.builder import UNREAD, PieceBuilder, span
from grader.files.documents.formats.office import OfficeArchive
from grader.files.documents.formats.symbol_fonts import shown
from grader.files.pieces import DocumentPicture, Piece
from grader.messages import GraderError, Message, Place, msg
from grader.theory.limits import refusal

_XML_FAULTS = (ParseError, ValueError, LookupError)  # the last two for an unknown encoding
_MAIN = re.compile(r"word/document\d*\.xml")
_HEADER = re.compile(r"word/header\d*\.xml")
_HEADING_STYLE = re.compile(r"heading ?\d|(?:sub)?title|caption", re.IGNORECASE)
_SKIPPED = frozenset({"del", "moveFrom", "Fallback", "instrText", "rt"})
_SIGNS = {"tab": "\t", "ptab": "\t", "noBreakHyphen": "-"}
_PICTURES = frozenset({"drawing", "pict", "object", "altChunk", "contentPart"})
_UNREAD_MATHS = frozenset({"f", "rad", "nary", "acc", "bar", "groupChr"})


def word_pieces(data: bytes) -> list[Piece]:
    archive = OfficeArchive(data)
    xml = archive.xml(next(filter(_MAIN.fullmatch, archive.names), ""))
    root, is_whole = _parsed(xml or b"")
    if root is None:
        raise GraderError(msg("The text of the document is missing or damaged. Save it again."))
    reader = _Reader(
        _heading_styles(archive.xml("word/styles.xml") or b""),
        _list_levels(archive.xml("word/numbering.xml") or b""),
    )
    try:
        for name in sorted(filter(_HEADER.fullmatch, archive.names)):
            reader.page_header(_parsed(archive.xml(name) or b"")[0])
        reader.children(root)
    except RecursionError:
        raise refusal(msg("The document nests its tables or boxes too deeply.")) from None
    pieces = reader.built.finish()
    if not is_whole:
        pieces.append(DocumentPicture(reader.place(msg("the damaged end of the document"))))
    return pieces


def _parsed(xml: bytes) -> tuple[Element | None, bool]:
    """The tree, and whether it is whole. If not, it ends before the damaged paragraph or row."""
    with suppress(*_XML_FAULTS):
        return fromstring(xml), True
    parser: XMLPullParser[Element] = XMLPullParser(["start"])
    root = None
    with suppress(*_XML_FAULTS):
        parser.feed(xml)
        root = next((event[-1] for event in parser.read_events()), None)
    if not isinstance(root, Element):
        return None, False
    parent = root
    while len(parent) and _LOCAL[parent[-1].tag] not in ("p", "tr"):
        parent = parent[-1]
    del parent[-1:]
    return root, False


class _LocalNames(dict[str, str]):
    """Tags without their namespace, which differs between the dialects of the format."""

    def __missing__(self, tag: str) -> str:
        if len(self) > 10_000:
            self.clear()
        return self.setdefault(tag, tag.rpartition("}")[2])


_LOCAL = _LocalNames()


def _attribute(element: Element, name: str = "val") -> str:
    return next((v for key, v in element.items() if _LOCAL[key] == name), "")


def _properties(element: Element) -> dict[str, Element]:
    found = {}
    for group in element[:2]:
        if group.tag[-2:] == "Pr":
            for each in group:
                found[_LOCAL[each.tag]] = each
    return found


def _value(properties: dict[str, Element], name: str, default: str = "") -> str:
    return _attribute(properties[name]) if name in properties else default


def _is_on(properties: dict[str, Element], name: str) -> bool:
    return name in properties and _attribute(properties[name]) not in ("0", "false", "off")


def _fields(element: Element) -> dict[str, str]:
    return {_LOCAL[each.tag]: _attribute(each) for each in element}


@lru_cache(maxsize=2)  # a class hands in copies of one form
def _heading_styles(xml: bytes) -> frozenset[str]:
    """Word stores the English names of its own styles, whatever its language."""
    root = _parsed(xml)[0]
    headings = {f"Heading{level}" for level in range(1, 10)}
    for style in root.iterfind("{*}style") if root is not None else ():
        fields = _fields(style)
        outline = style.find("{*}pPr/{*}outlineLvl")
        is_heading = _HEADING_STYLE.fullmatch(fields.get("name", ""))
        if outline is not None:
            is_heading = re.fullmatch("[0-8]", _attribute(outline))
        if is_heading or fields.get("basedOn") in headings:
            headings.add(_attribute(style, "styleId"))
    return frozenset(headings)


@lru_cache(maxsize=2)
def _list_levels(xml: bytes) -> dict[str, dict[str, dict[str, str]]]:
    """The settings of each level of each automatic list."""
    root = _parsed(xml)[0]
    if root is None:
        return {}
    kinds = {
        _attribute(kind, "abstractNumId"): {_attribute(at, "ilvl"): _fields(at) for at in kind}
        for kind in root.iterfind("{*}abstractNum")
    }
    return {
        _attribute(each, "numId"): kinds.get(_fields(each).get("abstractNumId", ""), {})
        for each in root.iterfind("{*}num")
    }


class _Reader:
    def __init__(
        self, headings: frozenset[str], lists: dict[str, dict[str, dict[str, str]]]
    ) -> None:
        self.built = PieceBuilder()
        self._headings, self._lists = headings, lists
        self._order, self._paragraphs, self._tables = count(1), count(1), count(1)
        self._items: dict[str, Counter[str]] = {}
        self._here = self.place(msg("the page header"))
        self._raised = self._in_heading = self._in_header = False
        self._boxes: list[Element] = []  # text boxes, which are read after their paragraph

    def place(self, name: Message) -> Place:
        return Place.at(next(self._order), name)

    def page_header(self, root: Element | None) -> None:
        """Read it for the student's name. Its pictures are logos."""
        self._in_header = True
        self.children(Element("") if root is None else root)
        self._in_header = False

    def children(self, parent: Element) -> None:
        for element in parent:
            name = _LOCAL[element.tag]
            if name == "p":
                self._paragraph(element)
            elif name == "r":
                self._run(element)
            elif name.endswith("Pr"):
                continue
            elif name == "tbl":
                self._table(element, "tr", "tc")
            elif name in _PICTURES:
                self._picture(element)
            elif name == "oMath":
                self.children(element)
                self._write(" " * (_LOCAL[parent.tag] == "oMathPara"))
            elif "/math}" in element.tag:
                self._maths(element, name)
            elif name not in _SKIPPED:
                self._unless_prompt(element)

    def _unless_prompt(self, element: Element) -> None:
        """An empty field of a form shows a prompt, which the student did not write."""
        if "showingPlcHdr" not in _properties(element):
            self.children(element)

    def _write(self, text: str, italic: bool = False) -> None:
        text = text.replace("\xa0", " ").replace("\n", " ")
        self.built.write(text, self._here, self._raised, italic)

    def _paragraph(self, paragraph: Element) -> None:
        if not self.built.depth and not self._in_header:
            self._here = self.place(msg("paragraph {number}", number=next(self._paragraphs)))
        properties = _properties(paragraph)
        outline = _value(properties, "outlineLvl", "9")
        self._in_heading = outline != "9" or _value(properties, "pStyle") in self._headings
        if "numPr" in properties:
            self.built.label(self._list_number(_fields(properties["numPr"])))
        self.children(paragraph)
        self.built.end_line(self._here, self._in_heading)
        boxes, self._boxes = self._boxes, []
        for box in boxes:
            self.children(box)

    def _list_number(self, item: dict[str, str]) -> str:
        name, depth = item.get("numId", ""), item.get("ilvl", "0")[:1]
        level = self._lists.get(name, {}).get(depth, {})
        before = self._items.get(name, Counter())
        seen = self._items[name] = Counter({at: n for at, n in before.items() if at <= depth})
        first = 0 if level.get("start") == "0" else span(level.get("start"))
        number = first + seen[depth]
        seen[depth] += 1
        letter = chr(ord("a") + (number - 1) % 26)
        styles = {"decimal": str(number), "lowerLetter": letter, "upperLetter": letter.upper()}
        label, pattern = styles.get(level.get("numFmt", "")), level.get("lvlText", "%1.")[:40]
        return re.sub(r"(?:%\d\.)*%\d", label, pattern) + " " if label else ""

    def _run(self, run: Element) -> None:
        if len(run) == 1 and _LOCAL[run[0].tag] == "t":  # as nearly all are
            self._write(shown(run[0].text or "", ""))
            return
        properties = _properties(run)
        if _is_on(properties, "vanish"):
            return
        font = _attribute(properties["rFonts"], "ascii") if "rFonts" in properties else ""
        struck = "~~" * (_is_on(properties, "strike") or _is_on(properties, "dstrike"))
        was_raised = self._raised
        self._raised |= _value(properties, "vertAlign") == "superscript"
        for element in run:
            name = _LOCAL[element.tag]
            if name == "t":
                self._write(
                    struck + shown(element.text or "", font) + struck, _is_on(properties, "i")
                )
            elif name == "sym":
                code = re.fullmatch("(?:F0|00)?([0-9A-F]{2})", _attribute(element, "char").upper())
                char = chr(0xF000 + int(code[1], 16)) if code else UNREAD
                self._write(shown(char, _attribute(element, "font")))
            elif name in ("br", "cr"):
                self.built.end_line(heading=self._in_heading)
            elif name in _SIGNS:
                self._write(_SIGNS[name])
            elif name in _PICTURES:
                self._picture(element)
            elif name == "AlternateContent":
                self.children(element)
        self._raised = was_raised

    def _picture(self, element: Element) -> None:
        boxes = _outermost(element, "txbxContent")
        self._boxes += boxes
        is_drawn = len(boxes) != 1 or element.find(".//{*}blip") is not None
        if is_drawn and not self._in_header:
            self.built.picture(self._here)

    def _table(self, table: Element, row_tag: str, cell_tag: str) -> None:
        number = next(self._tables) if row_tag == "tr" and not self._in_header else 0
        self.built.open_table()
        for index, row in enumerate(_outermost(table, row_tag), 1):
            properties = _properties(row)
            if "del" in properties:
                continue
            if number:
                self._here = self.place(msg("table {table}, row {row}", table=number, row=index))
            self.built.open_row(self._here)
            if _is_on(properties, "gridBefore"):
                self.built.open_cell(self._here)
                self.built.merge(span(_value(properties, "gridBefore")))
            for cell in _outermost(row, cell_tag):
                merged = _properties(cell)
                self.built.open_cell(self._here)
                if "vMerge" in merged or "gridSpan" in merged:
                    continues = _value(merged, "vMerge", "restart") != "restart"
                    self.built.merge(span(_value(merged, "gridSpan")), continues=continues)
                self.children(cell)
        self.built.close_table(column_is_lines=row_tag != "tr")

    def _maths(self, element: Element, name: str) -> None:
        if name == "m":
            self._table(element, "mr", "e")
        elif name == "d":
            properties = _properties(element)
            self._write(_value(properties, "begChr", "("))
            for index, inside in enumerate(element.iterfind("{*}e")):
                self._write(_value(properties, "sepChr", "|") if index else "")
                self.children(inside)
            self._write(_value(properties, "endChr", ")"))
        elif name == "eqArr":
            for line in element.iterfind("{*}e"):
                self.children(line)
                self.built.end_line()
        else:
            self._write(UNREAD if name in _UNREAD_MATHS else "")
            was_raised, self._raised = self._raised, self._raised or name == "sup"
            self.children(element)
            self._raised = was_raised


def _outermost(parent: Element, name: str) -> list[Element]:
    """The elements of a name, through whatever wraps them but not within one another."""
    found = []
    for each in parent:
        if _LOCAL[each.tag] == name:
            found.append(each)
        elif _LOCAL[each.tag] not in _SKIPPED:
            found += _outermost(each, name)
    return found
