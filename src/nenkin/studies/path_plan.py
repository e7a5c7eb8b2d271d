"""A stochastic run as a study: its settings, its batches, and the files that it leaves."""

import hashlib
import math
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

from nenkin.assumptions.economy_file import COLUMNS
from nenkin.assumptions.scenario import SCENARIO_FILE, Scenario, stored_files, stored_settings
from nenkin.axes import RESULT_YEAR
from nenkin.errors import InputError
from nenkin.files.new_files import write_folder
from nenkin.pipeline.benefits import ECONOMIES_AT_ONCE
from nenkin.studies.distribution import (
    FORESIGHT,
    NO_FORESIGHT,
    distribution_summary,
    floor_lines,
    quantile_lines,
    risk_shares,
)
from nenkin.studies.economies import economy_file_of, with_economy_file
from nenkin.studies.in_payment import in_payment_lines, in_payment_summary
from nenkin.studies.job import Batch, Task
from nenkin.studies.journal import Journal
from nenkin.studies.path_job import PathJob, alone_column, series_names
from nenkin.studies.path_sources import DrawnPaths, GivenPaths, OnePath
from nenkin.studies.population_risk import Departure
from nenkin.studies.recorded_facts import facts_of_one
from nenkin.studies.reviews.tables import decision_lines, path_columns, review_lines, reviews_summary
from nenkin.studies.stored import FIGURES, csv_lines


@dataclass(frozen=True, eq=False)
class PathPlan:
    """Run 0 is the scenario's own economy and population."""

    scenario: Scenario
    job: PathJob
    source: DrawnPaths | GivenPaths
    count: int

    @cached_property
    def settings(self) -> dict[str, Any]:
        copies = {name: file for name, file in stored_files(self.scenario).items() if name != SCENARIO_FILE}
        years = self.job.review_years
        return {
            "kind": "stochastic",
            "paths": self.count,
            **self.source.settings,
            **({"review_every": years.step, "last_review": years[-1]} if years else {}),
            "scenario": stored_settings(self.scenario),
            "scenario_files": {name: hashlib.sha256(file).hexdigest() for name, file in copies.items()},
            "inputs": asdict(self.job.inputs.provenance),
            **facts_of_one(self.scenario, self.job.rules, self.job.inputs.economy),
        }

    def batches(self, done: Container[int], threads: int) -> Iterator[Batch]:
        """Paths with populations of their own share no work, and so go one by one."""
        waiting = (number for number in range(self.count + 1) if number not in done)
        # Every thread gets the same number of batches, so that none is idle at the end.
        batches = threads * math.ceil((self.count + 1) / (threads * ECONOMIES_AT_ONCE))
        size = 1 if self.job.populations else math.ceil((self.count + 1) / batches)
        while numbers := list(islice(waiting, size)):
            yield [Task(number, self.source.path(number) if number else OnePath()) for number in numbers]

    def tables(self, journal: Journal) -> Mapping[str, Iterable[str]]:
        rules, years = self.job.rules, self.job.review_years
        columns = (
            *FIGURES,
            *(path_columns(rules) if years else ()),
            *(Departure._fields if self.job.populations else ()),
            *self._alone_columns.values(),
        )
        rows = (
            (self.source.name(number), *map(figures.get, columns), error)
            for number, figures, error in journal.outcomes()
        )
        tables = {
            "paths.csv": csv_lines(("path", *columns, "error"), rows),
            "quantiles.csv": quantile_lines(journal, series_names(rules)),
            "below_floor.csv": floor_lines(journal),
            "economies.csv": self._economy_lines(),
            "in_payment.csv": in_payment_lines(journal, self._yearly_figures, rules),
        }
        if years:
            tables["reviews.csv"] = review_lines(journal, years)
            tables["decisions.csv"] = decision_lines(journal, self.source.name)
        return tables

    def summary(self, journal: Journal) -> Mapping[str, Any]:
        rules, years = self.job.rules, self.job.review_years
        return {
            "note": NO_FORESIGHT if years else FORESIGHT,
            "risks": self.source.risks,
            **distribution_summary(journal, rules.number("balance.replacement_floor")),
            "reviews": reviews_summary(journal, years, rules) if years else None,
            "by_risk": risk_shares(journal, self._alone_columns) if self.source.by_risk else None,
            "in_payment": in_payment_summary(journal, self._yearly_figures, rules),
        }

    def number_of(self, name: str) -> int:
        """Return the number of a path that is to be saved."""
        if self.job.review_years:
            raise InputError(
                "--save-path cannot be combined with --review-every: nenkin run holds no reviews, so it "
                "would not give that path's figures."
            )
        if self.job.populations:
            raise InputError(
                "--save-path cannot be combined with --fertility-sd, --mortality-sd or --migration-sd: a "
                "saved path holds only its economy."
            )
        for number in range(1, self.count + 1):
            if self.source.name(number) == name.strip():
                return number
        raise InputError(f"there is no path '{name}' among the {self.count:,}.")

    def save_path(self, number: int, out: Path) -> Path:
        """A scenario file that runs this one path, with its economy.csv."""
        rates, folder = self.source.rates(number), out / f"path-{number}"
        economy = economy_file_of(rates.applied_to(self.job.economy), self.scenario, rates.first_year)
        if not folder.exists():
            write_folder(folder, with_economy_file(self.scenario, economy))
        return folder / SCENARIO_FILE

    @property
    def _alone_columns(self) -> dict[str, str]:
        return {risk: alone_column(risk) for risk in self.source.risks or () if self.source.by_risk}

    @property
    def _yearly_figures(self) -> int:
        return len(series_names(self.job.rules)) * len(RESULT_YEAR)

    def _economy_lines(self) -> Iterator[str]:
        yield from csv_lines(("path", *COLUMNS), ())
        for number in range(1, self.count + 1):
            (quoted,) = csv_lines([self.source.name(number)], ())
            yield from self.source.rates(number).lines(f"{quoted[:-1]},")
