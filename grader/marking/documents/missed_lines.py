"""Finding the lines beside an answer that might have saved its marks, had they been understood."""

import re
from collections.abc import Iterator
from itertools import islice

from grader.files.automata.states import read_label
from grader.files.pieces import DocumentLine
from grader.marking.blocks import AUTOMATON
from grader.marking.documents.offers import Offer
from grader.marking.documents.placing import Placement
from grader.marking.documents.sections import bare, states_a_role
from grader.marking.findings import BLANK, WRONG
from grader.marking.results import PartResult, full_marks

_MOVE_SIGN = re.compile(r"\S ?(?:->|→)|δ ?\(")
_FOR_ALL = re.compile(
    r"(?i)∀|\b[a-z] ?∈|\b(?:for (?:all|every|each|any)|para (?:tod[oa]s?|cada|cualquier))\b"
)
_MOVE_IN_WORDS = re.compile(
    r"(?i)\b(?:loops?|itself|bucles?|lazos?|s[ií] mism[oa]|(?:other|remaining) (?:mov|trans)\w+"
    r"|(?:demás|resto de|otras) transiciones)\b"
)
# What only looks like a state, a symbol or a position: "A state", "a loop", "rule 2".
_NO_NAME = re.compile(
    r"\bA (?=column|state|move|word|string|[DN]FA|partir|continuaci)"
    r"|(?<!on )(?<![wW]ith )(?<!ing )(?<!ndo )(?<!the )(?<!una )\ba (?=[a-z]{2})"
    r"|(?i:\b(?:rule|regla|figur[ea]|page|página) [\d.]+(?: (?:of|de) \d+$)?)"
)
_LONGEST_NAME = 3  # a longer one, such as `start` or `nullable`, is an everyday word
_MOST_LINES, _MOST_ROWS = 200, 50

CellName = set[str]  # its row and its column, all of which a line must hold to name it


def has_blanks(result: PartResult) -> bool:
    return not full_marks(result.score, result.max_score) and (
        not result.answered or any(f.verdict == BLANK or f.as_blank for f in result.findings)
    )


def skipped(found: Placement, offer: Offer) -> Iterator[DocumentLine]:
    """The lines that seem to be of this answer, and that no part used."""
    own = offer.working
    between = range(min(offer.lines, default=0), max(offer.lines, default=-2) + 2)
    lines = [x for x in own.lines if x.line in between]
    if offer.slot.grid.shape == AUTOMATON:
        lines += [x for x in own.lines if _MOVE_SIGN.search(x.text)]
        below = (x for x in _beside(found, offer) if x.line > offer.answer.line)
        lines += [x for x in below if states_a_role(x.text)]
    return (x for x in lines if x.line not in found.used_lines)


def general_moves(found: Placement, offer: Offer) -> Iterator[DocumentLine]:
    """Lines such as `δ(x, a) = B for all x`, which are read as one move at most."""
    lines = _beside(found, offer) if offer.slot.grid.shape == AUTOMATON else ()
    return (x for x in lines if _MOVE_SIGN.search(x.text) and _FOR_ALL.search(x.text))


def amendments(found: Placement, offer: Offer, result: PartResult) -> Iterator[DocumentLine]:
    """Unused lines that name a faulty cell, as "B goes to C on b" does, or may fill an empty one.

    Above an answer stand its reasons, so there the signs must be clearer.
    """
    is_automaton = offer.slot.grid.shape == AUTOMATON
    anywhere, only_below = _faulty_cells(offer, result)
    has_gaps = has_blanks(result)
    lacks_a_cell = any(finding.given is None for finding in result.findings)
    unused = (x for x in _beside(found, offer) if x.line not in found.used_lines)
    for line in islice(unused, _MOST_LINES):
        words = set(re.findall(r"\w+|\S", _NO_NAME.sub("", bare(line.text))))
        is_below = line.line > offer.answer.line
        cells = anywhere + only_below if is_below else anywhere
        names_a_fault = any(cell <= words for cell in cells)
        tells_a_move = is_automaton and _MOVE_IN_WORDS.search(line.text)
        may_add_a_move = tells_a_move and (is_below or lacks_a_cell)
        may_fill_a_gap = is_below and has_gaps and any(map(str.isdigit, words))
        if names_a_fault or may_add_a_move or may_fill_a_gap:
            yield line


def _faulty_cells(offer: Offer, result: PartResult) -> tuple[list[CellName], list[CellName]]:
    """The names that count wherever they stand, and those that count only below the answer."""
    is_automaton = offer.slot.grid.shape == AUTOMATON
    anywhere: list[CellName] = []
    only_below: list[CellName] = []
    for finding in (each for each in result.findings if each.verdict in (WRONG, BLANK)):
        names, is_empty = set(re.split("[.,]", finding.cell)), finding.given is None
        if is_automaton and finding.cell == offer.slot.part:  # it is judged as a whole
            anywhere += _moves(offer)
        elif is_automaton and len(names) > 1:
            anywhere.append(names)
            only_below += [{name} for name in names if is_empty]  # "B stays where it is"
        elif max(map(len, names)) <= _LONGEST_NAME:
            (anywhere if is_empty and not is_automaton else only_below).append(names)
    return anywhere, only_below


def _moves(offer: Offer) -> Iterator[CellName]:
    for row in (row for states in offer.answer.children for row in states.children[:_MOST_ROWS]):
        yield from ({read_label(row.key).name, move.key} for move in row.children[:_MOST_ROWS])


def _beside(found: Placement, offer: Offer) -> Iterator[DocumentLine]:
    """The lines under the same heading as an answer."""
    return (x for w in found.workings if w.section == offer.working.section for x in w.lines)
