"""One student's report, as a page.

A class has thousands of marked parts, so those are joined here and not in the template.
"""

from functools import lru_cache, partial

from markupsafe import Markup, escape

from grader.marking import registry
from grader.marking.findings import NOT_ANSWERED
from grader.marking.problem import Problem
from grader.marking.results import ExerciseResult, PartResult, SheetResult, full_marks
from grader.messages import Text, msg
from grader.render import feedback
from grader.render.html import blocks_html, environment, statement_html
from grader.render.markup import drawn_cells, mark_html, text_html


def student_page(result: SheetResult, title: Text, locale: str, answers: bool) -> str:
    """Without `answers`, no right value is on it."""
    template = environment(locale).get_template("student.html")
    return template.render(
        result=result,
        title=title,
        answers=answers,
        feedback=feedback,
        full_marks=full_marks,
        verdicts={finding.verdict for _, _, finding in result.findings()},
        statement=partial(statement_html, locale=locale),
        parts=partial(_parts, locale=locale, answers=answers),
        point=lambda point: Markup(_point(point, locale)),
    )


def _parts(exercise: ExerciseResult, anchor: str, locale: str, answers: bool) -> Markup:
    sections = [
        f'<section class="part" id="{anchor}-{part.part}">'
        f"{_heading(part, locale)}{_work(exercise, part, locale, answers)}</section>"
        for part in exercise.parts
    ]
    return Markup("\n".join(sections))


def _heading(part: PartResult, locale: str) -> str:
    marks = feedback.marks(part.score, part.max_score)
    return _heading_of(part.part, feedback.verdict(part), feedback.untouched(part), marks, locale)


@lru_cache(maxsize=1024)
def _heading_of(part: str, verdict: str, untouched: bool, marks: str, locale: str) -> str:
    title = f"{mark_html(verdict, locale)} {text_html(registry.part(part).title, locale)}"
    if untouched:
        title += f" <small>{text_html(NOT_ANSWERED, locale)}</small>"
    return f'<h3><span>{title}</span><span class="marks">{marks}</span></h3>'


def _work(exercise: ExerciseResult, part: PartResult, locale: str, answers: bool) -> str:
    """What there is to say about a part, and then the student's tables or else the key."""
    view = part.view() if part.answered else ()
    items = []
    if part.findings and not feedback.untouched(part):
        points = feedback.points(exercise, part, answers, drawn_cells(view))
        items += [_point(point, locale) for point in points]
    items += [
        f'<li><span class="mark" aria-hidden="true">·</span><p>{text_html(each, locale)}</p></li>'
        for each in part.remarks
    ]
    html = f'<ul class="points">{"".join(items)}</ul>' if items else ""
    if part.arithmetic:
        html += f'<p class="aside">{text_html(part.arithmetic, locale)}</p>'
    if part.answered:
        return f"{html}{blocks_html(view, locale, part.findings, answers)}"
    return html + _key(exercise.problem, part.part, locale) if answers else html


def _point(point: feedback.Point, locale: str) -> str:
    tag = f' <span class="tag">{escape(point.code)}</span>' if point.code else ""
    return f"<li>{mark_html(point.verdict, locale)}<p>{text_html(point.text, locale)}{tag}</p></li>"


def _key(problem: Problem, name: str, locale: str) -> str:
    def folded() -> str:
        key = blocks_html(registry.part(name).key(problem), locale)
        summary = text_html(msg("The key"), locale)
        return f'<details class="answer"><summary>{summary}</summary>{key}</details>'

    return problem.once((_key, name, locale), folded)
