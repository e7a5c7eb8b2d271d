"""Turn an economy's real rates into nominal ones."""

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Floats
from nenkin.model.indexation.output import Nominal


def nominal_series(economy: Economy, rules: Rules) -> Nominal:
    """Return nominal wage growth and yields, with the recorded figures in the years that have them."""
    recorded = ECONOMY_YEAR.values <= rules.integer("indexation.last_recorded_year")

    def nominal(real: Floats) -> Floats:
        """Add inflation to a real rate."""
        return (1 + real) * (1 + economy.inflation) - 1

    def recorded_or_nominal(rule: str, real: Floats) -> Floats:
        """Return the rule's recorded rates, followed by the economy's nominal ones."""
        return np.where(recorded, rules.series(rule, ECONOMY_YEAR), nominal(real))

    return Nominal(
        inflation=economy.inflation,
        wage_growth=recorded_or_nominal("indexation.recorded_wage_growth", economy.real_wage_growth),
        employees_yield=recorded_or_nominal(
            "indexation.recorded_employees_yield", economy.real_return_employees
        ),
        national_yield=nominal(economy.real_return_national),
    )
