"""The accounting identities that every whole result keeps."""

import numpy as np

from nenkin.axes import RESULT_YEAR, SCHEME

INCOME = ("contributions", "state_subsidy", "investment_income", "other_income")
OUTGO = ("benefits", "basic_contribution", "other_outgo")
PAYERS = ("national", *SCHEME.labels)


def assert_identities(tables, summary):
    by_year = {
        name: {column: values.reshape(-1, len(RESULT_YEAR)) for column, values in tables[name].items()}
        for name in ("employees", "employees_unadjusted", "beneficiaries", "national", "unified")
        if name in tables
    }
    for name in by_year.keys() & {"employees", "national", "unified"}:
        _reserve_rolls_forward(by_year[name])
        _ends_on_target(by_year[name], summary, "basic" if name == "national" else "earnings")
    for name in by_year.keys() - {"national", "unified"}:
        _schemes_add_up(by_year[name])
    for name in ("basic", "basic_unadjusted"):
        _cost_is_shared(tables[name])
    if "unified" not in tables:
        _schemes_pay_their_shares(tables["basic"], by_year["employees"], by_year["national"])
    rates = tables["replacement"]
    _adds_up(rates["replacement_total"], [rates["replacement_basic"], rates["replacement_earnings"]])


def _adds_up(total, parts):
    """To rounding error in the parts, which may all but cancel."""
    parts = np.array(list(parts))
    assert (np.abs(total - parts.sum(axis=0)) <= 1e-11 * np.abs(parts).sum(axis=0)).all()


def _reserve_rolls_forward(account):
    reserve, income, outgo = account["reserve"], account["income"], account["outgo"]
    _adds_up(reserve[:, 1:], [reserve[:, :-1], income[:, 1:], -outgo[:, 1:]])
    _adds_up(reserve[:, :-1], [account["reserve_ratio"][:, 1:] * outgo[:, 1:]])
    if "contributions" in account:
        _adds_up(income, (account[line] for line in INCOME))
        _adds_up(outgo, (account[line] for line in OUTGO))


def _ends_on_target(account, summary, part):
    ratio = account["reserve_ratio"][0, -1]
    # The 2025 act keeps a slide going to 2030, whatever surplus that leaves.
    earliest_end = 2030 if summary.get("law") == 2025 else RESULT_YEAR.first
    assert summary[f"balanced_{part}"] == (ratio > 1 - 1e-8)
    if summary[f"balanced_{part}"] and earliest_end < summary[f"end_year_{part}"] < RESULT_YEAR.last:
        assert abs(ratio - 1) < 1e-8


def _schemes_add_up(table):
    assert table["scheme"][:, 0].tolist() == ["all", *SCHEME.labels]
    for column in table.keys() - {"scheme", "year", "reserve_ratio"}:
        _adds_up(table[column][0], table[column][1:])


def _cost_is_shared(basic):
    _adds_up(
        basic["benefits"], [basic["special_subsidy"], *(basic[f"contribution_{name}"] for name in PAYERS)]
    )
    _adds_up(basic["contribution"], [12 * basic["contribution_per_head"] * basic["contributors"]])


def _schemes_pay_their_shares(basic, employees, national):
    _adds_up(basic["benefits"], [employees["basic_contribution"][0], national["basic_contribution"][0]])
    for paid, name in zip(employees["basic_contribution"][1:], SCHEME.labels, strict=True):
        _adds_up(paid, [basic[f"contribution_{name}"]])
