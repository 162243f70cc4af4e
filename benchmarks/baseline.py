"""What an instructor would write instead: pass or fail on the final DFA alone.

python benchmarks/baseline.py SET FOLDER > grades.csv
"""

import sys
from pathlib import Path

import yaml
from automata.base.exceptions import AutomatonException
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA


def passes(answer, key):
    try:
        written = DFA(
            states=set(answer["states"]),
            input_symbols=key.input_symbols,
            transitions=answer["states"],
            initial_state=answer["start"],
            final_states=set(answer["accepting"]),
            allow_partial=True,
        )
    except (AutomatonException, KeyError, TypeError):
        return False
    return written == key


def main(set_path, folder):
    exercises = yaml.load(Path(set_path).read_bytes(), yaml.CSafeLoader)["exercises"]
    keys = {each["id"]: DFA.from_nfa(NFA.from_regex(each["regex"])) for each in exercises}
    for path in sorted(Path(folder).iterdir()):
        sheet = yaml.load(path.read_bytes(), yaml.CSafeLoader)
        marks = [passes(sheet["answers"][name]["minimal"], key) for name, key in keys.items()]
        print(sheet["student"], sum(marks), sep=",")


if __name__ == "__main__":
    main(*sys.argv[1:])
