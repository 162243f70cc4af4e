"""Marking each different answer once for a whole class, whatever its states are called.

The answer is marked with stand-ins for its names, as `files/sheets/nameless_answers.py` read it.
Each student then gets a copy of the verdicts with their own names and their own lines.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from grader.files.automata.quick_reader import tidy_table
from grader.files.automata.table import STAND_INS
from grader.files.drawings.embedding import drawn_entries
from grader.files.layouts import is_automaton
from grader.files.nodes import Node
from grader.files.sheets.nameless_answers import ExerciseAnswers, NamelessAnswers
from grader.marking.attempt import Attempt, MarkedPart, attempt
from grader.marking.blocks import AutomatonFigure, Block, Grid, Row
from grader.marking.facts import LeftUnmerged, UnprovenMatch
from grader.marking.findings import Finding
from grader.marking.problem import Problem
from grader.marking.tally import Tally
from grader.messages import Message

Names = Mapping[int, str]  # for `str.translate`
_LINE, _MISTAKE = map(Finding._fields.index, ("line", "mistake"))
_CODES = list(map(ord, STAND_INS))


def attempt_once(problem: Problem, answers: Mapping[str, Node]) -> Attempt | None:
    """What `attempt` gives for these answers. None where their names or their lines may matter."""
    if type(answers) is not NamelessAnswers or not (found := _nameless(problem, answers.shared)):
        return None
    names = dict(zip(_CODES, answers.names, strict=False))
    parts = [_own_copy(marked, names, answers.shift) for marked in found.parts]
    return Attempt(found.work, parts, found.misfit)


@lru_cache(maxsize=256)
def _nameless(problem: Problem, answers: ExerciseAnswers) -> Attempt | None:
    parts = answers.parts
    if problem.given.lexer or not all(_is_plain(problem, name, parts[name]) for name in parts):
        return None
    found = attempt(problem, parts)
    for marked in found.parts:
        if marked.tally.notes or (marked.tally.facts and marked.tally.stated(UnprovenMatch)):
            return None  # a note may speak of lines
    return found


def _is_plain(problem: Problem, part: str, answer: Node) -> bool:
    """Only the quick reader of tables takes no hint from a name. A drawing may be another file."""
    if part not in problem.asked:
        return False
    if is_automaton(part):
        return bool(tidy_table(answer, problem.headings)) or _is_untouched(answer)
    return not any(drawn_entries(row) for row in answer.children[:4] if len(row.children) == 1)


def _is_untouched(automaton: Node) -> bool:
    return not automaton.text and not any(row.text or row.children for row in automaton.children)


def _own_copy(marked: MarkedPart, names: Names, shift: int) -> MarkedPart:
    part, shared, view, answered = marked
    is_renamed = bool(names) and is_automaton(part.name)
    tally = shared
    if shared.findings or shared.remarks:
        tally = Tally()
        tally.take_over(shared)
        if is_renamed:
            tally.findings = [_own_finding(finding, names, shift) for finding in shared.findings]
            tally.remarks = _renamed(shared.remarks, names)
            tally.suspects = {cell.translate(names): v for cell, v in shared.suspects.items()}
            tally.given_by = {cell.translate(names): v for cell, v in shared.given_by.items()}
            tally.facts = [
                replace(f, cells=_renamed(f.cells, names)) if type(f) is LeftUnmerged else f
                for f in shared.facts
            ]
        else:
            tally.findings = [f._replace(line=f.line and f.line + shift) for f in shared.findings]
    if is_renamed:
        return MarkedPart(part, tally, lambda: [_own_block(b, names) for b in view()], answered)
    return MarkedPart(part, tally, view, answered)


def _own_finding(finding: Finding, names: Names, shift: int) -> Finding:
    """All that can name a state comes before its `mistake`."""
    fields = _renamed(list(finding[:_MISTAKE]), names)
    fields[_LINE] += shift if finding.line else 0
    return Finding._make([*fields, *finding[_MISTAKE:]])


def _own_block(block: Block, names: Names) -> Block:
    if isinstance(block, Grid):
        rows = [Row(*_renamed(tuple(row), names)) for row in block.rows]
        return block._replace(rows=rows, start=block.start and block.start.translate(names))
    assert isinstance(block, AutomatonFigure)
    automaton = block.automaton._replace(names=_renamed(block.automaton.names, names))
    return block._replace(automaton=automaton)


def _renamed(values: Any, names: Names) -> Any:
    """A list or a tuple, with the student's names in all its texts."""
    found = []
    for value in values:
        kind = type(value)
        if kind is str:
            value = value.translate(names)
        elif kind is Message and value.values:
            inner = _renamed([*value.values.values()], names)
            value = Message(value.template, dict(zip(value.values, inner, strict=True)))
        elif kind is list or kind is tuple:
            value = _renamed(value, names)
        found.append(value)
    return found if type(values) is list else tuple(found)
