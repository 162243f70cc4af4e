"""Reading the leaves and operators of a syntax tree, in every spelling, and a postfix form."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace

from grader.files import nodes
from grader.files.answers.cells import is_empty_word, unquoted
from grader.files.answers.tables import typed, unexplained
from grader.files.vocabulary import fold, spellings
from grader.messages import GraderError, Note
from grader.theory import limits
from grader.theory.alphabet import class_label
from grader.theory.regex import parse
from grader.theory.scanner import EMPTY_SIGNS, EPSILON_WORDS, OPERATORS, Syntax
from grader.theory.shapes import ARITY, assemble
from grader.theory.tree import (
    CAT,
    EMPTY,
    END,
    EPSILON,
    OPT,
    OR,
    PLUS,
    STAR,
    SYMBOL,
    Tree,
    TreeNode,
    flatten,
    leaf_text,
)

_WORDS = {
    CAT: "cat concat concatenation concatenación conc con seq and producto punto ∘ ○ ◦ &",
    OR: "or o union unión alt alternative alternation alternativa alternancia disyunción",
    STAR: "star estrella asterisco kleene closure cerradura clausura cierre kleenestar "
    "cerraduradekleene clausuradekleene estrelladekleene ^*",
    PLUS: "plus más positive positiva positiveclosure cerradurapositiva clausurapositiva ^+",
    OPT: "opt optional opcional option opción interrogación",
}
_NAMED = {word: op for op, words in _WORDS.items() for word in spellings(words)}
_MARKERS = ("#", "$", "＃", "♯")
_ATOMS = r"""\[\^?(?:\\.|[^\[\]\\]){1,200}\]|\\.|"(?:\\.|[^"\\]){1,200}"|\{[\w-]+\}|\(\)|\^[*+]"""
_LONGEST = 500  # characters of one leaf
_MOST_PARSED = 100  # leaves of one answer that the exercise does not spell so


class Leaves:
    """Reads against one exercise, whose right tree tells which texts are symbols."""

    def __init__(self, tree: Tree, syntax: Syntax, marker: str, rules: Sequence[str] = ()) -> None:
        """A lexer has a marker for each of its `rules`, which may be written `#2` or `#id`."""
        self.syntax, self.marker = replace(syntax, end_marker=""), marker
        self.known = {n.label: _bare(n) for n in tree if n.op == SYMBOL}
        self.symbols = frozenset[str]().union(*{node.chars for node in tree})
        self.markers = {marker, *_MARKERS} - self.known.keys()
        self.ends = max(1, len(rules))
        tag = rf"_?(?:{'|'.join([*map(re.escape, rules), '[0-9₀-₉]{1,4}'])})"
        self._marker_comment = re.compile(rf"#\s*(?:{tag}\s*)?(?:#.*)?")
        tagged = marker in self.markers
        self._tag = re.compile(rf"(?<={re.escape(marker)}){tag}(?=\s*[.·,]|$)" if tagged else "$^")
        self._parsed: dict[str, list[TreeNode]] = {}
        names = {*self.known, *syntax.definitions}
        words = {w for w in (*EPSILON_WORDS, *ARITY) if not set(w) <= self.symbols}
        longer = sorted((n for n in names | words if len(n) > 1), key=lambda n: (-len(n), n))
        self._token = re.compile("|".join([*map(re.escape, longer), _ATOMS, r"\S"]))

    def fresh(self) -> Leaves:
        """For reading one more answer."""
        other = copy(self)
        other._parsed = {}
        return other

    def is_marker(self, comment: str) -> bool:
        """Whether what YAML took for a comment is a marker that was typed without quotes."""
        return bool(self._marker_comment.fullmatch(comment))

    def operator(self, text: str) -> str | None:
        if text == "+" and self.syntax.plus_is_union:
            return OR
        op = OPERATORS.get(text) or _NAMED.get(fold(text[:40]).removeprefix("nodo"))
        return op if op in ARITY else None

    def read(self, text: str) -> list[TreeNode]:
        """A leaf, or the postfix form of a name, a literal or a repeated leaf."""
        if text in self.known:
            return [self.known[text]]
        text = self._tag.sub("", text)
        if text.removeprefix("\\") in self.markers or unquoted(text) in self.markers:
            return [TreeNode(END, label=self.marker)]
        if is_empty_word(text, self.symbols, self.syntax.epsilon):
            return [TreeNode(EPSILON, label=self.syntax.epsilon)]
        if text in tuple(EMPTY_SIGNS):
            return [TreeNode(EMPTY, label="∅")]
        if len(text) == 1:
            return [TreeNode(SYMBOL, label=class_label(text), chars=frozenset(text))]
        if fold(text[:40]) in ("end", "fin", "marker", "marcador", "endmarker"):
            return [TreeNode(END, label=self.marker)]
        if text not in self._parsed:
            allowed = len(self._parsed) < _MOST_PARSED and len(text) <= _LONGEST
            if not allowed and text not in self.syntax.definitions:
                return self._numbered(text)
            self._parsed[text] = self._expression(text) or self._numbered(text)
        return self._parsed[text]

    def _expression(self, text: str) -> list[TreeNode]:
        with suppress(GraderError):
            term = parse(text, self.syntax)
            if term.leaves == 1 or text[0] == '"' or text.strip("{}") in self.syntax.definitions:
                return [_bare(node) for node in flatten(term)]
        return []

    def _numbered(self, text: str) -> list[TreeNode]:
        """`a3`, a leaf with its position. Anything else is a symbol that the exercise lacks."""
        found = re.fullmatch(r"(.+?)[ _:,]?\(?[0-9₀-₉]{1,4}\)?", text[:40])
        if found and (found[1] in self.known or found[1] in self.markers):
            return self.read(found[1])
        return [TreeNode(SYMBOL, label=text[:40])]

    def unexplained(self, signs: Iterable[TreeNode], line: int) -> list[Note]:
        """A note for each leaf that reads no symbol of the exercise."""
        known = self.symbols | self.syntax.alphabet | OPERATORS.keys()
        foreign = (s.label for s in signs if s.op == SYMBOL and s.chars.isdisjoint(known))
        return [unexplained(label, line) for label in dict.fromkeys(foreign)]

    def with_marker(self, signs: list[TreeNode]) -> list[TreeNode]:
        """Where the marker is a symbol too, it is the marker only as the last leaf of a rule."""
        if self.marker not in self.symbols:
            return signs
        signs, roots = list(signs), [len(signs) - 1]
        tree = assemble(signs) if self.ends > 1 else None
        for root in roots:
            if tree and tree[root].op == OR:
                roots += [tree[root].left, tree[root].right]
                continue
            last = next((i for i in range(root, -1, -1) if signs[i].op not in ARITY), None)
            if last is not None and signs[last].chars == {self.marker}:
                signs[last] = TreeNode(END, label=self.marker)
        return signs

    def written(self, node: TreeNode) -> str:
        """A leaf or an operator as a postfix form spells it."""
        if node.op in ARITY:
            plus = "⁺" if self.syntax.plus_is_union else "+"
            return {CAT: ".", OR: "|", STAR: "*", PLUS: plus, OPT: "?"}[node.op]
        if node.op not in (SYMBOL, END):
            return node.label
        text = leaf_text(node._replace(op=SYMBOL))
        return "\\" + text if text == self.syntax.epsilon else text

    def postfix(self, answer: nodes.Node) -> list[TreeNode]:
        """Brackets and commas say nothing in a postfix form, so they are passed over."""
        if answer.kind == nodes.LIST and len(answer.children) > 1:
            texts = [typed(item) or item.comment[:1] for item in answer.children]
            quoted = [item.quoted and item.text in self.known for item in answer.children]
            tokens = [
                token
                for text, literal in zip(texts, quoted, strict=True)
                for token in (["\\" + text] if literal and len(text) == 1 else self._tokens(text))
            ]
        else:
            tokens = self._tokens(typed(answer))
            tokens += self._cut_off(tokens, answer.comment)
        signs: list[TreeNode] = []
        no_signs = ("o", "&") if {".", "·"} & {*tokens} else ("o",)  # `&` is also typed for ε
        for token in tokens:
            spelt = token in OPERATORS or (token not in self.known and token not in no_signs)
            op = self.operator(token) if spelt else None
            op = op or (CAT if token in ("∘", "○", "◦") and token not in self.known else None)
            signs += [TreeNode(op)] if op else self.read(token)
            if len(signs) > limits.NODES:
                raise limits.too_many_positions()
        return self.with_marker(signs)

    def _tokens(self, text: str) -> list[str]:
        if len(text) > 10 * limits.NODES:
            raise limits.too_many_positions()
        idle = {"(", ")"} | {",", ";"} - self.known.keys()
        return [
            token for token in self._token.findall(self._tag.sub("", text)) if token not in idle
        ]

    def _cut_off(self, before: Sequence[str], comment: str) -> list[str]:
        """What YAML took for a comment, as far as it goes on with the postfix form."""
        found: list[str] = []
        for piece in re.split(r"\s(?=#)", comment):
            markers = sum(token in self.markers for token in (*before, *found))
            tokens = self._tokens(piece)
            one_too_many = tokens[1:] == ["."]
            if "#" not in self.known and markers >= self.ends and not one_too_many:
                break
            joins_marker = len(tokens) > 1 and self.operator(tokens[1]) == CAT
            if not joins_marker and not all(
                t in self.known
                or t in OPERATORS
                or t[0] in '\\"['
                or (len(t) == 1 and not t.isalnum())
                or t == self.syntax.epsilon
                for t in tokens
            ):
                break
            found += tokens
        return found


def _bare(node: TreeNode) -> TreeNode:
    return TreeNode(node.op, label=node.label, chars=node.chars)
