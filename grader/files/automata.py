"""Reading an automaton, in the one shape that sets and sheets share."""

from __future__ import annotations

from typing import Any

from grader.files.cells import is_nothing, read_truth
from grader.files.grids import entries, in_order, misspelt, not_marked, one_of, shortened, typed
from grader.files.nodes import DAMAGED, MAP, Node
from grader.files.states import EPSILON, Headings, Label, read_label, set_name
from grader.files.table import ACCEPTING, SET, START, UNREAD, Table
from grader.files.targets import Targets
from grader.files.vocabulary import ACCEPTING_SIGNS, START_SIGNS, heading, nearest
from grader.messages import GraderError, Note, msg
from grader.theory import limits
from grader.theory.alphabet import Alphabet, Symbol, disjoint
from grader.theory.automata import Nfa
from grader.theory.bitsets import members
from grader.theory.scanner import Syntax

_TOP = ("start", "accepting", "states")
_FLAGS = {"set": SET, "accepting": ACCEPTING, "start": START}
_Row = dict[int | Symbol, Node]  # cells by SET, ACCEPTING, START or what the column reads


def read_table(
    node: Node, headings: Headings, several: bool = False, free: bool = False
) -> Table | None:
    """The table under `node`, or None if it has no rows.

    With `several` a move may have several targets. With `free` the writer chooses the columns,
    and the table's alphabet is whatever they and the exercise's split into.
    """
    notes: list[Note] = []
    top, row_nodes = _sections(node, notes)
    if not row_nodes:
        return None
    labels, lines, rows, damaged = _rows(row_nodes, headings, several, notes)
    alphabet, width = _alphabet(headings.alphabet, rows, free)
    targets = Targets(labels, lines, several)
    table = Table(alphabet, width, [], lines, [], [], [], 0, len(rows), False, notes=notes)
    table.epsilon = headings.syntax.epsilon
    covered: dict[Symbol, list[int]] = {s: [i] for i, s in enumerate(alphabet)}
    covered[EPSILON] = [len(alphabet)]
    for index, row in enumerate(rows):
        table.moves.append(_moves(table, index, row, targets, covered, several or free))
        if index in damaged:
            for column in range(width):
                if not table.moves[index][column]:
                    table.moves[index][column], table.unread[index, column] = UNREAD, damaged[index]
    _start(table, top.get("start"), rows, targets)
    _accepting(table, top.get("accepting"), rows, targets)
    table.names = [label.name for label in labels]
    table.sets = [label.members for label in labels]
    table.moves += [[0] * (len(alphabet) + 1) for _ in labels[len(rows) :]]
    for index in damaged:
        if table.sets[index] is None:
            table.unread[index, SET] = damaged[index]
    return table


def _sections(node: Node, notes: list[Note]) -> tuple[dict[str, Node], list[Node]]:
    """`start` and `accepting`, and the rows, wherever their indentation left them."""
    top: dict[str, Node] = {}
    rows: list[Node] = []
    pending = [(child, True) for child in reversed(entries(node))]
    while pending:
        child, outer = pending.pop()
        is_row = child.kind == MAP and not child.is_set
        name = heading(child.key, _TOP) if outer or not is_row else None
        if outer and not name and len(child.key) > 3 and nearest(child.key, _TOP, 0.8):
            name = misspelt(child, _TOP, notes)
        if not outer and name and (child.blank or is_nothing(child.text)):
            name = None  # a state without moves, named `final`
        if name == "states" and child.children:
            pending += [(row, False) for row in reversed(entries(child))]
        elif name in ("start", "accepting") and not is_row:
            top[name] = one_of(top[name], child, notes) if name in top else child
        elif child.key and name != "states":
            rows.append(child)
        elif not child.blank and not is_nothing(child.text):
            notes.append(not_marked(child))
    return top, rows


def _rows(
    nodes: list[Node], headings: Headings, several: bool, notes: list[Note]
) -> tuple[list[Label], list[int], list[_Row], dict[int, str]]:
    if len(nodes) > limits.STATES:
        raise limits.too_many_states()
    labels: list[Label] = []
    lines, rows, damaged, places = list[int](), list[_Row](), dict[int, str](), dict[str, int]()
    for node in nodes:
        label = read_label(node.key)
        index = places.setdefault(label.name, len(rows))
        if index == len(rows):
            labels.append(label)
            lines.append(node.line)
            rows.append({})
        row = rows[index]
        for meaning, cell in _cells(node, headings, notes):
            if meaning is None:
                damaged[index] = typed(node)
            elif meaning not in row:
                row[meaning] = cell
            elif several and isinstance(meaning, Symbol) and not cell.blank:
                both = ", ".join(typed(n).strip("[]{}") for n in (row[meaning], cell))
                row[meaning] = cell._replace(text=f"[{both}]")
            else:
                row[meaning] = one_of(row[meaning], cell, notes, lambda n: set_name(typed(n)))
        if label.members and SET in row and not row[SET].blank:
            named = Node("set", row[SET].kind, label.members, (), node.line)
            row[SET] = one_of(named, row[SET], notes, lambda n: set_name(typed(n)))
        earlier = labels[index]
        labels[index] = Label(
            label.name,
            (typed(row[SET]) if SET in row else "") or label.members or earlier.members,
            label.start or earlier.start,
            label.accepting or earlier.accepting,
        )
    return labels, lines, rows, damaged


def _cells(
    row: Node, headings: Headings, notes: list[Note]
) -> list[tuple[int | Symbol | None, Node]]:
    """What each cell of a row stands for; None where that is not known."""
    if row.kind != MAP and not any(child.kind == MAP for child in row.children):
        if row.kind != DAMAGED and is_nothing(typed(row)):
            return []
        with_set = len(row.children) == len(headings.alphabet) + 1
        meanings: list[int | Symbol] = [*[SET] * with_set, *headings.alphabet]
        cells = in_order(row, len(meanings))
        return [(None if c.kind == DAMAGED else m, c) for m, c in zip(meanings, cells, strict=True)]
    found: list[tuple[int | Symbol | None, Node]] = []
    for cell in entries(row):
        if cell.key in headings.labels:
            found.append((headings.alphabet[headings.labels[cell.key]], cell))
        elif name := heading(cell.key, tuple(_FLAGS)):
            found.append((_FLAGS[name], cell))
        elif row.is_set and not is_nothing(row.text):
            found.append((None, cell))
        elif (cell.key or cell.kind != DAMAGED) and (symbol := headings.symbol(cell.key)):
            found.append((symbol, cell))
        elif not cell.blank:
            name = misspelt(cell, (*headings.labels, *_FLAGS), notes)
            found.append((_FLAGS.get(name) or headings.symbol(name) if name else None, cell))
    return found


def _alphabet(asked: Alphabet, rows: list[_Row], free: bool) -> tuple[Alphabet, int]:
    """The exercise's columns, then one for any characters that only the table reads."""
    used = {m: None for row in rows for m in row if isinstance(m, Symbol) and m not in asked}
    if not used:
        return asked, len(asked)
    if free:
        alphabet = disjoint([*asked, *used])
    else:
        known = frozenset().union(*(symbol.chars for symbol in asked))
        others = (s if known.isdisjoint(s.chars) else Symbol("", s.chars - known) for s in used)
        alphabet = asked + disjoint(others)
    limits.Budget().spend(len(alphabet) * (len(rows) + len(used)))
    return alphabet, len(alphabet if free else asked)


def _moves(
    table: Table,
    index: int,
    row: _Row,
    targets: Targets,
    covered: dict[Symbol, list[int]],
    join: bool,
) -> list[int]:
    moves = [0] * (len(table.alphabet) + 1)
    widths: dict[int, int] = {}
    for symbol, cell in row.items():
        if not isinstance(symbol, Symbol):
            if cell.line != table.lines[index] and symbol != START:
                table.cell_lines[index, symbol] = cell.line
            continue
        if symbol not in covered:
            covered[symbol] = [i for i, s in enumerate(table.alphabet) if s.chars & symbol.chars]
        rows = UNREAD if cell.kind == DAMAGED else targets.read(typed(cell), cell.line)
        for column in covered[symbol]:
            if widths.setdefault(column, len(symbol.chars)) < len(symbol.chars) and not join:
                continue  # `a` outranks `[a-z]`
            whole = symbol is EPSILON or table.alphabet[column].chars <= symbol.chars
            moves[column] = (moves[column] if join else 0) | (rows if whole else UNREAD)
            widths[column] = len(symbol.chars)
            if moves[column] == UNREAD:
                table.unread[index, column] = typed(cell) if whole else f"{cell.key}: {typed(cell)}"
            if cell.line != table.lines[index]:
                table.cell_lines[index, column] = cell.line
    return moves


def _flag(cell: Node | None) -> bool | None:
    if cell is None or is_nothing(cell.text):
        return False
    return cell.text in (*ACCEPTING_SIGNS, *START_SIGNS, "x", "X") or read_truth(cell.text)


def _start(table: Table, node: Node | None, rows: list[_Row], targets: Targets) -> None:
    marked = [r for r, row in enumerate(rows) if targets.labels[r].start or _flag(row.get(START))]
    found = sum(1 << r for r in marked)
    text = ", ".join(targets.labels[r].name for r in marked)
    if node and not node.blank:
        table.cell_lines[0, START] = node.line
        stated = UNREAD if node.kind == DAMAGED else targets.read(typed(node), node.line)
        found, text = found | (stated or UNREAD), ", ".join(filter(None, [typed(node), text]))
    if found == UNREAD or found.bit_count() > 1:
        table.start, table.unread[0, START] = UNREAD, text
    elif found:
        table.start = found.bit_length() - 1


def _accepting(table: Table, node: Node | None, rows: list[_Row], targets: Targets) -> None:
    listed, text = 0, ""
    if node and not node.blank:
        text = typed(node)
        listed = UNREAD if node.kind == DAMAGED else targets.read_list(text, node.line)
    for index, label in enumerate(targets.labels):
        cell = rows[index].get(ACCEPTING) if index < len(rows) else None
        flag = _flag(cell)
        marked = label.accepting or index in targets.accepting
        named = marked or (listed != UNREAD and listed >> index & 1 == 1)
        denied = cell is not None and read_truth(cell.text) is False
        if flag is None or (named and denied) or (listed == UNREAD and not (named or flag)):
            table.accepting.append(None)
            table.unread[index, ACCEPTING] = typed(cell) if cell else text
        else:
            table.accepting.append(named or flag)
        if node and text and cell is None and not marked:
            table.cell_lines[index, ACCEPTING] = node.line
        table.says_accepting |= bool(text) or marked or cell is not None


def given_automaton(node: Node, syntax: Syntax, declared: Alphabet = ()) -> Nfa:
    """An instructor's automaton. Anything unclear in it is an error."""
    table = read_table(node, Headings(declared, syntax), several=True, free=True)
    if table is None:
        raise GraderError(msg("The automaton has no `states`."), line=node.line)
    for note in table.notes:
        if note.attention:
            raise GraderError(note.message, line=note.line)
    for (row, column), text in table.unread.items():
        cause = msg(
            "`{text}` was not understood, in the cell `{cell}` of the automaton.",
            text=shortened(text),
            cell=table.cell(row, column),
        )
        raise GraderError(cause, line=table.line(row, column))
    if not table.says_accepting:
        raise GraderError(msg("The automaton does not say which states accept."), line=node.line)
    for row in range(table.written, len(table.names)):
        if not table.accepting[row]:
            cause = msg(
                "The state `{state}` has no row. If it has no moves, write `{state}: {{}}`.",
                state=table.names[row],
            )
            raise GraderError(cause, line=table.lines[row])
    return table.nfa


def automaton_data(nfa: Nfa, epsilon: str = "ε") -> dict[str, Any]:
    """An automaton as the plain data of a set."""
    labels = [symbol.label for symbol in nfa.alphabet]
    single = nfa.deterministic
    states = {}
    for name, moves, empty in zip(nfa.names, nfa.moves, nfa.epsilon, strict=True):
        cells = [(epsilon, empty), *zip(labels, moves, strict=True)]
        states[name] = {c: nfa.named(t)[0] if single else nfa.named(t) for c, t in cells if t}
    accepting = [nfa.names[state] for state in members(nfa.accepting)]
    return {"start": nfa.names[nfa.start], "accepting": accepting, "states": states}
