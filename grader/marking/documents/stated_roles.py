"""Lines that say which state is the start, or which accept: `F = {q2}`, "Estado inicial: A"."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from grader.files.answers.cells import Names, items, unbracketed
from grader.files.automata.states import read_label, set_name
from grader.files.nodes import Node
from grader.files.pieces import DocumentLine
from grader.marking.documents.chains import terms, without_remark
from grader.marking.documents.offers import cell
from grader.marking.documents.sections import bare
from grader.marking.documents.written_automaton import WrittenAutomaton

_WORDS = {
    "start": r"(?i:start(?:ing)?|initial|inicial|inicio)\b",
    "accepting": r"(?i:accept(?:ing|ance)?|finales|aceptaci[oó]n|aceptador(?:es)?"
    r"|(?<!mata )(?<!AFD )(?<!tabla )finals?(?! DFA| automaton| result| table| answer))\b",
}
_OTHER_WAYS = {
    "start": r"(?:^[qs]0 ?= ?(?=\w+\.?$)"
    r"|(?i:starts?|begins?|empieza|comienza|inici[ao]) (?:in|at|en|from|with) )(.+)",
    "accepting": r"^(?:(?:F|Qf|QF)['′]? ?= ?|(?=\w{1,3} (?:also |también )?(?:accepts|acepta)\.?$))"
    r"(.+?)(?: (?:accepts|acepta)\.?)?$",
}
_JOINERS = ("and", "y", "e", "&", "also", "también")
_IS = r"(?:\s*[:=]|\s+(?:is|are|es|son|ser[aá]n?)\b:?)\s*"
_NAME = r"(?:[A-Z]|[^\W\d]?\d+)['′]?(?!\w)"
_SENTENCES = re.compile(
    rf"(?<=[\w}}])(?:\.|;(?!\s+{_NAME}(?:[;.]|$)))\s+|, +(?=[^\W\d]{{3,}}[\w ]*:|\w{{1,3}} ?=)"
)
# Where `A is initial and B is final` turns to another state.
_NEXT_CLAUSE = re.compile(
    rf"((?:{'|'.join(_WORDS.values())})(?: state)?)(?:,|,? (?:y|e|and)) "
    rf"(?={_NAME}(?!(?: también| too| as well)?\.?$))"
)
# Words that only relate a state to a role: `A is different from the final state`.
_RELATES = r"(?:from|to|with|than|never|nunca|con|del|al|desde|que)\b"


class StatedRole(NamedTuple):
    role: str  # "start" or "accepting"
    texts: Sequence[str]  # each way to cut the states out of the line
    line: int


def stated_roles(lines: Sequence[DocumentLine]) -> Iterator[StatedRole]:
    for at, line in enumerate(lines):
        text = bare(line.text)[:400]
        if text.endswith(":") and (below := [bare(x.text)[:80] for x in lines[at + 1 : at + 30]]):
            more = takewhile(lambda each: re.fullmatch(rf"{_NAME}[,.]?", each), below[1:])
            text = " ".join([text, below[0], *more])
        text = _NEXT_CLAUSE.sub(r"\1. ", text)
        for sentence in _SENTENCES.split(text):
            for role, words in _WORDS.items():
                for said in _said(sentence, role, words):
                    texts = [said.rstrip(". "), *map(without_remark, terms(said))]
                    yield StatedRole(role, texts, line.line)


@lru_cache(maxsize=2048)  # a class repeats the sentences of its form
def _said(sentence: str, role: str, words: str) -> list[str]:
    if re.search(rf"(?i:(?:\bnon?|\bnot|n['’]t)[ -](?:\w+ ){{0,2}}){words}", sentence):
        return []
    filler = rf"(?:(?!{_RELATES})\w+ ){{0,4}}"
    patterns = [
        rf"\b{words}[^:=]{{0,40}}?{_IS}(.+)",
        rf"(?:^|, |(?i:states?|estados?) )([^:=]{{1,40}}?){_IS}{filler}{words}",
        rf"^({_NAME}) (?:the |el )?(?:estado )?{words}(?: state)?\.?$",
        rf"{words},? (?:y|e|and) (?:also |también )?({_NAME})(?: también| too| as well)?\.?$",
        rf"^(?i:estado (?:de )?)?{words}(?: state)? (?:[-–→] |-> )?({_NAME})\.?$",
        _OTHER_WAYS[role],
    ]
    return [found[1] for pattern in patterns if (found := re.search(pattern, sentence))]


def named_states(said: StatedRole, automaton: WrittenAutomaton) -> Node | None:
    """The line as the automaton's `start` or `accepting`, if it names only its states."""
    by_set = {set_name(members): name for name, members in automaton.sets.items()}
    own = automaton.names
    names = Names(own)

    def find(word: str) -> str | None:
        if (at := names.find(read_label(word).name)) is not None:
            return own[at]
        return by_set.get(set_name(word) or "") if word[:1] in "{[" else None

    for text in said.texts:
        text = re.sub(r"(?i)^(?:the |el |los )?(?:states?|estados?) ", "", text)
        for words in (items(unbracketed(text)), items(text)):
            found = [find(word) for word in words or () if word not in _JOINERS]
            if found and None not in found and (said.role != "start" or not found[1:]):
                listed = ", ".join(filter(None, found))
                return cell(said.role, listed if said.role == "start" else f"[{listed}]", said.line)
    return None
