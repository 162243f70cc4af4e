"""`grader check`: a student marks their own sheet."""

from typing import Annotated

import typer

from grader.cli import console
from grader.cli.console import words
from grader.cli.options import Force, Locale, argument, example, option
from grader.messages import msg

HELP = words(
    msg(
        "Check one sheet: where the work went wrong and why, without giving the answers away. "
        "The exit code is 0 for full marks, 1 for not yet, and 2 for a sheet that cannot be used."
    )
)
EXAMPLE = example("grader check sheet.yaml")
FULL_MARKS, NOT_YET, UNUSABLE = range(3)


def check(
    sheet: Annotated[str, argument(msg("The file of answers."), "SHEET")],
    set_file: Annotated[
        str | None,
        option(msg("The file of exercises, if the sheet does not state them."), "SET", "--set"),
    ] = None,
    as_json: Annotated[
        bool, option(msg("Print the result as a line of JSON."), None, "--json")
    ] = False,
    html: Annotated[str | None, option(msg("Also write the result as a page."), "FILE")] = None,
    show_answers: Annotated[
        bool, option(msg("Give the right values too."), None, "--show-answers")
    ] = False,
    force: Force = False,
    locale: Locale = None,
) -> None:
    from grader.classroom.checking import check_sheet, has_full_marks

    result, exercises = check_sheet(sheet, set_file or "")
    language = console.introduce(exercises)
    if html:
        from grader.render.student_report import student_page

        console.deliver(student_page(result, exercises.title, language, show_answers), html, force)
    if as_json:
        from grader.classroom.checking import json_line
        from grader.render.records import record

        console.show(json_line(record(result, language, show_answers)))
    if result.score is None:
        from grader.messages import located

        for note in result.notes:
            console.tell(located(note.message, sheet, note.line))
        raise typer.Exit(UNUSABLE)
    if not as_json:
        from grader.render.terminal import check_text

        console.show(check_text(result, language, show_answers, console.colour()))
    raise typer.Exit(FULL_MARKS if has_full_marks(result) else NOT_YET)
