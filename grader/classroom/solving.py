"""The worked solution of a set or of one regex, in each of its formats."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace

from grader.classroom.loading import assigned, blaming, one_of, read_exercises
from grader.files.model import RUBRIC, ExerciseSet
from grader.files.sets.reading import set_from_data
from grader.files.vocabulary import heading, nearest
from grader.marking.assignment import Assignment
from grader.marking.blocks import AutomatonFigure
from grader.marking.registry import part, part_names
from grader.messages import GraderError, msg

FORMATS = ("text", "yaml", "html", "jff")
_EXTENSION = re.compile(r"\.(ya?ml|txt|json|jff)\Z", re.IGNORECASE)
# A dot between single symbols is concatenation; before a word it starts an extension.
_LIKE_A_PATH = re.compile(r"/|\w\\\w\w|\w[-_]\w|\.[^\W\d]{2,}\w*\Z")


def has_operators(text: str) -> bool:
    return any(sign in text for sign in '|*+?()[]{}"')


def _names_a_file(text: str) -> bool:
    """Whether a text was meant as a file's name, though perhaps mistyped."""
    if os.path.exists(text) or _EXTENSION.search(text):
        return True
    if has_operators(text):
        return False
    nearby = (os.path.join(at, text + end) for at in ("", "exercises") for end in (".yaml", ".yml"))
    return bool(_LIKE_A_PATH.search(text)) or any(map(os.path.exists, nearby))


def open_source(source: str | os.PathLike[str], ask: Sequence[str]) -> Assignment:
    """The set in a file, or a bare regex as the exercise `q1`. `ask` replaces what is asked."""
    text = os.fspath(source)
    if not isinstance(source, str) or (os.path.exists(text) and not os.path.isdir(text)):
        exercises = read_exercises(text)
    elif _names_a_file(text):
        cause = msg(
            "There is no such file. If you meant a regex, put it in brackets: `({text})`.",
            text=text,
        )
        raise GraderError(cause, text, code="file")
    else:
        exercises = _one_regex(text)
    if ask:
        asked = dict.fromkeys(map(_part_name, [ask] if isinstance(ask, str) else ask), 1.0)
        changed = tuple(replace(each, ask=asked, ask_line=0) for each in exercises.exercises)
        exercises = replace(exercises, exercises=changed)
    return assigned(exercises)


def _one_regex(text: str) -> ExerciseSet:
    """There is no file, so errors and warnings name no line."""
    try:
        read = set_from_data(
            {"marking": {"scheme": RUBRIC}, "exercises": [{"id": "q1", "regex": text}]}
        )
    except GraderError as error:
        raise GraderError(error.cause, code=error.code) from None
    (exercise,) = read.exercises
    assert exercise.given
    exercise = replace(exercise, given=replace(exercise.given, line=0), line=0, ask_line=0)
    warnings = tuple(note._replace(line=0) for note in read.warnings)
    return replace(read, exercises=(exercise,), warnings=warnings)


def _part_name(text: str) -> str:
    name = heading(text, part_names())
    if name is None:
        cause = msg(
            "No part is called `{name}`. The nearest is `{nearest}`, and the parts are `{parts}`.",
            name=text,
            nearest=nearest(text, part_names()),
            parts=part_names(),
        )
        raise GraderError(cause)
    return name


def solution(assignment: Assignment, form: str, student: str, locale: str) -> str:
    one_of(form, FORMATS)
    with blaming(assignment.set.file, assignment.set.locale):
        _prepare(assignment, student)
        if form == "text":
            from grader.render.terminal import solution_text

            return solution_text(assignment, student, locale)
        if form == "yaml":
            from grader.render.sheets import key_sheet

            return key_sheet(assignment, student, locale)
        if form == "html":
            from grader.render.html import solution_page

            return solution_page(assignment, student, locale)
        first, *others = jflap_files(assignment, student).values()
        if others:
            cause = msg(
                "A JFLAP file holds one automaton, and this set has several. "
                "Give `--out FOLDER` to write a file for each exercise."
            )
            raise GraderError(cause)
        return first


def _prepare(assignment: Assignment, student: str) -> None:
    """A refusal comes before any long table is laid out. A bare regex has no line to name."""
    try:
        assignment.prepare(student)
    except GraderError as error:
        if assignment.set.file:
            raise
        raise GraderError(error.cause, code=error.code) from None


def jflap_files(assignment: Assignment, student: str) -> dict[str, str]:
    """For each exercise that asks for automata, the last of them."""
    from grader.files.drawings.write_jflap import write_jff

    files = {}
    for problem in assignment.problems(student):
        for each in map(part, problem.asked):
            for block in each.steps(problem) if each.automaton else ():
                if isinstance(block, AutomatonFigure):
                    files[problem.id] = write_jff(block.automaton)
    if not files:
        raise GraderError(msg("No automaton is asked for, so there is no JFLAP file to write."))
    return files
