"""`grader progress`: a term's reports as one page or one spreadsheet."""

import os
from typing import Annotated

from grader.cli import console
from grader.cli.console import words
from grader.cli.options import Force, Locale, argument, example, option
from grader.messages import GraderError, msg

HELP = words(msg("Follow a class through the term, from its reports."))
EXAMPLE = example(
    "grader progress reports/* --out term.html", "grader progress reports/* --out term.csv"
)


def progress(
    reports: Annotated[
        list[str],
        argument(msg("Report folders or their results.jsonl, the oldest first."), "REPORT..."),
    ],
    out: Annotated[str, option(msg("The page to write, or a file that ends in .csv."), "FILE")],
    force: Force = False,
    locale: Locale = None,
) -> None:
    from grader.classroom.progress.next_set import next_set
    from grader.classroom.progress.page import term_page
    from grader.classroom.progress.report_files import find_reports
    from grader.classroom.progress.spreadsheet import term_csv
    from grader.classroom.progress.term import Term
    from grader.classroom.progress.weeks import read_week, report_locale

    ending = os.path.splitext(out)[1].lower()
    if ending not in ("", ".html", ".htm", ".csv"):
        raise GraderError(msg("`--out` takes a file that ends in `.html` or `.csv`."), out)
    found = find_reports(reports, console.tell)
    language = console.language(report_locale(found[-1]))
    term = Term([read_week(report) for report in found])
    following = next_set(term, language)
    text = term_csv(term, language) if ending == ".csv" else term_page(term, following, language)
    console.deliver(text, out, force)
    say = console.tell if out == "-" else console.report
    say(
        msg(
            "Weeks: {weeks}. Students: {students}. Falling behind: {behind}.",
            weeks=[week.label for week in term.weeks],
            students=len(term.standings),
            behind=len(term.behind()),
        )
    )
    if strays := term.strays():
        say(strays)
    if waiting := sum(week.waiting for week in term.weeks):
        say(msg("Sheets that need attention, and count in no mean: {count}.", count=waiting))
    say(msg("For next week's set:\n  {command}", command=following.command))
