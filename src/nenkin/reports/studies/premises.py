"""What a study rests on: its base scenario, its process and seed, and its caveats."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from nenkin.assumptions.rules.change import Change
from nenkin.assumptions.rules.slides import PARTS
from nenkin.pipeline.results.facts import FIRST_RELEASE
from nenkin.reports.caveats import caveats_of
from nenkin.reports.identifiers import identified
from nenkin.reports.studies.common import rows_of
from nenkin.reports.terms import scenario_words
from nenkin.studies.stored import FIGURES, SETTINGS_FILE, read_json
from nenkin.text.words import Words, joined, phrase

_MOST_NAMES = 5
_CORRECTED = phrase(
    "Release {release} wrote this study. Its rates have since been corrected for any run that changes a "
    "contribution rate or the full basic amount, or holds a replacement rate.",
    release=FIRST_RELEASE,
)
_SURPLUS = phrase(
    "Where no slide is needed, or one must run for longer than it is needed, a surplus piles up in that "
    "account, and no rule returns it. So the rate does not show how much better such a run is."
)


def premises_of(folder: Path) -> list[Words]:
    settings = read_json(folder / SETTINGS_FILE)
    is_sweep = settings["kind"] == "sweep"
    rows = [row for row in rows_of(folder / ("runs.csv" if is_sweep else "paths.csv")) if not row["error"]]
    words = [*_base(settings), *_idle_settings(settings, rows)] if is_sweep else [*_process(settings)]
    words += _of_the_runs(settings, rows)
    is_reformed = is_sweep or any(
        map(settings["scenario"].get, ("rules", "changes", "hold_replacement_rate"))
    )
    if settings.get("nenkin_version") == FIRST_RELEASE and is_reformed:
        words.append(_CORRECTED)
    return [*words, *caveats_of(settings)]


def _of_the_runs(settings: Mapping[str, Any], rows: Sequence[Mapping[str, str]]) -> Iterator[Words]:
    def has_surplus(row: Mapping[str, str], part: str) -> bool:
        """A slide that the law or the actuals keep going may have taken more than the account needs."""
        ending, earliest = row[f"ending_{part}"], settings.get("earliest_end_years", {}).get(part, 0)
        return ending == "not_needed" or (ending == "solved" and int(row[f"end_year_{part}"]) <= earliest)

    if any(has_surplus(row, part) for row in rows for part in PARTS):
        yield _SURPLUS
    if any(row["extended_replacement_total"] for row in rows):
        yield phrase("Rates are on the 40-year basis, also where the contribution period is longer.")
    if solved := [float(rate) for row in rows if (rate := row["solved_contribution_rate"])]:
        yield phrase(
            "A replacement rate that is held is paid for by contributions, at rates from {low} to {high}.",
            low=f"{min(solved):.2%}",
            high=f"{max(solved):.2%}",
        )


def _base(settings: Mapping[str, Any]) -> Iterator[Words]:
    if "base" not in settings:
        yield phrase("The base scenario was not recorded.")
        return
    given = joined(identified(f"{key} {label}") for key, label in settings["base"].items())
    yield phrase(
        "Base scenario: {given}. Each run adds what its name says; all else is the 2024 valuation.",
        given=given if given.en else phrase("the defaults"),
    )


def _idle_settings(settings: Mapping[str, Any], rows: Sequence[Mapping[str, str]]) -> Iterator[Words]:
    """The axes of a grid along which no figure moves, or else the runs with the figures of the first."""
    outcomes = [tuple(map(row.get, FIGURES)) for row in rows]
    if settings["layout"] == "grid":
        labels = [settings["runs"][row["run"]]["labels"] for row in rows]
        idle = [axis for axis in (labels[0] if labels else ()) if _is_idle(axis, labels, outcomes)]
        words = phrase("These settings had no effect on the figures: {names}.", names=_first_of(idle))
    else:
        idle = [
            row["name"] for row, found in zip(rows[1:], outcomes[1:], strict=True) if found == outcomes[0]
        ]
        words = phrase(
            "These runs have the figures of the first, so what they change had no effect on them: {names}.",
            names=_first_of(idle),
        )
    if idle:
        yield words


def _first_of(names: Sequence[str]) -> Words:
    return joined([*map(identified, names[:_MOST_NAMES]), "..." if len(names) > _MOST_NAMES else ""])


def _is_idle(axis: str, labels: Sequence[Mapping[str, str]], outcomes: Sequence[object]) -> bool:
    others = [tuple(label for name, label in place.items() if name != axis) for place in labels]
    return len(set(zip(others, outcomes, strict=True))) == len(set(others)) < len(others)


def _process(settings: Mapping[str, Any]) -> Iterator[Words]:
    scenario = settings["scenario"]
    changes = *settings.get("changes_in_files", ()), *scenario["changes"]
    rules = [str(Change(**change)) for change in changes]
    rules += [
        f"{key} = {scenario[key]}" for key in ("stop_at_floor", "hold_replacement_rate") if scenario[key]
    ]
    case = joined([scenario_words(scenario), *map(identified, rules)], phrase("; "))
    yield phrase("Base scenario: {case}.", case=case)
    if not (process := settings.get("process")):
        yield phrase("The paths come from a file, with no process and no seed.")
        return
    spelt = {
        name: f"{value:.{4 if value < 1 else 6}g}" if isinstance(value, float) else str(value).lower()
        for name, value in process.items()
    }
    yield phrase(
        "Seed {seed}. Process: {process}. What the process does not name is the same in every path.",
        seed=settings["seed"],
        process=joined(identified(f"{name} {spelt[name]}") for name, value in process.items() if value),
    )
    if process.get("return_sd") == 0:
        yield phrase(
            "The return has no shock of its own (return_sd is 0), so the spread leaves out investment risk."
        )
