"""Things to tell a reader, kept as data until the reader's language is known."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from string import Formatter
from typing import Any, Literal, NamedTuple, get_args

LocaleCode = Literal["en", "es"]
LOCALES: tuple[str, ...] = get_args(LocaleCode)


class Message(NamedTuple):
    """An English gettext id and its values. Backticks in the id mark code."""

    template: str
    values: dict[str, Any]

    def __str__(self) -> str:
        return plain(self)


class Localised(NamedTuple):
    """An instructor's own text, given in several languages."""

    texts: dict[str, str]

    def __str__(self) -> str:
        return plain(self)


Text = str | Message | Localised


class Place(int):
    """Stands for a line number in a file that has no lines, such as a Word document.

    Its number gives the reading order, and its `name` is what a reader is told: "table 2, row 3".
    """

    name: Message

    @classmethod
    def at(cls, order: int, name: Message) -> "Place":
        place = cls(order)
        place.name = name
        return place


def msg(template: str, /, **values: Any) -> Message:
    """Mark a text for translation. A value may be a text, a number or a list of them."""
    return tuple.__new__(Message, (template, values))  # the constructor is twice as slow


def joined(*texts: Text | None) -> Message:
    """Several sentences as one message."""
    values = {f"s{i}": text for i, text in enumerate(texts) if text}
    return Message(" ".join(f"{{{name}}}" for name in values), values)


def code(text: object) -> Message:
    """Notation, shown as it is in every language."""
    return Message("`{text}`", {"text": text})


def listed(texts: Sequence[Text]) -> Message:
    """Several texts as one, with commas between them."""
    return Message("{texts}", {"texts": texts})


def first_few(names: Sequence[str], most: int) -> list[str]:
    return [*names[:most], "…"] if len(names) > most else list(names)


@lru_cache(maxsize=4096)
def _parsed(template: str) -> list[tuple[str, str | None, bool]]:
    """Each run of words, the value that follows it, and whether they are between backticks."""
    return [
        (literal, name, index % 2 == 1)
        for index, piece in enumerate(template.split("`"))
        for literal, name, _, _ in Formatter().parse(piece)
    ]


def spans(
    text: object, locale: str = "en", gettext: Callable[[str], str] = str, is_code: bool = False
) -> list[tuple[str, bool]]:
    """The pieces of a text, each with whether it is code. Values are never read as markup."""
    found = []
    if isinstance(text, Message):
        template, values = text
        for literal, name, quoted in _parsed(gettext(template)):
            if literal:
                found.append((literal, is_code or quoted))
            if name and type(value := values[name]) is str:
                found.append((value, is_code or quoted))
            elif name:
                found += spans(value, locale, gettext, is_code or quoted)
    elif isinstance(text, Localised):
        found.append((text.texts.get(locale) or next(iter(text.texts.values())), is_code))
    elif isinstance(text, (list, tuple)):
        for item in text:
            found += [(", ", is_code), *spans(item, locale, gettext, is_code)]
        del found[:1]
    else:
        found.append((str(text), is_code))
    return found


def plain(text: object, locale: str = "en", gettext: Callable[[str], str] = str) -> str:
    """A text as one string, with its code between backticks."""
    pieces, inside = [], False
    for piece, is_code in spans(text, locale, gettext):
        pieces.append(piece if is_code == inside else "`" + piece)
        inside = is_code
    return "".join(pieces) + "`" * inside


class GraderError(Exception):
    """Input that cannot be used: the cause and, where known, the file and the line."""

    def __init__(self, cause: Message, file: str = "", line: int = 0, code: str = "error") -> None:
        super().__init__(cause, file, line, code)
        self.cause, self.file, self.line, self.code = cause, file, line, code
        self.locale = ""  # the language of the file at fault, once it is known

    @property
    def message(self) -> Message:
        return located(self.cause, self.file, self.line)

    def __str__(self) -> str:
        return str(self.message)


class Note(NamedTuple):
    """Something a reader should know about a file. With `attention`, a person must look."""

    code: str
    line: int
    message: Message
    attention: bool = False


def where(line: int) -> Message:
    return line.name if isinstance(line, Place) else msg("line {line}", line=line)


def located(cause: Message, file: str, line: int) -> Message:
    if isinstance(line, Place):
        return located(Message("{place}: {cause}", {"place": line.name, "cause": cause}), file, 0)
    if file and line:
        return msg("{file}, line {line}: {cause}", file=file, line=line, cause=cause)
    if line:
        return msg("line {line}: {cause}", line=line, cause=cause)
    return Message("{file}: {cause}", {"file": file, "cause": cause}) if file else cause


def excerpt(text: str, width: int = 60) -> str:
    """The start of a text, short enough to quote."""
    return shortened(" ".join(text[: width * 4].split()), width)


def shortened(text: str, width: int = 80) -> str:
    return text if len(text) <= width else text[: width - 1] + "…"
