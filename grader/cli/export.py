"""`grader export`: the set in another system's form."""

from typing import Annotated, Literal

from grader.cli import console
from grader.cli.console import words
from grader.cli.options import Force, Locale, SetFile, StudentOption, example, option
from grader.messages import GraderError, msg

HELP = words(msg("Write a set as a handout, a Moodle quiz, an autograder or a practice page."))
EXAMPLE = example(
    "grader export week3.yaml --to pdf --out week3.pdf",
    "grader export week3.yaml --to moodle --solutions --out week3.xml",
)


def export(
    set_file: SetFile,
    to: Annotated[
        Literal["pdf", "latex", "html", "moodle", "gradescope", "page"],
        option(msg("The form to write."), None, "--to", show_default=False),
    ],
    out: Annotated[
        str | None, option(msg("The file to write, or a folder for it."), "PATH")
    ] = None,
    solutions: Annotated[
        bool, option(msg("Include the worked solutions."), None, "--solutions")
    ] = False,
    student: StudentOption = "",
    runtime: Annotated[
        str | None, option(msg("For `page`: a folder with Pyodide, to put in the page."), "DIR")
    ] = None,
    hand_in: Annotated[
        bool,
        option(
            msg("For `page`: homework to be marked, with no verdicts or hints."), None, "--hand-in"
        ),
    ] = False,
    force: Force = False,
    locale: Locale = None,
) -> None:
    from grader.classroom import exports
    from grader.classroom.loading import open_set

    assignment = open_set(set_file)
    language = console.introduce(assignment.set)
    exports.check_options(to, student, runtime, hand_in, solutions)
    path = exports.destination(out, set_file, to, force) if out and out != "-" else ""
    if not path and to in exports.BINARY:
        raise GraderError(msg("`{form}` cannot be printed. Give `--out FILE`.", form=to))
    if to == "page":
        from grader.page.build import practice_page

        made = exports.Export(practice_page(assignment, language, solutions, runtime, hand_in))
    else:
        made = exports.exported(assignment, to, language, solutions, student)
    console.deliver(made.content, path or None, force)
    for remark in made.remarks:
        console.tell(remark)
