"""`grader grade` and a cold `grader check` against what one would use instead, as whole processes.

    python -m benchmarks.batch [--sheets 1500] [--runs 5]

Times are medians of runs in which the sides take turns, and ratios are taken within each run.
Memory is the peak of the resident sizes of all the processes added together, which counts shared
pages twice; it is read from /proc, so on Linux only.
"""

import argparse
import compileall
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import grader
from benchmarks.synthetic import write_class

GRADER = (sys.executable, "-m", "grader")
BASELINE = (sys.executable, Path(__file__).with_name("baseline.py"))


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
            time.sleep(0.03)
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


def grade(folder, *options):
    """The command. The last report is removed first, so that no run pays for another's files."""
    shutil.rmtree(folder / "report", ignore_errors=True)
    return [
        *GRADER,
        "grade",
        folder / "set.yaml",
        folder / "sheets",
        "--out",
        folder / "report",
        *options,
    ]


def show(work, figures, comparison=""):
    seconds, megabytes = figures
    print(f"{work:34}{seconds:7.2f} s{megabytes:6.0f} MB   {comparison}", flush=True)


def faster(runs, side):
    ratios = [run[0][0] / run[side][0] for run in runs]
    return f"{statistics.median(ratios):.1f}x faster ({min(ratios):.1f} to {max(ratios):.1f})"


def against_baseline(folder, name, count):
    """Shows the three sides' medians, and gives those of scores only."""
    runs = [
        [
            measured([*BASELINE, folder / "set.yaml", folder / "sheets"]),
            measured(grade(folder, "--scores-only")),
            measured(grade(folder)),
        ]
        for _ in range(count)
    ]
    baseline, scores, pages = map(statistics.median_low, zip(*runs, strict=True))
    show(f"the baseline, {name}", baseline)
    show(f"scores only, {name}", scores, faster(runs, 1))
    show(f"all pages, {name}", pages, faster(runs, 2))
    return scores


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sheets", type=int, default=1500)
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    count = options.sheets
    compileall.compile_dir(Path(grader.__file__).parent, quiet=1)  # as installing does
    with tempfile.TemporaryDirectory() as scratch:
        small, usual, common, varied, large = (Path(scratch, str(number)) for number in range(5))
        for folder, size in ((small, count // 5), (usual, count), (large, count * 10)):
            write_class(folder, size)
        write_class(common, count, common=40)
        write_class(varied, count, repeats=False)
        scores = against_baseline(usual, f"{count} sheets", options.runs)
        against_baseline(common, "40 common slips", options.runs)
        against_baseline(varied, "no two alike", options.runs)
        show(f"all pages, {count // 5} sheets", measured(grade(small)))
        tenfold = measured(grade(large, "--scores-only"))
        show(
            f"scores only, {count * 10} sheets",
            tenfold,
            f"{tenfold[0] / scores[0]:.1f}x as long as {count}",
        )
        show(f"all pages, {count * 10} sheets", measured(grade(large)))
        check, other = cold(
            [*GRADER, "check", usual / "sheets" / "s00001.yaml"],
            [sys.executable, "-c", "import automata.fa.dfa"],
        )
        ratio = f"{check / other:.2f}x as long as importing automata-lib"
        print(f"{'a cold check':34}{check:7.2f} s{'':12}{ratio}")


if __name__ == "__main__":
    main()
