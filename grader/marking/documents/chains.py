"""Reading a chain of equalities: `Dtran[A,a] = ε-closure({3,8}) = {1,2,3} = B (new)`."""

import re

from grader.files.answers.cells import is_nothing, read_numbers
from grader.files.automata.states import read_label

NAME = re.compile(r"(?i:(?:state|estado) )?([→>*]* ?[^\W\d_]_?\d{0,3}['′]?\*?)")
_SET = re.compile(r"\{[^{}]*\}|\[[^\[\]]*\]")
_SIGN = re.compile(r"[(\[{]|[)\]}]|(=>|-+>|:?=|[→⇒⟶≡])")
# Further members, which are no remark: `{1} and {2}`, `{1}, then {1,2}`, `{1} y también 2`.
_MORE = re.compile(
    r"\W*(?:(?:y|and|uni[oó]n|plus|más|also|también|then|luego|later|después"
    r"|same for|igual para) )+"
    r"(?:[{\d]|[^\W\d]\d*\b(?! [a-z]{2}))"
)
_UNION = re.compile(r"\} ?[∪U] ?\{")
_REMARK = re.compile(
    r"(?<=[\w}\]∅])(?:\s*[(\[][^()\[\]]*[^\W\d]{3}[^()\[\]]*[)\]]|\s*(?://|<-|←|\.\.\.).*"
    r"|[,;]?\s+[-–—]?\s*[^\W\d]{3,}\b(?!\s*[(\[]).*|\s*[.,;:✓。]"
    r"|(?<=\})[,，] ?[^\W\d].*)$"
)
# These look at a line in which all that stands in brackets has been blanked out with `_`.
_CALL = r"[^\W\d][\w'′-]{0,30}(?: ?[(\[]_*[)\]]| (?:of|de) \w+)"
_ARROW_TAIL = r"\w{1,3} ?(?:[-–—]+ ?\w+|, ?\w(?= ?[-→]))"
_SET_OF = r"\{_*\}(?= ?(?:→|->) ?[A-Z]\d?\b)"
_WORDS = r"(?:(?!uni[oó]n|plus|más)(?:[^\W\d]{2,20}|[ye]) ){0,4}?"
_HEAD = rf"(?=(?:{_CALL}|{_ARROW_TAIL}|[→*]?[^\W\d]\w{{0,2}}['′]?|{_SET_OF}) ?(?::?=|→|-+>))"
_BEFORE_STATEMENT = re.compile(
    rf"(?<=\S)(?:[,;.]|\t|  |(?<=[}}\]∅]) |(?<=\}})| (?=y |e |and )) {{0,40}}{_WORDS}{_HEAD}"
    r"|; *(?=[^;]*[=→>])"
    r"|(?<=[}∅]),? +(?:[-–—#/]+ *)?(?!uni[oó]n|plus|más|and)(?=[^\W\d]{3}[^=]*= ?\{)"  # a reason
    rf"|(?<![a-z]{{2}})(?P<space> [/|] | ){_HEAD}"  # only where the same function comes again
)


def statements(text: str) -> list[str]:
    """The chains of a line that has several, as `δ(A,a) = B y δ(A,b) = C` does."""
    if sum(map(text.count, "=→>")) < 2:
        return [text]
    found, start, outside = [], 0, _outside_brackets(text[:2000])
    for gap in _BEFORE_STATEMENT.finditer(outside):
        before = outside[start : gap.start()].strip()
        function = re.split(r"[(\[]", before)[0]
        if gap["space"] and not outside.startswith(function, gap.end()):
            continue
        if terms(before)[1:] and before[-1] not in "=→>∪U+|":
            found.append(text[start : gap.start()])
            start = gap.end()
    return [*found, text[start:]]


def _outside_brackets(text: str) -> str:
    chars, depth = [], 0
    for char in text:
        depth = max(0, depth - (char in ")]}"))
        chars.append("_" if depth else char)
        depth += char in "([{"
    return "".join(chars)


def terms(text: str) -> list[str]:
    """What stands between the equals signs or arrows that are outside all brackets."""
    found, depth, start = [], 0, 0
    for sign in _SIGN.finditer(text[:2000]):
        if sign[1] and not depth and sign.start():
            found.append(text[start : sign.start()].strip())
            start = sign.end()
        elif not sign[1]:
            depth = max(0, depth + (1 if sign[0] in "([{" else -1))
    return [term for term in [*found, text[start:].strip()] if term]


def value_of(chain: list[str]) -> str:
    """The last set of a chain, or else its last term, without any remark that follows."""
    last = without_remark(chain[-1])
    is_list = read_numbers(last) or re.fullmatch(r"\w{1,3}(?:, ?\w{1,3})+", last)
    return (last if is_list else result_of(chain)[1] or last).replace("set()", "∅")


def result_of(chain: list[str]) -> tuple[str, str]:
    """The name of a state and the set that a chain arrives at. Either may be missing."""
    values = [_UNION.sub(", ", without_remark(term)) for term in chain] if chain[1:] else [""]
    sets = [v for v in values[1:] + values[:1] if _SET.fullmatch(v) or (v and is_nothing(v))]
    names = [found[1] for v in values if (found := NAME.fullmatch(v)) and not is_nothing(v)]
    last = read_label(values[-1])
    if last.members and last.name[:1] not in "{∅" and NAME.fullmatch(last.name):
        return last.name, last.members
    if not sets and re.fullmatch(r"\w{1,12}", values[-1]):
        return values[-1], ""
    later = [each for each in sets if each is not values[0]] or sets
    return names[-1] if names else "", later[-1] if later else ""


def without_remark(term: str) -> str:
    if (first := _SET.match(term)) and re.match(r" ?[(,;:] ?[^\W\d]{3}", term[first.end() :]):
        kept = first[0]
    else:
        kept = term[: found.start()] if (found := _REMARK.search(term[:300])) else term
    is_whole = kept.count("{") == kept.count("}") and not _MORE.match(term, len(kept))
    return kept if is_whole else term
