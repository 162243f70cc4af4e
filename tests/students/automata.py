"""A student's deterministic automaton, and the textbook's minimisation of it."""

from dataclasses import dataclass, field

DEAD = -1


@dataclass
class Automaton:
    """States are numbers. A move that is absent goes to the dead state, which has no row."""

    symbols: list
    start: int = 0
    moves: dict = field(default_factory=dict)  # state: {symbol: state}
    accepting: set = field(default_factory=set)
    sets: dict = field(default_factory=dict)  # state: positions, where states stand for sets

    def completed(self, loops=True):
        """With a row for the dead state, if any move needs it."""
        if all(len(row) == len(self.symbols) for row in self.moves.values()):
            return self
        nowhere = dict.fromkeys(self.symbols, DEAD)
        moves = {state: nowhere | row for state, row in self.moves.items()}
        moves[DEAD] = nowhere
        if not loops:
            moves[DEAD] = {}
        sets = self.sets | {DEAD: frozenset()} if self.sets else {}
        return Automaton(self.symbols, self.start, moves, self.accepting, sets)

    def accepts(self, word):
        state = self.start
        for symbol in word:
            state = self.moves.get(state, {}).get(symbol)
        return state in self.accepting

    def reachable(self):
        found = [self.start]
        for state in found:
            row = self.moves[state]
            found += dict.fromkeys(row[s] for s in self.symbols if s in row and row[s] not in found)
        return found

    def trimmed(self):
        """Without the rows that the start state never leads to."""
        kept = self.reachable()
        moves = {state: dict(self.moves[state]) for state in kept}
        sets = {state: self.sets[state] for state in kept if state in self.sets}
        return Automaton(self.symbols, self.start, moves, self.accepting & set(kept), sets)


def rounds(dfa):
    """Moore's partitions, each as {state: group}. `None` is the dead state."""
    states = [*dfa.reachable(), None]
    found = [{state: state in dfa.accepting for state in states}]
    while True:
        group, numbers = found[-1], {}
        finer = {}
        for state in states:
            row = dfa.moves.get(state, {})
            signature = (group[state], *(group[row.get(symbol)] for symbol in dfa.symbols))
            finer[state] = numbers.setdefault(signature, len(numbers))
        if len(numbers) == len(set(group.values())):
            return found
        found.append(finer)


def merged(dfa, group):
    """One state for each group, with the moves of its first member."""
    first = {}
    for state in dfa.reachable():
        first.setdefault(group[state], state)
    dead = group.get(None, "no group")
    if dead in first and any(
        group[target] != dead
        for state in dfa.reachable()
        if group[state] == dead
        for target in dfa.moves[state].values()
    ):
        dead = "no group"  # an unfinished refinement still has live states beside the dead one
    result = Automaton(dfa.symbols, first[group[dfa.start]])
    for number, state in first.items():
        row = dfa.moves[state].items()
        result.moves[state] = {s: first[group[to]] for s, to in row if group[to] != dead}
        if any(group[other] == number for other in dfa.accepting if other in group):
            result.accepting.add(state)
    return result.trimmed()


def minimised(dfa):
    return merged(dfa, rounds(dfa)[-1])


def renamings(one, other):
    """Every way to rename the states of one automaton so that it becomes the other."""
    states = list(dict.fromkeys([*one.reachable(), *one.moves]))

    def fits(names):
        return all(
            (state in one.accepting) == (name in other.accepting)
            and (state == one.start) == (name == other.start)
            and one.sets.get(state) == other.sets.get(name)
            and one.moves[state].keys() == other.moves[name].keys()
            and all(
                names[to] == other.moves[name][symbol]
                for symbol, to in one.moves[state].items()
                if to in names
            )
            for state, name in names.items()
        )

    def extend(names):
        if len(names) == len(states):
            yield names
            return
        for name in other.moves.keys() - names.values():
            longer = {**names, states[len(names)]: name}
            if fits(longer):
                yield from extend(longer)

    if len(one.moves) == len(other.moves):
        yield from extend({})
