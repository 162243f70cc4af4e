"""Parsing by operator precedence: repeats bind tightest, then concatenation, then union.

Open brackets are kept on a list rather than on the call stack, so depth never fails.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from grader.messages import msg
from grader.theory import limits
from grader.theory.scanner import COUNT, MARKER, RegexToken, Syntax, scan, syntax_error
from grader.theory.tree import CAT, EPSILON, OPT, OR, PLUS, SIGNS, STAR, Term, chain, written_out

PLAIN = Syntax()


@dataclass
class _Group:
    """What has been read since a bracket opened."""

    column: int
    alternatives: list[Term] = field(default_factory=list)
    factors: list[Term] = field(default_factory=list)
    waiting: RegexToken | None = None  # a binary operator without its right side

    def end_alternative(self, syntax: Syntax) -> None:
        if self.waiting:
            cause = msg("`{sign}` needs an expression after it.", sign=SIGNS[self.waiting.kind])
            raise syntax_error(self.waiting.column, cause)
        factors = self.factors or [Term(EPSILON, label=syntax.epsilon)]
        self.alternatives.append(chain(CAT, factors, syntax.right_concatenation))
        self.factors = []

    def close(self, syntax: Syntax) -> Term:
        self.end_alternative(syntax)
        return chain(OR, self.alternatives)

    def add(self, term: Term) -> None:
        self.factors.append(term)
        self.waiting = None


def parse(text: str, syntax: Syntax = PLAIN) -> Term:
    """Read an expression. An error names the column."""
    groups, held, wide = [_Group(0)], 0, 0
    for count, token in enumerate(scan(text, syntax)):
        group = groups[-1]
        if token.term:
            group.add(token.term)
            held += token.term.leaves
            if len(token.term.chars) > limits.SMALL_CLASS and text[token.column - 1] == "[":
                wide += len(token.term.chars)
                if wide > 2 * limits.CLASS_SIZE:
                    raise limits.refusal(
                        msg("The large classes are over the limit of 4,000 characters in all.")
                    )
        elif token.kind == "(":
            groups.append(_Group(token.column))
            if len(groups) > limits.BRACKETS + 1:
                raise limits.refusal(
                    msg("The expression is over the limit of 200 nested brackets.")
                )
        elif token.kind == ")":
            if len(groups) == 1:
                raise syntax_error(token.column, msg("`{sign}` closes nothing.", sign=")"))
            held += not group.factors
            groups[-2].add(group.close(syntax))
            groups.pop()
        elif token.kind == MARKER:
            if group.waiting and group.waiting.kind == CAT:
                group.waiting = None
        else:
            held += _apply(token, group, text[token.column - 1], syntax)
        if held > limits.POSITIONS or count > 4 * limits.NODES:  # now, not a megabyte later
            raise limits.too_many_positions()
    if len(groups) > 1:
        raise syntax_error(groups[-1].column, msg("`{sign}` is never closed.", sign="("))
    if not (groups[0].factors or groups[0].alternatives):
        raise syntax_error(1, msg("the expression is empty. Write ε for the empty word."))
    return groups[0].close(syntax)


def _apply(token: RegexToken, group: _Group, sign: str, syntax: Syntax) -> int:
    """Apply an operator to what comes before it, and say how many leaves that added."""
    if group.waiting or not group.factors:
        raise syntax_error(token.column, msg("`{sign}` needs an expression before it.", sign=sign))
    if token.kind in (OR, CAT):
        if token.kind == OR:
            group.end_alternative(syntax)
        group.waiting = token
        return 0
    before = group.factors[-1]
    counted = token.kind == COUNT
    after = _counted(before, token, syntax) if counted else repeat(token.kind, before, syntax)
    group.factors[-1] = after
    return max(0, after.leaves - before.leaves)


def repeat(op: str, term: Term, syntax: Syntax) -> Term:
    """`r*`, `r+` or `r?`, spelled out where the convention asks for it."""
    return written_out(Term(op, term), (PLUS, OPT) if syntax.expand_repeats else (), syntax.epsilon)


def _counted(term: Term, token: RegexToken, syntax: Syntax) -> Term:
    copies = [term] * token.least
    if token.most is None:
        copies.append(Term(STAR, term))
    else:
        copies += [repeat(OPT, term, syntax)] * (token.most - token.least)
    return chain(CAT, copies or [Term(EPSILON, label=syntax.epsilon)], syntax.right_concatenation)


def define(syntax: Syntax, name: str, text: str, later: Iterable[str] = ()) -> Syntax:
    """Add a regular definition. It may use earlier names, but not itself or the `later` ones."""
    pending = tuple(n for n in (name, *later) if n not in syntax.definitions and n != text.strip())
    if len(syntax.definitions) + len(pending) > limits.DEFINITIONS:
        raise limits.refusal(msg("The expression is over the limit of 500 definitions."))
    term = parse(text, replace(syntax, end_marker="", not_yet_defined=pending))
    if term.leaves + sum(t.leaves for t in syntax.definitions.values()) > 4 * limits.POSITIONS:
        raise limits.too_many_positions()
    return replace(syntax, definitions={**syntax.definitions, name: term})
