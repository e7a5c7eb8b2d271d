"""Run scenario after scenario as `nenkin run` does, and keep the work that the next one can share."""

from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from threading import Lock

from nenkin.analyses.run_series import RunSeries
from nenkin.assumptions.economy import Economy, read_economy
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.scenario import LABOUR_OF_ECONOMY, Scenario, rules_of, stored_files, variants_of
from nenkin.axes import RESULT_YEAR
from nenkin.files.locate import Data, find_data, open_inputs
from nenkin.files.provenance import Provenance
from nenkin.model.sample import sample_economy
from nenkin.model.stages.all_inputs import Inputs
from nenkin.pipeline import economy_of, inputs_of, project_past_service, result_of, run
from nenkin.pipeline.results.result import Result
from nenkin.pipeline.workers import Workers
from nenkin.studies.economies import fractions_from
from nenkin.studies.shared_work import LastAnswer, SharedChain

_KEPT_RESULTS = 8


@dataclass(eq=False)
class _Preparation:
    chain: SharedChain
    inputs: LastAnswer[Inputs] = field(default_factory=LastAnswer)
    lock: Lock = field(default_factory=Lock)


class KeptRuns:
    """It keeps one preparation for each kind of labour participation, and the last few results."""

    def __init__(self, data: Data, workers: Workers) -> None:
        self._root, self._workers = find_data(data), workers
        self._by_labour = {
            labour: _Preparation(SharedChain(workers)) for labour in LABOUR_OF_ECONOMY.values()
        }
        self._kept = lru_cache(_KEPT_RESULTS)(self._run)
        self._economy = cache(self._read_economy)

    @property
    def is_sample(self) -> bool:
        return self._root is None

    def run(self, scenario: Scenario) -> RunSeries:
        """A file of the scenario's that has been edited since makes it another run."""
        return self._kept(scenario, tuple(stored_files(scenario).items()))

    def run_afresh(self, scenario: Scenario) -> Result:
        """Only this result has the digest of its inputs, which a report states."""
        return run(scenario, self._root, self._workers.threads)

    def prepare(self, scenario: Scenario) -> None:
        """Do now the part of the run that no economy changes."""
        rules, kept = rules_of(scenario), self._by_labour[variants_of(scenario).labour]
        with kept.lock:
            kept.chain.prepare(*self._inputs(kept, scenario, rules), rules)

    def long_run_percent(self, name: str) -> list[float]:
        """Return a named economy's own inflation, real wage growth and real return, without any cycle."""
        economy, _ = self._economy(name.removesuffix("-cycle"))
        return [round(100 * float(rate), 2) for rate in fractions_from(economy, RESULT_YEAR.last)[0]]

    def _run(self, scenario: Scenario, files: tuple[tuple[str, bytes], ...]) -> RunSeries:
        rules, kept = rules_of(scenario), self._by_labour[variants_of(scenario).labour]
        with kept.lock:
            inputs, key = self._inputs(kept, scenario, rules)
            named, is_changed = self._economy(scenario.economy)
            provenance = Provenance("other" if is_changed else inputs.provenance.kind, digest="")
            inputs = replace(inputs, economy=named, provenance=provenance)
            economy = economy_of(scenario, inputs)
            projection = kept.chain.project(inputs, key, rules, economy)
        past = None
        if scenario.past_service:
            past = project_past_service(inputs, economy, projection, self._workers)
        return RunSeries(result_of(projection, scenario, inputs.provenance, dict(files), past, named))

    def _inputs(self, kept: _Preparation, scenario: Scenario, rules: Rules) -> tuple[Inputs, object]:
        """Return the inputs, with the economy of whichever run read them, and all that they depend on."""
        inputs = kept.inputs.get(
            variants_of(scenario),
            rules,
            lambda read: inputs_of(scenario, self._root, Rules(read), self._workers),
        )
        return inputs, kept.inputs.grounds

    def _read_economy(self, name: str) -> tuple[Economy, bool]:
        """Return a named economy, and whether its file differs from the ministry's."""
        if self._root is None:
            return sample_economy(name), False
        folder = open_inputs(self._root)
        return read_economy(folder, name), folder.provenance().kind == "other"


def under_other_labour(scenario: Scenario) -> list[Scenario]:
    """Return the scenario under one economy for each other preparation that a change of economy can need."""
    others = {
        variants_of(other).labour: other
        for other in (replace(scenario, economy=name) for name in LABOUR_OF_ECONOMY)
    }
    return [other for labour, other in others.items() if labour != variants_of(scenario).labour]
