"""The part `derivation`.

Solving the equations of an automaton, line by line, until an expression is left.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from grader.files.answers.notation import plus_note, pluses
from grader.files.answers.tables import not_marked, unexplained
from grader.files.nodes import SCALAR, Node
from grader.marking import blocks
from grader.marking.blocks import Block, Column, Grid, Row
from grader.marking.facts import IdleLines, SkippedSteps, Unfinished, WorkDone, WorkingCells
from grader.marking.findings import (
    BLANK,
    CARRIED,
    CORRECT,
    FOLLOWS,
    UNREADABLE,
    WRONG,
    Cell,
    Finding,
    Mistake,
)
from grader.marking.notation import spelled
from grader.marking.part import DFA_TO_SOLVE, Part
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.marking.work import Work
from grader.messages import GraderError, Message, Note, first_few, joined, msg, shortened
from grader.parts.arden.judge_lines import Judged, Ledger
from grader.parts.arden.key_equations import KeyEquations, equations_of
from grader.parts.arden.mistakes import EPSILON_DROPPED, OF_THE_LEMMA
from grader.parts.arden.read_equations import (
    Claim,
    EquationLine,
    EquationReader,
    lines_of,
    within_limits,
)
from grader.parts.arden.work import ArdenWork, OwnDerivation, OwnEquations
from grader.theory.followpos import annotate
from grader.theory.substitution import variable_number
from grader.theory.tree import Term, flatten

COLUMN = Column("derivation", msg("equation"), blocks.TEXT)
_PLAINLY_SMALL = 6  # states
_WORST_FIRST = (UNREADABLE, WRONG, CARRIED, CORRECT)


class CheckedLine(NamedTuple):
    """One line. It has a `cause` where it could not be read."""

    number: int
    line: EquationLine
    links: Sequence[Judged]
    cause: Message | None = None

    @property
    def verdict(self) -> str:
        verdicts = [UNREADABLE] if self.cause else [link.verdict for link in self.links]
        return min(verdicts, key=_WORST_FIRST.index)

    @property
    def steps(self) -> int:
        return sum(link.step for link in self.links)


class DerivationReading(NamedTuple):
    union: bool
    ledger: Ledger
    lines: Sequence[CheckedLine]
    unread: Sequence[EquationLine]  # equations about something else than the states

    @property
    def faults(self) -> int:
        return sum(line.verdict in (WRONG, UNREADABLE) for line in self.lines)


class Derivation(Part):
    name, order = "derivation", 150
    title = msg("Solving the equations")
    empty_spellings = ("[]", "{}")
    practised_on = DFA_TO_SOLVE
    free_form = True
    mistakes = (*OF_THE_LEMMA, EPSILON_DROPPED)

    def fits(self, problem: Problem) -> bool:
        return problem.given.automaton is not None

    def instructions(self, problem: Problem) -> Message:
        names = equations_of(problem).names
        return msg(
            "Solve the equations for `{names}` by substitution and Arden's lemma, one equation on "
            "each line, until the language has an expression without variables.",
            names=first_few(names, 4),
        )

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [_grid([])._replace(example=f"- {equations_of(problem).names[0]} = …")]

    def key(self, problem: Problem) -> Sequence[Grid]:
        key = equations_of(problem)
        return [_grid(problem.once(self.name, lambda: _checkable(key.lines(key.solution), key)))]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        key = equations_of(problem)
        solution = key.missolved(mistake)
        return [_grid(key.lines(solution))] if solution else None

    def steps(self, problem: Problem) -> Sequence[Block]:
        key = equations_of(problem)
        return [*(() if "equations" in problem.asked else key.setting_up()), *key.solving()]

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        key, lines = equations_of(work.problem), lines_of(answer)
        readings = _readings(lines, key, work.of(ArdenWork).equations)
        best = min(readings, key=lambda r: (r.faults, not r.ledger.concluded))
        if not best.lines:
            return tuple
        if best.union != key.syntax.plus_is_union:
            tally.notes.append(Note("plus", answer.line, plus_note(best.union)))
        tally.notes += [not_marked(Node("", SCALAR, u.text, (), u.line)) for u in best.unread]
        tally.notes += _lone_words(lines, key)
        for line in best.lines:
            if line.verdict != CORRECT:
                finding = _finding(line, work.problem)
                if finding.mistake and finding.mistake in OF_THE_LEMMA and best.ledger.lemma_known:
                    tally.suspect(finding.mistake, [finding.cell], contradicted=True)
                    finding = finding._replace(mistake=None)
                tally.add(finding)
            elif line.steps:
                tally.right()
        shown = _weigh(best, key, tally)
        work.of(ArdenWork).derivation = OwnDerivation(best.ledger, shown)
        return lambda: [_grid([line.text for line in lines])]


def _lone_words(lines: Sequence[EquationLine], key: KeyEquations) -> Iterator[Note]:
    """A sentence or a heading is skipped, but one strange word may stand for a step."""
    for line in lines:
        lone = " " not in line.text and line.text[-1:] not in ":." and line.text.lower() != "arden"
        if lone and _read(EquationReader(key.variables, key.syntax), line) == []:
            yield unexplained(line.text, line.line)


def _grid(lines: Sequence[str]) -> Grid:
    rows = [Row(str(number), (line,)) for number, line in enumerate(lines, 1)]
    return Grid(blocks.LIST, (COLUMN,), rows, msg("step"), open=True)


def _checkable(lines: list[str], key: KeyEquations) -> list[str]:
    """A derivation too long to be checked is refused in the set, not on every sheet."""
    if key.nfa.size > _PLAINLY_SMALL:
        next(_readings(within_limits([EquationLine(text, 0) for text in lines]), key, None))
    return lines


def _readings(
    lines: Sequence[EquationLine], key: KeyEquations, own: OwnEquations | None
) -> Iterator[DerivationReading]:
    """One meaning of `+` and one form hold for the whole derivation."""
    for union in pluses([line.text for line in lines], key.syntax):
        reader = EquationReader(key.variables, replace(key.syntax, plus_is_union=union))
        read = [_read(reader, line) for line in lines]
        claims = [c for each in read if isinstance(each, list) for cs in each for c in cs]
        terms = [side for claim in claims for side in claim if isinstance(side, Term)]
        closing = reader.announced(lines[-1]) if read[-1:] == [[]] else None
        terms += [closing] if closing else []
        forms = [(incoming, False) for incoming in _forms(terms, own)]
        if (False, False) in forms and (own is None or own.bare):
            forms.append((False, True))
        for incoming, bare in forms:
            wrong = own.wrong if own and own.incoming == incoming else {}
            ledger = Ledger(key.nfa, incoming, wrong, terms, bare)
            reading = _check(lines, read, closing, ledger, reader)
            yield reading
            if not reading.faults and ledger.concluded:
                return


def _read(reader: EquationReader, line: EquationLine) -> list[list[Claim]] | Message:
    try:
        return reader.readings(line)
    except GraderError as error:
        return error.cause


def _forms(terms: Sequence[Term], own: OwnEquations | None) -> list[bool]:
    """Whether the form is the incoming one: variables start their terms rather than end them."""
    balance = 0
    for term in terms:
        tree = flatten(term)
        _, first, last = annotate(tree)[-1]
        places = [n.position for n in tree if n.chars and variable_number(min(n.chars)) is not None]
        balance += all(first >> p & 1 for p in places) - all(last >> p & 1 for p in places)
    likely = own.incoming if own and abs(balance) < 2 else balance > 0
    return [likely] if balance and likely == (balance > 0) else [likely, not likely]


def _check(
    lines: Sequence[EquationLine],
    read: Sequence[list[list[Claim]] | Message],
    closing: Term | None,
    ledger: Ledger,
    reader: EquationReader,
) -> DerivationReading:
    checked, unread = [], []
    left: int | Term = ledger.size
    variables = reader.variables
    bare = variables.clashing and not any(variables.spelled_out(line.text) for line in lines)
    for number, (line, options) in enumerate(zip(lines, read, strict=True), 1):
        if number < len(lines) and reader.names_a_piece(line):
            continue
        if not isinstance(options, list):
            checked.append(CheckedLine(number, line, (), options))
        elif closing and number == len(lines) and not ledger.concluded:
            checked.append(CheckedLine(number, line, [ledger.judge(ledger.size, closing)]))
        elif not options:
            unread += [line] if reader.seems_equation(line) else []
        else:
            links, cause = [], None
            for claim in _likeliest(options, left, ledger):
                left = left if claim.left is None else claim.left
                links.append(ledger.judge(left, claim.right))
            if bare and any(link.verdict == WRONG for link in links):
                cause = msg(
                    "A state and a symbol have the same name here. Write `{variable}` for the "
                    "state `{state}`.",
                    variable=variables.written[min(variables.clashing.values())],
                    state=next(iter(variables.clashing)),
                )
            checked.append(CheckedLine(number, line, links, cause))
    return DerivationReading(reader.syntax.plus_is_union, ledger, checked, unread)


def _likeliest(options: list[list[Claim]], left: int | Term, ledger: Ledger) -> list[Claim]:
    """Where it is unclear at which word a remark starts, the reading that holds."""
    for claims in options if len(options) > 1 else ():
        own, right = claims[-1]
        if ledger.judge(left if own is None else own, right, keep=False).verdict != WRONG:
            return claims
    return options[0]


def _finding(line: CheckedLine, problem: Problem) -> Finding:
    what, mistake = line.cause or FOLLOWS, None
    if line.verdict == WRONG:
        link = next(link for link in line.links if link.verdict == WRONG)
        word, mistake = spelled(link.word, problem), link.mistake
        what = joined(
            msg("This does not follow from your earlier work either.") if link.by_own else None,
            msg("The word `{word}` is in the left side, but not in the right.", word=word)
            if link.on_left
            else msg("The word `{word}` is in the right side, but not in the left.", word=word),
        )
    text = shortened(line.line.text, 200)
    subject = msg("step {number}, `{text}`", number=line.number, text=shortened(text, 60))
    cell = Cell(str(line.number), line.line.line, subject)
    return cell.finding(line.verdict, what, text, mistake=mistake)


def _weigh(reading: DerivationReading, key: KeyEquations, tally: Tally) -> float:
    """Charge what is missing. Gives 1, or less for a result that comes without its working."""
    lines, ledger = reading.lines, reading.ledger
    shown = sum(line.steps or line.verdict == UNREADABLE for line in lines)
    # One step is enough where their own wrong equations leave a loop or less to solve.
    needed = 1 if ledger.left_little else key.fewest_steps
    if not ledger.concluded and not (lines[-1].cause and ledger.nearly_concluded):
        what = msg("The derivation stops before the language has an expression without variables.")
        tally.add(Cell("result", lines[-1].line.line, msg("result")).finding(BLANK, what))
        if not ledger.nearly_concluded:
            tally.facts.append(Unfinished(shown, len(key.solution.steps)))
    elif shown < needed:
        what = msg("Steps are missing. Show each use of Arden's lemma on a line of its own.")
        tally.add(Cell("working", lines[0].line.line, msg("working")).finding(BLANK, what))
        tally.facts.append(SkippedSteps(max(0, shown - reading.faults), key.fewest_steps))
    idle = sum(line.verdict == CARRIED and not line.steps for line in lines)
    if idle:
        tally.facts.append(IdleLines(idle))
    # The steps are the work. Those that were left out, or leapt over, are lost.
    due = needed if ledger.concluded else len(key.solution.steps)
    skipped = max(0, due - shown - 1) if tally.count(BLANK) else 0
    skipped += sum(link.leap for line in lines for link in line.links)
    tally.facts.append(WorkingCells(tally.cells - idle + skipped, skipped))
    if ledger.conclusion and not ledger.history[ledger.result][-1].true:
        tally.facts.append(WorkDone(round(100 * key.effort(ledger.conclusion)), 100, of_whole=True))
    worked = shown - max(0, reading.faults - 1)
    invented = shown < needed or shown <= reading.faults > 1
    return max(0, worked - 1) / key.fewest_steps / 2 if ledger.concluded and invented else 1.0


PART = Derivation()
