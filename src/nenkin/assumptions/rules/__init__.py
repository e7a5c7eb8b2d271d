"""This package holds the statutory values, the valuation's constants, and the reforms that change them.

The values are in law/*.toml, which is where a new rule goes. The official options are in options/*.toml.
"""

from nenkin.assumptions.rules.in_force import Rules, current_law
from nenkin.assumptions.rules.reform import OPTIONS, rules_for

__all__ = ["OPTIONS", "Rules", "current_law", "rules_for"]
