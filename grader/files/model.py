"""What a set and a sheet are read into: `ExerciseSet`, `Exercise`, `Given` and `Sheet`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from grader.files.nodes import Node
from grader.files.pieces import Piece
from grader.messages import GraderError, Note, Text
from grader.theory.alphabet import Alphabet
from grader.theory.automata import Dfa, Nfa
from grader.theory.scanner import Syntax
from grader.theory.tree import Term

FORMAT = 1
CELLS, RUBRIC = "cells", "rubric"  # the schemes of marking
Sibling = Callable[[str], bytes | None]  # reads a file that lies beside the one being read


def no_sibling(name: str) -> None:
    return None


@dataclass(frozen=True)
class Conventions:
    end_marker: str = "#"
    epsilon: str = "ε"
    plus: str = "repeat"
    repeats: str = "native"
    concatenation: str = "left"
    first_position: int = 1
    number_epsilon: bool = False
    dead_state: str = "omit"
    thompson: str = "merged"
    proper_keeps_epsilon: bool = False
    keywords: str = "letters"


@dataclass(frozen=True)
class Policy:
    """The set's `marking`. The numbers are shares of full credit."""

    scheme: str = CELLS
    slip: float = 0.1
    mistakes: Mapping[str, float] = field(default_factory=dict)  # the price of a named mistake
    carried: float = 1.0
    equivalent: float = 0.5
    near_miss: float = 0.5


@dataclass(frozen=True, eq=False)
class Given:
    """What one exercise, or one variant of it, gives."""

    data: dict[str, Any]  # the givens as plain data under their English keys, `solution` included
    syntax: Syntax  # with the conventions and the definitions
    line: int = 0
    regex: Term | None = None
    alphabet: Alphabet = ()  # only where the set declares one
    automaton: Nfa | None = None
    description: Text = ""
    solution: Term | None = None
    allow_nfa: bool = False
    words: tuple[str, ...] = ()  # "" is the empty word
    lexer: tuple[tuple[str, Term], ...] = ()
    text: str | None = None
    values: Node | None = None  # still as typed
    language: Dfa | None = None  # in place of `solution`, where its text must not be at hand

    @property
    def kind(self) -> str:
        if self.automaton:
            return "dfa" if self.automaton.deterministic else "nfa"
        kinds = {"regex": self.regex, "lexer": self.lexer, "values": self.values}
        return next((kind for kind, given in kinds.items() if given), "description")


@dataclass(frozen=True, eq=False)
class Exercise:
    id: str
    given: Given | None  # None when there are only variants
    variants: Mapping[str, Given] = field(default_factory=dict)
    ask: Mapping[str, float] = field(default_factory=dict)  # part: weight; empty for the default
    points: float = 10
    title: Text = ""
    conventions: Conventions = Conventions()
    marking: Policy = field(default_factory=Policy)
    line: int = 0
    ask_line: int = 0
    price_lines: Mapping[str, int] = field(default_factory=dict)  # of `marking.mistakes`


@dataclass(frozen=True, eq=False)
class ExerciseSet:
    exercises: tuple[Exercise, ...]
    title: Text = ""
    locale: str = "en"
    file: str = ""
    warnings: tuple[Note, ...] = ()
    generated: Mapping[str, Any] = field(default_factory=dict)  # how `generate` made it
    names_scheme: bool = False  # whether any `marking` in it says which scheme it wants

    @property
    def points(self) -> float:
        return sum(exercise.points for exercise in self.exercises)

    @property
    def scheme(self) -> str:
        schemes = {exercise.marking.scheme for exercise in self.exercises} or {CELLS}
        return schemes.pop() if len(schemes) == 1 else "mixed"


@dataclass
class Sheet:
    """One student's answers, still as typed."""

    student: str  # "" when the sheet names nobody
    answers: dict[str, Mapping[str, Node]]  # exercise id: part name: answer
    stated: dict[str, Node]  # exercise id: its `exercise` entry
    notes: list[Note]
    sibling: Sibling = no_sibling
    locale: str = ""  # the language that the blank sheet was written in, where it says so
    pieces: Sequence[Piece] = ()  # of a document, whose answers have yet to be found in them
    as_yaml: "Sheet | GraderError | None" = None  # what counts, should they hold no answer
