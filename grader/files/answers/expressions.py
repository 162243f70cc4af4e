"""Reading an expression in an answer. `a+b` has two fair readings, and both are given."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from grader.files.answers.cells import is_nothing
from grader.files.answers.definitions import in_order_of_use, with_names_out_of_classes
from grader.files.answers.notation import (
    LOST_STAR,
    counts_as_sets,
    plus_note,
    pluses,
    rare_spellings,
    regrouped,
    respelt,
    with_literal_points,
)
from grader.files.answers.shorthand import (
    spelt_out,
    with_names_for_initials,
    with_signs_for_words,
    without_remark,
)
from grader.files.answers.tables import entries, not_marked, one_of, typed
from grader.files.nodes import DAMAGED, LIST, MAP, SCALAR, Node
from grader.files.vocabulary import fold, heading, spellings
from grader.messages import GraderError, Message, Note, excerpt, msg, shortened
from grader.theory import limits
from grader.theory.regex import define, parse
from grader.theory.scanner import Syntax
from grader.theory.tree import Term, unparse

# What the whole language is called on the left of an equals sign.
RESULT = spellings(
    "L R ER RE E.R. L(M) L(G) L(AFD) L(AFN) L(DFA) L(NFA) regex regexp expression expresión result "
    "resultado solution solución language lenguaje answer respuesta"
)
_MOST_CHARACTERS = 50_000
_DEFINITION = re.compile(r"\s*([^\W\d][\w-]{0,40}?)\s*(?:-{1,3}>|→|::?=|=)\s*(.+)")
_NEXT_DEFINITION = re.compile(r"\s(?=[^\W\d][\w-]{0,40}\s*(?:->|→|::=))")
_NAME = re.compile(r"[^\W\d][\w-]*")


class ExpressionReading(NamedTuple):
    term: Term
    definitions: tuple[Term, ...]
    notes: tuple[Message, ...]  # what was read otherwise than the exercise's own notation has it


class WrittenExpression(NamedTuple):
    """An answer as typed: its definitions in order, and the expression that uses them."""

    definitions: Sequence[Node]
    regex: Node

    @property
    def text(self) -> str:
        named = [f"{node.key} → {typed(node)}" for node in self.definitions]
        return "; ".join([*named, typed(self.regex)]) or self.regex.comment


def written_expression(answer: Node, syntax: Syntax, notes: list[Note]) -> WrittenExpression | None:
    """None where there are only headings. Without a `regex`, the outermost name is the answer."""
    if len(typed(answer)) > _MOST_CHARACTERS:
        raise limits.refusal(msg("The expression is over the limit of 50,000 characters."))
    rows = list(_rows(answer, syntax, notes))
    regex: Node | None = None
    definitions: dict[str, Node] = {}
    for row in rows:
        if not row.key or heading(row.key, ("regex",)):
            regex = one_of(regex, row, notes) if regex else row
        else:
            earlier = definitions.get(row.key)
            definitions[row.key] = one_of(earlier, row, notes) if earlier else row
    order = in_order_of_use({name: typed(row) for name, row in definitions.items()}, syntax)
    definitions = {name: definitions[name] for name in order}
    if regex is None and definitions:
        regex = definitions.popitem()[1]
    return regex and WrittenExpression(list(definitions.values()), regex)


def is_block_list(node: Node) -> bool:
    """Whether these are items under dashes, rather than a class such as `[a-z]`."""
    return node.kind == LIST and any(c.line != node.line or c.children for c in node.children)


def _rows(node: Node, syntax: Syntax, notes: list[Note]) -> Iterator[Node]:
    """Definitions under their names, and expressions under none or under `regex`."""
    if is_block_list(node) or (node.kind == MAP and not node.is_set and node.children):
        for child in entries(node):
            if heading(child.key, ("definitions",)):
                yield from _rows(child._replace(key=""), syntax, notes) if child.children else ()
                if not child.children and not is_nothing(child.text):
                    yield from _lines(child._replace(key=""), syntax)
            elif not child.key:
                yield from _lines(child, syntax)
            elif child.kind == MAP and not child.is_set and child.children:
                notes.append(not_marked(child))
            elif not child.blank or _is_cut(child, syntax):
                yield child
    else:
        yield from _lines(node._replace(key=""), syntax)


def _lines(node: Node, syntax: Syntax) -> Iterator[Node]:
    """`name → expression`, as on paper."""
    text = typed(node).strip()
    arrows = not {"-", ">"} <= syntax.alphabet
    lines = [p for t in text.splitlines() for p in (_NEXT_DEFINITION.split(t) if arrows else [t])]
    found = [_DEFINITION.fullmatch(line) for line in lines if line.strip()]
    signs = found[0].string[found[0].end(1) : found[0].start(2)] if found and found[0] else ""
    if signs and not set(signs.strip()) <= syntax.alphabet:
        for line, named in zip(filter(str.strip, lines), found, strict=True):
            key, value = named.groups() if named else ("", line)
            yield Node(key, SCALAR, value, (), node.line)
    elif text or _is_cut(node, syntax):
        yield node._replace(kind=SCALAR if node.kind == DAMAGED else node.kind)


def _is_cut(node: Node, syntax: Syntax) -> bool:
    """Whether what YAML takes for a comment can be the rest of an expression."""
    return bool(node.comment) and "#" in syntax.alphabet


def readings(written: WrittenExpression, syntax: Syntax) -> list[ExpressionReading]:
    """The likeliest first. Where there is none, the error is that of the exercise's notation."""
    found: list[ExpressionReading] = []
    errors = []
    for text, said in _meanings(written, syntax):
        try:
            found += _read_as(text, said, written, syntax)
        except GraderError as error:
            errors.append(error)
    if not found:
        raise errors[-1]
    for text, note in counts_as_sets(written.regex.text, syntax):
        with suppress(GraderError):
            found += _read_as(text, [note], written, syntax)
    return found


def rare_readings(written: WrittenExpression, syntax: Syntax) -> Iterator[ExpressionReading]:
    """Readings so unlikely that only a right one is believed."""
    for text, said in rare_spellings(written.regex.text, syntax) if len(written.text) < 200 else ():
        with suppress(GraderError):
            respelt = written._replace(regex=written.regex._replace(text=text))
            yield from (each._replace(notes=(said,)) for each in readings(respelt, syntax))


def _read_as(
    text: str, said: list[Message], written: WrittenExpression, syntax: Syntax
) -> list[ExpressionReading]:
    found = _by_signs(written._replace(regex=written.regex._replace(text=text)), syntax)
    return [each._replace(notes=(*said, *each.notes)) for each in found]


def _meanings(written: WrittenExpression, syntax: Syntax) -> Iterator[tuple[str, list[Message]]]:
    """The expression without its remark, or with its initials spelt out, and then as it stands."""
    text = written.regex.text
    if LOST_STAR in text:
        said = msg("Italics were read as a pair of stars, which costs nothing.")
        yield text.replace(LOST_STAR, "*"), [said]
        text = text.replace(LOST_STAR, "")
    if not written.definitions:
        spelt = with_signs_for_words(text, syntax)
        if (cut := without_remark(spelt, syntax)) != spelt:
            remark = excerpt(text[len(cut) :])
            yield cut, [msg("`{text}` was taken for a remark, and was not marked.", text=remark)]
        if (named := with_names_for_initials(text, syntax)) != text:
            yield named, [msg("Each letter was read as the definition that starts with it.")]
    yield text, []


def _by_signs(written: WrittenExpression, syntax: Syntax) -> list[ExpressionReading]:
    """One reading for each meaning of `+`, `#` and `.` that changes anything."""
    nodes = [*written.definitions, written.regex]
    texts = [typed(node) for node in nodes]
    cuts = [True, False] if any(_is_cut(node, syntax) for node in nodes) else [False]
    points = [False, True] if "." in syntax.alphabet and "." in "".join(texts) else [False]
    found, errors = list[ExpressionReading](), []
    for union, whole, point in product(pluses(texts, syntax), cuts, points):
        usual = union == syntax.plus_is_union
        said = [] if usual else [plus_note(union)]
        if point:
            said.append(msg("`.` was read as the symbol, which costs nothing."))
        try:
            reading = _read(written, replace(syntax, plus_is_union=union), whole, point)
        except GraderError as error:
            errors += [error] if usual else []
            continue
        if (
            usual
            and not point
            and len(found) == 1
            and unparse(found[0].term) == unparse(reading.term)
        ):
            found.clear()  # `+` could only mean one thing, so there is nothing to say of it
        found.append(reading._replace(notes=tuple(said)))
    if not found:
        raise errors[0]
    return found


def _read(
    written: WrittenExpression, syntax: Syntax, whole: bool, point: bool
) -> ExpressionReading:
    def text_of(node: Node) -> str:
        text = f"{typed(node)} {node.comment}" if whole and node.comment else typed(node)
        if node.quoted and text and set(text) <= syntax.alphabet & set("+*?.|()[]{}"):
            return f'"{text}"'  # YAML ate the quotes of a literal
        text = spelt_out(text, syntax, names)
        text = regrouped(text if names else with_signs_for_words(text, syntax), syntax)
        text = respelt(with_names_out_of_classes(text, syntax), syntax)
        return with_literal_points(text) if point else text

    names = [node.key for node in written.definitions]
    node = written.regex
    try:
        for index, node in enumerate([*written.definitions, written.regex]):
            if node.kind == DAMAGED:
                raise GraderError(msg("`{text}` could not be read.", text=shortened(typed(node))))
            if index == len(names):
                break
            if not _NAME.fullmatch(node.key):
                raise GraderError(msg("`{name}` is not a name.", name=shortened(node.key)))
            syntax = define(syntax, node.key, text_of(node), names[index + 1 :])
        own = node.key not in syntax.definitions and not set(node.key) <= syntax.alphabet
        if own and _NAME.fullmatch(node.key) and fold(node.key) not in RESULT:
            syntax = replace(syntax, not_yet_defined=(node.key,))
        term = parse(text_of(node), syntax)
    except GraderError as error:
        cause = error.cause
        if names and node is not written.regex:
            cause = msg("in `{name}`, {cause}", name=shortened(node.key), cause=cause)
        raise GraderError(cause, line=node.line, code=error.code) from None
    return ExpressionReading(term, tuple(syntax.definitions[name] for name in names), ())
