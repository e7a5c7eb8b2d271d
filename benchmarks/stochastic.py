"""Measures for docs/reference/stochastic.md. NENKIN_DATA names the inputs.

python benchmarks/stochastic.py measure PATHS FOLDER    time and memory of a stochastic run
python benchmarks/stochastic.py smooth FOLDER NEW       that run's paths against smooth economies
"""

import sys
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

import nenkin

QUANTILES = ("p01", "p05", "p25", "p50", "p75", "p95", "p99")
INDICES = {"inflation": "price_index", "real_wage_growth": "real_wage_index"}
FIRST_YEAR, LAST_YEAR = nenkin.Process().first_year, 2120
TWINS = 300


def measure(paths, folder):
    command = [sys.executable, "-m", "nenkin", "stochastic", "--paths", paths, "--out", folder]
    began, parent = time.perf_counter(), psutil.Popen(command)
    peaks, seconds, loads = {}, {}, []
    while parent.poll() is None:
        with suppress(psutil.NoSuchProcess):
            for process in (parent, *parent.children()):
                peaks[process.pid] = max(peaks.get(process.pid, 0), process.memory_info().rss)
                seconds[process.pid] = sum(process.cpu_times()[:2])
        loads.append(psutil.getloadavg()[0])
        time.sleep(0.1)
    print(f"wall {time.perf_counter() - began:.0f} s, CPU {sum(seconds.values()):.0f} s")
    print(f"mean load {np.mean(loads):.1f} on {psutil.cpu_count()} cores")
    print("peak MB of the command, then of each child:", *(round(peak / 1e6) for peak in peaks.values()))


def smooth(folder, new):
    """A smooth economy is the scenario's, with a constant extra growth that ends at a given index."""
    folder, new = Path(folder), Path(new)
    quantiles = pd.read_csv(folder / "quantiles.csv").set_index(["series", "year"]).sort_index()
    growth = {name: 1 + quantiles.scenario[name].loc[FIRST_YEAR:] for name in INDICES}

    def economy(path, ends):
        """`ends` has the final indices, over the scenario's."""
        rates = {
            f"{name}_pct": 100 * (series * ends.get(name, 1) ** (1 / len(series)) - 1)
            for name, series in growth.items()
        }
        return pd.DataFrame(rates).assign(path=path)

    economies = []
    for quantile in QUANTILES:
        final = {name: quantiles.loc[index, LAST_YEAR] for name, index in INDICES.items()}
        ends = {name: row[quantile] / row.scenario for name, row in final.items()}
        economies += [economy(f"{name} {quantile}", {name: end}) for name, end in ends.items()]
        economies.append(economy(f"both {quantile}", ends))
    drawn = pd.read_csv(folder / "economies.csv").query(f"path <= {TWINS} and year <= {LAST_YEAR}")
    for path, rows in drawn.groupby("path"):
        ends = {name: (1 + rows[f"{name}_pct"] / 100).prod() / growth[name].prod() for name in INDICES}
        economies.append(economy(f"twin {path}", ends))
    new.mkdir(parents=True, exist_ok=True)
    pd.concat(economies).to_csv(new / "smooth.csv", float_format="%.10f%%")
    study = nenkin.stochastic(nenkin.Scenario(), paths_file=new / "smooth.csv", out=new / "runs")
    compare(pd.read_csv(folder / "paths.csv"), quantiles, study.paths)


def compare(paths, quantiles, smooth_runs):
    runs = smooth_runs.set_index(pd.MultiIndex.from_tuples(smooth_runs.path.str.split().map(tuple)))
    table = runs.replacement_total.drop("twin", level=0).unstack(0)
    table["paths"] = quantiles.loc["replacement_total", LAST_YEAR]
    print((100 * table).round(2))
    twins, own = runs.loc["twin"].reset_index(), paths[:TWINS]
    gap = 100 * (own.replacement_total - twins.replacement_total)
    print(f"path less its smooth twin: mean {gap.mean():.2f}, sd {gap.std():.2f} points")
    for name, rows in (("paths", own), ("twins", twins)):
        below, unbalanced = rows.floor_crossing_year.notna().mean(), 1 - rows.balanced.mean()
        print(f"{name}: below the floor {below:.1%}, not balanced {unbalanced:.1%}")


if __name__ == "__main__":
    {"measure": measure, "smooth": smooth}[sys.argv[1]](*sys.argv[2:])
