"""The renaming of states that leaves the fewest wrong cells, by branch and bound.

A cell is wrong when it has a target that the key lacks, or too few targets. The bound is what
the rows placed so far cost, plus the cheapest place left for each of the others.
"""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import chain
from operator import add, itemgetter
from typing import NamedTuple

from grader.theory.automata import Accepts
from grader.theory.bitsets import mask, members

SURPLUS = -1
STEPS = 6_000_000  # rows times places, summed over the search
_FAR = 7  # wrong cells, which leave an automaton little of its marks
_SMALL = 10  # states, up to which the search is as quick as a walk
_SEARCHED = 150  # larger automata are only walked side by side


class Graph(NamedTuple):
    """States by number. A move is a bit mask of states; None and negative masks fit anything."""

    moves: Sequence[Sequence[int]]
    accepting: Sequence[Accepts | None]
    start: int


class Renaming(NamedTuple):
    image: list[int]  # the key's state for each row, or SURPLUS
    exact: bool  # False when the steps ran out, so that a better one may exist
    far: bool = False  # if so, whether it was still shown that none costs less than `_FAR`


def best_renaming(given: Graph, key: Graph) -> Renaming:
    """It depends neither on the names of the states nor on the order of the rows."""
    size = max(len(given.moves), len(key.moves))
    if size > _SMALL:
        walked, perfect = _side_by_side(given, key)
        if perfect or size > _SEARCHED:
            return Renaming(walked, perfect)
    order = canonical_order(given)
    found = _searched(_in_order(given, order), _frozen(key))
    return found._replace(image=_by_row(found.image, order))


def _frozen(graph: Graph) -> Graph:
    return Graph(tuple(map(tuple, graph.moves)), tuple(graph.accepting), graph.start)


def _by_row(image: list[int], order: list[int]) -> list[int]:
    return [state for _, state in sorted(zip(order, image, strict=True))]


def _in_order(graph: Graph, order: list[int]) -> Graph:
    bits = {1 << row: 1 << place for place, row in enumerate(order)}
    for targets in set(chain.from_iterable(graph.moves)).difference(bits):
        bits[targets] = sum(bits[1 << t] for t in members(targets)) if targets > 0 else targets
    moves = tuple([tuple(map(bits.__getitem__, graph.moves[row])) for row in order])
    start = order.index(graph.start) if graph.start >= 0 else graph.start
    return Graph(moves, tuple([graph.accepting[row] for row in order]), start)


@lru_cache(maxsize=1024)
def _searched(given: Graph, key: Graph) -> Renaming:
    """The same slip gives the same graph on many sheets, whatever their names."""
    found = _Search(given, _prices_for(key)).run()
    if found.exact:
        return found
    close = _Search(given, _prices_for(key))
    close.best = _FAR
    return found._replace(far=close.run().exact and close.best == _FAR)


def close_renaming(given: Graph, key: Graph, ceiling: int) -> Renaming | None:
    """The best renaming if it costs less than `ceiling`, which is far quicker to decide."""
    walked, perfect = _side_by_side(given, key)
    if perfect or max(len(given.moves), len(key.moves)) > _SEARCHED:
        return Renaming(walked, perfect) if perfect else None
    order = canonical_order(given)
    search = _Search(_in_order(given, order), _prices_for(_frozen(key)))
    search.best, search.steps = ceiling, STEPS // 20
    image, exact, _ = search.run()
    return Renaming(_by_row(image, order), True) if search.best < ceiling and exact else None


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
    seen = mask(order)
    for row in order:
        for targets in graph.moves[row]:
            if targets > 0 and targets & ~seen:
                order += members(targets & ~seen)
                seen |= targets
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


class _Prices:
    """What rows and edges cost at each state of one key. The last place is a surplus row's."""

    def __init__(self, key: Graph) -> None:
        self.key, self.size = key, len(key.moves)
        self.of_row = lru_cache(maxsize=256)(self._of_row)
        self.of_edge = cache(self._of_edge)

    def _of_row(
        self, accepts: Accepts | None, starts: bool, cells: tuple[tuple[int, int, int], ...]
    ) -> list[int]:
        """Wherever the other rows go. A cell is its column, its targets' number, and its loop."""
        costs = []
        for state, moves in enumerate(self.key.moves):
            cost = int(accepts is not None and accepts != self.key.accepting[state])
            cost += starts and state != self.key.start
            for column, count, loops in cells:
                cost += max(0, moves[column].bit_count() - count)
                cost += loops & ~moves[column] >> state
            costs.append(cost)
        return [*costs, int(starts)]

    def _of_edge(self, state: int, column: int, leaves: bool) -> list[int]:
        """One edge of a row placed at `state`, for each place of its other end."""
        moves = self.key.moves
        if state == self.size:
            return [int(not leaves)] * self.size + [0]
        if leaves:
            return [~moves[state][column] >> q & 1 for q in range(self.size)] + [1]
        return [~row[column] >> state & 1 for row in moves] + [0]


_prices_for = lru_cache(maxsize=64)(_Prices)


class _Search:
    def __init__(self, given: Graph, prices: _Prices) -> None:
        self.given, self.prices = given, prices
        self.size = size = prices.size  # also the place of a surplus row
        self.steps = STEPS
        self.best, self.image = 1 << 30, [SURPLUS] * len(given.moves)
        self.placed = [SURPLUS] * len(given.moves)
        # For each row, its neighbours: the other row, the column, and whether the edge leaves.
        self.edges: list[list[tuple[int, int, bool]]] = [[] for _ in given.moves]
        for row, moves in enumerate(given.moves):
            for column, targets in enumerate(moves):
                for target in members(targets & ~(1 << row)) if targets > 0 else ():
                    self.edges[row].append((target, column, True))
                    self.edges[target].append((row, column, False))
        self.spare = max(0, len(given.moves) - size)

    def run(self) -> Renaming:
        costs = {row: self._alone(row) for row in range(len(self.given.moves))}
        self._extend(costs, list(range(self.size)), self.spare, 0)
        return Renaming(self.image, self.steps > 0)

    def _alone(self, row: int) -> list[int]:
        moves = enumerate(self.given.moves[row])
        cells = tuple([(c, t.bit_count(), t >> row & 1) for c, t in moves if t >= 0])
        return self.prices.of_row(self.given.accepting[row], row == self.given.start, cells)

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
                    rest[other] = list(
                        map(add, rest[other], self.prices.of_edge(state, column, leaves))
                    )
            self.placed[row] = state
            still_free = [q for q in free if q != state]
            self._extend(rest, still_free, spare - (state == self.size), spent + mine[state])
