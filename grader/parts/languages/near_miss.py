"""Whether one edit gives an answer the right language.

Most edits fail on a word that an earlier one failed on, so few need the exact comparison.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, product
from typing import NamedTuple

from grader.files.model import Policy
from grader.messages import GraderError, Note, msg
from grader.theory import edits
from grader.theory.alphabet import Alphabet, Symbol, class_label, column_of, disjoint
from grader.theory.automata import DEAD, Dfa, Nfa
from grader.theory.bitsets import union_over
from grader.theory.direct import direct_dfa
from grader.theory.equivalence import counterexample, pairs
from grader.theory.grammars import Deriver, Grammar, Production, automaton_of, changes
from grader.theory.reachability import useful
from grader.theory.subsets import determinise, move
from grader.theory.tree import EPSILON, OPT, SYMBOL, Term, flatten

EMPTY_WORD = "empty word"  # beside the kinds of `theory.edits`
_STEPS = 1_200_000
_SHORT_WORDS = 31
_LARGEST = 300  # nodes of an expression


class GaveUp(Exception):
    """The search passed its limit, so it is not known whether the answer is a near miss."""


class Repair(NamedTuple):
    kind: str
    term: Term | None  # None where the empty word has to be taken out


def undecided(line: int, policy: Policy) -> list[Note]:
    """The note for a search that gave up, unless the set pays nothing for a near miss."""
    cause = msg(
        "This answer is wrong, and too large to find out whether one edit would make it right. "
        "It was given nothing as a near miss."
    )
    return [Note("near-miss-limit", line, cause, attention=True)] if policy.near_miss else []


def only_about(word: str, dfa: Dfa, language: Dfa) -> bool:
    """Whether the two differ in this word and in no other. A class counts as one symbol."""
    accepts, other = (dfa, language) if dfa.accepts(word) else (language, dfa)
    if not accepts.accepts(word):
        return False
    path, size = accepts.path(word), accepts.size
    copies = [list(accepts.moves[state]) for state in path]  # a way of its own for the word
    for at, char in enumerate(word):
        copies[at][column_of(accepts.alphabet, char)] = size + at + 1
    flags = (*accepts.accepting, *(accepts.accepting[state] for state in path[:-1]), False)
    without = Dfa(accepts.alphabet, (*accepts.moves, *map(tuple, copies)), flags, size)
    return counterexample(without, other) is None


def are_disjoint(dfa: Dfa, language: Dfa) -> bool:
    both = ((p, q) for p, q, _ in pairs(dfa, language) if DEAD not in (p, q))
    return not any(dfa.accepting[p] and language.accepting[q] for p, q in both)


def repair_expression(
    term: Term, dfa: Dfa, definitions: Sequence[Term], language: Dfa
) -> Repair | None:
    """`dfa` is the expression's own. An edit in a definition counts once, however often used."""
    if only_about("", dfa, language):
        return Repair(EMPTY_WORD, Term(OPT, term) if language.accepts("") else None)
    if term.size > _LARGEST:
        raise GaveUp
    words, leaves = edits.WordTester(), _leaves(term, language)
    for piece in (term, *(d for d in definitions if d.size < term.size)):
        for kind, signs in edits.expression_edits(piece, leaves):
            words.steps += 2 * term.size
            if words.steps > _STEPS:
                raise GaveUp
            edited = edits.assembled(signs)
            if edited is None:
                continue
            edited = edited if piece is term else edits.replaced(term, piece, edited)
            if words.agree(edited, _STEPS):
                try:
                    candidate = direct_dfa(edited)
                    word = counterexample(candidate, language)
                except GraderError:
                    raise GaveUp from None
                if word is None:
                    return Repair(kind, edited)
                words.steps += 20 * candidate.size * (1 + len(candidate.alphabet))
                words.add(word, language.accepts(word))
    return None


def _leaves(term: Term, language: Dfa) -> list[Term]:
    """What an edit may write: ε, the answer's own classes, and those that the language uses."""
    own = [node.chars for node in flatten(term) if node.chars]
    columns = [symbol.chars for symbol in language.alphabet]
    alike = [frozenset[str]().union(*(columns[c] for c in g)) for g in _alike(language)]
    resized = [new for c in own if len(c) > 1 for a in alike for new in (c | a, c - a)]
    found = dict.fromkeys([*alike, *own, *resized, *_arrows(language)])
    symbols = [Term(SYMBOL, label=class_label(chars), chars=chars) for chars in found if chars]
    return [*symbols, Term(EPSILON, label="ε")]


def _arrows(language: Dfa) -> Iterator[frozenset[str]]:
    """The larger classes that lead from one state to one other. `[ab]` would be `(a|b)`."""
    for row in language.moves:
        for target in sorted(set(row) - {DEAD}):
            same = (s.chars for s, t in zip(language.alphabet, row, strict=True) if t == target)
            if len(chars := frozenset[str]().union(*same)) > 4:
                yield chars


def _alike(language: Dfa, alphabet: Alphabet | None = None) -> list[list[int]]:
    """The columns, grouped where the language does not tell them apart."""
    groups: dict[tuple[int, ...], list[int]] = {}
    for index, symbol in enumerate(alphabet or language.alphabet):
        column = column_of(language.alphabet, symbol.sample)
        moves = tuple(row[column] if column >= 0 else DEAD for row in language.moves)
        groups.setdefault(moves, []).append(index)
    return list(groups.values())


def common_columns(nfa: Nfa, language: Dfa) -> Alphabet:
    return disjoint(nfa.alphabet + language.alphabet)


def repair_automaton(
    nfa: Nfa, word: str, language: Dfa, several: bool, rows: int = -1
) -> tuple[int, int, Nfa] | None:
    """The row and the column of the edit, and its result. The automaton fails on `word`.

    It must have the `common_columns`. An edit that helps lies on the way of that word, here
    in one of `rows`. One that leaves a single useful state is given only if there is no other.
    """
    groups = _alike(language, nfa.alphabet)
    if several:
        groups.append([len(nfa.alphabet)])  # the column of ε
    words = [(_columns(nfa, word), language.accepts(word))]
    visited = steps = 0
    last_resort = None
    for states in _run(nfa, words[0][0]):
        visited |= states
    for row, column, edited in edits.automaton_edits(nfa, visited & rows, groups, several):
        for columns, wanted in words:
            run = list(_run(edited, columns))
            steps += 10 + nfa.size // 8 + sum(4 + 2 * states.bit_count() for states in run)
            if steps > _STEPS:
                raise GaveUp
            if bool(run[-1] & edited.accepting) != wanted:
                break
        else:
            try:
                candidate = determinise(edited)
                other = counterexample(candidate, language)
            except GraderError:
                raise GaveUp from None
            steps += 20 * candidate.size * (1 + len(nfa.alphabet))
            if other is not None:
                words.insert(0, (_columns(nfa, other), language.accepts(other)))
            elif useful(edited).bit_count() > 1:
                return row, column, edited
            else:
                last_resort = last_resort or (row, column, edited)
    return last_resort


def _columns(nfa: Nfa, word: str) -> list[int]:
    return [column_of(nfa.alphabet, char) for char in word]


def _run(nfa: Nfa, columns: Sequence[int]) -> Iterator[int]:
    """The set of states at each place in a word."""
    states = 1 << nfa.start
    for column in (*columns, None):
        frontier = states
        while frontier := union_over(frontier, nfa.epsilon) & ~states:
            states |= frontier
        yield states
        if column is not None:
            states = move(nfa, states, column)


GrammarEdit = tuple[Production | None, Production | None]  # what goes, and what comes


def repair_grammar(grammar: Grammar, word: str, language: Dfa) -> GrammarEdit | None:
    """One production dropped, changed or added. The grammar fails on `word`."""
    words = _short_words(grammar, language)
    words.add(word, language.accepts(word))
    symbols, tails = _terminals(language), [*grammar.variables, ""]

    def candidates() -> Iterator[GrammarEdit]:
        suspects = []  # without any other production, the rest still derive a wrong word
        for old in grammar.productions:
            if words.steps > _STEPS:
                raise GaveUp
            surplus, missed = words.mistakes(grammar.edited(old, None))
            suspects += [] if surplus else [old]
            if not (surplus or missed):
                yield old, None
        for old in suspects:
            yield from ((old, new) for new in changes(old, symbols, tails))
        if not words.mistakes(grammar)[0]:
            yield from _additions(grammar, grammar.variables, language)

    return _first_right(grammar, candidates(), words, language)


def completes_grammar(grammar: Grammar, head: str, language: Dfa) -> bool:
    """Whether at most one more production of `head` gives the language."""
    candidates = chain([(None, None)], _additions(grammar, [head], language))
    return _first_right(grammar, candidates, _short_words(grammar, language), language) is not None


def _short_words(grammar: Grammar, language: Dfa) -> Deriver:
    """Many words cost hardly more than one, and they spare most exact comparisons."""
    words = Deriver(grammar.left)
    queue: list[tuple[str, int]] = [("", language.start)]
    for word, state in islice(queue, _SHORT_WORDS):
        words.add(word, state != DEAD and bool(language.accepting[state]))
        if state != DEAD:
            moves = zip(language.alphabet, language.moves[state], strict=True)
            queue += [(word + symbol.sample, target) for symbol, target in moves]
    return words


def _terminals(language: Dfa) -> list[Symbol]:
    alike = (
        frozenset[str]().union(*(language.alphabet[c].chars for c in g)) for g in _alike(language)
    )
    return list(dict.fromkeys([*language.alphabet, *(Symbol(class_label(c), c) for c in alike)]))


def _additions(grammar: Grammar, heads: Sequence[str], language: Dfa) -> Iterator[GrammarEdit]:
    words = [(), *((symbol,) for symbol in _terminals(language))]
    for word, tail, head in product(words, ["", *grammar.variables], heads):
        if word or not tail:
            yield None, Production(head, word, tail)


def _first_right(
    grammar: Grammar, candidates: Iterable[GrammarEdit], words: Deriver, language: Dfa
) -> GrammarEdit | None:
    for edit in candidates:
        if words.steps > _STEPS:
            raise GaveUp
        if any(words.mistakes(edited := grammar.edited(*edit))):
            continue
        try:
            candidate = determinise(automaton_of(edited))
            word = counterexample(candidate, language)
        except GraderError:
            raise GaveUp from None
        if word is None:
            return edit
        words.steps += 20 * candidate.size * (1 + len(candidate.alphabet))
        words.add(word, language.accepts(word))
    return None
