"""Judging a grammar by its language, and finding the one production that spoils it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.marking.cell_kinds import Unread
from grader.marking.facts import NearMiss, OneWordOff, WorkDone
from grader.marking.findings import CARRIED, UNREADABLE, WRONG, Cell, Finding, Mistake
from grader.marking.notation import answer_syntax, spelled, typable
from grader.marking.problem import Problem
from grader.marking.tally import Tally, not_understood
from grader.marking.work import Work
from grader.messages import Message, joined, msg, shortened
from grader.parts.automata.work import DfaWork
from grader.parts.languages import mistakes, near_miss
from grader.parts.languages.read_grammar import Alternative, BodyReader, Item, WrittenGrammar
from grader.parts.languages.sample_words import judge_words
from grader.theory.alphabet import Symbol
from grader.theory.automata import Dfa, as_nfa
from grader.theory.equivalence import counterexample
from grader.theory.grammars import Grammar, Production, automaton_of, grammar_of
from grader.theory.minimise import minimise
from grader.theory.subsets import determinise

LINEAR = msg(
    "A production has at most one variable. It comes last in all of them, or first in all of them."
)


class GrammarReading(NamedTuple):
    """What was written, taken as right-linear or as left-linear."""

    grammar: Grammar  # of the productions that have that form
    sources: dict[Production, Alternative]
    misfits: list[Alternative]
    unread: list[Alternative]


def language_of(grammar: Grammar) -> Dfa:
    return determinise(automaton_of(grammar))


def body_text(production: Production, left: bool, problem: Problem) -> str:
    word = [typable(symbol, answer_syntax(problem)) for symbol in production.word]
    pieces = [production.tail, *word] if left else [*word, production.tail]
    gap = " " if any(len(each) > 1 for each in word) else ""
    return gap.join(filter(None, pieces)) or problem.conventions.epsilon


def judge_grammar(written: WrittenGrammar, work: Work, tally: Tally) -> None:
    problem = work.problem
    readings = list(_readings(written, problem))
    best = min(readings, key=lambda each: len(each.unread) + len(each.misfits))
    if best.unread:
        first = best.unread[0]
        tally.add(_finding(first, UNREADABLE, not_understood(Unread(first.text))))
        return
    linear = [
        (each, language_of(each.grammar)) for each in readings if not each.misfits + each.unread
    ]
    if any(counterexample(dfa, problem.language) is None for _, dfa in linear):
        tally.extras.update(equivalent=True, counterexample=None)
        tally.right()
    elif not linear:
        _judge_not_linear(best, problem, tally)
    elif carried := next((dfa for _, dfa in linear if _follows(dfa, work)), None):
        tally.remarks.append(_wrong_words(carried, problem, tally))
        tally.facts.append(WorkDone(minimise(carried).size, problem.language.size, of_whole=True))
        tally.add(_whole(written.alternatives[0].line).finding(CARRIED))
    else:
        _judge_wrong(linear, written.alternatives[0].line, problem, tally)


def _readings(written: WrittenGrammar, problem: Problem) -> Iterator[GrammarReading]:
    """Where no start is stated it is the first variable, or else `S` or a state of the automaton.

    That state is its start or, in a left-linear grammar, its one accepting state. A first variable
    that is no state was added to be the start, so then no state is tried. Last comes the variable
    that no other leads to, if there is just one.
    """
    heads = list(dict.fromkeys(each.head for each in written.alternatives if each.head))
    given = problem.given.automaton
    first, last = list[str](), list[str]()
    if given and set(heads[:1]) <= set(given.names):
        first, last = [given.names[given.start]], given.named(given.accepting)
    reader = BodyReader(heads, answer_syntax(problem))
    for left in (False, True):
        sources: dict[Production, Alternative] = {}
        misfits, unread = [], []
        for each in written.alternatives:
            items = reader.read(each.body, left) if each.head else None
            if items is None:
                unread.append(each)
            elif production := _production(each.head, items, left):
                sources.setdefault(production, each)
            else:
                misfits.append(each)
        states = [*first, *last] if left and len(last) == 1 else first
        roots = set(heads) - {each.tail for each in sources if each.tail != each.head}
        likely = (*heads[:1], "S", *states, *(roots if len(roots) == 1 else ()))
        starts = [name for name in likely if name in heads] or ["S"]
        for start in [written.start] if written.start else dict.fromkeys(starts):
            yield GrammarReading(Grammar(start, tuple(sources), left), sources, misfits, unread)


def _production(head: str, items: list[Item], left: bool) -> Production | None:
    word = tuple(item for item in items if isinstance(item, Symbol))
    if len(word) == len(items):
        return Production(head, word)
    tail = items[0 if left else -1]
    fits = isinstance(tail, str) and len(word) == len(items) - 1
    return Production(head, word, str(tail)) if fits else None


def _follows(dfa: Dfa, work: Work) -> bool:
    own = dict.fromkeys(filter(None, [work.automaton, *work.of(DfaWork).dfas]))
    return any(counterexample(dfa, determinise(nfa)) is None for nfa in own)


def _whole(line: int) -> Cell:
    return Cell("grammar", line, msg("the grammar"))


def _finding(written: Alternative, verdict: str, what: Message) -> Finding:
    text = shortened(written.text)
    about = msg("the production `{production}`", production=text)
    cell = Cell("grammar", written.line, about) if verdict == WRONG else _whole(written.line)
    return cell.finding(verdict, what, text)


def _wrong_words(dfa: Dfa, problem: Problem, tally: Tally) -> Message:
    surplus, missed = (
        w if w is None else spelled(w, problem) for w in judge_words(dfa, problem, tally)
    )
    said = []
    if surplus:
        said.append(
            msg("Your grammar derives `{word}`, which is not in the language.", word=surplus)
        )
    if missed:
        said.append(
            msg("Your grammar cannot derive `{word}`, which is in the language.", word=missed)
        )
    return joined(*said)


def _judge_not_linear(reading: GrammarReading, problem: Problem, tally: Tally) -> None:
    """It is a near miss if one production is to blame, and a linear one could stand for it."""
    first, *others = reading.misfits
    what = msg("With this production, the grammar is neither right-linear nor left-linear.")
    tally.add(_finding(first, WRONG, what)._replace(why=LINEAR))
    if others or len(reading.sources) < 2:
        return
    try:
        if near_miss.completes_grammar(reading.grammar, first.head, problem.language):
            tally.facts.append(NearMiss())
    except near_miss.GaveUp:
        tally.notes += near_miss.undecided(first.line, problem.exercise.marking)


def _repaired(
    linear: Sequence[tuple[GrammarReading, Dfa]], line: int, problem: Problem, tally: Tally
) -> tuple[GrammarReading, Dfa, near_miss.GrammarEdit | None]:
    """The first reading, unless one edit mends only the one that starts at `S`."""
    later = [each for each in linear if each[0].grammar.start == "S" != linear[0][0].grammar.start]
    try:
        for reading, dfa in (linear[0], *later[:1]):
            word = counterexample(dfa, problem.language) or ""
            if edit := near_miss.repair_grammar(reading.grammar, word, problem.language):
                return reading, dfa, edit
    except near_miss.GaveUp:
        tally.notes += near_miss.undecided(line, problem.exercise.marking)
    return *linear[0], None


def _judge_wrong(
    linear: Sequence[tuple[GrammarReading, Dfa]], line: int, problem: Problem, tally: Tally
) -> None:
    reading, dfa, edit = _repaired(linear, line, problem, tally)
    grammar, language = reading.grammar, problem.language
    what = _wrong_words(dfa, problem, tally)
    finding, word = _whole(line).finding(WRONG, what), tally.extras["counterexample"]
    trivial = minimise(dfa).size == 1
    if edit:
        finding = _edited(reading, *edit, finding, problem)
    if edit and len(grammar.productions) > 1:
        tally.facts.append(NearMiss(False, trivial, near_miss.are_disjoint(dfa, language)))
    elif not (edit or trivial) and near_miss.only_about(word, dfa, language):
        tally.facts.append(OneWordOff())
    tally.add(finding._replace(mistake=_blame(grammar, dfa, problem)))


def _edited(
    reading: GrammarReading,
    old: Production | None,
    new: Production | None,
    whole: Finding,
    problem: Problem,
) -> Finding:
    """The finding moved to the production to mend, or to the variable that lacks one."""
    text = new and f"{new.head} → {body_text(new, reading.grammar.left, problem)}"
    if old:
        finding = _finding(reading.sources[old], WRONG, whole.what)
    else:
        assert new
        lines = (each.line for each in reading.sources.values() if each.head == new.head)
        about = msg("the productions of `{variable}`", variable=new.head)
        finding = whole._replace(line=next(lines, whole.line), subject=about)
    answer = msg("Without it, the grammar is right.")
    if text:
        answer = msg("With `{production}` here, the grammar is right.", production=text)
    return finding._replace(expected=text, answer=answer)


def _blame(grammar: Grammar, dfa: Dfa, problem: Problem) -> Mistake | None:
    language = problem.language
    if all(each.tail for each in grammar.productions):
        return mistakes.NEVER_ENDS
    if near_miss.only_about("", dfa, language):
        return mistakes.NO_EMPTY_WORD if language.accepts("") else None
    backwards = problem.once(
        _blame, lambda: language_of(mistakes.BACKWARDS.rule(grammar_of(as_nfa(language))))
    )
    return mistakes.BACKWARDS if counterexample(dfa, backwards) is None else None
