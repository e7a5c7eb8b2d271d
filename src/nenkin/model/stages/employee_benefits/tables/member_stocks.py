"""The service and earnings of members and deferred members at the end of the base year."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Floats
from nenkin.model.stages.employee_benefits.inputs.axes import GUARANTEE, MEMBER_AGE
from nenkin.model.stages.employee_benefits.inputs.records import EARNINGS_ITEM, SERVICE_ITEM, Careers
from nenkin.model.stages.employee_benefits.tables.grid import quotient


def starting_service(careers: Careers, rules: Rules) -> Floats:
    """Return the years of service per head, by SERVICE_RECORD, age and duration."""
    item = dict(zip(SERVICE_ITEM.labels, careers.service.swapaxes(0, 1), strict=True))
    early = item["to_1986"] + item["to_1997"] + item["to_2003"]
    periods = early + item["since_2003"]
    served = periods > 0
    total, miner = np.where(served, np.maximum(item["total"], periods), 0.0)
    early_total = np.divide(early[0] * total, periods[0], out=np.zeros_like(total), where=served[0])
    (basic, _), (mature, miner_mature) = item["basic"], item["mature"]
    return _without_the_oldest(np.stack([total, early_total, basic, mature, miner, miner_mature]), rules)


def starting_earnings(careers: Careers, rules: Rules, *, subtract_late: bool = False) -> Floats:
    """Return the revalued career pay per head, by BASIS, PERIOD, age and duration."""
    item = dict(zip(EARNINGS_ITEM.labels, careers.earnings, strict=True))
    early = item["to_1961"] + item["to_1986"] + item["to_1997"] + item["to_2003"]
    # The guarantees follow the revalued periods wherever those do not add up to the stated total.
    reconciled = quotient(early, item["total"] - item["since_2003"])
    bases = [(early, item["since_2003"])]
    for basis in GUARANTEE.labels:
        stated, late = item[f"{basis}_to_2003"], item[f"{basis}_since_2003"]
        bases.append((reconciled * (stated - late if subtract_late else stated), late))
    return _without_the_oldest(np.array(bases), rules)


def _without_the_oldest(records: Floats, rules: Rules) -> Floats:
    """Clear the records of those old enough to have served before 1961, who are not projected as members."""
    records[..., MEMBER_AGE.span(rules.integer("employee_benefits.service_before_1961_age")), :] = 0
    return records
