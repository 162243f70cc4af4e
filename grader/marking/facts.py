"""What a judge can observe about a whole part, beyond the verdicts on its cells.

A judge only states these, with `tally.facts.append(RightLanguage())`. What they are worth is for
the scheme to say.
"""

from dataclasses import dataclass

from grader.messages import Note


class Fact:
    """Few are ever compared or printed, and generating those methods would slow every start."""


@dataclass(eq=False, repr=False)
class WorkDone(Fact):
    """How much work the student's version holds, against the key's: a slip can shrink a task."""

    own: int
    key: int
    unreached: int = 0  # cells of the key that their version does not have
    of_whole: bool = False  # whether this is the size of the whole answer, such as its states


@dataclass(eq=False, repr=False)
class SimplerTask(Fact):
    """A wrong answer that keeps `own` of the `key` difficulties, here and in the later parts."""

    own: int
    key: int
    by_slip: bool = True  # whether one honest slip can lead to it


@dataclass(eq=False, repr=False)
class WorkingCells(Fact):
    """How many cells take work. Where no judge says, all of them do. Several of these add up."""

    count: int
    skipped: int = 0  # of those, the ones that were left out and have no finding of their own


class AnotherMethod(Fact):
    """The right language as a whole, but not by the method or in the form that was asked for."""


@dataclass(eq=False, repr=False)
class UnprovenMatch(Fact):
    """The search for the best renaming of states ran out of steps."""

    note: Note
    far: bool  # whether it did show that every renaming leaves many wrong cells


class RightLanguage(Fact):
    """An automaton for the right language, though not the one that was asked for."""


@dataclass(eq=False, repr=False)
class LeftUnmerged(Fact):
    """`left` of the `needed` merges of states are still to make."""

    left: int
    needed: int
    right_language: bool = True
    cells: tuple[str, ...] = ()  # the findings that say no more than this


@dataclass(eq=False, repr=False)
class NearMiss(Fact):
    """One edit would give a designed answer the right language."""

    not_a_dfa: bool = False  # even then, it would be an NFA where a DFA is asked
    trivial: bool = False  # its own language is one that a single state accepts
    disjoint: bool = False  # it accepts no word of the language


@dataclass(eq=False, repr=False)
class OneWordOff(Fact):
    """A designed answer that is wrong about one word, and right about every other."""

    not_a_dfa: bool = False


@dataclass(frozen=True)
class NoWorking(Fact):
    """A sign that the answer was filled in without being worked out."""

    sign: str
    text: str = ""  # what was written


SAME_SETS = NoWorking("one set in every cell")
SAME_SYMBOLS = NoWorking("one symbol in every row")
SAME_ANSWERS = NoWorking("one answer for every word")
SAME_NAMES = NoWorking("one name for every token")
SAME_MARKS = NoWorking("one mark for every pair")
LONE_STATE = NoWorking("an automaton of one state")
TRIVIAL_EXPRESSION = NoWorking("an expression such as ε or Σ*")
LITTLE_STRUCTURE = NoWorking("a tree with few of the operators")
STILL_INFIX = "the expression copied in infix order"


@dataclass(eq=False, repr=False)
class Swallowed(Fact):
    """A few items cover many of the key's, so that only `found` of its `total` are there."""

    found: int
    total: int


@dataclass(eq=False, repr=False)
class Unfinished(Fact):
    """A derivation that leads to no result, after `shown` of the key's `steps`."""

    shown: int
    steps: int


@dataclass(eq=False, repr=False)
class SkippedSteps(Fact):
    """A derivation that reaches a result with only `sound` of the `needed` steps."""

    sound: int
    needed: int


@dataclass(eq=False, repr=False)
class IdleLines(Fact):
    """Lines of a derivation that follow from a slip, and bring the result no nearer."""

    count: int
