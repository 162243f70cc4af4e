"""An exercise as one student receives it, with the mathematics that its parts share."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from grader.files.automata.states import Headings
from grader.files.model import Conventions, Exercise, Given
from grader.marking.registry import part
from grader.messages import GraderError, msg
from grader.theory.alphabet import Alphabet, disjoint
from grader.theory.automata import Dfa, Nfa, as_nfa
from grader.theory.direct import TreeMethod, direct_dfa
from grader.theory.lexer_tree import joined_rules
from grader.theory.minimise import minimise
from grader.theory.subsets import determinise, subset_construction
from grader.theory.thompson import thompson
from grader.theory.tree import Term, alphabet_of, augment, flatten

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Problem:
    """Everything here is computed when first needed, and once for a whole class."""

    exercise: Exercise
    given: Given
    asked: tuple[str, ...]  # in the order of the work, so that each may build on those before
    _memo: dict[object, Any] = field(default_factory=dict, init=False, repr=False)

    @property
    def id(self) -> str:
        return self.exercise.id

    @property
    def conventions(self) -> Conventions:
        return self.exercise.conventions

    def once(self, key: object, compute: Callable[[], T]) -> T:
        """Where a part keeps its own key."""
        if key not in self._memo:
            self._memo[key] = compute()
        found: T = self._memo[key]
        return found

    def under(self, **changes: Any) -> Problem:
        """The same problem under other conventions of numbering or drawing."""
        exercise = replace(self.exercise, conventions=replace(self.conventions, **changes))
        return self.once(exercise.conventions, lambda: Problem(exercise, self.given, self.asked))

    @cached_property
    def alphabet(self) -> Alphabet:
        given = self.given
        if given.automaton:
            return given.automaton.alphabet
        if given.language:
            return given.language.alphabet
        term = given.regex or given.solution or (self._augmented if self.builds_lexer else None)
        return alphabet_of(flatten(term), given.alphabet) if term else disjoint(given.alphabet)

    @cached_property
    def method(self) -> TreeMethod:
        """The tree method on the given regex, or on all the rules of a lexer."""
        rules, names = self.conventions, tuple(name for name, _ in self.given.lexer)
        tree = flatten(self._augmented, rules.first_position, rules.number_epsilon)
        return TreeMethod(tree, self.alphabet, names)

    @cached_property
    def headings(self) -> Headings:
        return Headings(self.alphabet, self.given.syntax, bool(self.given.lexer))

    @property
    def builds_lexer(self) -> bool:
        """Whether a lexer's tree or DFA is asked for, and not just the tokens that it finds."""
        asked = map(part, self.asked) if self.given.lexer else ()
        return any(each.automaton or each.conventions for each in asked)

    @cached_property
    def _augmented(self) -> Term:
        given, rules = self.given, self.conventions
        if given.regex:
            return augment(given.regex, rules.end_marker)
        return joined_rules(given.lexer, rules.end_marker, rules.keywords == "leaf")

    @cached_property
    def nfa(self) -> Nfa:
        """The given automaton, or Thompson's for the given regex."""
        if self.given.automaton:
            return self.given.automaton
        assert self.given.regex
        linked = self.conventions.thompson == "linked"
        return thompson(flatten(self.given.regex), self.alphabet, linked)

    @cached_property
    def dfa(self) -> Nfa:
        """The DFA that minimising starts from, with the key's state names."""
        given = self.given
        for name in reversed(self.asked):
            if built := part(name).built_dfa(self):
                return built
        if given.automaton and given.automaton.deterministic:
            return given.automaton
        if given.automaton:
            return as_nfa(subset_construction(self.nfa).dfa)
        if given.regex or self.builds_lexer:
            return as_nfa(self.method.powerset.dfa)
        if given.language:
            return as_nfa(given.language)
        if given.solution:
            return as_nfa(direct_dfa(given.solution, self.alphabet))
        cause = msg("The answer to `{id}` is only in the set. Give it with `--set`.", id=self.id)
        raise GraderError(cause, code="needs-set")

    @cached_property
    def language(self) -> Dfa:
        """The minimal DFA of the exercise's true language."""
        return minimise(determinise(self.dfa))
