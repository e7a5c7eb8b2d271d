"""Project the National Pension (国民年金): the basic pension of categories 1 and 3, and its own benefits."""

from nenkin.model.stages.national.inputs import NationalInputs, read_inputs
from nenkin.model.stages.national.output import National
from nenkin.model.stages.national.preparation import Prepared, prepare
from nenkin.model.stages.national.projection import project

__all__ = ["National", "NationalInputs", "Prepared", "prepare", "project", "read_inputs"]
