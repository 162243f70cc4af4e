"""Running words: their paths through an automaton, and whether they are accepted."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from grader.files.answers.cells import Names, read_truth
from grader.files.answers.grids import shortened
from grader.files.answers.paths import ACCEPTED, PATH, path_text, read_paths, word_cells, word_rows
from grader.files.nodes import DAMAGED, Node
from grader.marking.automata.walks import Walk, judge_walk
from grader.marking.findings import CARRIED, FOLLOWS, WRONG, Finding, Mistake
from grader.marking.kinds import TRUTH, Kind, Members, Unread
from grader.marking.mistakes.trace import MISTAKES, ONE_BRANCH
from grader.marking.tally import LAZY_SHARE, Cell, Tally, value_of
from grader.messages import Message, Note, Text, code, joined, msg
from grader.parts.base import blocks
from grader.parts.base.blocks import AutomatonFigure, Block, Column, Grid, Paragraph, Row, Steps
from grader.parts.base.interface import Part, freedom
from grader.parts.base.problem import Problem
from grader.parts.base.results import View
from grader.parts.base.work import Work
from grader.theory import limits
from grader.theory.alphabet import characters, column_of
from grader.theory.automata import as_nfa
from grader.theory.runs import Run, Runner

COLUMNS = (Column(PATH, msg("path"), blocks.DATA), Column(ACCEPTED, msg("accepted"), blocks.TRUTH))
RULE = msg("A word is accepted when all of it can be read, ending in an accepting state.")
MATCHING = msg("A word is accepted only if the whole of it is in the language.")
MOST_SYMBOLS = 10_000
_DRAWN = 30  # states


class _Paths(Kind):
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


class Trace(Part):
    name, order = "trace", 130
    title = msg("Running words")
    mistakes = MISTAKES

    def fits(self, problem: Problem) -> bool:
        return bool(problem.given.words)

    def instructions(self, problem: Problem) -> Message:
        if not problem.given.automaton:
            return msg("For each word, write whether it is in the language: `true` or `false`.")
        if problem.given.automaton.deterministic:
            return msg(
                "For each word, list the states that the given automaton visits, from its start "
                "state, and write whether the word is accepted. Where it gets stuck, write `∅`."
            )
        return joined(
            msg(
                "For each word, list the set of states that the given automaton can be in"
                " at the start and after each symbol, and write whether the word is "
                "accepted."
            ),
            freedom(msg("For an accepted word, one accepting path will also do.")),
        )

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [_grid(problem, dict.fromkeys(problem.given.words, (None, None)))]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [_grid_of_runs(problem, _runs(problem))]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        runs = {word: mistake.rule(_runner(problem), word) for word in problem.given.words}
        walks = (judge_walk([run], _runner(problem), word) for word, run in runs.items())
        matters = problem.given.automaton and any(walk.fault for walk in walks)
        return [_grid_of_runs(problem, runs)] if matters else None

    def steps(self, problem: Problem) -> Sequence[Block]:
        runner, found = _runner(problem), list[Block]()
        if not problem.given.automaton:
            opening = msg("A sure way to decide is to run each word on a DFA for the language.")
            found.append(Paragraph(opening))
            found += [AutomatonFigure(runner.nfa)] if runner.nfa.size <= _DRAWN else []
        how = (
            msg("Begin at the start state, and take one move for each symbol.")
            if runner.deterministic
            else msg(
                "Begin with the ε-closure of the start state. For each symbol, take every move "
                "from every state of the set, and then the ε-closure of the result."
            )
        )
        rows = [_told(problem, word, run) for word, run in _runs(problem).items()]
        header = [msg("word"), *(column.title for column in COLUMNS), msg("why")]
        return [*found, Paragraph(joined(how, RULE)), Steps(header, rows)]

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        problem = work.problem
        words, epsilon = problem.given.words, problem.conventions.epsilon
        rows = word_rows(answer, words, characters(problem.alphabet), epsilon, tally.notes)
        if not rows:
            return tuple
        marker = _Marker(work, tally, rows)
        written = {word: marker.judge(word) for word in words}
        marker.weigh(written)
        return lambda: [_grid(problem, written)]


def _runner(problem: Problem) -> Runner:
    return problem.once(Runner, lambda: Runner(problem.given.automaton or as_nfa(problem.language)))


def _runs(problem: Problem) -> dict[str, Run]:
    words, runner = problem.given.words, _runner(problem)
    if sum(map(len, words)) + len(words) > MOST_SYMBOLS:
        raise limits.refusal(msg("The words are over the limit of 10,000 symbols in all."))
    return problem.once("runs", lambda: {word: runner.run(word) for word in words})


def _grid(problem: Problem, cells: Mapping[str, tuple[Any, Any]]) -> Grid:
    first = 0 if problem.given.automaton else 1
    rows = [Row(w or problem.conventions.epsilon, pair[first:]) for w, pair in cells.items()]
    return Grid(blocks.TABLE, COLUMNS[first:], rows, msg("word"))


def _grid_of_runs(problem: Problem, runs: Mapping[str, Run]) -> Grid:
    runner = _runner(problem)
    kind, accepting = _Paths(runner), runner.nfa.accepting
    return _grid(problem, {w: (kind.listed(r), bool(r[-1] & accepting)) for w, r in runs.items()})


def _told(problem: Problem, word: str, run: Run) -> list[Text]:
    runner = _runner(problem)
    kind, accepts = _Paths(runner), bool(run[-1] & runner.nfa.accepting)
    moves = (f" –{char}→ {kind.step(states)}" for char, states in zip(word, run[1:], strict=False))
    if accepts:
        state = runner.nfa.named(run[-1] & runner.nfa.accepting)[0]
        why = msg("The word ends at `{state}`, which accepts.", state=state)
        if not runner.deterministic:
            path = " → ".join(runner.nfa.names[state] for state in runner.one_path(word))
            why = joined(why, msg("One accepting path is `{path}`.", path=path))
    elif run[-1]:
        why = msg("The word ends, but not in an accepting state.")
    elif column_of(runner.nfa.alphabet, char := word[len(run) - 2]) < 0:
        why = msg("`{symbol}` is not in the alphabet, so there is no move on it.", symbol=char)
    else:
        why = msg("There is no move on `{symbol}`, so the run is stuck.", symbol=char)
    texts = (word or problem.conventions.epsilon, kind.step(run[0]) + "".join(moves))
    return [*map(code, texts), TRUTH.text(accepts), why]


class _Verdicts(Kind):
    def text(self, value: bool) -> Text:
        return TRUTH.text(value)


class _Marker:
    """Judges words on the exercise's automaton, and failing that on the student's own."""

    def __init__(self, work: Work, tally: Tally, rows: Mapping[str, Node]) -> None:
        self.problem, self.tally, self.runner = work.problem, tally, _runner(work.problem)
        own = dict.fromkeys(filter(None, [work.automaton, *work.dfas]))
        self.own = [Runner(nfa) for nfa in own]
        self.names = Names(self.runner.nfa.names if self.problem.given.automaton else ())
        self.done = self.due = 0  # of the work that carried cells rest on

        self.rows = rows
        self.cells = {word: word_cells(row, self.names, tally.notes) for word, row in rows.items()}
        paths = {word: cells[PATH] for word, cells in self.cells.items() if PATH in cells}
        self.readings = {
            word: read_paths(path_text(node), self.names, word)
            for word, node in paths.items()
            if node.kind != DAMAGED and not node.blank and self.names.exact
        }
        self._supply_start()

    def _supply_start(self) -> None:
        """Put the start state before every path, where one plainly goes without it."""
        runs = _runs(self.problem)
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
        run = _runs(self.problem)[word]
        path, walk = None, None
        if self.problem.given.automaton:
            about = msg("path of `{word}`", word=shortened(name))
            node = cells.get(PATH)
            cell = Cell(f"{name}.{PATH}", node.line if node else line, about, _Paths(self.runner))
            path, walk = self._path(cell, node, word, run)
        node = cells.get(ACCEPTED)
        given, key = value_of(node, read_truth), bool(run[-1] & self.runner.nfa.accepting)
        about = msg("whether `{word}` is accepted", word=shortened(name))
        why = RULE if self.problem.given.automaton else MATCHING
        cell = Cell(f"{name}.{ACCEPTED}", node.line if node else line, about, _Verdicts(), why)
        self.tally.judge(cell, given, key, [given] if self._follows(given, key, word, walk) else [])
        return path, given.text if isinstance(given, Unread) else given

    def _follows(self, given: Any, key: bool, word: str, walk: Walk | None) -> bool:
        if given is not (not key):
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
            return cell.kind.data(walk.path), walk
        what, expected = FOLLOWS, cell.kind.data(run)
        for own, data in self._on_their_own(text, word) if node.kind != DAMAGED else ():
            self.tally.add(
                Finding(cell.name, CARRIED, cell.line, data, expected, cell.subject, what)
            )
            return data, own
        if not walk or not walk.fault:
            self.tally.judge(cell, Unread(text), run)
            return text, None
        data, answer = cell.kind.data(walk.path), cell.kind.answer(None, run)
        named = (m for m in MISTAKES if m.rule(self.runner, word) in (walk.path, (*walk.path, 0)))
        mistake = next(named, ONE_BRANCH if walk.one_branch else None)
        self.tally.add(
            Finding(
                cell.name,
                WRONG,
                cell.line,
                data,
                expected,
                cell.subject,
                walk.fault,
                None,
                answer,
                mistake,
            )
        )
        return data, walk

    def _on_their_own(self, text: str, word: str) -> Iterator[tuple[Walk, str]]:
        for runner in self.own:
            readings = read_paths(text, Names(runner.nfa.names), word)
            if readings and not (walk := judge_walk(readings, runner, word)).fault:
                self.done += runner.nfa.size if runner.nfa.size > 1 else 0
                self.due += self.problem.language.size
                yield walk, _Paths(runner).data(walk.path)

    def weigh(self, written: Mapping[str, tuple[Any, Any]]) -> None:
        tally = self.tally
        tally.weigh_work(self.done, self.due)
        paths = {str(path) for path, _ in written.values()}
        verdicts = {accepted for _, accepted in written.values() if accepted is not None}
        alike = len(paths) == 1 and (len(verdicts) == 1 or paths != {"None"})
        if alike and len(written) > 1 and tally.count(WRONG) + (2 * self.done < self.due) * 2 >= 2:
            reason = msg("Every word has the same answer, so this part earns 30% at most.")
            tally.at_most(LAZY_SHARE, reason)


PART = Trace()
