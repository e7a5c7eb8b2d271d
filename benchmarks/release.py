"""Measure this nenkin against another release's, side by side in one run.

python benchmarks/release.py OTHER_NENKIN [--data INPUTS] [--repeats N] [--paths N]
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil
from speed import NENKIN, execute, keep_bytecode, peak_megabytes, seconds, with_cache

from nenkin.pipeline.workers import usable_cores

SAMPLING_SECONDS = 0.2
# A path with reviews may take as long as so many plain paths of the other release.
PLAIN_PATHS_FOR_A_REVIEWED_ONE = 5


class Study(NamedTuple):
    seconds: float
    worker_megabytes: float


class Release:
    """A release's command, with a cache and result folders of its own."""

    def __init__(self, command: Sequence[str], data: str | None, scratch: Path) -> None:
        self._command, self._data = command, ["--data", data] if data else []
        self._folders = (scratch / str(number) for number in count())
        self._cache = next(self._folders)
        execute(self._line("run"), self._cache)

    def run_seconds(self) -> float:
        return seconds(lambda: execute(self._line("run"), self._cache), 1, time.perf_counter)

    def run_megabytes(self) -> float:
        return peak_megabytes(self._line("run"), self._cache)

    def study(self, paths: int, *flags: str) -> Study:
        line, peak = self._line("stochastic", "--paths", str(paths), *flags), 0
        began, quiet = time.perf_counter(), subprocess.DEVNULL
        process = psutil.Popen(line, env=with_cache(self._cache), stdout=quiet, stderr=quiet)
        while process.returncode is None:
            with suppress(psutil.Error):
                peak = max([peak, *(child.memory_info().rss for child in process.children(recursive=True))])
            with suppress(psutil.TimeoutExpired):
                process.wait(SAMPLING_SECONDS)
        if process.returncode:
            sys.exit(f"{line} ended with status {process.returncode}.")
        return Study(time.perf_counter() - began, peak / 1e6)

    def _line(self, *words: str) -> list[str]:
        return [*self._command, *words, *self._data, "--out", str(next(self._folders))]


def compare_runs(ours: Release, theirs: Release, repeats: int) -> None:
    """The two take turns, so that any load affects both."""
    times = [(ours.run_seconds(), theirs.run_seconds()) for _ in range(repeats)]
    own, other = map(median, zip(*times, strict=True))
    show("nenkin run, warm: seconds", own, other, f"{other / own:.2f} times as fast")
    peaks = [(ours.run_megabytes(), theirs.run_megabytes()) for _ in range(min(repeats, 3))]
    own, other = map(median, zip(*peaks, strict=True))
    show("nenkin run, warm: peak MB", own, other, f"{own / other:.2f} times as much")


def compare_studies(ours: Release, theirs: Release, paths: int) -> None:
    """Each is timed as a whole process, so the start counts against the faster one."""
    own, other = ours.study(paths), theirs.study(paths)
    speed = f"{other.seconds / own.seconds:.2f} times as fast"
    show(f"{paths} paths: paths a second", paths / own.seconds, paths / other.seconds, speed)
    show_workers(own, other)
    reviewed = paths // PLAIN_PATHS_FOR_A_REVIEWED_ONE
    own = ours.study(reviewed, "--review-every", "5")
    length = f"{own.seconds / other.seconds:.2f} times as long"
    show(f"{reviewed} with reviews, against those: seconds", own.seconds, other.seconds, length)
    show_workers(own, other)


def show_workers(own: Study, other: Study) -> None:
    ratio = own.worker_megabytes / other.worker_megabytes
    show("  peak MB of a worker", own.worker_megabytes, other.worker_megabytes, f"{ratio:.2f} times as much")


def show(measure: str, own: float, other: float, ratio: str) -> None:
    print(f"{measure:<44}{own:>9.2f}{other:>9.2f}  {ratio}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("other", metavar="OTHER_NENKIN", help="the path of the other release's command")
    parser.add_argument("--data", metavar="INPUTS", help="as for nenkin run")
    parser.add_argument("--repeats", metavar="N", type=int, default=9, help="of a run")
    parser.add_argument("--paths", metavar="N", type=int, default=319, help="of a study; 0 for none")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        keep_bytecode(Path(scratch, "bytecode"))
        ours = Release(NENKIN, given.data, Path(scratch, "ours"))
        theirs = Release([given.other], given.data, Path(scratch, "theirs"))
        print(f"{f'On {usable_cores()} cores':<44}{'this':>9}{'other':>9}")
        compare_runs(ours, theirs, given.repeats)
        if given.paths:
            compare_studies(ours, theirs, given.paths)


if __name__ == "__main__":
    main()
