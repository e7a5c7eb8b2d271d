"""Stage employee_benefits on the built-in sample, with changed rules or stocks."""

from dataclasses import replace
from functools import cache

import numpy as np

from nenkin.assumptions.rules.in_force import current_law
from nenkin.assumptions.variants import Variants
from nenkin.model.indexation import index_economy
from nenkin.model.sample import sample_inputs
from nenkin.model.stages import insured
from nenkin.model.stages.employee_benefits import prepare, project

LAW = current_law()
SAMPLE = sample_inputs("past-30-years", Variants(), LAW)
INSURED = insured.project(SAMPLE.insured, LAW)
INDEXATION = index_economy(SAMPLE.economy, LAW)


def prepared_with(rules=LAW, inputs=SAMPLE.employee_benefits, indexation=INDEXATION, **settings):
    return prepare(inputs, INSURED, indexation, rules, **settings)


def projected(rules=LAW, indexation=INDEXATION, **settings):
    return project(prepared_with(rules, indexation=indexation, **settings), indexation, rules)


@cache
def ordinary():
    return projected().benefits


def with_stocks(change):
    """The sample's inputs, with each group's members and pensioners replaced by `change` of them."""
    groups = {}
    for group, given in SAMPLE.employee_benefits.groups.items():
        members, pensioners = change(given.member_stock, given.pensioner_stock)
        groups[group] = replace(given, member_stock=members, pensioner_stock=pensioners)
    return replace(SAMPLE.employee_benefits, groups=groups)


def random_stocks(seed):
    """Something in every cell, also where the law allows nothing, and some of it negative."""
    random = np.random.default_rng(seed)

    def filled(record):
        arrays = {}
        for name in record.axes():
            array = getattr(record, name)
            lowest = -0.2 if name in ("earnings", "amounts") else 0
            arrays[name] = array + random.uniform(lowest, 1, array.shape) * (array.mean() + 1) / 10
        return replace(record, **arrays)

    def change(members, pensioners):
        careers = {"members": filled(members.members), "deferred": filled(members.deferred)}
        return replace(filled(members), **careers), filled(pensioners)

    return with_stocks(change)
