"""How records cross to the Fortran kernel, and its two builds."""

import re
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

from employee_cases import INDEXATION, LAW, prepared_with, random_stocks
from nenkin.errors import StageError
from nenkin.model.stages.employee_benefits import kernel
from nenkin.model.stages.employee_benefits.factors import SharedPast, economy_factors, shared_past
from nenkin.model.stages.employee_benefits.tables import economy_tables

SOURCES = Path(__file__).parents[3] / "legacy" / "employee_benefits"
FORTRAN_TYPES = {"real": np.float64, "integer": np.int32, "logical": np.bool_}


def fortran_fields(name):
    """The names and types of a structure's numbers and arrays, through inner structures."""
    source = "".join((SOURCES / file).read_text(encoding="utf-8") for file in ("tables.f90", "reporting.f90"))
    body = re.search(rf"type, bind\(c\) :: {name}\n(.*?)end type", source, re.DOTALL)[1]
    for kind, inner, names in re.findall(r"(\w+)\((\w+)\).* :: (.*)", body):
        for field in re.sub(r"\(.*?\)+", "", names).split(", "):
            yield from fortran_fields(inner) if kind == "type" else [(field, FORTRAN_TYPES[kind])]


def python_fields(layout):
    for name in layout.names:
        yield from python_fields(layout[name]) if layout[name].names else [(name, layout[name].base)]


@pytest.mark.parametrize(
    ("name", "layout"),
    [
        ("projected_group", kernel.group_layout()),
        ("shared_past", kernel.layout(SharedPast)),
        ("economy_factors", kernel.year_layout()),
        ("scheme_counts", kernel.layout(kernel.SchemeCounts)),
        ("scheme_amounts", kernel.layout(kernel.SchemeAmounts)),
        ("totals_by_age", kernel.layout(kernel.TotalsByAge)),
    ],
    ids=["group", "past", "economy", "counts", "amounts", "by_age"],
)
def test_both_languages_list_the_same_fields(name, layout):
    assert list(fortran_fields(name)) == list(python_fields(layout))


@pytest.fixture(scope="module")
def arguments():
    private, *_ = prepared_with(inputs=random_stocks(1)).schemes
    tables = economy_tables(INDEXATION)
    factors = economy_factors(tables, LAW)
    return private, kernel.pack_economies(shared_past(tables, factors), [factors])


def test_a_structure_of_another_size_is_refused(arguments):
    groups, economies = arguments
    too_many = economies._replace(factors=economies.factors.repeat(kernel.MOST_ECONOMIES + 1, axis=1))
    for wrong in ((economies.past, economies), (groups, economies._replace(past=groups)), (groups, too_many)):
        with pytest.raises(StageError, match="other sources"):
            kernel.project_scheme(*wrong)


def test_both_builds_give_the_same_bits(arguments, monkeypatch):
    portable = import_module(kernel.PORTABLE)
    if not (portable.processor_has_avx2() and find_spec(kernel.AVX2)):
        pytest.skip("this processor has only the portable build")
    assert kernel.fastest_build() is not portable
    fast = kernel.project_scheme(*arguments)
    monkeypatch.setattr(kernel, "fastest_build", lambda: portable)
    for name, array in kernel.project_scheme(*arguments).items():
        assert array.any()
        assert array.tobytes() == fast[name].tobytes()
