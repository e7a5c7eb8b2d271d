"""What a worker does for one run of a sweep."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from nenkin.assumptions.rules import Rules
from nenkin.assumptions.scenario import SCENARIO_FILE, Scenario, rules_of, variants_of
from nenkin.errors import collected_warnings, warn
from nenkin.model.stages.all_inputs import Inputs
from nenkin.pipeline import economy_of, project_past_service, result_of
from nenkin.pipeline.results.result import tables_of
from nenkin.pipeline.results.stored import result_files
from nenkin.pipeline.workers import Workers
from nenkin.studies.figures import figures_of
from nenkin.studies.inputs_in_memory import CarriedInputs
from nenkin.studies.job import Outcome, Work
from nenkin.studies.shared_work import LastAnswer, SharedChain


@dataclass(frozen=True, eq=False)
class SweepJob:
    inputs: CarriedInputs
    keeps_results: bool

    def begin(self) -> Work:
        return _Sweeper(self).run


@contextmanager
def _without_warnings_about(copies: str) -> Iterator[None]:
    """The user has been warned of the files themselves, when the sweep was planned."""
    with collected_warnings() as messages:
        yield
    for message in messages:
        if Path(copies).name not in message:
            warn(message)


class _Sweeper:
    def __init__(self, job: SweepJob) -> None:
        self._job = job
        self._inputs: LastAnswer[Inputs] = LastAnswer()
        self._chain = SharedChain()

    def run(self, files: Mapping[str, bytes]) -> Outcome:
        """A run comes as the files with which a result folder is run again."""
        with TemporaryDirectory(prefix="nenkin-") as folder, _without_warnings_about(folder):
            for name, content in files.items():
                Path(folder, name).write_bytes(content)
            return self._outcome(Scenario.from_file(Path(folder, SCENARIO_FILE)), files)

    def _outcome(self, scenario: Scenario, files: Mapping[str, bytes]) -> Outcome:
        rules = rules_of(scenario)
        inputs = self._inputs_of(scenario, rules)
        economy = economy_of(scenario, inputs)
        key = variants_of(scenario), self._inputs.grounds[1]
        projection = self._chain.project(inputs, key, rules, economy)
        if not self._job.keeps_results:
            return Outcome(figures_of(projection))
        past = (
            project_past_service(inputs, economy, projection, Workers(1)) if scenario.past_service else None
        )
        result = result_of(projection, scenario, inputs.provenance, files, past, inputs.economy)
        return Outcome(
            figures_of(projection), files={**files, **result_files(tables_of(result), result.summary)}
        )

    def _inputs_of(self, scenario: Scenario, rules: Rules) -> Inputs:
        """Only a kept result needs the digest of the files read, which differs with the economy."""
        carried, variants = self._job.inputs, variants_of(scenario)
        key = variants, scenario.economy if self._job.keeps_results else None
        inputs = self._inputs.get(
            key, rules, lambda read: carried.read(scenario.economy, variants, Rules(read))
        )
        return replace(inputs, economy=carried.economy(scenario.economy))
