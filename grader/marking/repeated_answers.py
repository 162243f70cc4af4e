"""Marking each different answer once for a whole class, whatever its states are called.

The answer is marked with stand-ins for its names, as `files/sheets/nameless_answers.py` read it.
Each student then gets a copy of the verdicts with their own names and their own lines.
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache, partial

from grader.files.automata.quick_reader import tidy_table
from grader.files.automata.table import STAND_INS
from grader.files.drawings.embedding import drawn_entries
from grader.files.layouts import is_automaton
from grader.files.nodes import Node
from grader.files.sheets.nameless_answers import ExerciseAnswers, NamelessAnswers
from grader.marking.attempt import Attempt, MarkedPart, attempt
from grader.marking.blocks import Block, Shared
from grader.marking.facts import UnprovenMatch
from grader.marking.problem import Problem
from grader.marking.renaming import OwnNames, OwnWork, SharedWork, own_tally

_CODES = list(map(ord, STAND_INS))
_MOST_KEPT = 300  # findings; hundreds of answers with more would fill the memory


def attempt_once(problem: Problem, answers: Mapping[str, Node]) -> Attempt | None:
    """What `attempt` gives for these answers. None where their names or their lines may matter."""
    if type(answers) is not NamelessAnswers:
        return None
    if not (known := _shared_attempt(problem, answers.shared)):
        return None
    found, views = known
    if sum([len(view.findings) for view in views]) > _MOST_KEPT:
        _shared_attempt.cache_clear()
    state_names, parts = dict(zip(_CODES, answers.names, strict=False)), []
    for (part, tally, _, answered), view in zip(found.parts, views, strict=True):
        names = state_names if is_automaton(part.name) else {}
        own = own_tally(tally, names, answers.shift)
        parts.append(MarkedPart(part, own, partial(_own_view, view, names), answered))
    return Attempt(found.work, parts, found.misfit)


def _own_view(shared: SharedWork, names: OwnNames) -> Iterable[Block]:
    return shared.blocks if isinstance(shared.blocks, Shared) else OwnWork(shared, names)


@lru_cache(maxsize=256)
def _shared_attempt(
    problem: Problem, answers: ExerciseAnswers
) -> tuple[Attempt, list[SharedWork]] | None:
    parts = answers.parts
    if problem.given.lexer or not all(_can_be_shared(problem, name, parts[name]) for name in parts):
        return None
    found = attempt(problem, parts)
    for marked in found.parts:
        if marked.tally.notes or (marked.tally.facts and marked.tally.stated(UnprovenMatch)):
            return None  # a note may speak of lines
    return found, [SharedWork(marked.view, marked.tally.findings) for marked in found.parts]


def _can_be_shared(problem: Problem, part: str, answer: Node) -> bool:
    """Only the quick reader of tables takes no hint from a name. A drawing may be another file."""
    if part not in problem.asked:
        return False
    if is_automaton(part):
        return bool(tidy_table(answer, problem.headings)) or _has_only_headings(answer)
    return not any(drawn_entries(row) for row in answer.children[:4] if len(row.children) == 1)


def _has_only_headings(automaton: Node) -> bool:
    return not automaton.text and not any(row.text or row.children for row in automaton.children)
