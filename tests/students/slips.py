"""Every slip that a student could make in one cell, and when two slips give the same sheet."""

from tests.students.automata import renamings
from tests.students.method import FIELDS, PARTS, Slip, solve


def cells(work, part):
    if part == "nodes":
        return [(node, name) for node in work.nodes for name in FIELDS]
    if part == "followpos":
        return [(position,) for position in work.followpos]
    automaton = getattr(work, part)
    columns = [*automaton.symbols, "accepting"] + ["set"] * (part == "dfa")
    return [("start",)] + [(state, column) for state in automaton.moves for column in columns]


def wrong_values(work, part, cell):
    """The other values of a cell, in groups by the kind of slip."""
    if part == "followpos":
        return _near(work.followpos[cell[0]], work)
    if part == "nodes":
        value = work.nodes[cell[0]][cell[1]]
        return [[not value]] if cell[1] == "nullable" else _near(value, work)
    automaton = getattr(work, part)
    if cell[-1] == "accepting":
        return [[cell[0] not in automaton.accepting]]
    if cell[-1] == "set":
        return _near(automaton.sets[cell[0]], work)
    target = automaton.start if cell == ("start",) else automaton.moves[cell[0]].get(cell[1])
    groups = [[state for state in automaton.moves if state != target]]
    if target is not None and cell != ("start",):
        groups.append([None])
    if part == "dfa":
        near = _near(automaton.sets.get(target, frozenset()), work)
        groups += [[positions for positions in group if positions] for group in near]
    return [group for group in groups if group]


def _near(positions, work):
    """A set with an element added, removed or replaced."""
    inside, outside = sorted(positions), sorted(work.symbols.keys() - positions)
    added = [positions | {new} for new in outside]
    removed = [positions - {old} for old in inside]
    replaced = [positions - {old} | {new} for old in inside for new in outside]
    return [group for group in (added, removed, replaced) if group]


def random_slip(rng, work, parts=PARTS):
    while True:
        part = rng.choice(parts)
        cell = rng.choice(cells(work, part))
        if groups := wrong_values(work, part, cell):
            value = rng.choice(rng.choice(groups))
            return Slip(part, cell, value, rng.random() < 0.75, rng.random() < 0.5)


def could_be(tree, table, part, cell):
    """Whether one slip at this cell of a table, as it is written, gives that very table."""
    key = solve(tree)
    for origin in (c for c in cells(key, part) if c[-1] == cell[-1]):
        for slip in _slips_like(key, table, part, origin, cell):
            other = getattr(solve(tree, [slip]), part)
            for written in (other, other.completed(), other.completed(loops=False)):
                for names in renamings(written, table):
                    if cell == ("start",) or names.get(origin[0]) == cell[0]:
                        return True
    return False


def _slips_like(key, table, part, origin, cell):
    if cell[-1] == "set":
        values = [table.sets[cell[0]]]
    elif cell[-1] == "accepting":
        values = [cell[0] in table.accepting]
    else:
        target = table.start if cell == ("start",) else table.moves[cell[0]].get(cell[1])
        values = [*getattr(key, part).moves, *[None] * (cell != ("start",))]
        values += [table.sets[target]] if table.sets.get(target) else []
    for value in values:
        for followed, keeps_rows in ((True, True), (True, False), (False, True)):
            yield Slip(part, origin, value, followed, keeps_rows)
