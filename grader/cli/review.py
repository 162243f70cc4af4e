"""`grader review`: the same run as `grade`, with a page on which to settle what it leaves open."""

from typing import Annotated

import typer

from grader.cli import console, grade
from grader.cli.console import words
from grader.cli.options import Locale, argument, example, option
from grader.messages import msg

HELP = words(msg("Grade a class in the browser, and settle the sheets that need you."))
EXAMPLE = example(
    "grader review", "grader review week3.yaml download.zip --gradebook worksheet.csv"
)


def review(
    context: typer.Context,
    set_file: Annotated[str | None, argument(msg("The file of exercises."), "[SET]")] = None,
    inputs: Annotated[list[str] | None, argument(grade.INPUTS, "[INPUT...]")] = None,
    out: grade.ReportOption = None,
    add: grade.AddOption = False,
    scores_only: grade.ScoresOnly = False,
    jobs: grade.Jobs = None,
    roster: grade.RosterOption = None,
    gradebook: grade.GradebookOption = None,
    column: grade.ColumnOption = None,
    overrides: grade.OverridesOption = None,
    hide_answers: grade.HideAnswers = False,
    force: grade.ForceReport = False,
    port: Annotated[
        int,
        option(
            msg("The port to listen on. By default, a free one."),
            "N",
            min=0,
            max=65535,
            show_default=False,
        ),
    ] = 0,
    no_browser: Annotated[
        bool, option(msg("Print the address, and do not open it."), None, "--no-browser")
    ] = False,
    locale: Locale = None,
) -> None:
    import threading
    import webbrowser

    from grader.classroom.batch.processes import collect_seldom
    from grader.classroom.loading import open_set
    from grader.review.server import serve
    from grader.review.session import Review
    from grader.review.sitting import Sitting

    options = grade.grade_options(context)
    sitting = Sitting(options, set_file or "")
    collect_seldom()
    if set_file:
        assignment = open_set(set_file)
        sitting.options = options._replace(locale=console.introduce(assignment.set))
        if inputs:
            with grade.progress_bar() as advance:
                sitting.review = Review(assignment, sitting.options, advance)

    def announce(address: str) -> None:
        console.show(address)
        console.tell(msg("Each decision is saved at once. Ctrl-C writes the report and stops."))
        if not no_browser:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    serve(sitting, port, announce)
    if sitting.review:
        console.language(sitting.review.options.locale)
        console.tell(msg("Writing the report…"))
        for line in sitting.review.write_report().account():
            console.report(line)
