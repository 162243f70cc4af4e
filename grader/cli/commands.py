"""The list of commands. Each is a module with a function of its name, `HELP` and `EXAMPLE`."""

from collections.abc import Iterable
from importlib import import_module
from typing import Annotated

import typer

from grader import __version__
from grader.cli import console
from grader.cli.console import words
from grader.cli.options import Locale, example, option
from grader.messages import msg

COMMANDS: tuple[str, ...] = ("init", "solve", "template", "check", "grade", "review")
COMMANDS += ("generate", "progress", "export", "playground", "explain")


def application(names: Iterable[str]) -> typer.Typer:
    """Only these commands are imported and set up, so that one alone starts quickly."""
    app = typer.Typer(
        help=words(msg("Marks the working of lexical-analysis exercises, cell by cell.")),
        epilog=example("grader init course"),
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
        callback=_before_any_command,
    )
    for name in names:
        module = import_module(f"grader.cli.{name}")
        settings = getattr(module, "SETTINGS", {})
        app.command(help=module.HELP, epilog=module.EXAMPLE, **settings)(getattr(module, name))
    return app


def _print_version(wanted: bool) -> None:
    if wanted:
        console.show(f"grader {__version__}")
        raise typer.Exit


def _before_any_command(
    version: Annotated[
        bool,
        option(
            msg("Print the version."), None, "--version", callback=_print_version, is_eager=True
        ),
    ] = False,
    locale: Locale = None,
) -> None:
    pass
