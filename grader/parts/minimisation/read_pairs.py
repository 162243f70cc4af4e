"""Reading a table of pairs: which two states an entry names, and what its sign says of them."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from grader.files.answers.cells import is_empty_word, unbracketed, unquoted
from grader.files.answers.tables import entries, gathered, typed, unexplained
from grader.files.automata.state_names import StateNames
from grader.files.automata.states import means_dead, read_label
from grader.files.nodes import DAMAGED, MAP, Node
from grader.files.vocabulary import fold, spellings
from grader.marking.cell_kinds import Unread
from grader.marking.problem import Problem
from grader.messages import Note
from grader.parts.minimisation.pair_table import PairTable
from grader.theory.alphabet import characters
from grader.theory.table_filling import StatePair, pair_of, triangle

_BETWEEN = re.compile(r"\s*[,;/|–-]\s*|\s+")
_CROSS = re.compile(r"(?:[xX≠≢≁×✗✘✕✖❌☒⊗*]|\\times)\ufe0f?[\s_^:,]*[({]?(.*?)[)}]?")
_DIFFERENT = spellings("!= different distinct distinguishable marked distintos distinguibles")
_SAME = spellings(
    "= == ≡ ~ ∼ ≈ o ○ ◯ eq equal equiv equivalent same alike unmarked iguales equivalentes"
)
_TICKS = spellings("✓ ✔ ☑ ✅ √")
_FILLER = "-–—_·☐□. "  # an empty box or a dash is no sign, unless it is a symbol
_MOST_SIGNS = 4  # in a key of the student's own


class PairMark(NamedTuple):
    differ: bool
    word: str | None = None  # that is said to tell the two apart


def read_entries(
    answer: Node, table: PairTable, notes: list[Note]
) -> tuple[dict[StatePair, Node], list[Node]]:
    """The entries that hold a sign, by pair, and those that name no pair."""
    names = StateNames(table.names[:-1])
    filler = "".join(set(_FILLER) - characters(table.dfa.alphabet))
    written = [
        (sides, node)
        for sides, node in _entries(answer)
        if node.kind == DAMAGED or sign_of(node).strip(filler)
    ]
    own_dead: list[str] = []

    def state(text: str, line: int) -> int | None:
        for name in (text, unquoted(text), read_label(text).name):
            if (found := names.find(name)) is not None:
                return found
        if table.partial and not own_dead and text.isalnum() and not means_dead(text):
            own_dead.append(text)  # their own name for the dead state
            notes.append(unexplained(text, line))
        return table.dead if text and (means_dead(text) or text in own_dead) else None

    def pair(sides: list[tuple[str, str]], node: Node) -> StatePair | None:
        for one, other in sorted(sides, key=lambda cut: [*map(names.find, cut)].count(None))[:2]:
            p, q = state(one, node.line), state(other, node.line)
            if p is not None and q is not None:
                return pair_of(p, q)
        return None

    found = [(pair(sides, node), node) for sides, node in written]
    return gathered(((key, node) for key, node in found if not key or key[0] != key[1]), notes)


def _entries(answer: Node) -> Iterator[tuple[list[tuple[str, str]], Node]]:
    """Each cell, with the ways to cut its key into two names. `B: {A: x}` is a row of cells."""
    for entry in entries(answer):
        if entry.kind == MAP and entry.children and not entry.is_set:
            for cell in entry.children:
                yield [(cell.key, entry.key)], cell._replace(key=f"{cell.key},{entry.key}")
            continue
        keys = dict.fromkeys([entry.key[:200], unbracketed(entry.key[:200])])
        cuts = [(key[: m.start()], key[m.end() :]) for key in keys for m in _BETWEEN.finditer(key)]
        joined = [(key[:at], key[at:]) for key in keys for at in range(1, len(key))]
        yield cuts or joined, entry


def sign_of(node: Node) -> str:
    text = unicodedata.normalize("NFKC", typed(node)).strip()
    return unquoted(unbracketed(text)).strip()


def may_mean_otherwise(
    cells: Mapping[StatePair, Node], said: Mapping[StatePair, bool], table: PairTable
) -> bool:
    """Whether the signs, and the empty cells, would be right under another key to them."""
    if all(fold(sign_of(node)) in _TICKS | _SAME for node in cells.values()):
        mostly_on_alike = 2 * sum(pair in table.crossed for pair in cells) <= len(cells)
        return mostly_on_alike and 0 < len(cells) < len(table.moves)
    meanings: dict[str, bool] = {}  # whether the pairs with each sign differ
    misread, read_rightly = 0, set[bool]()
    for pair in triangle(sorted(table.required)):
        sign, differ = sign_of(cells[pair]) if pair in cells else "", pair in table.crossed
        if meanings.setdefault(sign, differ) != differ:
            return False
        if said.get(pair) == differ:
            read_rightly.add(differ)
        else:
            misread += 1
    is_a_key = len(meanings) <= _MOST_SIGNS and len(set(meanings.values())) == 2
    may_be_a_slip = misread <= (0 if "0" in meanings else 1)  # `0` is a pass, or "alike"
    return is_a_key and len(read_rightly) < 2 and not may_be_a_slip


def readings(
    cells: Mapping[StatePair, Node], problem: Problem
) -> Iterator[dict[StatePair, PairMark | Unread]]:
    """What the signs say, in each fair reading."""
    signed = {pair: node for pair, node in cells.items() if sign_of(node).strip(_FILLER)}
    for read in (cells, signed) if 0 < len(signed) < len(cells) else (cells,):
        for known in _meanings({sign_of(node) for node in read.values()}, problem):
            yield {
                pair: (node.kind != DAMAGED and known.get(sign_of(node))) or Unread(typed(node))
                for pair, node in read.items()
            }


def _meanings(signs: set[str], problem: Problem) -> Iterator[dict[str, PairMark]]:
    """A tick is a cross unless there are crosses. Digits are a word if ε or `01` is there too.

    Some signs have a second meaning: `=` or `o` may be a word of the alphabet, and beside just one
    other sign, `0` or `E` may say that two states are alike.
    """
    symbols, epsilon = characters(problem.alphabet), problem.conventions.epsilon
    empty = {sign for sign in signs if is_empty_word(sign, symbols, epsilon)}
    spelt = bool(empty) or any(re.fullmatch("0[0-9]+", sign) for sign in signs)

    def crossed(text: str) -> PairMark | None:
        if is_empty_word(text, symbols, epsilon):
            return PairMark(True, "")
        if set(text) <= symbols and (spelt or not text.isdecimal()):
            return PairMark(True, text)
        return PairMark(True) if text.isdecimal() else None

    def meaning(sign: str) -> PairMark | None:
        cross, word = _CROSS.fullmatch(sign), fold(sign)
        if (cross and not cross[1]) or word in _DIFFERENT:
            return PairMark(True)
        same = PairMark(False) if word in _SAME else None
        return same or crossed(sign) or (crossed(cross[1]) if cross else None)

    found = {sign: mark for sign in signs if (mark := meaning(sign))}
    tick = PairMark(not any(mark.differ for mark in found.values()))
    found |= {sign: tick for sign in signs if fold(sign) in _TICKS}
    yield found
    for sign in sorted(found):
        if fold(sign) in _SAME and (word := crossed(sign)):
            yield found | {sign: word}
        elif sign in ("0", "E") and len(signs) == 2:
            yield found | {sign: PairMark(False)}
