"""What the sheet reader knows about each part: its headings, and how its answer is laid out.

The reader names no part. Each topic, a folder of `grader/parts/`, declares its own in its
`__init__.py`, and they are found there as plug-ins are:

    LAYOUTS = (Layout("closures", "cerraduras clausuras", FLAT_TABLE),)

Only the name is needed. The rest lets the reader mend a sheet whose indentation has slid, and
find the part in a document.
"""

import pkgutil
from collections.abc import Mapping
from functools import cache, lru_cache
from importlib import import_module
from typing import NamedTuple

FRAME = ("start", "accepting", "states")  # the keys of an automaton

# The shapes of an answer.
ONE_AUTOMATON = "one automaton"
FLAT_TABLE = "flat table"  # a row never holds rows of its own
COLUMN_TABLE = "column table"  # the rows share their columns
OTHER_TABLE = "other table"  # rows with keys
ONE_EXPRESSION = "one expression"
TABLES = (ONE_AUTOMATON, FLAT_TABLE, COLUMN_TABLE, OTHER_TABLE)


class Layout(NamedTuple):
    name: str  # as in `ask`, and the name of the part's module
    headings: str = ""  # its other names, with spaces between them and the Spanish one first
    shape: str = ""
    usual_for: tuple[str, ...] = ()  # it is asked by default of these `Given.kind`s, or "words"
    words: Mapping[str, str] = {}  # keys inside the answer, each with its other names
    inner_keys: tuple[str, ...] = ()  # the keys of an answer that has several pieces
    inner_automaton: str = ""  # the one of those that holds an automaton
    row_keys: str = ""  # a pattern for its rows, where they are numbered
    free_keys: bool = False  # whether its rows may be called anything
    item_signs: str = ""  # where it is a list, each item has one of these signs
    path_keys: str = ""  # the keys whose value is a path, such as `A -> B`
    stands_for: tuple[str, ...] = ()  # the parts that students also call by this name
    # Whether its mark stays the same when the states of the student's automata are renamed, and
    # only a finding's `line` tells a line. Equal answers are then marked once for a whole class.
    nameless: bool = False
    # In a document. Patterns are matched without case or accents.
    titles: str = ""  # a pattern for a heading that can only mean this part
    columns: Mapping[str, str] = {}  # the other names of its grids' columns, where `words` has none
    lines: str = ""  # a pattern for a line of its working that has no heading above it
    steps: str = ""  # a pattern for a heading or a sentence that is itself a line of its working


@cache
def topics() -> dict[str, tuple[Layout, ...]]:
    """Each topic's package, with the layouts of its parts."""
    found = pkgutil.iter_modules(import_module("grader.parts").__path__, "grader.parts.")
    return {m.name: getattr(import_module(m.name), "LAYOUTS", ()) for m in found if m.ispkg}


@cache
def layouts() -> dict[str, Layout]:
    return {layout.name: layout for topic in topics().values() for layout in topic}


def layout_of(part: str) -> Layout:
    """A heading that is no part has a layout that says nothing."""
    return layouts().get(part) or Layout(part)


@cache
def shaped(*shapes: str) -> tuple[str, ...]:
    """The parts whose answer has one of these shapes."""
    return tuple(name for name, layout in layouts().items() if layout.shape in shapes)


@lru_cache(maxsize=256)
def is_automaton(part: str) -> bool:
    return part in shaped(ONE_AUTOMATON)
