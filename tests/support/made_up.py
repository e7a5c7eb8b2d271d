"""Result folders from a few formulas, whose accounts add up: for tests that need a result but no model."""

import json

import numpy as np

from nenkin.pipeline.results.table import table_text

YEARS = np.arange(2024, 2121)


def account(size, growth=0.01):
    trend = size * 1e12 * (1 + growth) ** (YEARS - 2024)
    wave = np.cos((YEARS - 2024) / 17)
    income = {
        "contributions": 0.6 * trend,
        "state_subsidy": 0.2 * trend,
        "investment_income": (0.17 + 0.03 * wave) * trend,
        "other_income": 0.002 * trend,
    }
    outgo = {"benefits": 0.55 * trend, "basic_contribution": 0.4 * trend, "other_outgo": 0.004 * trend}
    totals = {"income": sum(income.values()), "outgo": sum(outgo.values())}
    balance = totals["income"] - totals["outgo"]
    reserve = 4 * trend[0] + np.cumsum(balance)
    closing = {"reserve": reserve, "reserve_ratio": (reserve - balance) / totals["outgo"]}
    return {"year": YEARS} | totals | income | outgo | closing | {"total_remuneration": 3.3 * trend}


def write_result(folder, scenario='economy = "past-30-years"', basic=0.26, **summary):
    """The basic rate falls to `basic` in 2050, and the earnings-related one is not adjusted."""
    rates = {
        "replacement_basic": np.interp(YEARS, (2024, 2050), (0.36, basic)),
        "replacement_earnings": np.full(len(YEARS), 0.25),
    }
    rates["replacement_total"] = sum(rates.values())
    wage = 370_000 * 1.01 ** (YEARS - 2024)
    people = np.linspace(1, 0.4, len(YEARS)) * 1e6
    counts = {"category1": 13, "category3": 6, "private": 43, "national_civil": 1, "local_civil": 3}
    counts |= {"private_school": 0.6, "total": 66.6}
    tables = {
        "replacement": {"year": YEARS, "net_wage": wage, **rates},
        "insured": {"year": YEARS} | {name: millions * people for name, millions in counts.items()},
    }
    if "aligned" in scenario:
        lines = (
            "year",
            "income",
            "investment_income",
            "outgo",
            "reserve",
            "reserve_ratio",
            "total_remuneration",
        )
        tables["unified"] = {line: account(70, basic / 20)[line] for line in lines}
    else:
        tables["employees"] = {"scheme": np.full(len(YEARS), "all"), **account(66, basic / 20)}
        tables["national"] = {name: held for name, held in account(4).items() if name != "total_remuneration"}
    folder.mkdir(parents=True)
    for name, table in tables.items():
        (folder / f"{name}.csv").write_text(table_text(table), "utf-8")
    headline = {name: rate[-1] for name, rate in rates.items()} | {
        "end_year_basic": 2050,
        "end_year_earnings": 2024,
    }
    (folder / "summary.json").write_text(json.dumps(headline | summary), "utf-8")
    (folder / "scenario.toml").write_text(scenario, "utf-8")
    return folder
