"""The term as one page, which needs no script and no network."""

import os
from collections.abc import Sequence
from statistics import quantiles

from jinja2 import FileSystemLoader

from grader.classroom.progress.next_set import NextSet
from grader.classroom.progress.term import Term, mean
from grader.classroom.report.statistics import percent
from grader.files.vocabulary import key_in
from grader.marking import registry
from grader.render.html import TEMPLATES, environment

MOST_NAMED_WEEKS = 6  # with more, columns bear the weeks' numbers


def term_page(term: Term, following: NextSet, locale: str) -> str:
    loader = FileSystemLoader([os.path.dirname(__file__), TEMPLATES])
    labels = [week.label for week in term.weeks]
    named = len(labels) <= MOST_NAMED_WEEKS and max(map(len, labels)) <= 20
    return (
        environment(locale)
        .overlay(loader=loader)
        .get_template("progress.html")
        .render(
            term=term,
            following=following,
            headings=labels if named else range(1, len(labels) + 1),
            quartiles=[_quartiles(week.shares) for week in term.weeks],
            class_mean=mean(each.mean for each in term.standings),
            schemes=[sorted({mark.scheme for mark in w.marks.values()}) for w in term.weeks],
            part_titles={part.name: part.title for part in registry.all_parts()},
            part_keys=[key_in(part, locale) for part in term.parts],
            catalogue=registry.catalogue(),
            percent=percent,
            bars=_bars,
        )
    )


def _quartiles(shares: list[float]) -> list[float]:
    return quantiles(shares, method="inclusive") if len(shares) > 1 else shares * 3


def _bars(shares: Sequence[float | None]) -> str:
    """An SVG path with a bar for each mark. A 0 is a stub, and a week with no mark is a gap."""
    return "".join(
        f"M{6 * at + 3} 22v-{2 + round(20 * share)}"
        for at, share in enumerate(shares)
        if share is not None
    )
