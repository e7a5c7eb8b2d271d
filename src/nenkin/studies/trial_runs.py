"""One scenario at many values of one setting. The runs share all the work that the setting leaves alone."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from nenkin.assumptions.economy import Economy
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.scenario import Scenario, rules_of, stored_files, variants_of
from nenkin.errors import NenkinError
from nenkin.model.population import PopulationModel
from nenkin.model.stages.all_inputs import Inputs
from nenkin.pipeline import Projection, economy_of, headline_of, project_past_service, result_of
from nenkin.pipeline.input_sources import Data, load_inputs, load_population_model
from nenkin.pipeline.results.result import Result
from nenkin.pipeline.workers import Workers
from nenkin.studies.shared_work import LastAnswer, SharedChain
from nenkin.studies.varied_setting import Varied


class TrialRuns:
    def __init__(self, scenario: Scenario, varied: Varied, data: Data, workers: Workers) -> None:
        self._scenario, self._varied, self._data, self._workers = scenario, varied, data, workers
        self._inputs: LastAnswer[Inputs] = LastAnswer()
        self._chain = SharedChain(workers)
        self._headlines: dict[float, dict[str, Any] | NenkinError] = {}
        self.inputs: dict[str, str] = {}

    def headline(self, value: float) -> dict[str, Any] | NenkinError:
        """A value that the model refuses gives its error, as other values may do well."""
        if value not in self._headlines:
            try:
                self._headlines[value] = headline_of(self._project(value)[0])
            except NenkinError as error:
                self._headlines[value] = error.with_traceback(None)
        return self._headlines[value]

    def first_headline(self, values: Iterable[float]) -> dict[str, Any]:
        """If every value is refused, the fault is not in the value."""
        errors = []
        for value in values:
            if not isinstance(headline := self.headline(value), NenkinError):
                return headline
            errors.append(headline)
        raise errors[len(errors) // 2]

    def result(self, value: float) -> Result:
        """With the files from which `nenkin run` gives it again."""
        projection, inputs, economy = self._project(value)
        scenario = self._varied.scenario_at(self._scenario, value)
        past = (
            project_past_service(inputs, economy, projection, self._workers)
            if scenario.past_service
            else None
        )
        return result_of(
            projection, scenario, inputs.provenance, stored_files(scenario), past, inputs.economy
        )

    def _project(self, value: float) -> tuple[Projection, Inputs, Economy]:
        scenario = self._varied.scenario_at(self._scenario, value)
        rules, variants = rules_of(scenario), variants_of(scenario)

        def read(watched: Any) -> Inputs:
            if self._varied.is_population:
                return self._population.inputs_for(variants)
            return load_inputs(self._data, scenario.economy, variants, Rules(watched), self._workers)

        inputs = self._inputs.get(variants, rules, read)
        self.inputs = {"kind": inputs.provenance.kind, "digest": inputs.provenance.digest}
        economy = economy_of(scenario, inputs)
        return (
            self._chain.project(inputs, (variants, self._inputs.grounds[1]), rules, economy),
            inputs,
            economy,
        )

    @cached_property
    def _population(self) -> PopulationModel:
        scenario = self._varied.scenario_at(self._scenario, self._varied.high)
        return load_population_model(self._data, scenario.economy, variants_of(scenario), rules_of(scenario))
