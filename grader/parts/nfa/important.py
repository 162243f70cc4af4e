"""The part `important`.

Important states, and the DFA in which subsets that share them are one state.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from grader.files.answers.cells import is_nothing
from grader.files.answers.tables import entries, not_marked, one_of, typed
from grader.files.automata.state_names import StateNames
from grader.files.automata.table import Table
from grader.files.nodes import DAMAGED, MAP, Node
from grader.files.vocabulary import heading
from grader.marking import blocks
from grader.marking.automaton_grids import automaton_grid, blank_automaton
from grader.marking.blocks import AutomatonFigure, Block, Column, Grid, Paragraph, Row, Step, Steps
from grader.marking.cell_kinds import Members, Unread
from grader.marking.facts import WorkingCells
from grader.marking.findings import Cell, Mistake, unanswered
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally, best_of, value_of
from grader.marking.wording import by_medium
from grader.marking.work import Work
from grader.messages import GraderError, Message, Text, code, joined, msg
from grader.parts.automata.by_renaming import judge_by_renaming
from grader.parts.automata.tables import over_alphabet, table_of, written_blocks
from grader.parts.automata.work import DfaWork
from grader.parts.nfa import mistakes as wrong
from grader.parts.nfa.subset import PART as SUBSET
from grader.parts.nfa.subset import own_constructions, subsets_of
from grader.parts.nfa.work import Basis, NfaPart, NfaWork, flag_guessed_names, lit_states
from grader.theory.automata import Dfa, Nfa, letter_name, reachable
from grader.theory.bitsets import mask
from grader.theory.important import Identity, alike, identified, merged_dfa
from grader.theory.minimise import merged_by, quotient
from grader.theory.subsets import important_states

COLUMN = Column("states", msg("important states"), blocks.SET)
RULE = msg("A state is important when an edge on a symbol leaves it.")


class Important(NfaPart):
    name, order = "important", 100
    starts_from = ("subset",)
    title = msg("Important states")
    mistakes = wrong.IMPORTANT_MISTAKES

    def instructions(self, problem: Problem) -> Message:
        return joined(
            msg(
                "List the important states of the NFA. Then write the DFA in which subsets with "
                "the same important states and the same acceptance are one state."
            ),
            by_medium(sheet=msg("The list goes under `states`, and the DFA under `merged`.")),
        )

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [_states_grid(None), _under(blank_automaton(problem))]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return _grids(problem.nfa, important_states(problem.nfa), merged_dfa(problem.nfa))

    def built_dfa(self, problem: Problem) -> Nfa | None:
        earlier = problem.given.kind == "dfa" or {"dfa", "subset"}.intersection(problem.asked)
        return None if earlier else merged_dfa(problem.nfa)

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        nfa = problem.nfa
        if mistake.step == wrong.IDENTIFY:
            merged = merged_dfa(nfa, mistake.rule)
            return None if merged == merged_dfa(nfa) else _grids(nfa, important_states(nfa), merged)
        listed = mistake.rule(nfa)
        same = listed | nfa.accepting == important_states(nfa) | nfa.accepting
        return None if same else _grids(nfa, listed, merged_dfa(nfa))

    def steps(self, problem: Problem) -> Sequence[Block]:
        nfa, kind = problem.nfa, Members(problem.nfa.names)
        key, important, merged = subsets_of(nfa), important_states(nfa), merged_dfa(nfa)
        partition = identified(key.dfa, key.sets, important, alike)
        rows: list[Sequence[Text]] = []
        for state, subset in enumerate(key.sets):
            texts = (letter_name(state), kind.text(subset), kind.text(subset & important))
            first = partition.index(partition[state])
            same = msg("same as `{state}`", state=letter_name(first)) if first < state else ""
            accepts = msg("yes") if key.accepts(subset) else msg("no")
            rows.append([*map(code, texts), accepts, same])
        opening = msg(
            "Only a state with an edge on a symbol can add to a move. Here those are `{set}`. Two "
            "subsets that hold the same ones, and agree on accepting, behave alike.",
            set=kind.text(important),
        )
        closing = msg("This DFA happens to be minimal, which this method does not promise.")
        if merged.size > problem.language.size:
            closing = msg(
                "This DFA is not minimal: it has {size} states, and {least} suffice. Subsets with "
                "different important states can still accept the same words.",
                size=merged.size,
                least=problem.language.size,
            )
        header = [msg("state"), msg("subset"), COLUMN.title, msg("accepting"), ""]
        result: list[Block] = [self.key(problem)[1], AutomatonFigure(merged), Paragraph(closing)]
        before = [] if "subset" in problem.asked else SUBSET.steps(problem)[:-1]

        def told() -> Iterator[Step]:
            for state, subset in enumerate(key.sets):
                first, kept = partition.index(partition[state]), subset & important
                names = {"state": letter_name(state), "set": kind.text(kept)}
                said = msg("`{state}` keeps `{set}`, and is like no subset before it.", **names)
                if first < state:
                    said = msg(
                        "`{state}` keeps `{set}` and agrees with `{other}` on accepting, so the "
                        "two are one state.",
                        other=letter_name(first),
                        **names,
                    )
                yield Step(said, state, [lit_states(problem, kept)])

        listing = Paragraph(opening, [lit_states(problem, important)])
        return [*before, listing, Steps(header, rows, told), *result]

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        listed, merged = _sections(answer, tally)
        scratch = Tally()
        table = (
            table_of(merged, work.problem, scratch) if merged and merged.kind != DAMAGED else None
        )
        unread = merged if merged and not (table or merged.blank or scratch.unanswered) else None
        if not (table or unread or _lists_states(listed, work.problem.nfa)):
            tally.unanswered = not tally.notes
            return tuple
        shown = best_of(
            work.of(NfaWork).bases(), partial(_judge, listed, table, unread, work), tally
        )
        flag_guessed_names(self.name, work, tally)
        if table:
            built = work.of(DfaWork)
            built.dfas = [*(built.dfas or [work.problem.dfa]), table.nfa]
        return lambda: [_states_grid(shown), *(_merged_blocks(table, tally) if table else ())]


def _lists_states(listed: Node | None, nfa: Nfa) -> bool:
    """An empty list alone is an answer only where no state is important."""
    if listed is None:
        return False
    return not is_nothing(typed(listed)) or not (listed.blank or important_states(nfa))


def _merged_blocks(table: Table, tally: Tally) -> list[Block]:
    return [_under(b) if isinstance(b, Grid) else b for b in written_blocks(table, tally)]


def _states_grid(value: Any) -> Grid:
    return Grid(blocks.VALUE, (COLUMN,), [Row("states", (value,))], under="states")


def _under(grid: Grid) -> Grid:
    return grid._replace(under="merged", title=msg("merged DFA"))


def _grids(nfa: Nfa, listed: int, merged: Nfa) -> list[Grid]:
    return [_states_grid(Members(nfa.names).data(listed)), _under(automaton_grid(merged))]


def _sections(answer: Node, tally: Tally) -> tuple[Node | None, Node | None]:
    """The list and the automaton. An automaton whose own heading was left out is still one."""
    if answer.kind != MAP or answer.is_set:
        return answer, None
    found: dict[str, Node] = {}
    loose = []
    for child in entries(answer):
        name = heading(
            child.key,
            ("states", "important", "merged", "dfa", "automaton", "minimal", "start", "accepting"),
        )
        if name in ("start", "accepting") or (name == "states" and child.is_keyed):
            loose.append(child)
        elif name:
            name = "states" if name in ("states", "important") else "merged"
            found[name] = one_of(found[name], child, tally.notes) if name in found else child
        elif not child.blank:
            tally.notes.append(not_marked(child))
    if loose:
        merged = found.get("merged") or loose[0]._replace(children=())
        found["merged"] = merged._replace(kind=MAP, text="", children=(*merged.children, *loose))
    return found.get("states"), found.get("merged")


def _judge(
    listed: Node | None,
    table: Table | None,
    unread: Node | None,
    work: Work,
    basis: Basis,
    tally: Tally,
) -> Any:
    nfa, kind = basis.own, Members(basis.own.names)
    given = value_of(listed, StateNames(nfa.names).read)
    optional = (nfa.accepting | basis.right.accepting) & given if isinstance(given, int) else 0
    real = mask(s for s, name in enumerate(nfa.names) if not name.startswith("?"))
    own = important_states(nfa) & real | optional
    key = important_states(basis.right) | optional if real & basis.matched else None
    cell = Cell("states", listed.line if listed else 0, msg("the important states"), kind, RULE)
    tally.judge(cell, given, key, [own])
    listing = [mistake for mistake in wrong.IMPORTANT_MISTAKES if mistake.step == wrong.IMPORTANT]
    tally.blame(
        listing, {"states": given}, lambda m: [{"states": m.rule(nfa) & ~nfa.accepting | optional}]
    )
    merged = work.problem.once(
        merged_dfa, lambda: reachable(over_alphabet(merged_dfa(work.problem.nfa), work.problem))[0]
    )
    if table:
        chosen = dict.fromkeys([given if isinstance(given, int) else own, own])
        identify = [m for m in wrong.IMPORTANT_MISTAKES if m.step == wrong.IDENTIFY]
        judge_by_renaming(
            table,
            tally,
            merged,
            work.problem.language,
            lambda: (dfa for states in chosen for dfa in _own(work, basis, states, alike)),
            lambda least: ((m, dfa) for m in identify for dfa in _own(work, basis, own, m.rule)),
        )
        if tally.stated(WorkingCells):
            tally.facts.append(WorkingCells(1))  # the list of states
    else:
        about = msg("the merged DFA")
        if unread:
            tally.judge(Cell("merged", unread.line, about), Unread(typed(unread)), None)
        for number in range(bool(unread), 1 + merged.size * (1 + len(merged.alphabet))):
            tally.add(unanswered(f"merged.{number + 1}", None, about))
    return blocks.cell_value(kind, given)


def _own(work: Work, basis: Basis, important: int, identity: Identity) -> Iterator[Dfa]:
    """What identifying gives from the student's subsets, or from their NFA where there are none."""
    sources: list[tuple[Dfa, Sequence[int | None]]] = []
    with suppress(GraderError):  # wrong work can make a DFA past the limit
        if (subsets := work.of(NfaWork).subsets) and subsets.basis == basis:
            dfas = (over_alphabet(a, work.problem) for a in subsets.dfas if a.deterministic)
            sources += [(dfa, subsets.sets) for dfa in dfas]
        else:
            rules = own_constructions(work, basis) or [subsets_of(basis.own)]
            sources += [(rule.dfa, rule.sets) for rule in rules]
    for dfa, sets in sources:
        for result in dict.fromkeys(merged_by(dfa, identified(dfa, sets, important, identity))):
            for _ in range(3):  # a state that leads nowhere may have been taken for the dead one
                yield from (reachable(result)[0], result)
                result = _without_dead_ends(result)


def _without_dead_ends(dfa: Dfa) -> Dfa:
    dead = dfa.size
    groups = [dead if dfa.is_dead_end(state) else state for state in range(dfa.size)]
    return quotient(dfa, [*groups, dead])[0]


PART = Important()
