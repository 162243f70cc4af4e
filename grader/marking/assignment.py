"""Marking whole sheets against one set.

`Assignment(read_set(text)).mark_file(data, "s001.yaml")` gives a `SheetResult`. The keys are
worked out once, and shared by the whole class.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from grader.files.documents.reading import read_submission
from grader.files.layouts import layout_of
from grader.files.model import Exercise, ExerciseSet, Given, Sheet, Sibling, no_sibling
from grader.files.nodes import Node
from grader.files.sets.stated import read_stated, states_same
from grader.files.sheets.keys import Outline
from grader.files.sheets.nameless_answers import answers_under_any_names
from grader.files.sheets.reading import read_sheet
from grader.marking.asked_parts import pose
from grader.marking.attempt import Attempt, attempt
from grader.marking.drawn_answers import with_drawings
from grader.marking.findings import WRONG
from grader.marking.other_exercises import solved_instead
from grader.marking.problem import Problem
from grader.marking.registry import part, part_names
from grader.marking.repeated_answers import attempt_once
from grader.marking.results import SheetResult, name_without_extension, refused
from grader.marking.retyping import Retyped, with_retyped
from grader.marking.scoring import scored
from grader.marking.tally import Tally, name_mistakes
from grader.messages import GraderError, Note, msg

if TYPE_CHECKING:
    from grader.marking.documents.placing import Placement

_MOST_NOTES = 100


class Assignment:
    def __init__(self, exercise_set: ExerciseSet) -> None:
        self.set = exercise_set
        self.notes: list[Note] = []  # said of every sheet
        self.max_score = exercise_set.points
        self.students = tuple(dict.fromkeys(s for e in exercise_set.exercises for s in e.variants))
        self._posed: dict[Given, Problem] = {}
        self._asked: dict[str, tuple[str, ...]] = {}
        for exercise in exercise_set.exercises:
            asked: dict[str, None] = {}
            for given in filter(None, [exercise.given, *exercise.variants.values()]):
                try:
                    self._posed[given] = pose(exercise, given)
                except GraderError as error:
                    raise self._in_set(error, given.line) from None
                asked |= dict.fromkeys(self._posed[given].asked)
            self._asked[exercise.id] = tuple(asked)
        self._outline = Outline(self._asked, part_names())

    def leave_out(self, ids: list[str], note: Note) -> None:
        """Let sheets hold these exercises too. They are not marked, and the note says so."""
        self._asked |= dict.fromkeys(ids, part_names())
        self._outline = Outline(self._asked, part_names())
        self.notes += [note] if ids else []

    def _in_set(self, error: GraderError, line: int) -> GraderError:
        located = GraderError(error.cause, self.set.file, error.line or line, error.code)
        located.locale = self.set.locale
        return located

    @cached_property
    def _by_folded_id(self) -> dict[str, str]:
        found: dict[str, str] = {}
        for student in self.students:
            found[student.casefold()] = "" if student.casefold() in found else student
        return found

    def problems(self, student: str = "") -> list[Problem]:
        found = []
        for exercise in self.set.exercises:
            given = exercise.given
            if variants := exercise.variants:
                other_case = self._by_folded_id.get(student.casefold(), "")
                given = variants.get(student) or variants.get(other_case) or given
            if given is None:
                cause = (
                    msg(
                        "The exercise `{id}` has no variant for `{student}`.",
                        id=exercise.id,
                        student=student,
                    )
                    if student
                    else msg(
                        "The exercise `{id}` is different for each student. Say which student.",
                        id=exercise.id,
                    )
                )
                raise GraderError(cause, code="no-variant")
            found.append(self._posed[given])
        return found

    def prepare(self, student: str = "") -> None:
        """Compute every key now, so that a set past a limit fails before any sheet is read."""
        for problem in self.problems(student) if student else self._posed.values():
            self._prepare(problem)

    def _prepare(self, problem: Problem) -> None:
        names = problem.asked[::-1]  # an automaton past its limit fails before tables are laid out
        try:
            problem.once("keys", lambda: [bool(part(name).key(problem)) for name in names])
        except GraderError as error:
            raise self._in_set(error, problem.given.line or problem.exercise.line) from None

    @cached_property
    def expected_text(self) -> str:
        """What a sheet is likely to hold, as evidence of its encoding."""
        symbols = {symbol.label for problem in self._posed.values() for symbol in problem.alphabet}
        return " ".join([*sorted(symbols), *self._asked, *self.students])

    def read(self, data: bytes | str, sibling: Sibling = no_sibling, name: str = "") -> Sheet:
        def read_yaml(text: str) -> Sheet:
            return read_sheet(text, self._outline, sibling)

        return read_submission(data, name, self.expected_text, read_yaml)

    def mark_file(
        self, data: bytes | str, file: str, student: str = "", sibling: Sibling = no_sibling
    ) -> SheetResult:
        """A file that cannot be marked gets no score, and a note that says why."""
        by_name = name_without_extension(file.replace("\\", "/"))
        try:
            sheet = self.read(data, sibling, file)
        except GraderError as error:
            return refused(error, student or by_name, file, self.set)
        return self.mark(sheet, student or sheet.student or by_name, file)

    def mark(
        self, sheet: Sheet, student: str, file: str, retyped: Sequence[Retyped] = ()
    ) -> SheetResult:
        try:
            problems = self.problems(student)
            sheet, placements = self.placed(sheet, problems)
            if retyped:
                sheet, _ = self.placed(with_retyped(sheet, retyped), problems)
        except GraderError as error:
            return refused(error, student, file, self.set)
        notes = [*self.notes, *sheet.notes]
        marked = [self._attempt(problem, sheet, notes) for problem in problems]
        tallies: list[Tally] = [each.tally for found, _ in marked for each in found.parts]
        name_mistakes(tallies)
        exercises = [scored(found, answers) for found, answers in marked]
        for (found, answers), result in zip(marked, exercises, strict=True):
            wrong = found.count(WRONG)
            if wrong > 2 or (wrong and result.score < 0.8 * result.max_score):
                notes += self._solved_instead(found, answers, problems)
        if placements:
            from grader.marking.documents.doubts import notes_on

            settled = {change[:2] for change in retyped if not change.read}
            notes += [note for each in placements for note in notes_on(each, exercises, settled)]
        notes += [note for tally in tallies for note in tally.notes]
        notes += [note for exercise in exercises for note in exercise.notes]
        score = sum(exercise.score for exercise in exercises)
        return SheetResult(
            student, file, score, self.max_score, _fewest(notes), exercises, scheme=self.set.scheme
        )

    def placed(self, sheet: Sheet, problems: list[Problem]) -> tuple[Sheet, "list[Placement]"]:
        """The sheet with the answers that stand in its tables: a document's, or pasted ones."""
        texts = [answer.text for answer in answers_under_any_names(sheet)]
        if not sheet.pieces and "\n" not in "".join(texts):
            return sheet, []
        from grader.marking.documents.sheets import with_answers_placed

        for problem in problems:
            self._prepare(problem)
        return with_answers_placed(sheet, problems)

    def _attempt(
        self, problem: Problem, sheet: Sheet, notes: list[Note]
    ) -> tuple[Attempt, Mapping[str, Node]]:
        """The verdicts on an exercise, and its answers with any drawings read in."""
        self._prepare(problem)
        stated, answers = sheet.stated.get(problem.id), sheet.answers.get(problem.id, {})
        if stated and not states_same(stated, problem.exercise, problem.given):
            notes.append(_differs(problem.exercise, stated))
        if found := attempt_once(problem, answers):
            return found, answers
        for name, answer in answers.items():
            if name not in problem.asked and not answer.blank:  # another variant asks for it
                cause = msg(
                    "`{id}` does not ask for `{part}`, so it was not graded.",
                    id=problem.id,
                    part=answer.key,
                )
                notes.append(Note("not-asked", answer.line, cause, attention=True))
        answers = {
            name: with_drawings(answer, layout_of(name), problem, sheet, notes)
            for name, answer in answers.items()
            if name in problem.asked
        }
        return attempt(problem, answers), answers

    def _solved_instead(
        self, found: Attempt, answers: Mapping[str, Node], problems: list[Problem]
    ) -> list[Note]:
        exercise = found.work.problem.exercise
        others = dict.fromkeys(problems, "")
        others |= {self._posed[exercise.given]: ""} if exercise.given else {}
        others |= {self._posed[given]: student for student, given in exercise.variants.items()}
        with suppress(GraderError):  # a key past a limit is for its own students to meet
            if len(others) > 1 and (note := solved_instead(found, answers, others)):
                return [note]
        return []


def _differs(exercise: Exercise, stated: Node) -> Note:
    if exercise.variants:
        cause = msg(
            "The sheet states another variant of `{id}` than this student's. It was marked "
            "against their own.",
            id=exercise.id,
        )
        return Note("other-variant", stated.line, cause, attention=True)
    cause = msg(
        "The sheet states `{id}` otherwise than the set does. It was marked against the set.",
        id=exercise.id,
    )
    return Note("exercise-differs", stated.line, cause, attention=True)


def _fewest(notes: list[Note]) -> list[Note]:
    """In sheet order, without repeats. Past a hundred, those that need a person are kept."""
    distinct = list({(note.code, note.line, str(note.message)): note for note in notes}.values())
    kept = sorted(distinct, key=lambda note: not note.attention)[:_MOST_NOTES]
    kept.sort(key=lambda note: note.line)
    if len(distinct) > len(kept):
        cause = msg("Further notes left out: {count}.", count=len(distinct) - len(kept))
        kept.append(Note("more", 0, cause))
    return kept


def stated_assignment(data: bytes | str, file: str) -> Assignment:
    """The exercises that a sheet states itself. A note names those that need the set."""
    anything = Outline(None, part_names())
    sheet = read_submission(data, file, "", lambda text: read_sheet(text, anything))
    if isinstance(sheet.as_yaml, GraderError):
        raise sheet.as_yaml
    if not (sheet := sheet.as_yaml or sheet).answers:
        cause = msg("To check a document or a drawing, give the set with `--set`.")
        raise GraderError(cause, file, code="needs-set")
    exercises, left_out = [], []
    try:
        for id in sheet.answers:
            exercise = read_stated(id, sheet.stated[id]) if id in sheet.stated else None
            given = exercise.given if exercise else None
            if (
                exercise
                and given
                and (given.regex or given.automaton or given.lexer or given.values)
            ):
                exercises.append(exercise)
            else:
                left_out.append(id)
        cause = msg(
            "To check `{ids}`, give the set with `--set`. The sheet alone does not say enough.",
            ids=left_out[:12],
        )
        if not exercises:
            raise GraderError(cause, code="needs-set")
        assignment = Assignment(
            ExerciseSet(tuple(exercises), locale=sheet.locale or "en", file=file)
        )
        assignment.prepare()
    except GraderError as error:
        error.file, error.locale = file, sheet.locale
        raise
    assignment.leave_out(left_out, Note("needs-set", 0, cause, attention=True))
    return assignment
