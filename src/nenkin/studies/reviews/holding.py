"""Hold the reviews of one path in turn, and then project the path under the last decision."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from nenkin.assumptions.rules import Rules
from nenkin.assumptions.rules.slides import PARTS
from nenkin.axes import ACCOUNT_YEAR
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR
from nenkin.pipeline import Prepared, Projection
from nenkin.pipeline.benefits import Benefits
from nenkin.pipeline.chain import balance_benefits
from nenkin.studies.figures import figures_of, reserve_ratios
from nenkin.studies.reviews.decision import Decision

# The law acts on a rate below 50% that is foreseen before the next valuation, five years on.
_TRIGGER_YEARS = 5
# These act on the slides once they are solved. Neither needs to know a later year.
_AFTER_SOLVING = ("balance.stop_at_floor", "balance.pay_as_you_go")
_ENDED_BY_THEM = ("floor", "pay_as_you_go")


def solved_slides(prepared: Prepared, benefits: Benefits, rules: Rules) -> Projection:
    """Balance the accounts by the slides alone."""
    return _balanced(prepared, benefits, rules.changed(dict.fromkeys(_AFTER_SOLVING, False)))


def hold_reviews(
    decision: Decision, years: Iterable[int], projected: Iterator[tuple[Prepared, Benefits]]
) -> tuple[Projection, dict[str, Any]]:
    """Return the path under its reviews, and its figures. `decision` is that of the plain run.

    `projected` gives the benefits that each review foresees, and then those of the path itself.
    """
    records = []
    for year in years:
        decision, record, last = _review(year, decision, *next(projected))
        records.append(record)

    prepared, benefits = next(projected)
    path = _balanced(prepared, benefits, decision.for_good(prepared.rules))
    figures, foresight = figures_of(path), figures_of(balance_benefits(prepared, benefits))
    for ending in (f"ending_{part}" for part in PARTS):
        if figures[ending] not in _ENDED_BY_THEM:
            figures[ending] = last[ending]
    horizon = ACCOUNT_YEAR.at(prepared.rules.integer("balance.horizon_year"))
    return path, {
        **figures,
        **{name: float(ratio[horizon]) for name, ratio in reserve_ratios(path).items()},
        "first_trigger_year": next((record["year"] for record in records if record["trigger"]), None),
        **{f"restarts_{part}": sum(record[f"restart_{part}"] for record in records) for part in PARTS},
        "balanced_at_last_review": records[-1]["balanced"],
        "foresight_replacement_total": foresight["replacement_total"],
        "foresight_floor_crossing_year": foresight["floor_crossing_year"],
        "reviews": records,
    }


def _review(
    year: int, decision: Decision, prepared: Prepared, benefits: Benefits
) -> tuple[Decision, dict[str, Any], dict[str, Any]]:
    """Return one review's decision, its record, and the figures of the slides as it solves them."""
    rules = decision.up_to(year, prepared.rules.changed({"slips.aligned_level_lost_without_balance": False}))
    solved = solved_slides(prepared, benefits, rules)
    foreseen = _balanced(prepared, benefits, rules) if any(map(rules.switch, _AFTER_SOLVING)) else solved
    revised, restarts = decision.revised(year, solved)
    return revised, _record(year, foreseen, restarts.tolist()), figures_of(solved)


def _balanced(prepared: Prepared, benefits: Benefits, rules: Rules) -> Projection:
    """These rules differ from the prepared ones only in how the accounts are balanced."""
    return balance_benefits(replace(prepared, rules=rules), benefits)


def _record(year: int, foreseen: Projection, restarts: list[bool]) -> dict[str, Any]:
    """Return what one review foresees and decides: a row of decisions.csv."""
    figures = figures_of(foreseen)
    crossing_year = figures["floor_crossing_year"]

    def is_overruled(part: str) -> bool:
        """No slide starts again after a stop at the floor, or under pay as you go."""
        return figures[f"ending_{part}"] in _ENDED_BY_THEM and figures[f"end_year_{part}"] <= year

    return {
        "year": year,
        "replacement_now": float(
            foreseen.employee_accounts.replacement.replacement_total[MODEL_YEAR.at(year)]
        ),
        **{name: figures[name] for name in ("replacement_total", "end_year_basic", "end_year_earnings")},
        "balanced": figures["balanced"],
        "trigger": crossing_year is not None and crossing_year <= year + _TRIGGER_YEARS,
        **{
            f"restart_{part}": restart and not is_overruled(part)
            for part, restart in zip(PARTS, restarts, strict=True)
        },
    }
