"""Wrong rules for ε-closures, ε-removal, subsets, important states and Thompson's construction."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from grader.marking.findings import Mistake
from grader.messages import msg
from grader.parts.automata.altered_rules import altered
from grader.theory.automata import Nfa
from grader.theory.bitsets import mask, members, union_over
from grader.theory.epsilon_removal import NO_STATE
from grader.theory.powerset import Powerset
from grader.theory.reshaping import Drawing, fused
from grader.theory.subsets import closures, important_states, subset_construction
from grader.theory.thompson import Fragment
from grader.theory.tree import OPT, OR, PLUS, STAR

CLOSURE = "closure"  # takes an NFA, and gives each table of closures that it can mean
REMOVAL = "removal"  # takes a right `Removal`, and gives a wrong one
SUBSET = "subset"  # takes an NFA and its closures, and gives each construction
IMPORTANT = "important"  # takes an NFA, and gives a set of states
IDENTIFY = "identify"  # takes a subset's important states and acceptance, and gives its identity


def _one_step(nfa: Nfa) -> list[list[int]]:
    return [[1 << state | targets for state, targets in enumerate(nfa.epsilon)]]


def _without_itself(nfa: Nfa) -> list[list[int]]:
    right = closures(nfa)
    return [
        [closure & ~(1 << state) for state, closure in enumerate(right)],
        [union_over(targets, right) for targets in nfa.epsilon],  # unless a cycle leads back
    ]


def _start_unclosed(nfa: Nfa, closure: Sequence[int]) -> list[Powerset]:
    return [replace(subset_construction(nfa, closure), start=1 << nfa.start)]


def _move_unclosed(nfa: Nfa, closure: Sequence[int]) -> list[Powerset]:
    bare = subset_construction(nfa, [1 << state for state in range(nfa.size)])
    return [replace(bare, start=closure[nfa.start])]


def _all_must_accept(nfa: Nfa, closure: Sequence[int]) -> list[Powerset]:
    right = subset_construction(nfa, closure)
    return [altered(right, accepts=lambda state: bool(state) and not state & ~nfa.accepting)]


CLOSURE_MISTAKES = (
    Mistake(
        "closure-one-step",
        CLOSURE,
        _one_step,
        msg("A closure of only one step"),
        msg("A closure follows ε edges as far as they go, not just one edge."),
        {"regex": "(a|b)*"},
    ),
    Mistake(
        "closure-without-itself",
        CLOSURE,
        _without_itself,
        msg("A closure without the state itself"),
        msg("A state reaches itself by no edge at all, so it is always in its own closure."),
        {"regex": "a*"},
    ),
)
REMOVAL_MISTAKES = (
    Mistake(
        "removal-accepting-unchanged",
        REMOVAL,
        lambda rule: rule._replace(newly_accepting=NO_STATE),
        msg("The accepting states left as they were"),
        msg("A word that ended with ε edges into an accepting state must still be accepted."),
        {"regex": "a*"},
    ),
    Mistake(
        "removal-edges-dropped",
        REMOVAL,
        lambda rule: rule._replace(before=False, after=False),
        msg("ε edges erased, with nothing in their place"),
        msg("The paths that used an ε edge must remain, so the moves go through the ε-closures."),
        {"regex": "a*b"},
    ),
)
SUBSET_MISTAKES = (
    Mistake(
        "subset-start-not-closed",
        SUBSET,
        _start_unclosed,
        msg("No closure of the start state"),
        msg("The DFA starts in the ε-closure of the NFA's start state, not in that state alone."),
        {"regex": "a*b"},
    ),
    Mistake(
        "subset-move-not-closed",
        SUBSET,
        _move_unclosed,
        msg("No closure after a move"),
        msg("After moving on the symbol, take the ε-closure of the states that were reached."),
        {"regex": "ab*"},
    ),
    Mistake(
        "subset-all-must-accept",
        SUBSET,
        _all_must_accept,
        msg("A subset taken to accept only when all its states do"),
        msg("One accepting path is enough, so a subset accepts when any of its states does."),
        {"regex": "ab*"},
    ),
)
IMPORTANT_MISTAKES = (
    Mistake(
        "important-counts-epsilon",
        IMPORTANT,
        lambda nfa: (
            important_states(nfa) | mask(s for s, targets in enumerate(nfa.epsilon) if targets)
        ),
        msg("States with only ε edges taken as important"),
        msg("Only an edge on a symbol makes a state important. ε edges do not count."),
        {"regex": "a|b"},
    ),
    Mistake(
        "important-by-arrival",
        IMPORTANT,
        lambda nfa: mask(
            state for row in nfa.moves for targets in row for state in members(targets)
        ),
        msg("States that a symbol leads to taken as important"),
        msg("A state is important when an edge on a symbol leaves it, not when one arrives."),
        {"regex": "a|b"},
    ),
    Mistake(
        "important-ignores-acceptance",
        IDENTIFY,
        lambda important, accepts: important,
        msg("Subsets identified though only one accepts"),
        msg(
            "Two subsets are one state only when they have the same important states and both "
            "accept, or neither."
        ),
        {"regex": "a+"},
    ),
)


# A rule for Thompson's construction takes the right drawing, and gives wrong ones.
EDGES, STATES = "thompson-edges", "thompson-states"  # the second kind also changes the states
_Edge = Callable[[Fragment, Fragment], tuple[int, int]]


def _skip(node: Fragment, child: Fragment) -> tuple[int, int]:
    return node.start, node.end


def _back(node: Fragment, child: Fragment) -> tuple[int, int]:
    return child.end, child.start


def _toggled(op: str, edge: _Edge) -> Callable[[Drawing], Iterator[Drawing]]:
    """Leave an ε edge out where the operator has it, and put it in where it has not."""

    def rule(drawing: Drawing) -> Iterator[Drawing]:
        epsilon = list(drawing.nfa.epsilon)
        for node, piece in zip(drawing.tree, drawing.pieces, strict=True):
            if node.op == op:
                source, target = edge(piece, drawing.pieces[node.left])
                epsilon[source] ^= 1 << target
        yield drawing._replace(nfa=drawing.nfa._replace(epsilon=tuple(epsilon)))

    return rule


def _inner_accepting(drawing: Drawing) -> Iterator[Drawing]:
    ends = mask(piece.end for piece in drawing.pieces)
    yield drawing._replace(nfa=drawing.nfa._replace(accepting=ends))


def _fuse_starts(drawing: Drawing) -> Iterator[Drawing]:
    pieces = drawing.pieces
    unions = [
        (pieces[i], pieces[n.left], pieces[n.right])
        for i, n in enumerate(drawing.tree)
        if n.op == OR
    ]
    starts = [(union.start, side.start) for union, *sides in unions for side in sides]
    ends = [(union.end, side.end) for union, *sides in unions for side in sides]
    if unions:
        yield fused(drawing, starts)
        yield fused(drawing, starts + ends)
        yield fused(drawing, [(left.start, right.start) for _, left, right in unions])


THOMPSON_MISTAKES = (
    Mistake(
        "thompson-star-no-skip",
        EDGES,
        _toggled(STAR, _skip),
        msg("A star without the edge that skips its body"),
        msg(
            "A star may match nothing, so an ε edge goes from its new start state to its new end "
            "state."
        ),
        {"regex": "a*"},
    ),
    Mistake(
        "thompson-star-no-back",
        EDGES,
        _toggled(STAR, _back),
        msg("A star without the edge that goes back"),
        msg(
            "A star may repeat, so an ε edge goes from the end of its body back to the body's "
            "start."
        ),
        {"regex": "a*"},
    ),
    Mistake(
        "thompson-plus-skips",
        EDGES,
        _toggled(PLUS, _skip),
        msg("`+` with an edge that skips its body"),
        msg("`+` matches its body at least once, so no edge skips the body."),
        {"regex": "a+"},
    ),
    Mistake(
        "thompson-plus-no-back",
        EDGES,
        _toggled(PLUS, _back),
        msg("`+` without the edge that goes back"),
        msg("`+` may repeat, so an ε edge goes from the end of its body back to the body's start."),
        {"regex": "a+"},
    ),
    Mistake(
        "thompson-optional-repeats",
        EDGES,
        _toggled(OPT, _back),
        msg("`?` with an edge that goes back"),
        msg("`?` matches its body once at most, so no edge goes back to the body's start."),
        {"regex": "a?"},
    ),
    Mistake(
        "thompson-inner-accepting",
        EDGES,
        _inner_accepting,
        msg("An inner state left accepting"),
        msg(
            "A piece stops accepting once it is built into a larger one. Only the last end state "
            "accepts."
        ),
        {"regex": "a|b"},
    ),
    Mistake(
        "thompson-union-fused",
        STATES,
        _fuse_starts,
        msg("A union that fuses its start states"),
        msg("A union has a new start state, with an ε edge to the own start state of each side."),
        {"regex": "a|b"},
    ),
)
