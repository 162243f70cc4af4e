"""The commands. Each parses its arguments, calls one job and prints what came of it."""

import atexit
import gc
import sys
from collections.abc import Sequence

from grader.cli import console
from grader.messages import GraderError, msg

UNUSABLE, INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code. No failure gets past here as a traceback."""
    # Handing Typer the arguments also stops it from expanding `a*` into file names on Windows.
    words = list(sys.argv[1:] if arguments is None else arguments)
    console.start(words)
    # Importing and marking leave few cycles, so looking for them is put off, and skipped at exit.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    try:
        from grader.cli.commands import COMMANDS, application
        from grader.cli.usage import run

        if words and words[0] in COMMANDS:
            app = application(words[:1])
        else:
            from grader.cli.app import app
        sys.exit(run(app, words))
    except SystemExit as stop:
        if stop.code == INTERRUPTED:
            console.tell(msg("Stopped."))
        return int(stop.code or 0)
    except KeyboardInterrupt:
        return INTERRUPTED
    except GraderError as error:
        console.language(error.locale)
        console.tell(error.message)
        return UNUSABLE
    except OSError as error:
        from grader.classroom.disk import refusal

        console.tell(refusal(error).message)
        return UNUSABLE
    except Exception as error:
        if console.debugging():
            raise
        fault = msg(
            "The grader failed, through no fault of your files: `{cause}`. To see where, "
            "run it again with the environment variable `GRADER_DEBUG=1`.",
            cause=f"{type(error).__name__}: {error}",
        )
        console.tell(fault)
        return UNUSABLE
