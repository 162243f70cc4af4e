"""DFAs to minimise, to solve by Arden's lemma, and to run."""

from collections.abc import Iterator, Sequence
from typing import Any

from grader.files.automata.reading import automaton_data
from grader.generator import levels
from grader.generator.goals import MANY, NONE, SOME, Goal, Span, common, exactly
from grader.generator.random_choices import Dice
from grader.generator.request import Request
from grader.generator.search_space import Measures, Space, refinement
from grader.marking.part import DFA_TO_MINIMISE, DFA_TO_SOLVE
from grader.marking.problem import Problem
from grader.marking.registry import part
from grader.theory.alphabet import Alphabet, Symbol
from grader.theory.automata import DEAD, Dfa, as_dfa, as_nfa, reachable
from grader.theory.minimise import equivalent_states, minimise


class Dfas(Space[Dfa]):
    controls = ("symbols", "states", "minimal_states", "reducible")
    size = "states"
    shape = ("states", "symbols", "minimal_states")
    patience = 20

    def __init__(self, request: Request, ask: Sequence[str], level: int) -> None:
        super().__init__(request, ask, level)
        uses = {part(name).practised_on for name in ask}
        self.solving, self.merging = DFA_TO_SOLVE in uses, DFA_TO_MINIMISE in uses
        self.levels = levels.DFA_TO_MINIMISE if self.merging else levels.DFA_TO_RUN
        self.partial = self.solving  # whether moves are often left out
        if self.solving:
            self.levels = levels.DFA_TO_SOLVE

    def preferences(self) -> list[Goal]:
        goals = [Goal("minimal_states", Span(2))]
        if self.solving:
            goals.append(Goal("loops", SOME))
        if not self.request.sized:
            goals.append(Goal("parallels", Span(0, 1)))
        if self.request.reducible is None:
            goals.append(Goal("merged", SOME if self.merging else NONE))
        return goals

    def admit(self, example: Problem) -> None:
        self.partial |= not all(map(all, example.dfa.moves))

    def sizes(self, goals: Sequence[Goal]) -> list[Sequence[int]]:
        allowed, minimal = common(goals, "states"), common(goals, "minimal_states", SOME)
        merged = common(goals, "merged")
        most = allowed.most if allowed.most != MANY else minimal.most + min(merged.most, 3)
        return [range(max(allowed.least, minimal.least + merged.least), most + 1)]

    def draw(self, dice: Dice, size: int, goals: Sequence[Goal]) -> Dfa:
        """A smaller DFA, some of whose states are then split in two."""
        alphabet = drawn_alphabet(dice, self.letters, goals)
        merged, wanted = common(goals, "merged"), common(goals, "minimal_states", SOME)
        copies = min(max(dice.pick(range(1, 2 + size // 3)), merged.least), merged.most)
        groups = max(wanted.least, min(size - copies, wanted.most))
        group = [*range(groups), *(dice.below(groups) for _ in range(size - groups))]
        sparse = 0.25 if self.partial or len(alphabet) > 2 else dice.pick((0, 0, 0, 0.15))
        targets = [
            [DEAD if dice.chance(sparse) else dice.below(groups) for _ in alphabet]
            for _ in range(groups)
        ]
        finals = dice.shuffled(range(groups))[: 1 + dice.below(max(1, (groups + 1) // 2))]
        members = [[s for s in range(size) if group[s] == g] for g in range(groups)] + [[DEAD]]
        moves = tuple(tuple(dice.pick(members[t]) for t in targets[g]) for g in group)
        return Dfa(alphabet, moves, tuple(g in finals for g in group))

    def vary(self, dice: Dice, draft: Dfa) -> Dfa:
        """One arrow goes elsewhere, most often to a state that is equivalent to its target."""
        state, column = dice.below(draft.size), dice.below(len(draft.alphabet))
        row, group = list(draft.moves[state]), equivalent_states(draft)
        alike = [
            s for s in range(draft.size) if group[s] == group[row[column]] and s != row[column]
        ]
        row[column] = dice.pick(alike if alike and dice.chance(0.7) else range(draft.size))
        return draft._replace(moves=(*draft.moves[:state], tuple(row), *draft.moves[state + 1 :]))

    def measure(self, draft: Dfa) -> Iterator[Measures]:
        dfa, cells = reachable(draft)[0], draft.size * len(draft.alphabet)
        unused = sum(max(column) == DEAD for column in zip(*dfa.moves, strict=True))
        group = equivalent_states(draft)
        useless = group.count(group[DEAD]) - 1
        alike = len(draft.alphabet) == 2 and all(row[0] == row[1] for row in dfa.moves)
        yield {
            **_measures(draft),
            "flaws": draft.size - dfa.size + unused + useless + alike,
            "loops": sum(state in row for state, row in enumerate(dfa.moves)),
            "parallels": sum(len(set(row)) == 1 and DEAD not in row for row in dfa.moves),
            "steps": 60 + 9 * cells,
        }

    def measures_of(self, problem: Problem) -> Measures:
        return _measures(as_dfa(problem.dfa))

    def minimal(self, draft: Dfa) -> Dfa:
        return minimise(draft)

    def givens(self, draft: Dfa) -> dict[str, Any]:
        return {"automaton": automaton_data(as_nfa(reachable(draft)[0]))}


def _measures(dfa: Dfa) -> Measures:
    arrows = sum(target != DEAD for row in dfa.moves for target in row)
    return {**refinement(dfa), "states": dfa.size, "symbols": len(dfa.alphabet), "arrows": arrows}


def drawn_alphabet(dice: Dice, letters: Sequence[str], goals: Sequence[Goal]) -> Alphabet:
    span = common(goals, "symbols", exactly(dice.pick((2, 2, 2, 2, 2, 3))))
    return tuple(Symbol(char, frozenset(char)) for char in letters[: dice.pick(span.numbers())])
