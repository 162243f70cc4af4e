"""`grader template`: the blank sheet."""

import os
from typing import Annotated, Literal

from grader.cli import console
from grader.cli.console import words
from grader.cli.options import Force, Locale, SetFile, StudentOption, example, option
from grader.messages import GraderError, msg

HELP = words(msg("Write the blank sheet that students fill in."))
EXAMPLE = example(
    "grader template week3.yaml --out sheet.yaml", "grader template week3.yaml --out sheet.docx"
)


def template(
    set_file: SetFile,
    student: StudentOption = "",
    out: Annotated[
        str | None,
        option(msg("The file to write or, with variants, the folder for all the sheets."), "PATH"),
    ] = None,
    format: Annotated[
        Literal["yaml", "docx", "xlsx", "md", "tex"] | None,
        option(msg("By default, the extension of `--out`, or else `yaml`."), None, "--format"),
    ] = None,
    force: Force = False,
    locale: Locale = None,
) -> None:
    from grader.classroom.disk import write_files
    from grader.classroom.loading import open_set
    from grader.classroom.report.filenames import file_names
    from grader.render.documents.formats import FORMATS, form

    assignment = open_set(set_file)
    language = console.introduce(assignment.set)
    is_folder = out is not None and (os.path.isdir(out) or out.endswith(("/", os.sep)))
    extension = "" if is_folder else os.path.splitext(out or "")[1][1:].lower()
    named = {"yml": "yaml", "markdown": "md"}.get(extension, extension)
    chosen = format or (named if named in FORMATS else "yaml")
    students = list(assignment.students)
    if student or not students:
        if out and is_folder:
            out = os.path.join(out, f"{file_names([student or 'sheet'])[0]}.{chosen}")
        console.deliver(form(assignment, chosen, student, language), out, force)
        return
    if not out or named in FORMATS:
        cause = msg(
            "This set has a variant for each student. Give `--out FOLDER` to write all their "
            "sheets, or `--student ID` for one."
        )
        raise GraderError(cause, set_file)
    sheets = {
        os.path.join(out, f"{name}.{chosen}"): form(assignment, chosen, each, language)
        for each, name in zip(students, file_names(students), strict=True)
    }
    write_files(sheets, force)
    console.tell(
        msg("Wrote a sheet for each student in {folder} ({count}).", folder=out, count=len(sheets))
    )
