"""A drawing wherever an automaton may be written: pasted, or named as `{drawing: name.dot}`."""

import re

from grader.files.decoding import decode
from grader.files.drawings.formats import TIKZ_OPENING, format_of, read_drawing
from grader.files.model import Sibling
from grader.files.nodes import DAMAGED, MAP, SCALAR, Node
from grader.files.reader.size_limits import SHEET_LIMIT
from grader.messages import GraderError, Message, Note, excerpt, located, msg
from grader.theory import limits
from grader.theory.alphabet import Alphabet
from grader.theory.scanner import Syntax

EXTENSIONS = (".jff", ".jflap", ".dot", ".gv", ".mmd", ".tikz")
SHARED_EXTENSIONS = (".json", ".tex")  # those of sheets as well

_KEYS = frozenset(["jflap", "jff", "drawing", "dibujo", "dot", "graphviz", "tikz", "mermaid"])


def is_drawing(text: str) -> bool:
    """Whether the whole text is one drawing."""
    return bool(format_of(text))


def check_drawing(text: str) -> None:
    """Raise a `GraderError` if the drawing cannot be read at all."""
    from grader.files.drawings.table import table

    try:
        table(read_drawing(text), (), Syntax(), int)
    except GraderError as error:
        cause = msg("The drawing cannot be read. {cause}", cause=error.cause)
        raise GraderError(cause, line=error.line, code=_code(error, "", text)) from None


def drawn_entries(node: Node) -> list[Node]:
    """The node, or those of its children, whose text is a drawing or the name of one."""
    if node.kind == SCALAR:
        is_name = node.text[-6:].lower().endswith(EXTENSIONS + SHARED_EXTENSIONS)
        return [node] if is_name or _source(node) else []
    return [
        child
        for child in node.children
        if child.key.lower() in _KEYS
        and not child.children
        and (child.key.lower() in ("jflap", "jff") or drawn_entries(child))
    ]


def expand(
    node: Node, sibling: Sibling, alphabet: Alphabet, syntax: Syntax | None = None
) -> tuple[Node, list[Note]]:
    """The automaton of the drawing that `node` holds or names, or else `node` itself.

    `syntax` has the names of classes that a label may use besides those of `alphabet`.
    """
    if not (named := drawn_entries(node)):
        return node, []
    entry = next((child for child in reversed(named) if not child.blank), named[0])
    others = tuple(child for child in node.children if child is not entry)
    if entry.blank:
        return node._replace(children=others), []
    from grader.files.drawings.table import table

    source = _source(entry)
    file = "" if source else entry.text.strip()
    first_line = entry.line + (entry.quoted and "\n" in source)  # a YAML block is under its key

    def locate(line: int) -> int:
        return entry.line if file or not line else first_line + line - 1

    try:
        if not all(child.blank or child.text in ("[]", "{}") for child in others):
            raise GraderError(msg("The answer holds another automaton as well. Keep only one."))
        source = source or _fetch(file, sibling)
        children, remarks = table(read_drawing(source), alphabet, syntax or Syntax(), locate)
    except GraderError as error:
        cause = (
            error.cause if file else msg("The drawing cannot be read. {cause}", cause=error.cause)
        )
        message = _in_file(file, error.line, cause)
        note = Note(_code(error, file, source), locate(error.line), message, attention=True)
        return Node(node.key, DAMAGED, file or excerpt(source), (), entry.line), [note]
    notes = [
        note._replace(line=locate(note.line), message=_in_file(file, note.line, note.message))
        for note in remarks
    ]
    return Node(node.key, MAP, "", children, entry.line), notes


def _source(node: Node) -> str:
    """The drawing that is pasted here, without the fence of a Markdown block."""
    text = re.sub(r"(?m)^```.*", "", node.text) if node.text.startswith("```") else node.text
    return text if is_drawing(text) or TIKZ_OPENING in text else ""


def _code(error: GraderError, file: str, source: str) -> str:
    if error.code == "limit":
        return "limit"
    return "jflap" if _names_jflap(file) or format_of(source) == "jflap" else "drawing"


def _names_jflap(file: str) -> bool:
    return file.lower().endswith((".jff", ".jflap")) or (bool(file) and "." not in file)


def _in_file(file: str, line: int, cause: Message) -> Message:
    if _names_jflap(file):
        return msg("JFLAP file `{file}`: {cause}", file=file[:200], cause=cause)
    if file:
        return msg("Drawing `{file}`: {cause}", file=file[:200], cause=located(cause, "", line))
    return cause


def _fetch(name: str, sibling: Sibling) -> str:
    name = re.sub(r"^\.[/\\]", "", name)
    if re.search(r"[/\\:\x00-\x1f]", name) or not name.strip(". ") or len(name) > 255:
        raise GraderError(msg("Give only the file's name, and keep it in the same folder or zip."))
    data = sibling(name)
    if data is None and "." not in name:
        data = sibling(name + ".jff")
    if data is None:
        raise GraderError(msg("There is no such file in the same folder or zip."))
    if len(data) > SHEET_LIMIT:
        raise limits.refusal(msg("It is over the limit of 1 MiB."))
    return decode(data)
