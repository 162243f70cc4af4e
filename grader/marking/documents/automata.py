"""Offering the automata of one exercise to its parts.

What is known of an automaton is often spread out: its moves in a table, its sets in lines above,
and its accepting states in a sentence below. Those are put together first.
"""

from collections.abc import Iterator, Sequence

from grader.files.answers.cells import read_names
from grader.files.automata.states import read_label
from grader.files.nodes import Node
from grader.files.pieces import DocumentDrawing, DocumentTable
from grader.marking import blocks
from grader.marking.documents.chains import terms, value_of
from grader.marking.documents.offers import Offer, Slot, by_title, cell
from grader.marking.documents.sections import Working
from grader.marking.documents.stated_roles import named_states, stated_roles
from grader.marking.documents.transition_lines import WHOLE_SETS, read_transition_lines
from grader.marking.documents.transition_tables import (
    as_lines,
    read_headless_table,
    read_transition_table,
)
from grader.marking.documents.written_automaton import WrittenAutomaton
from grader.marking.problem import Problem

Found = list[tuple[Working, WrittenAutomaton]]


def automaton_offers(
    slots: Sequence[Slot], workings: Sequence[Working], restated: set[Working]
) -> Iterator[Offer]:
    """`restated` gains the working that only copies the automaton which the exercise gives."""
    problem = slots[0].problem
    found = _written(workings, problem)
    slots = [slot for slot in slots if slot.grid.shape == blocks.AUTOMATON]
    for working, automaton in found:
        copied, guessed = _is_given(automaton, problem), automaton.guessed
        restated.update([working] if copied else [])
        for slot in slots:
            titled, with_sets = by_title(slot, working), _has_column(slot, blocks.SET)
            if copied and (titled < 4 or (with_sets and not automaton.sets)):
                continue
            evidence = titled + _by_columns(slot, automaton, len(slots)) - (not working.piece) / 2
            answer = automaton.node(with_sets)
            offer = Offer(slot, answer, evidence, working, automaton.lines)
            yield offer._replace(left_out=automaton.left_out, guessed=guessed)
    for working in workings:
        if isinstance(working.piece, DocumentDrawing):
            for slot in slots:
                evidence = (
                    by_title(slot, working) + 1.75 * (len(slots) == 1) + 0.25 * (len(found) == 0)
                )
                yield Offer(slot, cell("", working.piece.text, working.line), evidence, working)


def _written(workings: Sequence[Working], problem: Problem) -> Found:
    headings = problem.headings
    found: Found = []
    sets: list[tuple[int, dict[str, Node]]] = []
    for working in workings:
        automaton, named = None, {}
        if isinstance(table := working.piece, DocumentTable):
            automaton = read_transition_table(table, headings) or read_headless_table(
                table, headings
            )
            named = _legend(table, automaton)
            automaton = automaton or read_transition_lines(as_lines(table, headings), headings)[0]
        elif working.lines:
            automaton, named = read_transition_lines(working.lines, headings)
        found += [(working, automaton)] if automaton else []
        sets += [(working.line, named)] if named else []
    for _, automaton in found:
        names = set(automaton.names)
        fitting = [
            (abs(at - automaton.line), s) for at, s in sets if s.keys() - WHOLE_SETS <= names
        ]
        for _, named in sorted(fitting, key=lambda each: each[0]):
            automaton.take_sets(named)
        if given := problem.given.automaton:
            automaton.take_names_as_sets(given.names)
    _take_roles(found, workings)
    _share_acceptance(found)
    return found


def _legend(table: DocumentTable, automaton: WrittenAutomaton | None) -> dict[str, Node]:
    """A table with no moves may give each state's set."""
    found = {}
    for row in table.rows if automaton is None else ():
        labels = [
            read_label(value_of(c) if (c := terms(text))[1:] else text)
            for text in row.cells
            if text
        ]
        names = [
            x.name for x in labels if not x.members and len(x.name) < 4 and x.name[:1].isalpha()
        ]
        members = [x.members for x in labels if x.members]
        if len(names) == len(members) == 1:
            found[names[0]] = cell(names[0], members[0], row.line)
    return found


def _take_roles(found: Found, workings: Sequence[Working]) -> None:
    """A line such as `Accepting: C` is about the nearest automaton that has those states."""
    for working in workings:
        for said in stated_roles(working.lines):

            def distance(
                each: tuple[Working, WrittenAutomaton],
                line: int = said.line,
                section: int = working.section,
            ) -> tuple[bool, int]:
                lines = [each[1].line, *(row.line for row in each[1].rows)]
                return each[0].section != section, min(abs(at - line) for at in lines)

            for other, automaton in sorted(found, key=distance)[:4]:
                apart = other.section != working.section
                has_role = (
                    automaton.says_start if said.role == "start" else automaton.says_accepting
                )
                if apart and (has_role or (working.title.parts and working.title != other.title)):
                    continue
                if stated := named_states(said, automaton):
                    if said.role == "start":
                        automaton.start = automaton.start or stated
                    else:
                        automaton.accepting = _joined(automaton.accepting, stated)
                        automaton.accepting_lines += 1
                    automaton.lines.append(said.line)
                    break


def _share_acceptance(found: Found) -> None:
    """The same table is often written twice, and only once with its marks."""
    for _, automaton in found:
        for _, other in found[:20] if not automaton.says_accepting else ():
            if (other.accepting or other.accepts) and other.moves == automaton.moves:
                listed = cell("accepting", f"[{', '.join(other.accepts)}]", other.line)
                automaton.accepting = other.accepting or listed


def _joined(earlier: Node | None, stated: Node) -> Node:
    return earlier._replace(text=f"{earlier.text[:-1]}, {stated.text[1:]}") if earlier else stated


def _has_column(slot: Slot, kind: str) -> bool:
    return any(column.kind == kind for column in slot.grid.columns)


def _by_columns(slot: Slot, automaton: WrittenAutomaton, rivals: int) -> int:
    """What its sets and its ε column say for this slot, or against it."""
    names, sets = set(automaton.names), automaton.sets
    several = any(
        symbol == "ε" or (len(targets) > 1 and targets <= names)
        for (_, symbol), targets in automaton.moves.items()
    )
    if _has_column(slot, blocks.STATES):
        return 3 if several else 2 * (rivals == 1)
    if several and rivals > 1:
        return -3
    if _has_column(slot, blocks.SET):
        return 3 if sets else -several
    numbered = any(name[-1:].isdigit() for text in sets.values() for name in read_names(text) or ())
    return 2 - 2 * several - (numbered and rivals > 1)


def _is_given(automaton: WrittenAutomaton, problem: Problem) -> bool:
    given = problem.given.automaton
    if given is None or set(automaton.names) - set(given.names):
        return False
    moves = {
        (name, label): frozenset(given.named(targets))
        for name, row, empty in zip(given.names, given.moves, given.epsilon, strict=True)
        for label, targets in [
            *zip((s.label for s in given.alphabet), row, strict=True),
            ("ε", empty),
        ]
        if targets
    }
    return automaton.moves == moves
