"""Marking a sheet as the instructor has retyped it: one cell that was not understood, or a part."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from textwrap import dedent, indent
from typing import NamedTuple

from grader.files.answers.tables import typed
from grader.files.model import Sheet
from grader.files.nodes import LIST, SCALAR, Node
from grader.files.reader.document import read_document
from grader.files.sheets.pasted_tables import with_tables_as_blocks
from grader.files.writing import flow
from grader.messages import Note, msg


class Retyped(NamedTuple):
    exercise: str
    part: str
    answer: str
    read: str = ""  # the text that `answer` stands for; without it, it is the whole part


def with_retyped(sheet: Sheet, changes: Sequence[Retyped]) -> Sheet:
    """What the reader doubted on the lines of a retyped part no longer needs a person."""
    answers, notes = {id: dict(parts) for id, parts in sheet.answers.items()}, sheet.notes
    for change in sorted(changes, key=lambda change: bool(change.read)):
        parts = answers.setdefault(change.exercise, {})
        old = parts.get(change.part)
        if not change.read:
            parts[change.part] = _parsed(change)
            settled = lines_of(old)
        elif old and (found := [n for n in _walk(old) if typed(n) == change.read]):
            parts[change.part] = _with_text(old, change.read, change.answer)
            settled = {node.line for node in found}
        else:
            cause = msg("`{text}` was retyped, but the sheet no longer holds it.", text=change.read)
            notes, settled = [*notes, Note("changed-file", 0, cause, attention=True)], set()
        notes = [note for note in notes if not (note.attention and note.line in settled)]
    return replace(sheet, answers={**answers}, notes=notes, pieces=(), as_yaml=None)


def _parsed(change: Retyped) -> Node:
    """Its lines are not the student's, so its findings name none."""
    text = indent(dedent(change.answer).strip("\n"), "  ")
    root, notes = read_document(with_tables_as_blocks(f"{change.part}:\n{text}\n"))
    whole = len(root.children) == 1 and not any(note.attention for note in notes)
    return _unlined(root.children[0]) if whole else Node(change.part, SCALAR, text, (), 0)


def _unlined(node: Node) -> Node:
    return node._replace(line=0, children=tuple(map(_unlined, node.children)))


def _with_text(node: Node, old: str, new: str) -> Node:
    if typed(node) == old:
        return Node(node.key, SCALAR, new, (), node.line)
    children = tuple(_with_text(child, old, new) for child in node.children)
    text = node.text if children == node.children else node.text.replace(old, new)
    return node._replace(text=text, children=children)


def _walk(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from _walk(child)


def lines_of(answer: Node | None) -> set[int]:
    return {node.line for node in _walk(answer)} - {0} if answer else set()


def holds(answer: Node | None, text: str) -> bool:
    """Whether a text is one value of an answer, which can therefore be retyped alone."""
    return answer is not None and bool(text) and any(typed(n) == text for n in _walk(answer))


def as_text(answer: Node) -> str:
    """An answer as it would stand under its heading in a YAML sheet, ready to be edited."""
    if answer.text or not answer.children:
        return answer.text
    lines = []
    for child in answer.children:
        head = "-" if answer.kind == LIST or not child.key else f"{flow(child.key)}:"
        cells = child.children
        if child.text or not cells:
            lines.append(f"{head} {flow(child.text) if child.quoted else child.text}".rstrip())
        elif (
            child.kind != LIST
            and not any(c.children or not c.text.strip() for c in cells)
            and child.key != "states"
        ):
            lines.append(f"{head} {{{', '.join(f'{flow(c.key)}: {flow(c.text)}' for c in cells)}}}")
        else:
            lines += [head, indent(as_text(child), "  ")]
    return "\n".join(lines)
