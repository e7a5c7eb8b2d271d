"""Measure what correcting each slip does, and print the table of docs/reference/reforms.md.

python benchmarks/slips.py INPUTS
"""

import sys

import nenkin
from nenkin.assumptions.rules import current_law
from nenkin.comparison.figures import Figures, figures_of
from nenkin.comparison.measure import compare_figures
from nenkin.pipeline.results.result import tables_of
from nenkin.pipeline.results.tabulate import END_YEARS, VALUATION_TABLES

FOLLOW_THE_RESERVE = ("reserve", "reserve_ratio", "investment_income", "income")
# The slips that do nothing under current law in past-30-years, and a scenario in which each acts.
WIDER_AND_LONGER = {"options": ("contribution-45-years", "coverage-4")}
SCENARIOS = {
    "voluntary_entrants_removed_twice": WIDER_AND_LONGER,
    "excess_moved_in_sequence": WIDER_AND_LONGER,
    "newcomer_pay_cap_compounded": {"options": ("coverage-4", "pay-cap-980")},
    "newcomer_pay_over_70": {"options": ("coverage-4",)},
    "aligned_omits_old_widows": {"options": ("aligned-adjustment",)},
    "aligned_level_lost_without_balance": {
        "economy": "zero-growth",
        "fertility": "low",
        "options": ("aligned-adjustment",),
    },
}


def totals(result: nenkin.Result) -> Figures:
    """Without the single employee schemes, and the lines that pass through zero as a reserve runs out."""
    tables = {name: table for name, table in tables_of(result).items() if name in VALUATION_TABLES}
    return Figures(
        {
            table: {
                name: series
                for name, series in held.items()
                if name.labels in ((), (("scheme", "all"),)) and name.column not in FOLLOW_THE_RESERVE
            }
            for table, held in figures_of(tables, {}).tables.items()
        }
    )


def effect(kept: nenkin.Result, corrected: nenkin.Result) -> list[str]:
    before, after = kept.summary, corrected.summary
    points = 100 * (after["replacement_total"] - before["replacement_total"])
    moved = [f"{before[name]} to {after[name]}" for name in END_YEARS if before[name] != after[name]]
    worst = compare_figures(totals(corrected), totals(kept), rtol=0).worst
    largest = f"{worst.size:.1e} in `{worst.table}`, {worst.place}" if worst and worst.size else "none"
    return [f"{points:+.1e}" if points else "0", ", ".join(moved) or "same", largest]


def main(data: str) -> None:
    print("| Slip | Scenario | Final rate, points | End years | Largest relative change in a total |")
    print("|---|---|---|---|---|")
    slips = [name.removeprefix("slips.") for name in current_law().by_name if name.startswith("slips.")]
    for slip in [*slips, None]:
        settings = SCENARIOS.get(slip or "", {})
        correction = (
            {"changes": {"rule": f"slips.{slip}", "value": False}} if slip else {"correct_slips": True}
        )
        results = (nenkin.run(nenkin.Scenario(**settings, **more), data) for more in ({}, correction))
        words = [f"{key} {value}" for key, value in settings.items() if key != "options"]
        scenario = ", ".join([*words, *settings.get("options", ())])
        print(f"| {' | '.join([f'`{slip}`' if slip else 'all', scenario, *effect(*results)])} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
