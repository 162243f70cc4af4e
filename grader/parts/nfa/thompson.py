"""The part `thompson`: Thompson's NFA, under any numbering and however its pieces are joined."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.files.answers.tables import UNEXPLAINED
from grader.files.automata.table import ACCEPTING, Table
from grader.files.nodes import Node
from grader.marking.automaton_grids import automaton_grid, blank_automaton
from grader.marking.blocks import (
    AutomatonFigure,
    Block,
    Grid,
    Paragraph,
    Piece,
    Pieces,
    Step,
    Steps,
)
from grader.marking.facts import LONE_STATE, AnotherMethod, RightLanguage
from grader.marking.findings import WRONG, Cell, Mistake
from grader.marking.part import Part, freedom
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.marking.wording import by_medium
from grader.marking.work import Work
from grader.messages import Message, Note, Text, code, joined, listed, msg
from grader.parts.automata import by_edges, table_cells
from grader.parts.automata.by_edges import Overlay
from grader.parts.automata.language import judge_language
from grader.parts.automata.tables import table_of, written_blocks
from grader.parts.nfa import mistakes as wrong
from grader.parts.nfa.misread_expression import judge_misread, misread_nfa
from grader.parts.nfa.thompson_forms import (
    ThompsonForm,
    faultless_form,
    key_drawing,
    nearest_form,
    usual_forms,
)
from grader.parts.nfa.work import Basis, NfaWork
from grader.parts.tree_method.mistakes import precedence
from grader.parts.tree_method.work import TreeWork
from grader.theory.bitsets import mask, members
from grader.theory.regex import parse
from grader.theory.reshaping import draw
from grader.theory.thompson import epsilon_edges
from grader.theory.tree import CAT, EMPTY, OPT, OR, PLUS, STAR, alphabet_of, flatten, subexpressions

_SHAPES = {CAT: "rs", OR: "r|s", STAR: "r*", PLUS: "r+", OPT: "r?"}


class Thompson(Part):
    name, order = "thompson", 70
    title = msg("Thompson's NFA")
    mistakes = (*wrong.THOMPSON_MISTAKES, *precedence.MISTAKES)

    def fits(self, problem: Problem) -> bool:
        return problem.given.regex is not None

    def instructions(self, problem: Problem) -> Message:
        return joined(
            msg("Build the NFA by Thompson's construction, without an end marker."),
            freedom(msg("Number the states as you like.")),
            by_medium(
                msg(
                    "Each move is a list of states, and the column `{epsilon}` holds the empty "
                    "moves.",
                    epsilon=problem.conventions.epsilon,
                ),
                paper="",
            ),
        )

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [blank_automaton(problem, several=True)]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [automaton_grid(problem.nfa, epsilon=problem.conventions.epsilon)]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        if mistake.step == precedence.STEP:
            nfa = misread_nfa(problem, mistake)
        else:
            wrong_nfas = (drawing.nfa for drawing in mistake.rule(key_drawing(problem)))
            nfa = next((each for each in wrong_nfas if each != problem.nfa), None)
        return [automaton_grid(nfa, epsilon=problem.conventions.epsilon)] if nfa else None

    def steps(self, problem: Problem) -> Sequence[Block]:
        tree, pieces, nfa = key_drawing(problem)
        epsilon = problem.conventions.epsilon
        rows: list[Sequence[Text]] = []
        shapes = {op: _shape(op, problem) for op in _SHAPES if any(n.op == op for n in tree)}
        figure, told = AutomatonFigure(nfa, epsilon), list[Step]()
        for node, piece, text in zip(tree, pieces, subexpressions(tree), strict=True):
            edges = [] if node.op == EMPTY else [(*piece, node.label)]
            if node.left >= 0:
                edges = [(*e, epsilon) for e in epsilon_edges(node, piece, pieces)]
            drawn = [code(f"{a}\xa0─{label}→\xa0{b}") for a, b, label in edges]
            rule = _rule(node.op, pieces[node.left].end if not edges else None)
            operands = [pieces[child] for child in node.children]
            uses = [Pieces(figure, [str(state) for operand in operands for state in operand])]
            new: list[Piece] = [(str(a), str(b)) for a, b, _ in edges]
            new += map(str, piece) if node.op != CAT else ()
            shape = [(next(iter(shapes.values())), shapes[node.op])] if operands else []
            said = joined(Message("`{regex}`:", {"regex": text}), rule)
            told.append(Step(said, len(rows), uses, [Pieces(figure, new)], shape))
            rows.append([code(text), str(piece.start), str(piece.end), listed(drawn), rule])
        opening = msg(
            "Build one piece for each subexpression, from the inside out. Every piece has one "
            "start state and one end state. The states are numbered afterwards, from left to right."
        )
        header = [
            msg("expression"),
            msg("starts at"),
            msg("ends at"),
            msg("new edges"),
            msg("rule"),
        ]
        table = Steps(header, rows, lambda: told)
        return [Paragraph(opening), *shapes.values(), table, figure, *self.key(problem)]

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        problem = work.problem
        table = table_of(answer, problem, tally, several=True)
        if table is None:
            return tuple
        table = _without_own_states(table)
        tally.notes += table.notes
        word = judge_language(table, problem.language, tally)
        equivalent = word is None and not table.unread
        nearest = nearest_form(table, problem, (1,))
        exact = nearest is not None and not (nearest[1].loss or nearest[0].mistake)
        faultless = None if exact else faultless_form(table, problem)
        nearest, slips = faultless or nearest, int(work.of(TreeWork).own_tree is None)
        known = bool(faultless) or (nearest is not None and nearest[1].loss <= slips)
        misread = not (known or table.unread) and judge_misread(table, work, tally)
        if not (nearest or misread):
            reach = (2, 3) if equivalent else (2,) if work.is_trial else (2, 4, None)
            nearest = nearest_form(table, problem, reach)
            if not (nearest or equivalent):
                tally.unanswered = True  # it is no answer to the exercise that was tried
                return tuple
        if misread:
            found = by_edges.beside(table, problem.nfa)
        elif nearest is None or (equivalent and nearest[1].loss > 2 and not faultless):
            _another_nfa(table, problem, tally)
            found = by_edges.beside(table, problem.nfa)
        else:
            form, found = nearest
            by_edges.judge_edges(table, found, tally)
            if tally.count(WRONG) or form.mistake:
                _blame(table, form, found, tally)
            if not found.exact:
                tally.facts.append(table_cells.inexact(table, found.far))
            if equivalent:
                tally.facts.append(RightLanguage())
            elif len(table.names) == 1:
                tally.facts.append(LONE_STATE)
        work.of(NfaWork).nfa = Basis(*by_edges.readings(table, found), mask(found.place))
        work.automaton = table.nfa
        return lambda: written_blocks(table, tally, several=True)


def _without_own_states(table: Table) -> Table:
    """Some courses list each state in its own ε cell. Others write its whole ε-closure there."""
    cells = {row: moves[-1] for row, moves in enumerate(table.moves) if moves[-1] > 0}
    if len(cells) < 2 or not all(targets >> row & 1 for row, targets in cells.items()):
        return table
    moves = [list(row) for row in table.moves]
    for row in cells:
        moves[row][-1] ^= 1 << row
    cause = msg("The column `{sign}` may hold closures rather than edges.", sign=table.epsilon)
    doubt = Note(UNEXPLAINED, table.lines[0], cause)
    return replace(table, moves=moves, notes=[*table.notes, doubt])


def _shape(op: str, problem: Problem) -> AutomatonFigure:
    """The piece for one operator, with single edges for its operands."""
    tree, rules = flatten(parse(_SHAPES[op])), problem.conventions
    nfa = draw(tree, alphabet_of(tree), rules.thompson == "linked").nfa
    return AutomatonFigure(
        nfa, rules.epsilon, caption=msg("The piece for `{regex}`", regex=_SHAPES[op])
    )


def _rule(op: str, joint: int | None) -> Message:
    if op == CAT and joint is not None:
        return msg("The left piece's end is the right piece's start: state {state}.", state=joint)
    return {
        CAT: msg("An ε edge leads from the left piece's end to the right piece's start."),
        OR: msg("A new start leads into both sides, and both lead to a new end."),
        STAR: msg(
            "A new start and end go round the body. One edge skips it, and one goes back to "
            "repeat it."
        ),
        PLUS: msg("As for a star, but no edge skips the body."),
        OPT: msg("As for a star, but no edge goes back."),
        EMPTY: msg("Two states, and no way from one to the other."),
    }.get(op) or msg("Two states and one edge.")


def _another_nfa(table: Table, problem: Problem, tally: Tally) -> None:
    what = msg(
        "It has the right language, but it is not the NFA that Thompson's construction gives."
    )
    why = msg(
        "Each symbol and each operator has a piece of a fixed shape, and nothing is simplified."
    )
    tally.add(Cell("states", table.lines[0], msg("your NFA"), why=why).finding(WRONG, what))
    tally.facts += [RightLanguage(), AnotherMethod()]
    forms = usual_forms(problem)
    unions = sum(node.op == OR for node in forms[0].drawing.tree)
    if unions > 6 and any(form.drawing.nfa.size == len(table.names) for form in forms):
        cause = msg(
            "This NFA may group its unions in a way that was not tried. It may deserve full marks."
        )
        tally.notes.append(Note("matching", table.lines[0], cause, attention=True))


def _blame(table: Table, form: ThompsonForm, found: Overlay, tally: Tally) -> None:
    drawing, place, empty = form.drawing, found.place, len(table.alphabet)
    if form.mistake:
        forks = {
            place[p.start] for n, p in zip(drawing.tree, drawing.pieces, strict=True) if n.op == OR
        }
        for row in sorted(row for row in forks if row < len(table.names)):
            what = msg("The two sides of a union start in the same state.")
            tally.add(table_cells.surplus_state(table, row, what)._replace(mistake=form.mistake))
    rows = [(state, row) for state, row in enumerate(place) if row < len(table.names)]
    written: dict[str, object] = {
        table.cell(row, empty): table.moves[row][empty] for _, row in rows
    }
    written |= {table.cell(row, ACCEPTING): table.accepting[row] for _, row in rows}

    def predict(mistake: Mistake) -> Iterator[dict[str, object]]:
        for nfa in (result.nfa for result in mistake.rule(drawing)):
            cells: dict[str, object] = {}
            for state, row in rows:
                cells[table.cell(row, empty)] = mask(place[t] for t in members(nfa.epsilon[state]))
                cells[table.cell(row, ACCEPTING)] = bool(nfa.accepting >> state & 1)
            yield cells

    tally.blame((m for m in wrong.THOMPSON_MISTAKES if m.step == wrong.EDGES), written, predict)


PART = Thompson()
