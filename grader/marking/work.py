"""What a student has worked out so far in one exercise, from which the next part is judged.

Each topic keeps a typed record of its own here. `work.of(NfaWork).closures`, for one, is what the
student wrote for the ε-closures, and the subset construction is judged from that.
"""

from dataclasses import dataclass, field
from typing import Any, TypeVar

from grader.marking.problem import Problem
from grader.theory.automata import Nfa


@dataclass
class Record:
    """A topic's record. Where a field is empty, that part was right, blank or not asked."""

    problem: Problem
    answered: set[str]  # the parts marked so far


AnyRecord = TypeVar("AnyRecord", bound=Record)


@dataclass
class Work:
    problem: Problem
    answered: set[str] = field(default_factory=set)
    automaton: Nfa | None = None  # the last one that they wrote for the exercise's language
    # Whether this only asks if the work was copied from another exercise. A judge may then skip
    # any slow search that could not leave it with one wrong cell at most.
    is_trial: bool = False
    _records: dict[type[Record], Any] = field(default_factory=dict)

    def of(self, kind: type[AnyRecord]) -> AnyRecord:
        if kind not in self._records:
            self._records[kind] = kind(self.problem, self.answered)
        found: AnyRecord = self._records[kind]
        return found
