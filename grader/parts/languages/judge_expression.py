"""Judging an expression by its language: right, carried, a near miss or wrong."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from grader.files.answers.expressions import ExpressionReading, WrittenExpression, rare_readings
from grader.files.answers.notation import with_raised_plus
from grader.files.answers.shorthand import undefined_name
from grader.marking import blocks
from grader.marking.blocks import Column
from grader.marking.facts import TRIVIAL_EXPRESSION, NearMiss, OneWordOff, WorkDone, WorkingCells
from grader.marking.findings import CARRIED, FOLLOWS, UNREADABLE, WRONG, Cell, Finding, Mistake
from grader.marking.notation import answer_syntax, spelled
from grader.marking.problem import Problem
from grader.marking.schemes.cells import near_miss_pays_more
from grader.marking.tally import Tally
from grader.marking.work import Work
from grader.messages import GraderError, Message, Note, joined, msg, shortened
from grader.parts.arden import mistakes as arden
from grader.parts.arden.elimination import last_label
from grader.parts.arden.key_equations import equations_of
from grader.parts.arden.work import ArdenWork
from grader.parts.languages import mistakes, near_miss
from grader.parts.languages.sample_words import judge_words
from grader.theory.automata import Dfa
from grader.theory.direct import direct_dfa
from grader.theory.edits import MOVED
from grader.theory.equivalence import counterexample
from grader.theory.folding import folded
from grader.theory.minimise import minimise
from grader.theory.substitution import affordable
from grader.theory.tree import Term, flatten, unparse

COLUMN = Column("expression", msg("expression"), blocks.TEXT)
_SEARCHED = 4  # readings of one answer in which a near miss is looked for
_MANY_SYMBOLS = 10
_MOST_RESPELT = 100  # states of an answer whose rare readings are tried
_UNJOINED_LINES = re.compile(r"[^\s|+∪(]\s*\n\s*[^\s|+∪)]")  # no operator at the break
Tried = tuple[ExpressionReading, Dfa]  # a reading of the answer, and its language


def expression_text(term: Term, problem: Problem) -> str:
    text = unparse(folded(term, {}, {}))
    return with_raised_plus(text) if problem.given.syntax.plus_is_union else text


def key_text(problem: Problem) -> str:
    given = problem.given

    def solved() -> str:
        try:
            key = equations_of(problem)
            return key.text(key.solution.expression, spaced=False)
        except GraderError:
            if given.language:  # a short solution can have a DFA whose expression is past the limit
                return ""
            raise

    if "elimination" in problem.asked and "derivation" not in problem.asked:
        return last_label(problem)
    if not given.solution:
        return problem.once(key_text, solved)
    hidden = given.syntax.definitions.keys() - answer_syntax(problem).definitions.keys()
    return expression_text(given.solution, problem) if hidden else str(given.data["solution"])


def expression_finding(
    written: WrittenExpression, problem: Problem, verdict: str, what: Message
) -> Finding:
    key = key_text(problem)
    answer = msg("One right answer is `{value}`.", value=key) if key else None
    given, subject = shortened(written.text, 600), msg("the expression")
    return Cell(COLUMN.key, written.regex.line, subject).finding(verdict, what, given, key, answer)


def judge_expression(
    written: WrittenExpression, options: Sequence[ExpressionReading], work: Work, tally: Tally
) -> None:
    """Take the reading that is right, or else the one that is nearest to it."""
    tried: list[Tried] = []
    for reading in options:
        try:
            dfa = direct_dfa(affordable(reading.term))
            right = counterexample(dfa, work.problem.language) is None
        except GraderError:
            if not tried:
                raise
            break
        if right:
            tally.notes += [Note("notation", written.regex.line, said) for said in reading.notes]
            tally.extras.update(equivalent=True, counterexample=None)
            tally.right()
            return
        tried.append((reading, dfa))
    if tried[0][1].size < _MOST_RESPELT and (rare := right_if_respelt(written, work.problem)):
        judge_expression(written, [rare], work, tally)
        return
    theirs = work.of(ArdenWork)
    for own in (theirs.solving(), theirs.elimination):
        for reading, dfa in tried:
            if own and own.leads_to(reading.term, dfa):
                _judge_carried(written, (reading, dfa), own.shown, work.problem, tally)
                return
    if work.is_trial:
        tally.add(expression_finding(written, work.problem, WRONG, msg("This is not right.")))
    else:
        _judge_wrong(written, tried, work.problem, tally)


def right_if_respelt(written: WrittenExpression, problem: Problem) -> ExpressionReading | None:
    with suppress(GraderError):
        for reading in rare_readings(written, answer_syntax(problem)):
            if counterexample(direct_dfa(affordable(reading.term)), problem.language) is None:
                return reading
    return None


def _judge_carried(
    written: WrittenExpression, carried: Tried, shown: float, problem: Problem, tally: Tally
) -> None:
    effort = min(shown, equations_of(problem).effort(carried[0].term))
    repaired = None
    if near_miss_pays_more(problem.exercise.marking, effort):
        repaired = next(_repairs([carried], problem, written.regex.line, tally), None)
    tally.remarks.append(_compare(written, carried, problem, tally))
    tally.facts.append(WorkDone(round(100 * effort), 100, of_whole=True))
    tally.facts.append(WorkingCells(1, skipped=int(shown < 1)))
    if _trivial(carried) and problem.language.size > 1:
        tally.facts.append(TRIVIAL_EXPRESSION)
    finding = expression_finding(written, problem, CARRIED, FOLLOWS)
    tally.add(_as_near_miss(finding, *repaired, problem, tally) if repaired else finding)


def _judge_wrong(
    written: WrittenExpression, tried: Sequence[Tried], problem: Problem, tally: Tally
) -> None:
    line, known = written.regex.line, answer_syntax(problem).alphabet
    strange = [_strange(reading.term, known) for reading, _ in tried]
    if all(strange):
        cause = msg(
            "`{sign}` is not a symbol of this exercise, or a name that it defines.",
            sign=undefined_name(written.text, answer_syntax(problem)) or strange[0][0],
        )
        _compare(written, tried[0], problem, tally)
        if (repaired := next(_repairs(tried, problem, line, tally), None)) and not _trivial(
            repaired[0]
        ):
            tally.facts.append(NearMiss())  # whatever the sign meant, it is no worse than that
        tally.add(expression_finding(written, problem, UNREADABLE, cause))
        return
    tried = [each for each, signs in zip(tried, strange, strict=True) if not signs]
    repaired = next(_repairs(tried, problem, line, tally), None)
    what = _compare(written, repaired[0] if repaired else tried[0], problem, tally)
    finding = expression_finding(written, problem, WRONG, what)
    if _UNJOINED_LINES.search(written.regex.text):
        cause = msg("These lines were read as one expression. They may be several.")
        tally.notes.append(Note("repeated-part", line, cause, attention=True))
    if repaired:
        finding = finding._replace(mistake=_named(repaired[1], problem))
        finding = _as_near_miss(finding, *repaired, problem, tally)
    elif not _trivial(tried[0]) and near_miss.only_about(
        tally.extras["counterexample"], tried[0][1], problem.language
    ):
        tally.facts.append(OneWordOff())
    elif name := _shorthand(written, problem):
        cause = msg(
            "`{name}` is not defined, so it was read as symbols. If it names a class, write the "
            "class, such as `[x-z]`, or define it.",
            name=name,
        )
        tally.notes.append(Note("undefined-name", line, cause, attention=True))
    tally.add(finding)


def _compare(written: WrittenExpression, tried: Tried, problem: Problem, tally: Tally) -> Message:
    """Note how the answer was read, and say on which words it fails."""
    reading, dfa = tried
    tally.notes += [Note("notation", written.regex.line, said) for said in reading.notes]
    return _shown(*judge_words(dfa, problem, tally), problem)


def _as_near_miss(
    finding: Finding, tried: Tried, repair: near_miss.Repair, problem: Problem, tally: Tally
) -> Finding:
    if _trivial(tried):
        return finding
    tally.facts.append(NearMiss(disjoint=near_miss.are_disjoint(tried[1], problem.language)))
    if not repair.term:
        return finding
    value = expression_text(repair.term, problem)
    mended = msg("With one edit yours is right: `{value}`.", value=value)
    return finding._replace(answer=joined(finding.answer, mended))


def _strange(term: Term, known: frozenset[str]) -> list[str]:
    return [n.label for n in flatten(term) if len(n.chars) == 1 and not n.chars <= known]


def _shorthand(written: WrittenExpression, problem: Problem) -> str | None:
    """What a class of many symbols may have been called in a lecture, such as `letter`."""
    syntax = answer_syntax(problem)
    few = len(syntax.alphabet) < _MANY_SYMBOLS
    return None if few or written.definitions else undefined_name(written.text, syntax)


def _trivial(tried: Tried) -> bool:
    """A lone symbol, or a language such as ε, ∅ or Σ*, which one state accepts."""
    return tried[0].term.size == 1 or minimise(tried[1]).size == 1


def _repairs(
    tried: Sequence[Tried], problem: Problem, line: int, tally: Tally
) -> Iterator[tuple[Tried, near_miss.Repair]]:
    for reading, dfa in tried[:_SEARCHED]:
        try:
            repair = near_miss.repair_expression(
                reading.term, dfa, reading.definitions, problem.language
            )
        except near_miss.GaveUp:
            tally.notes += near_miss.undecided(line, problem.exercise.marking)
            return
        if repair:
            yield (reading, dfa), repair


def _named(repair: near_miss.Repair, problem: Problem) -> Mistake | None:
    if repair.kind == MOVED and problem.given.automaton:
        return arden.SWAPPED
    return mistakes.BY_EDIT.get(repair.kind)


def _shown(accepted: str | None, rejected: str | None, problem: Problem) -> Message:
    said = []
    if accepted is not None:
        word = spelled(accepted, problem)
        said.append(msg("It matches `{word}`, which is not in the language.", word=word))
    if rejected is not None:
        word = spelled(rejected, problem)
        said.append(msg("It does not match `{word}`, which is in the language.", word=word))
    return joined(*said)
