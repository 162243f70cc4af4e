"""Reading a sheet: which answer is whose, with a note for all that is moved or left ungraded."""

import re
from collections.abc import Mapping, Sequence

from grader.files.decoding import decode
from grader.files.layouts import is_automaton, layout_of
from grader.files.model import Sheet, Sibling, no_sibling
from grader.files.nodes import DAMAGED, MAP, SCALAR, Node
from grader.files.reader.document import read_document
from grader.files.reader.quick_reader import read_plain
from grader.files.sets.entries import locale_of, spelling
from grader.files.sets.givens import GIVENS
from grader.files.sheets import misindented_rows
from grader.files.sheets.answers_in_comments import answers_in_comments
from grader.files.sheets.find_answers import AnswerFinder, FoundAnswer, FoundExercise
from grader.files.sheets.keys import Outline
from grader.files.sheets.nameless_answers import answers_under_any_names, read_exercise
from grader.files.sheets.pasted_tables import with_tables_as_blocks
from grader.files.sheets.quick_reader import tidy_answers
from grader.files.sheets.typos import misspelt
from grader.files.vocabulary import heading, key_text, nearest
from grader.messages import GraderError, Note, excerpt, first_few, msg

MOST_HINTS = 50  # looking for the nearest name is slow, and nobody reads more

_EXERCISE = re.compile(r"\n  (?=[^\s#])")
_LONGEST_SPLIT = 60_000  # characters, which is well within every limit
_ONLY_IN_SETS = ("regex", "ask", "variants", "description", "solution", "lexer", "points", "words")


def read_sheet(data: bytes | str, outline: Outline, sibling: Sibling = no_sibling) -> Sheet:
    text = data if isinstance(data, str) else decode(data)
    with_blocks = with_tables_as_blocks(text)
    if not (sheet := _exercise_by_exercise(with_blocks, outline, sibling)):
        root, notes = read_document(with_blocks)
        tidy = None if notes else _tidy(root, outline, sibling)
        sheet = tidy or _untidy(root, outline, notes, sibling)
    if "#" in text and any(map(_has_gap, answers_under_any_names(sheet))):
        sheet.notes += answers_in_comments(text)
    return sheet


def _has_gap(answer: Node) -> bool:
    empty = [row for row in answer.children if not (row.text or row.children)]
    return not answer.text and (bool(empty) or answer.blank)


def _exercise_by_exercise(text: str, outline: Outline, sibling: Sibling) -> Sheet | None:
    """A tidy sheet that is indented as the blank one is, so that each exercise stands alone."""
    if len(text) > _LONGEST_SPLIT or "\t" in text or "\r" in text or not outline.known:
        return None
    head, *exercises = _EXERCISE.split(text)
    root = read_plain(head) if exercises else None
    if not root or not (sheet := _without_answers(root, outline, sibling)):
        return None
    if (answers := root.children[-1]).children or not answers.blank:
        return None  # something already stands under `answers`
    line = head.count("\n") + 2
    for typed in exercises:
        if not (found := read_exercise(typed, line, outline)) or found[0] in sheet.answers:
            return None
        id, sheet.answers[id], stated = found
        sheet.stated |= {id: stated} if stated else {}
        line += typed.count("\n") + 1
    return sheet


def _tidy(root: Node, outline: Outline, sibling: Sibling) -> Sheet | None:
    sheet = _without_answers(root, outline, sibling)
    if not sheet or not (found := tidy_answers(root.children[-1], outline)):
        return None
    sheet.answers.update(found[0])
    sheet.stated.update(found[1])
    return sheet


def _without_answers(root: Node, outline: Outline, sibling: Sibling) -> Sheet | None:
    """A sheet that says at most whose it is and in what language, and then has its answers."""
    *about, answers = root.children or (root,)
    named = {heading(node.key, ("student", "locale")) or "": [node] for node in about}
    if (
        "" in named
        or len(named) < len(about)
        or any(node.kind != SCALAR for node in about)
        or not heading(answers.key, ("answers",))
        or any(n.key in outline.exercises for n in root.children)
    ):
        return None
    sheet = Sheet("", {}, {}, [], sibling)
    _read_about(named, sheet)
    return sheet


def _untidy(root: Node, known: Outline, notes: list[Note], sibling: Sibling) -> Sheet:
    _refuse_a_set(root, known)
    placed = AnswerFinder(root, known)
    if not any(section.id for section in placed.sections):
        raise _nothing_to_mark(placed)
    sheet = Sheet("", {}, {}, [*notes, *placed.notes], sibling)
    _read_about(placed.about, sheet)
    found = _by_exercise(placed.sections, known, sheet.notes)
    absent = {part for name in known.exercises if not found.get(name) for part in known.asked(name)}
    for name, entries in found.items():
        _read_exercise(name, entries, known.asked(name), absent, sheet)
    flagged = {note.line for note in notes if note.attention}
    sheet.notes += [_not_graded(node) for node in placed.loose if node.line not in flagged]
    sheet.notes.sort(key=lambda note: note.line)
    return sheet


def _refuse_a_set(root: Node, outline: Outline) -> None:
    for node in root.children:
        if heading(node.key, ("exercises",)):
            keys = [entry for item in node.children for entry in item.children]
            parts = {outline.part(key) for key in keys if not heading(key.key, _ONLY_IN_SETS)}
            given = any(heading(key.key, _ONLY_IN_SETS) for key in keys)
            if given and parts <= {None, *GIVENS}:
                cause = msg(
                    "This is a set of exercises, not a sheet of answers. `grader template` makes "
                    "its blank sheet."
                )
                raise GraderError(cause, line=node.line, code="not-a-sheet")


def _nothing_to_mark(placed: AnswerFinder) -> GraderError:
    outline = placed.outline
    others = [s.node for s in placed.sections if any(entry.part for entry in s.entries)]
    if others:
        cause = msg(
            "This sheet seems to be for another set: it answers `{found}`, and the set has "
            "`{ids}`.",
            found=[excerpt(node.key) for node in others[:8]],
            ids=list(outline.exercises)[:8],
        )
        return GraderError(cause, line=others[0].line, code="other-set")
    for node in placed.loose:
        if outline.part(node):
            cause = msg("`{part}` stands under no exercise. Write the id above it.", part=node.key)
            return GraderError(cause, line=node.line, code="no-answers")
    cause = msg("No answers were found. They go under `answers`, by exercise and then by part.")
    return GraderError(cause, line=placed.loose[0].line if placed.loose else 0, code="no-answers")


def _read_about(about: Mapping[str, list[Node]], sheet: Sheet) -> None:
    for node in about.get("locale", ()):
        sheet.locale = locale_of(node.text) or ""
    named = None
    for node in about.get("student") or about.get("id") or []:
        inner = (child for child in node.children if heading(child.key, ("id", "student")))
        node = next(inner, node)._replace(key=node.key)
        if node.kind == DAMAGED or (node.children and not node.text and not node.blank):
            sheet.notes.append(_not_graded(node))
        else:
            named = _later(named, node._replace(comment=""), sheet.notes)
    sheet.student = named.text.strip() if named else ""


def _by_exercise(
    sections: list[FoundExercise], outline: Outline, notes: list[Note]
) -> dict[str, list[FoundAnswer]]:
    found: dict[str, list[FoundAnswer]] = {}
    lines: dict[str, int] = {}
    for section in sections:
        name, node = section.id, section.node
        if not name:
            work = any(_has_work(entry) for entry in section.entries if entry.part != "exercise")
            message = msg(
                "The set has no exercise `{typed}`, so it was not graded. The nearest is `{id}`.",
                typed=excerpt(node.key),
                id=_nearest(node.key, tuple(outline.exercises), notes),
            )
            notes.append(Note("unknown-exercise", node.line, message, work))
            continue
        if name in found:
            message = msg(
                "`{id}` is also on line {line}. Both were read as one exercise.",
                id=name,
                line=lines[name],
            )
            notes.append(Note("repeated-exercise", node.line, message))
        lines.setdefault(name, node.line)
        found.setdefault(name, []).extend(section.entries)
    return found


def _has_work(entry: FoundAnswer) -> bool:
    return not (entry.node.blank and all(row.blank for row in entry.rows))


def _nearest(text: str, names: tuple[str, ...], notes: list[Note]) -> str:
    return (nearest(text, names) if len(notes) < MOST_HINTS else None) or "…"


def _read_exercise(
    name: str, entries: list[FoundAnswer], asked: Sequence[str], absent: set[str], sheet: Sheet
) -> None:
    """`absent` has the parts of the exercises that the sheet seems to leave out."""
    notes = sheet.notes
    answers: dict[str, Node] = {}
    sheet.answers[name] = answers
    others = []
    for entry in entries:
        if entry.part == "exercise":
            if not entry.node.blank:
                sheet.stated[name] = _later(sheet.stated.get(name), _whole(entry, notes), notes)
        elif entry.part in asked:
            answers[entry.part] = _later(answers.get(entry.part), _whole(entry, notes), notes)
        else:
            others.append(entry)
    for entry in others:
        node = entry.node
        unanswered = [part for part in asked if part not in answers or answers[part].blank]
        if _has_work(entry) and (part := _meant(entry, asked, unanswered)):
            answers[part] = _whole(FoundAnswer(part, node, entry.rows), notes)
            message = msg(
                "`{typed}` was read as `{part}`.", typed=excerpt(node.key), part=key_text(part)
            )
            notes.append(Note("part-respelt", node.line, message))
        elif heading(node.key, ("regex",)) and not entry.part and name not in sheet.stated:
            sheet.stated[name] = Node("exercise", MAP, "", (node,), node.line)
        else:
            # A part that is not asked here may be the missing one under a wrong heading.
            alike = is_automaton(entry.part) and any(map(is_automaton, unanswered))
            wanted = not entry.part or alike or entry.part in absent
            note = _left_out(entry, name, tuple(asked), notes)
            notes.append(note._replace(attention=wanted and _has_work(entry)))
    for node in answers.values():
        if node.kind == DAMAGED and not any(n.attention and n.line == node.line for n in notes):
            notes.append(_not_graded(node))


def _whole(entry: FoundAnswer, notes: list[Note]) -> Node:
    node = misindented_rows.extended(entry.node, entry.rows) if entry.rows else entry.node
    inner = layout_of(entry.part).inner_automaton
    node, moved = misindented_rows.with_automaton_under(inner, node) if inner else (node, [])
    if rows := entry.rows or moved:
        message = msg(
            "The indentation of `{rows}` is off. It was read as a piece of `{part}`.",
            rows=first_few([excerpt(row.key, 20) for row in rows], 8),
            part=key_text(entry.part),
        )
        notes.append(Note("indentation", rows[0].line, message))
    return node


def _later(earlier: Node | None, node: Node, notes: list[Note]) -> Node:
    """Of two entries for one thing, the last that is not blank."""
    if earlier is None or earlier.blank:
        return node
    if node.blank or spelling(node) == spelling(earlier):
        return earlier
    message = msg(
        "`{key}` is written on line {first} and again, differently, on line {second}. The second "
        "was used.",
        key=excerpt(node.key),
        first=earlier.line,
        second=node.line,
    )
    notes.append(Note("repeated-part", node.line, message, attention=True))
    return node


def _meant(entry: FoundAnswer, asked: Sequence[str], unanswered: list[str]) -> str | None:
    """The unanswered part that a heading which is not asked can only stand for."""
    if entry.part:
        fitting = [part for part in layout_of(entry.part).stands_for if part in unanswered]
        return fitting[0] if len(fitting) == 1 else None
    key = entry.node.key
    if heading(key, ("regex",)):
        return next((part for part in unanswered if "regex" in layout_of(part).inner_keys), None)
    part = misspelt(key, asked, translated=True)
    return part if part in unanswered else None


def _left_out(entry: FoundAnswer, name: str, asked: tuple[str, ...], notes: list[Note]) -> Note:
    node = entry.node
    if entry.part:
        message = msg(
            "`{id}` does not ask for `{part}`, so it was not graded.", id=name, part=node.key
        )
        return Note("not-asked", node.line, message)
    message = msg(
        "`{typed}` is not a part, so it was not graded. The nearest part of `{id}` is `{part}`.",
        typed=excerpt(node.key),
        id=name,
        part=key_text(_nearest(node.key, asked, notes)),
    )
    return Note("unknown-part", node.line, message)


def _not_graded(node: Node) -> Note:
    text = excerpt(f"{node.key}: {node.text}" if node.key else node.text)
    if node.kind == DAMAGED:
        message = msg(
            "`{text}` could not be read. Check its brackets, quotes and indentation.", text=text
        )
        return Note("damaged", node.line, message, attention=True)
    message = msg("`{text}` belongs to no part, so it was not graded.", text=text)
    return Note("not-graded", node.line, message, attention=not node.blank)
