"""What `nenkin solve` found, in words."""

from textwrap import fill

from nenkin.reports.caveats import caveats_of
from nenkin.reports.terminal.notes import notes_text
from nenkin.reports.terminal.run_summary import closing_words
from nenkin.studies.root_search import Stretch
from nenkin.studies.solve import Solution, Trial, is_rate
from nenkin.studies.varied_setting import Varied
from nenkin.text.columns import columns

_WIDTH = 110
_MOST_ROWS = 20


def solution_words(solution: Solution) -> str:
    if solution.result is None:
        facts = {"inputs": solution.inputs}
        rest = [_trials_table(solution), notes_text(caveats_of(facts), facts)]
    else:
        rest = [closing_words(solution.result)]
    answer = fill(" ".join(_sentences(solution)), _WIDTH, break_on_hyphens=False)
    return "\n\n".join(filter(None, [answer, *rest]))


def value_text(varied: Varied, value: float) -> str:
    digits = f"{value:.{varied.decimals}f}"
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def _sentences(solution: Solution) -> list[str]:
    varied, trials = solution.varied, {trial.value: trial for trial in solution.trials}
    goal = f"{solution.field} = {_figure_text(solution, solution.target)}"
    searched = f"from {value_text(varied, varied.low)} to {value_text(varied, varied.high)}"
    jumps = [
        f"The figure jumps over the target between {_trial_text(solution, trials[left])} and "
        f"{_trial_text(solution, trials[right])}."
        for left, right in solution.jumps
    ]
    if solution.value is None:
        return [f"No value of {varied.name} {searched} gives {goal}.", *(jumps or [_reach(solution)])]
    setting = f"{varied.name} = {value_text(varied, solution.value)}{_start(varied)}"
    if not solution.answers:
        return [f"No value of {varied.name} gives exactly {goal}.", *jumps, f"The run below has {setting}."]
    if solution.is_unique:
        financed = "" if trials[solution.value].financed else ", but that run is NOT FINANCED"
        return [
            f"{setting} gives {goal}{financed}.",
            f"{len(trials)} trials {searched} show no other answer.",
        ]
    answers = "; ".join(_stretch_text(varied, each, trials) for each in solution.answers)
    return [
        "The answer is not unique.",
        f"These values of {varied.name} {searched} give {goal}: {answers}.",
        *jumps,
        f"The run below has {setting}. Give --between LOW HIGH to choose another.",
    ]


def _start(varied: Varied) -> str:
    if varied.from_year is None:
        return ""
    return f" {'for births ' * varied.is_by_birth_year}from {varied.from_year}"


def _stretch_text(varied: Varied, stretch: Stretch, trials: dict[float, Trial]) -> str:
    first, last = (value_text(varied, end) for end in stretch)
    values = first if first == last else f"all from {'about ' * bool(varied.decimals)}{first} to {last}"
    return values + ("" if any(trials[end].financed for end in stretch) else " (not financed)")


def _reach(solution: Solution) -> str:
    known = sorted(
        (trial for trial in solution.trials if trial.figure is not None), key=lambda t: t.figure or 0
    )
    if not known:
        return "No run has that figure."
    if known[0].figure == known[-1].figure:
        return f"The figure is {_figure_text(solution, known[0].figure)} in every trial."
    nearest = min(known, key=lambda trial: abs((trial.figure or 0) - solution.target))
    return f"The nearest trial is {_trial_text(solution, nearest)}."


def _trial_text(solution: Solution, trial: Trial) -> str:
    return f"{value_text(solution.varied, trial.value)} ({_figure_text(solution, trial.figure)})"


def _figure_text(solution: Solution, figure: float | None) -> str:
    if figure is None:
        return "none"
    if solution.field.startswith("balanced"):
        return str(bool(figure)).lower()
    return f"{figure:.2%}" if is_rate(solution.field) else f"{figure:.10g}"


def _trials_table(solution: Solution) -> str:
    step = len(solution.trials) // _MOST_ROWS + 1
    rows = [
        [
            value_text(solution.varied, trial.value),
            _figure_text(solution, trial.figure),
            trial.error or ("" if trial.financed else "not financed"),
        ]
        for trial in solution.trials[::step]
    ]
    return columns([[solution.varied.name, solution.field, ""], *rows], ">><")
