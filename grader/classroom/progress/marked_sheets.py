"""What the term needs to know of one line of results."""

import math
from collections import defaultdict
from statistics import fmean
from typing import Any, NamedTuple

from grader.classroom.progress.report_files import BadField
from grader.marking.findings import BLANK, UNREADABLE, WRONG
from grader.marking.results import ATTENTION, GRADED, MISSING

_ROUNDING = 0.011  # the most by which a stored score differs from the true one


class WeekMark(NamedTuple):
    student: str
    status: str
    score: float | None
    max_score: float
    scheme: str
    overridden: bool
    file: str
    asked: tuple[str, ...]
    parts: dict[str, float]  # the share of each part's marks, over the exercises that ask it
    answered: tuple[str, ...]  # the parts with enough written in them to show a mistake
    mistakes: dict[str, set[str]]  # each code, and the parts in which it was named
    suspected: tuple[str, ...]  # codes that explain a cell as well as the one that was named

    @property
    def share(self) -> float | None:
        """Of the marks. Only a settled sheet has one: the others count nowhere."""
        if self.status != GRADED or self.score is None or not self.max_score:
            return None
        return self.score / self.max_score


def week_mark(record: dict[str, Any]) -> WeekMark:
    if not isinstance(record["student"], str):
        raise BadField("student")
    if record["status"] not in (GRADED, ATTENTION, MISSING):
        raise BadField("status")
    unmarked = record["score"] is None and record["status"] != GRADED
    score = None if unmarked else _score(record)
    overridden = any(note["code"] == "override" for note in record.get("notes", ()))
    shares: defaultdict[str, list[float]] = defaultdict(list)
    mistakes: defaultdict[str, set[str]] = defaultdict(set)
    asked, answered, suspected = dict[str, None](), set[str](), set[str]()
    for exercise in record["exercises"]:
        # A score that was set on the whole says nothing of the parts inside it.
        rescored = overridden and not (
            _adds_up(record, "exercises") and _adds_up(exercise, "parts")
        )
        for part in exercise["parts"]:
            name = str(part["part"])
            asked[name] = None
            if _score(part) <= part["max_score"] > 0 and not rescored:
                shares[name].append(part["score"] / part["max_score"])
            if _is_answered(part):
                answered.add(name)
            if overridden and any(_is_full(piece) for piece in (part, exercise, record)):
                continue  # an appeal was won
            for finding in part["findings"]:
                if finding["verdict"] == WRONG and finding.get("mistake"):
                    mistakes[str(finding["mistake"])].add(name)
                    suspected.update(map(str, finding.get("also", ())))
    return WeekMark(
        record["student"],
        record["status"],
        score,
        _number(record, "max_score"),
        str(record.get("scheme", "cells")),  # the first release had no other
        overridden,
        str(record.get("file", "")),
        tuple(asked),
        {name: fmean(each) for name, each in shares.items()},
        tuple(answered),
        dict(mistakes),
        tuple(suspected),
    )


def _number(piece: dict[str, Any], field: str, most: float = math.inf) -> float:
    value: float = piece[field]
    if type(value) not in (int, float) or not (0 <= value <= most and math.isfinite(value)):
        raise BadField(field)
    return value


def _score(piece: dict[str, Any]) -> float:
    return _number(piece, "score", _number(piece, "max_score"))


def _is_full(piece: dict[str, Any]) -> bool:
    return bool(piece["score"] == piece["max_score"])


def _adds_up(whole: dict[str, Any], field: str) -> bool:
    pieces = whole[field]
    return abs(_score(whole) - sum(map(_score, pieces))) <= _ROUNDING * (len(pieces) + 1)


def _is_answered(part: dict[str, Any]) -> bool:
    """Whether most of its cells were written and read, and it earned something."""
    unseen = sum(finding["verdict"] in (BLANK, UNREADABLE) for finding in part["findings"])
    return bool(part["score"] > 0 and 2 * unseen < part["cells"])
