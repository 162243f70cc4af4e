"""A list of tokens as people write it: `[id, x]`, `<id, x>`, `(id, x)`, `id: x` or `id(x)`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.files.answers.cells import Names, unquoted
from grader.files.answers.tables import typed
from grader.files.nodes import DAMAGED, LIST, SCALAR, Node
from grader.files.vocabulary import fold, spellings
from grader.theory.lexer import ERROR

_ERRORS = spellings(
    "error err lexicalerror errorléxico invalid inválido illegal ilegal unknown desconocido"
)
_ENDS = spellings("eof $ endoffile findearchivo findetexto fdf")
_NAME_KEYS = spellings("token name nombre tipo type componente componenteléxico clase")
_LEXEME_KEYS = spellings("lexeme lexema value valor text texto")
_CLOSERS = {"<": ">", "(": ")", "[": "]", "{": "}", "⟨": "⟩", "〈": "〉", "‹": "›"}
_PAIR = re.compile(
    r"""\s*["']?([\w-]+?(?: l[eé]xico| error)?)["']?(?:\s*(?:[,:;=→]|->)|\s)(.*)""", re.S
)
_CALL = re.compile(r"([\w-]+)\s?\((.+)\)", re.S)
_OPENING = re.compile(r"""(?:^|(?<=[>)\]}⟩〉›\s,;]))[<(\[{⟨〈‹] ?["']?([\w-]+)["']? ?[,:>)⟩〉›]""")
_NEXT_PAIR = re.compile(r"(?:^|(?<=[,;)] ))([\w-]+)(?=\(| \S)")  # `id x, op +` or `id(x) op(+)`
_SIGN_AFTER_NAME = re.compile(r"\w+ [^\w\s]+")
_NUMBERED = re.compile(r"[0-9]{1,5}[.)]\s+(?=\S)")


_SAME_NAMES = (
    spellings("id ident identifier identificador variable var name nombre"),
    spellings("num number número int integer entero digits dígitos constant constante"),
    spellings("op operator operador"),
    spellings("kw keyword reserved reservada palabrareservada palabraclave"),
    spellings("str string cadena"),
    spellings("ws space whitespace espacio blanco"),
    spellings("assign assignment asig asignación"),
)


class WrittenToken(NamedTuple):
    """One token as written. With no `name` it was not understood."""

    name: str
    lexemes: tuple[str, ...]  # what the lexeme may be, the likeliest first; none if it is left out
    line: int
    text: str


def meant_rule(item: WrittenToken, rules: Sequence[str], fixed: Mapping[str, str]) -> str | None:
    """The one rule that an unknown name spells out, shortens or translates: `número` for `num`.

    A rule for one `fixed` string is never meant with another: `[less, <]` is not `le`, for `<=`.
    """
    word = fold(item.name[:200])
    if len(word) < 3 or item.name in item.lexemes:
        return None
    names = {rule: fold(rule) for rule in rules}
    found = [
        r for r, n in names.items() if len(n) > 1 and (word.startswith(n) or n.startswith(word))
    ]
    same = next((words for words in _SAME_NAMES if word in words), ())
    found = found or [rule for rule, name in names.items() if name in same]
    if len(found) != 1:
        return None
    (rule,) = found
    return None if rule in fixed and item.lexemes and fixed[rule] not in item.lexemes else rule


def is_end_of_text(item: WrittenToken, names: Sequence[str]) -> bool:
    """Many courses close the list with a token for the end of the text."""
    word = item.name or item.text.strip("<>()[] ")
    return word not in names and fold(word) in _ENDS


class TokenReader:
    def __init__(self, names: Sequence[str], text: str) -> None:
        self.names, self.finder, self.text = names, Names(names), text

    def name(self, text: str) -> str | None:
        """The rule that a name stands for."""
        found = self.finder.find(text[:200])
        if found is not None:
            return self.names[found]
        return ERROR if fold(text[:200]) in _ERRORS else None

    def read(self, answer: Node) -> list[WrittenToken]:
        children = answer.children
        if answer.kind == SCALAR:
            lines = self._with_comment(answer).splitlines()
            return [self._scalar(t, answer.line) for line in lines for t in self._several(line)]
        if answer.kind == LIST and all(child.kind == SCALAR for child in children):
            texts = [child.text for child in children]
            cut = any(text[:1] in _CLOSERS and self.name(text[1:]) for text in texts)  # `<id`, `x>`
            if cut and len(pieces := self._several(answer.text[1:-1])) < len(texts):
                return [self._scalar(piece, answer.line) for piece in pieces]
            named = [self.name(text) is not None for text in texts]
            flat = len(texts) % 2 == 0 and all(named[::2]) and not all(named)
            if flat and all(text in self.text for text in texts[1::2]):
                pairs = zip(children[::2], children[1::2], strict=True)
                return [self._pair(name.text, lexeme, name.line) for name, lexeme in pairs]
        return [item for child in children for item in self._items(child)]

    def _items(self, node: Node) -> Iterator[WrittenToken]:
        children = node.children
        if node.key:
            yield from self._keyed(node)
        elif node.is_keyed:
            yield from self._mapped(node)
        elif node.kind == LIST and len(children) == 2 and children[0].kind == SCALAR:
            first, second = children
            if not self.name(first.text) and self.name(second.text):
                first, second = second, first
            yield self._pair(first.text, second, node.line)
        elif (
            node.kind == LIST
            and len({child.line for child in children}) > 1
            and all(child.children for child in children)
        ):
            yield from (item for child in children for item in self._items(child))  # over-indented
        elif text := self._with_comment(node).strip():
            for piece in [text] if node.kind == DAMAGED else self._several(text):
                yield self._scalar(piece, node.line)

    def _keyed(self, node: Node) -> Iterator[WrittenToken]:
        """`id: x`, `3: [id, x]`, or `<colon, : >`, which YAML cuts at its colon."""
        if node.key.rstrip(".").isdigit() and not self.name(node.key) and not self.name(node.text):
            yield from self._items(node._replace(key=""))
        elif node.key[:1] in _CLOSERS and len(node.key) > 2 and node.kind == SCALAR:
            yield self._scalar(f"{node.key} :{self._with_comment(node)}", node.line)
        else:
            item = self._pair(node.key, node, node.line)
            colon = not item.lexemes and ":" in self.text  # YAML takes `op :` for a key
            yield item._replace(lexemes=(":",)) if colon else item

    def _mapped(self, node: Node) -> Iterator[WrittenToken]:
        """`{token: id, lexeme: x}`, or a map of several tokens."""
        name = [c for c in node.children if fold(c.key) in _NAME_KEYS]
        lexeme = [c for c in node.children if fold(c.key) in _LEXEME_KEYS]
        if len(name) == len(lexeme) == 1 and len(node.children) == 2:
            yield self._pair(name[0].text, lexeme[0], node.line)
        else:
            yield from (item for child in node.children for item in self._items(child))

    def _with_comment(self, node: Node) -> str:
        """YAML takes the lexeme of `<hash, #>` for a comment."""
        text = typed(node)
        cut = text.endswith((",", ":")) or self.name(text) or not text
        if node.comment and "#" in self.text and cut and (text or node.key):
            return f"{text} {re.split(' +#', node.comment)[0]}".strip()
        return text

    def _several(self, text: str) -> list[str]:
        starts = [found.start() for found in _OPENING.finditer(text) if self.name(found[1])]
        if not starts and all(map(self.name, words := text.replace(",", " ").split())):
            return [text] if 0 < len(words) <= 2 else words
        if not starts and not any(each in self.text for each in self._scalar(text, 0).lexemes):
            starts = [found.start() for found in _NEXT_PAIR.finditer(text) if self.name(found[1])]
        cuts = pairwise([0, *(start for start in starts if start and starts[0] == 0), len(text)])
        pieces = [text[start:end].strip() for start, end in cuts]
        return [piece.rstrip(",; ") if len(pieces) > 1 else piece for piece in pieces]

    def _pair(self, name: str, lexeme: Node, line: int) -> WrittenToken:
        text = typed(lexeme)
        if not self.name(name) and self.name(text):
            return WrittenToken(self.name(text) or text, (name,), line, f"{name}, {text}")
        if lexeme.quoted:
            options: tuple[str, ...] = (text, f'"{text}"', f"'{text}'")
        elif text or "#" not in self.text:
            options = _spellings(text)
        else:
            options = (lexeme.comment, re.split(" +#", lexeme.comment)[0], lexeme.comment[:1])
        lexemes = tuple(filter(None, options))
        return WrittenToken(self.name(name) or name, lexemes, line, f"{name}, {text}")

    def _scalar(self, text: str, line: int) -> WrittenToken:
        inner = text[found.end() :] if (found := _NUMBERED.match(text)) else text
        closer = _CLOSERS.get(inner[:1])
        if closer and len(inner) > 2 and inner.rstrip(",; ").endswith(closer):
            inner = inner.rstrip(",; ")[1:-1]
        else:
            closer = None
        sign = not closer and _SIGN_AFTER_NAME.fullmatch(inner)  # names ignore `-`, lexemes do not
        if not sign and (name := self.name(unquoted(inner.strip()))):
            return WrittenToken(name, (), line, text)
        pair = _CALL.fullmatch(inner) or _PAIR.fullmatch(inner)
        if not pair or not self.name(pair[1]):
            for sign_before in (",", "->", "→", " "):
                lexeme, _, last = inner.rpartition(sign_before)
                if name := self.name(last.strip()):
                    return WrittenToken(name, _spellings(lexeme.strip()), line, text)
        if not pair:
            return WrittenToken("", (), line, text)
        lexemes = _spellings(pair[2].strip())
        if not lexemes and not closer:  # in `comma ,` the sign is the lexeme
            lexemes = _spellings(inner[pair.end(1) :].strip())
        return WrittenToken(self.name(pair[1]) or pair[1], lexemes, line, text)


def _spellings(text: str) -> tuple[str, ...]:
    """Quotes may be part of a lexeme, or only stand around it."""
    bare = unquoted(text)
    escaped = bare.replace("\\n", "\n").replace("\\t", "\t")
    return tuple(filter(None, dict.fromkeys([bare, text, escaped])))
