"""How long `grader generate` takes, and its memory: python -m benchmarks.generate

Each case is a whole process, timed in CPU seconds. Every cell of the grid of symbols and states
is first tried in this process, to find the hardest.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from itertools import product
from pathlib import Path

from grader.generator.request import Request
from grader.generator.sets import generate

KIB = 1024 if sys.platform == "darwin" else 1  # the unit of `ru_maxrss` differs


def hardest_cell() -> tuple[int, int]:
    def seconds(cell: tuple[int, int]) -> float:
        start = time.process_time()
        generate(Request(seed=1, symbols=cell[0], states=cell[1]))
        return time.process_time() - start

    return max(product(range(2, 7), range(3, 16)), key=seconds)


def report(name: str, options: str, folder: str, code: int = 0) -> None:
    command = [sys.executable, "-m", "grader", "generate", "--seed", "1", *options.split()]
    process = subprocess.Popen(
        command,
        cwd=folder,
        env={**os.environ, "PYTHONPATH": str(Path(__file__).parents[1])},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != code:
        raise SystemExit(f"`{options}` ended with {process.returncode}, not {code}")
    seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss / KIB / 1024
    print(f"{name:28}{seconds:6.2f} s{megabytes:5.0f} MB   {options}", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "300.csv").write_text("id\n" + "".join(f"s{n:03}\n" for n in range(300)))
        report("10 exercises", "--count 10", folder)
        report("300 variants", "--roster 300.csv", folder)
        report("refusing the impossible", "--positions 6 --states 15", folder, 2)
        report("refusing the exhausted", "--difficulty easy --count 1000", folder, 2)
        symbols, states = hardest_cell()
        report("10 of the hardest cell", f"--symbols {symbols} --states {states}", folder)


if __name__ == "__main__":
    main()
