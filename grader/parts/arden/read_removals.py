"""Reading a state elimination: which state goes, and the edges written after it.

`{remove: B, edges: {A -> C: ab}}` is the same as the lines `Eliminate B` and `A -ab-> C`.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from grader.files.answers.expressions import RESULT, WrittenExpression, readings
from grader.files.answers.tables import not_marked, typed, unexplained
from grader.files.documents.prose import is_prose
from grader.files.nodes import DAMAGED, LIST, SCALAR, Node
from grader.files.vocabulary import fold, spellings
from grader.messages import GraderError, Message, Note, msg, shortened
from grader.parts.arden import REMOVE
from grader.parts.arden.key_equations import KeyEquations
from grader.theory import limits
from grader.theory.elimination import NEW_END, NEW_START, Ends
from grader.theory.tree import Term, flatten

_MOST_LINES, _MOST_CHARACTERS = 1_000, 50_000
_EDGES = spellings("edges edge arrows transitions aristas arista flechas transiciones arcos")
_STATE = spellings("state estado")
_TO = r"(?:[-–—=]{1,3}>|[→⟶⇒])"
_NOTATION = re.compile(rf"{_TO}|[=|*]")
_REMOVE = re.compile(REMOVE, re.IGNORECASE)
_NUMBER = re.compile(r"^(?:[0-9]{1,3}[.)]|[-•])\s+")


class WrittenEdge(NamedTuple):
    line: int
    row: int
    text: str
    terms: Sequence[Term]  # its fair readings, the likeliest first
    cause: Message | None = None  # why it has none


class WrittenRemoval(NamedTuple):
    """The first has no state. It holds the edges that are written before any is removed."""

    state: int | None
    line: int
    row: int
    edges: dict[Ends, list[WrittenEdge]]


class WrittenElimination(NamedTuple):
    rows: Sequence[str]
    removals: Sequence[WrittenRemoval]
    new_names: dict[int, str]  # of the new start and the new end, where they are used
    unread: Sequence[WrittenEdge]


class _Statement(NamedTuple):
    line: int
    text: str
    removed: str = ""
    edge: tuple[str, str, str] | None = None  # source, target and label


def read_elimination(answer: Node, key: KeyEquations, notes: list[Note]) -> WrittenElimination:
    names = key.nfa.names
    lines = list(_lines(answer._replace(key=""), names, "#" in key.syntax.alphabet))
    if len(lines) > _MOST_LINES or sum(len(text) for text, _ in lines) > _MOST_CHARACTERS:
        cause = msg("The elimination is over the limit of 1,000 lines or 50,000 characters.")
        raise limits.refusal(cause)
    said = [each for text, line in lines for each in _statements(text, line, names, notes)]
    states, new_names = _states(said, names)
    removals, unread = [WrittenRemoval(None, answer.line, 0, {})], []
    for row, (line, text, removed, edge) in enumerate(said, 1):
        strange = [name for name in (edge[:2] if edge else [removed]) if name not in states]
        if not (edge or removed):
            cause = msg("`{text}` could not be read.", text=shortened(text))
        elif strange or (removed and states[removed] < 0):
            name = shortened(strange[0] if strange else removed)
            cause = msg("`{name}` is not a state of the automaton.", name=name)
        elif edge:
            written = WrittenEdge(line, row, edge[2], *_terms(edge[2], key))
            removals[-1].edges.setdefault((states[edge[0]], states[edge[1]]), []).append(written)
            continue
        elif states[removed] == removals[-1].state:
            continue
        elif any(states[removed] == each.state for each in removals):
            cause = msg("`{name}` is removed twice.", name=removed)
        else:
            removals.append(WrittenRemoval(states[removed], line, row, {}))
            continue
        unread.append(WrittenEdge(line, row, text, (), cause))
    return WrittenElimination([each.text for each in said], removals, new_names, unread)


def _lines(node: Node, names: Sequence[str], hashes: bool) -> Iterator[tuple[str, int]]:
    """The answer as lines of text, whatever YAML made of it."""
    key = "" if fold(node.key) in _EDGES else "remove" if fold(node.key) in _STATE else node.key
    holds_edges = any(re.search(_TO, c.key or typed(c)) for c in node.children)
    if node.children and not node.is_set and (holds_edges or not key):
        if key:
            yield f"remove {key}" if key in names else key, node.line
        children = list(node.children)
        if node.kind != LIST and sum(map(_names_the_state, children)) == 1 and _has_edges(node):
            children.sort(key=lambda child: not _names_the_state(child))
        for child in children:
            yield from _lines(child, names, hashes)
    elif node.is_keyed and node.children and not _REMOVE.search(f"{key} "):  # `A: {C: ab}`
        yield from ((f"{key} -> {c.key}: {typed(c)}", c.line) for c in node.children)
    elif node.kind == DAMAGED or key or node.text not in ("{}", "[]"):
        value = f"{typed(node)} {node.comment}" if hashes else typed(node)
        text = f"{key}: {value}" if key else value
        yield from ((each.strip(), node.line) for each in text.splitlines() if each.strip())


def _names_the_state(node: Node) -> bool:
    return fold(node.key) in _STATE or bool(_REMOVE.fullmatch(f"{node.key} "))


def _has_edges(node: Node) -> bool:
    return any(fold(child.key) in _EDGES for child in node.children)


@lru_cache(maxsize=64)
def _patterns(names: tuple[str, ...]) -> list[re.Pattern[str]]:
    """A list of states, the gap between two edges, and each way to write an edge."""
    odd = [re.escape(name) for name in sorted(names, key=len, reverse=True) if not name.isalnum()]
    name = "(?:{})".format("|".join([*odd, r"\{[^{}]{1,60}\}", r"[\w'′]{1,30}"]))
    p, q = f"(?P<p>{name})", f"(?P<q>{name})"
    patterns = (
        rf"(?:, ?| and | y )?({name})(?![\w'′])",
        rf"(?:[,;]| and| y) (?={name} ?(?:{_TO}|[-–—]\S))",
        rf"{p} ?(?:{_TO}|,| to | a ) ?{q} ?[:=] ?(?P<label>.*)",
        rf"\w{{0,5}}['′]? ?[(\[]{p} ?(?:,|{_TO}) ?{q}[)\]] ?[:=] ?(?P<label>.*)",
        rf"{p} ?[-–—]{{1,3}} ?(?P<label>.+?) ?(?:[-–—]{{1,3}}>|[-–—]{{0,3}}[→⟶]) ?{q}[.,;]?",
        rf"{p} ?\\xrightarrow ?\{{(?P<label>.+)\}} ?{q}[.,;]?",
    )
    return [re.compile(pattern) for pattern in patterns]


def _statements(
    text: str, line: int, names: tuple[str, ...], notes: list[Note]
) -> Iterator[_Statement]:
    """Sentences are left out, and so is a result such as `R = ab`, which is another part's."""
    state, gap, *forms = _patterns(names)
    text = _NUMBER.sub("", " ".join(text.split()))
    text = rest = text[1:-1] if text[:1] == text[-1:] == "$" else text  # LaTeX, cut at its colon
    if verb := _REMOVE.search(text[:200]):
        before = (form.search(text[: verb.start()]) for form in forms)
        if any(edge and {edge["p"], edge["q"]} & {*names} for edge in before):
            yield _Statement(line, text)  # the edge may belong to this removal, or to the last
            return
        at, known = verb.end(), {fold(name) for name in names}
        while (found := state.match(text, at)) and not re.match(r" ?[-–—→]", text[found.end() :]):
            alone = at == verb.end() and not text[found.end() :].strip(":. ")
            if fold(found[1]) not in known and not (alone and len(found[1]) < 4):
                break
            yield _Statement(line, f"remove {found[1]}", found[1])
            at = found.end()
        rest = text[at:].lstrip(":,.; ") if at > verb.end() else text
    for piece in gap.split(rest) if rest else ():
        label, _, after = piece.partition(": ")
        if label in names and any(form.fullmatch(after) for form in forms):  # `B: A -> C: ab`
            yield _Statement(line, f"remove {label}", label)
            piece = after
        texts = [piece, after] if re.fullmatch(r"(?:[^\W\d]{3,}|\d+)(?: \w+)*", label) else [piece]
        if edge := next((m for t in texts for form in forms if (m := form.fullmatch(t))), None):
            if edge["label"]:
                yield _Statement(line, piece, edge=(edge["p"], edge["q"], edge["label"]))
        elif rest is not text or is_prose(piece) or piece.endswith(":"):
            if _NOTATION.search(piece):
                notes.append(not_marked(Node("", SCALAR, piece, (), line)))
            elif piece.endswith(":") and {*re.findall(r"\w+", piece)} & {*names}:
                notes.append(unexplained(piece, line))  # `Without B:` may name a removal
        elif fold(re.split("[=:]", piece)[0]) not in RESULT:
            yield _Statement(line, piece)


def _states(
    said: Sequence[_Statement], names: Sequence[str]
) -> tuple[dict[str, int], dict[int, str]]:
    """A new name that edges leave is the new start, and one that they enter is the new end."""
    edges = [each.edge for each in said if each.edge]
    removed = {each.removed for each in said if each.removed}
    used = removed | {name for edge in edges for name in edge[:2]}
    states = {name: state for state, name in enumerate(names)}
    any_case = not removed <= set(names)
    for name in used - set(names):  # `Q1` is `q1`, but `f` is `F` only where `b` is removed for `B`
        alike = [n for n in names if fold(n) == fold(name) and (name[1:] or any_case)]
        states |= {name: states[alike[0]]} if len(alike) == 1 else {}
    new_names = {}
    for side, new in enumerate((NEW_START, NEW_END)):
        for name, _ in Counter(e[side] for e in edges if e[side] not in states).most_common(1):
            states[name], new_names[new] = new, name
    return states, new_names


@lru_cache(maxsize=256)  # an edge that does not change is copied from step to step
def _terms(label: str, key: KeyEquations) -> tuple[list[Term], Message | None]:
    """Of `εb*a = b*a` the last form counts, and `a, b` is a union, as on a drawn edge."""
    syntax = key.syntax
    if "=" not in syntax.alphabet:
        label = label.rpartition("=")[2].strip() or label
    if "," not in syntax.alphabet and "{" not in label and "[" not in label:
        label = label.rstrip(",").replace(",", "|")
    try:
        found = readings(WrittenExpression((), Node("", SCALAR, label, (), 0)), syntax)
    except GraderError as error:
        if error.code == "limit":
            raise
        return [], error.cause
    strange = [
        [n.label for n in flatten(r.term) if len(n.chars) == 1 and not n.chars <= syntax.alphabet]
        for r in found
    ]
    if all(strange):
        return [], msg("`{sign}` is not a symbol or a name of this exercise.", sign=strange[0][0])
    return [r.term for r, signs in zip(found, strange, strict=True) if not signs], None
