"""Other trees and numberings that a student may have worked from.

Someone who counts positions from 0, or forgets the end marker, differs from the key in nearly
every cell. So the tables are marked again under each such numbering. Another way of counting
then costs nothing, and a wrong tree costs one cell.
"""

from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import NamedTuple

from grader.files.nodes import Node
from grader.marking.attempt import Attempt, mark_part, mark_parts
from grader.marking.facts import SAME_SETS
from grader.marking.findings import CARRIED, WRONG, Mistake
from grader.marking.problem import Problem
from grader.marking.registry import part
from grader.marking.work import Work
from grader.messages import Message, Note, msg
from grader.parts.tree_method.mistakes import augmenting
from grader.parts.tree_method.read_rows import FUNCTIONS
from grader.parts.tree_method.work import TreeWork
from grader.theory.direct import TreeMethod
from grader.theory.tree import EPSILON

NUMBERED = frozenset({"positions", "nodes", "followpos", "dfa"})  # the parts that hold positions
_MOST_EXPLAINED = 1_000  # wrong cells; each other reading marks the exercise again


class _NeverAccepting(TreeMethod):
    """With no end marker, a student who keeps to the rule finds no accepting state."""

    final = 0


class _Numbering(NamedTuple):
    problem: Problem
    own_tree: TreeMethod | None
    cause: Message | Mistake
    changed: dict[str, set[str]]  # by part, the key's cells that it changes


def other_readings(first: Attempt, answers: Mapping[str, Node]) -> Iterator[Attempt]:
    """The readings of the tables that leave fewer faults than the plain one."""
    wrong, blank = first.faults
    if NUMBERED.isdisjoint(first.work.answered) or wrong + blank < 2:
        return
    if not 0 < wrong <= _MOST_EXPLAINED:
        return
    plain = _on_key_tree(first, answers) or first
    if plain is not first:
        yield plain
    yield from _renumbered(plain, answers)


def _renumbered(
    plain: Attempt, answers: Mapping[str, Node], only_trees: bool = False
) -> Iterator[Attempt]:
    for numbering in _worth_trying(plain):
        if only_trees and not numbering.own_tree:
            continue
        work = Work(numbering.problem)
        work.of(TreeWork).own_tree = numbering.own_tree
        other = mark_parts(work, answers, plain.count(WRONG))
        if len(other.parts) < len(plain.parts):
            continue
        if isinstance(numbering.cause, Mistake):
            reading = _with_mistake(other, plain, numbering.cause, answers)
        else:
            reading = _with_convention(other, plain, numbering.cause, answers)
        if reading:
            for marked, before in zip(reading.parts, plain.parts, strict=True):
                if SAME_SETS in before.tally.facts:  # and so under any numbering
                    marked.tally.note_same_sets([None], len(marked.tally.findings))
            yield reading
            if not numbering.own_tree:
                yield from _with_wrong_tree_too(reading, answers)


def _with_wrong_tree_too(counted: Attempt, answers: Mapping[str, Node]) -> Iterator[Attempt]:
    """Someone who counts otherwise may also have a wrong tree. The note on counting is kept."""
    notes = [note for note in counted.parts[0].tally.notes if note.code == "numbering"]
    for reading in _renumbered(counted, answers, only_trees=True) if counted.count(WRONG) else ():
        reading.parts[0].tally.notes += notes
        yield reading


def _on_key_tree(first: Attempt, answers: Mapping[str, Node]) -> Attempt | None:
    """A student may write one tree, and then fill in the tables for the exercise's own."""
    theirs = first.work.of(TreeWork)
    if not (theirs.own_tree or theirs.right_tree):
        return None
    work = Work(first.work.problem)
    work.of(TreeWork).keeps_key_tree = True
    other = mark_parts(work, answers, first.count(WRONG))
    return other if len(other.parts) == len(first.parts) and other.faults < first.faults else None


def _with_convention(
    other: Attempt, plain: Attempt, cause: Message, answers: Mapping[str, Node]
) -> Attempt | None:
    """Another way of counting costs nothing, and gets a note."""
    if other.count(WRONG) >= plain.count(WRONG) or _differences(other) >= _differences(plain):
        return None
    if all(SAME_SETS in marked.tally.facts for marked in plain.parts):
        return None  # one set in every cell shows no numbering
    line = min((answers[name].line for name in NUMBERED & other.work.answered), default=0)
    other.parts[0].tally.notes.append(Note("numbering", line, cause))
    return other._replace(misfit=_differences(plain))


def _with_mistake(
    other: Attempt, plain: Attempt, mistake: Mistake, answers: Mapping[str, Node]
) -> Attempt | None:
    """A wrong tree is charged once, at the first cell that it explains."""
    if not _charge(other, plain, mistake) or other.faults >= plain.faults:
        return None
    if mistake is augmenting.MARKER_FORGOTTEN and not _wrong_cells(other) <= _wrong_cells(plain):
        return None  # the marker has its rows, so it was not forgotten
    misfit = _differences(_with_tree_as_key(other.work, answers))
    return other._replace(misfit=misfit) if misfit < _differences(plain) else None


def _charge(other: Attempt, plain: Attempt, mistake: Mistake) -> bool:
    for marked, before in zip(other.parts, plain.parts, strict=True):
        wrong = {f.cell: f for f in before.tally.findings if f.verdict == WRONG}
        findings = marked.tally.findings
        for index, finding in enumerate(findings):
            if finding.verdict == CARRIED and finding.cell in wrong:
                findings[index] = wrong[finding.cell]._replace(mistake=mistake, sure=True)
                return True
    return False


def _with_tree_as_key(work: Work, answers: Mapping[str, Node]) -> Attempt:
    """Mark again with the student's tree as the key.

    Few differences mean that the tables were built from that tree.
    """
    again = Work(work.problem)
    again.of(TreeWork).right_tree = work.of(TreeWork).own_tree
    names = (name for name in work.problem.asked if name in NUMBERED)
    return Attempt(again, [mark_part(part(name), answers.get(name), again) for name in names])


def _differences(found: Attempt) -> int:
    """How many written cells with positions in them are not those of the key."""
    tallies = (marked.tally for marked in found.parts if marked.part.name in NUMBERED)
    return sum(tally.count(WRONG) + tally.count(CARRIED) for tally in tallies)


def _wrong_cells(found: Attempt) -> set[tuple[str, str]]:
    """Outside the automata, whose cells change their names from one reading to another."""
    tables = (marked for marked in found.parts if not marked.part.automaton)
    return {(m.part.name, f.cell) for m in tables for f in m.tally.findings if f.verdict == WRONG}


def _worth_trying(plain: Attempt) -> Iterator[_Numbering]:
    """Marking again is slow, so skip a numbering if the tables follow the key where it differs."""
    problem, theirs = plain.work.problem, plain.work.of(TreeWork)
    if theirs.right_tree:
        known = list(_numberings(problem, theirs.key))
    else:
        known = problem.once(_numberings, lambda: list(_numberings(problem, theirs.key)))
    off = {m.part.name: {f.cell for f in m.tally.findings} for m in plain.parts if m.answered}
    for numbering in known:
        if numbering.own_tree and theirs.own_tree and "tree" in theirs.answered:
            continue
        seen = [(cells, off[p]) for p, cells in numbering.changed.items() if cells and p in off]
        fits = not seen or any(2 * len(cells & found) >= len(cells) for cells, found in seen)
        if fits or theirs.own_tree or theirs.right_tree:
            yield numbering


def _numberings(problem: Problem, key: TreeMethod) -> Iterator[_Numbering]:
    rules = problem.conventions
    first = 1 - rules.first_position
    cause = msg("Positions are counted from {first} here, which costs nothing.", first=first)
    other = problem.under(first_position=first)
    yield _Numbering(other, None, cause, _changed(key, other.method))
    if any(node.op == EPSILON for node in key.tree):
        cause = msg("ε leaves are numbered otherwise than in the exercise, which costs nothing.")
        other = problem.under(number_epsilon=not rules.number_epsilon)
        yield _Numbering(other, None, cause, _changed(key, other.method))
    for mistake in augmenting.MISTAKES if len(key.tokens) < 2 else ():
        kinds = (
            [TreeMethod, _NeverAccepting]
            if mistake is augmenting.MARKER_FORGOTTEN
            else [TreeMethod]
        )
        for tree in mistake.rule(key.tree):
            for own in (kind(tree, problem.alphabet, key.tokens) for kind in kinds):
                yield _Numbering(problem, own, mistake, _changed(key, own))


def _changed(key: TreeMethod, other: TreeMethod) -> dict[str, set[str]]:
    rows = zip_longest(key.facts, other.facts, fillvalue=(None, None, None))
    nodes = {
        f"n{index}.{name}"
        for index, (ours, theirs) in enumerate(rows, 1)
        for name, one, two in zip(FUNCTIONS, ours, theirs, strict=True)
        if one != two
    }
    follow = {str(p) for p, found in key.followpos.items() if found != other.followpos.get(p, 0)}
    return {"nodes": nodes, "followpos": follow}
