"""Coverage-guided fuzzing of the regex parser: python -m tests.fuzz.regex -max_total_time=60

Any text is read or refused with a `GraderError`. What is read has one language by the direct
method and by Thompson's, and is written back as an expression for that language.
"""

import sys

import atheris

with atheris.instrument_imports(include=["grader"]):
    from grader.messages import GraderError
    from grader.theory.direct import direct_dfa
    from grader.theory.equivalence import counterexample
    from grader.theory.regex import define, parse
    from grader.theory.scanner import Syntax
    from grader.theory.subsets import determinise
    from grader.theory.thompson import thompson
    from grader.theory.tree import alphabet_of, flatten, unparse

# Random bytes seldom spell a sign outside ASCII, so the high bytes stand for those.
SIGNS = [*"εϵ∈λ∅∣∪·•∗⁺“”„‘’–²⁰𝑎𝜀é\u200b\u00a0\u2028", "digit", "word", "eps", "{2}", "{1,", "[^"]


def one_input(data):
    flags = [bool(data and data[0] >> bit & 1) for bit in range(7)]
    text = "".join(chr(byte) if byte < 128 else SIGNS[byte % len(SIGNS)] for byte in data[1:])
    syntax = Syntax("ε", *flags[:3], end_marker="#" * flags[3], answer=flags[4])
    if flags[5]:
        syntax = define(define(syntax, "digit", "[0-9]"), "word", "a|b*")
    try:
        term = parse(text, syntax)
    except GraderError as error:
        assert error.code == "limit" or str(error).startswith("column ")
        return
    if term.leaves > 12:
        return
    tree, dfa = flatten(term), direct_dfa(term)
    assert counterexample(dfa, determinise(thompson(tree, alphabet_of(tree), flags[6]))) is None
    again = parse(unparse(term), Syntax(definitions=syntax.definitions))
    assert flags[5] or counterexample(dfa, direct_dfa(again)) is None, (text, unparse(term))


if __name__ == "__main__":
    atheris.Setup(sys.argv, one_input)
    atheris.Fuzz()
