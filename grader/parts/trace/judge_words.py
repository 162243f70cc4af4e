"""The runs of an exercise's words, and judging the paths and verdicts written for them."""

from collections.abc import Iterator, Mapping
from typing import Any

from grader.files.answers.cells import Names, read_truth
from grader.files.nodes import DAMAGED, Node
from grader.marking.cell_kinds import TRUTH, Kind, Members, Unread
from grader.marking.facts import SAME_ANSWERS, WorkDone
from grader.marking.findings import CARRIED, WRONG, Cell
from grader.marking.problem import Problem
from grader.marking.tally import Tally, value_of
from grader.marking.work import Work
from grader.messages import Note, Text, msg, shortened
from grader.parts.automata.work import DfaWork
from grader.parts.trace.judge_paths import Walk, judge_walk
from grader.parts.trace.mistakes import MISTAKES, ONE_BRANCH
from grader.parts.trace.read_paths import ACCEPTED, PATH, path_text, read_paths, word_cells
from grader.theory import limits
from grader.theory.automata import as_nfa
from grader.theory.runs import Run, Runner

RULE = msg("A word is accepted when all of it can be read, ending in an accepting state.")
MATCHING = msg("A word is accepted only if the whole of it is in the language.")
MOST_SYMBOLS = 10_000


class Paths(Kind):
    def __init__(self, runner: Runner) -> None:
        self.members, self.sets = Members(runner.nfa.names), not runner.deterministic

    def data(self, value: Run) -> str:
        return " → ".join(map(self.step, value))

    def listed(self, value: Run) -> list[Any]:
        sets = [self.members.data(states) for states in value]
        if self.sets:
            return sets
        return [names[0] if len(names) == 1 else names or "∅" for names in sets]

    def step(self, states: int) -> str:
        text = self.members.text(states)
        return text if self.sets or states.bit_count() != 1 else text[1:-1]

    def text(self, value: Run) -> str:
        return shortened(self.data(value), 400)


def runner_of(problem: Problem) -> Runner:
    return problem.once(Runner, lambda: Runner(problem.given.automaton or as_nfa(problem.language)))


def runs_of(problem: Problem) -> dict[str, Run]:
    words, runner = problem.given.words, runner_of(problem)
    if sum(map(len, words)) + len(words) > MOST_SYMBOLS:
        raise limits.refusal(msg("The words are over the limit of 10,000 symbols in all."))
    return problem.once("runs", lambda: {word: runner.run(word) for word in words})


class _Verdicts(Kind):
    def text(self, value: bool) -> Text:
        return TRUTH.text(value)


class TraceMarker:
    """Judges words on the exercise's automaton, and failing that on the student's own."""

    def __init__(self, work: Work, tally: Tally, rows: Mapping[str, Node]) -> None:
        self.problem, self.tally, self.runner = work.problem, tally, runner_of(work.problem)
        own = dict.fromkeys(filter(None, [work.automaton, *work.of(DfaWork).dfas]))
        self.own = [Runner(nfa) for nfa in own]
        self.names = Names(self.runner.nfa.names if self.problem.given.automaton else ())
        self.done = self.due = 0  # of the work that carried cells rest on

        self.rows = rows
        self.slips: dict[str, list[str]] = {}  # the paths that each wrong rule gives
        self.right_words: list[str] = []
        self.cells = {word: word_cells(row, self.names, tally.notes) for word, row in rows.items()}
        paths = {word: cells[PATH] for word, cells in self.cells.items() if PATH in cells}
        self.readings = {
            word: read_paths(path_text(node), self.names, word)
            for word, node in paths.items()
            if node.kind != DAMAGED and not node.blank and self.names.exact
        }
        self._supply_start()
        verdicts = {cells[ACCEPTED].text for cells in self.cells.values() if ACCEPTED in cells}
        self.only_ticks = bool(verdicts - {""}) and verdicts <= {"", "✓", "✔"}

    def _supply_start(self) -> None:
        """Put the start state before every path, where one plainly goes without it."""
        runs = runs_of(self.problem)
        for word, readings in self.readings.items():
            start, *rest = runs[word]
            plainly = rest and rest[0] not in (start, 0) and tuple(rest) in readings
            if plainly and judge_walk(readings, self.runner, word).fault:
                cause = msg("The paths leave out the start state, which costs nothing.")
                self.tally.notes.append(Note("no-start", self.rows[word].line, cause))
                for each in self.readings.values():
                    each += [(start, *path) for path in each]
                return

    def judge(self, word: str) -> tuple[Any, Any]:
        row, cells = self.rows.get(word), self.cells.get(word, {})
        name, line = word or self.problem.conventions.epsilon, row.line if row else 0
        run = runs_of(self.problem)[word]
        path, walk = None, None
        if self.problem.given.automaton:
            about = msg("path of `{word}`", word=shortened(name))
            node = cells.get(PATH)
            cell = Cell(f"{name}.{PATH}", node.line if node else line, about, Paths(self.runner))
            path, walk = self._path(cell, node, word, run)
        node = cells.get(ACCEPTED)
        given, key = value_of(node, read_truth), bool(run[-1] & self.runner.nfa.accepting)
        if given is None and row and self.only_ticks:
            given = False
        about = msg("whether `{word}` is accepted", word=shortened(name))
        why = RULE if self.problem.given.automaton else MATCHING
        cell = Cell(f"{name}.{ACCEPTED}", node.line if node else line, about, _Verdicts(), why)
        self.tally.judge(cell, given, key, [given] if self._follows(given, key, word, walk) else [])
        return path, given.text if isinstance(given, Unread) else given

    def _follows(self, given: Any, key: bool, word: str, walk: Walk | None) -> bool:
        if not isinstance(given, bool) or given == key:
            return False
        if walk:  # a right path that is misread is a slip of its own
            self.done += walk.sound_steps + 1 if walk.sound_steps or len(word) < 2 else 0
            self.due += len(word) + 1
            return given in walk.outcomes
        sizes = [runner.nfa.size for runner in self.own if runner.accepts(word) == given]
        if sizes:
            self.done += max(sizes) if max(sizes) > 1 or self.problem.language.size == 1 else 0
            self.due += self.problem.language.size
        return bool(sizes)

    def _path(self, cell: Cell, node: Node | None, word: str, run: Run) -> tuple[Any, Walk | None]:
        if node is None or node.blank:
            self.tally.judge(cell, None, run)
            return None, None
        text = path_text(node)
        readings = self.readings.get(word)
        walk = judge_walk(readings, self.runner, word) if readings else None
        if walk and not walk.fault:
            self.tally.right()
            self.right_words.append(word)
            return cell.kind.data(walk.path), walk
        expected = cell.kind.data(run)
        for own, data in self._on_their_own(text, word) if node.kind != DAMAGED else ():
            self.tally.add(cell.finding(CARRIED, given=data, expected=expected))
            return data, own
        if not walk or not walk.fault:
            self.tally.judge(cell, Unread(text), run)
            return text, None
        data, answer = cell.kind.data(walk.path), cell.kind.answer(None, run)
        named = (m for m in MISTAKES if m.rule(self.runner, word) in (walk.path, (*walk.path, 0)))
        for mistake in list(named) or [ONE_BRANCH] * walk.one_branch:
            self.slips.setdefault(mistake.code, []).append(cell.name)
        self.tally.add(cell.finding(WRONG, walk.fault, data, expected, answer))
        return data, walk

    def _on_their_own(self, text: str, word: str) -> Iterator[tuple[Walk, str]]:
        for runner in self.own:
            readings = read_paths(text, Names(runner.nfa.names), word)
            if readings and not (walk := judge_walk(readings, runner, word)).fault:
                self.done += runner.nfa.size if runner.nfa.size > 1 else 0
                self.due += self.problem.language.size
                yield walk, Paths(runner).data(walk.path)

    def weigh(self, written: Mapping[str, tuple[Any, Any]]) -> None:
        tally, runner = self.tally, self.runner
        for mistake in (m for m in MISTAKES if m.code in self.slips):
            runs = ((word, mistake.rule(runner, word)) for word in self.right_words)
            avoided = any(judge_walk([run], runner, word).fault for word, run in runs)
            tally.suspect(mistake, self.slips[mistake.code], contradicted=avoided)
        tally.facts.append(WorkDone(self.done, self.due))
        paths = {str(path) for path, _ in written.values()}
        verdicts = {accepted for _, accepted in written.values() if accepted is not None}
        alike = len(paths) == 1 and (len(verdicts) == 1 or paths != {"None"})
        poor = tally.count(WRONG) >= 2 or 2 * self.done < self.due
        if alike and len(written) > 1 and poor:
            tally.facts.append(SAME_ANSWERS)
