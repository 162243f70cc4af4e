"""Wrong ways to run an automaton. A rule takes a `Runner` and a word, and gives its run."""

from grader.marking.findings import Mistake
from grader.messages import msg
from grader.theory.runs import Run, Runner, run_from

STEP = "run"


def _stay_when_stuck(runner: Runner, word: str) -> Run:
    return run_from(
        runner.run("")[0], word, lambda states, char: runner.step(states, char) or states
    )


def _stop_at_accepting(runner: Runner, word: str) -> Run:
    run = runner.run(word)
    stops = (at for at, states in enumerate(run) if at and states & runner.nfa.accepting)
    return run[: next(stops, len(run)) + 1]


def _without_closure(runner: Runner, word: str) -> Run:
    return run_from(1 << runner.nfa.start, word, runner.move)


def _first_choice(runner: Runner, word: str) -> Run:
    if any(runner.nfa.epsilon):
        return runner.run(word)
    return run_from(1 << runner.nfa.start, word, lambda s, c: (t := runner.step(s, c)) & -t)


def _example(word: str, states: dict[str, dict[str, object]]) -> dict[str, object]:
    return {"words": [word], "automaton": {"start": "A", "accepting": ["B"], "states": states}}


ONE_BRANCH = Mistake(
    "one-branch-only",
    STEP,
    _first_choice,
    msg("Only one choice of an NFA followed"),
    msg(
        "An NFA accepts if any of its paths does, so one path that fails proves nothing. Give an "
        "accepting path, or the set of all possible states at each step."
    ),
    _example("aa", {"A": {"a": ["A", "B"]}, "B": {}}),
)
MISTAKES = (
    Mistake(
        "missing-move-ignored",
        STEP,
        _stay_when_stuck,
        msg("A symbol without a move passed over"),
        msg(
            "Where there is no move on the next symbol, the run is stuck and the word is rejected."
        ),
        _example("aab", {"A": {"a": "B"}, "B": {"b": "B"}}),
    ),
    Mistake(
        "stopped-at-accepting",
        STEP,
        _stop_at_accepting,
        msg("The run stopped at the first accepting state"),
        msg("An automaton reads the whole word. Only where it is after the last symbol counts."),
        _example("ab", {"A": {"a": "B"}, "B": {"b": "A"}}),
    ),
    Mistake(
        "run-without-closure",
        STEP,
        _without_closure,
        msg("ε edges left out of a run"),
        msg("Take the ε-closure at the start, and again after each symbol."),
        _example("a", {"A": {"ε": ["C"]}, "C": {"a": ["B"]}, "B": {}}),
    ),
    ONE_BRANCH,
)
