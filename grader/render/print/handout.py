"""The contents of a handout, before its language and its page size are chosen."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from grader.marking import registry
from grader.marking.assignment import Assignment
from grader.marking.blocks import (
    AUTOMATON,
    DATA,
    LIST,
    SET,
    STATES,
    TEXT,
    VALUE,
    Block,
    Column,
    Grid,
    Row,
)
from grader.marking.problem import Problem
from grader.marking.results import rounded
from grader.marking.scoring import shares
from grader.marking.statement import shown, statement
from grader.messages import Text, joined, msg
from grader.render.feedback import exercise_title
from grader.render.forms import STEP, FixedForm, forms

_ONE_LINE, _FEW_LINES, _DEFINITIONS, _TALLEST = 34, 52, 96, 560  # heights of a box, in points
_DETOUR = 4  # rows


class AnswerBox(NamedTuple):
    """Room to write or draw in."""

    title: Text
    height: int
    with_table: bool = False  # it is for a drawing of the table before it


class HandoutTask(NamedTuple):
    title: Text
    points: Text
    instructions: Text
    blocks: Sequence[Block]
    to_fill: Sequence[Grid | AnswerBox]


class HandoutSection(NamedTuple):
    title: Text
    points: Text
    givens: Sequence[Block]
    tasks: Sequence[HandoutTask]


class Copy(NamedTuple):
    student: str  # "" on the one copy that serves everybody
    sections: Sequence[HandoutSection]


class Handout(NamedTuple):
    title: Text
    solutions: bool
    copies: Sequence[Copy]


def handout(assignment: Assignment, students: Sequence[str], solutions: bool) -> Handout:
    def section(problem: Problem) -> HandoutSection:
        return problem.once((HandoutSection, solutions), partial(_section, problem, solutions))

    copies = [Copy(each, list(map(section, assignment.problems(each)))) for each in students]
    return Handout(assignment.set.title or msg("Exercises"), solutions, copies)


def _section(problem: Problem, solutions: bool) -> HandoutSection:
    extra, blanks, points = shown(problem), forms(problem), shares(problem)
    tasks = []
    for part in map(registry.part, problem.asked):
        worth = _points(points[part.name]) if len(points) > 1 else ""
        if solutions:
            tasks.append(HandoutTask(part.title, worth, "", part.steps(problem), ()))
            continue
        room = [each for form in blanks[part.name] for each in _room(form, problem)]
        spare = any(isinstance(each, Grid) and each.open for each in room)
        told = joined(
            part.task(problem, "paper"),
            *(_how_to_draw(form.blank, problem) for form in blanks[part.name]),
            msg("There are more rows than you need.") if spare else "",
        )
        tasks.append(HandoutTask(part.title, worth, told, extra[part.name], room))
    title = exercise_title(problem)
    return HandoutSection(title, _points(problem.exercise.points), statement(problem), tasks)


def _points(points: float) -> Text:
    return msg("{points} pt", points=rounded(points))


def _room(form: FixedForm, problem: Problem) -> Iterator[Grid | AnswerBox]:
    grid, column = form.blank, form.blank.columns[0]
    if grid.shape == VALUE:
        if column.kind == DATA:
            height = _to_draw(_nodes(form.key.rows[0].cells[0]))
        elif column.kind == TEXT:
            height = _DEFINITIONS if problem.given.solution else _FEW_LINES
        else:
            height = _ONE_LINE
        yield AnswerBox(grid.title or column.title, height)
        return
    with_table = not _only_drawn(grid, problem)
    if with_table:
        yield _with_spare_rows(form)
    if grid.shape == AUTOMATON:
        yield AnswerBox(msg("State diagram"), _to_draw(form.rows), with_table)


def _to_draw(circles: int) -> int:
    """A height that grows in large steps, so that many answers share it."""
    return min(_TALLEST, 70 + 13 * STEP * -(-circles // STEP))


def _nodes(tree: Any) -> int:
    count, pending = 0, [tree]
    while pending:
        item = pending.pop()
        count += not isinstance(item, list)
        if isinstance(item, dict | list):
            pending += item.values() if isinstance(item, dict) else item
    return count


def _only_drawn(grid: Grid, problem: Problem) -> bool:
    """Nobody builds an NFA with empty moves in a table."""
    empty_moves = (problem.conventions.epsilon, STATES)
    return grid.open and any((column.key, column.kind) == empty_moves for column in grid.columns)


def _how_to_draw(grid: Grid, problem: Problem) -> Text:
    if grid.shape != AUTOMATON:
        return ""
    if _only_drawn(grid, problem):
        how = msg("Draw it in the box.")
    elif any(column.kind == SET for column in grid.columns):
        how = msg("Fill in the table, and use the box if you wish to draw it.")
    else:
        how = msg("Fill in the table or draw it in the box.")
    signs = msg("Mark the start state with →, and in a drawing ring each accepting state twice.")
    return joined(how, signs)


def _with_spare_rows(form: FixedForm) -> Grid:
    grid = form.blank
    if form.unnamed_columns:
        unnamed = (Column("", "", form.key.columns[-2].kind),) * form.unnamed_columns
        grid = grid._replace(columns=(*grid.columns[:-1], *unnamed, grid.columns[-1]))
    if grid.shape == AUTOMATON:  # a token's name needs no more room than a few states
        narrow = (c._replace(kind=STATES) if c.kind == TEXT else c for c in grid.columns)
        grid = grid._replace(columns=tuple(narrow))
    if grid.under:
        grid = grid._replace(title=grid.title or grid.columns[0].title)
    empty = (None,) * len(grid.columns)
    # Lines of working may take a longer way than the key's.
    working = grid.open and grid.shape == LIST and [c.kind for c in grid.columns] == [TEXT]
    numbers = range(len(grid.rows) + 1, form.rows + _DETOUR * working + 1)
    spare = [Row(str(number) if grid.shape == LIST else "", empty) for number in numbers]
    return grid._replace(rows=[*grid.rows, *spare])
