"""Pages: each is one file that works offline, on a phone and on paper."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache, partial
from html import escape
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from grader.marking import registry
from grader.marking.blocks import (
    AutomatonFigure,
    Block,
    Formula,
    Grid,
    Heading,
    Paragraph,
    Shared,
    Steps,
    TreeFigure,
)
from grader.marking.findings import Finding
from grader.marking.problem import Problem
from grader.marking.renaming import OwnWork
from grader.marking.results import rounded
from grader.marking.statement import statement
from grader.messages import Message, joined, located, msg
from grader.render import diagrams, feedback
from grader.render.markup import grid_html, mark_html, steps_html, text_html
from grader.render.translation import bare, inert

if TYPE_CHECKING:
    from jinja2 import Environment

    from grader.marking.assignment import Assignment

TEMPLATES = os.path.join(os.path.dirname(__file__), "templates")


@cache
def environment(locale: str) -> Environment:
    """Templates translate with `_("English {value}", value=…)`, which is `msg` as HTML.

    The filters `text` (HTML) and `bare` (no markup) put any message or title in the locale.
    """
    # Not at the top: the practice page draws blocks, and carries no Jinja.
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    env = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        auto_reload=False,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=StrictUndefined,
    )

    def translated(template: str, /, **values: Any) -> Markup:
        return text_html(Message(template, values), locale)

    env.globals.update(
        _=translated,
        locale=locale,
        located=located,
        mark=partial(mark_html, locale=locale),
        marks=feedback.marks,
    )
    env.filters.update(
        text=partial(text_html, locale=locale),
        bare=partial(bare, locale=locale),
        inert=inert,
        rounded=rounded,
    )
    return env


def solution_page(assignment: Assignment, student: str, locale: str) -> str:
    """The worked solution, large enough to project."""
    return (
        environment(locale)
        .get_template("solution.html")
        .render(
            title=assignment.set.title,
            student=student,
            problems=assignment.problems(student),
            feedback=feedback,
            part_named=registry.part,
            blocks=partial(blocks_html, locale=locale),
            statement=partial(statement_html, locale=locale),
        )
    )


def statement_html(problem: Problem, locale: str) -> Markup:
    return problem.once((statement_html, locale), lambda: blocks_html(statement(problem), locale))


def blocks_html(
    blocks: Iterable[Block], locale: str, findings: Sequence[Finding] = (), answers: bool = True
) -> Markup:
    """Any blocks, with the findings marked on their cells. `OwnWork` brings its own findings."""
    if isinstance(blocks, Shared) and not findings:
        return _shared_html(blocks, locale)
    if isinstance(blocks, OwnWork):
        return Markup(_drawn_once(blocks, locale, answers))
    by_cell = {finding.cell: finding for finding in reversed(findings)}
    html = "".join([_block(block, locale, by_cell, answers) for block in blocks])
    return Markup(html and f'<div class="blocks">{html}</div>')


def _block(block: Block, locale: str, findings: Mapping[str, Finding], answers: bool) -> str:
    if isinstance(block, Grid):
        return grid_html(block, locale, findings, answers)
    if isinstance(block, Steps):
        return steps_html(block, locale)
    if isinstance(block, Heading):
        return f"<h4>{text_html(block.text, locale)}</h4>"
    if isinstance(block, Paragraph):
        return f"<p>{text_html(block.text, locale)}</p>"
    if isinstance(block, Formula):
        return '<pre class="formula">' + escape("\n".join(block.lines)) + "</pre>"
    return _figure(block, locale)


def _drawn_once(work: OwnWork, locale: str, answers: bool) -> str:
    """It is drawn with stand-ins, in rings that are made to fit the longest real name."""
    shared = work.shared
    blocks = [
        block._replace(letters=max([len(n.translate(work.names)) for n in block.automaton.names]))
        if work.names and isinstance(block, AutomatonFigure)
        else block
        for block in shared.blocks
    ]
    key = locale, answers, *[each.letters for each in blocks if isinstance(each, AutomatonFigure)]
    return work.drawn(key, lambda: blocks_html(blocks, locale, shared.findings, answers))


@lru_cache(maxsize=128)
def _shared_html(blocks: Shared, locale: str) -> Markup:
    return blocks_html(list(blocks), locale)


def _figure(figure: TreeFigure | AutomatonFigure, locale: str) -> str:
    if cause := diagrams.refusal(figure):
        return f'<p class="aside">{text_html(cause, locale)}</p>'
    frame = _frame(isinstance(figure, TreeFigure), locale)
    try:
        drawing = f"{frame}>{diagrams.svg(figure)}</div>"
    except ImportError:  # a browser has no pygraphviz, and draws from the source by itself
        drawing = f'{frame} data-dot="{escape(diagrams.dot(figure))}"></div>'
    caption = text_html(joined(figure.caption, legend(figure)), locale)
    return f"<figure>{drawing}{caption and f'<figcaption>{caption}</figcaption>'}</figure>"


@cache
def _frame(is_tree: bool, locale: str) -> str:
    name = msg("Syntax tree") if is_tree else msg("State diagram")
    return f'<div class="scroll" role="img" aria-label="{text_html(name, locale)}"'


def legend(figure: TreeFigure | AutomatonFigure) -> Message | None:
    if isinstance(figure, TreeFigure):
        legend = msg(
            "Left of each node, firstpos; right of it, lastpos. Shaded nodes are nullable."
        )
        return legend if figure.facts else None
    if figure.word is None:
        return None
    return msg("The thick line is the path of `{word}`.", word=figure.word or figure.epsilon)
