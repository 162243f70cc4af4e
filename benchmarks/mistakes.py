"""How often a wrong rule is named, and how often a mere slip is blamed on one.

Run `python -m benchmarks.mistakes [EXERCISES]` from the checkout. The students are simulated.
"""

import sys

from tests.marking.diagnosis import naming_rates, slips_blamed
from tests.students.method import CODES, PARTS


def main(count: int) -> None:
    print(f"{count} random exercises for each rule, each one changed by that rule\n")
    print(f"{'rule':34} {'named':>7} {'first':>7}")
    for code in CODES:
        named, first = naming_rates(code, count)
        print(f"{code:34} {named:7.1%} {first:7.1%}")
    print("\nnamed: as `mistake`, or under `also` where another rule gives the very same cells")
    print("first: as `mistake`\n")
    print(f"{'one random slip in':34} {'blamed on a rule':>16}")
    for part in PARTS:
        print(f"{part:34} {slips_blamed(part, 5 * count):16.1%}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 200)
