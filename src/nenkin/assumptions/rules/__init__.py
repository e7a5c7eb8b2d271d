"""Statutory values and the valuation's constants, and reforms that change them."""

from nenkin.assumptions.rules.in_force import Rules, current_law
from nenkin.assumptions.rules.reform import OPTIONS, rules_for

__all__ = ["OPTIONS", "Rules", "current_law", "rules_for"]
