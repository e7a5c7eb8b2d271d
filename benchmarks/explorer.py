"""Measure the explorer in a browser: the time from a change to its answer, and memory over many changes.

python benchmarks/explorer.py [--data INPUTS] [--release OTHER/bin/nenkin] [--repeats N] [--changes N]
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path
from statistics import median

import psutil

sys.path.append(str(Path(__file__).parents[1] / "tests" / "support"))
from explorer_browser import answered, chromium, explorer, new_page

ECONOMIES = ("high-growth", "zero-growth", "growth-transition", "past-30-years-cycle", "past-30-years")
# For each control: the target, as a share of the release's run, and its value at the nth change.
CHANGES = {
    "real_return_pct": (0.5, lambda n: 1.5 + n / 1000),
    "real_wage_growth_pct": (0.5, lambda n: 0.6 + n / 1000),
    "economy": (0.5, lambda n: ECONOMIES[n % len(ECONOMIES)]),
    "target_reserve_ratio": (0.5, lambda n: 1.1 + n / 1000),
    "horizon_year": (0.5, lambda n: 2119 - n % 20),
    "state_share": (1, lambda n: 51 + n / 1000),
    "contribution_rate": (1, lambda n: 18.5 + n / 1000),
    "pay_cap": (1, lambda n: ("pay-cap-750", "pay-cap-830", "pay-cap-980")[n % 3]),
    "coverage": (1, lambda n: f"coverage-{n % 5 + 1}"),
    "total_fertility": (1, lambda n: 1.15 + n / 10000),
}
# The browser's own clock runs from the change until the answer has been drawn.
TIMED_CHANGE = """([key, value]) => new Promise((resolve) => {
  const field = document.getElementById(key), results = document.getElementById("results");
  const start = performance.now();
  field.value = value;
  field.dispatchEvent(new Event("change", { bubbles: true }));
  const watcher = new MutationObserver(() => {
    if (results.ariaBusy === "true") return;
    watcher.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - start) / 1000)));
  });
  watcher.observe(results, { attributeFilter: ["aria-busy"] });
})"""
# Longer than the explorer waits before it prepares the other economies.
PAUSE_SECONDS = 1.5
MEMORY_SAMPLES = 10


def processor_seconds(process: psutil.Process) -> float:
    return sum(process.cpu_times()[:4])


def release_seconds(release: str, data: list[str], repeats: int) -> tuple[float, float]:
    """The clock's and the processor's time of a warm `nenkin run`. A first run fills its cache."""
    times, own = [], psutil.Process()
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"NENKIN_CACHE": str(Path(folder, "cache"))}
        for number in range(repeats + 1):
            command = [release, "run", *data, "--out", str(Path(folder, str(number)))]
            start, used = time.perf_counter(), processor_seconds(own)
            subprocess.run(command, check=True, capture_output=True, env=environment)
            times.append((time.perf_counter() - start, processor_seconds(own) - used))
    return tuple(map(median, zip(*times[1:], strict=True)))


def wait_until_idle(server: psutil.Process) -> None:
    time.sleep(PAUSE_SECONDS)
    while server.cpu_percent(0.3) > 5:
        pass


def change(page, server: psutil.Process, key: str, number: int) -> tuple[float, float]:
    used, value = processor_seconds(server), CHANGES[key][1](number)
    seconds = page.evaluate(TIMED_CHANGE, [key, value if isinstance(value, str) else round(value, 4)])
    if not page.locator("#detail .cards").count():
        raise SystemExit(f"{key} = {value} gave no comparison: {page.inner_text('#headline')}")
    return seconds, processor_seconds(server) - used


def print_times(
    page, server: psutil.Process, address: str, release: tuple[float, float], repeats: int
) -> None:
    clock, processor = release
    print(f"The release's warm run takes {clock:.2f} s, and {processor:.2f} s of processor time.\n")
    print(f"{'Change':22}{'Seconds':>8}{'Ratio':>7}{'Target':>8}{'Processor ratio':>17}")
    for key, (target, _) in CHANGES.items():
        page.goto(address)
        answered(page)
        wait_until_idle(server)
        times = [change(page, server, key, number) for number in range(repeats)]
        seconds, used = map(median, zip(*times, strict=True))
        print(f"{key:22}{seconds:8.2f}{seconds / clock:7.2f}{target:8}{used / processor:17.2f}", flush=True)


def print_memory(page, server: psutil.Process, address: str, changes: int) -> None:
    """The controls change in turn, each time to a scenario that is new."""
    page.goto(address)
    answered(page)
    for number, key in enumerate(islice(cycle(CHANGES), changes), start=1):
        change(page, server, key, (number - 1) // len(CHANGES))
        if number % max(changes // MEMORY_SAMPLES, 1) == 0:
            print(f"After {number} changes: {server.memory_info().rss / 1e6:.0f} MB", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--data", help="the inputs; by default the sample")
    parser.add_argument("--release", help="another release's nenkin command; without it nothing is timed")
    # With more, a choice would come round again, and its kept result would be timed.
    parser.add_argument("--repeats", type=int, default=3, choices=range(1, 4))
    parser.add_argument("--changes", type=int, default=500, help="the changes over which memory is watched")
    given = parser.parse_args()
    data = ["--data", given.data] if given.data else []
    release = given.release and release_seconds(given.release, data, given.repeats)
    with explorer(*data) as (address, process), chromium() as browser:
        server, page = psutil.Process(process.pid), new_page(browser, viewport={"width": 1440, "height": 960})
        if release:
            print_times(page, server, address, release, given.repeats)
        print_memory(page, server, address, given.changes)


if __name__ == "__main__":
    main()
