"""Reading the answer to an exercise without its state names and its place on the sheet.

One student writes `A: {a: B}` on line 40, and another `q0: {a: q1}` on line 52. Both become the
same text, with a stand-in for each name and its lines counted as if it came first. That text is
read once for the whole class, and `marking/repeated_answers.py` marks it once.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

from grader.files.automata.table import STAND_IN, STAND_INS
from grader.files.layouts import is_automaton, layout_of
from grader.files.model import Sheet
from grader.files.nodes import Node
from grader.files.reader.quick_reader import read_plain
from grader.files.sheets.keys import Outline
from grader.files.sheets.quick_reader import tidy_answers
from grader.files.vocabulary import key_in
from grader.messages import LOCALES

_START = "|".join(key_in("start", locale) for locale in LOCALES)
_AUTOMATON = re.compile(rf"\n      (?:{_START}):")
_ROW_NAME = re.compile(r"\n        (\w+):")
_SHORT_NAMES = re.compile(r"(?:(?:[A-Z]|[A-Za-z][0-9]{1,6}) )*")  # that no key of a sheet holds
_FIRST_LINE = 2  # where an exercise starts when it stands alone under `answers:`
_LONGEST = 12_000  # characters of one exercise


@dataclass(frozen=True, eq=False)
class ExerciseAnswers:
    """What stands under one exercise. Equal texts give the very same object."""

    id: str
    parts: dict[str, Node]
    stated: Node | None


class NamelessAnswers(Mapping[str, Node]):
    """An exercise's answers by part. As typed, they are only read if someone asks for them."""

    def __init__(
        self, shared: ExerciseAnswers, names: list[str], text: str, line: int, outline: Outline
    ) -> None:
        self.shared, self.names = shared, names  # `names[0]` is what `STAND_INS[0]` stands for
        self.shift = line - _FIRST_LINE  # to add to a line of `shared`
        self._as_typed = text, outline, line

    @cached_property
    def _parts(self) -> dict[str, Node]:
        found = _read(*self._as_typed)
        assert found  # other names change no line's form
        return found.parts

    def __getitem__(self, part: str) -> Node:
        return self._parts[part]

    def __iter__(self) -> Iterator[str]:
        return iter(self.shared.parts)

    def __len__(self) -> int:
        return len(self.shared.parts)


def answers_under_any_names(sheet: Sheet) -> list[Node]:
    """All the answers of a sheet, for a question that no state's name and no line decides."""
    answers = sheet.answers.values()
    found = [each.shared.parts if type(each) is NamelessAnswers else each for each in answers]
    return [node for parts in found for node in parts.values()]


def read_exercise(
    text: str, line: int, outline: Outline
) -> tuple[str, Mapping[str, Node], Node | None] | None:
    """Its id, its answers and its `exercise` entry. None where the quick readers give up."""
    asked = outline.exercises.get(text.partition(":")[0], ())
    is_usual = len(text) <= _LONGEST and (text.isascii() or not STAND_IN.search(text))
    if is_usual and _may_be_nameless(tuple(asked)):
        nameless, names = _without_names(text)
        if outline.are_plain_rows(names) and (shared := _read_once(nameless, outline)):
            own, stated = NamelessAnswers(shared, names, text, line, outline), shared.stated
            return shared.id, own, stated and stated._replace(line=stated.line + own.shift)
    found = _read(text, outline, line)
    return (found.id, found.parts, found.stated) if found else None


@lru_cache(maxsize=256)
def _may_be_nameless(asked: tuple[str, ...]) -> bool:
    return all(layout_of(part).nameless for part in asked)


def _without_names(text: str) -> tuple[str, list[str]]:
    """The text with stand-ins from its first automaton on, and the names that they stand for."""
    first = _AUTOMATON.search(text)
    automata = text[first.start() :] if first else ""
    names = list(dict.fromkeys(_ROW_NAME.findall(automata)))
    if not 0 < len(names) <= len(STAND_INS) or not _SHORT_NAMES.fullmatch(" ".join([*names, ""])):
        return text, []
    before, stand_ins = text[: -len(automata)], dict(zip(names, STAND_INS, strict=False))
    for name in sorted(names, key=len, reverse=True):  # `q10` before `q1`
        automata = automata.replace(name, stand_ins[name])
    return before + automata, names


@lru_cache(maxsize=256)
def _read_once(text: str, outline: Outline) -> ExerciseAnswers | None:
    """None if a stand-in may have replaced what is no state's name, such as `F` for false."""
    found, first = _read(text, outline, _FIRST_LINE), STAND_IN.search(text)
    if not (found and first):
        return found
    renamed_from = _FIRST_LINE + text.count("\n", 0, first.start())
    automata = [node.line for name, node in found.parts.items() if is_automaton(name)]
    others = [node for name, node in found.parts.items() if not is_automaton(name)]
    last_other = max([node.line for node in (*others, found.stated) if node], default=0)
    return found if any(last_other < line <= renamed_from for line in automata) else None


def _read(text: str, outline: Outline, line: int) -> ExerciseAnswers | None:
    root = read_plain(f"answers:\n  {text}", line - 1)
    found = root and len(root.children) == 1 and tidy_answers(root.children[0], outline)
    if not found or len(found[0]) > 1:
        return None
    ((id, parts),) = found[0].items()
    return ExerciseAnswers(id, parts, found[1].get(id))
