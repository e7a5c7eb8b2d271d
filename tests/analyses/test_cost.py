"""Who pays, on the sample."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import nenkin
from nenkin import InputError
from nenkin.analyses import cost
from nenkin.reports.analyses.sections import of_folder


@pytest.mark.parametrize("name", ["base", "reformed", "aligned"])
def test_the_payers_add_up_to_the_accounts(analysed_runs, name):
    result = nenkin.load(analysed_runs[name])
    table = cost(result).set_index("year")
    accounts = result.accounts.groupby("year").sum(numeric_only=True).loc[2024:2120]
    assert table.state_subsidy.to_numpy() == approx(accounts.state_subsidy)
    paid = table[["employers", "employees", "category1", "category3"]].sum(axis=1)
    assert paid.to_numpy() == approx(table.contributions)
    # A joint account books the transfer for the childcare exemption with its contributions.
    if name == "aligned":
        paid += result.unified.set_index("year").other_income - accounts.other_income
    assert paid.to_numpy() == approx(accounts.contributions)


def test_present_values_are_those_of_the_balance_sheet(analysed_runs, analyse):
    table = analyse("cost", analysed_runs["base"])
    sheet = analyse("balance-sheet", analysed_runs["base"]).query("group == 'open'")
    for line in ("state_subsidy", "contributions"):
        assert table[f"{line}_present_value"].sum() == approx(sheet[line].sum(), rel=1e-3)


def test_aligned_adjustment_costs_the_state_alone(analysed_runs, analyse, tmp_path):
    table = analyse("cost", analysed_runs["aligned"], against=analysed_runs["base"])
    before = cost(nenkin.load(analysed_runs["base"]))
    assert table.extra_subsidy_2024_wages.to_numpy() == approx(
        table.state_subsidy_2024_wages - before.state_subsidy_2024_wages, abs=1
    )
    assert table.extra_contributions.abs().max() < 1
    (section,) = of_folder(tmp_path / "out")
    assert "a year more" in section.lead.en and "Contributions do not change." in section.lead.en
    assert any("own convention" in getattr(block, "text", section.title).en for block in section.blocks)


def test_other_assumptions_are_not_called_a_reform(analysed_runs, analyse, tmp_path):
    analyse("cost", analysed_runs["reformed"], against=analysed_runs["base"])
    assert "not the effect of a reform alone" in (tmp_path / "out" / "cost.json").read_text("utf-8")


@pytest.mark.parametrize("unit", [1, 1e12])
def test_a_users_gdp_grows_evenly_between_its_years(analysed_runs, analyse, tmp_path, unit):
    (tmp_path / "gdp.csv").write_text(f"年度,GDP\n2040,{900 * unit}\n2020,{400 * unit}\n", "utf-8")
    table = analyse("cost", analysed_runs["base"], gdp=tmp_path / "gdp.csv").set_index("year")
    assert table.state_subsidy_share_of_gdp[2030] == approx(table.state_subsidy[2030] / 600e12)
    assert np.isnan(table.gdp[2041])


@pytest.mark.parametrize(
    ("years", "gdp", "words"),
    [
        ([2024, 2030], [642_400, 700_000], "in yen or in trillion yen"),
        ([2024, 2030], [642, 7e14], "in yen or in trillion yen"),
        ([2024, 2030], [642, 0], "above zero"),
        ([2024, 2024], [642, 650], "given twice"),
        ([2000, 2010], [500, 510], "no year lies between"),
    ],
)
def test_a_doubtful_path_of_gdp_is_refused(analysed_runs, years, gdp, words):
    with pytest.raises(InputError, match=words):
        cost(nenkin.load(analysed_runs["base"]), gdp=pd.DataFrame({"year": years, "gdp": gdp}))


def test_a_higher_return_alone_is_no_saving(analysed_runs):
    """Contributions are the same in both runs, although their present value is lower."""
    base = nenkin.load(analysed_runs["base"])
    table = cost(nenkin.run(nenkin.Scenario(real_return_pct=4)), base)
    assert table.contributions_present_value.sum() < 0.9 * cost(base).contributions_present_value.sum()
    assert table.extra_contributions_present_value.abs().max() < 1
