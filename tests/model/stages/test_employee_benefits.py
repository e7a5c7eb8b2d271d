"""Stage employee_benefits against the official hand-over files, and a slip that needs their inputs."""

import pytest
from numpy.testing import assert_allclose

from closeness import assert_same_record
from nenkin.assumptions.economy import read_economy
from nenkin.assumptions.rules.in_force import current_law
from nenkin.assumptions.variants import Variants
from nenkin.axes import SCHEME
from nenkin.model.indexation import index_economy
from nenkin.model.stages.employee_benefits import prepare, project, read_inputs
from nenkin.model.stages.employee_benefits.output import PENSION_PART
from nenkin.pipeline.official.employee_benefits import read_employee_benefits
from nenkin.pipeline.official.insured import read_insured

LAW = current_law()


@pytest.fixture(scope="module")
def corrected(input_folder, stage_files):
    inputs, insured = read_inputs(input_folder, Variants(), LAW), read_insured(stage_files)
    indexation = index_economy(read_economy(input_folder, "past-30-years"), LAW)

    def benefits(*slips):
        rules = LAW.changed({f"slips.{slip}": False for slip in slips})
        return project(prepare(inputs, insured, indexation, rules), indexation, rules).benefits

    return benefits


@pytest.fixture(scope="module")
def ordinary(corrected):
    return corrected()


def test_every_array_matches_the_official_stage(ordinary, stage_files):
    # The official record comes first, as it has no pay by age.
    assert_same_record(read_employee_benefits(stage_files), ordinary)


def test_the_local_subsidy_factor_is_corrected_to_a_thousandth(ordinary, corrected):
    subsidy = PENSION_PART.at("subsidy_earnings")
    expected = ordinary.pensions[:, subsidy].copy()
    assert expected[SCHEME.at("local_civil")].any()
    expected[SCHEME.at("local_civil")] /= 1000
    assert_allclose(corrected("local_subsidy_factor").pensions[:, subsidy], expected, atol=1e-3)
