"""What the weeks say together: mastery, the fate of each mistake, and who is falling behind."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from statistics import fmean, median
from typing import NamedTuple

from grader.classroom.progress.marked_sheets import WeekMark
from grader.classroom.progress.match_students import TermStudent, match_students
from grader.classroom.progress.weeks import TermWeek
from grader.classroom.report.statistics import percent
from grader.marking import registry
from grader.marking.results import GRADED, MISSING
from grader.messages import Message, msg

PERSISTS, UNTESTED, GONE = "persists", "untested", "gone"
LOW, DROP = 0.5, 0.2  # as shares of the marks


class Standing(NamedTuple):
    student: TermStudent
    shares: list[float | None]  # one a week
    mean: float | None
    mastery: dict[str, float]
    mistakes: dict[str, str]  # the fate of each that they ever made
    behind: list[Message]  # why, if they are

    def with_fate(self, fate: str) -> list[str]:
        return [code for code, found in self.mistakes.items() if found == fate]


class MistakeTrend(NamedTuple):
    code: str
    students: list[int | None]  # one a week: None where it could not occur
    fates: Counter[str]

    @property
    def affected(self) -> int:
        return self.fates.total()


class Term:
    def __init__(self, weeks: Sequence[TermWeek]) -> None:
        self.weeks = weeks
        self.medians = [median(shares) if (shares := week.shares) else None for week in weeks]
        self.asked = [{name for m in week.marks.values() for name in m.asked} for week in weeks]
        known = {part.name: part.order for part in registry.all_parts()}
        self.parts = sorted(set().union(*self.asked), key=lambda n: (known.get(n, 10**6), n))
        self._showing: defaultdict[str, set[str]] = defaultdict(set)
        for part in registry.all_parts():
            for mistake in part.mistakes:
                self._showing[mistake.code].add(part.name)
        self.standings = [self._standing(student) for student in match_students(weeks)]

    def behind(self) -> list[Standing]:
        """Those with the most reasons first, and then by their mean."""
        found = [each for each in self.standings if each.behind]
        return sorted(found, key=lambda each: (-len(each.behind), each.mean or 0))

    def unlisted(self) -> list[Standing]:
        """Those whom the last report lacks. Without a roster, that is all with no sheet."""
        return [each for each in self.standings if each.student.marks[-1] is None]

    def strays(self) -> Message | None:
        """Addresses that miss a week, in a class of ids, may be students who count twice."""
        partial = [each.student.id for each in self.standings if None in each.student.marks]
        addresses = [id for id in partial if "@" in id]
        if not 0 < len(addresses) < len(partial):
            return None
        return msg(
            "These addresses match no id, so their students may count twice: `{ids}`. Grade with "
            "a `--roster` that has both.",
            ids=addresses,
        )

    def mastery(self, part: str) -> tuple[list[float | None], float | None]:
        """The class's mean share of a part's marks, in each week and in the term."""
        weekly = [mean(m.parts.get(part) for m in _settled(w.marks.values())) for w in self.weeks]
        return weekly, mean(each.mastery.get(part) for each in self.standings)

    def trends(self) -> list[MistakeTrend]:
        """The mistakes that persist in the most students first."""
        fates: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for each in self.standings:
            for code, fate in each.mistakes.items():
                fates[code][fate] += 1
        made = [
            Counter(c for m in _settled(w.marks.values()) for c in m.mistakes) for w in self.weeks
        ]
        found = []
        for code in sorted(fates):
            weekly = [
                counts[code] if counts[code] or asked & self._showing[code] else None
                for counts, asked in zip(made, self.asked, strict=True)
            ]
            found.append(MistakeTrend(code, weekly, fates[code]))
        return sorted(found, key=lambda t: [-t.fates[fate] for fate in (PERSISTS, UNTESTED, GONE)])

    def open_mistakes(self) -> list[Counter[str]]:
        """In each week, how many students made each mistake and have not yet left it behind."""
        weekly = [Counter[str]() for _ in self.weeks]
        for each in self.standings:
            for counts, mark in zip(weekly, each.student.marks, strict=True):
                if mark and mark.status == GRADED:
                    counts.update(code for code in mark.mistakes if each.mistakes[code] != GONE)
        return weekly

    def _standing(self, student: TermStudent) -> Standing:
        sheets = _settled(student.marks)
        shares = [mark.share if mark else None for mark in student.marks]
        mastery = {
            part: fmean(sheet.parts[part] for sheet in sheets if part in sheet.parts)
            for part in {name for sheet in sheets for name in sheet.parts}
        }
        codes = sorted({code for sheet in sheets for code in sheet.mistakes})
        fates = {code: self._fate(code, sheets) for code in codes}
        behind = list(self._reasons(student.marks, shares))
        return Standing(student, shares, mean(shares), mastery, fates, behind)

    def _fate(self, code: str, sheets: Sequence[WeekMark]) -> str:
        """A mistake has gone only if the student later answered a part that could show it."""
        made = [at for at, sheet in enumerate(sheets) if code in sheet.mistakes]
        parts = self._showing[code].union(*(sheets[at].mistakes[code] for at in made))
        chances = [sheet for sheet in sheets[made[-1] + 1 :] if parts.intersection(sheet.answered)]
        if chances and code not in chances[-1].suspected:
            return GONE
        return PERSISTS if len(made) > 1 else UNTESTED

    def _reasons(
        self, marks: Sequence[WeekMark | None], shares: Sequence[float | None]
    ) -> Iterator[Message]:
        if marks[-1] is None:
            return  # they may have left, and are listed apart
        missed = [mark is not None and mark.status == MISSING for mark in marks[-3:]]
        if sum(missed) > 1:
            yield msg(
                "Handed in nothing for {count} of the last {total} sets.",
                count=sum(missed),
                total=len(missed),
            )
        elif missed[-1]:
            yield msg("Handed in nothing for the last set.")
        marked = [
            (share, middle)
            for share, middle in zip(shares, self.medians, strict=True)
            if share is not None and middle is not None
        ]
        if marked and (recent := fmean(share for share, _ in marked[-2:])) < LOW:
            yield msg("Recent marks average {share}%.", share=min(percent(recent), 49))
        if len(marked) > 1:
            (last, middle), earlier = marked[-1], marked[:-1]
            before = fmean(share for share, _ in earlier)
            class_fall = max(0, fmean(each for _, each in earlier) - middle)
            if round(before - last - class_fall, 6) >= DROP:
                yield msg(
                    "Fell from {before}% to {last}%.", before=percent(before), last=percent(last)
                )


def _settled(marks: Iterable[WeekMark | None]) -> list[WeekMark]:
    return [mark for mark in marks if mark and mark.status == GRADED]


def mean(shares: Iterable[float | None]) -> float | None:
    """Of those that there are. What is missing is never a 0."""
    known = [share for share in shares if share is not None]
    return fmean(known) if known else None
