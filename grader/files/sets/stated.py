"""The `exercise` entry of a sheet: the exercise as the student received it."""

from collections.abc import Callable
from dataclasses import asdict
from functools import lru_cache
from typing import Any

from grader.files.model import Conventions, Exercise, Given, Policy
from grader.files.nodes import Node
from grader.files.reader.document import read_document
from grader.files.reader.size_limits import SET_LIMIT
from grader.files.sets.entries import number_or_text, refuse_damage, spelling
from grader.files.sets.exercises import SETTINGS, keyed, read_exercise
from grader.files.sets.givens import GIVENS, SUBJECTS, SetContext, inherit, read_given
from grader.files.sets.settings import read_conventions, syntax_of
from grader.files.writing import to_yaml
from grader.messages import GraderError, Localised
from grader.theory.automata import Nfa
from grader.theory.tree import Term, flatten

KEYS = ("id", *SETTINGS, *GIVENS)
REMEMBERED = 64  # spellings of one given; a class shares one or two


def public_data(given: Given) -> dict[str, Any]:
    """The givens that a student may see. The definitions of a solution are a part of it."""
    data = {key: value for key, value in given.data.items() if key != "solution"}
    if given.solution and "definitions" in data:
        terms = given.syntax.definitions
        data["definitions"] = {n: text for n, text in data["definitions"].items() if terms[n].chars}
    if "automaton" in data:  # state `7` as a number, which is printed without quotes
        data["automaton"] = _each_text(data["automaton"], number_or_text)
    return {key: value for key, value in data.items() if value != {}}


def _each_text(data: Any, change: Callable[[str], object]) -> Any:
    """Plain data with every key and value changed."""
    if isinstance(data, dict):
        return {change(str(key)): _each_text(value, change) for key, value in data.items()}
    if isinstance(data, list):
        return [_each_text(item, change) for item in data]
    return change(str(data))


def stated_data(exercise: Exercise, given: Given) -> dict[str, Any]:
    """What `check` needs in order to mark without the set."""
    data = public_data(given)
    if exercise.ask:
        equal = all(weight == 1 for weight in exercise.ask.values())
        data["ask"] = list(exercise.ask) if equal else dict(exercise.ask)
    if exercise.points != Exercise.points:
        data["points"] = exercise.points
    for key, own, usual in (
        ("conventions", asdict(exercise.conventions), asdict(Conventions())),
        ("marking", asdict(exercise.marking), asdict(Policy())),
    ):
        if own != usual:
            data[key] = {name: value for name, value in own.items() if value != usual[name]}
    return data


def read_stated(id: str, node: Node) -> Exercise:
    refuse_damage(node)
    inherited = Exercise(id, None, line=node.line)
    return read_exercise(keyed(node, KEYS), inherited, SetContext(stated=True))


def states_same(node: Node, exercise: Exercise, given: Given) -> bool:
    """Whether every given that the entry holds means what the set's does.

    Points, parts and marking are left out: an instructor may change them after handing out.
    """
    verdicts, typed = _verdicts(given), spelling(node)
    if typed in verdicts:
        return verdicts[typed]
    try:
        same = _same(node, exercise, given)
    except GraderError:
        same = False
    if len(verdicts) < REMEMBERED:
        verdicts[typed] = same
    return same


@lru_cache(maxsize=256)
def _verdicts(given: Given) -> dict[object, bool]:
    """One memory for each given, which is the key of the cache."""
    return {}


def _same(node: Node, exercise: Exercise, given: Given) -> bool:
    refuse_damage(node)
    found = keyed(node, KEYS)
    own = {key: entry for key, entry in found.items() if key in GIVENS}
    conventions = read_conventions(found.get("conventions"), exercise.conventions)
    unstated = {key: value for key, value in public_data(given).items() if key not in own}
    shared = keyed(read_document(to_yaml(unstated), SET_LIMIT)[0], GIVENS) if unstated else {}
    stated = read_given(inherit(shared, own), syntax_of(conventions), 0, SetContext(stated=True))
    only_a_caption = any(key in own for key in SUBJECTS if key != "solution")
    if "description" in own and not only_a_caption and not _wordings(given) & _wordings(stated):
        return False
    return all(meaning(stated) == meaning(given) for meaning in _MEANINGS)


def _wordings(given: Given) -> set[str]:
    text = given.description
    texts = text.texts.values() if isinstance(text, Localised) else [str(text)]
    return {" ".join(wording.split()) for wording in texts if wording}


def _tree(term: Term | None) -> object:
    return term and [(node.op, node.chars) for node in flatten(term)]


def _graph(nfa: Nfa | None) -> object:
    if nfa is None:
        return None
    columns = [*(symbol.chars for symbol in nfa.alphabet), frozenset[str]()]
    arrows = {(nfa.names[p], columns[column], nfa.names[q]) for p, column, q in nfa.edges()}
    return nfa.names[nfa.start], set(nfa.names), set(nfa.named(nfa.accepting)), arrows


_MEANINGS: tuple[Callable[[Given], object], ...] = (
    lambda given: _tree(given.regex),
    lambda given: _graph(given.automaton),
    lambda given: given.syntax.alphabet,
    lambda given: (given.allow_nfa, set(given.words), given.text),
    lambda given: [(name, _tree(term)) for name, term in given.lexer],
    lambda given: _each_text(given.data.get("values"), str),
)
