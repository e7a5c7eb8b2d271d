"""Run a published case, and judge it against its published figures."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from nenkin.comparison.figures import figures_of
from nenkin.comparison.measure import compare_figures
from nenkin.comparison.outcome import Comparison
from nenkin.comparison.published import Case
from nenkin.errors import InputError
from nenkin.model.stages.dispatch import COMPILED
from nenkin.pipeline import run
from nenkin.pipeline.engines.choice import Choice
from nenkin.pipeline.engines.official_programs import Programs, programs_by_stage
from nenkin.pipeline.engines.official_programs.expressible import inexpressible
from nenkin.pipeline.input_sources import find_data
from nenkin.pipeline.results.result import tables_of


@dataclass(frozen=True)
class Verdict:
    case: Case
    comparison: Comparison
    inputs: str
    # The stages that did not run by the compiled kernels, with their engines.
    engines: Mapping[str, str]


def beyond_the_programs(case: Case, engines: Mapping[str, Choice], programs: Programs | None) -> list[str]:
    """What a case asks for that the programs cannot be told."""
    stages = programs_by_stage(programs).keys() - engines.keys() if programs else set()
    return inexpressible(case.scenario, stages)


def reproduce(
    case: Case,
    data: Path | None,
    threads: int | None = None,
    engines: Mapping[str, Choice] | None = None,
    programs: Programs | None = None,
) -> Verdict:
    found = find_data(data)
    if found is None:
        raise InputError(
            "the published figures come from the ministry's input files, not from the sample. "
            "Run `nenkin data download`, or give --data PATH."
        )
    result = run(case.scenario, found, threads, engines=engines, programs=programs)
    comparison = compare_figures(figures_of(tables_of(result), result.summary), case.figures)
    others = {stage: name for stage, name in result.summary["engines"].items() if name != COMPILED}
    return Verdict(case, comparison, result.summary["inputs"]["kind"], others)
