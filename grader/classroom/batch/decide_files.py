"""Carrying out the overrides that are about files: whose they are, and which of them count."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import closing
from difflib import get_close_matches
from hashlib import sha256
from typing import NamedTuple

from grader.classroom.batch.decisions import changed_since, is_from_review
from grader.classroom.batch.read_overrides import Override
from grader.classroom.intake.archives import ArchiveReader
from grader.classroom.intake.entries import Handin, Skipped, SubmittedFile
from grader.classroom.platforms.origin import Origin
from grader.classroom.roster.sort_by_student import sort_by_student
from grader.files.reader.size_limits import DOCUMENT_LIMIT
from grader.messages import GraderError, Message, Note, joined, msg


class DecidedFiles(NamedTuple):
    handins: list[Handin]
    entries: list[SubmittedFile]  # those that were not skipped
    skipped: list[Skipped]
    used: set[object]
    decided: dict[str, str]  # see `file_digests`: those that an override gives or leaves out


def decide_files(entries: Sequence[SubmittedFile], overrides: Sequence[Override]) -> DecidedFiles:
    kept, skipped, used = {entry.label: entry for entry in entries}, [], set[object]()
    stale: dict[str, Note] = {}
    decided: dict[str, str] = {}
    # Whose each file is must be settled before a student's own files are chosen among.
    for override in sorted((each for each in overrides if each.file), key=lambda o: o.use):
        try:
            found = files_named(override, kept)
        except GraderError:
            if is_from_review(override):
                continue  # it waits for a run that has the file
            raise
        used.add(override)
        if override.checksum and override.checksum != checksum(found):
            stale |= {entry.label: changed_since(override) for entry in found}
            continue
        decided |= file_digests(found)
        if override.skip:
            reason = joined(msg("Skipped by your overrides."), override.reason)
            skipped += [Skipped(kept.pop(entry.label).label, reason) for entry in found]
        else:
            kept |= {entry.label: _given_to(override, entry) for entry in found}
    handins, superseded = sort_by_student(list(kept.values()))
    for at, handin in enumerate(handins if stale else ()):
        notes = [stale[entry.label] for entry in handin.entries if entry.label in stale]
        handins[at] = handin._replace(notes=(*handin.notes, *notes))
    return DecidedFiles(handins, list(kept.values()), [*skipped, *superseded], used, decided)


def checksum(entries: Iterable[SubmittedFile]) -> str:
    """It changes with the content of any of the files, and not with their names."""
    return sha256(b"".join(sorted(set(_digests(entries).values())))).hexdigest()[:16]


def file_digests(entries: Iterable[SubmittedFile]) -> dict[str, str]:
    """By label. They tell a file from its namesake in another run."""
    return {label: digest.hex()[:16] for label, digest in _digests(entries).items()}


def _digests(entries: Iterable[SubmittedFile]) -> dict[str, bytes]:
    digests = {}
    with closing(ArchiveReader()) as reader:
        for entry in entries:
            try:
                digests[entry.label] = sha256(reader.read(entry, DOCUMENT_LIMIT)).digest()
            except GraderError as error:
                digests[entry.label] = error.code.encode()
    return digests


def _given_to(override: Override, entry: SubmittedFile) -> SubmittedFile:
    origin = entry.origin
    if origin.student != override.student:
        # Feedback must not go back to whoever uploaded another student's work.
        origin = Origin(file=origin.file, kind=origin.kind, late=origin.late)
    decision = joined(
        msg("The instructor decided that this file counts for this student."), override.reason
    )
    chosen = origin.chosen or override.use
    return entry._replace(
        origin=origin._replace(student=override.student, chosen=chosen, decision=decision)
    )


def files_named(override: Override, entries: dict[str, SubmittedFile]) -> list[SubmittedFile]:
    return (_used if override.use else _named)(override, entries)


def _used(override: Override, entries: dict[str, SubmittedFile]) -> list[SubmittedFile]:
    """`use` looks among the student's own files first, and never takes another student's."""
    name = override.file.replace("\\", "/").rstrip("/")
    own = [entry for entry in entries.values() if entry.origin.student == override.student]
    called = [entry for entry in own if entry.label == name] or [
        entry for entry in own if entry.label.endswith("/" + name) or entry.origin.file == name
    ]
    found = called if len(called) == 1 else _named(override, entries)
    for entry in found:
        if entry.origin.student not in ("", override.student):
            cause = msg(
                "`{file}` is from `{student}`. "
                "To give it to someone else, use `file` and `student`.",
                file=entry.label,
                student=entry.origin.student,
            )
            raise override.error(cause)
    return found


def _named(override: Override, entries: dict[str, SubmittedFile]) -> list[SubmittedFile]:
    """The file with that path, or with the only path that ends so; or all in a folder or zip."""
    name = override.file.replace("\\", "/").rstrip("/")
    if name in entries:
        return [entries[name]]
    if inside := [entry for label, entry in entries.items() if label.startswith(name + "/")]:
        return inside
    found = [label for label in entries if label.endswith("/" + name)]
    if len(found) == 1:
        return [entries[found[0]]]
    if found:
        cause = msg("Several files are named `{file}`. Give its whole path.", file=name)
    else:
        cause = joined(msg("No file is named `{file}`.", file=name), nearest_of(name, entries))
    raise override.error(cause)


def nearest_of(text: str, known: Collection[str]) -> Message | None:
    close = get_close_matches(text, list(known), 1)
    return msg("The nearest is `{name}`.", name=close[0]) if close else None
