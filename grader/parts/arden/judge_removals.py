"""Judging a state elimination edge by edge, in the student's own order. Labels are languages."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache

from grader.marking.facts import SkippedSteps, Unfinished, WorkingCells
from grader.marking.findings import BLANK, CARRIED, UNREADABLE, WRONG, Cell, Mistake
from grader.marking.notation import spelled
from grader.marking.tally import Tally
from grader.messages import GraderError, Message, joined, msg, shortened
from grader.parts.arden.key_equations import KeyEquations
from grader.parts.arden.mistakes import OF_ELIMINATION
from grader.parts.arden.read_removals import WrittenEdge, WrittenElimination, WrittenRemoval
from grader.theory.alphabet import Alphabet, Symbol, disjoint
from grader.theory.automata import EPSILON_COLUMN, Dfa
from grader.theory.bitsets import members
from grader.theory.direct import TreeMethod
from grader.theory.elimination import (
    NEW_END,
    NEW_START,
    Bypass,
    Ends,
    bypass,
    bypassed,
    eliminate,
    ingredients,
    labelled_edges,
)
from grader.theory.equivalence import only_in
from grader.theory.minimise import minimise
from grader.theory.regex import parse
from grader.theory.simplify import NOTHING, atom
from grader.theory.substitution import Algebra, rewritten, variable
from grader.theory.tree import OR, augment, chain, flatten

RULE = msg(
    "When a state is removed, each edge that bypasses it gets the union of its old label and a "
    "detour: the edge in, then that state's loop starred, then the edge out."
)
Languages = dict[Ends, Dfa]


def state_names(key: KeyEquations) -> dict[int, str]:
    """The automaton's own, and two that it does not use for the new start and the new end."""
    names = dict(enumerate(key.nfa.names))
    for new, name in ((NEW_START, "S"), (NEW_END, "Z")):
        while name in map(str.upper, names.values()):
            name += "0"
        names[new] = name
    return names


@lru_cache(maxsize=512)
def _pattern(rule: Bypass, present: tuple[bool, ...], alphabet: Alphabet) -> Dfa:
    """What the rule makes of a variable for each of the four edges that is there."""
    labels = [atom(variable(i)) if there else NOTHING for i, there in enumerate(present)]
    tree = flatten(augment(parse(rule(*labels).written()), "#"))
    return minimise(TreeMethod(tree, alphabet).powerset.dfa)


class EliminationJudge:
    """Three versions of the edges are kept: the true ones, and two of the student's own.

    An edge that they left out may have been forgotten, or only not written down, so it keeps its
    old label in one version and gets its new one in the other.
    """

    def __init__(self, key: KeyEquations, written: WrittenElimination, tally: Tally) -> None:
        self.key, self.written, self.tally = key, written, tally
        self.names = state_names(key) | written.new_names
        edges = (e for each in written.removals for same in each.edges.values() for e in same)
        leaves = {(n.label, n.chars): 0 for e in edges for t in e.terms for n in flatten(t)}
        letters = disjoint([*key.nfa.alphabet, *(Symbol(*leaf) for leaf in leaves if leaf[1])])
        self.algebra = Algebra(letters, 4)
        self.none = self.algebra.of_words([])
        nfa = rewritten(key.nfa, letters)
        words: dict[Ends, list[list[int]]] = {(NEW_START, nfa.start): [[]]}
        words |= {(state, NEW_END): [[]] for state in members(nfa.accepting)}
        for p, column, q in nfa.edges():
            words.setdefault((p, q), []).append([] if column == EPSILON_COLUMN else [column])
        self.true = {ends: self.algebra.of_words(each) for ends, each in words.items()}
        self.filled, self.forgetful = dict(self.true), dict(self.true)
        self.gone: list[int] = []
        self.needed = self.sound = 0  # the edges that truly change, and those of them done well
        self.uses_unwritten = False  # whether a label is built from an edge that was left out
        self._wrong: dict[str, tuple[Dfa, Sequence[Dfa]]] = {}  # what was written, and from what
        self._right: dict[str, tuple[Dfa, Sequence[Dfa]]] = {}

    def judge(self, key_edges: int) -> float:
        """Gives 1, or less where most of the edges were skipped or invented."""
        tally = self.tally
        for each in self.written.unread:
            cell = Cell(str(each.row), each.line, msg("step {number}", number=each.row))
            tally.add(cell.finding(UNREADABLE, each.cause, shortened(each.text, 200)))
        for removal in self.written.removals:
            self._judge_removal(removal)
        cells = self._wrong | self._right

        def predict(mistake: Mistake) -> Iterator[dict[str, Dfa]]:
            """Right edges can only contradict a rule, so they wait until it fits a wrong one."""
            wrong = self._wrong.values() if self.algebra.ample else ()
            if any(self._joined(own, mistake.rule) == given for given, own in wrong):
                yield {cell: self._joined(own, mistake.rule) for cell, (_, own) in cells.items()}

        tally.blame(OF_ELIMINATION, {cell: given for cell, (given, _) in cells.items()}, predict)
        worked = self.sound + len(tally.given_by)
        unfinished = self._unfinished()
        needed = max(self.needed + 1, key_edges) if unfinished else self.needed
        if unfinished:
            cell = Cell("result", self.written.removals[-1].line, msg("result"))
            unplaced = tally.count(WRONG) and not self.gone  # new labels, and no state for them
            tally.add(cell.finding(UNREADABLE if unplaced else BLANK, unfinished))
            tally.facts.append(Unfinished(self.sound, needed))
        elif not tally.cells:
            tally.right()
        skipped = max(0, needed - tally.cells)
        if skipped and not unfinished and self._is_one_slip():
            skipped = 0
        tally.facts.append(WorkingCells(tally.cells + skipped, skipped))
        if skipped and not unfinished:
            tally.facts.append(SkippedSteps(self.sound, needed))
        return worked / needed / 2 if needed - worked > max(1, worked) else 1.0

    def _is_one_slip(self) -> bool:
        """A slip may leave fewer edges. Skipping shows in labels that use them, or in no result."""
        tally = self.tally
        if len(tally.findings) - tally.count(CARRIED) > 1 or self.uses_unwritten:
            return False
        return not tally.count(BLANK) or self._result(self.forgetful) != self.none

    def outcomes(self) -> Iterator[Dfa]:
        """The languages that their own edges lead to."""
        with suppress(GraderError):
            yield from map(self._result, (self.forgetful, self.filled))

    def _result(self, edges: Languages) -> Dfa:
        gone = list(self.gone)
        for state in (s for s in range(self.key.nfa.size) if s not in self.gone):
            edges = self._without(edges, state, gone)
            gone.append(state)
        return edges.get((NEW_START, NEW_END), self.none)

    def _joined(self, labels: Sequence[Dfa], rule: Bypass = bypass) -> Dfa:
        present = tuple(label != self.none for label in labels)
        pattern = _pattern(rule, present, self.algebra.alphabet)
        return self.algebra.substitute(pattern, dict(enumerate(labels)))

    def _without(self, edges: Languages, state: int, gone: Sequence[int]) -> Languages:
        """The edges of the state stay, since people copy them out beside the new ones."""
        pairs = bypassed(edges, state, gone)
        return edges | {e: self._joined(ingredients(edges, e, state, self.none)) for e in pairs}

    def _judge_removal(self, removal: WrittenRemoval) -> None:
        state, before = removal.state, (self.true, self.filled, self.forgetful)
        true, filled, forgetful = after = [*map(dict, before)]
        if state is not None:
            true = self._without(self.true, state, self.gone)
            filled, forgetful = (
                dict(true) if own == self.true else self._without(own, state, self.gone)
                for own in before[1:]
            )
            after = [true, filled, forgetful]
            self.gone.append(state)
        changes = [
            {e: None for e in new if new[e] != old.get(e, self.none) and self._matters(e)}
            for old, new in zip(before, after, strict=True)
        ]
        self.needed += len(changes[0])
        for ends in {**removal.edges, **changes[0]}:
            fair = [edges.get(ends, self.none) for edges in after]
            if ends not in removal.edges:
                forgetful[ends] = self.forgetful.get(ends, self.none)
                if all(ends in each for each in changes):
                    what = msg("This edge changes too, and its new label is missing.")
                    self._report(removal, ends, BLANK, what)
            elif given := self._read(removal, ends, fair):
                filled[ends] = forgetful[ends] = given
                self._judge_edge(removal, ends, given, fair, ends in changes[0])
        self.true, self.filled, self.forgetful = after

    def _matters(self, ends: Ends) -> bool:
        return all(state < 0 or state in self.key.useful for state in ends)

    def _read(self, removal: WrittenRemoval, ends: Ends, fair: Sequence[Dfa]) -> Dfa | None:
        """An edge that is written twice is its last label, or else two edges side by side."""
        edges = removal.edges[ends]
        if cause := next((edge.cause for edge in edges if edge.cause), None):
            self._report(removal, ends, UNREADABLE, cause)
            return None
        terms = list(edges[-1].terms)
        terms += [chain(OR, [e.terms[at] for e in edges]) for at in (0, -1) if edges[1:]]
        found = map(self.algebra.of_term, terms)
        first = next(found)
        return first if first in fair else next((each for each in found if each in fair), first)

    def _judge_edge(
        self, removal: WrittenRemoval, ends: Ends, given: Dfa, fair: Sequence[Dfa], is_work: bool
    ) -> None:
        """A copy of an edge that does not change earns nothing."""
        state = removal.state
        if state is not None and is_work:
            cells = self._right if given in fair else self._wrong
            own = ingredients(self.forgetful, ends, state, self.none)
            cells[str(removal.edges[ends][-1].row)] = given, own
        if given in fair:
            self.sound += is_work
            self.uses_unwritten |= given == fair[1] != fair[2]
            if is_work and given == fair[0]:
                self.tally.right()
            elif is_work:
                self._report(removal, ends, CARRIED, None)
        elif is_work or not self._is_excused(removal, ends, given):
            self._report(removal, ends, WRONG, self._difference(given, fair[1]))

    def _is_excused(self, removal: WrittenRemoval, ends: Ends, given: Dfa) -> bool:
        """An edge to a dead state that is dropped, or the result written as one last edge."""
        if not self._matters(ends):
            return given == self.none
        is_last = removal is self.written.removals[-1] and not self._unfinished()
        return is_last and given == self._result(self.true) and ends[0] == self.key.nfa.start

    def _difference(self, given: Dfa, own: Dfa) -> Message:
        extra, missing = only_in(given, own), only_in(own, given)
        said: list[Message] = []
        if extra is not None:
            word = spelled(extra, self.key.problem)
            said += [msg("It matches `{word}`, which no such path reads.", word=word)]
        if missing is not None:
            word = spelled(missing, self.key.problem)
            said += [msg("It does not match `{word}`, which such a path reads.", word=word)]
        return joined(*said)

    def _report(
        self, removal: WrittenRemoval, ends: Ends, verdict: str, what: Message | None
    ) -> None:
        edge = f"{self.names[ends[0]]} → {self.names[ends[1]]}"
        subject = msg("the edge `{edge}`", edge=edge)
        if removal.state is not None:
            name = self.names[removal.state]
            subject = msg("the edge `{edge}` once `{state}` is removed", edge=edge, state=name)
        written: WrittenEdge | None = removal.edges[ends][-1] if ends in removal.edges else None
        place = str(written.row) if written else f"{removal.row}.{edge.replace(' ', '')}"
        cell = Cell(place, (written or removal).line, subject, why=RULE)
        expected = self._key_texts.get(removal.state, {}).get(ends)
        answer = msg("It should be `{value}`.", value=expected) if expected else None
        given = shortened(written.text, 200) if written else None
        self.tally.add(cell.finding(verdict, what, given, expected, answer))

    @cached_property
    def _key_texts(self) -> Mapping[int | None, Mapping[Ends, str]]:
        """The right labels in the student's order, until they swell past the limit."""
        key = self.key
        edges = labelled_edges(key.useful, key.nfa.start)
        order = [each.state for each in self.written.removals if each.state is not None]
        found: dict[int | None, Mapping[Ends, str]] = {}
        with suppress(GraderError):
            found[None] = {ends: key.text(label, False) for ends, label in edges.items()}
            for state, before, changed in eliminate(edges, order):
                found[state] = {e: key.text(x, False) for e, x in {**before, **changed}.items()}
        return found

    def _unfinished(self) -> Message | None:
        """The start may stay where there is no new one, and so may one accepting state."""
        nfa, new = self.key.nfa, self.written.new_names
        left = [state for state in self.key.useful if state not in self.gone]
        if self.key.useful and left == list(self.key.useful):
            return msg("No state is removed. Name each one that goes, as in `remove X`.")
        left = [state for state in left if state != nfa.start or NEW_START in new]
        if not left or (NEW_END not in new and not left[1:] and nfa.accepting >> left[0] & 1):
            return None
        states = [self.names[state] for state in left[:12]]
        return msg("The elimination stops while `{states}` must still be removed.", states=states)
