"""The basic pension: its cost shared among the schemes, and the National Pension's account."""

from nenkin.model.stages.basic.inputs import BasicInputs, read_inputs
from nenkin.model.stages.basic.output import Basic
from nenkin.model.stages.basic.prepared import PreparedBasic, prepare
from nenkin.model.stages.basic.projection import project

__all__ = ["Basic", "BasicInputs", "PreparedBasic", "prepare", "project", "read_inputs"]
