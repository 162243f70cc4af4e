"""Canvas: the names in "Download Submissions"."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence

from grader.classroom.entries import CANVAS, FILE, TYPED, Origin

_REST = r"_(?:(?P<attachment>[1-9][0-9]*)_(?P<file>.+)|(?:text|link)\.html)"
_ANONYMOUS = re.compile(r"(?P<late>LATE_)?(?P<name>anon)_(?P<id>[A-Za-z0-9]+)" + _REST)
_NAMED = re.compile(r"(?P<name>[^\W\d_][\w-]*?)(?P<late>_LATE|_late)?_(?P<id>[1-9][0-9]*)" + _REST)


def _match(path: Sequence[str]) -> re.Match[str] | None:
    """Canvas's download is flat, so only a file or a student's zip carries the name."""
    for piece in path:
        if piece is path[-1] or piece.lower().endswith(".zip"):
            found = _ANONYMOUS.fullmatch(piece) or _NAMED.fullmatch(piece)
            if found and found["name"] == found["name"].lower():
                return found
    return None


def origins(paths: Sequence[Sequence[str]]) -> list[Origin | None]:
    """The files of one input together, since `hw_3_2027_ana.yaml` alone could pass for Canvas's."""
    matches = [_match(path) for path in paths]
    found = [match for match in matches if match]
    if 2 * len(found) < len(paths) or not _plausible(found):
        return [None] * len(paths)
    return [match and _origin(match, path) for match, path in zip(matches, paths, strict=True)]


def _plausible(found: Sequence[re.Match[str]]) -> bool:
    """On Canvas a user has one name, an attachment is one file, and a class has several users."""
    names: defaultdict[str, set[str]] = defaultdict(set)
    for match in found:
        names[match["id"]].add(match["name"])
    if 2 * sum(len(each) > 1 for each in names.values()) > len(names):
        return False
    files = {match.string: match["attachment"] for match in found}
    return len(names) > 1 or len(set(files.values())) == len(files) < 4


def _origin(found: re.Match[str], path: Sequence[str]) -> Origin:
    anonymous = found.re is _ANONYMOUS
    return Origin(
        CANVAS,
        student=f"anon-{found['id']}" if anonymous else found["id"],
        name="" if anonymous else found["name"],
        file=found["file"] or path[-1] if found.string == path[-1] else path[-1],
        kind=FILE if found["attachment"] else TYPED,
        late=bool(found["late"]),
        address=found.string if found["attachment"] else "",
    )


def uploaded_names(file: str) -> set[str]:
    """What a file may have been called before Canvas put `-1` in a name that it had seen."""
    return {
        file,
        re.sub(r"-[0-9]+(?=\.)", "", file, count=1),
        re.sub(r"-[0-9]+(?=\.\w+$)", "", file),
    }
