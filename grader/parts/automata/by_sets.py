"""Marking a DFA whose states are sets: the direct method, and the subset construction."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from itertools import product, starmap
from typing import Any, NamedTuple

from grader.files.automata.table import ACCEPTING, SET, START, UNREAD, Table
from grader.marking.cell_kinds import Members, Unread
from grader.marking.facts import WorkDone, WorkingCells
from grader.marking.findings import BLANK, CARRIED, WRONG, Cell, Mistake
from grader.marking.tally import BY_HAND, Tally
from grader.messages import GraderError, Message, msg
from grader.parts.automata import table_cells
from grader.parts.automata.comparison import compare, live_states
from grader.parts.automata.language import judge_language, settle
from grader.parts.automata.row_sets import Arrow, RowSets
from grader.theory import limits
from grader.theory.automata import Dfa, Nfa, tokens_of
from grader.theory.bitsets import mask, members
from grader.theory.powerset import Powerset


class Construction(NamedTuple):
    """What marking needs to know about one way of making states from sets."""

    key: Powerset
    own: Sequence[Powerset]  # from each fair reading of the earlier work, where that is not the key
    language: Dfa
    kind: Members
    read: Callable[[str], int | None]
    rules: tuple[Message, Message, Message]  # for the start, for a move and for acceptance
    mistakes: Sequence[Mistake] = ()
    apply: Callable[[Mistake], Iterable[Powerset]] = lambda mistake: ()
    any_subset: bool = False  # whether right rows for sets that are never reached may be listed


def judge_by_sets(table: Table, tally: Tally, construction: Construction) -> list[Nfa]:
    """Judge every cell, and give the fair readings of the student's DFA for the parts after it."""
    tally.notes += table.notes
    sets = [None if text is None else construction.read(text) for text in table.sets]
    if _is_exactly(table, sets, construction.key):
        tally.right(1 + len(sets) * (2 + table.width))
        tally.extras.update(equivalent=True, counterexample=None)
        return [table.nfa]
    return _Marker(table, tally, construction, sets).run()


def _is_exactly(table: Table, sets: list[Any], rule: Powerset) -> bool:
    """Whether the table has each set that the rule reaches, and nothing else, without a fault."""
    moves = rule.table
    if len(sets) != len(moves) or set(sets) != moves.keys() or table.unread:
        return False
    rows = {0: 0} | {state: 1 << row for row, state in enumerate(sets)}
    return (
        sets[table.start] == rule.start
        and table.moves == [[*map(rows.__getitem__, moves[state]), 0] for state in sets]
        and table.accepting == list(map(rule.accepts, sets))
    )


class _Marker:
    def __init__(
        self, table: Table, tally: Tally, how: Construction, sets: list[int | None]
    ) -> None:
        self.table, self.tally, self.how, self.sets = table, tally, how, sets
        self.rules = [*how.own, how.key]
        real, faithful = set(how.key.table), False
        for rule in how.own:
            with suppress(GraderError):  # a wrong followpos can make a DFA past the limit
                real.update(rule.sets)
                faithful = faithful or (all(sets) and _is_exactly(table, sets, rule))
        self.rows = RowSets(table, sets, self.rules, real)
        if faithful:
            self.rows.of = {row: state or 0 for row, state in enumerate(sets)}
        elif any(sets):
            self.rows.settle()
        else:
            self._match_without_sets()
        self.live = mask(set(range(len(sets))) - self.rows.dead)
        self.owners: dict[int, int] = {}  # set: the row that stands for it
        for row, state in self.rows.of.items():
            if sets[row] in (state, None):
                self.owners.setdefault(state, row)
        for row, state in self.rows.of.items():
            self.owners.setdefault(state, row)
        # For each set, the target of a right arrow.
        self.bits = {s: 1 << row for s, row in self.owners.items() if row not in self.rows.dead}
        self.bits[0] = 0
        self.open: dict[Arrow, int] = {}  # arrows that are blank or unreadable: where they lead

    def _match_without_sets(self) -> None:
        options = []
        for rule in reversed(self.rules):
            with suppress(GraderError):
                options.append((compare(self.table, rule.dfa), rule))
        best, rule = min(options, key=lambda option: option[0].loss)
        states = [*rule.sets, 0]
        order = sorted(best.image, key=best.twins.__contains__)
        self.rows.of = {row: states[best.image[row]] for row in order}
        self.rows.dead = set(range(len(self.sets))) - set(best.rows)
        if not best.exact:
            self.tally.facts.append(table_cells.inexact(self.table, best.far))

    def run(self) -> list[Nfa]:
        table, tally, key = self.table, self.tally, self.how.key
        self._arrow((0, START), key.start)
        only_named = []  # under `accepting`, and nowhere else
        for row in members(self.live):
            if row in self.rows.of:
                self._row(row)
            elif row >= table.written and row not in table.entered:
                only_named.append(row)
            elif not (self.how.any_subset and self._follows_rule(row)):
                self._surplus(row)
        table_cells.join_mislabelled(tally, {table.names[row] for row in members(self.live)})
        missing = self._missing()
        for row in only_named[sum(bool(self.rules[0].accepts(state)) for state in missing) :]:
            self._surplus(row)  # the others are states that an unfinished table would go on to
        states = len(self.rows.of) + len(missing)
        tally.facts.append(
            WorkDone(states, key.dfa.size, (key.dfa.size - states) * (2 + table.width), True)
        )
        rule, there = self.rules[0], {*self.rows.of.values(), *missing} - {0}
        work = [1 + bool(rule.accepts(s)) + table.width - rule.moves(s).count(0) for s in there]
        tally.facts.append(WorkingCells(sum(work)))
        stated = [self.sets[row] for row in members(self.live) if table.sets[row] is not None]
        if len(stated) > 1 and len(set(stated)) == 1:
            tally.note_same_sets(stated, len(tally.findings))
        word = judge_language(table, self.how.language, tally)
        if tally.findings and (word is not None or len(set(stated)) != 1 or len(stated) == 1):
            rows = members(self.live)
            states = len(rows) if any(self.sets) else live_states(table, rows)
            settle(table, key.dfa, states, word, tally)
        if tally.count(WRONG) and len(self.rows.of) * (2 + table.width) < BY_HAND:
            self._blame()
        return list(dict.fromkeys([self._completed(missing), table.nfa]))

    def _follows_rule(self, row: int) -> bool:
        """Whether a row that nothing reaches is right for its own set."""
        table, state = self.table, self.sets[row]
        if not state or self.rows.copies[state] > 1 or any(table.moves[row][table.width :]):
            return False
        leads = []
        for column, targets in enumerate(table.moves[row][: table.width]):
            target = self.rows.target((row, column))
            nowhere = None if targets == UNREAD or targets & self.live else 0
            leads.append(nowhere if target is None else self.sets[target])
        return any(
            leads == list(rule.moves(state)) and table.accepting[row] == rule.accepts(state)
            for rule in self.rules
        )

    def _surplus(self, row: int) -> None:
        what = msg("No move should lead to this state, so it should not be here.")
        self.tally.add(table_cells.surplus_state(self.table, row, what, self.table.cell(row, SET)))

    def _row(self, row: int) -> None:
        table, key, state = self.table, self.how.key, self.rows.of[row]
        first, expected = self.owners[state], key.table.get(state)
        if (
            expected
            and state
            and (first, self.sets[row], table.accepting[row]) == (row, state, key.accepts(state))
            and table.moves[row] == [*map(self.bits.get, expected), 0]
        ):
            self.tally.right(2 + table.width)
            return
        repeats = (
            first != row and self.sets[row] in (state, None) and self.sets[first] == self.sets[row]
        )
        # A repeated state earns nothing more.
        counts = bool(state or self.sets[row]) and not repeats
        if repeats:
            what = table_cells.twin(table, row, first)
            self.tally.add(table_cells.surplus_state(table, row, what, table.cell(row, SET)))
        elif counts:
            self._set(row, state)
        self._accepting(row, state, counts)
        unfinished = not any(map(self.live.__and__, table.moves[row])) and (
            row >= table.written or sum(bool(each[0]) for each in self.rows.from_row(row)) > 1
        )
        for column in range(table.width):
            self._arrow((row, column), expected[column] if expected else None, unfinished, counts)
        for column in range(table.width, len(table.moves[row])):
            if table.moves[row][column] & self.live:
                self.tally.add(table_cells.finding(table, row, column, WRONG, None))

    def _set(self, row: int, state: int) -> None:
        table, text = self.table, self.table.sets[row]
        given: object = self.sets[row]
        if given is None and (text := text or table.unread.get((row, SET))):
            given = Unread(text)
        if given == state and state in self.how.key.table:
            self.tally.right()
            return
        why = self.how.rules[0 if row == table.start else 1]
        about = table_cells.subject(table.names[row], SET, "")
        cell = Cell(table.cell(row, SET), table.line(row, SET), about, self.how.kind, why)
        self.tally.judge(cell, given, state if state in self.how.key.table else None, [state])

    def _accepting(self, row: int, state: int, counts: bool) -> None:
        table, key, given = self.table, self.how.key, self.table.accepting[row]
        if state in key.table and given == key.accepts(state):
            self.tally.right(counts)
            return
        stated = self.sets[row]
        fair = [rule.accepts(s) for s in (stated, state) if s is not None for rule in self.rules]
        if given and True in fair:  # where their own work names no token, any will do
            fair.append(given)
        if counts or given not in fair:
            verdict = CARRIED if given in fair else WRONG if table.says_accepting else BLANK
            expected = key.accepts(state) if state in key.table else fair[0]
            self.tally.add(
                table_cells.finding(table, row, ACCEPTING, verdict, expected, self.how.rules[2])
            )

    def _arrow(
        self, arrow: Arrow, key: int | None, unfinished: bool = False, counts: bool = True
    ) -> None:
        table, (row, column) = self.table, arrow
        target = self.rows.target(arrow)
        if target is not None:
            leads = [self.rows.of[target], self.sets[target]] if target in self.rows.of else []
        else:
            nowhere = column != START and not table.moves[row][column] & self.live
            leads = [0] if nowhere else []
        if key is not None and key in leads[:1]:
            self.tally.right(counts)
            return
        claims = self.rows.claims(arrow)
        fair = not set(leads).isdisjoint(claims[:1] if unfinished else claims)
        if fair and not counts:
            return
        if not fair and (unfinished or arrow in table.unread):
            self.open[arrow] = claims[0]
        wanted = claims[0] if key is None else key
        name = (
            table.names[self.owners[wanted]]
            if wanted in self.owners
            else self.how.kind.text(wanted)
        )
        blank = unfinished and not table.moves[row][column]
        verdict = CARRIED if fair else BLANK if blank else WRONG
        why = self.how.rules[0 if column == START else 1]
        found = table_cells.finding(table, row, column, verdict, name if wanted else None, why)
        self.tally.add(found._replace(as_blank=True) if unfinished and verdict == WRONG else found)

    def _missing(self) -> list[int]:
        """The states that an unfinished table would go on to. Their cells are blank."""
        rule, kind = self.rules[0], self.how.kind
        found = [s for s in dict.fromkeys(self.open.values()) if s and s not in self.owners]
        seen, budget = {0, *found, *self.owners}, limits.Budget()
        rows = []
        for state in found:
            budget.spend(state.bit_count() + 10 * self.table.width)
            rows.append(moves := rule.moves(state))
            found += [s for s in dict.fromkeys(moves) if s not in seen]
            seen.update(moves)
            if len(found) > limits.STATES:
                raise limits.too_many_states()
        for number, (state, moves) in enumerate(zip(found, rows, strict=True), 1):
            cells: dict[int, Any] = {SET: kind.data(state), ACCEPTING: rule.accepts(state)}
            cells |= {column: kind.text(s) if s else None for column, s in enumerate(moves)}
            table_cells.missing_state(self.table, f"?{number}", cells, self.tally)
        return found

    def _completed(self, missing: list[int]) -> Nfa:
        """The table, with what the rule gives wherever it is blank or unreadable."""
        table, nfa, rule = self.table, self.table.nfa, self.rules[0]
        if table.says_accepting and not (self.open or table.unread):
            return nfa
        rows = {0: 0} | {state: 1 << row for state, row in self.owners.items() if state}
        rows |= {state: 1 << row for row, state in enumerate(missing, nfa.size)}
        moves = [list(row) for row in nfa.moves]
        for (row, column), state in self.open.items():
            if column != START:
                moves[row][column] = rows[state]
        others = [0] * (len(table.alphabet) - table.width)
        moves += [[rows[s] for s in rule.moves(state)] + others for state in missing]
        unsaid = {
            r: s
            for r, s in self.rows.of.items()
            if table.accepting[r] is None or not table.says_accepting
        }
        unsaid |= dict(enumerate(missing, nfa.size))
        start = (
            max(0, rows[self.open[0, START]].bit_length() - 1)
            if table.start == UNREAD
            else nfa.start
        )
        return Nfa(
            nfa.alphabet,
            nfa.names + tuple(f"?{number}" for number in range(1, len(missing) + 1)),
            tuple(map(tuple, moves)),
            nfa.epsilon + (0,) * len(missing),
            nfa.accepting | mask(row for row, state in unsaid.items() if rule.accepts(state)),
            start,
            nfa.tokens and nfa.tokens + tokens_of([rule.accepts(state) for state in missing]),
        )

    def _stated(self, row: int | None) -> int:
        """The set that the student took a row for."""
        return 0 if row is None else self.sets[row] or self.rows.of.get(row, 0)

    def _written(self, row: int, column: int) -> object:
        """What a cell holds, with the set of its target in place of a name."""
        if column == ACCEPTING:
            return self.table.accepting[row]
        return self._stated(row if column == SET else self.rows.target((row, column)))

    def _predicted(self, rule: Powerset, row: int, column: int) -> object:
        """What a rule would have put in that cell."""
        if column == SET:
            return self._predicted(rule, *self.rows.reached_by[row])
        if column == START:
            return rule.start
        state = self._stated(row)
        return rule.accepts(state) if column == ACCEPTING else rule.moves(state)[column]

    def _blame(self) -> None:
        """A rule is first tried on the wrong cells alone, since most rules explain none."""
        table, rows = self.table, self.rows
        places = [(0, START), *product(rows.reached_by, [SET])]
        places += product(rows.of, (ACCEPTING, *range(table.width)))
        cells = dict(zip(starmap(table.cell, places), places, strict=True))
        wrong = [cells[f.cell] for f in self.tally.with_verdict(WRONG) if f.cell in cells]
        slips = [(place, self._written(*place)) for place in wrong]
        suspects: dict[str, list[dict[str, object]]] = {}
        for mistake in self.how.mistakes:
            for rule in self.how.apply(mistake):
                if [place for place, value in slips if self._predicted(rule, *place) == value]:
                    predicted = {name: self._predicted(rule, *at) for name, at in cells.items()}
                    suspects.setdefault(mistake.code, []).append(predicted)
        if suspects:
            written = {name: self._written(*place) for name, place in cells.items()}
            self.tally.blame(self.how.mistakes, written, lambda m: suspects.get(m.code, ()))
