"""Cutting a document into working: tables, drawings and runs of lines, each with its headings."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress

from grader.files.documents.markdown import plain
from grader.files.documents.prose import is_prose
from grader.files.layouts import layout_of
from grader.files.pieces import (
    DocumentDrawing,
    DocumentHeading,
    DocumentLine,
    DocumentPicture,
    DocumentTable,
    Piece,
)
from grader.files.vocabulary import heading
from grader.marking.documents.printed_text import typed_text
from grader.marking.documents.titles import Title, exercise_named, is_step_of, title_of
from grader.marking.problem import Problem

_BULLET = re.compile(r"(?:[-+*•●▪◦·>]\s+|=> *|⇒ *|[0-9]{1,2}[.)] +|[a-z]\) +)*")
_LAYOUT_ONLY = re.compile(r"\\(?:begin|end|tag|label)\{[^{}]*\}")
_NOTATION = re.compile(r"[={}\[\]→|*]|->|: *\S")


@dataclass(eq=False)
class Working:
    """One table, drawing or picture, or all the lines under one title."""

    exercise: str  # "" where no heading has named one
    title: Title
    section: int  # the number of headings before it
    piece: DocumentTable | DocumentDrawing | DocumentPicture | None = None
    lines: list[DocumentLine] = field(default_factory=list)

    @property
    def line(self) -> int:
        return (self.piece or self.lines[0]).line


def find_working(pieces: Iterable[Piece], problems: Sequence[Problem]) -> list[Working]:
    found: list[Working] = []
    here = Working(problems[0].id if len(problems) == 1 else "", Title(), 0)
    run: Working | None = None
    stepped = {name for problem in problems for name in problem.asked if layout_of(name).steps}
    for piece in _with_steps_as_lines(pieces, stepped):
        if not isinstance(piece, DocumentHeading | DocumentLine):
            found.append(Working(here.exercise, here.title, here.section, piece))
            continue
        is_heading = isinstance(piece, DocumentHeading)
        text = piece.text
        if not is_heading:
            text = typed_text(plain(text), here.title.parts, problems)
        if is_heading and states_a_role(text):
            is_heading, text = False, text if ":" in text else f"{text}:"
        is_step = any(is_step_of(name, text) for name in stepped)
        after = _opened(here, text, is_heading, problems)
        if after is not here and not (is_step and after.exercise == here.exercise):
            goes_on = run and after.title in (Title(), run.title) and after.exercise == run.exercise
            here, run = after, run if goes_on and not here.title.given else None
        if is_heading and not is_step and "=" not in text and not text.endswith(":"):
            continue
        if run is None:
            found.append(run := Working(here.exercise, here.title, here.section))
        indent = piece.text[: len(piece.text) - len(piece.text.lstrip())]
        _append(run.lines, DocumentLine(indent + text, piece.line))
    return [each for each in found if each.piece or each.lines]


def _with_steps_as_lines(pieces: Iterable[Piece], parts: Collection[str]) -> Iterator[Piece]:
    """Where a part is worked in steps, a table of its lines joins the steps around it."""
    patterns = [layout_of(part).lines for part in parts]
    begun = False
    for piece in pieces:
        if patterns and isinstance(piece, DocumentHeading | DocumentLine):
            title, text = title_of(piece.text), plain(piece.text)
            if any(part in title.parts or is_step_of(part, text) for part in parts):
                begun = True
            elif title.parts and isinstance(piece, DocumentHeading):
                begun = False
        if begun and isinstance(piece, DocumentTable):
            rows = [DocumentLine(": ".join(filter(None, r.cells)), r.line) for r in piece.rows]
            fits = [any(re.search(each, row.text[:2000]) for each in patterns) for row in rows]
            if any(fits) and all(fits[1:]):
                yield from compress(rows, fits)
                continue
        yield piece


def states_a_role(text: str) -> bool:
    """Whether it is like `Start: A`, or like `Accepting states` above the line that lists them."""
    label, _, rest = text.partition(":")
    return (
        heading(label, ("start", "accepting")) is not None
        and len(f"{label} {rest}".split()) > 1
        and len(rest) < 40
    )


def _opened(here: Working, text: str, is_heading: bool, problems: Sequence[Problem]) -> Working:
    """The place after a heading. In plain text, a short line of words serves as one."""
    exercise = exercise_named(text, tuple(problems), is_heading) if problems[1:] else None
    if exercise and (is_heading or exercise != here.exercise):
        title = title_of(text.replace(exercise, " ", 1)) if is_heading else Title()
        return Working(exercise, title, here.section + 1)
    if is_heading:
        title = title_of(text)
        step = not title.parts and not title.given and re.match(r"(?i)(?:step|paso)\b", text)
        keeps = step and not here.title.given
        return Working(here.exercise, here.title if keeps else title, here.section + 1)
    label, colon, rest = bare(text).partition(":")
    if re.search(r"[={\[]|\(\w+\)", label) or not _is_label(label, bool(colon), rest):
        return here
    title = title_of(label)
    vague = not title.exact and (rest.strip() or (here.title.exact and is_prose(label)))
    if not title.parts or vague or here.title.given:
        return here  # `Final states of the DFA: C` opens nothing
    return Working(here.exercise, title, here.section + 1)


def _is_label(words: str, has_colon: bool, rest: str) -> bool:
    """Whether some words introduce what follows, rather than being a sentence of their own."""
    return (has_colon and not rest.strip()) or (len(words.split()) <= 7 and words[-1:] != ".")


def _append(lines: list[DocumentLine], line: DocumentLine) -> None:
    text = line.text.strip()
    if lines and len(lines[-1].text) < 2000 and _goes_on(lines[-1].text, text):
        lines[-1] = lines[-1]._replace(text=f"{lines[-1].text} {text}")
    elif _LAYOUT_ONLY.sub("", text).strip("$[]\\ "):
        lines.append(line)


def _goes_on(before: str, text: str) -> bool:
    """A chain of equalities, a union or a set may go on in the next line."""
    starts_with_sign = text.startswith(("=", "∪")) and not text.startswith("=>")
    ends_with_sign = before.endswith(("=", "∪")) and not before.endswith(": =")
    more_members = before.endswith(",") and re.fullmatch(r"\w{1,6}(?:, ?\w{1,6})*[,}]?", text)
    union_by_bar = text.startswith("| ") and not text.endswith("|")
    union_by_plus = "=" not in text and (text.startswith("+ ") or before.endswith(" +"))
    more_terms = "=" in before and (union_by_bar or union_by_plus)
    return bool(starts_with_sign or ends_with_sign or more_members or more_terms)


def bare(text: str) -> str:
    """A line without its bullet or its number."""
    text = text.strip()
    found = _BULLET.match(text)
    return text[found.end() :] if found else text


def is_notation(line: DocumentLine) -> bool:
    """Whether a line seems to be working, and is therefore missed if no part takes it."""
    text = bare(line.text)
    return (
        not (is_prose(text) or is_title(line) or is_about_the_author(line))
        and _NOTATION.search(text) is not None
    )


def is_title(line: DocumentLine) -> bool:
    text = bare(line.text).strip("*")
    names_a_part = not re.search(r"[={(\[|]|: *[^\W\d]?\w?\b", text) and title_of(text).parts
    return text.endswith(":") or bool(names_a_part)


def is_about_the_author(line: DocumentLine) -> bool:
    key, colon, _ = bare(line.text).partition(":")
    return bool(colon and heading(key.strip(), ("student", "remark")))
