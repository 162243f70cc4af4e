"""The class `Space`: how to draw, vary and measure one kind of given, such as a regex or a DFA."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from string import ascii_lowercase
from typing import Any, Generic, TypeVar

from grader.generator.goals import Goal, Span, common
from grader.generator.languages import language
from grader.generator.levels import Levels
from grader.generator.random_choices import Dice
from grader.generator.request import Request
from grader.marking.problem import Problem
from grader.theory.automata import Dfa
from grader.theory.minimise import rounds

Draft = TypeVar("Draft")
Measures = dict[str, int]


class Space(ABC, Generic[Draft]):
    """The drafts of one kind. A draft whose `flaws` measure anything but 0 is never set."""

    controls: tuple[str, ...] = ()  # the fields of a request that mean something here
    levels: Levels
    size: str  # the measure that `draw` is given
    shape: tuple[str, ...]  # the measures that all variants of one exercise share
    work = "cells"  # a measure in which they differ only a little, where there is one
    patience = 1  # how many changes to try on a draft before drawing another

    def __init__(self, request: Request, ask: Sequence[str], level: int) -> None:
        self.request, self.ask, self.level = request, ask, level
        signs = [request.conventions.get(name) for name in ("epsilon", "end_marker")]
        self.letters = [letter for letter in ascii_lowercase if letter not in signs]

    def level_goals(self, level: int) -> list[Goal]:
        return [Goal(name, Span(*at[level]), "difficulty") for name, at in self.levels.items()]

    def rules(self) -> list[Goal]:
        """What the request asks for, beyond the numbers that it names."""
        return []

    def preferences(self) -> list[Goal]:
        """What a lecturer would like, and is given up before a request is refused."""
        return []

    def admit(self, example: Problem) -> None:
        """Favour what the example of a mistake has, and drafts would seldom or never have."""

    def sizes(self, goals: Sequence[Goal]) -> list[Sequence[int]]:
        """The sizes to draw from, and the larger ones to go on to where those yield nothing."""
        return [common(goals, self.size).numbers()]

    @abstractmethod
    def draw(self, dice: Dice, size: int, goals: Sequence[Goal]) -> Draft: ...

    def tries(self, draft: Draft) -> int:
        return self.patience

    def vary(self, dice: Dice, draft: Draft) -> Draft:
        return draft

    def renamed(self, dice: Dice, draft: Draft) -> Draft:
        """With its symbols in another order: the same work, and most often another language."""
        return draft

    def outline(self, draft: Draft) -> Hashable:
        """Equal for drafts that a student would take for one exercise with other letters."""
        return self.identity(draft)

    @abstractmethod
    def measure(self, draft: Draft) -> Iterator[Measures]:
        """The cheapest measures first. `steps` is what a batch took, in about microseconds."""

    @abstractmethod
    def measures_of(self, problem: Problem) -> Measures:
        """The measures of `levels` and `shape`, for a problem that someone else wrote."""

    def identity(self, draft: Draft) -> Hashable:
        """Equal for drafts that are one exercise. A kind without a language has its own."""
        minimal = self.minimal(draft)
        return minimal and language(minimal)

    @abstractmethod
    def givens(self, draft: Draft) -> dict[str, Any]: ...

    def minimal(self, draft: Draft) -> Dfa | None:
        return None


def refinement(dfa: Dfa) -> Measures:
    """The work of minimising a DFA. The dead state counts for nothing."""
    partitions = list(rounds(dfa))
    groups = max(1, max(partitions[-1]))
    return {
        "minimal_states": groups,
        "merged": dfa.size - groups,
        "rounds": len({len(set(partition[:-1])) for partition in partitions}),
        "steps": 10 + len(partitions) * (5 + dfa.size * (1 + len(dfa.alphabet)) // 6),
    }
