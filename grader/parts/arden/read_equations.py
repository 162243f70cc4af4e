"""Equations as people write them: chained, numbered, and with a remark before or after."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from grader.files.answers.expressions import RESULT, is_block_list
from grader.files.answers.notation import LITERAL, regrouped, respelt
from grader.files.answers.tables import typed
from grader.files.nodes import DAMAGED, LIST, MAP, Node
from grader.files.vocabulary import fold
from grader.messages import GraderError, msg, shortened
from grader.parts.arden.read_variables import ANY_VARIABLE, Variables
from grader.theory import limits
from grader.theory.regex import parse
from grader.theory.scanner import EMPTY_SIGNS, EPSILON_SIGNS, EPSILON_WORDS, Syntax, syntax_error
from grader.theory.substitution import variable_number
from grader.theory.tree import Term, flatten

_MOST_LINES, _MOST_CHARACTERS, _MOST_SIGNS = 1_000, 50_000, 40
_EQUALS = re.compile(rf"{LITERAL}|(=|≡)")
_NEXT = re.compile(rf"(?:[,;⇒⟹→∴]|[=-]{{1,3}}>|\sy\s|\sand\s)\s*(?={ANY_VARIABLE}\s*=)")
_OWN = re.compile(rf"{ANY_VARIABLE}\s*=")
_NUMBER = re.compile(r"\s*(?:\(?[0-9]{1,3}[.):]\)?\s+|[•·⇒⟹→∴]|[=-]{1,3}>)\s*")
_LETTERS = re.compile(r"[^\W\d_]+")
_ASIDE = re.compile(r"\s(?:--|//|[←⟵—%]|<-|\.\.\.|…)")
_PIECE = re.compile(r"\(?([rsαβ])\s*[=:]")
_UNKNOWN = re.compile(r"\w{1,3}\s*[=:](?!\s*[rα]\s*[*X])")  # but not the lemma itself
_BRACKETED = re.compile(r"(?<=\s)\[[^\]^-]{1,200}\]\s*$")
_NAMED = re.compile(r"=\s{0,9}(\S{1,12})$")
_OPERAND_DUE = re.compile(r"(?:[|∪]|\s\+)\s{0,9}$")
_TERM = re.compile(rf"\S{{0,200}}[*|_{EPSILON_SIGNS}]")  # a word with these is no word of a remark
_TAG = re.compile(r"\s[(\[](?:[0-9]{1,2}|[ivx]{1,4}|[IVX]{1,4}|\*)[)\]]\s*$")


class EquationLine(NamedTuple):
    text: str
    line: int
    comment: str = ""


class Claim(NamedTuple):
    """`left` is a variable, an expression, or None where the line before is continued."""

    left: int | Term | None
    right: Term


def lines_of(answer: Node) -> list[EquationLine]:
    """One for each equation, whatever YAML made of them."""
    return within_limits([line for line in _lines(answer._replace(key="")) if line.text.strip()])


def within_limits(lines: list[EquationLine]) -> list[EquationLine]:
    size = sum(len(line.text) + len(line.comment) for line in lines)
    if len(lines) > _MOST_LINES or size > _MOST_CHARACTERS:
        cause = msg("The equations are over the limit of 1,000 lines or 50,000 characters.")
        raise limits.refusal(cause)
    if any(sum(map(line.text.count, "=≡:")) > _MOST_SIGNS for line in lines):
        raise limits.refusal(msg("A line is over the limit of 40 equals signs."))
    return lines


def _lines(node: Node) -> Iterator[EquationLine]:
    listed = (node.kind == LIST and "=" in typed(node)) or (is_block_list(node) and not node.key)
    is_below = bool(node.children) and node.children[0].line > node.line
    if node.kind == LIST and "=" in node.key and is_below:
        yield EquationLine(node.key, node.line, "")  # the next lines were indented under this one
        yield from _lines(node._replace(key=""))
        return
    if node.children and (listed or (node.kind == MAP and not node.is_set)):
        for child in node.children:
            yield from _lines(child if child.key else child._replace(key=node.key))
        return
    text = typed(node)
    if node.kind == LIST and node.key and len(node.children) > 1:  # the terms, as a list
        text = " | ".join(map(typed, node.children))
    if node.key and (text or "=" in node.key):
        text = f"{node.key}: {text}"
    pieces = text.strip("\n").split("\n")
    below = len(pieces) > 1 and node.kind != DAMAGED  # a block of text starts under its key
    for index, piece in enumerate(pieces):
        yield EquationLine(piece.strip(), node.line + below + index, node.comment)


class EquationReader:
    """Reads lines under one meaning of `+`. The variable after the last state's is the result."""

    def __init__(self, variables: Variables, syntax: Syntax) -> None:
        self.variables, self.syntax = variables, syntax
        self.result = len(variables.names)
        signs = (*EPSILON_SIGNS, *EMPTY_SIGNS, syntax.epsilon)
        known = sorted({*syntax.definitions, *EPSILON_WORDS, *signs}, key=len, reverse=True)
        self._leaves = 0
        self._known = re.compile("|".join([LITERAL, *map(re.escape, known)]))

    def sides(self, line: EquationLine) -> tuple[int | None, str]:
        """The variable that a line starts with, and the rest, blanked so that columns stay."""
        text = line.text
        number = _NUMBER.match(text)
        for start in (number.end(), 0) if number else (0,):
            for sign in re.finditer(r"::=|:=|-+>|[=≡→:]", text[start : start + 200]):
                name, end = text[start : start + sign.start()], start + sign.end()
                own = self.variables.state(name)
                if own is None and fold(name) in RESULT:
                    own = self.result
                if own is None:
                    continue
                rest = " " * end + text[end:]
                if sign[0] != ":":
                    return own, rest
                if (again := self.sides(EquationLine(rest, 0)))[0] is not None:
                    return again  # `A: A = …`
                if not _OWN.search(self.variables.marked(text[end:])):
                    return own, rest
        return None, " " * number.end() + text[number.end() :] if number else text

    def apart(self, line: EquationLine) -> list[EquationLine]:
        """The equations of a line that holds several."""
        marks = [m.span() for m in _NEXT.finditer(self.variables.marked(line.text))]
        spans = zip([0, *(m[1] for m in marks)], [*(m[0] for m in marks), None], strict=True)
        return [line._replace(text=line.text[low:high]) for low, high in spans]

    def names_a_piece(self, line: EquationLine) -> bool:
        """Whether it is `r = …` or `s = …`, which only says how the lemma is applied."""
        found = _PIECE.match(line.text)
        return bool(found and self.variables.state(found[1]) is None)

    def seems_equation(self, line: EquationLine) -> bool:
        """Whether a line without a reading looks like the equation of an unknown state."""
        return bool(_UNKNOWN.match(line.text)) and not self.names_a_piece(line)

    def readings(self, line: EquationLine, incoming: bool | None = None) -> list[list[Claim]]:
        """What the line may claim, the likeliest first. Prose has no reading.

        With `incoming`, a name that is also a symbol is a state by its place in that form.
        """
        own, text = self.sides(line)
        if (named := _NAMED.search(text)) and fold(named[1]) in RESULT:
            text = text if self.variables.state(named[1]) is not None else text[: named.start()]
        text = regrouped(text, self.syntax)
        marked = self.variables.marked(text)
        if incoming is not None:
            marked = self.variables.by_place(marked, incoming)
        found = _OWN.search(marked) if own is None else None
        if found and self._prose(text[: found.start()], marked[: found.start()]) is not None:
            own = variable_number(found[0][0])
            text, marked = (" " * found.end() + t[found.end() :] for t in (text, marked))
        if own is None and self._foreign(marked.partition("=")[0]) is not None:
            return []
        readings, error = [], None
        for ending in self._endings(text, marked, line.comment):
            try:
                readings.append(list(self._claims(own, ending)))
            except GraderError as raised:
                error = error or raised
        if error and not readings:
            raise error
        return readings

    def announced(self, line: EquationLine) -> Term | None:
        """The expression that ends a sentence, as in “so the language is a*b”."""
        text = regrouped(line.text, self.syntax)
        for gap in islice(re.finditer(r"[\s:=]+", text), _MOST_SIGNS):
            marked = self.variables.marked(text[gap.end() :])
            if self._foreign(marked) is None and not re.search(ANY_VARIABLE, marked):
                with suppress(GraderError):
                    term = self.term(self._unpunctuated(marked))
                    return term if term.size > 1 else None
        return None

    def _claims(self, own: int | None, marked: str) -> Iterator[Claim]:
        starts = [0, *(found.end() for found in _NEXT.finditer(marked))]
        ends = [*(found.start() for found in _NEXT.finditer(marked)), len(marked)]
        for start, end in zip(starts, ends, strict=True):
            pieces = self._split(" " * start + marked[start:end], own is not None and not start)
            left: int | Term | None = None if start else own
            if left is None and len(pieces) > 1:
                if _lone(pieces[0]) is None and _lone(pieces[-1]) is not None and pieces[0].strip():
                    pieces.reverse()
                first, *pieces = pieces
                left = _lone(first)
                left = self.term(first) if left is None and first.strip() else left
            elif left is None and not re.search(ANY_VARIABLE, pieces[0]):
                left = self.result
            yield from (Claim(left, self.term(piece)) for piece in pieces)

    def _split(self, marked: str, has_left: bool) -> list[str]:
        cuts = [found.start() for found in _EQUALS.finditer(marked) if found[1]]
        if "=" in self.syntax.alphabet:
            cuts = [] if has_left else cuts[:1]
        spans = zip([-1, *cuts], [*cuts, len(marked)], strict=True)
        return [" " * (low + 1) + marked[low + 1 : high] for low, high in spans]

    def term(self, marked: str) -> Term:
        """One side. A letter that is neither a symbol nor a state is never guessed at."""
        if self._leaves > _MOST_CHARACTERS:  # a count makes a short line long
            raise limits.too_many_positions()
        term = parse(respelt(marked, self.syntax), self.syntax)
        self._leaves += term.leaves
        for node in flatten(term):
            if len(node.chars) == 1 and not self._is_known(char := min(node.chars)):
                cause = msg("`{sign}` is neither a symbol nor a state.", sign=shortened(node.label))
                raise syntax_error(marked.find(char) + 1, cause)
        return term

    def _is_known(self, char: str) -> bool:
        number = variable_number(char)
        return char in self.syntax.alphabet or (number is not None and number < self.result)

    def _foreign(self, marked: str) -> int | None:
        """Where the first letter is that belongs to no symbol, state or name."""
        bare = self._known.sub(lambda found: " " * len(found[0]), marked)
        letters = (i for i, char in enumerate(bare) if char.isalpha())
        return next((i for i in letters if bare[i] not in self.variables.symbols), None)

    def _prose(self, text: str, marked: str) -> int | None:
        """Where words begin. Square brackets around them are no class."""
        found = _BRACKETED.search(marked)
        if found and any(c.isalpha() and c not in self.syntax.alphabet for c in found[0]):
            marked = f"{marked[: found.start()]}({marked[found.start() + 1 :]}"
        at = self._foreign(marked)
        if at is None:
            return None
        words = (found for found in _LETTERS.finditer(text) if found.end() > at)
        wordy = any(len(found[0]) > 2 for found in words) or re.search(r"\b(?:en|in|by)\b", text)
        return at if wordy else None

    def _endings(self, text: str, marked: str, comment: str) -> Iterator[str]:
        """The line without its remark, for each place at which the remark may start."""
        if comment and "#" in self.syntax.alphabet:
            yield f"{marked} {self.variables.marked(comment)}"
        aside = _ASIDE.search(text)
        if aside and not set(aside[0].strip()) <= self.syntax.alphabet:
            text, marked = text[: aside.start()], marked[: aside.start()]
        inner = _NEXT.sub(lambda found: " " * len(found[0]), marked)
        if (at := self._prose(text, inner)) is not None and (cut := _remark_start(text, at)):
            text, marked = text[:cut].rstrip(), marked[:cut]
            yield self._unpunctuated(marked)
            yield self._unpunctuated(marked[: text.rfind(" ") + 1])  # “a partir de”
            return
        if tag := _TAG.search(text):
            yield marked[: tag.start()]
        yield self._unpunctuated(marked)

    def _unpunctuated(self, marked: str) -> str:
        return marked.rstrip(" " + "".join(set(",;.:-✓") - self.syntax.alphabet))


def _remark_start(text: str, at: int) -> int:
    """The bracket or the word that holds this place; 0 where that is part of the expression."""
    opened = []
    for index, char in enumerate(text[:at]):
        if char in "([":
            opened.append(index)
        elif char in ")]" and opened:
            opened.pop()
    start = opened[0] if opened else text.rfind(" ", 0, at) + 1
    apart = text[start - 1 : start].isspace() or text[start + 1 :].lower().startswith("arden")
    in_a_term = _OPERAND_DUE.search(text[:start]) or (not opened and _TERM.match(text, start))
    return start if apart and text[:start].strip() and not in_a_term else 0


def _lone(marked: str) -> int | None:
    return variable_number(marked.strip()) if len(marked.strip()) == 1 else None
