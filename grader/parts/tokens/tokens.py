"""The part `tokens`: the tokens that a list of rules finds in a text."""

from collections.abc import Iterable, Sequence
from typing import Any

from grader.files.answers.tables import unexplained
from grader.files.nodes import Node
from grader.marking import blocks
from grader.marking.blocks import Block, Column, Grid, Paragraph, Row, Steps
from grader.marking.cell_kinds import Kind, Unread
from grader.marking.facts import SAME_NAMES, Swallowed, WorkDone, WorkingCells
from grader.marking.findings import BLANK, CARRIED, NOT_ANSWERED, WRONG, Cell, Finding, Mistake
from grader.marking.part import Part
from grader.marking.problem import Problem
from grader.marking.results import View
from grader.marking.tally import BY_HAND, Tally, best_of
from grader.marking.wording import by_medium
from grader.marking.work import Work
from grader.messages import GraderError, Message, Note, Text, code, joined, listed, msg, shortened
from grader.parts.automata.work import DfaWork
from grader.parts.tokens.align_tokens import Placed, place
from grader.parts.tokens.mistakes import ERROR_SKIPPED, MISTAKES
from grader.parts.tokens.read_tokens import TokenReader, WrittenToken, is_end_of_text, meant_rule
from grader.theory import limits
from grader.theory.automata import as_dfa
from grader.theory.lexer import ERROR, MOST_TOKENS, Lexer, Token
from grader.theory.lexer_tree import DfaLexer
from grader.theory.minimise import minimise

COLUMNS = (Column("token", msg("token"), blocks.TEXT), Column("lexeme", msg("lexeme"), blocks.TEXT))
RULE = msg("At each place take the longest match, and among rules that tie, the first.")
_TOLD = 200  # tokens of a worked solution
NameAndLexeme = tuple[str, str]


class _Pairs(Kind):
    def data(self, value: NameAndLexeme) -> list[str]:
        return list(value)

    def text(self, value: NameAndLexeme) -> str:
        return f"[{value[0]}, {_visible(value[1])}]"

    def difference(self, given: NameAndLexeme, expected: NameAndLexeme) -> Message:
        if not given[1]:
            return msg("The lexeme is missing.")
        if given[1] == expected[1]:
            return msg("The lexeme is right, but it is another token.")
        if expected[1].startswith(given[1]) or given[1].startswith(expected[1]):
            return msg("The lexeme does not end here.")
        return msg("This lexeme is not what comes next in the text.")


PAIRS = _Pairs()


class Tokens(Part):
    name, order = "tokens", 170
    title = msg("Tokens")
    mistakes = MISTAKES

    def fits(self, problem: Problem) -> bool:
        return bool(problem.given.lexer) and problem.given.text is not None

    def instructions(self, problem: Problem) -> Message:
        how = by_medium(
            msg("List the tokens of the text in order, each with its lexeme."),
            sheet=msg("List the tokens of the text in order, each as `[token, lexeme]`."),
        )
        rest = msg(
            "White space that no rule matches is skipped, and any other such character is the "
            "token `error`."
        )
        return joined(how, rest, RULE)

    def blank(self, problem: Problem) -> Sequence[Grid]:
        return [_grid([])._replace(example='- [token, "…"]')]

    def key(self, problem: Problem) -> Sequence[Grid]:
        lexer, key = _scanned(problem)
        return [_grid(_pair(lexer, token) for token in key)]

    def mistaken(self, problem: Problem, mistake: Mistake) -> Sequence[Grid] | None:
        lexer, key = _scanned(problem)
        lexer.renew()
        found, at = [], 0
        while due := lexer.token(at):
            token = next(iter(mistake.rule(lexer, due)), due)
            found += [token] if token else []
            at = (token or due).end
        return [_grid(_pair(lexer, token) for token in found)] if found != key else None

    def steps(self, problem: Problem) -> Sequence[Block]:
        lexer, key = _scanned(problem)
        lexer.renew()
        rules = [name for name, _ in problem.given.lexer]
        rows = [_step(lexer, token, rules) for token in key[:_TOLD]]
        header = [msg("text left"), msg("longest match of each rule"), msg("token"), msg("why")]
        opening = msg(
            "Try every rule on the text that is left. Take one token, skip any white space that "
            "no rule matches, and start again."
        )
        found: list[Block] = [Paragraph(joined(opening, RULE)), Steps(header, rows)]
        return [*found, *self.key(problem)] if len(key) > _TOLD else found

    def mark(self, answer: Node, work: Work, tally: Tally) -> View:
        lexer, key = _scanned(work.problem)
        names = [name for name, _ in work.problem.given.lexer]
        items = TokenReader(names, lexer.text).read(answer)
        if items and is_end_of_text(items[-1], names):
            items.pop()
        if len(items) > 2 * MOST_TOKENS:
            raise limits.refusal(msg("The list is over the limit of 20,000 tokens."))
        if not any(item.name for item in items):
            return tuple
        items = [_with_rule(item, names, lexer, tally.notes) for item in items]
        written = [_written(item) for item in items]
        if written == [_pair(lexer, token) for token in key]:
            tally.right(len(key))
        else:

            def judge(scanner: Lexer, trial: Tally) -> list[NameAndLexeme]:
                scanner.renew()
                if isinstance(scanner, DfaLexer):  # a tiny DFA makes light work of any text
                    size, due = minimise(scanner.dfa).size, work.problem.language.size
                    trial.facts.append(WorkDone(size, due, of_whole=True))
                return _judge(place(items, scanner, key), scanner, names, key, trial)

            written = best_of([lexer, *_own_lexers(work)], judge, tally)
        return lambda: [_grid(written)]


def _own_lexers(work: Work) -> list[Lexer]:
    """Scanners that run the student's last DFA, and the one that they built first."""
    given, own = work.problem.given, dict.fromkeys([work.automaton, *work.of(DfaWork).dfas])
    dfas = (as_dfa(each) for each in own if each and each.tokens and each.deterministic)
    return [DfaLexer(given.lexer, given.text or "", dfa) for dfa in dfas]


def _with_rule(
    item: WrittenToken, names: Sequence[str], lexer: Lexer, notes: list[Note]
) -> WrittenToken:
    known = not item.name or item.name in names or item.name == ERROR
    if known or not (rule := meant_rule(item, names, lexer.fixed)):
        return item
    cause = msg("`{key}` was read as `{meant}`.", key=shortened(item.name), meant=rule)
    notes.append(Note("misspelt", item.line, cause))
    return item._replace(name=rule)


def _scanned(problem: Problem) -> tuple[Lexer, list[Token]]:
    def scan() -> tuple[Lexer, list[Token]]:
        lexer = Lexer(problem.given.lexer, problem.given.text or "")
        if not (tokens := lexer.tokens()):
            raise GraderError(msg("The text holds no token."), code="set")
        return lexer, tokens

    return problem.once(Lexer, scan)


def _pair(lexer: Lexer, token: Token) -> NameAndLexeme:
    return token.name, lexer.lexeme(token)


def _written(item: WrittenToken) -> NameAndLexeme:
    return item.name or item.text, item.lexemes[0] if item.lexemes else ""


def _grid(pairs: Iterable[NameAndLexeme]) -> Grid:
    rows = [Row(str(number), pair) for number, pair in enumerate(pairs, 1)]
    return Grid(blocks.LIST, COLUMNS, rows, open=True)


def _visible(text: str, width: int = 60) -> str:
    shown = shortened(text, width).replace("\n", "\\n").replace("\t", "\\t")
    return shown if shown.strip() else shown.replace(" ", "␣")


def _step(lexer: Lexer, token: Token, rules: Sequence[str]) -> list[Text]:
    longest = {name: end for end, names in lexer.matches(token.start) for name in names}
    ends = {name: longest[name] for name in rules if name in longest}
    found = [
        Message("{name} `{v}`", {"name": name, "v": _visible(lexer.text[token.start : end], 24)})
        for name, end in ends.items()
    ]
    if not ends:
        why = msg("No rule matches, so this one character is an error.")
    elif len(ends) == 1:
        why = msg("Only this rule matches.")
    elif list(ends.values()).count(token.end) > 1:
        why = msg("Several rules tie for the longest match, and this one comes first.")
    else:
        why = msg("This match is the longest.")
    rest = _visible(lexer.text[token.start : token.start + 30], 24)
    return [
        code(rest),
        listed(found) if found else listed(["–"]),
        code(PAIRS.text(_pair(lexer, token))),
        why,
    ]


def _judge(
    placed: Sequence[Placed], lexer: Lexer, names: Sequence[str], key: list[Token], tally: Tally
) -> list[NameAndLexeme]:
    """A cell is named by its number in the student's list; `3+1` is left out after the third."""
    right, written = set(key), list[NameAndLexeme]()
    last = max(index for index, each in enumerate(placed) if each.item)
    line = gap = 0
    chars = set(lexer.text)
    slips: dict[str, list[str]] = {}  # the cells that each wrong rule gives
    for index, (item, due, taken) in enumerate(placed):
        if item is None:
            assert due
            gap += 1
            slip = gap == 1 and (index < last or (due.name == ERROR and index == len(placed) - 1))
            tally.add(_left_out(f"{len(written)}+{gap}", line, lexer, due, slip))
            continue
        given = _pair(lexer, taken) if taken else _written(item)
        written.append(given)
        name, line, gap = str(len(written)), item.line, 0
        about = msg("token {number}, `{token}`", number=name, token=PAIRS.text(given))
        cell = Cell(name, line, about, PAIRS, RULE if taken else None)
        expected: Any = _pair(lexer, due) if due else None
        if not item.name:
            tally.judge(cell, Unread(item.text), expected)
        elif due and item.name not in (*names, ERROR):
            cause = msg("`{name}` is not the name of a token here.", name=shortened(item.name))
            tally.judge(cell, Unread(item.text, cause), expected)
        elif not taken and not chars.issuperset("".join(given[1].split())):
            tally.judge(cell, Unread(item.text, unexplained(given[1], line).message), expected)
        elif not taken and len(given[1].split()) > 1 and given[1] not in lexer.text:
            tally.judge(cell, Unread(item.text), expected)  # several lexemes under one name
        elif not taken and _may_be_an_index(given, expected):
            cause = msg("`{text}` may be an entry of a symbol table, not a lexeme.", text=given[1])
            tally.judge(cell, Unread(item.text, cause), expected)
        elif due is None:
            tally.surplus(name, line, list(given), about, msg("The text has no such token here."))
        elif taken == due and due not in right:
            tally.add(Cell(name, line, about).finding(CARRIED, None, list(given)))
        elif taken in right:
            tally.right()
        elif tally.judge(cell, given, expected) == WRONG and taken:
            for mistake in (m for m in MISTAKES if taken in m.rule(lexer, due)):
                slips.setdefault(mistake.code, []).append(name)
    sound = [due for _, due, taken in placed if due and taken == due]
    for mistake in (m for m in MISTAKES if m.code in slips):
        avoided = any(any(mistake.rule(lexer, due)) for due in sound[:BY_HAND])
        tally.suspect(mistake, slips[mistake.code], contradicted=avoided)
    _weigh(placed, lexer.tokens() if isinstance(lexer, DfaLexer) else key, written, tally)
    return written


def _may_be_an_index(given: NameAndLexeme, expected: NameAndLexeme | None) -> bool:
    """The textbook writes `<id, 1>` for the first name in the symbol table."""
    name, lexeme = expected or ("", "")
    return given[0] == name and given[1].isdecimal() and not lexeme[:1].isdecimal()


def _left_out(name: str, line: int, lexer: Lexer, due: Token, slip: bool) -> Finding:
    pair = _pair(lexer, due)
    about = msg("the text from character {number}", number=due.start + 1)
    what = msg("A token is missing here.") if slip else NOT_ANSWERED
    mistake = ERROR_SKIPPED if slip and due.name == ERROR else None
    verdict, answer = WRONG if slip else BLANK, PAIRS.answer(None, pair)
    return Cell(name, line, about).finding(
        verdict, what, expected=list(pair), answer=answer, mistake=mistake
    )


def _weigh(
    placed: Sequence[Placed], key: list[Token], written: list[NameAndLexeme], tally: Tally
) -> None:
    """A list that swallows the text in a few lexemes, or gives them all one name, is no work."""
    found = len({each.taken for each in placed}.intersection(key))
    alike = len({name for name, _ in written}) == 1
    if tally.count(WRONG) >= 2 and alike:
        tally.facts.append(SAME_NAMES)
    lost = len(tally.findings) - tally.count(CARRIED)
    if len(key) - found > 2 * lost:
        tally.facts += [Swallowed(found, len(key)), WorkingCells(len(key), len(key) - found - lost)]
    tally.facts.append(WorkDone(len(written), len(key)))


PART = Tokens()
