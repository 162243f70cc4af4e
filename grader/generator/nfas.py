"""NFAs for ε-closures and subsets: a path through the states, and a few edges across it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from grader.files.automata.reading import automaton_data
from grader.generator import levels
from grader.generator.dfas import drawn_alphabet
from grader.generator.goals import MANY, NONE, SOME, Goal, Span, common
from grader.generator.random_choices import Dice
from grader.generator.search_space import Measures, Space, refinement
from grader.marking.problem import Problem
from grader.theory.alphabet import Alphabet
from grader.theory.automata import EPSILON_COLUMN, Dfa, Nfa, NfaEdge, from_edges
from grader.theory.equivalence import counterexample
from grader.theory.minimise import minimise
from grader.theory.reachability import waves
from grader.theory.subsets import determinise, move, subset_construction


class DraftNfa(NamedTuple):
    """The last state accepts. Edge `i` enters state `i + 1` from an earlier one, for each state."""

    alphabet: Alphabet
    size: int
    edges: tuple[NfaEdge, ...]

    def nfa(self) -> Nfa:
        return from_edges(self.alphabet, self.size, self.edges, 1 << self.size - 1)

    def with_edge(self, at: int, *edge: NfaEdge) -> DraftNfa:
        return self._replace(edges=(*self.edges[:at], *edge, *self.edges[at + 1 :]))


class Nfas(Space[DraftNfa]):
    controls = ("symbols", "states", "minimal_states", "epsilon", "reducible")
    levels = levels.NFA
    size = "rows"
    shape = ("rows", "symbols", "states")
    patience = 80

    def level_goals(self, level: int) -> list[Goal]:
        possible = self.request.epsilon is not False
        return [g for g in super().level_goals(level) if possible or g.measure != "ε-depth"]

    def rules(self) -> list[Goal]:
        return [Goal("ε-depth", NONE if self.request.epsilon is False else SOME, "epsilon")]

    def preferences(self) -> list[Goal]:
        return [Goal("minimal_states", Span(2)), Goal("choices", SOME), Goal("corridors", NONE)]

    def sizes(self, goals: Sequence[Goal]) -> list[Sequence[int]]:
        if common(goals, "rows").most != MANY:
            return super().sizes(goals)
        states = max(common(goals, "states").least, common(goals, "minimal_states").least)
        least = max(3, states.bit_length() + 1, common(goals, "symbols").least // 2)
        return [[size] for size in range(least, least + 6)]

    def draw(self, dice: Dice, size: int, goals: Sequence[Goal]) -> DraftNfa:
        graph = DraftNfa(drawn_alphabet(dice, self.letters, goals), size, ())
        count = max(size + 1 + dice.below(3) + size // 7, len(graph.alphabet) + 2)
        return graph._replace(edges=tuple(self._edge(dice, graph, at) for at in range(count)))

    def _edge(self, dice: Dice, graph: DraftNfa, at: int) -> NfaEdge:
        empty = self.request.epsilon is not False and dice.chance(0.25)
        column = EPSILON_COLUMN if empty else dice.below(len(graph.alphabet))
        if at < graph.size - 1:
            return (at if dice.chance(0.75) else dice.below(at + 1)), column, at + 1
        source = dice.below(graph.size)
        near = min(max(source + dice.below(7) - 3, 0), graph.size - 1)
        return source, column, source if not empty and dice.chance(0.3) else near

    def vary(self, dice: Dice, draft: DraftNfa) -> DraftNfa:
        at = dice.below(len(draft.edges))
        return draft.with_edge(at, self._edge(dice, draft, at))

    def measure(self, draft: DraftNfa) -> Iterator[Measures]:
        nfa, edges = draft.nfa(), draft.edges
        symbols = len({column for _, column, _ in edges} - {EPSILON_COLUMN})
        stuck = draft.size - 1 - len({s for s, _, t in edges if s != t} - {draft.size - 1})
        idle = sum(column == EPSILON_COLUMN and s == t for s, column, t in edges)
        unused = len(draft.alphabet) - symbols
        yield {
            "flaws": len(edges) - len(set(edges)) + stuck + idle + unused + nfa.deterministic,
            "corridors": _corridors(draft),
            "rows": draft.size,
            "symbols": symbols,
            "ε-depth": _depth(nfa),
            "steps": 20 + 5 * len(edges),
        }
        subsets = subset_construction(nfa)
        dfa = subsets.dfa
        building = 30 + 7 * draft.size + dfa.size * (1 + symbols) // 2
        columns = range(len(nfa.alphabet))
        choices = sum(move(nfa, s, c).bit_count() > 1 for s in subsets.sets for c in columns)
        yield {"states": dfa.size, "choices": choices, "steps": building + 2 * dfa.size * symbols}
        yield refinement(dfa)
        others = (determinise(draft.with_edge(at).nfa()) for at in range(len(edges)))
        idle = sum(counterexample(dfa, other) is None for other in others)
        yield {"flaws": idle, "steps": len(edges) * (building + 20)}

    def measures_of(self, problem: Problem) -> Measures:
        nfa = problem.nfa
        return {
            "rows": nfa.size,
            "symbols": len(nfa.alphabet),
            "states": problem.dfa.size,
            "ε-depth": _depth(nfa),
        }

    def minimal(self, draft: DraftNfa) -> Dfa:
        return minimise(determinise(draft.nfa()))

    def givens(self, draft: DraftNfa) -> dict[str, Any]:
        data = automaton_data(draft.nfa(), self.request.conventions.get("epsilon", "ε"))
        states = {
            int(name): {symbol: list(map(int, targets)) for symbol, targets in row.items()}
            for name, row in data["states"].items()
        }
        return {"automaton": {"start": 0, "accepting": [draft.size - 1], "states": states}}


def _corridors(graph: DraftNfa) -> int:
    """States that only pad: one way in, and an ε move as the one way out."""
    entries = [0, *(target for _, _, target in graph.edges)]
    exits = [[c for s, c, _ in graph.edges if s == state] for state in range(graph.size - 1)]
    return sum(entries.count(s) == 1 and out == [EPSILON_COLUMN] for s, out in enumerate(exits))


def _depth(nfa: Nfa) -> int:
    """How many steps the longest ε-closure takes."""
    return max(len(list(waves(1 << state, nfa.epsilon))) for state in range(nfa.size)) - 1
