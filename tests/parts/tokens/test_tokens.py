import random
import re

import pytest

from grader.messages import GraderError
from tests.effort import cases
from tests.parts.one_exercise import Marks, assignment, key_is_perfect

RULES = {"if": "if", "id": "[a-z][a-z0-9]*", "num": "[0-9]+", "lt": "<", "le": "<=", "eq": "="}
SIGNS = {"comma": ",", "hash": r"\#", "lb": r"\[", "rp": r"\)", "gt": ">", "str": r"\"[a-z]*\""}


def scan(text):
    """Longest match, then first rule, by Python's `re`."""
    tokens = []
    while text := text.lstrip():
        found = [(name, m[0]) for name, rule in RULES.items() if (m := re.match(rule, text))]
        tokens.append([*max(found, key=lambda pair: len(pair[1]), default=("error", text[0]))])
        text = text[len(tokens[-1][1]) :]
    return tokens


def marks(text, tokens, rules=RULES):
    answer = f"tokens: {tokens}" if isinstance(tokens, str) else {"tokens": tokens}
    return Marks({"lexer": rules, "text": text}, answer)


@pytest.mark.parametrize("seed", range(cases(6, 12)))
def test_one_slip_is_one_finding(seed):
    rng = random.Random(seed)
    text = "".join(rng.choices(["if", "x", "ab", "12", "<", "=", "@", " ", " ", " "], k=25))
    key = scan(text)
    assert marks(text, key).perfect
    at = 0
    for index, (name, lexeme) in enumerate(key):
        at = text.index(lexeme, at) + len(lexeme)
        before, after = key[:index], key[index + 1 :]
        slips = [[["num" if name != "num" else "id", lexeme], *after], [[name, "zz"], *after]]
        slips += [after, [["id", "zz"], [name, lexeme], *after]]
        if len(lexeme) > 1:
            slips.append([[name, lexeme[0]], *scan(text[at - len(lexeme) + 1 :])])
        for rest in slips:
            found = marks(text, before + rest)
            assert len(found.faults) == 1, (text, before + rest)
            assert 0.7 < found.share < 1


def test_what_follows_a_wrong_split_is_carried():
    found = marks("iffy <= 4", [["if", "if"], ["id", "fy"], ["le", "<="], ["num", "4"]])
    assert found.verdicts == [("1", "wrong"), ("2", "carried")]
    assert found.mistakes == ["keyword-as-prefix"]


@pytest.mark.parametrize(
    "answer",
    [
        "<if, if> <id, x> <le, <=> <num, 007> <error, @>",
        "[<if, if>, <id, x>, <le, <=>, <num, 007>, <error, @>]",
        "[(if, if), (id, x), (le, <=), (num, 007), (error, @)]",
        "\n  - <IF>\n  - ⟨ID, 'x'⟩\n  - le\n  - NUM(007)\n  - error léxico: '@'",
        "\n  if: if\n  id: x\n  le: <=\n  num: 007\n  error: @",
        "\n  1: [if, if]\n  2: [x, id]\n  3: le <=\n  4: {token: num, lexema: 007}\n  5: [err, @]",
        "[if, if, id, x, le, <=, num, 007, error, '@']",
    ],
)
def test_notation_costs_nothing(answer):
    assert marks("if x <= 007 @", answer).perfect


@pytest.mark.parametrize("form", ["[{}, {}]", "<{}, {}>", "({}, {})", "{}: {}", "[{}, '{}']"])
def test_lexemes_that_yaml_would_take_for_its_own(form):
    lexemes = [",", "#", "[", ")", ">", '"hi"']
    lines = [form.format(*pair) for pair in zip(SIGNS, lexemes, strict=True)]
    assert marks(" ".join(lexemes), "".join(f"\n  - {line}" for line in lines), SIGNS).perfect


def test_white_space_is_a_token_where_a_rule_matches_it():
    rules = {"id": "[a-z]+", "nl": r"\n", "none": "x*"}
    assert key_is_perfect({"lexer": rules, "text": "a b\nc"})
    assert marks("a b\nc", [["id", "a"], ["id", "b"], ["nl", "\n"], ["id", "c"]], rules).perfect


def test_lazy_answers_earn_little():
    text = "if x<=1 y=z2 @ w"
    for tokens in (
        [["id", text]],
        [["if", "if"], ["id", text[3:]]],
        [["id", lexeme] for _, lexeme in scan(text)],
        [["if", "if"]],
    ):
        assert marks(text, tokens).share <= 0.3


def test_a_line_that_is_no_token_goes_to_a_person():
    found = marks("if x 1", "\n  - [if, if]\n  - ???\n  - [num, 1]")
    assert (found.verdicts, found.result.status) == ([("2", "unreadable")], "attention")


def test_a_text_on_which_backing_up_is_quadratic():
    exercise = {"lexer": {"long": "a*b", "short": "a"}, "text": "a" * 1500}
    tokens = [["short", "a"]] * 500 + [["long", "a"]] + [["short", "a"]] * 999
    assert Marks(exercise, {"tokens": tokens}).verdicts == [("501", "wrong")]
    with pytest.raises(GraderError, match="10,000 tokens"):
        assignment({**exercise, "text": "a" * 10_001}).prepare()


def test_a_colon_after_a_name_is_its_lexeme():
    rules = {"id": "[a-z]+", "op": ":"}
    assert marks("a:b", "\n  - id a\n  - op :\n  - id b", rules).perfect


@pytest.mark.parametrize(
    "tokens", ["id x, lt <, num 12", "id(x) lt(<) num(12)", "\n- x -> id\n- < → lt\n- 12 num"]
)
def test_pairs_without_brackets_and_with_the_name_last(tokens):
    assert marks("x<12", tokens).perfect


def test_lexemes_gathered_under_their_token_go_to_the_instructor():
    assert marks("x<y", "\n  id: x y\n  lt: <").faults[0] == ("tokens", "unreadable")


def test_a_name_is_not_taken_for_the_rule_of_another_sign():
    assert marks("x <= 1", [["id", "x"], ["leq", "<="], ["num", "1"]]).perfect
    found = marks("x < 1", [["id", "x"], ["less", "<"], ["num", "1"]])  # `le` is `<=`
    assert found.verdicts == [("2", "unreadable")]


def test_a_guessed_name_is_told_of_beside_a_fault():
    found = marks("x 1", [["identifier", "x"], ["id", "1"]])
    assert found.verdicts == [("2", "wrong")]
    assert [note.code for note in found.result.notes] == ["misspelt"]
