"""The DFA that is minimised, given or the student's own, and what merging makes of it."""

from collections.abc import Iterator
from itertools import islice, product

from grader.files.vocabulary import key_text
from grader.marking import registry
from grader.marking.automaton_grids import automaton_grid
from grader.marking.blocks import Block
from grader.marking.findings import WRONG
from grader.marking.problem import Problem
from grader.marking.tally import Tally
from grader.marking.wording import called
from grader.marking.work import Work
from grader.messages import Message, Note, msg
from grader.parts.automata.work import DfaWork
from grader.parts.minimisation.worked_rounds import to_minimise
from grader.parts.nfa.work import has_nfa
from grader.theory.automata import DEAD, Dfa, Nfa, as_nfa, reachable
from grader.theory.minimise import Partition, groups_of, merged_by, quotient

_MOST_QUOTIENTS = 24


def built_in(problem: Problem) -> str:
    """The part in which the student builds the DFA to minimise, or "" where it is given."""
    if problem.dfa is problem.given.automaton:
        return ""
    return next((name for name in ("subset", "dfa", "important") if name in problem.asked), "")


def is_known(problem: Problem) -> bool:
    """A DFA cannot be shown where it would be an answer to `automaton`."""
    return has_nfa(problem) and bool(built_in(problem) or "automaton" not in problem.asked)


def where_to_start(problem: Problem) -> Message | None:
    if not (part := built_in(problem)):
        return None
    return msg("Start from your answer to {part}.", part=called(part, registry.part(part).title))


def shown(problem: Problem) -> list[Block]:
    if problem.dfa is problem.given.automaton or built_in(problem):
        return []
    return [to_minimise(problem.dfa), automaton_grid(problem.dfa)._replace(open=False)]


def candidates(work: Work) -> list[Nfa]:
    built = (each for each in work.of(DfaWork).dfas if each.deterministic)
    return list(dict.fromkeys([*built, work.problem.dfa]))


def note_guessed_names(part: str, line: int, work: Work, tally: Tally) -> None:
    if built_in(work.problem) and not work.of(DfaWork).dfas and tally.count(WRONG):
        cause = msg(
            "`{part}` speaks of the states of your DFA, which was not given. It was marked "
            "against states named A, B, … in breadth-first order.",
            part=key_text(part),
        )
        tally.notes.append(Note("guessed-names", line, cause, attention=True))


def merged(dfa: Dfa, partition: Partition) -> list[Nfa]:
    results = dict.fromkeys(_quotients(dfa, partition))
    return [as_nfa(each) for result in results for each in (reachable(result)[0], result)]


def _quotients(dfa: Dfa, partition: Partition) -> Iterator[Dfa]:
    """In a wrong partition the members of a group disagree, and any of them may speak for it."""
    yield from merged_by(dfa, partition)
    choices = [
        {tuple(partition[t] for t in dfa.moves[s]): s for s in group if s < dfa.size}.values()
        or [DEAD]
        for group in groups_of(partition)
    ]
    for speakers in islice(product(*choices), _MOST_QUOTIENTS):
        moves = tuple(dfa.moves[speakers[group]] for group in partition[:-1])
        yield quotient(dfa._replace(moves=moves), partition)[0]
