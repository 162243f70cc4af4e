"""Turning a document, or the tables that were pasted into a YAML sheet, into a sheet's answers."""

from dataclasses import replace

from grader.files.documents.markdown import text_pieces
from grader.files.documents.text_tables import with_tables
from grader.files.model import Sheet
from grader.files.nodes import SCALAR, Node
from grader.files.pieces import DocumentDrawing, DocumentTable
from grader.marking.blocks import AUTOMATON, VALUE
from grader.marking.documents.offers import Offer, slots_of
from grader.marking.documents.placing import Placement
from grader.marking.documents.sections import find_working
from grader.marking.documents.titles import Title
from grader.marking.problem import Problem
from grader.messages import GraderError, msg


def with_answers_placed(sheet: Sheet, problems: list[Problem]) -> tuple[Sheet, list[Placement]]:
    if not sheet.pieces:
        return _with_pasted_tables(sheet, problems)
    slots = [slot for problem in problems for slot in slots_of(problem)]
    found = Placement(find_working(sheet.pieces, problems), slots)
    offers = found.chosen.values()
    if isinstance(sheet.as_yaml, Sheet) and not any(_is_lost(o, sheet.as_yaml) for o in offers):
        return _with_pasted_tables(
            replace(sheet.as_yaml, notes=[*sheet.notes, *sheet.as_yaml.notes]), problems
        )
    if isinstance(sheet.as_yaml, GraderError) and not (offers or found.doubts):
        raise sheet.as_yaml
    if not offers:
        raise _nothing_found(sheet, found)
    return replace(sheet, answers={**found.answers()}), [found]


def _nothing_found(sheet: Sheet, found: Placement) -> GraderError:
    lone = len(sheet.pieces) == 1 and isinstance(sheet.pieces[0], DocumentDrawing)
    if found.doubts:
        code, line, cause, _ = found.doubts[0]
        return GraderError(cause, line=line, code="jflap" if lone else code)
    if lone:
        return GraderError(
            msg("This is a drawing, and the set asks for no automaton."), code="jflap"
        )
    cause = msg(
        "No answers were found. Write each as a table, under a heading that names its exercise "
        "and its part."
    )
    return GraderError(cause, code="no-answers")


def _with_pasted_tables(sheet: Sheet, problems: list[Problem]) -> tuple[Sheet, list[Placement]]:
    answers, placements = {id: dict(parts) for id, parts in sheet.answers.items()}, []
    for problem in problems:
        for name, answer in sheet.answers.get(problem.id, {}).items():
            if name in problem.asked and (found := _pasted(answer, name, problem)):
                answers[problem.id] |= found.answers()[problem.id]
                placements.append(found)
    return replace(sheet, answers={**answers}), placements


def _pasted(answer: Node, name: str, problem: Problem) -> Placement | None:
    if answer.kind != SCALAR or "\n" not in answer.text:
        return None
    workings = find_working(with_tables(text_pieces(answer.text, answer.line + 1)), [problem])
    for working in workings:
        working.title = Title(frozenset([name]), exact=True)
    found = Placement(workings, [slot for slot in slots_of(problem) if slot.part == name])
    return found if any(map(_is_beyond_yaml, found.chosen.values())) else None


def _is_lost(offer: Offer, as_yaml: Sheet) -> bool:
    """Lines under `Grammar:` that are not indented leave it empty in YAML."""
    answer = as_yaml.answers.get(offer.slot.problem.id, {}).get(offer.slot.part)
    return _is_beyond_yaml(offer) or bool(answer and answer.blank and not offer.answer.blank)


def _is_beyond_yaml(offer: Offer) -> bool:
    """Whether it is a table or lines such as `δ(A, a) = B`, which no part reads by itself."""
    if offer.working.piece:
        return isinstance(offer.working.piece, DocumentTable) and offer.slot.grid.shape != VALUE
    return offer.slot.grid.shape == AUTOMATON or (offer.shared and offer.evidence >= 2)
