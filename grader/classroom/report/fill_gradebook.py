"""Writing marks into the platform's own gradebook, and changing nothing else in it."""

import csv
import html
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from grader.classroom.disk import UNFILLED
from grader.classroom.platforms.origin import MOODLE
from grader.classroom.report.rows import ResultRow
from grader.classroom.roster.gradebooks import Gradebook
from grader.marking.results import GRADED, MISSING, rounded
from grader.marking.wording import part_place
from grader.messages import LOCALES, Message, Text, joined, msg
from grader.render.feedback import LostPoints, largest_first
from grader.render.translation import bare, inert

_OPENING = msg("Automatic marking:")
_MOST_NAMED = 12  # lines of one comment


class Filled(NamedTuple):
    platform: str
    written: int
    left: list[tuple[Message, list[str]]]  # why a cell was left as it was, and whose
    replaced: list[tuple[str, str, str]]  # whose cell held another mark, that mark, and ours
    unreadable_dates: bool = False  # Moodle would skip a row that we filled


def write_gradebook(
    path: Path,
    book: Gradebook,
    rows: Sequence[ResultRow],
    record_of: Callable[[ResultRow], dict[str, Any]],
    locale: str,
) -> Filled:
    seated: defaultdict[str, list[ResultRow]] = defaultdict(list)
    for row in rows:
        for student in row.seats:
            seated[student].append(row)
    table = [list(cells) for cells in book.rows]
    absent, waiting, closed, unassigned = list[str](), list[str](), list[str](), list[str]()
    replaced, written = [], []
    for student, place in book.places.items():
        own = [row for row in seated[student] if not row.group] or seated[student]
        if all(row.status == MISSING for row in own):
            absent.append(student)
        elif any(row.status != GRADED for row in own) or len({row.score for row in own}) > 1:
            waiting.append(student)
        elif place.closed:
            closed.append(student)
        elif place.unassigned:
            unassigned.append(student)
        else:
            written.append(place)
            data, cells = record_of(own[0]), table[place.row]
            before = cells[book.grade].strip()
            mark = scaled(data["score"], data["max_score"], place.maximum)
            cells[book.grade] = str(mark)
            if _is_another_mark(before, mark):
                replaced.append((student, before, str(mark)))
            if book.comment is not None:
                cells[book.comment] = _comment(cells[book.comment], data, locale)
    # Moodle's own file starts with a byte-order mark; Canvas would take it for part of a heading.
    encoding = "utf-8-sig" if book.platform == MOODLE else "utf-8"
    for target, content in ((path, table), (path.with_name(UNFILLED), book.rows)):
        with target.open("w", encoding=encoding, errors="replace", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(content)
    left = [
        (msg("handed in nothing"), absent),
        (msg("awaiting your decision"), waiting),
        (msg("locked or excused"), closed),
        (msg("`N/A` in Canvas (not assigned this work, or anonymous marks unposted)"), unassigned),
    ]
    dated = any(place.unreadable_date for place in written)
    return Filled(book.platform, len(written), [each for each in left if each[1]], replaced, dated)


def _is_another_mark(cell: str, mark: float) -> bool:
    try:
        return abs(float(cell.replace(",", ".")) - mark) > 0.005
    except ValueError:
        return cell not in ("", "-")


def scaled(score: float, out_of: float, maximum: float | None) -> float:
    """Never above the maximum, where Moodle would skip the row without a word."""
    if maximum is None:
        return score
    return min(rounded(score * maximum / out_of if out_of else 0, maximum), maximum)


def _comment(earlier: str, data: dict[str, Any], locale: str) -> str:
    """What the instructor wrote stays, and what an earlier run added is replaced."""
    for opening in (bare(_OPENING, each) for each in LOCALES):
        if opening in earlier:
            before, _, rest = earlier.partition(opening)
            earlier = before.removesuffix("<p>").rstrip() + rest.partition("</p>")[2]
    decisions = [note["message"] for note in data["notes"] if note["code"] == "override"]
    score = joined(_OPENING, f"{data['score']} / {data['max_score']}.", *decisions)
    texts = [inert(bare(text, locale)).replace("`", "") for text in (score, *_lost(data))]
    # Moodle keeps comments as HTML, and its CSV reader takes a backslash for an escape.
    safe = "<br>".join(map(html.escape, texts)).replace("\\", "&#92;")
    return f"{earlier}<p>{safe}</p>"


def _lost(data: dict[str, Any]) -> list[Text]:
    """The deductions, largest first. Where the instructor set a total, they no longer apply."""
    parts = [(exercise["id"], part) for exercise in data["exercises"] for part in exercise["parts"]]
    if abs(sum(part["score"] for _, part in parts) - data["score"]) > 0.005 * (len(parts) + 1):
        return []
    lines = [
        LostPoints(line["points"], part_place(name, part=part["part"]), line["message"])
        for name, part in parts
        for line in part.get("deductions", ())  # the first release gave none
    ]
    return [line.text for line in largest_first(lines, _MOST_NAMED)]
