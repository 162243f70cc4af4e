"""A marker that marks a hand-in again only when its files or its decisions have changed."""

import re
from collections.abc import Iterator
from contextlib import closing
from functools import cached_property

from grader.classroom.batch.mark_handin import Done, Marker
from grader.classroom.batch.read_overrides import Override
from grader.classroom.intake.entries import Handin
from grader.classroom.intake.joining import Submission
from grader.classroom.report.rows import ResultRow
from grader.marking.results import SheetResult
from grader.marking.retyping import as_text

# By a row's student and file, an exercise and a part: a hash of the words in the answer.
AnswerWords = dict[tuple[str, ...], int]
# By hand-in and by the drawings that it might name: the decisions that it was under.
Memory = dict[tuple[str, frozenset[str]], tuple[list[Override], Done, AnswerWords]]


class RememberingMarker(Marker):
    memory: Memory

    @cached_property
    def words(self) -> AnswerWords:
        return {}

    @cached_property
    def _handins(self) -> dict[tuple[str, str], Handin]:
        return {}

    @cached_property
    def _drawings(self) -> frozenset[str]:
        return self.files.drawings.labels()

    def __call__(self, handin: Handin) -> Done:
        key = repr(handin), self._drawings
        decided, done, words = self.memory.get(key, ([], None, {}))
        if done is None or decided != self._decisions_on(done):
            sheets, skipped = self._sheets(self.files(handin), handin)
            done = Done(list(map(self._outcome, sheets)), skipped)
            words = dict(pair for sheet in sheets for pair in _words(sheet.submission.result))
            self.memory[key] = self._decisions_on(done), done, words
        self.words.update(words)
        self._handins.update({(o.row.student, o.row.file): handin for o in done.outcomes})
        return done

    def _decisions_on(self, done: Done) -> list[Override]:
        ids = (id for each in done.outcomes for id in (each.row.student, *each.row.seats))
        return [override for id in ids for override in self._decisions.get(id, ())]

    def again(self, row: ResultRow) -> tuple[Submission, str]:
        """A row's whole result, which is too large to keep for a class, and its checksum."""
        handin = self._handins.get((row.student, row.file), Handin(()))
        with closing(self.files.reader):
            sheets = (
                self._sheets(self.files(handin), handin)[0]
                if handin.entries
                else [self._nothing_from(row.student)]
            )
        found = next(s.submission for s in sheets if s.submission.result.file == row.file)
        if not row.exercises:  # its parts may have failed to be written, and would fail again
            found.result.exercises = []
        return found, self.files.checksum(handin, found.files)


def _words(result: SheetResult) -> Iterator[tuple[tuple[str, ...], int]]:
    """Equal findings leave the right cells free to name their states otherwise."""
    for exercise in result.exercises:
        for part in exercise.parts:
            if part.findings and (answer := exercise.answers.get(part.part)):
                words = frozenset(re.findall(r"\w+", as_text(answer)))
                yield (result.student, result.file, exercise.id, part.part), hash(words)
