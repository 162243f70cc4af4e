"""Hill climbing towards the goals. What is returned meets every one of them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from grader.generator.dice import Dice
from grader.generator.goals import NONE, Goal
from grader.generator.space import Measures, Space

TARGET_STEPS = 1_500  # for trying a mistake on a draft
REPEAT_STEPS = 800  # what each find adds to the steps that may be lost on repeats


class Tier(NamedTuple):
    """One way to meet a request. When it yields no more, the search goes on to the next."""

    goals: Sequence[Goal]
    sizes: Sequence[int]
    steps: int  # allowed for one find, and in all for finds that are repeats


class Found(NamedTuple):
    draft: Any
    measures: Measures
    tier: Tier


class Distance(NamedTuple):
    """How far a draft is from the goals. One that gets through more batches is nearer."""

    batches: int  # negated
    gap: int
    missed: tuple[str, ...] = ()  # the controls to blame


class Search:
    def __init__(
        self,
        space: Space[Any],
        tiers: Sequence[Tier],
        aim: Callable[[object], bool] | None = None,
    ) -> None:
        self.space, self.tiers, self.aim = space, list(tiers), aim
        self.exhausted = False  # whether it met the goals with a language that was taken
        self.missed: Counter[str] = Counter()  # by the drafts that came nearest
        self._nearest = 0
        self._spent = self._lost = 0
        self._finds: list[object] = []

    def find(self, dice: Dice, taken: set[Hashable]) -> Found | None:
        """A draft that is not in `taken`, which it joins."""
        while self.tiers:
            tier, self._spent = self.tiers[0], 0
            while tier.sizes and max(self._spent, self._lost) < tier.steps:
                before = self._spent
                if found := self._climb(dice, tier):
                    identity = self.space.identity(found.draft)
                    if identity not in taken:
                        taken.add(identity)
                        self._finds.append(found.draft)
                        self._lost = max(0, self._lost - REPEAT_STEPS)
                        return found
                    self.exhausted = True
                    self._lost += self._spent - before
            del self.tiers[0]
            self._lost = 0
            if self.tiers:  # the last tier asks least, so only it shows what to loosen
                self._nearest, self.missed = 0, Counter()
        return None

    def _start(self, dice: Dice, tier: Tier) -> object:
        """A fresh draft or, as a last resort, one near a find: rare drafts lie together."""
        scarce = len(self.tiers) == 1 and max(self._spent, self._lost) > tier.steps // 8
        if scarce and self._finds and self.space.patience > 1 and dice.chance(0.8):
            draft = dice.pick(self._finds)
            for _ in range(2 + dice.below(3)):
                draft = self.space.vary(dice, draft)
            return draft
        return self.space.draw(dice, dice.pick(tier.sizes), tier.goals)

    def _climb(self, dice: Dice, tier: Tier) -> Found | None:
        goals = [Goal("flaws", NONE), *tier.goals]
        draft = best = self._start(dice, tier)
        nearest = Distance(1, 0)
        for _ in range(self.space.patience):
            distance, measures = self._judge(draft, goals)
            if distance is None:
                return Found(draft, measures, tier)
            if distance[:2] <= nearest[:2]:
                best, nearest = draft, distance
            if self._spent > tier.steps:
                break
            draft = self.space.vary(dice, best)
        self._blame(nearest)
        return None

    def _judge(self, draft: object, goals: Sequence[Goal]) -> tuple[Distance | None, Measures]:
        known: Measures = {}
        batches = 0
        for batches, batch in enumerate(self.space.measure(draft), 1):
            self._spent += batch["steps"]
            known.update(batch)
            gaps = [(g.span.gap(batch[g.measure]), g.control) for g in goals if g.measure in batch]
            if gap := sum([gap for gap, _ in gaps]):
                return Distance(-batches, gap, tuple([c for gap, c in gaps if gap and c])), known
        if self.aim:
            self._spent += TARGET_STEPS
            if not self.aim(draft):
                return Distance(-batches - 1, 1, ("target",)), known
        return None, known

    def _blame(self, distance: Distance) -> None:
        if distance.missed and distance.batches < self._nearest:
            self._nearest, self.missed = distance.batches, Counter()
        if distance.batches == self._nearest:
            self.missed.update(distance.missed)
