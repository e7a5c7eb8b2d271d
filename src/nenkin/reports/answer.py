"""The answer of one run, or of several, in a sentence."""

from collections.abc import Sequence

from nenkin.reports.caveats import ACCOUNTS
from nenkin.reports.charts import PERCENT
from nenkin.reports.number_text import number
from nenkin.reports.runs import PARTS, Ending, Run
from nenkin.reports.terms import RATE, scenario_words
from nenkin.text.words import SPACE, Text, Words, joined, phrase

# A rate this close to the final one is the same when printed.
_SETTLED = 5e-5


def percent(value: float) -> str:
    return f"{number(value, PERCENT)}%"


def floor_text(run: Run) -> str:
    return f"{100 * run.floor:g}%"


def sentence(run: Run) -> Words:
    case = scenario_words(run.settings) if run.settings else phrase("this scenario")
    if run.input_kind == "sample":
        case = phrase("the built-in sample (not Japan) and {case}", case=case)
    return phrase("With {case}, {finding}.", case=case, finding=_finding(run))


def _finding(run: Run) -> Words:
    course = _by_contributions(run) if run.summary.get("solved_contribution_rate") else _course(run)
    if run.financed:
        return course
    if all(run.ending(part).kind != "no_balance" for part in PARTS):
        return phrase("{course}; but {lack}", course=course, lack=_lack_of_balance(run))
    crossing = phrase(
        "; carried on mechanically, the replacement rate falls below {floor} in {year}",
        floor=floor_text(run),
        year=run.crossing_year or "",
    )
    return joined([_lack_of_balance(run), crossing if run.crossing_year else ""], "")


def _course(run: Run) -> Words:
    endings = [run.ending(part) for part in PARTS]
    first, final, last = run.rate(year=run.years[0]), run.rate(), max(ending.year for ending in endings)
    parts: dict[str, Text | int] = {"first": percent(first), "final": _final(run), "floor": floor_text(run)}
    if years := [ending.year for ending in endings if ending.kind == "pay_as_you_go"]:
        return phrase(
            "a reserve runs out in {year}, and what each year's income can pay then takes the replacement "
            "rate from {before} to {final} in {last}",
            year=min(years),
            before=percent(run.rate(year=max(min(years) - 1, run.years[0]))),
            last=run.years[-1],
            **parts,
        )
    if any(ending.kind == "floor" for ending in endings):
        return phrase(
            "adjustment stops at the {floor} floor in {year}, and the replacement rate ends at {final}",
            year=run.crossing_year or last,
            **parts,
        )
    if abs(final - first) < _SETTLED and all(ending.kind == "not_needed" for ending in endings):
        return phrase("no adjustment is needed, and the replacement rate stays at {final}", **parts)
    settled = abs(run.rate(year=last) - final) < _SETTLED and last > run.years[0]
    slide = phrase(", when the slide ends")
    if run.aligned:
        slide = phrase(", when the one slide of both pensions ends")
    return phrase(
        "the replacement rate {moves} from {first} in {start} to {final} in {year}{slide}, and {standing}",
        moves=phrase("falls") if final < first - _SETTLED else phrase("goes"),
        start=run.years[0],
        year=last if settled else run.years[-1],
        slide=slide if settled else "",
        standing=_standing(run),
        **parts,
    )


def _final(run: Run) -> Text:
    # A rate just under the floor must not be printed as the floor.
    rate: Text = f"{number(run.rate(), RATE)}%" if 0 < run.floor - run.rate() < 5e-4 else percent(run.rate())
    if age := run.summary.get("pension_age"):
        rate = phrase("{rate} at age {age}", rate=rate, age=age)
    if run.extension == 1:
        return rate
    return phrase(
        "{rate} on the {years}-year basis ({longer} on the {more}-year basis)",
        rate=rate,
        longer=percent(run.rate() * run.extension),
        years=run.bases[0],
        more=run.bases[1],
    )


def _standing(run: Run) -> Words:
    if year := run.crossing_year:
        floor = floor_text(run)
        return phrase("is below {floor} from {year}", floor=floor, year=year)
    return phrase("never falls below {floor}", floor=floor_text(run))


def _lack_of_balance(run: Run) -> Words:
    short = {run.account_of(part): run.ending(part) for part in PARTS if not run.ending(part).financed}
    return joined((_lack(ACCOUNTS[name], ending) for name, ending in short.items()), phrase("clauses|; "))


def _lack(account: Words, ending: Ending) -> Words:
    fate = phrase("ends below its target")
    if ending.exhaustion_year:
        fate = phrase("runs out in {year}", year=ending.exhaustion_year)
    if ending.balanced:
        return phrase("the reserve of {a} {fate}", a=account, fate=fate)
    return phrase("{a} does not balance, and its reserve {fate}", a=account, fate=fate)


def _by_contributions(run: Run) -> Words:
    premium = phrase(
        " and a national premium of {yen} yen a month at the 2004 level",
        yen=f"{run.summary.get('solved_monthly_premium') or 0:,.0f}",
    )
    return phrase(
        "holding the replacement rate at {final} takes, from {year}, a contribution rate of {rate}%{premium}",
        final=_final(run),
        year=run.summary["solved_from_year"],
        rate=number(run.summary["solved_contribution_rate"], RATE),
        premium=premium if run.summary.get("solved_monthly_premium") else "",
    )


def sentence_of_several(runs: Sequence[Run]) -> Words:
    def named(run: Run) -> Words:
        sample = phrase(", on the sample") if run.input_kind == "sample" else ""
        parts = {"rate": percent(run.rate()), "name": run.name, "sample": sample}
        return phrase("{rate} ({name}{sample})", **parts)

    financed = sorted((run for run in runs if run.financed), key=Run.rate)
    findings = []
    if financed:
        low, high = financed[0], financed[-1]
        extended = any(run.extension != 1 for run in financed)
        basis = phrase(" on the {years}-year basis", years=low.bases[0]) if extended else ""
        spread = phrase(
            "ranges from {low} to {high}, a gap of {gap} points",
            low=named(low),
            high=named(high),
            gap=number(high.rate() - low.rate(), PERCENT),
        )
        alone = phrase("is {low}", low=named(low))
        parts = {"basis": basis, "finding": spread if len(financed) > 1 else alone}
        findings.append(phrase("The final replacement rate{basis} {finding}.", **parts))
    if short := [run.name for run in runs if not run.financed]:
        findings.append(phrase("The final rate is not financed in {names}.", names=joined(short)))
    return joined(findings, SPACE)
