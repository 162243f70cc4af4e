"""Results go to stdout and all else to stderr, in the reader's language, on any terminal."""

from __future__ import annotations

import codecs
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import TYPE_CHECKING, TextIO

from grader.messages import LOCALES, GraderError, Text, located, msg

if TYPE_CHECKING:
    from grader.files.model import ExerciseSet

_locales = {"asked": "", "of the set": ""}
# One character for one, so that trees and tables stay in line. Sheets may write ε as `&` too.
_ASCII = str.maketrans("─═│┌┐┴└├✓✗↳○→·•…–—“”‘’«»ε∅", '-=|+++`+vx~o>..~--""\'\'""&-')


def start(arguments: Sequence[str]) -> None:
    """Prepare the streams, and note `--locale` early enough for the help to follow it."""
    words = [piece for word in arguments for piece in word.split("=", 1)]
    asked = [value for flag, value in pairwise(words) if flag == "--locale"]
    _locales.update({"asked": asked[-1] if asked else "", "of the set": ""})
    codecs.register_error("grader-ascii", _in_ascii)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # What is redirected becomes a file, and must keep its ε whatever the code page.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="grader-ascii")


def _in_ascii(error: UnicodeError) -> tuple[str, int]:
    """What to print for characters that the terminal lacks."""
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end].translate(_ASCII)
    return lacking.encode("ascii", "backslashreplace").decode(), error.end


def language(of_set: str = "") -> str:
    """The locale to write in: the one asked for, else the set's."""
    if of_set:
        _locales["of the set"] = of_set
    return _locales["asked"] or _locales["of the set"] or "en"


def debugging() -> bool:
    return bool(os.environ.get("GRADER_DEBUG"))


def colour() -> bool:
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    # The old Windows console prints the escape codes; Windows Terminal names itself.
    capable = os.name != "nt" or "WT_SESSION" in os.environ
    return bool(sys.stdout) and sys.stdout.isatty() and capable and not plain


def words(text: Text) -> str:
    """A message in the reader's language."""
    if language() == "en":
        return str(text)
    from grader.render.translation import say

    return say(text, language()) if language() in LOCALES else str(text)


def _line(text: Text) -> str:
    from grader.render.translation import inert

    return "\n".join(map(inert, words(text).split("\n"))) + "\n"


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        # Python flushes once more as it exits, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if not isinstance(error, BrokenPipeError):
            raise


def show(text: str) -> None:
    """Print a finished text as it is. A reader that has left, such as `head`, is no error."""
    _write(sys.stdout, text if text.endswith("\n") else text + "\n")


def report(text: Text) -> None:
    """Print a message that is part of the result."""
    show(_line(text))


def tell(text: Text) -> None:
    """Print progress, a warning or an error."""
    with suppress(OSError):
        _write(sys.stderr, _line(text))


def deliver(content: str | bytes, out: str | None, force: bool) -> None:
    """Print a text, or write the file that `--out` names."""
    if out is None or out == "-":
        if isinstance(content, bytes):
            raise GraderError(msg("This kind of file cannot be printed. Give `--out FILE`."))
        show(content)
        return
    from grader.classroom.disk import write_files

    write_files({out: content}, force)
    tell(msg("Wrote {file}", file=out))


def introduce(exercises: ExerciseSet) -> str:
    """Adopt a set's language and print its warnings. Returns the locale to write in."""
    locale = language(exercises.locale)
    for note in exercises.warnings:
        tell(msg("Warning: {text}", text=located(note.message, exercises.file, note.line)))
    return locale


def quoted(path: str) -> str:
    """A path as it must be typed in this system's shell."""
    import shlex

    if os.name == "nt":
        return f'"{path}"' if any(c in path for c in " &()^;,") else path
    return shlex.quote(path)
