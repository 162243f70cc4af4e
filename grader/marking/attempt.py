"""Marking the parts of one exercise in order, each from the student's own work before it."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from grader.files.answers.cells import is_nothing
from grader.files.answers.plain_text import plain_answer
from grader.files.answers.tables import typed
from grader.files.nodes import DAMAGED, Node
from grader.marking.blocks import AUTOMATON
from grader.marking.cell_kinds import Unread
from grader.marking.doubts import settle_doubts
from grader.marking.findings import BLANK, WRONG, Cell, Finding, unanswered
from grader.marking.part import Part
from grader.marking.problem import Problem
from grader.marking.registry import part
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.marking.work import Work
from grader.messages import GraderError
from grader.theory.alphabet import characters


class MarkedPart(NamedTuple):
    part: Part
    tally: Tally
    view: View
    answered: bool


class Attempt(NamedTuple):
    """The verdicts on one exercise, under one reading of the student's work."""

    work: Work
    parts: list[MarkedPart]
    misfit: int = 0  # cells that this reading leaves unexplained, which breaks a tie

    def count(self, verdict: str) -> int:
        found = [f.verdict for each in self.parts if each.answered for f in each.tally.findings]
        return found.count(verdict)

    @property
    def faults(self) -> tuple[int, int]:
        return self.count(WRONG), self.count(BLANK)

    @property
    def doubts(self) -> int:
        return sum([note.attention for marked in self.parts for note in marked.tally.notes])


def attempt(problem: Problem, answers: Mapping[str, Node]) -> Attempt:
    """Mark the work as typed. If that finds faults, try it without its LaTeX and subscripts."""
    first = mark_parts(Work(problem), answers)
    if not [marked for marked in first.parts if marked.tally.findings or marked.tally.notes]:
        return first
    first = _best_reading(first, answers)
    if not any(first.faults) and not first.doubts:
        return first
    symbols = problem.once(_own_signs, lambda: _own_signs(problem))
    marker = problem.conventions.end_marker
    plain = {name: plain_answer(node, symbols, marker) for name, node in answers.items()}
    if plain == answers:
        return first
    return min(first, _best_reading(mark_parts(Work(problem), plain), plain), key=_obscurity)


def _obscurity(found: Attempt) -> tuple[bool, int, int]:
    """A reading that leaves no doubt comes first, and then the one with more right cells."""
    right = sum(marked.tally.cells - len(marked.tally.findings) for marked in found.parts)
    return found.doubts > 0, -right, found.doubts


def _own_signs(problem: Problem) -> frozenset[str]:
    """The characters that a right answer may hold as symbols, or in a lexeme."""
    given = problem.given
    texts = [given.text or "", *given.words, *(given.automaton.names if given.automaton else ())]
    texts += [typed(given.values).replace("^", "")] if given.values else []
    signs = set("".join(texts)) - (set() if given.text else set("_{}[], "))
    return characters(problem.alphabet) | given.syntax.alphabet | signs


def _best_reading(first: Attempt, answers: Mapping[str, Node]) -> Attempt:
    """The work as it stands, unless a topic has a reading of it with fewer faults."""
    offers = dict.fromkeys([marked.part.other_readings for marked in first.parts])
    readings = [reading for offer in offers for reading in offer(first, answers)]
    return min(readings, key=lambda reading: (reading.faults, reading.misfit), default=first)


def mark_parts(work: Work, answers: Mapping[str, Node], most_wrong: float = math.inf) -> Attempt:
    """Mark each part in turn. Past `most_wrong` wrong cells, the later parts are left out."""
    found = Attempt(work, [])
    for name in work.problem.asked:
        marked = mark_part(part(name), answers.get(name), work)
        if most_wrong < math.inf and (most_wrong := most_wrong - marked.tally.count(WRONG)) < 0:
            break
        found.parts.append(marked)
    return found


def mark_part(asked: Part, answer: Node | None, work: Work) -> MarkedPart:
    problem = work.problem
    tally = Tally()
    if answer is not None and not asked.is_blank(answer, problem):
        cause = None
        try:
            view = tuple if answer.kind == DAMAGED else asked.mark(answer, work, tally)
        except GraderError as error:
            view, cause, tally = tuple, error.cause, Tally()
        if tally.cells:
            work.answered.add(asked.name)
            settle_doubts(tally)
            return MarkedPart(asked, tally, view, True)
        if cause or not (tally.unanswered or _holds_nothing(answer)):
            tally.judge(
                Cell(asked.name, answer.line, asked.title),
                Unread(typed(answer) or answer.key, cause),
                None,
            )
            if cause:
                tally.notes[-1] = tally.notes[-1]._replace(code="limit")
            return MarkedPart(asked, tally, tuple, True)
    blanks = problem.once((BLANK, asked.name), lambda: list(_blank_cells(asked, problem)))
    line = answer.line if answer else 0
    tally.findings = [f._replace(line=line) for f in blanks] if line else list(blanks)
    tally.cells = len(blanks)
    return MarkedPart(asked, tally, tuple, False)


def _holds_nothing(node: Node) -> bool:
    return node.kind != DAMAGED and (
        all(map(_holds_nothing, node.children))
        if node.children and not node.is_set
        else is_nothing(node.text)
    )


def _blank_cells(asked: Part, problem: Problem) -> Iterator[Finding]:
    cells: list[tuple[str, object]] = []
    for grid in () if asked.free_form else asked.key(problem):
        cells += [("start", grid.start)] if grid.shape == AUTOMATON else []
        for row in grid.rows:
            cells += [(grid.cell(row, c), v) for c, v in zip(grid.columns, row.cells, strict=True)]
    for name, value in cells or [(asked.name, None)]:
        yield unanswered(name, value, asked.title)
