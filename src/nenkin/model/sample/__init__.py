"""Make the built-in sample, a population and schemes like Japan's, from formulas alone."""

import hashlib
from collections.abc import Collection

from nenkin._version import __version__
from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.variants import Variants
from nenkin.axes import ACCOUNT_YEAR, YEAR
from nenkin.files.provenance import Provenance
from nenkin.model.population import PARTS, PopulationModel, parts_needed
from nenkin.model.sample.curves import filled
from nenkin.model.sample.economies import sample_economy
from nenkin.model.sample.employees import employee_inputs
from nenkin.model.sample.insured import insured_inputs
from nenkin.model.sample.national import national_inputs
from nenkin.model.sample.population import project_people
from nenkin.model.sample.variants import demography, variant_tables
from nenkin.model.sample.work import coverage
from nenkin.model.stages.all_inputs import Inputs
from nenkin.model.stages.basic.inputs import CORRECTION, BasicInputs
from nenkin.model.stages.employee_accounts.inputs import AccountInputs
from nenkin.model.stages.insured.inputs import MID_YEAR

__all__ = ["sample_economy", "sample_inputs", "sample_population_model"]

# Yen a month; the first at the 2004 level.
_PREMIUM = 17_000
_ADDITIONAL_PREMIUM = 400


def sample_inputs(economy: str, variants: Variants, rules: Rules) -> Inputs:
    """Return the sample's inputs for any population. The starting stocks are the same for all."""
    return sample_population_model(economy, variants, rules, parts_needed(variants)).inputs_for(variants)


def sample_population_model(
    economy: str, variants: Variants, rules: Rules, parts: Collection[str] = PARTS
) -> PopulationModel:
    """Return the model that projects other populations, in the same way as from the ministry's files."""
    base = variants.official_base
    return PopulationModel(base, _official_inputs(economy, base, rules), variant_tables(base, parts))


def _official_inputs(economy: str, variants: Variants, rules: Rules) -> Inputs:
    """Return the inputs of one of the seven populations that the sample makes from its own formulas."""
    named_economy = sample_economy(economy)
    people = project_people(variants)
    covered = coverage(people.married_share[MID_YEAR.at(YEAR.first)])
    choices = f"sample {__version__} {economy} {variants} {rules.integer('coverage.extent')}"
    return Inputs(
        demography=demography(people, variants),
        insured=insured_inputs(people, covered, variants, rules),
        employee_benefits=employee_inputs(people, covered, variants, rules),
        national=national_inputs(people, covered, rules),
        basic=BasicInputs(
            premium=filled(_PREMIUM, ACCOUNT_YEAR),
            additional_premium=filled(_ADDITIONAL_PREMIUM, ACCOUNT_YEAR),
            loan_repayments=filled(0, ACCOUNT_YEAR),
            correction=filled(1, CORRECTION, ACCOUNT_YEAR),
        ),
        employee_accounts=AccountInputs(loan_receipts=filled(0, ACCOUNT_YEAR)),
        economy=named_economy,
        # Of what makes the sample, not of its numbers, whose last bits vary with the machine.
        provenance=Provenance("sample", hashlib.sha256(choices.encode()).hexdigest()),
    )
