"""The three files that the page gives. `nenkin run` on the first gives the numbers of the other two."""

from nenkin.assumptions.scenario import Scenario, stored_settings
from nenkin.explorer.replies import Explorer
from nenkin.explorer.views import BASELINE, SCENARIO
from nenkin.files.toml_writing import toml_pairs
from nenkin.reports.outline import Report, report_on_runs
from nenkin.reports.page import page_of
from nenkin.reports.runs import Run
from nenkin.reports.workbook import workbook_of
from nenkin.text.words import Language


def scenario_file(explorer: Explorer, address: str, language: Language) -> bytes:
    """Only what differs from the valuation is written. The user's own files are named by their full paths."""
    scenario, _ = explorer.scenarios(address)
    usual = stored_settings(Scenario()) | {"labour": None}
    settings = stored_settings(scenario) | {
        "labour": scenario.labour,
        "economy_file": scenario.economy_file and str(scenario.economy_file),
        "actuals_file": str(scenario.actuals_file) if scenario.actuals and scenario.actuals_file else None,
        "rules": [str(path) for path in scenario.rules],
    }
    own = {key: value for key, value in settings.items() if key == "economy" or value != usual.get(key)}
    lines = [
        "# nenkin run scenario.toml" + ("" if explorer.runs.is_sample else " --data INPUTS"),
        *toml_pairs(own),
    ]
    return "".join(f"{line}\n" for line in lines).encode()


def workbook(explorer: Explorer, address: str, language: Language) -> bytes:
    return workbook_of(_report(explorer, address), language)


def report(explorer: Explorer, address: str, language: Language) -> bytes:
    return page_of(_report(explorer, address), language).encode()


def _report(explorer: Explorer, address: str) -> Report:
    scenario, base = explorer.scenarios(address)
    names = {base: BASELINE, scenario: SCENARIO}
    return report_on_runs([Run(name, explorer.runs.run_afresh(each)) for each, name in names.items()])
