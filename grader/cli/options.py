"""Arguments and options that several commands share."""

from typing import Annotated, Any

import typer

from grader.cli.console import words
from grader.messages import LocaleCode, Message, msg


def option(text: Message, value: str | None = None, *names: str, **more: Any) -> Any:
    """An option with its help. `value` stands for what follows it, as in `--out FILE`."""
    return typer.Option(*names, metavar=value, help=words(text), **more)


def argument(text: Message, value: str) -> Any:
    return typer.Argument(metavar=value, help=words(text), show_default=False)


Locale = Annotated[
    LocaleCode | None,
    option(msg("The language to write in, instead of the set's."), None, "--locale"),
]
Force = Annotated[bool, option(msg("Overwrite files that exist."), None, "--force")]
StudentOption = Annotated[
    str,
    option(
        msg("Whose sheet it is. In a set with variants, it picks theirs."),
        "ID",
        "--student",
        show_default=False,
    ),
]
SetFile = Annotated[str, argument(msg("The file of exercises."), "SET")]


def example(*commands: str) -> str:
    """The end of a command's help."""
    return "\n\n".join([words(msg("Example:")), *commands])


def given_flags(context: typer.Context) -> dict[str, Any]:
    """A command's parameters by name, without those that have no value."""
    return {name: value for name, value in context.params.items() if value not in (None, ())}
