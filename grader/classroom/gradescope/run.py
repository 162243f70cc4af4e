"""What runs on Gradescope: one submission in, `results.json` out."""

import json
import os
import traceback
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from grader.classroom.batch.mark_files import FileMarker
from grader.classroom.disk import beside, write_files
from grader.classroom.gradescope.results import results, unmarked
from grader.classroom.intake.collecting import collect
from grader.classroom.intake.drawings import Drawings
from grader.classroom.intake.entries import Handin, SubmittedFile
from grader.classroom.intake.joining import MarkedFile, submissions
from grader.classroom.platforms.origin import Origin
from grader.classroom.roster.class_list import ClassList, Member
from grader.files.model import Sibling
from grader.files.sets.reading import read_set
from grader.marking.assignment import Assignment
from grader.marking.results import SheetResult
from grader.messages import GraderError, located, msg

_ANYONE = "?"  # stands for a submitter whom the metadata does not name


def main(folder: str, check: bool = False) -> None:
    root = Path(folder)
    settings = json.loads((root / "source" / "settings.json").read_text("utf-8"))
    if check:
        _assignment(root / "source").prepare()
        return
    locale = settings["locale"]
    try:
        result = _marked(_assignment(root / "source"), root)
        data = results(result, locale, settings["solutions"])
    except GraderError as error:
        data = unmarked([error.message], locale)
    except Exception:
        traceback.print_exc()  # Gradescope shows this to the instructor alone
        fault = msg("The autograder failed, through no fault of yours. Tell your instructor.")
        data = unmarked([fault], locale)
    write_files({str(root / "results" / "results.json"): json.dumps(data, indent=1)}, force=True)


def _assignment(source: Path) -> Assignment:
    drawing = beside(str(source / "drawings" / "any"))
    data = (source / "set.yaml").read_bytes()
    return Assignment(read_set(data, "set.yaml", lambda name: drawing(os.path.basename(name))))


def _submitters(root: Path) -> list[str]:
    """The ids that a roster may know them by. Gradescope's own number could be anybody's there."""
    try:
        metadata = json.loads((root / "submission_metadata.json").read_bytes())
    except FileNotFoundError:
        return []
    users: list[dict[str, Any]] = metadata.get("users") or []
    sids, emails = ([str(u.get(key) or "").strip() for u in users] for key in ("sid", "email"))
    return list(filter(None, [*sids, *emails, *(email.partition("@")[0] for email in emails)]))


def _owners(assignment: Assignment, ids: Sequence[str]) -> list[str]:
    """Whose exercises may be answered: several in a group. The sheet cannot add to them."""
    known = ClassList(Member(student, "") for student in assignment.students)
    if found := list(dict.fromkeys(filter(None, map(known.find, ids)))):
        return found
    if ids and not all(exercise.given for exercise in assignment.set.exercises):
        cause = msg(
            "The set has no variant for `{ids}`. Ask your instructor to add one of these ids.",
            ids=list(dict.fromkeys(ids)),
        )
        raise GraderError(cause, code="no-variant")
    return list(ids[:1])


def _marked(assignment: Assignment, root: Path) -> SheetResult:
    folder = root / "submission"
    entries = collect([str(folder)], ())[0] if folder.is_dir() else []
    if not entries:
        raise GraderError(msg("No sheet was handed in. Submit your answer sheet, a `.yaml` file."))
    owners = _owners(assignment, _submitters(root)) if assignment.students else []
    entries = [entry._replace(origin=Origin(student=_ANYONE)) for entry in entries]
    marker = _SubmitterMarker(assignment, owners, Drawings(entries))
    with closing(marker.reader):
        files = marker(Handin(tuple(entries)))
    author = next((file.result.student for file in files if file.data), _ANYONE)
    for file in files:
        file.result.student = author
    kept, _ = submissions(files)
    if len(kept) > 1:
        labels = [file.entry.label for each in kept for file in each.files]
        cause = msg("Only one sheet can count. Submit just one of {files}.", files=labels)
        raise GraderError(cause)
    result = kept[0].result
    if result.score is None:
        name = kept[0].files[0].entry.label
        result.notes[0] = result.notes[0]._replace(
            message=located(result.notes[0].message, name, result.notes[0].line), line=0
        )
    return result


class _SubmitterMarker(FileMarker):
    """Marks a sheet against the variant of one of its submitters, whoever it says it is from."""

    def __init__(self, assignment: Assignment, owners: Sequence[str], drawings: Drawings) -> None:
        super().__init__(assignment, ClassList(), (), drawings)
        self.owners = owners

    def _marked(self, entry: SubmittedFile, data: bytes, sibling: Sibling) -> MarkedFile:
        sheet = self.assignment.read(data, sibling, entry.name)
        claimed = [each for each in self.owners if each.casefold() == sheet.student.casefold()]
        student = next(iter([*claimed, *self.owners]), sheet.student)
        return MarkedFile(entry, data, self.assignment.mark(sheet, student, entry.label))
