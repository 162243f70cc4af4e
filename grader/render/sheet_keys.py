"""The keys that a sheet is written with, in the student's language."""

import re

from grader.files.layouts import layout_of
from grader.files.sets.stated import stated_data
from grader.files.sets.translated_keys import with_keys_in
from grader.files.vocabulary import key_in
from grader.files.writing import flow
from grader.marking.blocks import STATE, STATES, Column, Grid
from grader.marking.problem import Problem


def opening_lines(student: str, locale: str) -> list[str]:
    """All that stands above the first exercise."""
    about = {"student": student or None} | ({"locale": locale} if locale != "en" else {})
    lines = [f"{key_in(key, locale)}: {flow(value)}" for key, value in about.items()]
    return [*lines, f"{key_in('answers', locale)}:"]


def stated_entry(problem: Problem, locale: str) -> dict[str, object]:
    """The `exercise` entry. The names in it that the instructor chose stay as they are."""
    data = stated_data(problem.exercise, problem.given)
    return {key_in("exercise", locale): with_keys_in(locale, data)}


def column_key(column: Column, grid: Grid, locale: str) -> str:
    """A symbol is never translated, and no other column takes a symbol's name."""
    key = column.key if column.kind in (STATE, STATES) else key_in(column.key, locale)
    return column.key if any(other.key == key for other in grid.columns) else key


def example_of(part: str, grid: Grid, locale: str) -> str:
    keys = {word: key_in(word, locale) for word in layout_of(part).words}
    keys |= {column.key: column_key(column, grid, locale) for column in grid.columns}
    return re.sub(r"[\w-]+", lambda word: keys.get(word[0], word[0]), grid.example)
