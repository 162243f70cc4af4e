"""`grader grade`: a whole class, from the download to the files to upload."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from grader.classroom.options import GradeOptions
from grader.cli import console
from grader.cli.console import words
from grader.cli.options import Locale, SetFile, argument, example, given_flags, option
from grader.messages import msg

HELP = words(msg("Grade a class and write its report."))
EXAMPLE = example(
    "grader grade week3.yaml submissions/",
    "grader grade week3.yaml download.zip --gradebook worksheet.csv",
    "grader grade week3.yaml late.zip --add",
)

# `review` takes these too.
INPUTS = msg("Sheets, folders, or zips from Moodle, Canvas or Blackboard.")
ReportOption = Annotated[
    str | None, option(msg("The report folder. By default, `reports/` and the set's name."), "DIR")
]
AddOption = Annotated[
    bool, option(msg("Keep the other students of the report that is there."), None, "--add")
]
ScoresOnly = Annotated[bool, option(msg("Write the marks, and no pages."), None, "--scores-only")]
Jobs = Annotated[int | None, option(msg("How many processes mark at the same time."), "N", min=1)]
RosterOption = Annotated[
    str | None, option(msg("The class list, to see who handed in nothing."), "CSV")
]
GradebookOption = Annotated[
    str | None,
    option(msg("Moodle's grading worksheet or Canvas's gradebook, to be filled in."), "CSV"),
]
ColumnOption = Annotated[str | None, option(msg("The assignment in a Canvas gradebook."), "NAME")]
OverridesOption = Annotated[
    str | None, option(msg("Your own decisions on scores, files and students."), "FILE")
]
HideAnswers = Annotated[
    bool, option(msg("Keep the right values out of students' feedback."), None, "--hide-answers")
]
ForceReport = Annotated[
    bool,
    option(
        msg("Write the report into a folder that holds other files. They stay."), None, "--force"
    ),
]


def grade(
    context: typer.Context,
    set_file: SetFile,
    inputs: Annotated[list[str], argument(INPUTS, "INPUT...")],
    out: ReportOption = None,
    add: AddOption = False,
    scores_only: ScoresOnly = False,
    jobs: Jobs = None,
    roster: RosterOption = None,
    gradebook: GradebookOption = None,
    column: ColumnOption = None,
    overrides: OverridesOption = None,
    hide_answers: HideAnswers = False,
    force: ForceReport = False,
    locale: Locale = None,
) -> None:
    from grader.classroom.batch.processes import collect_seldom
    from grader.classroom.batch.run import run
    from grader.classroom.loading import open_set

    assignment = open_set(set_file)
    order = grade_options(context)._replace(locale=console.introduce(assignment.set))
    collect_seldom()
    with progress_bar() as advance:
        done = run(assignment, order, advance)
    for line in done.account():
        console.report(line)


def grade_options(context: typer.Context) -> GradeOptions:
    """Each field is the parameter of its name, in `grade` and in `review`."""
    flags = {name: v for name, v in given_flags(context).items() if name in GradeOptions._fields}
    return GradeOptions((), "")._replace(**flags)


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = (words(msg("Marking")), BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    # No refreshing thread, since the workers may be forked from this process.
    with Progress(
        *columns, console=Console(stderr=True), transient=True, auto_refresh=False
    ) as progress:
        task = progress.add_task("", total=None)

        def advance(done: int, total: int) -> None:
            redraw = done % max(1, total // 200) == 0
            progress.update(task, completed=done, total=total, refresh=redraw)

        yield advance
