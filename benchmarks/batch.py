"""How long `grader grade` and a cold `grader check` take, as whole processes.

    python -m benchmarks.batch [--sheets 300] [--scores-only] [--jobs N] [--keep DIR]

The class is synthetic: four exercises, other state names on every sheet, and a slip in half of
the answers. Memory is the peak of the resident sizes of all the processes added together, which
counts shared pages twice; it is read from /proc, so on Linux only.
"""

import argparse
import compileall
import random
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import grader
from grader.classroom.loading import open_set
from grader.classroom.sample import notation, working

REGEXES = ("(a|b)*abb(a|b)", "a?(b|c)+ab*c", "((a|b*)a*c)*b(a|c)", "(ab|cb)*(a|ε)c+b")
GRADER = (sys.executable, "-m", "grader")


def write_class(folder, count):
    exercises = "".join(f"  - {{id: q{n}, regex: '{r}'}}\n" for n, r in enumerate(REGEXES, 1))
    (folder / "sheets").mkdir(parents=True)
    (folder / "set.yaml").write_text("exercises:\n" + exercises, encoding="utf-8")
    problems = open_set(str(folder / "set.yaml")).problems()
    chance = random.Random(1)
    for number in range(1, count + 1):
        text = f"student: s{number:05}\nanswers:\n"
        names = "".join(chance.choices("ABCDEFGHJKLMPQRUWXZ", k=3)) + "{}"
        for problem in problems:
            slipped = chance.random() < 0.5 and working.with_slip(problem, chance.getrandbits(32))
            work = slipped or working.right(problem)
            work = {part: [notation.renamed(g, names) for g in work[part]] for part in work}
            text += f"  {problem.id}:\n{notation.written(work)}"
        (folder / "sheets" / f"s{number:05}.yaml").write_text(text, encoding="utf-8")


def resident(pid):
    """Kilobytes held by a process and all below it."""
    with suppress(OSError, IndexError):
        own = int(Path(f"/proc/{pid}/status").read_text().split("VmRSS:")[1].split()[0])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return own + sum(map(resident, children))
    return 0


def measured(command):
    """Seconds, and the peak of memory in MB."""
    started, peak = time.perf_counter(), 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, resident(process.pid))
            time.sleep(0.02)
    if process.returncode:
        raise SystemExit(f"failed: {command}")
    return time.perf_counter() - started, peak / 1024


def cold(*commands, runs=9):
    """The median seconds of each command. They take turns, so that a busy moment hits all."""
    times = [[] for _ in commands]
    for _ in range(runs):
        for command, own in zip(commands, times, strict=True):
            started = time.perf_counter()
            done = subprocess.run(command, capture_output=True, text=True)
            own.append(time.perf_counter() - started)
            if done.stderr:
                raise SystemExit(done.stderr)
    return map(statistics.median, times)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sheets", type=int, default=300)
    parser.add_argument("--scores-only", action="store_true")
    parser.add_argument("--jobs")
    parser.add_argument("--keep", type=Path, help="a folder that keeps the class and its report")
    options = parser.parse_args()
    compileall.compile_dir(Path(grader.__file__).parent, quiet=1)  # as installing does
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        if not (folder / "sheets").exists():
            write_class(folder, options.sheets)
        exercises, sheets = folder / "set.yaml", folder / "sheets"
        command = [*GRADER, "grade", exercises, sheets, "--out", folder / "report"]
        command += ["--scores-only"] * options.scores_only
        command += ["--jobs", options.jobs] if options.jobs else []
        seconds, megabytes = measured(command)
        count = len((folder / "report" / "results.jsonl").read_bytes().splitlines())
        what = "scores only" if options.scores_only else "all pages"
        memory = f", {megabytes:.0f} MB" if megabytes else ""
        print(f"grade, {count} sheets, {what}: {seconds:.1f} s{memory}")
        check, other = cold(
            [*GRADER, "check", sheets / "s00001.yaml", "--set", exercises],
            [sys.executable, "-c", "import automata.fa.dfa"],
        )
        print(
            f"cold check: {1000 * check:.0f} ms, "
            f"{check / other:.2f} times as long as importing automata-lib"
        )


if __name__ == "__main__":
    main()
