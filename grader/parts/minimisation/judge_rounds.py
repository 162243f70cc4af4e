"""Judging the rounds of `partitions`, each from the student's own round before it."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from grader.files.answers.tables import typed, unexplained
from grader.files.automata.state_names import StateNames
from grader.files.automata.states import means_dead
from grader.files.automata.table import is_named_unlike
from grader.files.nodes import DAMAGED, Node
from grader.marking import blocks
from grader.marking.cell_kinds import Unread
from grader.marking.facts import Fact, LeftUnmerged, WorkingCells
from grader.marking.findings import CARRIED, WRONG, Cell, Mistake, unanswered
from grader.marking.problem import Problem
from grader.marking.tally import Tally
from grader.messages import Message, joined, msg
from grader.parts.automata.tables import over_alphabet
from grader.parts.minimisation import mistakes as wrong
from grader.parts.minimisation.read_rounds import read_groups
from grader.parts.minimisation.valid_splits import Groups, Refinement
from grader.theory.automata import DEAD, Nfa
from grader.theory.minimise import Partition, minimise, numbered

_NAMED = {mistake.code: mistake for mistake in wrong.MISTAKES}
EARLY, MIXED, DEAD_IGNORED = (
    _NAMED[c] for c in ("refinement-stopped-early", "accepting-merged", "dead-state-ignored")
)


def _coarsened(groups: Groups, links: Iterable[tuple[int | None, int]]) -> Groups:
    """Undo the splits that a later round has not made. A link is a group here and one there."""
    first: dict[int, int] = {}
    leader = {group: group for group in groups.values()}
    for here, there in set(links):
        if here is not None:
            old, new = leader[here], leader[first.setdefault(there, here)]
            if old != new:
                leader = {g: new if led == old else led for g, led in leader.items()}
    return {state: leader[group] for state, group in groups.items()}


class Rounds:
    """Judges rounds one after another, each from the student's own round before it."""

    def __init__(self, source: Nfa, problem: Problem, tally: Tally) -> None:
        self.dfa, self.tally = over_alphabet(source, problem), tally
        self.names = StateNames(source.names)
        self.rules = Refinement(self.dfa, source.names, problem.conventions.epsilon)
        self.right_dfa = minimise(self.dfa) == problem.language
        self.last: Groups | None = None
        self.good: Groups | None = None  # the last round that was correct
        self.beside_dead: int | None = None  # a live state in the dead state's group
        self.absent: set[int] = set()
        self.slipped = False
        self.dead_name = ""
        self.leaps = 0  # wrong rounds that are true, and only skip the round before them

    def read(self, line: Node) -> list[list[int]] | None:
        uniform = len(set(self.dfa.accepting)) == 1 and self.last is None
        groups = None if line.kind == DAMAGED else read_groups(typed(line), self.names, uniform)
        unknown = {
            s for group in groups or () for s in group if isinstance(s, str) and not means_dead(s)
        }
        if len(unknown) == 1 and any(DEAD in row for row in self.dfa.moves):
            if not self.dead_name and is_named_unlike(min(unknown), self.names.exact):
                self.tally.notes.append(unexplained(min(unknown), line.line))
            self.dead_name = self.dead_name or min(unknown)  # their own name for it
        if groups is None or unknown - {self.dead_name}:
            return None
        return [[DEAD if isinstance(s, str) else s for s in group] for group in groups]

    def judge(self, number: int, line: Node, followed: bool) -> Any:
        """Give one round its verdict. Returns the round as a report shows it."""
        cell = Cell(str(number), line.line, msg("round {number}", number=number))
        listed = self.read(line)
        if listed is None:
            self.tally.judge(cell, Unread(typed(line)), None)
            self.last, self.slipped = self._expected(self.last), True
            return typed(line)
        listed += self._untouched(listed)
        shown = [[self.rules.names[state] for state in group] for group in listed]
        if not (self.last is None and followed and self._is_undivided(listed)):
            self._judge_groups(cell, listed, shown)
        return shown

    def _untouched(self, listed: list[list[int]]) -> list[list[int]]:
        """A round that lists only the groups that it splits keeps the others as they were."""
        before: dict[int, list[int]] = {}
        for state, group in (self.last or {}).items():
            before.setdefault(group, []).extend(
                [state, DEAD] if state == self.beside_dead else [state]
            )
        written = [set(group) for group in listed]
        if self.absent or any(set(group) in written for group in before.values()):
            return []
        named = set().union(*written)
        return [group for group in before.values() if named.isdisjoint(group)]

    def _judge_groups(self, cell: Cell, listed: list[list[int]], shown: list[list[str]]) -> None:
        dead = self.rules.dead
        stated = {s: g for g, group in enumerate(listed) for s in group if s not in dead}
        absent = set(self.rules.required) - stated.keys()
        groups = stated | {state: len(listed) + state for state in absent}
        beside = [s for group in listed if not dead.isdisjoint(group) for s in group if s in stated]
        what = self._listing(listed, absent - self.absent) or self._bad_split(stated, beside)
        sound = self.rules.sound(groups) and not absent
        if what and self.slipped and sound and self._on_track(groups):
            what = None
        self._record(cell, groups, shown, what, sound)
        self.last, self.absent, self.slipped = groups, absent, bool(what)
        self.beside_dead = beside[0] if beside else None

    def _bad_split(self, groups: Groups, beside_dead: list[int]) -> Message | None:
        accepting = (self.rules.mixed(s, DEAD) for s in beside_dead if self.dfa.accepting[s])
        return self._fault(self.last, groups) or next(accepting, None)

    def _record(
        self, cell: Cell, groups: Groups, shown: list[list[str]], what: Message | None, sound: bool
    ) -> None:
        expected = self._named(self._expected(self.good if self.right_dfa else self.last))
        if what:
            mistake = MIXED if self.last is None and self.rules.mixed_pair(groups) else None
            answer = msg("It could be `{value}`.", value=" ".join(map(blocks.set_text, expected)))
            self.tally.add(cell.finding(WRONG, what, shown, expected, answer, mistake))
            before = 0 if self.last is None else len(set(self.last.values()))
            self.leaps += sound and len(set(groups.values())) > before
        elif self.last is not None and self._named(groups) == self._named(self.last):
            return  # a repeated round counts for nothing
        elif sound and self.right_dfa:
            self.tally.right()
            self.good = groups
        else:
            self.tally.add(cell.finding(CARRIED, given=shown, expected=expected))

    def _is_undivided(self, listed: list[list[int]]) -> bool:
        """Some courses write all the states as one group before the first split."""
        mixed = len({self.dfa.accepting[state] for state in self.rules.required}) > 1
        return mixed and len(listed) == 1 and set(listed[0]) >= set(self.rules.required)

    def _listing(self, listed: list[list[int]], absent: set[int]) -> Message | None:
        seen: set[int] = set()
        for state in (state for group in listed for state in set(group)):
            if state in seen:
                return msg("`{state}` is in two groups.", state=self.rules.names[state])
            seen.add(state)
        if absent:
            return msg("`{state}` is in no group.", state=self.rules.names[min(absent)])
        return None

    def _fault(self, before: Groups | None, after: Groups) -> Message | None:
        return self.rules.first_fault(after) if before is None else self.rules.fault(before, after)

    def _on_track(self, groups: Groups) -> bool:
        """Whether this comes one or two rounds after a right one, leaving a slip behind."""
        following = self._expected(self.good)
        if self.good is None:
            return any(not self._fault(before, groups) for before in (None, following))
        links = ((following.get(state), group) for state, group in groups.items())
        between = _coarsened(following, links)
        options = [self.good, following]
        if not self._fault(self.good, between):
            options.append(between)
        return any(not self._fault(before, groups) for before in options)

    def _expected(self, before: Groups | None) -> Groups:
        if before is None:
            return {state: int(self.dfa.accepting[state]) for state in self.rules.required}
        return self.rules.refined(before)

    def _named(self, groups: Groups) -> list[list[str]]:
        found: dict[int, list[str]] = {}
        for state in sorted(groups):
            found.setdefault(groups[state], []).append(self.rules.names[state])
        return list(found.values())

    def finish(self, number: int, line: int) -> None:
        """An early stop is one wrong cell, and the rounds after that one are blank."""
        rules, groups = self.rules, self.last
        if groups is None or self.slipped:
            return
        pending = sorted(islice(rules.pending(groups), 200), key=lambda p: p.by_dead)
        if pending and not self.absent:
            one, other, column, by_dead = pending[0]
            what = msg(
                "A split is left: on `{symbol}`, `{one}` and `{other}` go to different groups.",
                symbol=self.dfa.alphabet[column].label,
                one=rules.names[one],
                other=rules.names[other],
            )
            what, mistake = joined(what, rules.word(one, other)), DEAD_IGNORED if by_dead else EARLY
        elif (state := self.beside_dead) is not None:
            what = msg(
                "A split is left: `{state}` is still with the dead state.", state=rules.names[state]
            )
            what, mistake = joined(what, rules.word(state, DEAD)), EARLY
        else:
            return
        self._stopped(number, line, groups, what, mistake)

    def _stopped(
        self, number: int, line: int, groups: Groups, what: Message, mistake: Mistake
    ) -> None:
        groups = self.rules.refined(groups)
        cell = Cell(str(number), line, msg("round {number}", number=number))
        self.tally.add(cell.finding(WRONG, what, expected=self._named(groups), mistake=mistake))
        for later in range(number + 1, number + 200):
            if not next(self.rules.pending(groups), None):
                return
            groups = self.rules.refined(groups)
            about = msg("round {number}", number=later)
            self.tally.add(unanswered(str(later), self._named(groups), about))

    def facts(self) -> Iterator[Fact]:
        """A faulty refinement's work: its rounds, and keeping together the states that merge."""
        rules, tally, groups = self.rules, self.tally, self.last or {}
        if not tally.count(WRONG):
            return
        unfinished = int(self.slipped and any(rules.pending(groups)))
        yield WorkingCells(tally.cells + self.leaps + unfinished, unfinished)
        kept = {(rules.final[state], groups.get(state)) for state in rules.required}
        final = {rules.final[state] for state in rules.required}
        if left := len(kept) - len(final):
            yield LeftUnmerged(left, len(rules.required) - len(final), right_language=False)

    def partition(self) -> Partition:
        groups, dead = self.last or {}, self.rules.dead
        return numbered(
            [*(groups.get(s, "dead" if s in dead else (s,)) for s in range(self.dfa.size)), "dead"]
        )
