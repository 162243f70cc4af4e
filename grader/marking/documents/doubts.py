"""What a marked document's report says of its reading, and when that needs a person.

Nothing is settled silently where it could cost marks. Whether a doubt matters is known only once
the sheet is marked.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from grader.files.nodes import Node
from grader.files.pieces import DocumentLine, DocumentPicture, DocumentTable
from grader.files.vocabulary import key_text
from grader.marking import blocks
from grader.marking.documents.missed_lines import amendments, general_moves, has_blanks, skipped
from grader.marking.documents.offers import SURE, Offer
from grader.marking.documents.placing import Placement
from grader.marking.documents.sections import Working, is_notation
from grader.marking.documents.titles import title_of
from grader.marking.findings import WRONG
from grader.marking.results import ExerciseResult, PartResult, full_marks
from grader.messages import Message, Note, excerpt, msg, where

_MOST_TRIED = 6  # rivals of one answer; any more go to the instructor untried

MarkedParts = dict[tuple[str, str], PartResult]  # by exercise and part


def notes_on(
    found: Placement, results: Sequence[ExerciseResult], retyped: set[tuple[str, str]]
) -> list[Note]:
    sought = {slot.key[:2] for slot in found.slots} - retyped
    parts = {(e.id, part.part): part for e in results for part in e.parts}
    marked = {key: part for key, part in parts.items() if key in sought}
    notes = [*_read(found), *_unused(found, marked)]
    if sought - {key[:2] for key in found.chosen}:
        notes += [*found.doubts, *_maybe_inside(found)]
    for key, offer in found.chosen.items():
        notes += _questions(found, offer, marked[key[:2]]) if key[:2] in marked else ()
    return notes


def _read(found: Placement) -> Iterator[Note]:
    ordered = sorted(found.chosen.values(), key=lambda offer: offer.answer.line)
    for problem in found.problems:
        if offers := [offer for offer in ordered if offer.slot.problem is problem]:
            places = [
                Message("`{part}` ({place})", {"part": o.slot.part, "place": where(o.answer.line)})
                for o in offers
            ]
            cause = msg("For `{id}`, this was read: {places}.", id=problem.id, places=places)
            yield Note("read-as", 0, cause)


def _questions(found: Placement, offer: Offer, result: PartResult) -> Iterator[Note]:
    lost, line = not full_marks(result.score, result.max_score), offer.answer.line
    name = offer.slot.part
    if lost and offer.evidence < SURE - 0.5 and not offer.answer.blank:
        cause = msg(
            "This was taken for `{part}`, but nothing says that it is.", part=key_text(name)
        )
        yield Note("which-part", line, cause, attention=True)
    if lost and (first := next(filter(is_notation, skipped(found, offer)), None)):
        cause = msg(
            "`{part}` was read from some of these lines, but not from all.", part=key_text(name)
        )
        yield Note("not-used", first.line, cause, attention=True)
    elif lost and (first := next(amendments(found, offer, result), None)):
        yield Note("not-used", first.line, _not_used(first), attention=True)
    elif lost and (first := next(general_moves(found, offer), None)):
        cause = msg("`{text}` may stand for several moves.", text=excerpt(first.text))
        yield Note("not-used", first.line, cause, attention=True)
    if offer.left_out:
        cause = msg(
            "These columns were not used: `{columns}`.",
            columns=[excerpt(c) for c in offer.left_out[:8]],
        )
        is_automaton = offer.slot.grid.shape == blocks.AUTOMATON
        yield Note("not-used", line, cause, lost and (has_blanks(result) or not is_automaton))
    faults = {f.cell.rpartition(".")[2] for f in result.findings if f.verdict == WRONG}
    for role in sorted(faults & offer.guessed):
        cause = msg("It is not clear which states are meant for `{role}`.", role=key_text(role))
        yield Note("unclear-role", line, cause, attention=True)
    yield from _other_answer(found, offer, lost)


def _other_answer(found: Placement, offer: Offer, lost: bool) -> Iterator[Note]:
    """An answer that was passed over, is no draft of the marked one, and earns another mark."""
    taken = {other.working for other in found.chosen.values()}
    rivals = [rival for rival in found.rivals[offer.slot.key] if rival.working not in taken]
    for tried, rival in enumerate([*rivals, *(found.single_lines(offer) if lost else ())]):
        equal = rival.evidence == offer.evidence
        if (equal or lost) and not _cells(rival.answer) <= _cells(offer.answer):
            ahead = 1 if tried >= _MOST_TRIED else found.share(rival) - found.share(offer)
            if ahead > 0 or (equal and ahead):
                cause = msg(
                    "There are two different answers to `{part}`: {first} and {second}. The "
                    "second was marked.",
                    part=key_text(offer.slot.part),
                    first=where(rival.answer.line),
                    second=where(offer.answer.line),
                )
                yield Note("repeated-part", offer.answer.line, cause, attention=True)
                return


def _not_used(line: DocumentLine) -> Message:
    return msg("`{text}` was not used.", text=excerpt(line.text))


def _maybe_inside(found: Placement) -> Iterator[Note]:
    """An answer of one value, such as an expression, often just ends the working before it."""
    in_lines = {o.slot.problem for o in found.chosen.values() if o.slot.grid.shape == blocks.LIST}
    for slot in found.slots:
        if (
            slot.grid.shape == blocks.VALUE
            and slot.key not in found.chosen
            and slot.problem in in_lines
        ):
            cause = msg(
                "No answer to `{part}` of `{id}` was found. It may stand inside the other working.",
                part=key_text(slot.part),
                id=slot.problem.id,
            )
            yield Note("not-used", 0, cause, attention=True)


def _unused(found: Placement, marked: MarkedParts) -> Iterator[Note]:
    """Left-over working needs a person where a part lacks something that it might hold."""
    offers = found.chosen.values()
    used = {offer.working for offer in offers if offer.working.piece}
    absent = marked.keys() - {key[:2] for key in found.chosen}
    lacking = absent | {key for key, result in marked.items() if has_blanks(result)}
    ids = {problem.id for problem in found.problems}
    # What follows the last answer of an exercise may answer one whose heading was not understood.
    unanswered = ids - {key[0] for key in found.chosen}
    last = {
        o.working.exercise: o.working.line for o in sorted(offers, key=lambda o: o.working.line)
    }
    for working in found.workings:
        follows = working.line > last.get(working.exercise, working.line)
        is_copy = working in found.restated and not follows
        if working in used or is_copy or working in found.ambiguous:
            continue
        near = ({working.exercise} & ids or ids) | (unanswered if follows else set())
        missing = {name for id, name in absent if id in near}
        matters = bool(missing) or (
            not working.title.given and any(id in near for id, _ in lacking)
        )
        if matters or not working.title.given:
            for line, cause in _left_over(working, found.used_lines, missing):
                yield Note("not-used", line, cause, attention=matters)


def _cells(node: Node, path: str = "") -> set[tuple[str, str]]:
    """All that an answer says, to tell an earlier draft of it from another answer."""
    path = f"{path}/{node.key.strip('→->* ')}"
    own = {(path, node.text)} if node.text not in ("", "{}") and not node.children else set()
    return own.union(*(_cells(child, path) for child in node.children))


def _left_over(
    working: Working, used: set[int], missing: set[str]
) -> Iterator[tuple[int, Message]]:
    """Prose is left out, unless it is about a part that is `missing`."""

    def is_missed(line: DocumentLine) -> bool:
        about = working.title.parts | title_of(line.text).parts
        speaks = not missing.isdisjoint(about) and not line.text.endswith(":")
        return line.line not in used and (is_notation(line) or speaks)

    if isinstance(working.piece, DocumentPicture):
        yield working.line, msg("A picture cannot be read, so it was not marked.")
    elif isinstance(working.piece, DocumentTable):
        if not all(row.line in used for row in working.piece.rows[1:] or working.piece.rows):
            header = excerpt(" | ".join(working.piece.rows[0].cells))
            yield working.line, msg("The table `{header}` was not used.", header=header)
    elif working.piece:
        yield working.line, msg("This drawing was not used.")
    for missed, run in groupby(working.lines, is_missed):
        first, *others = run
        if missed and others:
            cause = msg(
                "`{text}` was not used, nor the lines after it ({count}).",
                text=excerpt(first.text),
                count=len(others),
            )
            yield first.line, cause
        elif missed:
            yield first.line, _not_used(first)
