"""Blank grids for a medium in which a student cannot add a row: paper, and a quiz."""

from collections.abc import Hashable
from typing import NamedTuple

from grader.marking import registry
from grader.marking.blocks import AUTOMATON, STATES, Grid
from grader.marking.problem import Problem

STEP = 8
SPARE = 2  # at the least: one for a dead state, and one so that no key fills its grid


class FixedForm(NamedTuple):
    blank: Grid
    key: Grid
    rows: int  # to offer

    @property
    def unnamed_columns(self) -> int:
        """How many the student is to head, where an automaton's alphabet is part of the answer."""
        missing = len(self.key.columns) - len(self.blank.columns)
        return missing // 4 * 4 + 4 if self.blank.shape == AUTOMATON and missing > 0 else 0


def forms(problem: Problem) -> dict[str, list[FixedForm]]:
    """The grids of each part. An open one has a round number of rows, which many answers share.

    All the DFAs of an exercise get the same number, so that it does not tell whether states merge.
    """
    pairs = {
        part.name: list(zip(part.blank(problem), part.key(problem), strict=True))
        for part in map(registry.part, problem.asked)
    }
    needed: dict[Hashable, int] = {}
    for name, grids in pairs.items():
        for blank, key in grids:
            family = _family(name, blank)
            needed[family] = max(needed.get(family, 0), len(key.rows) + SPARE)

    def rows(name: str, blank: Grid) -> int:
        return -(-needed[_family(name, blank)] // STEP) * STEP if blank.open else len(blank.rows)

    return {
        name: [FixedForm(blank, key, rows(name, blank)) for blank, key in grids]
        for name, grids in pairs.items()
    }


def _family(name: str, grid: Grid) -> Hashable:
    is_dfa = grid.shape == AUTOMATON and all(column.kind != STATES for column in grid.columns)
    return AUTOMATON if is_dfa else (name, grid.under)
