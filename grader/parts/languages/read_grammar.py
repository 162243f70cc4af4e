"""Reading a grammar: `S → aS | ε`, `S: aS | ε` or `<s> ::= "a" <s>`, with or without a tuple."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from grader.files.answers.tables import typed
from grader.files.nodes import DAMAGED, LIST, Node
from grader.files.vocabulary import fold, heading, spellings
from grader.messages import GraderError, msg
from grader.theory import limits
from grader.theory.alphabet import Symbol, class_label
from grader.theory.regex import parse
from grader.theory.scanner import EMPTY_SIGNS, EPSILON_SIGNS, EPSILON_WORDS, Syntax

_NAME = r"<[^<>|]{1,40}>|⟨[^⟨⟩]{1,40}⟩|\[\w[\w, ]{0,40}\]|\w{1,40}['′’]{0,3}"
_ARROW = r"::?=|-{1,3}>|=>|[→⟶⇒]"
_HEAD = re.compile(rf"(?:^|[,;] ?| )({_NAME}) ?(?:{_ARROW})|^({_NAME}) ?[:=]")
_TUPLE = re.compile(r"(?:\w{1,12}['′]? ?[=:] ?)?[(<⟨](?=(?:[^,]*,){3})(.*)[)>⟩]")
_LIST_OF_RULES = re.compile(rf"^(?:\w{{1,20}} ?[=:] ?)?\{{(?=$|.*(?:{_ARROW}))|^\w{{1,20}} ?[=:]$")
_DECLARED = re.compile(r"(\w{1,20}(?: \w+)?) ?[=:] ?\{([^{}]*)\}[,;.]?")  # `V = {S, A}`
_START = spellings("startsymbol startvariable símboloinicial variableinicial axiom axioma")
_RULES = spellings("productions producciones rules reglas")
_SETS = spellings("variables terminals terminales nonterminals noterminales alphabet alfabeto")
_QUOTED = r"\\.|\[(?:\\.|[^\]\\]){1,99}\]|\"[^\"|]*\"|'[^'|]+'|“[^”|]{0,99}”"
_NUMBER = re.compile(r"^\(?[0-9]{1,3}[.)] ")
_MOST_CHARACTERS = 50_000

Item = Symbol | str  # a terminal, or a variable's name


class Alternative(NamedTuple):
    head: str  # "" for a line that is no production
    body: str
    line: int

    @property
    def text(self) -> str:
        return f"{self.head} → {self.body}" if self.head else self.body


class WrittenGrammar(NamedTuple):
    alternatives: list[Alternative]
    start: str  # "" where it is not stated


def written_grammar(answer: Node, syntax: Syntax) -> WrittenGrammar:
    lines = list(_lines(answer, "#" in syntax.alphabet))
    if sum(len(text) for text, _ in lines) > _MOST_CHARACTERS:
        raise limits.refusal(msg("The grammar is over the limit of 50,000 characters."))
    found: list[Alternative] = []
    starts: list[Alternative] = []
    sets: list[Alternative] = []
    for text, line in lines:
        text = _NUMBER.sub("", " ".join(text.split()))
        if (listed := _DECLARED.fullmatch(text)) and not re.search(_ARROW, text):
            sets.append(Alternative(listed[1], listed[2].replace(",", "|"), line))
            continue
        text, named = _without_frame(text, syntax)
        starts += [Alternative("", name, line) for name in named]
        before, *rules = _HEAD.split(text)
        goes_on = found and found[-1].head and (before[:1] == "|" or not found[-1].body)
        if before and goes_on:
            head = found[-1].head if found[-1].body else found.pop().head
            found += [Alternative(head, b, line) for b in _bodies(before.lstrip("|"), syntax)]
        elif before:
            found.append(Alternative("", before, line))
        for one, other, rest in zip(rules[::3], rules[1::3], rules[2::3], strict=True):
            found += [Alternative(one or other, body, line) for body in _bodies(rest, syntax)]
    found = sorted([*found, *_rules_among(sets, found, syntax)], key=lambda each: each.line)
    heads = {each.head for each in found}
    stated = [each.body for each in starts if each.body in heads]
    if len(starts) == 1 and not stated:
        found += starts
    # In `(V, T, P, S)`, a variable may be called as one of the sets is.
    return WrittenGrammar(found, "S" if "S" in stated else stated[-1] if stated else "")


def _rules_among(
    sets: list[Alternative], rules: list[Alternative], syntax: Syntax
) -> Iterator[Alternative]:
    """`A = {b}` gives the productions of a variable, but `T = {a, b}` only lists the terminals."""
    heads, used = {each.head for each in rules}, " ".join(each.body for each in (*rules, *sets))
    for name, listed, line in sets:
        bodies = _bodies(listed, syntax) if listed.strip() else ["∅"]
        declares = name in heads and (heads >= {*bodies} or syntax.alphabet <= {*bodies})
        is_variable = name in heads or name == "S" or name in used
        if is_variable and not declares and name not in syntax.definitions:
            yield from (Alternative(name, body, line) for body in bodies)


def _lines(node: Node, keeps_hash: bool) -> Iterator[tuple[str, int]]:
    """The answer as lines of text, whatever YAML made of it."""
    if not node.children or node.kind == DAMAGED:
        text = node.text + (f" {node.comment}" if keeps_hash else "")
        return ((each, node.line + n + ("\n" in text)) for n, each in enumerate(text.splitlines()))
    return (line for child in node.children for line in _entry_lines(child, keeps_hash))


def _entry_lines(node: Node, keeps_hash: bool) -> Iterator[tuple[str, int]]:
    key = node.key
    if fold(key) in _SETS:
        return
    if not key or fold(key) in _RULES or (node.children and re.search(_ARROW, typed(node))):
        yield from _lines(node, keeps_hash)
    elif node.is_keyed:
        yield from _lines(node, keeps_hash) if key == "P" else [(f"{key} {typed(node)}", node.line)]
    elif node.blank and not (keeps_hash and node.comment):
        yield (f"{key} →" if re.fullmatch(_NAME, key) else key), node.line
    elif node.kind == LIST and not re.fullmatch(r"\[[^,]*-[^,]*\]", node.text):
        yield f"{key}: {' | '.join(map(typed, node.children)) or '∅'}", node.line
    else:
        text = " ".join(text for text, _ in _lines(node._replace(children=()), keeps_hash))
        yield f"{key}:{'' if text.startswith((':=', '=')) else ' '}{text}", node.line  # `S ::= a`


def _without_frame(text: str, syntax: Syntax) -> tuple[str, list[str]]:
    """The productions in a line, and the names in it that may be the start symbol."""
    if whole := _TUPLE.fullmatch(text.rstrip(".,:")):
        rules = [each for each in re.findall(r"\{([^{}]*)\}", text) if re.search(_ARROW, each)]
        return ", ".join(rules), re.findall(_NAME, re.sub(r"\{[^{}]*\}", "", whole[1]))
    label, sign, rest = text.replace("=", ":", 1).partition(":")
    if sign and (fold(label) in _START or (label[3:] and heading(label.strip(), ("start",)))):
        return "", [rest.strip(" .")]
    text = _LIST_OF_RULES.sub("", text)
    return text.rstrip("".join({*"},;. "} - (syntax.alphabet - {" "}))).strip(), []


def _bodies(text: str, syntax: Syntax) -> list[str]:
    """`/` and `+` part alternatives too, where they are no symbols."""
    bars = {"|", *({*"∣│/+"} - syntax.alphabet)}
    bodies = [""]
    for piece in re.findall(f"{_QUOTED}|.", text):
        if piece in bars:
            bodies.append("")
        else:
            bodies[-1] += piece
    return [body.strip() + " " * body.rstrip().endswith("\\") for body in bodies]


class BodyReader:
    """Cuts a right-hand side into terminals and variables."""

    def __init__(self, heads: Sequence[str], syntax: Syntax) -> None:
        self.heads, self.syntax = set(heads), syntax
        # A state called `0` may be a variable, in a grammar that also has the terminal `0`.
        self.ambiguous = {name for name in heads if set(name) <= syntax.alphabet}
        self._empty = {syntax.epsilon, *EPSILON_SIGNS, '""', "·"} | {*EPSILON_WORDS} - {"E"}
        self._empty = {sign for sign in self._empty if not set(sign) <= syntax.alphabet}
        # A variable may have no productions, as the dead state's has none.
        stems = {name.rstrip("0123456789") for name in heads if name[-1].isdigit()} - {""}
        capitals = {*"ABCDEFGHIJKLMNOPQRSTUVWXYZ"} - syntax.alphabet
        # But beside the variable `q0`, `Q0` is more likely mistyped.
        capitals -= {name[0].upper() for name in self.heads - self.ambiguous if name[0].islower()}
        self._stems = stems - syntax.alphabet
        self._unlisted = capitals | self._stems
        known = {*heads, *syntax.definitions, *self._empty} - self.ambiguous
        names = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
        numbered = "".join(rf"|{re.escape(stem)}[0-9]" for stem in self._stems)
        bracketed = "" if "<" in syntax.alphabet else r"|<[^<>]{1,40}>"
        self._pieces = re.compile(rf"{names}{numbered}{bracketed}|{_QUOTED}|\S")

    def read(self, body: str, left: bool) -> list[Item] | None:
        """None if it is not understood. An ambiguous name is a variable only at one end."""
        if body == "E" and body not in self.heads | self.syntax.alphabet:
            return []  # it is typed for ε, but in `aE` it is a variable
        at_end = body.startswith if left else body.endswith
        name = max((n for n in self.ambiguous if at_end(n) and n != body), key=len, default="")
        rest = body.removeprefix(name) if left else body.removesuffix(name)
        found: list[Item] = []
        for piece in self._pieces.findall(rest):
            if (items := self._items(piece)) is None:
                return None
            found += items
        if name:
            found.insert(0 if left else len(found), name)
        return found if body else None

    def _items(self, piece: str) -> Sequence[Item] | None:
        alphabet = self.syntax.alphabet
        if piece in self.heads and piece not in self.ambiguous:
            return [piece]
        if piece not in alphabet and (same := self.heads & {piece.strip("<>"), f"<{piece}>"}):
            return [min(same)]
        if piece in self._empty:
            return []
        if piece in alphabet:
            return [Symbol(class_label(piece), frozenset(piece))]
        if piece[0] in "\"'“" and piece[2:]:
            chars = piece if piece[0] in alphabet else piece[1:-1]
            known = alphabet.issuperset(chars)
            return [Symbol(class_label(c), frozenset(c)) for c in chars] if known else None
        if piece in self.syntax.definitions or piece[0] in "[\\":
            with suppress(GraderError):
                terminals = parse(piece, self.syntax).chars
                return [Symbol(piece, terminals)] if terminals & alphabet else None
        is_variable = piece.rstrip("0123456789") in self._unlisted or piece[0] + piece[-1] == "<>"
        return [piece] if is_variable or piece in EMPTY_SIGNS else None
