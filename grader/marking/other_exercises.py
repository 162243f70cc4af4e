"""Noticing an answer that is right for another exercise of the set, or for another's variant.

Marking it against each of them would be slow. So only the likeliest are tried: the one with the
language of the student's automaton, and those whose keys hold most of the same words and numbers.
"""

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress

from grader.files.answers.tables import typed
from grader.files.nodes import Node
from grader.marking.attempt import Attempt, mark_parts
from grader.marking.blocks import answer_data
from grader.marking.findings import BLANK, UNREADABLE, WRONG
from grader.marking.problem import Problem
from grader.marking.registry import part
from grader.marking.work import Work
from grader.messages import GraderError, Note, msg
from grader.theory.automata import Dfa, Nfa
from grader.theory.minimise import minimise
from grader.theory.subsets import determinise

_TRIED = 4
_MOST_WRONG = 5_000  # cells; nobody copies out so many, and marking them again takes seconds


def solved_instead(
    found: Attempt, answers: Mapping[str, Node], others: Mapping[Problem, str]
) -> Note | None:
    """`others` are the problems to try, each with the student whose variant it is, or ""."""
    own, wrong = found.work.problem, found.count(WRONG)
    if wrong > _MOST_WRONG:
        return None
    names = [marked.part.name for marked in found.parts if marked.answered]
    written = {name: _words(typed(answers[name])) for name in names}
    language = _language(found.work.automaton)

    def distance(other: Problem) -> tuple[bool, int]:
        shared = [(written[n], _key_words(other, n)) for n in names if n in other.asked]
        unlike = sum((one - key).total() + (key - one).total() for one, key in shared)
        return language is None or _true_language(other) != language, unlike

    fitting = (p for p in others if p is not own and not set(names).isdisjoint(p.asked))
    for other in sorted(fitting, key=distance)[:_TRIED]:
        slips = int(wrong > 3)  # a copy may have a slip of its own
        again = mark_parts(Work(other, is_trial=True), answers, slips)
        whole = len(again.parts) == len(other.asked) and again.count(BLANK) <= slips
        read = any(marked.answered for marked in again.parts) and not again.count(UNREADABLE)
        if whole and read and _explains(again, found):
            return _note(own, other, others[other], min(answers[n].line for n in names))
    return None


def _explains(again: Attempt, found: Attempt) -> bool:
    """Whether the parts that the other exercise asks for are where the work went wrong."""
    return any(m.tally.count(WRONG) for m in found.parts if m.part.name in again.work.answered)


def _key_words(problem: Problem, name: str) -> Counter[str]:
    def words() -> Counter[str]:
        return _words(str(answer_data(part(name).key(problem))))

    return problem.once((_key_words, name), words)


def _words(text: str) -> Counter[str]:
    return Counter(re.findall(r"\w+", text.lower()))


def _language(automaton: Nfa | None) -> Dfa | None:
    with suppress(GraderError):
        return minimise(determinise(automaton)) if automaton else None
    return None


def _true_language(problem: Problem) -> Dfa | None:
    with suppress(GraderError):  # a lexer has none
        return problem.language
    return None


def _note(own: Problem, other: Problem, student: str, line: int) -> Note:
    if other.id != own.id:
        cause = msg(
            "The answer to `{id}` solves the exercise `{other}`.", id=own.id, other=other.id
        )
        return Note("other-exercise", line, cause, attention=True)
    cause = msg("The answer to `{id}` solves the variant that is set for everyone else.", id=own.id)
    if student:
        cause = msg(
            "The answer to `{id}` solves the variant of `{student}`.", id=own.id, student=student
        )
    return Note("other-variant", line, cause, attention=True)
