"""Every command in one application, for the help and the shell's completion."""

from grader.cli.commands import COMMANDS, application

app = application(COMMANDS)
