"""The part `expression`.

A regular expression for the language of an automaton or of a description.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from grader.files.answers.expressions import (
    ExpressionReading,
    WrittenExpression,
    readings,
    written_expression,
)
from grader.files.nodes import Node
from grader.marking.blocks import AutomatonFigure, Block, Formula, Grid, Paragraph, value_grid
from grader.marking.findings import UNREADABLE, Mistake
from grader.marking.notation import answer_syntax
from grader.marking.part import DFA_TO_SOLVE, Part
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import Tally
from grader.marking.wording import by_medium
from grader.marking.work import Work
from grader.messages import GraderError, Message, joined, msg
from grader.parts.arden.key_equations import equations_of
from grader.parts.languages import mistakes, near_miss
from grader.parts.languages.judge_expression import (
    COLUMN,
    expression_finding,
    expression_text,
    judge_expression,
    key_text,
    right_if_respelt,
)
from grader.parts.languages.sample_words import trial_words
from grader.parts.languages.worked_pieces import pieces
from grader.theory.automata import as_nfa
from grader.theory.direct import direct_dfa
from grader.theory.equivalence import counterexample
from grader.theory.regex import parse

_VERSIONS = 50  # of the key that a mistake is tried on


class Expression(Part):
    name, order = "expression", 160
    title = msg("Regular expression")
    practised_on = DFA_TO_SOLVE
    mistakes = tuple(mistakes.BY_EDIT.values())

    def fits(self, problem: Problem) -> bool:
        given = problem.given
        described = given.description and not (given.regex or given.lexer or given.values)
        return bool(given.automaton or given.solution or given.language or described)

    def instructions(self, problem: Problem) -> Message:
        if problem.given.automaton:
            return msg("Write a regular expression for the language of the automaton.")
        signs = msg(
            "A class such as `[x-z]` and a count such as `x{{2,5}}` work. Where a sign such as `+` "
            "or `.` is a symbol, put a backslash before it."
        )
        in_lines = msg(
            "To name its pieces, write a line such as `d → [0-9]` for each, and define the whole "
            "language last."
        )
        pieces = by_medium(
            sheet=msg(
                "To name its pieces, write `definitions` and `regex` under this heading instead."
            ),
            paper=in_lines,
            page=in_lines,
        )
        return joined(msg("Write a regular expression for this language."), pieces, signs)

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [value_grid(COLUMN, None)]

    def key(self, problem: Problem) -> Sequence[Grid]:
        return [value_grid(COLUMN, key_text(problem))]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        right = parse(key_text(problem), answer_syntax(problem))
        for term in islice(mistake.rule(right), _VERSIONS):
            dfa = direct_dfa(term)
            if counterexample(dfa, problem.language) is not None:
                with suppress(near_miss.GaveUp):
                    repair = near_miss.repair_expression(term, dfa, (), problem.language)
                    if repair and mistakes.BY_EDIT.get(repair.kind) is mistake:
                        return [value_grid(COLUMN, expression_text(term, problem))]
        return None

    def steps(self, problem: Problem) -> Sequence[Block]:
        given = problem.given
        if given.solution:
            return [*trial_words(problem), *pieces(problem), Formula([key_text(problem)])]
        key = equations_of(problem)
        if "derivation" in problem.asked:
            closing = msg("The last line of the derivation gives the expression.")
            return [Paragraph(closing), Formula([key_text(problem)])]
        if "elimination" in problem.asked:
            closing = msg("The last edge of the elimination gives the expression.")
            return [Paragraph(closing), Formula([key_text(problem)])]
        found: list[Block] = []
        if not given.automaton:
            start = Paragraph(msg("Start from a DFA for the language."))
            found += [*trial_words(problem), start, AutomatonFigure(as_nfa(problem.language))]
        found += () if "equations" in problem.asked else key.setting_up()
        return [*found, *key.solving()]

    def is_blank(self, answer: Node, problem: Problem) -> bool:
        """An expression may start with `#`, which YAML takes for a comment."""
        cut = any(node.comment for node in (answer, *answer.children))
        return (answer.blank or answer.text == "[]") and not (
            cut and "#" in answer_syntax(problem).alphabet
        )

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        problem = work.problem
        written = written_expression(answer, answer_syntax(problem), tally.notes)
        if written is None:
            tally.unanswered = not tally.notes
            return tuple
        try:
            options = _readings(written, problem)
        except GraderError as error:
            if error.code == "limit":
                raise
            if rare := right_if_respelt(written, problem):
                judge_expression(written, [rare], work, tally)
            else:
                finding = expression_finding(written, problem, UNREADABLE, error.cause)
                tally.add(finding._replace(line=error.line))
        else:
            judge_expression(written, options, work, tally)
        return lambda: [value_grid(COLUMN, written.text)]


def _readings(written: WrittenExpression, problem: Problem) -> list[ExpressionReading]:
    syntax = answer_syntax(problem)
    if "[^" not in written.text:
        return readings(written, syntax)
    found: list[ExpressionReading] = []
    with suppress(GraderError):  # all but these of the exercise's symbols, or of all characters
        found += readings(written, syntax)
    try:
        found += readings(written, replace(syntax, alphabet=problem.given.syntax.alphabet))
    except GraderError:
        if not found:
            raise
    return found


PART = Expression()
