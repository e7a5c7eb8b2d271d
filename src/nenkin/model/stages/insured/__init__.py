"""Stage `insured` projects the insured persons (被保険者) by category, sex and age, and the slide rate.

Nothing here depends on the economy, so one result serves every economy.
"""

from typing import Any

import numpy as np

from nenkin.assumptions.rules.contribution_period import extension_years
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import SCHEME, Floats
from nenkin.model import kernels
from nenkin.model.stages.insured.coverage_steps import coverage_mix
from nenkin.model.stages.insured.inputs import InsuredInputs
from nenkin.model.stages.insured.output import INSURED_CLASS, Insured
from nenkin.model.stages.insured.reading import read_inputs
from nenkin.model.stages.insured.slide_rate import slide_rate
from nenkin.model.stages.insured.tables import kernel_input

__all__ = ["Insured", "InsuredInputs", "project", "read_inputs"]


def project(inputs: InsuredInputs, rules: Rules) -> Insured:
    """Project the insured persons and the slide rate.

    If the contribution period is extended, the kernel runs twice, because the slide rate follows the counts
    without the extension.
    """
    unextended = _run_kernel(inputs, rules, extended=False)
    in_force = _run_kernel(inputs, rules, extended=True) if extension_years(rules) else unextended
    return Insured(
        **in_force["counts"],
        category1_unextended=unextended["counts"]["category1"],
        category3_unextended=unextended["counts"]["category3"],
        totals=_by_class(in_force["totals"]),
        slide_rate=slide_rate(unextended["insured_for_slide"], inputs.recorded_slide_factor, rules),
        coverage_mix=coverage_mix(inputs, rules),
    )


def _run_kernel(inputs: InsuredInputs, rules: Rules, *, extended: bool) -> dict[str, Any]:
    """Run the kernel in legacy/insured, with or without the extension of the contribution period."""
    return kernels.call("insured", "project_insured", kernel_input(inputs, rules, extended=extended))


def _by_class(totals: dict[Any, Floats]) -> Floats:
    """Arrange the kernel's totals as a table by year and INSURED_CLASS."""
    named = totals | dict(zip(SCHEME.labels, totals["members"], strict=True))
    return np.stack([named[label] for label in INSURED_CLASS.labels], axis=1)
