"""Judging cells: a `Tally` collects the verdicts on one part of one sheet.

A cell is correct if it equals the key. It is carried if the right rule gives it from the student's
own earlier cells. Otherwise it is wrong, and `blame` looks for a wrong rule that gives it.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from grader.files.answers.cells import past_limit
from grader.files.answers.tables import typed
from grader.files.nodes import DAMAGED, Node
from grader.marking.cell_kinds import CellReader, Unread
from grader.marking.facts import SAME_SETS, Fact
from grader.marking.findings import (
    BLANK,
    CARRIED,
    CORRECT,
    UNREADABLE,
    WRONG,
    Cell,
    Finding,
    Mistake,
)
from grader.messages import Message, Note, joined, msg, shortened

BY_HAND = 1_000  # cells; a larger table is marked, but no rule is sought behind its faults


AnyFact = TypeVar("AnyFact", bound=Fact)


def value_of(node: Node | None, read: CellReader) -> Any:
    """What a cell holds: a value, None when it is empty, or `Unread`."""
    if node is None:
        return None
    text = node.text or (typed(node) if not node.blank else "")
    if not text:
        return None
    value = None if node.kind == DAMAGED else read(text)
    return Unread(text) if value is None else value


class Tally:
    """The verdicts on one part of one sheet."""

    def __init__(self) -> None:
        self.cells = 0
        self.unanswered = False  # for an answer that has only headings
        self.findings: list[Finding] = []
        self.remarks: list[Message] = []
        self.notes: list[Note] = []
        self.extras: dict[str, Any] = {}
        self.suspects: dict[str, list[Mistake]] = {}  # cell: the rules that may be named for it
        self.given_by: dict[str, dict[str, None]] = {}  # cell: the codes of all that give it
        self.evidence: dict[str, int] = {}  # code: cells it explains, less those it does not
        self.facts: list[Fact] = []

    def take_over(self, other: "Tally") -> None:
        """Hold the same verdicts as another tally, in the very same lists."""
        vars(self).update(vars(other))

    def right(self, cells: int = 1) -> None:
        self.cells += cells

    def add(self, finding: Finding) -> None:
        """Count a cell that is not correct."""
        if finding.verdict == CARRIED and finding.given == finding.expected:
            finding = finding._replace(answer=None)  # it would repeat what was written
        self.cells += 1
        self.findings.append(finding)
        if finding.verdict == UNREADABLE:
            self.notes.append(Note("unreadable", finding.line, finding.text(False, False), True))

    def judge(self, cell: Cell, given: Any, key: Any, own: Sequence[Any] = ()) -> str:
        """Give one cell its verdict.

        `given` is a value, None or `Unread`. `key` is None where the key has no such cell. `own`
        holds what the right rule gives from each fair reading of the student's earlier work.
        """
        kind = cell.kind
        expected = own[0] if key is None and own else key
        value = kind.empty if given is None else given
        if key is not None and value == key:
            self.right()
            return CORRECT
        what, data = None, None if given is None or isinstance(given, Unread) else kind.data(given)
        if isinstance(given, Unread):
            verdict, what, data = UNREADABLE, not_understood(given), given.text[:200]
        elif value in (own[:1] if given is None else own):
            verdict = CARRIED
        elif given is None:
            verdict = BLANK
        else:
            verdict, what = WRONG, kind.difference(given, own[0] if own else key)
        mistaken = given if verdict == WRONG else None
        answer = None if expected is None else kind.answer(mistaken, expected)
        if verdict == WRONG and own and own[0] != expected:
            theirs = msg("Your earlier work would give `{value}`.", value=kind.text(own[0]))
            answer = joined(answer, theirs)
        shown = None if expected is None else kind.data(expected)
        self.add(cell.finding(verdict, what, data, shown, answer))
        return verdict

    def surplus(self, name: str, line: int, given: Any, subject: Message, what: Message) -> None:
        """Charge a row or a state that should not be there."""
        self.add(Cell(name, line, subject).finding(WRONG, what, given))

    def count(self, verdict: str) -> int:
        return [finding.verdict for finding in self.findings].count(verdict)

    def with_verdict(self, verdict: str) -> list[Finding]:
        return [finding for finding in self.findings if finding.verdict == verdict]

    def stated(self, kind: type[AnyFact]) -> list[AnyFact]:
        return [fact for fact in self.facts if isinstance(fact, kind)]

    def blame(
        self,
        mistakes: Iterable[Mistake],
        written: Mapping[str, Any],
        predict: Callable[[Mistake], Iterable[Mapping[str, Any]]],
    ) -> None:
        """Find the wrong rules that give the wrong cells.

        `predict` runs each form of a wrong rule on the student's own inputs, and gives values by
        cell as `written` does. A cell contradicts a rule if it is right, and the rule would have
        made it wrong.
        """
        wrong = [f.cell for f in self.findings if f.verdict == WRONG and f.cell in written]
        if not wrong or len(written) > BY_HAND:
            return
        faulty = {finding.cell for finding in self.findings if finding.verdict != CARRIED}
        for mistake in mistakes:
            forms = []
            for predicted in predict(mistake):
                if fits := [cell for cell in wrong if predicted.get(cell, ...) == written[cell]]:
                    misfits = [
                        c for c, value in predicted.items() if written.get(c, value) != value
                    ]
                    forms.append((faulty.issuperset(misfits), len(fits) - len(misfits), fits))
                    self.suspect(mistake, fits, contradicted=True)
            if forms and (best := max(forms, key=lambda form: form[:2]))[0]:
                self.suspect(mistake, best[2], best[1])

    def suspect(
        self,
        mistake: Mistake,
        cells: Sequence[str],
        evidence: int | None = None,
        contradicted: bool = False,
    ) -> None:
        """Say that a wrong rule gives these cells. One that is contradicted is never named."""
        for cell in cells:
            self.given_by.setdefault(cell, {})[mistake.code] = None
        if not contradicted:
            self.evidence[mistake.code] = len(cells) if evidence is None else evidence
            for cell in cells:
                self.suspects.setdefault(cell, []).append(mistake)

    def note_same_sets(self, sets: Iterable[Any], not_correct: int) -> None:
        """One set copied into every cell is no work, though some cells are right by luck."""
        if not_correct >= 2 and len(set(sets)) == 1:
            self.facts.append(SAME_SETS)


def not_understood(cell: Unread) -> Message:
    if cell.cause:
        return cell.cause
    text = shortened(cell.text)
    if past_limit(cell.text):
        return msg("`{text}` is over the limit of 20,000 for a position or a state.", text=text)
    return msg("`{text}` could not be read.", text=text)


def name_mistakes(tallies: Sequence[Tally]) -> None:
    """Where several wrong rules give one cell, name the one that explains most of the sheet."""
    support: dict[str, int] = {}
    for tally in tallies:
        for code, cells_explained in tally.evidence.items():
            support[code] = support.get(code, 0) + cells_explained
    named = [
        (tally, index, _named(finding, tally, support))
        for tally in tallies
        for index, finding in enumerate(tally.findings)
        if finding.verdict == WRONG and (finding.mistake or finding.cell in tally.given_by)
    ]
    if not named:
        return
    cells = Counter(finding.mistake.code for _, _, finding in named if finding.mistake)
    for tally, index, finding in named:
        repeated = finding.mistake and cells[finding.mistake.code] > 1
        tally.findings[index] = finding._replace(sure=True) if repeated else finding


def _named(finding: Finding, tally: Tally, support: Mapping[str, int]) -> Finding:
    rules = tuple(tally.given_by.get(finding.cell, ()))
    if finding.mistake:
        return finding._replace(rules=tuple(dict.fromkeys([finding.mistake.code, *rules])))
    suspects = tally.suspects.get(finding.cell, [])
    most = max((support[mistake.code] for mistake in suspects), default=0)
    best = [mistake for mistake in suspects if support[mistake.code] == most]
    return finding._replace(mistake=next(iter(best), None), also=tuple(best[1:]), rules=rules)


Option = TypeVar("Option")


Judgement = TypeVar("Judgement")


def best_of(
    options: Iterable[Option], judge: Callable[[Option, Tally], Judgement], tally: Tally
) -> Judgement:
    """Judge under each option in turn, and keep the verdicts of the one with fewest faults."""
    best: tuple[float, Tally, Judgement] | None = None
    for option in options:
        trial = Tally()
        outcome = judge(option, trial)
        faults = (len(trial.findings) - trial.count(CARRIED)) / trial.cells if trial.cells else 2
        if best is None or faults < best[0]:
            best = faults, trial, outcome
        if not faults:
            break
    assert best
    best[1].notes[:0] = tally.notes
    tally.take_over(best[1])
    return best[2]
