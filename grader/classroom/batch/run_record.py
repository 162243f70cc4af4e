"""What a report remembers of its run, so that `--add` can go on from it without its sheets.

It is kept in the report's hidden list of files. The first release kept none, so for its reports
the same facts are worked out from the results.
"""

import csv
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from grader.classroom.batch.apply_overrides import OVERRIDE
from grader.classroom.batch.decide_files import file_digests
from grader.classroom.batch.read_overrides import Override
from grader.classroom.intake.entries import Skipped, SubmittedFile
from grader.classroom.platforms.origin import Origin
from grader.classroom.progress.report_files import RESULTS, read_results
from grader.classroom.report.filenames import file_names
from grader.classroom.report.rows import Concern, ResultRow
from grader.classroom.report.spreadsheets import guarded
from grader.classroom.roster.class_list import ClassList, Member
from grader.classroom.roster.match_roster import NOT_ON_ROSTER
from grader.classroom.roster.sort_by_student import identify
from grader.files.model import Conventions, ExerciseSet, Policy
from grader.marking.results import ATTENTION, MISSING
from grader.messages import Message
from grader.render.translation import say


class RunRecord(NamedTuple):
    rows: list[ResultRow]  # `stored` counts the lines of the results, and `applied` holds digests
    class_list: ClassList
    uploads: list[SubmittedFile]  # the files that a platform takes feedback for
    skipped: list[Skipped]
    options: dict[str, Any]  # those that shape the pages, and the gradebook's column
    exercises: dict[str, str]  # see `set_digests`; empty where it is not known
    decided_files: dict[str, str]  # the digest of each override of a file: that file's checksum

    def data(self) -> dict[str, Any]:
        members = self.class_list.members.values()
        # A platform's name for a file is never another student's too.
        digests = file_digests(e for e in self.uploads if e.path and not e.origin.platform)
        return {
            "rows": [_row_data(row, digests) for row in self.rows],
            "members": list(members),
            "platform": self.class_list.platform,
            "uploads": [
                (e.label, e.origin.platform, e.origin.student, e.origin.address)
                for e in self.uploads
                if e.origin.address
            ],
            "skipped": [(e.label, say(e.reason, self.options["locale"])) for e in self.skipped],
            "options": self.options,
            "exercises": self.exercises,
            "decided_files": self.decided_files,
        }


def _digest(data: object) -> str:
    return sha256(json.dumps(data, default=str).encode()).hexdigest()[:16]


def override_digest(override: object) -> str:
    """The same wherever it is written. A row that was kept holds digests already."""
    if isinstance(override, Override):
        return _digest(override._replace(checksum="").data())
    return str(override)


def set_digests(exercises: ExerciseSet) -> dict[str, str]:
    """Of all that decides a mark: under "" what is common, and under each student their variant."""
    givens: dict[str, list[object]] = {"": []}
    for each in exercises.exercises:
        rules = _chosen(each.conventions, Conventions()), _chosen(each.marking, Policy())
        givens[""] += each.id, dict(each.ask), each.points, rules, each.given and each.given.data
        for student, given in each.variants.items():
            givens.setdefault(student, []).append((each.id, given.data))
    return {student: _digest(given) for student, given in givens.items()}


def _chosen(settings: object, defaults: object) -> list[tuple[str, object]]:
    """Only what differs from the defaults, so that a setting of a later release changes nothing."""
    return [
        (name, sorted(value.items()) if isinstance(value, Mapping) else value)
        for name, value in sorted(vars(settings).items())
        if value != getattr(defaults, name)
    ]


def _row_data(row: ResultRow, digests: Mapping[str, str]) -> dict[str, Any]:
    data = row._asdict() | {"stored": 0, "applied": list(map(override_digest, row.applied))}
    data["digests"] = row.digests or [digests.get(label, "") for label in row.labels]
    return {name: v for name, v in data.items() if v or name not in row._field_defaults}


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value


def stored_rows(data: Mapping[str, Any]) -> list[ResultRow]:
    rows = (ResultRow(**{k: _tuples(v) for k, v in row.items()}) for row in data["rows"])
    return [
        row._replace(concerns=tuple(Concern(*each) for each in row.concerns), stored=line)
        for line, row in enumerate(rows)
    ]


def stored_record(data: Mapping[str, Any]) -> RunRecord:
    return RunRecord(
        stored_rows(data),
        ClassList((Member(*_tuples(member)) for member in data["members"]), data["platform"]),
        [
            SubmittedFile(label, "", origin=Origin(platform, student, address=address))
            for label, platform, student, address in data["uploads"]
        ],
        [Skipped(label, Message("{text}", {"text": why})) for label, why in data["skipped"]],
        dict(data["options"]),
        dict(data["exercises"]),
        dict(data["decided_files"]),
    )


def inferred_record(folder: Path) -> RunRecord:
    """For a report of the first release. Missing students show that it had a class list."""
    rows = with_pages(list(read_results(str(folder / RESULTS), row_of)), folder)
    names: dict[str, str] = {}
    with suppress(OSError, KeyError, ValueError, csv.Error):
        grades = csv.DictReader((folder / "grades.csv").read_text("utf-8-sig").splitlines())
        names = {line["student"]: line["name"] or "" for line in grades}
    rows = [
        row._replace(name=names.get(guarded(row.student), ""), stored=line)
        for line, row in enumerate(rows)
    ]
    listed = rows if any(row.status == MISSING for row in rows) else []
    members = (Member(row.student, row.name) for row in listed if not is_stranger(row))
    files = [SubmittedFile(label, "") for row in rows for label in row.labels]
    options: dict[str, Any] = {}
    with suppress(OSError):
        if found := re.search(rb'<html lang="(\w\w)"', (folder / "index.html").read_bytes()):
            options = {"locale": found[1].decode(), "scores_only": False}
    return RunRecord(rows, ClassList(members), identify(files, ClassList()), [], options, {}, {})


def is_stranger(row: ResultRow) -> bool:
    return any(concern.code == NOT_ON_ROSTER for concern in row.concerns)


def row_of(record: dict[str, Any]) -> ResultRow:
    """As much of a row as its line of results tells."""
    notes, file = record["notes"], record["file"]
    doubts = [each for each in notes if each["code"] not in (OVERRIDE, "late")]
    return ResultRow(
        record["student"],
        "",
        file,
        record["status"],
        record["score"],
        tuple(exercise["score"] for exercise in record["exercises"]),
        late=any(each["code"] == "late" for each in notes),
        labels=tuple(file.split(" + ")) if file else (),
        concerns=tuple(
            Concern(each["code"], each["message"], each["line"] or 0)
            for each in doubts
            if record["status"] == ATTENTION
        ),
        applied=(OVERRIDE,) * any(each["code"] == OVERRIDE for each in notes),
    )


def with_pages(rows: Sequence[ResultRow], folder: Path) -> list[ResultRow]:
    """Each row with the page that its id gave it, where that page is there."""
    names = iter(file_names([row.student for row in rows if row.status != MISSING]))
    pages: Iterable[str] = (f"{next(names)}.html" if r.status != MISSING else "" for r in rows)
    return [
        row._replace(page=page) if (folder / "students" / page).is_file() else row
        for row, page in zip(rows, pages, strict=True)
    ]
