"""Reading and writing single files, with errors that name the file and the cause."""

import errno
import os
from collections.abc import Mapping
from contextlib import suppress

from grader.files.model import Sibling
from grader.messages import GraderError, msg

MIB = 1 << 20


def refusal(error: OSError, path: str = "") -> GraderError:
    """What the system refused, in the reader's language where the cause is a common one."""
    denied = msg("Permission was denied. If another program has it open, close it there.")
    not_a_folder = msg("A file stands where this path needs a folder.")
    causes = {
        errno.ENOENT: msg("There is no such file or folder."),
        errno.EACCES: denied,
        errno.EPERM: denied,
        errno.EISDIR: msg("This is a folder, and a file is needed."),
        errno.ENOTDIR: not_a_folder,
        errno.EEXIST: not_a_folder,
        errno.ENOSPC: msg("The disk is full."),
    }
    other = msg("The system refused it: {cause}.", cause=error.strerror or str(error))
    file = path or str(error.filename or "")
    return GraderError(causes.get(error.errno or 0, other), file, code="file")


def too_large(limit: int, path: str = "") -> GraderError:
    cause = msg("The file is larger than the limit of {size} MiB.", size=limit // MIB)
    return GraderError(cause, path, code="limit")


def read_file(path: str, limit: int) -> bytes:
    try:
        with open(path, "rb") as file:
            # Asking for `limit` bytes at once would set that much memory aside for every sheet.
            data = file.read(1 << 16)
            if len(data) == 1 << 16:
                data += file.read(limit + 1 - len(data))
    except OSError as error:
        raise refusal(error, path) from None
    if len(data) > limit:
        raise too_large(limit, path)
    return data


def beside(path: str) -> Sibling:
    """A reader for the files in the folder that holds `path`, and for no others."""
    folder = os.path.dirname(os.path.abspath(path))

    def sibling(name: str) -> bytes | None:
        try:
            found = os.path.realpath(os.path.join(folder, name))
            inside = os.path.dirname(found) == os.path.realpath(folder)
        except (OSError, ValueError):
            return None
        return read_file(found, MIB) if inside and os.path.isfile(found) else None

    return sibling


def encoded(text: str | bytes) -> bytes:
    """UTF-8, even for the half characters that a YAML escape can make."""
    return text.encode("utf-8", "replace") if isinstance(text, str) else text


def write_files(files: Mapping[str, str | bytes], force: bool, sync: bool = False) -> None:
    """Write each file whole or not at all. Without `force`, one that exists stops them all.

    With `sync` it is on the disk itself by the time this returns.
    """
    for path in files:
        if os.path.isdir(path):
            raise refusal(OSError(errno.EISDIR, ""), path)
        if os.path.isfile(path) and not force:
            cause = msg("This file exists. Give `--force` to overwrite it.")
            raise GraderError(cause, path, code="exists")
    for path, content in files.items():
        try:
            _write_whole(path, encoded(content), sync)
        except OSError as error:
            raise refusal(error, path) from None


def _write_whole(path: str, data: bytes, sync: bool) -> None:
    if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe
        with open(path, "wb") as file:
            file.write(data)
        return
    target = os.path.realpath(path)
    os.makedirs(os.path.dirname(target), exist_ok=True)
    draft = os.path.join(os.path.dirname(target), f".grader-{os.getpid()}.tmp")
    try:
        with open(draft, "wb") as file:
            file.write(data)
            if sync:
                file.flush()
                os.fsync(file.fileno())
        os.replace(draft, target)
    finally:
        with suppress(FileNotFoundError):
            os.remove(draft)


MANIFEST = ".grader-report.json"
UNFILLED = ".gradebook.csv"  # as it was given, for `--add` to fill afresh
DECISIONS, UPLOADS = "decisions.yaml", "inputs"  # what `review` keeps in a report folder


def is_report(folder: str) -> bool:
    """Whether we made this folder. One that `--force` wrote into is still the user's."""
    try:
        with open(os.path.join(folder, MANIFEST), "rb") as file:
            return b'"shared": true' not in file.read(64)
    except OSError:
        return False
