"""The worked solution of a minimisation: each round, and why its groups split."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from grader.marking.blocks import (
    AutomatonFigure,
    Block,
    Paragraph,
    Piece,
    Pieces,
    Step,
    Steps,
    set_text,
)
from grader.messages import Message, Text, code, joined, msg
from grader.theory.automata import DEAD, Dfa, Nfa, as_dfa, reachable
from grader.theory.minimise import Partition, groups_of, rounds

_ROUNDS_TOLD = 60


def named_groups(partition: Partition, names: Sequence[str]) -> list[list[str]]:
    """The dead state is the last, and is left out unless it has a name."""
    return [[names[state] for state in group] for group in groups_of(partition[: len(names)])]


def to_minimise(automaton: Nfa) -> AutomatonFigure:
    return AutomatonFigure(automaton, caption=msg("The DFA to minimise"))


def refinement_steps(automaton: Nfa) -> list[Block]:
    dfa, kept = reachable(as_dfa(automaton))
    partial = any(DEAD in row for row in dfa.moves)
    names = [*(automaton.names[state] for state in kept), *(["∅"] if partial else [])]
    opening = [
        msg("Start with one group for each token, and one for the states that do not accept.")
        if automaton.tokens
        else msg("Start with two groups: the states that accept and those that do not.")
    ]
    opening.append(
        msg(
            "In each round, two states of a group part if some symbol takes them to different "
            "groups of the round before."
        )
    )
    if partial:
        opening.append(
            msg("A missing move goes to the dead state, `∅`, which takes part like any other.")
        )
    if lost := [name for name in automaton.names if name not in names]:
        opening.insert(0, msg("No word reaches `{states}`, so leave that out first.", states=lost))
    told = list(islice(rounds(dfa), _ROUNDS_TOLD))
    named = [named_groups(partition, names) for partition in told]
    texts = [" ".join(map(set_text, each)) for each in named]
    splits = [[], *(list(_splits(dfa, names, *pair)) for pair in pairwise(told))]
    rows: list[Sequence[Text]] = [["1", code(texts[0]), msg("by acceptance")]]
    for number, found in enumerate(splits[1:], 1):
        why = joined(*(said for said, _ in found)) if found else msg("no change")
        rows.append([str(number + 1), code(texts[number]), why])
    figure = to_minimise(automaton)

    def steps() -> Iterator[Step]:
        drawings = _with_groups(figure, named)
        for number, text in enumerate(texts):
            for said, pieces in splits[number]:
                yield Step(said, uses=[Pieces(figure, pieces)])
            said = msg("Round {n} leaves the groups `{groups}`.", n=number + 1, groups=text)
            yield Step(said, number, redraws=[(figure, drawings[number])])

    closing = msg("No group splits any further, so each group is one state of the minimal DFA.")
    moves = msg("A group moves as any of its states does, to the group that holds the target.")
    dead = msg("The dead state's group may be left out.") if partial else None
    closing = joined(closing, moves, dead)
    if len(told) == _ROUNDS_TOLD:
        closing = msg("Go on in the same way until no group splits.")
    return [
        Paragraph(joined(*opening), [Pieces(figure)]),
        Steps([msg("round"), msg("groups"), msg("why")], rows, steps),
        Paragraph(closing),
    ]


def _with_groups(figure: AutomatonFigure, named: list[list[list[str]]]) -> list[AutomatonFigure]:
    """For each round, the drawing with every state's group under its name."""
    labels = [
        {name: set_text(group).replace(", ", ",") for group in each for name in group}
        for each in named
    ]
    width = max(map(len, labels[0].values()))  # one width keeps the states in their places
    names = figure.automaton.names
    return [
        figure._replace(sets=tuple(each.get(name, "").center(width) for name in names))
        for each in labels
    ]


def _splits(
    dfa: Dfa, names: list[str], before: Partition, after: Partition
) -> Iterator[tuple[Message, list[Piece]]]:
    """Why two states part, and those states with their moves."""
    moves = [*dfa.moves, (DEAD,) * len(dfa.alphabet)]
    for group in groups_of(before[: len(names)]):
        first, *others = {after[s]: s for s in reversed(group)}.values()
        for other in others[:4]:
            one, two = sorted((first, other))
            column = next(c for c, t in enumerate(moves[one]) if before[t] != before[moves[two][c]])
            edges = [(names[state], names[moves[state][column]]) for state in (one, two)]
            said = msg(
                "On `{symbol}`, `{one}` goes to `{first}` and `{other}` to `{second}`, which "
                "are in different groups.",
                symbol=dfa.alphabet[column].label,
                one=names[one],
                other=names[two],
                first=edges[0][1],
                second=edges[1][1],
            )
            drawn = [edge for edge in edges if "∅" not in edge]
            yield said, [*(name for name, _ in edges if name != "∅"), *drawn]
