"""`grader generate`: a new set, or more variants for one that exists."""

from functools import partial
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer
from typer.core import TyperCommand

from grader.cli import console
from grader.cli.console import words
from grader.cli.options import Force, Locale, example, given_flags, option
from grader.messages import GraderError, msg

if TYPE_CHECKING:
    from grader.files.model import ExerciseSet

HELP = words(msg("Make a new set of exercises, or a variant for each student."))
EXAMPLE = example(
    "grader generate --week 2027-W03 --count 4 --difficulty hard --out week3.yaml",
    "grader generate --roster class.csv --states 5 --avoid week1.yaml week2.yaml",
)

size_option = partial(option, rich_help_panel=words(msg("Size and shape")))
aim_option = partial(option, rich_help_panel=words(msg("Aimed practice and variants")))

OptionalText = str | None
CountOption = Annotated[
    int | None, option(msg("How many exercises: 10, or 1 with a roster."), "N", "--count")
]
Seed = Annotated[
    OptionalText, option(msg("The same seed and options give the same set."), "S", "--seed")
]
Week = Annotated[
    OptionalText, option(msg("A week, as the seed and the title."), "2027-W03", "--week")
]
Title = Annotated[OptionalText, option(msg("The title of the set."), "TEXT", "--title")]
Difficulty = Annotated[
    Literal["easy", "medium", "hard"] | None,
    option(msg("How much work each is. Medium, unless a size is given."), None, "--difficulty"),
]
Ask = Annotated[
    list[str] | None,
    option(msg("The parts to ask. The tree method by default."), "PART,…", "--ask"),
]
GivenOption = Annotated[
    Literal["regex", "nfa", "dfa", "lexer", "values"] | None,
    option(msg("What each gives: regex, nfa, dfa, lexer or values."), "KIND", "--given"),
]
Symbols = Annotated[
    OptionalText, size_option(msg("Different symbols in the alphabet."), "N[-M]", "--symbols")
]
PositionsOption = Annotated[
    OptionalText,
    size_option(msg("Positions, not counting the end marker."), "N[-M]", "--positions"),
]
States = Annotated[
    OptionalText,
    size_option(msg("States of the DFA, not counting a dead one."), "N[-M]", "--states"),
]
MinimalStates = Annotated[
    OptionalText, size_option(msg("The same, of the minimal DFA."), "N[-M]", "--minimal-states")
]
Operators = Annotated[
    list[str] | None,
    size_option(msg("The operators to use besides concatenation."), "'|*+?'", "--operators"),
]
Epsilon = Annotated[
    bool | None,
    size_option(msg("Whether ε is a leaf, or a move of an NFA."), None, "--epsilon/--no-epsilon"),
]
Reducible = Annotated[
    bool | None,
    size_option(msg("Whether minimising merges states."), None, "--reducible/--no-reducible"),
]
Avoid = Annotated[
    list[str] | None, option(msg("Sets whose languages must not come again."), "SET…", "--avoid")
]
Target = Annotated[
    list[str] | None,
    aim_option(msg("Only exercises on which this mistake shows."), "CODE,…", "--target"),
]
Within = Annotated[
    list[str] | None,
    aim_option(msg("The only parts that aimed exercises may ask."), "PART,…", "--within"),
]
From = Annotated[
    list[str] | None,
    aim_option(
        msg("Aim at the commonest mistakes of these reports, the oldest first."),
        "REPORT…",
        "--from",
    ),
]
StudentsOption = Annotated[
    OptionalText,
    aim_option(msg("With `--from`, whose mistakes; with `--extend`, whom."), "ID", "--student"),
]
Roster = Annotated[
    OptionalText, aim_option(msg("Make a variant for each student."), "CSV", "--roster")
]
Extend = Annotated[
    OptionalText, aim_option(msg("Add variants for the students that it lacks."), "SET", "--extend")
]
Out = Annotated[
    OptionalText, option(msg("Write the set here instead of printing it."), "FILE", "--out")
]


class GenerateCommand(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Read `--from a b` as `--from a --from b`. A set among them is left for `--avoid`."""
        spread: list[str] = []
        for word in args:
            follows = spread[-2:-1] == ["--from"] or "".join(spread[-1:]).startswith("--from=")
            if follows and not word.startswith("-") and not word.endswith((".yaml", ".yml")):
                spread.append("--from")
            spread.append(word)
        return super().parse_args(ctx, spread)


# `--avoid` takes several sets, as a shell expands them.
SETTINGS = {"cls": GenerateCommand, "context_settings": {"allow_extra_args": True}}


def generate(
    context: typer.Context,
    count: CountOption = None,
    seed: Seed = None,
    week: Week = None,
    title: Title = None,
    difficulty: Difficulty = None,
    ask: Ask = None,
    given: GivenOption = None,
    symbols: Symbols = None,
    positions: PositionsOption = None,
    states: States = None,
    minimal_states: MinimalStates = None,
    operators: Operators = None,
    epsilon: Epsilon = None,
    reducible: Reducible = None,
    avoid: Avoid = None,
    target: Target = None,
    within: Within = None,
    results: From = None,
    student: StudentsOption = None,
    roster: Roster = None,
    extend: Extend = None,
    out: Out = None,
    force: Force = False,
    locale: Locale = None,
) -> None:
    from grader.classroom.loading import read_exercises
    from grader.files.writing import to_yaml
    from grader.generator import sets
    from grader.generator.request import Request
    from grader.generator.request import option as flag

    if context.args and not avoid:
        raise GraderError(msg("`{value}` belongs to no option.", value=context.args[0]))
    paths = [*(avoid or ()), *context.args]
    earlier = [read_exercises(path) for path in paths]
    students = _students(roster) if roster else []
    others = ("avoid", "roster", "extend", "out", "force", "results", "student", "seed", "locale")
    controls = {name: value for name, value in given_flags(context).items() if name not in others}
    if extend:
        if controls or results:
            cause = msg(
                "`--extend` follows the variants that the set has. Leave out `{options}`.",
                options=[*map(flag, controls), *["--from"] * bool(results)],
            )
            raise GraderError(cause)
        _extend(extend, [*students, student] if student else students, earlier, seed, out, force)
        return
    if student and not results:
        raise GraderError(msg("`--student` goes with `--from` or `--extend`."))
    files = ["--roster", roster] if roster else []
    files += [word for path in paths for word in ("--avoid", path)]
    request = Request(
        **controls, seed=seed, locale=locale, avoid=earlier, students=students, files=files
    )
    if results:
        from grader.classroom.progress.past_mistakes import aim_at_reports
        from grader.classroom.progress.report_files import find_reports

        request = aim_at_reports(request, find_reports(results, console.tell), student or "")
    made = sets.generate(request)
    if results:
        codes = dict.fromkeys(made["generated"]["targets"].values())
        console.tell(msg("Aiming at `{codes}`.", codes=list(codes)))
    console.deliver(to_yaml(made), out, force)


def _students(roster: str) -> list[str]:
    from grader.classroom.disk import read_file
    from grader.files.reader.size_limits import SET_LIMIT
    from grader.files.spreadsheets.rosters import read_roster

    return [student.id for student in read_roster(read_file(roster, SET_LIMIT), roster)]


def _extend(
    path: str,
    students: list[str],
    earlier: "list[ExerciseSet]",
    seed: OptionalText,
    out: OptionalText,
    force: bool,
) -> None:
    from grader.classroom.disk import beside, read_file
    from grader.classroom.loading import blaming
    from grader.files.decoding import decode
    from grader.files.reader.size_limits import SET_LIMIT
    from grader.generator.add_variants import extend

    if not students:
        raise GraderError(msg("`--extend` needs `--roster` or `--student`, to know whom to add."))
    with blaming(path):
        text = decode(read_file(path, SET_LIMIT))
        text, late = extend(text, students, earlier, seed, beside(path))
    console.deliver(text, out, force)
    nobody = msg("Every student already has a variant.")
    console.tell(msg("Added variants for {students}.", students=late) if late else nobody)
