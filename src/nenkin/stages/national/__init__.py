"""The National Pension: basic pension earned in categories 1 and 3, and its own benefits."""

from nenkin.stages.national.inputs import NationalInputs, read_inputs
from nenkin.stages.national.output import National
from nenkin.stages.national.preparation import Prepared, prepare
from nenkin.stages.national.projection import project

__all__ = ["National", "NationalInputs", "Prepared", "prepare", "project", "read_inputs"]
