"""The quick reader of a sheet that is laid out as the blank sheet is.

It gives up, with None, on anything that the general reader would have to think about.
"""

from grader.files.layouts import layout_of
from grader.files.nodes import LIST, MAP, SCALAR, Node
from grader.files.sheets.keys import Outline

AnswersByExercise = dict[str, dict[str, Node]]


def tidy_answers(
    answers: Node, outline: Outline
) -> tuple[AnswersByExercise, dict[str, Node]] | None:
    """The answers and the `exercise` entries, by exercise."""
    found: AnswersByExercise = {}
    stated = {}
    for exercise in answers.children:
        asked = outline.exercises.get(exercise.key)
        parts = {outline.part(part) or "": part for part in exercise.children}
        if not (asked and parts) or exercise.key in found or len(parts) < len(exercise.children):
            return None
        if exercise.kind != MAP or outline.part(exercise):
            return None
        for name, part in parts.items():
            known = name in asked or (name == "exercise" and part.kind == MAP and not part.blank)
            if not known or layout_of(name).inner_automaton or not _self_contained(part, outline):
                return None
        if "exercise" in parts:
            stated[exercise.key] = parts.pop("exercise")
        found[exercise.key] = parts
    return (found, stated) if found else None


def _self_contained(node: Node, outline: Outline) -> bool:
    """Whether nothing under a part could be another part or exercise, indented too far."""
    if node.text:
        return node.kind in (SCALAR, LIST, MAP)
    if not outline.are_plain_rows([row.key for row in node.children]):
        return False
    return not [row for row in node.children if not (row.text or _self_contained(row, outline))]
