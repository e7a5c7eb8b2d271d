"""What `nenkin solve` found, in words."""

from nenkin.reports.caveats import caveats_of
from nenkin.reports.identifiers import start_words
from nenkin.reports.terminal.notes import notes_text
from nenkin.reports.terminal.run_summary import closing_words
from nenkin.studies.root_search import Stretch
from nenkin.studies.solve import Solution, Trial, is_rate
from nenkin.studies.varied_setting import Varied
from nenkin.text.columns import columns, wrapped
from nenkin.text.terminal_language import local, local_message, local_text
from nenkin.text.words import SPACE, joined

_WIDTH = 110
_MOST_ROWS = 20


def solution_words(solution: Solution) -> str:
    if solution.result is None:
        facts = {"inputs": solution.inputs}
        rest = [_trials_table(solution), notes_text(caveats_of(facts), facts)]
    else:
        rest = [closing_words(solution.result)]
    answer = wrapped(local_text(joined(_sentences(solution), SPACE)), _WIDTH)
    return "\n\n".join(filter(None, [answer, *rest]))


def value_text(varied: Varied, value: float) -> str:
    digits = f"{value:.{varied.decimals}f}"
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def _sentences(solution: Solution) -> list[str]:
    varied, trials = solution.varied, {trial.value: trial for trial in solution.trials}
    goal = f"{solution.field} = {_figure_text(solution, solution.target)}"
    span = local(
        "from {low} to {high}", low=value_text(varied, varied.low), high=value_text(varied, varied.high)
    )
    asked = {"name": varied.name, "goal": goal, "span": span}
    jumps = [
        local(
            "The figure jumps over the target between {left} and {right}.",
            left=_trial_text(solution, trials[left]),
            right=_trial_text(solution, trials[right]),
        )
        for left, right in solution.jumps
    ]
    if solution.value is None:
        return [local("No value of {name} {span} gives {goal}.", **asked), *(jumps or [_reach(solution)])]
    setting = f"{varied.name} = {value_text(varied, solution.value)}{_start(varied)}"
    shown = local("The run below has {setting}.", setting=setting)
    if not solution.answers:
        return [local("No value of {name} gives exactly {goal}.", **asked), *jumps, shown]
    if solution.is_unique:
        return [
            local("{setting} gives {goal}.", setting=setting, goal=goal)
            if trials[solution.value].financed
            else local("{setting} gives {goal}, but that run is NOT FINANCED.", setting=setting, goal=goal),
            local("{count} trials {span} show no other answer.", count=len(trials), span=span),
        ]
    answers = "; ".join(_stretch_text(varied, each, trials) for each in solution.answers)
    return [
        local("The answer is not unique."),
        local("These values of {name} {span} give {goal}: {answers}.", answers=answers, **asked),
        *jumps,
        shown,
        local("Give --between LOW HIGH to choose another."),
    ]


def _start(varied: Varied) -> str:
    if varied.from_year is None:
        return ""
    return local_text(start_words(varied.from_year, by_birth=varied.is_by_birth_year))


def _stretch_text(varied: Varied, stretch: Stretch, trials: dict[float, Trial]) -> str:
    first, last = (value_text(varied, end) for end in stretch)
    about = local("about ") if varied.decimals else ""
    values = first if first == last else local("all from {first} to {last}", first=about + first, last=last)
    return values + ("" if any(trials[end].financed for end in stretch) else local(" (not financed)"))


def _reach(solution: Solution) -> str:
    known = sorted(
        (trial for trial in solution.trials if trial.figure is not None), key=lambda t: t.figure or 0
    )
    if not known:
        return local("No run has that figure.")
    if known[0].figure == known[-1].figure:
        return local("The figure is {figure} in every trial.", figure=_figure_text(solution, known[0].figure))
    nearest = min(known, key=lambda trial: abs((trial.figure or 0) - solution.target))
    return local("The nearest trial is {trial}.", trial=_trial_text(solution, nearest))


def _trial_text(solution: Solution, trial: Trial) -> str:
    return f"{value_text(solution.varied, trial.value)} ({_figure_text(solution, trial.figure)})"


def _figure_text(solution: Solution, figure: float | None) -> str:
    if figure is None:
        return local("none")
    if solution.field.startswith("balanced"):
        return str(bool(figure)).lower()
    return f"{figure:.2%}" if is_rate(solution.field) else f"{figure:.10g}"


def _trials_table(solution: Solution) -> str:
    step = len(solution.trials) // _MOST_ROWS + 1
    rows = [
        [
            value_text(solution.varied, trial.value),
            _figure_text(solution, trial.figure),
            local_message(trial.error or "") or ("" if trial.financed else local("not financed")),
        ]
        for trial in solution.trials[::step]
    ]
    return columns([[solution.varied.name, solution.field, ""], *rows], ">><")
