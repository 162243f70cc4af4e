"""The equations that a student has written so far, and what follows from them.

A line is true when its sides are one language once each variable stands for its state's. A line
that is not true follows when it holds in the solution of the student's own equations, one for
each state, or when a substitution and Arden's lemma give it from them.

The incoming form is the outgoing form of the mirrored automaton with every word read backwards,
so only the outgoing form is reasoned about.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from grader.marking.findings import CARRIED, CORRECT, WRONG, Mistake
from grader.parts.arden.mistakes import EPSILON_DROPPED, OF_THE_LEMMA
from grader.theory.alphabet import Symbol, column_of, disjoint
from grader.theory.automata import Dfa, Nfa
from grader.theory.bitsets import members
from grader.theory.equivalence import counterexample
from grader.theory.reachability import alive, mirrored
from grader.theory.substitution import Algebra, backwards, variable_number
from grader.theory.tree import EMPTY, EPSILON, Term, flatten, nest

VariableLanguages = Mapping[int, Dfa]  # the language of each variable
_SYSTEMS, _REWRITINGS, _RECENT = 10, 60, 4  # how many of each are tried for one line


class KnownEquation(NamedTuple):
    side: Dfa
    variables: frozenset[int]  # without those whose language is empty
    true: bool
    term: Term | None = None  # as written


class Judged(NamedTuple):
    verdict: str
    step: bool  # whether it rids its state's equation of a variable
    word: str = ""  # for a wrong line: a word that only one side has
    on_left: bool = False
    by_own: bool = False  # whether that is so under the student's own equations
    mistake: Mistake | None = None
    leap: bool = False  # whether it is no slip in a step, but a value from nowhere


def _with_one_end(nfa: Nfa) -> Nfa:
    """Arrows to an accepting state also go to a new last one, which has no variable."""
    end = 1 << nfa.size

    def doubled(row: Sequence[int]) -> tuple[int, ...]:
        return tuple(targets | end if targets & nfa.accepting else targets for targets in row)

    return nfa._replace(
        names=(*nfa.names, ""),
        moves=(*map(doubled, nfa.moves), (0,) * len(nfa.alphabet)),
        epsilon=(*doubled(nfa.epsilon), 0),
        accepting=end | nfa.accepting & 1 << nfa.start,
    )


class Ledger:
    def __init__(
        self,
        nfa: Nfa,
        incoming: bool,
        own: Mapping[int, Term],
        terms: Sequence[Term],
        bare: bool = False,
    ) -> None:
        """`own` has the equations that they got wrong, and `terms` all that will be judged.

        With `bare`, a lone `a` on each arrow to an accepting state takes the place of its ε.
        """
        self.incoming, self.size = incoming, nfa.size
        classes = {n.chars: 0 for t in (*own.values(), *terms) for n in flatten(t) if n.chars}
        extra = [Symbol("", chars) for chars in classes if variable_number(min(chars)) is None]
        algebra = self.algebra = Algebra(disjoint([*nfa.alphabet, *extra]), nfa.size + 1)
        ends = members(nfa.accepting) if incoming else [nfa.start]
        self.result = ends[0] if len(ends) == 1 else nfa.size
        nfa = mirrored(nfa) if incoming else nfa
        states = range(nfa.size)
        nfa = _with_one_end(nfa) if bare else nfa
        self._alive = frozenset(members(alive(nfa))).intersection(states)
        self._truth = {s: algebra.of_automaton(nfa._replace(start=s)) for s in states}
        self._whole = algebra.of_words([[algebra.width + end] for end in ends])
        self._truth[self.size] = algebra.substitute(self._whole, self._truth)
        sides = [*(self._equation(nfa, state) for state in states), self._whole]
        self.history = [[self._entry(side, True)] for side in sides]
        self._solved: dict[tuple[Dfa, ...], VariableLanguages | None] = {}
        self._fitting: list[VariableLanguages] = []  # those that earlier lines followed from
        self.lemma_known = False  # whether some line applies the lemma rightly
        self.conclusion: Term | None = None  # the last expression given for the language
        for state, term in own.items():
            self._record(state, term, self._side(term), False)
        self.left_little = bool(own) and self._leaves_little()

    def _leaves_little(self) -> bool:
        """Whether their equations leave only one of them to solve, or no word at all."""
        values = next(self._solutions(), None)
        alone = self.history[self.result][-1].variables <= {self.result}
        return alone or (values is not None and not any(values[self.result].accepting))

    def _equation(self, nfa: Nfa, state: int) -> Dfa:
        width = self.algebra.width
        ends = [[width + target] for target in range(self.size)] + [[]]  # see `_with_one_end`
        words = [ends[target] for target in members(nfa.epsilon[state])]
        for index, symbol in enumerate(self.algebra.alphabet[:width]):
            if (column := column_of(nfa.alphabet, symbol.sample)) >= 0:
                words += [[index, *ends[target]] for target in members(nfa.moves[state][column])]
        if nfa.accepting >> state & 1:
            words.append([])
        return self.algebra.of_words(words)

    def _side(self, term: Term) -> Dfa:
        return self.algebra.of_term(backwards(term) if self.incoming else term)

    def _alone(self, own: int) -> Dfa:
        return self.algebra.of_words([[self.algebra.width + own]])

    def _entry(self, side: Dfa, true: bool) -> KnownEquation:
        return KnownEquation(side, self.algebra.variables(side) & self._alive, true)

    def _record(self, own: int, term: Term, side: Dfa, true: bool) -> bool:
        """Keep an equation, and say whether it is a step forward."""
        if side == self._alone(own):
            return False
        entry, earlier = self._entry(side, true)._replace(term=term), self.history[own]
        step = not any(e.variables <= entry.variables for e in earlier if e.true or not true)
        self.history[own] = [*(e for e in earlier if e.side != side), entry]
        return step

    def judge(self, left: int | Term, right: Term, keep: bool = True) -> Judged:
        """Without `keep`, the equation is only tried."""
        side = self._side(right)
        other = self._alone(left) if isinstance(left, int) else self._side(left)
        own = left if isinstance(left, int) else self.size if other == self._whole else None
        if own == self.size:
            own, other = self.result, self._alone(self.result)
        verdict = self._verdict(own, other, side)
        found = Judged(verdict, False)
        if verdict == WRONG and keep:
            found = self._refuted(other, side)
            if own is not None and self.algebra.ample:
                mistake = self._blame(own, other, side)
                found = found._replace(mistake=mistake, leap=not mistake and self._leaps(own, side))
        elif keep and own is not None and self._uses_lemma(own, side):
            self.lemma_known = True
        step = keep and own is not None and self._record(own, right, side, verdict == CORRECT)
        if keep and own == self.result and not self.algebra.variables(side):
            step, self.conclusion = step or not self.conclusion, right
        return found._replace(step=step)

    def _verdict(self, own: int | None, left: Dfa, side: Dfa) -> str:
        put = self.algebra.substitute
        if put(left, self._truth) == put(side, self._truth):
            return CORRECT
        if not self.slipped:
            return WRONG
        closed = not self.algebra.variables(side)
        for values in self._solutions():
            language = put(left, values)
            # Where the variables are empty, every line without a constant term holds.
            if language == put(side, values) and (closed or any(language.accepting)):
                if values not in self._fitting:
                    self._fitting.append(values)
                return CARRIED
        if own is not None:
            for earlier in self._rewritings(own):
                if side in (earlier, self.algebra.arden(own, earlier)):
                    return CARRIED
        return WRONG

    @property
    def slipped(self) -> bool:
        return any(not entry.true for entries in self.history for entry in entries)

    def _solutions(self, known_first: bool = True) -> Iterator[VariableLanguages]:
        yield from reversed(self._fitting[-_RECENT:]) if known_first else ()
        for system in islice(dict.fromkeys(islice(self._systems(), 4 * _SYSTEMS)), _SYSTEMS):
            if system not in self._solved:
                self._solved[system] = self.algebra.solve(system)
            if values := self._solved[system]:
                yield values

    def _systems(self) -> Iterator[tuple[Dfa, ...]]:
        """The latest equations; then the same with a state, or all but one, taken back."""
        latest = [entries[-1] for entries in self.history]
        slips = [next((e for e in es if not e.true), es[0]) for es in self.history]
        first = [entries[0] for entries in self.history]
        systems = [latest, slips]
        for base, wanted in ((first, False), (latest, None)):
            for own, entries in enumerate(self.history):
                chosen = (e for e in reversed(entries[-_RECENT:]) if wanted in (None, e.true))
                systems += [[*base[:own], entry, *base[own + 1 :]] for entry in chosen]
        return (tuple(e.side for e in s) for s in systems if not all(e.true for e in s))

    def _rewritings(self, own: int, without_epsilon: bool = False) -> Iterator[Dfa]:
        """A state's recent equations, with none, some or all of the others substituted."""

        def recent(state: int) -> list[Dfa]:
            sides = []
            for entry in reversed(self.history[state][-_RECENT:]):
                sides += [self._lean(entry), entry.side] if without_epsilon else [entry.side]
            return list(dict.fromkeys(sides))

        def rewritten(side: Dfa) -> Iterator[Dfa]:
            options = {v: recent(v) for v in sorted(self.algebra.variables(side) - {own})}
            yield side
            for state, sides in options.items():
                yield from (self.algebra.substitute(side, {state: other}) for other in sides)
            for chosen in islice(product(*options.values()), _RECENT) if len(options) > 1 else ():
                yield self.algebra.substitute(side, dict(zip(options, chosen, strict=True)))

        return islice((new for side in recent(own) for new in rewritten(side)), _REWRITINGS)

    def _lean(self, entry: KnownEquation) -> Dfa:
        """An equation without its ε."""
        if entry.term is None:
            return self.algebra.with_epsilon(entry.side, False)
        tree = flatten(entry.term)
        return self._side(nest(tuple(n._replace(op=EMPTY) if n.op == EPSILON else n for n in tree)))

    def _refuted(self, left: Dfa, side: Dfa) -> Judged:
        own = next(self._solutions(known_first=False), None) if self.slipped else None
        for values in filter(None, [own, self._truth]):
            one, other = (self.algebra.substitute(each, values) for each in (left, side))
            if (word := counterexample(one, other)) is not None:
                shown = word[::-1] if self.incoming else word
                return Judged(WRONG, False, shown, one.accepts(word), values is own)
        raise AssertionError("a line that is not true has a counterexample")

    def _uses_lemma(self, own: int, side: Dfa) -> bool:
        """Whether a line is the lemma, on an equation in which both r and s matter."""
        before = self.history[own][-1]
        if own not in before.variables or own in self.algebra.variables(side):
            return False
        return len(before.variables) > 1 or not before.side.accepts("")

    def _leaps(self, own: int, side: Dfa) -> bool:
        """Whether several variables vanish at once, one of which no substitution could remove."""
        gone = self.history[own][-1].variables - self.algebra.variables(side)
        return len(gone) > 1 and any(v in self.history[v][-1].variables for v in gone - {own})

    def _blame(self, own: int, left: Dfa, side: Dfa) -> Mistake | None:
        arden = self.algebra.arden
        for earlier in self._rewritings(own):
            if own in self.algebra.variables(earlier):
                for mistake in OF_THE_LEMMA:
                    if arden(own, earlier, mistake.rule) == side:
                        return mistake
        with_it = self.algebra.with_epsilon(side, True)
        if with_it != side and self._verdict(own, left, with_it) != WRONG:
            return EPSILON_DROPPED
        lean = self._rewritings(own, without_epsilon=True)
        return EPSILON_DROPPED if any(side in (e, arden(own, e)) for e in lean) else None

    def _closed(self) -> dict[int, Dfa]:
        entries = ((own, e) for own, entries in enumerate(self.history) for e in entries)
        return {own: entry.side for own, entry in entries if not entry.variables}

    @property
    def concluded(self) -> bool:
        """Whether a line gives the language, or lines give that of every accepting state."""
        ends = self.algebra.variables(self._whole) & self._alive
        several = self.result == self.size and bool(ends)
        return bool(self.conclusion) or (several and ends <= self._closed().keys())

    @property
    def nearly_concluded(self) -> bool:
        """Whether only a last substitution is missing."""
        closed = self._closed().keys()
        return any(entry.variables <= closed for entry in self.history[self.result])

    def outcomes(self) -> Iterator[Dfa]:
        """The languages that their work leads to; read backwards in the incoming form."""
        if self.slipped:
            closed = self._closed()
            for entry in reversed(self.history[self.result][-_RECENT:]):
                if entry.variables <= closed.keys():
                    yield self.algebra.substitute(entry.side, closed)
            yield from (values[self.result] for values in self._solutions())
