"""Stage `basic` shares the cost of the basic pension (基礎年金) among the schemes.

It also projects the National Pension's account (国民年金勘定), and finds the slide that balances it.
"""

from nenkin.model.stages.basic.inputs import BasicInputs, read_inputs
from nenkin.model.stages.basic.output import Basic
from nenkin.model.stages.basic.prepared import PreparedBasic, prepare
from nenkin.model.stages.basic.projection import project

__all__ = ["Basic", "BasicInputs", "PreparedBasic", "prepare", "project", "read_inputs"]
