"""From the files dropped on the start page to a run, whose inputs stay in its report folder."""

import json
import os
import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from werkzeug.datastructures import FileStorage, MultiDict

from grader.classroom.disk import UPLOADS, too_large, write_files
from grader.classroom.intake.archives import MOST_BYTES
from grader.classroom.loading import open_set
from grader.classroom.options import GradeOptions
from grader.classroom.report.folder import ReportFolder
from grader.classroom.roster.gradebooks import read_gradebook
from grader.files.reader.size_limits import DOCUMENT_LIMIT, SET_LIMIT
from grader.marking.results import name_without_extension
from grader.messages import GraderError, msg

REPORTS = "reports"
_RUN = f"{UPLOADS}/.run.json"  # which of the inputs is what, so that the page can continue
_REMEMBERED = ("inputs", "locale", "roster", "gradebook", "column", "overrides", "hide_answers")


def receive(
    files: "MultiDict[str, FileStorage]", set_file: str, options: GradeOptions
) -> tuple[str, GradeOptions]:
    """The set's path and the options of the run. A set or a gradebook at fault keeps nothing."""
    with TemporaryDirectory() as waiting:
        names = {
            field: _save(files.getlist(field), Path(waiting, field))
            for field in ("set", "sheets", "gradebook", "roster")
        }
        own_set = min(names["set"], key=lambda n: not n.endswith((".yaml", ".yml")), default="")
        if not (own_set or set_file):
            raise GraderError(msg("Choose a set of exercises."))
        if not names["sheets"]:
            raise GraderError(msg("Add the download with the students' work."))
        try:
            exercises = open_set(os.path.join(waiting, "set", own_set) if own_set else set_file).set
            for name in names["gradebook"]:
                read_gradebook(os.path.join(waiting, "gradebook", name), options.column)
        except GraderError as error:
            error.file = os.path.basename(error.file)
            raise
        stem = name_without_extension(own_set or os.path.basename(set_file))
        out = options.out or os.path.join(REPORTS, stem)
        ReportFolder(out, (), options.force)  # refuses a folder that is not ours to write in
        shutil.copytree(waiting, Path(out, UPLOADS), dirs_exist_ok=True)

    def kept(field: str) -> list[str]:
        return [os.path.join(out, UPLOADS, field, name) for name in names[field]]

    set_file = os.path.join(out, UPLOADS, "set", own_set) if own_set else set_file
    options = options._replace(
        out=out, inputs=tuple(kept("sheets")), locale=options.locale or exercises.locale
    )
    if names["gradebook"] or names["roster"]:
        options = options._replace(
            gradebook=min(kept("gradebook"), default=""), roster=min(kept("roster"), default="")
        )
    run = {"set": set_file} | {name: getattr(options, name) for name in (*_REMEMBERED, "add")}
    write_files({os.path.join(out, _RUN): json.dumps(run)}, force=True)
    return set_file, options


def _save(uploads: Sequence[FileStorage], folder: Path) -> list[str]:
    names = []
    for upload in filter(None, uploads):
        name = re.split(r"[/\\]", upload.filename or "")[-1]
        name = re.sub(r'[\x00-\x1f<>:"|?*]', "_", name).rstrip(". ") or "_"
        limit = SET_LIMIT
        if folder.name == "sheets":  # a smaller limit holds for some kinds, and flags one sheet
            limit = MOST_BYTES if name.lower().endswith(".zip") else DOCUMENT_LIMIT
        if upload.stream.seek(0, os.SEEK_END) > limit:
            raise too_large(limit, name)
        if (folder / name).exists():
            raise GraderError(msg("Two of the files have this name. Put them in a zip."), name)
        folder.mkdir(exist_ok=True)
        upload.stream.seek(0)
        upload.save(folder / name)
        names.append(name)
    return names


def columns(gradebook: Sequence[FileStorage]) -> list[str]:
    """The assignments of a Canvas gradebook that has several."""
    with TemporaryDirectory() as waiting:
        for name in _save(gradebook, Path(waiting)):
            try:
                read_gradebook(os.path.join(waiting, name), "")
            except GraderError as error:
                if choices := error.cause.values.get("names"):
                    return [choice.values["name"] for choice in choices]
                error.file = name
                raise
    return []


def earlier_runs(options: GradeOptions) -> Iterator[tuple[str, GradeOptions]]:
    """The set and the options of each run that was started from the page."""
    for folder in [Path(options.out)] if options.out else sorted(Path(REPORTS).glob("*")):
        with suppress(OSError, ValueError, KeyError, TypeError):
            run = json.loads((folder / _RUN).read_bytes())
            run["inputs"] = tuple(run["inputs"])
            saved = {name: run[name] for name in _REMEMBERED}
            saved["add"] = options.add or run.get("add", False)
            yield run["set"], options._replace(out=str(folder), **saved)
