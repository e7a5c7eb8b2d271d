"""All that the stage's input files hold: see docs/reference/formats/national.md."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.variants import Level, Variants
from nenkin.axes import ACCOUNT_YEAR, SEX, Axis, Floats, Record, ages, years
from nenkin.files.folder import InputFolder
from nenkin.model.stages.national.arrays import widened
from nenkin.model.stages.national.axes import (
    CLAIMING_AGE,
    LATE_CLAIMING_AGE,
    LIFE_TABLE_YEAR,
    MEMBER_AGE,
    PAYING_STATUS,
    PHASE_IN_YEAR,
    STATUS,
)
from nenkin.model.stages.national.payable import PayableShares, read_payable_shares
from nenkin.model.stages.national.rate_files import open_rates, read_pair
from nenkin.model.stages.national.rates import (
    MemberRates,
    PensionRates,
    read_member_rates,
    read_pension_rates,
)
from nenkin.model.stages.national.stocks import Stocks, read_stocks

LIFE_TABLE_AGE = ages(0, 114)
MARRIAGE_YEAR = years(2020, 2070)
MOTHER_AGE = ages(20, 49)
FERTILE_AGE = ages(15, 49)
CLAIMING_TABLE = Axis("table", ("first", "second"))

_FILED_YEAR = years(2020, 2125)
_FILED_STATUS = Axis("status", STATUS.labels[:-1])
_LIFE_TABLES = {"low": "L", "medium": "M", "high": "H"}
_BIRTH_TABLES = {"medium": 0, "high": 1, "low": 2}
_PAYMENT_SEXES = (2, 5)
_LIFE_TABLE_RADIX = 100_000


class PaymentInputs(Record):
    """Who in category 1 pays, in the base year."""

    # The share of the insured who are liable, or in each kind of exemption (s⁰).
    status_share: Annotated[Floats, STATUS, SEX, MEMBER_AGE]
    # The share of those who owe a premium who pay it (p⁰).
    payment_rate: Annotated[Floats, PAYING_STATUS, SEX, MEMBER_AGE]
    # The share who pay the additional premium (z⁰).
    additional_share: Annotated[Floats, SEX, MEMBER_AGE]
    # The share of a year's exemptions that is paid back in that year, and in each later one.
    back_payment_current: Annotated[Floats, STATUS, SEX]
    back_payment_earlier: Annotated[Floats, STATUS, SEX]
    # The overall payment rate, 納付率, that each year is assumed to reach (τ).
    target_rate: Annotated[Floats, ACCOUNT_YEAR]


class NationalInputs(Record):
    """All that the stage reads from files."""

    stocks: Stocks
    member_rates: MemberRates
    pension_rates: PensionRates
    payable: PayableShares
    payment: PaymentInputs
    # The probability of death in the year (q).
    life_table: Annotated[Floats, SEX, LIFE_TABLE_YEAR, LIFE_TABLE_AGE]
    # The share who are married (μ).
    married_share: Annotated[Floats, SEX, MARRIAGE_YEAR, MEMBER_AGE]
    birth_rate: Annotated[Floats, ACCOUNT_YEAR, MOTHER_AGE]
    # The factor on a pension claimed at each age, for earlier and for later cohorts (κ).
    claiming_factor: Annotated[Floats, CLAIMING_TABLE, CLAIMING_AGE]
    # The factor on the amounts of the deferring cohorts.
    phase_in: Annotated[Floats, SEX, LATE_CLAIMING_AGE, PHASE_IN_YEAR]


def read_inputs(folder: InputFolder, variants: Variants, rules: Rules) -> NationalInputs:
    """Read the stage's files. No rule chooses a file here, but every stage takes `rules`."""
    return NationalInputs(
        stocks=read_stocks(folder),
        member_rates=read_member_rates(folder),
        pension_rates=read_pension_rates(folder),
        payable=read_payable_shares(folder),
        payment=_payment(folder),
        life_table=read_life_table(folder, variants.mortality),
        married_share=read_pair(folder, "yu_haigu_2024", (0, 1), MEMBER_AGE, len(MARRIAGE_YEAR), maximum=1),
        birth_rate=read_birth_rate(folder, variants.fertility)[
            _FILED_YEAR.part(ACCOUNT_YEAR), FERTILE_AGE.part(MOTHER_AGE)
        ],
        claiming_factor=np.array(
            [read_pair(folder, f"kyufu_2024_{table}", (0, 1), CLAIMING_AGE, 1)[1, 0] for table in (1, 2)]
        ),
        phase_in=_phase_in(folder),
    )


def _payment(folder: InputFolder) -> PaymentInputs:
    """Read who in category 1 pays, is exempt and pays back."""

    def by_sex(name: str, values: int) -> Floats:
        return read_pair(folder, name, _PAYMENT_SEXES, MEMBER_AGE, values, maximum=1).swapaxes(0, 1)

    shares = by_sex("noufu_menjo2022", len(PAYING_STATUS) + len(_FILED_STATUS))
    sheet = open_rates(folder, "tuinouritu2022")
    back_payment = sheet.take(
        len(SEX), range(1, 1 + 2 * len(_FILED_STATUS)), keys={0: _PAYMENT_SEXES}, maximum=1
    ).T
    sheet.finish()
    sheet = open_rates(folder, "mokuhyou_noufuritu_saishu")
    target = sheet.take(len(_FILED_YEAR), 1, keys={0: _FILED_YEAR.values}, maximum=1)
    sheet.finish()
    return PaymentInputs(
        status_share=widened(shares[len(PAYING_STATUS) :], _FILED_STATUS, STATUS, axis=0),
        payment_rate=shares[: len(PAYING_STATUS)],
        additional_share=by_sex("fuka_noufuritu2022", 1)[0],
        back_payment_current=widened(back_payment[0::2], _FILED_STATUS, STATUS, axis=0),
        back_payment_earlier=widened(back_payment[1::2], _FILED_STATUS, STATUS, axis=0),
        target_rate=target[_FILED_YEAR.part(ACCOUNT_YEAR)],
    )


def read_life_table(folder: InputFolder, mortality: Level) -> Floats:
    """Read the probabilities of death of one mortality variant, by sex, year and age."""
    sheet = open_rates(folder, f"QX-{_LIFE_TABLES[mortality]}2023")
    table = sheet.take(
        len(SEX) * len(LIFE_TABLE_YEAR),
        range(1, 1 + len(LIFE_TABLE_AGE)),
        keys={0: np.tile(LIFE_TABLE_YEAR.values - 2000, len(SEX))},
        maximum=_LIFE_TABLE_RADIX,
        width=2 + len(LIFE_TABLE_AGE),
    )
    sheet.finish()
    return table.reshape(len(SEX), len(LIFE_TABLE_YEAR), -1) / _LIFE_TABLE_RADIX


def read_birth_rate(folder: InputFolder, fertility: Level) -> Floats:
    """Read the birth rates of one fertility variant, by year from 2020 to 2125 and by FERTILE_AGE."""
    sheet = open_rates(folder, f"birth_ratio_{_BIRTH_TABLES[fertility]}")
    columns = range(1, 1 + len(_FILED_YEAR))
    table = sheet.take(len(FERTILE_AGE), columns, keys={0: FERTILE_AGE.values}, maximum=1)
    sheet.finish()
    return table.T


def _phase_in(folder: InputFolder) -> Floats:
    """Read the factors that phase in late claims, by sex, claiming age and year."""
    sheet = open_rates(folder, "waribiki_2024")
    keys = np.meshgrid(range(len(SEX)), LATE_CLAIMING_AGE.values, PHASE_IN_YEAR.values, indexing="ij")
    factors = sheet.take(keys[0].size, 4, keys={column: keys[column].ravel() for column in (2, 1, 0)})
    sheet.finish()
    return factors.reshape(keys[0].shape)
