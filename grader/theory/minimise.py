"""Minimisation by refining a partition (Aho, Lam, Sethi and Ullman, algorithm 3.39).

A partition gives each state the number of its group. It has one entry more than the DFA has
rows: the last is the dead state, which `DEAD` indexes. Leaving that state out is the usual way
to get a partial DFA wrong.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence

from grader.theory.automata import DEAD, Dfa, reachable

Partition = list[int]
_QUICK_ROUNDS = 24


def numbered(signatures: Iterable[Hashable]) -> Partition:
    """Equal signatures get equal numbers, in order of appearance."""
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(signature, len(numbers)) for signature in signatures]


def groups_of(partition: Sequence[int]) -> list[list[int]]:
    """The states of each group, in the order of their first states."""
    found: dict[int, list[int]] = {}
    for state, group in enumerate(partition):
        found.setdefault(group, []).append(state)
    return list(found.values())


def by_acceptance(dfa: Dfa) -> Partition:
    return numbered([*dfa.accepting, False])


def rounds(dfa: Dfa, partition: Partition | None = None) -> Iterator[Partition]:
    """The first partition and each refinement of it, until no group splits."""
    partition = partition or by_acceptance(dfa)
    columns = [(*column, DEAD) for column in zip(*dfa.moves, strict=True)]
    while True:
        yield partition
        targets = [map(partition.__getitem__, column) for column in columns]
        refined = numbered(zip(partition, *targets, strict=True))
        if max(refined) == max(partition):
            return
        partition = refined


def equivalent_states(dfa: Dfa) -> Partition:
    """The final partition. Rounds are quickest, unless a long chain needs one for each state."""
    for count, partition in enumerate(rounds(dfa)):
        if max(partition) == dfa.size:  # every state is alone
            break
        if count == _QUICK_ROUNDS:
            return _hopcroft(dfa, partition)
    return partition


def _hopcroft(dfa: Dfa, partition: Partition) -> Partition:
    """Hopcroft's algorithm: split by predecessors, and queue only the smaller half."""
    sources: list[list[list[int]]] = [[[] for _ in partition] for _ in dfa.alphabet]
    for state, row in enumerate((*dfa.moves, (DEAD,) * len(dfa.alphabet))):
        for column, target in enumerate(row):
            sources[column][target].append(state)
    groups = list(map(set, groups_of(partition)))
    pending = list(range(len(groups)))
    while pending:
        splitter = list(groups[pending.pop()])
        for into in sources:
            touched: dict[int, set[int]] = {}
            for target in splitter:
                for state in into[target]:
                    touched.setdefault(partition[state], set()).add(state)
            for group, inside in touched.items():
                if len(inside) < len(groups[group]):
                    is_smaller = 2 * len(inside) <= len(groups[group])
                    smaller = inside if is_smaller else groups[group] - inside
                    groups[group] -= smaller
                    for state in smaller:
                        partition[state] = len(groups)
                    pending.append(len(groups))
                    groups.append(smaller)
    return numbered(partition)


def quotient(dfa: Dfa, partition: Sequence[int]) -> tuple[Dfa, list[int]]:
    """One state for each group, moving as its first member does; and each state's new number.

    The dead state's group gets no row, unless the start state is in it.
    """
    dead, first = partition[DEAD], dict[int, int]()
    for state in range(dfa.size):
        if partition[state] != dead or state == dfa.start:
            first.setdefault(partition[state], state)
    numbers = {group: number for number, group in enumerate(first)}
    image = [DEAD if group == dead else numbers[group] for group in partition]
    moves = tuple([tuple([image[t] for t in dfa.moves[state]]) for state in first.values()])
    accepting = tuple([dfa.accepting[state] for state in first.values()])
    return Dfa(dfa.alphabet, moves, accepting, numbers[partition[dfa.start]]), image


def minimise(dfa: Dfa) -> Dfa:
    """The minimal DFA without its dead state, in breadth-first order."""
    partition = equivalent_states(dfa)
    merges = max(partition) < dfa.size
    return reachable(quotient(dfa, partition)[0] if merges else dfa)[0]


def merged_by(dfa: Dfa, partition: Partition) -> Iterator[Dfa]:
    """The DFAs made from groups whose members disagree: by the first member, the last, or any."""
    groups = {partition[group[0]]: group for group in groups_of(partition[: dfa.size])}
    peers = [groups[partition[state]] for state in range(dfa.size)]
    accepting = tuple(next(filter(None, (dfa.accepting[s] for s in g)), False) for g in peers)
    columns = range(len(dfa.alphabet))
    live = tuple(
        tuple(
            next((dfa.moves[s][c] for s in group if dfa.moves[s][c] != DEAD), DEAD) for c in columns
        )
        for group in peers
    )
    for moves in (dfa.moves, live, tuple(dfa.moves[group[-1]] for group in peers)):
        for flags in dict.fromkeys([accepting, dfa.accepting]):
            yield quotient(dfa._replace(moves=moves, accepting=flags), partition)[0]
