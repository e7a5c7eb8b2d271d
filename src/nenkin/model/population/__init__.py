"""Any population, as a cohort-component projection from an official one. This is nenkin's extension.

See docs/method/population.md.
"""

from nenkin.model.population.model import PopulationModel
from nenkin.model.population.variant_tables import PARTS, VariantTables, parts_needed, read_variant_tables

__all__ = ["PARTS", "PopulationModel", "VariantTables", "parts_needed", "read_variant_tables"]
