"""Statutory values and the valuation's constants, and reforms that change them."""

from nenkin.rules.book import Rules, current_law
from nenkin.rules.reform import OPTIONS, rules_for

__all__ = ["OPTIONS", "Rules", "current_law", "rules_for"]
