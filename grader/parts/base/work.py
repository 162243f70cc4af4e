"""A student's own results so far, from which the next part is judged."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from grader.parts.base.problem import Problem
from grader.theory.automata import Nfa
from grader.theory.direct import TreeMethod
from grader.theory.followpos import Facts


@dataclass
class Work:
    """Where a field is empty, that part was right, blank or not asked, and the key stands in.

    A list holds each fair reading of one table. In the first, the key stands in for a blank cell.
    """

    problem: Problem
    right_tree: TreeMethod | None = None  # a right tree that associates otherwise than the key's
    own_tree: TreeMethod | None = None  # a wrong tree, or a wrong numbering
    facts: list[list[Facts]] = field(default_factory=list)
    followpos: list[dict[int, int]] = field(default_factory=list)
    dfas: list[Nfa] = field(default_factory=list)  # under the student's own state names
    minimal: list[Nfa] = field(default_factory=list)  # what their own partition gives
    other: dict[str, Any] = field(default_factory=dict)  # by part name, for any other chain

    @property
    def key(self) -> TreeMethod:
        return self.right_tree or self.problem.method

    @property
    def method(self) -> TreeMethod:
        return self.own_tree or self.key
