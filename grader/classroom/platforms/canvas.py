"""Canvas: the names in "Download Submissions" and for feedback, and the page of a text entry."""

import os
import re
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence

from grader.classroom.platforms.origin import CANVAS, FILE, TYPED, Origin

_REST = r"_(?:(?P<attachment>[1-9][0-9]*)_(?P<file>.+)|(?:text|link)\.html)"
_ANONYMOUS = re.compile(r"(?P<late>LATE_)?(?P<name>anon)_(?P<id>[A-Za-z0-9]+)" + _REST)
_ID = r"(?P<late>_LATE|_late)?_(?P<id>[1-9][0-9]*)"
_LETTERS = r"(?:[0-9A-Za-z_-]|[^\0-\x7f])*?"  # Canvas keeps combining marks, which are not `\w`
_NAMED = re.compile(rf"(?P<name>[^\W\d_]{_LETTERS})" + _ID + _REST)
_ANY_NAME = re.compile(rf"(?P<name>{_LETTERS})" + _ID + _REST)  # a group may be called `3amigos`
_OWN_HEADING = re.compile(rb"(<body>\s*)<h1>[^\n]*?</h1>(?=\s*<div)")


def _match(path: Sequence[str], named: re.Pattern[str]) -> re.Match[str] | None:
    """Canvas's download is flat, so only a file or a student's zip carries the name."""
    for piece in path:
        if piece is path[-1] or piece.lower().endswith(".zip"):
            found = _ANONYMOUS.fullmatch(piece) or named.fullmatch(piece)
            if found and found["name"] == found["name"].lower():
                return found
    return None


def origins(paths: Sequence[Sequence[str]], users: Container[str] = ()) -> list[Origin | None]:
    """The files of one input together, since `hw_3_2027_ana.yaml` alone could pass for Canvas's.

    `users` are the ids in Canvas's gradebook.
    """
    named = [_match(path, _NAMED) for path in paths]
    matches = _settled(
        [m or _match(path, _ANY_NAME) for m, path in zip(named, paths, strict=True)], users
    )
    # A date such as `2030_1_31_hw.yaml` starts with a digit too, so such a name needs a known id.
    found = [m for m, sure in zip(matches, named, strict=True) if m and (sure or m["id"] in users)]
    if 2 * len(found) < len(paths) or not _plausible(found):
        return [None] * len(paths)
    return [match and _origin(match, path) for match, path in zip(matches, paths, strict=True)]


def _readings(found: re.Match[str]) -> Iterator[re.Match[str]]:
    """`team_1_506_9007_a.yaml` and `ana_506_9007_1_a.yaml` have one shape, and both are 506's."""
    yield found
    if found.re is not _ANONYMOUS and re.match(r"[0-9]+_|(text|link)\.html$", found["file"] or ""):
        longer = re.compile(rf"(?P<name>.{{{found.end('id')}}})" + _ID + _REST)
        if later := longer.fullmatch(found.string):
            yield from _readings(later)


def _settled(
    matches: Sequence[re.Match[str] | None], users: Container[str]
) -> list[re.Match[str] | None]:
    """The reading whose user is known, or whose attachment has as many digits as the others'."""
    readings = [list(_readings(match)) if match else [] for match in matches]
    sure = sorted(len(n) for each in readings if len(each) == 1 and (n := each[0]["attachment"]))
    digits = sure[len(sure) // 2] if sure else 0

    def doubt(found: re.Match[str]) -> tuple[bool, bool, bool]:
        attachment = found["attachment"]
        odd = bool(digits and attachment) and len(attachment) != digits
        return found["id"] not in users, odd, len(found["id"]) < 3

    return [min(each, key=doubt, default=None) for each in readings]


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
        address=_address(found) if found["attachment"] else "",
    )


def _address(found: re.Match[str]) -> str:
    """The upload's name, changed where Canvas would not take it back.

    Canvas takes the first two numbers between underscores for the ids, and ignores a file whose
    last piece starts with `link`.
    """
    name, file = found.string[: found.end("name")], found["file"]
    if any(piece.isdigit() for piece in name.split("_")):
        name = "group" + name.replace("_", "")
    if file.rpartition("_")[2].startswith("link"):
        file = "feedback" + os.path.splitext(file)[1].replace("_", "")
    return name + found.string[found.end("name") : found.start("file")] + file


def page_address(address: str) -> str:
    """The name for an HTML page that answers the same upload."""
    return re.sub(r"(_[0-9]+_[0-9]+_|^(?:LATE_)?anon_[^_]+_[0-9]+_).*", r"\1feedback.html", address)


def without_own_heading(page: bytes) -> bytes:
    """Canvas heads a text entry with the assignment's title, which may look like an exercise's."""
    return _OWN_HEADING.sub(rb"\1", page, count=1)


def uploaded_names(file: str) -> set[str]:
    """What a file may have been called before Canvas put `-1` in it, or `+` for a space."""
    names = {
        file,
        re.sub(r"-[0-9]+(?=\.)", "", file, count=1),
        re.sub(r"-[0-9]+(?=\.\w+$)", "", file),
    }
    return names | {name.replace("+", " ") for name in names}
