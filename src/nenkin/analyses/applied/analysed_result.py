"""A result under analysis: its tables, and its model run again from the same inputs."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd

from nenkin.assumptions.economy import Economy
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.scenario import Scenario, rules_of, variants_of
from nenkin.assumptions.variants import Variants
from nenkin.axes import RESULT_YEAR
from nenkin.errors import InputError
from nenkin.model.stages.all_inputs import Inputs
from nenkin.model.stages.dispatch import COMPILED
from nenkin.pipeline import (
    Projection,
    economy_of,
    headline_of,
    prepare,
    project,
    project_past_service,
    result_of,
)
from nenkin.pipeline.input_sources import find_data, load_inputs
from nenkin.pipeline.results import Result, load
from nenkin.pipeline.results.facts import is_corrected_since
from nenkin.pipeline.results.past_service import past_service_table
from nenkin.pipeline.results.tabulate import RATES
from nenkin.pipeline.workers import Workers

# Within this, a run is the result's own, on any machine and with either built-in engine.
_SAME_RATE = 1e-6
_ECONOMY = ["inflation", "wage_growth", "return_employees", "return_national"]
_BUILT_IN_ENGINES = (COMPILED, "python")


@dataclass(frozen=True, eq=False)
class Subject:
    result: Result
    name: str
    # As given on the command line.
    data: Path | None = None
    may_run: bool = True
    # The result named by --against.
    base: "Subject | None" = None

    @classmethod
    def open(cls, folder: Path, data: Path | None) -> Self:
        return cls(load(folder), str(folder), data)

    @cached_property
    def summary(self) -> Mapping[str, Any]:
        return self.result.summary

    @property
    def with_base(self) -> list["Subject"]:
        return [self, self.base] if self.base else [self]

    @property
    def was_corrected(self) -> bool:
        """Whether it has been run again, and an earlier release stored figures that are known to be wrong."""
        return "projection" in vars(self) and is_corrected_since(self.summary)

    def corrected(self) -> "Subject":
        """This and its base, each with the result of its new run if it `was_corrected`."""
        result = self.result_of(self.projection) if self.was_corrected else self.result
        return replace(self, result=result, base=self.base and self.base.corrected())

    def result_of(self, projection: Projection) -> Result:
        return result_of(projection, self.scenario, self.inputs.provenance, {}, None, self.inputs.economy)

    @property
    def kind(self) -> str:
        return str(self._provenance.get("kind", "unknown"))

    @property
    def scenario(self) -> Scenario:
        if self.result.scenario is None:
            raise InputError(f"{self.name} has no scenario.toml, which this analysis needs.")
        return self.result.scenario

    def require_like_inputs(self, other: "Subject") -> None:
        if (self.kind == "sample") != (other.kind == "sample"):
            raise InputError(
                f"only one of {other.name} and {self.name} ran on the sample, so their inputs differ."
            )

    def require_like_accounts(self, other: "Subject") -> None:
        if self.has("unified") != other.has("unified"):
            raise InputError(
                f"this is measured between like accounts, and only one of {self.name} and {other.name} is "
                "aligned. The analysis reconcile compares any two runs."
            )

    def has_economy_of(self, other: "Subject") -> bool:
        ours, theirs = (each.table("basis")[_ECONOMY].to_numpy() for each in (self, other))
        return np.allclose(ours, theirs)

    def has(self, table: str) -> bool:
        return table in self.result.tables

    def table(self, name: str) -> pd.DataFrame:
        if not self.has(name):
            raise InputError(
                f"{self.name} lacks the table {name}, which this analysis needs. An earlier release, or an "
                "engine that gives no figures by age, wrote it. Run its scenario again with nenkin run."
            )
        table: pd.DataFrame = getattr(self.result, name)
        table.attrs["source"] = f"{self.name}, table {name}"
        return table

    def accounts(self) -> pd.DataFrame:
        """Each balanced account's lines, in the result's years."""
        accounts = self.table("accounts")
        return accounts[accounts["year"].isin(RESULT_YEAR.values)]

    @property
    def own_engines(self) -> list[str]:
        """A user's code is never run from a result's record, and no other engine may stand in for it."""
        engines = self.summary.get("engines")
        used = engines.items() if isinstance(engines, dict) else ()
        return [f"{stage}={engine}" for stage, engine in used if engine not in _BUILT_IN_ENGINES]

    @property
    def can_run_again(self) -> bool:
        """For a part that an analysis can do without. Wrong inputs are an error only if they were named."""
        try:
            return not self.own_engines and bool(self.projection)
        except InputError:
            if self.data is not None:
                raise
            return False

    def inputs_for(self, economy: str, variants: Variants, rules: Rules) -> Inputs:
        """From where the result's own came."""
        if not self.may_run or (self.kind != "sample" and find_data(self.data) is None):
            raise InputError(
                f"this analysis runs the model again, from the inputs of {self.name}. Give --data PATH."
            )
        if self.kind == "sample" and self.data is None:
            from nenkin.model.sample import sample_inputs

            return sample_inputs(economy, variants, rules)
        return load_inputs(self.data, economy, variants, rules)

    @cached_property
    def inputs(self) -> Inputs:
        scenario, digest = self.scenario, self._provenance.get("digest")
        if not digest:
            raise InputError(f"{self.name} records no digest of its inputs, so it cannot be run again.")
        inputs = self.inputs_for(scenario.economy, variants_of(scenario), rules_of(scenario))
        if inputs.provenance.digest != digest:
            found = inputs.provenance
            place = "this release's sample" if found.kind == "sample" else find_data(self.data)
            raise InputError(
                f"{place}: not the inputs of {self.name}. Their digest is {found.digest[:12]} "
                f"({found.kind}), and the result's is {digest[:12]} ({self.kind})."
            )
        return inputs

    @cached_property
    def economy(self) -> Economy:
        return economy_of(self.scenario, self.inputs)

    @cached_property
    def projection(self) -> Projection:
        """The run again, which must give what the result holds unless that has been corrected since."""
        if self.own_engines:
            raise InputError(
                f"{self.name} was run with {' and '.join(self.own_engines)}, and this analysis would run it "
                "again with the compiled stages. A result made with --past-service needs no second run for "
                "balance-sheet or steady-state."
            )
        with Workers() as workers:
            projection = project(
                prepare(self.inputs, rules_of(self.scenario), workers), self.economy, workers
            )
        if is_corrected_since(self.summary):
            return projection
        again = headline_of(projection)
        for name in RATES:
            if not math.isclose(again[name], self.summary.get(name, math.nan), rel_tol=_SAME_RATE):
                raise InputError(
                    f"{self.name} does not come out of its own scenario and inputs: {name} is "
                    f"{again[name]:.6f}, not {self.summary.get(name)}. It was edited, or another release "
                    "wrote it."
                )
        return projection

    def past_service(self) -> pd.DataFrame:
        return (
            self.table("past_service") if self.has("past_service") else self.past_service_of(self.projection)
        )

    def past_service_of(self, whole: Projection) -> pd.DataFrame:
        with Workers() as workers:
            past = project_past_service(self.inputs, self.economy, whole, workers)
        pairs = ((run.basic, run.employee_accounts) for run in (whole, past))
        return pd.DataFrame(past_service_table(*pairs, aligned=whole.rules.switch("balance.aligned")))

    @property
    def _provenance(self) -> Mapping[str, Any]:
        inputs = self.summary.get("inputs")
        return inputs if isinstance(inputs, dict) else {}
