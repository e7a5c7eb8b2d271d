"""Stage `employee_benefits`, with the basic pension held at current law where the valuation holds it."""

from nenkin.errors import StageError

Prepared = object


def prepare(*_):
    raise StageError("Stage employee_benefits is not built yet.")


project = prepare
