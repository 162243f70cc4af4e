"""What the results say about the class as a whole, gathered in one pass."""

import json
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations
from typing import Any, NamedTuple

from grader.classroom.report.rows import ResultRow
from grader.marking.findings import WRONG

BANDS = 10
SEVERAL = 3  # shared cells that make two sheets worth a look
_MOST_CELLS = 120  # kept of one sheet


class WrongAnswer(NamedTuple):
    """A wrong answer, as it would look on anyone's sheet."""

    exercise: str
    part: str
    cell: str
    given: str
    variant: str


class Example(NamedTuple):
    row: ResultRow
    exercise: str
    given: str
    message: str


class Alike(NamedTuple):
    rows: list[ResultRow]
    cells: list[WrongAnswer]


class Overview:
    def __init__(
        self, results: Iterable[tuple[ResultRow, dict[str, Any]]], varied: Collection[str]
    ) -> None:
        """`varied` are the exercises that differ from student to student."""
        self.shares: defaultdict[tuple[str, str], list[float]] = defaultdict(lambda: [0, 0, 0])
        self.mistakes: Counter[str] = Counter()  # by the number of sheets
        self.examples: dict[str, Example] = {}
        self.decisions: list[tuple[ResultRow, str]] = []
        self._rows: list[ResultRow] = []
        self._makers: defaultdict[WrongAnswer, list[int]] = defaultdict(list)
        self._varied = varied
        for row, data in results:
            self.decisions += [
                (row, n["message"]) for n in data["notes"] if n["code"] == "override"
            ]
            if data["exercises"]:
                self._add(row, data["exercises"])

    def _add(self, row: ResultRow, exercises: Sequence[dict[str, Any]]) -> None:
        codes: dict[str, None] = {}
        unexplained: dict[WrongAnswer, None] = {}
        for exercise in exercises:
            name = exercise["id"]
            self._count((name, ""), exercise)
            for part in exercise["parts"]:
                self._count((name, part["part"]), part)
                for finding in (each for each in part["findings"] if each["verdict"] == WRONG):
                    given = _written(finding["given"])
                    if code := finding["mistake"]:
                        codes[code] = None
                        self.examples.setdefault(
                            code, Example(row, name, given, finding["message"])
                        )
                    elif finding["given"] not in (None, "", []):
                        variant = row.variant if name in self._varied else ""
                        unexplained[
                            WrongAnswer(name, part["part"], finding["cell"], given, variant)
                        ] = None
        self.mistakes.update(list(codes))
        for cell in list(unexplained)[:_MOST_CELLS]:
            self._makers[cell].append(len(self._rows))
        self._rows.append(row)

    def _count(self, key: tuple[str, str], piece: dict[str, Any]) -> None:
        totals = self.shares[key]
        totals[0] += 1
        totals[1] += piece["score"] / piece["max_score"] if piece["max_score"] else 1
        totals[2] += piece["score"] >= piece["max_score"]

    def success(self, exercise: str, part: str = "") -> tuple[int, int] | None:
        """In per cent: the mean share of the marks, and the sheets with all of them."""
        sheets, earned, full = self.shares[exercise, part]
        return (percent(earned / sheets), percent(full / sheets)) if sheets else None

    def alike(self) -> list[Alike]:
        """Groups that share several wrong cells which few others have. It proves nothing."""
        rare = min(12, max(5, len(self._rows) // 50))
        shared: defaultdict[tuple[int, int], list[WrongAnswer]] = defaultdict(list)
        for cell, makers in self._makers.items():
            if len(makers) <= rare:
                for pair in combinations(makers, 2):
                    shared[pair].append(cell)
        groups: dict[int, tuple[set[int], dict[WrongAnswer, None]]] = {}
        for (one, other), cells in shared.items():
            if len(cells) >= SEVERAL and self._are_apart(one, other):
                members, common = groups.get(one, ({one}, {}))
                more, theirs = groups.get(other, ({other}, {}))
                merged = members | more, common | theirs | dict.fromkeys(cells)
                groups.update(dict.fromkeys(merged[0], merged))
        found = [
            Alike([self._rows[at] for at in sorted(members)], list(cells))
            for first, (members, cells) in sorted(groups.items())
            if first == min(members)
        ]
        return sorted(found, key=lambda group: -len(group.cells))

    def _are_apart(self, one: int, other: int) -> bool:
        """Not one student's two sheets, nor the copies that Moodle gives a group's members."""
        first, second = self._rows[one], self._rows[other]
        return first.owner != second.owner and not (first.team and first.team == second.team)


def _written(given: object) -> str:
    if isinstance(given, list) and all(isinstance(item, int | str) for item in given):
        return ("{" + ", ".join(map(str, given)) + "}")[:80]
    return (given if isinstance(given, str) else json.dumps(given, ensure_ascii=False))[:80]


def percent(share: float) -> int:
    """Only full marks read as 100."""
    return 100 if share > 1 - 1e-9 else min(99, int(100 * share + 0.5 + 1e-9))


def spread(scores: Sequence[float], most: float) -> list[int]:
    """How many scores fall in each tenth of the maximum. The last band includes full marks."""
    bands = Counter(min(BANDS - 1, int(score * BANDS / most + 1e-9)) for score in scores if most)
    return [bands[band] for band in range(BANDS)]
