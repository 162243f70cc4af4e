"""The renaming of states that leaves the fewest wrong cells, by branch and bound.

A cell is wrong when it has a target that the key lacks, or too few targets. The bound is what
the rows placed so far cost, plus the cheapest place left for each of the others.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import add, itemgetter
from typing import NamedTuple

from grader.theory.bitsets import members

SURPLUS = -1
STEPS = 6_000_000  # rows times places, summed over the search
_SEARCHED = 150  # larger automata are only walked side by side


class Graph(NamedTuple):
    """States by number. A move is a bit mask of states; None and negative masks fit anything."""

    moves: Sequence[Sequence[int]]
    accepting: Sequence[bool | None]
    start: int


class Renaming(NamedTuple):
    image: list[int]  # the key's state for each row, or SURPLUS
    exact: bool  # False when the steps ran out, so that a better one may exist


def best_renaming(given: Graph, key: Graph) -> Renaming:
    """It depends neither on the names of the states nor on the order of the rows."""
    walked, perfect = _side_by_side(given, key)
    if perfect or max(len(given.moves), len(key.moves)) > _SEARCHED:
        return Renaming(walked, perfect)
    return _Search(given, key).run()


def close_renaming(given: Graph, key: Graph, ceiling: int) -> Renaming | None:
    """The best renaming if it costs less than `ceiling`, which is far quicker to decide."""
    walked, perfect = _side_by_side(given, key)
    if perfect or max(len(given.moves), len(key.moves)) > _SEARCHED:
        return Renaming(walked, perfect) if perfect else None
    search = _Search(given, key)
    search.best, search.steps = ceiling, STEPS // 20
    found = search.run()
    return found if search.best < ceiling and found.exact else None


def _side_by_side(given: Graph, key: Graph) -> tuple[list[int], bool]:
    """Follow the same moves in both from the start, and say whether nothing differed."""
    image = [SURPLUS] * len(given.moves)
    queue, taken, perfect = [max(given.start, 0)], {key.start}, True
    image[queue[0]] = key.start
    for row in queue:
        perfect &= given.accepting[row] == key.accepting[image[row]]
        for mine, theirs in zip(given.moves[row], key.moves[image[row]], strict=True):
            found = 0
            for target in members(max(mine, 0)):
                if image[target] == SURPLUS:
                    image[target] = next((q for q in members(theirs) if q not in taken), SURPLUS)
                    if image[target] != SURPLUS:
                        taken.add(image[target])
                        queue.append(target)
                found |= 1 << (image[target] if image[target] != SURPLUS else len(key.moves))
            perfect &= found == theirs
    return image, perfect and len(queue) == len(given.moves)


def canonical_order(graph: Graph) -> list[int]:
    """The rows breadth first from the start, and then the others by what they look like."""
    order = _reach(graph, [graph.start] if graph.start >= 0 else [])
    while len(order) < len(graph.moves):
        rest = sorted(set(range(len(graph.moves))) - set(order))
        if len(rest) > 30:
            return order + rest
        options = [_reach(graph, [*order, row]) for row in rest]
        order = min(options, key=lambda rows: (-len(rows), _shape(graph, rows)))
    return order


def _reach(graph: Graph, rows: Iterable[int]) -> list[int]:
    order = list(rows)
    seen = set(order)
    for row in order:
        for targets in graph.moves[row]:
            for target in members(max(targets, 0)):
                if target not in seen:
                    seen.add(target)
                    order.append(target)
    return order


def _shape(graph: Graph, rows: list[int]) -> list[tuple[bool, list[list[int]]]]:
    place = {row: index for index, row in enumerate(rows)}
    return [
        (
            bool(graph.accepting[r]),
            [sorted(place[t] for t in members(max(m, 0))) for m in graph.moves[r]],
        )
        for r in rows
    ]


class _Search:
    def __init__(self, given: Graph, key: Graph) -> None:
        self.given, self.key = given, key
        self.size = size = len(key.moves)  # also the place of a surplus row
        self.steps = STEPS
        self.best, self.image = 1 << 30, [SURPLUS] * len(given.moves)
        self.placed = [SURPLUS] * len(given.moves)
        # For each row, its neighbours: the other row, the column, and whether the edge leaves.
        self.edges: list[list[tuple[int, int, bool]]] = [[] for _ in given.moves]
        for row, moves in enumerate(given.moves):
            for column, targets in enumerate(moves):
                for target in members(max(targets, 0) & ~(1 << row)):
                    self.edges[row].append((target, column, True))
                    self.edges[target].append((row, column, False))
        self.prices: dict[tuple[int, int, bool], list[int]] = {}
        self.spare = max(0, len(given.moves) - size)

    def run(self) -> Renaming:
        costs = {row: self._alone(row) for row in canonical_order(self.given)}
        self._extend(costs, list(range(self.size)), self.spare, 0)
        return Renaming(self.image, self.steps > 0)

    def _alone(self, row: int) -> list[int]:
        """What each place costs a row, wherever the others go."""
        accepts, starts = self.given.accepting[row], row == self.given.start
        cells = [
            (c, t.bit_count(), t >> row & 1) for c, t in enumerate(self.given.moves[row]) if t >= 0
        ]
        costs = []
        for state, moves in enumerate(self.key.moves):
            cost = (accepts is not None and accepts != self.key.accepting[state]) + 0
            cost += starts and state != self.key.start
            for column, count, loops in cells:
                cost += max(0, moves[column].bit_count() - count) + (
                    loops & ~moves[column] >> state
                )
            costs.append(cost)
        return [*costs, int(starts)]

    def _price(self, state: int, column: int, leaves: bool) -> list[int]:
        """What one edge of a row placed at `state` costs, for each place of its other end."""
        if (state, column, leaves) not in self.prices:
            moves = self.key.moves
            if state == self.size:
                price = [int(not leaves)] * self.size + [0]
            elif leaves:
                price = [~moves[state][column] >> q & 1 for q in range(self.size)] + [1]
            else:
                price = [~row[column] >> state & 1 for row in moves] + [0]
            self.prices[state, column, leaves] = price
        return self.prices[state, column, leaves]

    def _extend(self, costs: dict[int, list[int]], free: list[int], spare: int, spent: int) -> None:
        if not costs:
            self.best = spent
            self.image = [SURPLUS if state == self.size else state for state in self.placed]
            return
        places = [*free, self.size] if spare else free
        pick = itemgetter(*places, places[0]) if len(places) == 1 else itemgetter(*places)
        self.steps -= len(costs) * len(places) + 20
        bound, row, regret, least = spent, -1, -1, 0
        for other, prices in costs.items():
            ordered = sorted(pick(prices))
            bound += ordered[0]
            if ordered[1] - ordered[0] > regret:  # the row that is surest of its place goes first
                row, regret, least = other, ordered[1] - ordered[0], ordered[0]
        mine = costs[row]
        for state in sorted(places, key=mine.__getitem__):
            out_of_steps = self.steps <= 0 and self.best < 1 << 30
            if bound - least + mine[state] >= self.best or out_of_steps:
                return
            rest = dict(costs)
            del rest[row]
            for other, column, leaves in self.edges[row]:
                if other in rest:
                    rest[other] = list(map(add, rest[other], self._price(state, column, leaves)))
            self.placed[row] = state
            still_free = [q for q in free if q != state]
            self._extend(rest, still_free, spare - (state == self.size), spent + mine[state])
