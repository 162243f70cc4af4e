"""A simulated student's work as the YAML text of a sheet."""

import string

from tests.students.method import PARTS

NAMINGS = (
    [*string.ascii_uppercase, *(f"Z{i}" for i in range(300))],
    [f"q{i}" for i in range(300)],
    [f"S{i}" for i in range(300)],
    [str(i) for i in range(300)],
)


class Sheet:
    """With `rng`, states get random names and rows a random order. `dead` writes the dead state."""

    def __init__(self, work, rng=None, dead=False, parts=PARTS, names=None):
        self.pool = names or NAMINGS[0]
        self.rng, self.dead, self.names, self.tables = rng, dead, {}, {}
        self.lines = ["student: s001", "answers:", "  q:"]
        for part in parts:
            self.lines.append(f"    {part}:")
            if part == "nodes":
                self._rows(f"n{node}: {_flow(row)}" for node, row in work.nodes.items())
            elif part == "followpos":
                self._rows(f"{p}: {_flow(follow)}" for p, follow in work.followpos.items())
            else:
                self._automaton(part, getattr(work, part))
        self.text = "\n".join(self.lines) + "\n"

    def cell(self, part, cell):
        """The name that a finding gives to a cell of this sheet."""
        if part == "nodes":
            return f"n{cell[0]}.{cell[1]}"
        return str(cell[0]) if len(cell) == 1 else f"{self.names[part].get(cell[0])}.{cell[1]}"

    def place(self, part, name):
        """The cell of an automaton that a finding names, or None when it names no cell."""
        state, _, column = name.partition(".")
        states = {written: state for state, written in self.names[part].items()}
        if name == "start":
            return ("start",)
        return (states[state], column) if column and state in states else None

    def _rows(self, rows, indent=6):
        rows = list(rows)
        if self.rng:
            self.rng.shuffle(rows)
        self.lines += [" " * indent + row for row in rows]

    def _automaton(self, part, automaton):
        automaton = self.tables[part] = automaton.completed() if self.dead else automaton
        moves = automaton.moves
        pool = (self.rng.choice(NAMINGS) if self.rng else self.pool)[: len(moves)]
        if self.rng:
            self.rng.shuffle(pool)
        names = self.names[part] = dict(zip(moves, pool, strict=True))
        accepting = [names[state] for state in moves if state in automaton.accepting]
        self.lines.append(f"      start: {names[automaton.start]}")
        self.lines += [f"      accepting: {_flow(accepting)}", "      states:"]
        rows = []
        for state, row in moves.items():
            written = {"set": automaton.sets.get(state, [])} if automaton.sets else {}
            written |= {symbol: names[target] for symbol, target in row.items()}
            rows.append(f"{names[state]}: {_flow(written)}")
        self._rows(rows, indent=8)


def _flow(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, frozenset | set | list):
        return "[" + ", ".join(map(str, sorted(value))) + "]"
    return str(value).lower() if isinstance(value, bool) else str(value)
