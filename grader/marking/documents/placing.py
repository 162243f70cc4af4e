"""Choosing each part's answer from what a document offers."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from grader.files.drawings.embedding import expand
from grader.files.model import no_sibling
from grader.files.nodes import Node
from grader.files.pieces import DocumentTable, check_pieces
from grader.marking import blocks
from grader.marking.attempt import attempt
from grader.marking.documents.automata import automaton_offers
from grader.marking.documents.grid_lines import line_offers
from grader.marking.documents.grid_tables import table_offers
from grader.marking.documents.offers import Offer, Slot, keyed
from grader.marking.documents.sections import Working
from grader.marking.problem import Problem
from grader.marking.scoring import scored
from grader.messages import GraderError, Note, msg

SlotKey = tuple[str, str, str]


class Placement:
    def __init__(self, workings: Sequence[Working], slots: Sequence[Slot]) -> None:
        problems = list({slot.problem: None for slot in slots})
        check_pieces(sum(1 if working.exercise else len(problems) for working in workings))
        self.workings, self.problems, self.slots = workings, problems, slots
        self.restated: set[Working] = set()
        self.rivals: defaultdict[SlotKey, list[Offer]] = defaultdict(list)
        self.doubts: list[Note] = []
        self._shares: dict[int, float] = {}
        self._offers = [offer for problem in problems for offer in self._offered(problem)]
        self.ambiguous: set[Working] = set()
        self.chosen = self._choose()
        self.used_lines = {line for offer in self.chosen.values() for line in offer.lines}

    def _offered(self, problem: Problem) -> Iterator[Offer]:
        own = [w for w in self.workings if w.exercise in ("", problem.id) and not w.title.given]
        slots = [slot for slot in self.slots if slot.problem is problem]
        yield from automaton_offers(slots, own, self.restated)
        for slot in (slot for slot in slots if slot.grid.shape != blocks.AUTOMATON):
            for working in own:
                if isinstance(working.piece, DocumentTable):
                    yield from table_offers(slot, working, working.piece)
                elif working.lines:
                    yield from line_offers(slot, working)

    def _choose(self) -> dict[SlotKey, Offer]:
        """The surest offers come first. Of equal ones the last counts, as a fair copy does."""
        chosen: dict[SlotKey, Offer] = {}
        taken: dict[Working, Offer] = {}
        by_working: defaultdict[Working, list[Offer]] = defaultdict(list)
        for offer in self._offers:
            by_working[offer.working].append(offer)
        for offer in sorted(self._offers, key=lambda o: (-o.evidence, -o.working.line)):
            key, earlier = offer.slot.key, taken.get(offer.working)
            if offer.evidence < 0 or offer.working in self.ambiguous:
                continue
            if earlier and not _go_together(offer, earlier):
                continue
            if key in chosen:
                self.rivals[key].append(offer)
                continue
            tied = [
                other
                for other in by_working[offer.working]
                if other.evidence == offer.evidence
                and other.slot.key not in chosen
                and (other is offer or not _go_together(offer, other))
            ]
            if settled := offer if earlier or len(tied) < 2 else self._settle(tied):
                chosen[settled.slot.key] = taken[offer.working] = settled
        return chosen

    def _settle(self, tied: list[Offer]) -> Offer | None:
        """Working that fits several parts is given to one only if it is wholly right for it."""
        if right := [offer for offer in tied[:40] if self.share(offer) == 1]:
            return right[-1]
        self.ambiguous.add(tied[0].working)
        cause = msg(
            "This could be the answer to any of `{places}`, so it was not marked. It needs a "
            "heading that says which.",
            places=[f"{o.slot.problem.id}/{o.slot.part}" for o in tied[:6]],
        )
        self.doubts.append(Note("which-part", tied[0].working.line, cause, attention=True))
        return None

    def single_lines(self, offer: Offer) -> list[Offer]:
        """A value of several lines may be steps, of which the first or the last is the answer."""
        lines = [line for line in offer.working.lines if line.line in offer.lines]
        ends = (lines[0], lines[-1]) if lines[1:] and offer.slot.grid.shape == blocks.VALUE else ()
        alone = [replace(offer.working, lines=[line]) for line in ends]
        found = [each for working in alone for each in line_offers(offer.slot, working)]
        self._offers += found  # `share` knows an offer by its identity
        return [each for each in found if self.share(each) == 1]

    def share(self, offer: Offer) -> float:
        """What the offer would earn of its part, on its own."""
        if id(offer) not in self._shares:
            problem, name = offer.slot.problem, offer.slot.part
            self._shares[id(offer)] = 0
            with suppress(GraderError):
                answer, _ = expand(offer.answer, no_sibling, problem.alphabet)
                marked = scored(attempt(problem, {name: _whole([offer._replace(answer=answer)])}))
                result = next(each for each in marked.parts if each.part == name)
                self._shares[id(offer)] = result.score / result.max_score if result.max_score else 1
        return self._shares[id(offer)]

    def answers(self) -> dict[str, dict[str, Node]]:
        parts: defaultdict[tuple[str, str], list[Offer]] = defaultdict(list)
        for (exercise, name, _), offer in self.chosen.items():
            parts[exercise, name].append(offer)
        found: dict[str, dict[str, Node]] = {}
        for (exercise, name), offers in parts.items():
            found.setdefault(exercise, {})[name] = _whole(offers)
        return found


def _go_together(one: Offer, other: Offer) -> bool:
    """Whether one table, or one run of lines, can answer both parts."""
    if one.slot.problem is not other.slot.problem:
        return False
    apart = not one.working.piece and set(one.lines).isdisjoint(other.lines)
    return apart or one.shared or other.shared


def _whole(offers: Sequence[Offer]) -> Node:
    """A part's answer, from that of each of its grids."""
    name = offers[0].slot.part
    if not offers[0].slot.grid.under:
        return offers[0].answer._replace(key=name)
    grids = [offer.answer._replace(key=offer.slot.grid.under) for offer in offers]
    return keyed(name, grids, grids[0].line)
