"""How much work any one input may ask for. Work is counted in steps, never in seconds."""

from grader.messages import GraderError, Message, msg

POSITIONS = 5_000
NODES = 25_000
BRACKETS = 200
DEFINITIONS = 500
CLASS_SIZE = 2_000
SMALL_CLASS = 200
STATES = 20_000
STEPS = 2_500_000


def refusal(cause: Message, line: int = 0) -> GraderError:
    return GraderError(cause, line=line, code="limit")


def too_many_positions() -> GraderError:
    return refusal(
        msg("The expression is over the limit of 5,000 positions (25,000 nodes) once expanded.")
    )


def too_many_states() -> GraderError:
    return refusal(
        msg(
            "The automaton is over the limit of 20,000 states, or of the steps allowed to build "
            "that many."
        )
    )


class Budget:
    """Steps left for one construction."""

    def __init__(self) -> None:
        self.left = STEPS

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise too_many_states()
