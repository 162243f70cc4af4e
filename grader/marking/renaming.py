"""Putting a student's own state names in the place of the stand-ins that were marked."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from grader.files.automata.table import STAND_IN
from grader.marking.blocks import AutomatonFigure, Block, Grid, Row
from grader.marking.facts import LeftUnmerged
from grader.marking.findings import Finding
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.messages import Message

OwnNames = Mapping[int, str]  # for `str.translate`
_LINE, _MISTAKE = map(Finding._fields.index, ("line", "mistake"))


@dataclass(eq=False)
class SharedWork:
    """The view of a part that several students wrote alike, and its findings, with stand-ins."""

    view: View
    findings: Sequence[Finding]
    drawn: dict[object, list[str]] = field(default_factory=dict)  # texts, split at the stand-ins

    @cached_property
    def blocks(self) -> Iterable[Block]:
        return self.view()


@dataclass
class OwnWork:
    """Those blocks under one student's names. A renderer may draw the `shared` ones just once."""

    shared: SharedWork
    names: OwnNames

    def __iter__(self) -> Iterator[Block]:
        return map(self._block, self.shared.blocks)

    def _block(self, block: Block) -> Block:
        if self.names and isinstance(block, Grid):
            rows = [Row(*_renamed(tuple(row), self.names)) for row in block.rows]
            return block._replace(rows=rows, start=_renamed([block.start], self.names)[0])
        if self.names and isinstance(block, AutomatonFigure):
            names = _renamed(block.automaton.names, self.names)
            return block._replace(automaton=block.automaton._replace(names=names))
        return block

    def drawn(self, key: object, draw: Callable[[], str]) -> str:
        """A text that is drawn from the `shared` blocks, and kept by `key`, under these names."""
        known = self.shared.drawn
        pieces = list(known.get(key) or STAND_IN.split(draw()))
        known[key] = list(pieces) if key in known else []  # most never come a second time
        names = {chr(code): name for code, name in self.names.items()}
        pieces[1::2] = map(names.get, pieces[1::2], pieces[1::2])
        return "".join(pieces)


def own_tally(shared: Tally, names: OwnNames, shift: int) -> Tally:
    """The same verdicts under these names, and `shift` lines further down.

    What needs no renaming is still shared with other students, and must not be changed.
    """
    if not (shared.findings or shared.remarks):
        return shared
    tally = Tally()
    tally.take_over(shared)
    tally.findings = [_own_finding(finding, names, shift) for finding in shared.findings]
    if names:
        tally.remarks = _renamed(shared.remarks, names)
        tally.suspects = {cell.translate(names): v for cell, v in shared.suspects.items()}
        tally.given_by = {cell.translate(names): v for cell, v in shared.given_by.items()}
        tally.facts = [
            replace(fact, cells=_renamed(fact.cells, names)) if type(fact) is LeftUnmerged else fact
            for fact in shared.facts
        ]
    return tally


def _own_finding(finding: Finding, names: OwnNames, shift: int) -> Finding:
    fields = list(finding)
    if names:  # the fields from `mistake` on name no state
        fields[:_MISTAKE] = _renamed(fields[:_MISTAKE], names)
    fields[_LINE] = finding.line and finding.line + shift
    return Finding._make(fields)


def _renamed(values: Any, names: OwnNames) -> Any:
    """A list or a tuple, with the student's names in all its texts."""
    found = []
    for value in values:
        kind = type(value)
        if kind is str:
            value = value.translate(names)
        elif kind is Message and value.values:
            inner = _renamed([*value.values.values()], names)
            value = Message(value.template, dict(zip(value.values, inner, strict=True)))
        elif kind is list or kind is tuple:
            value = _renamed(value, names)
        found.append(value)
    return found if type(values) is list else tuple(found)
