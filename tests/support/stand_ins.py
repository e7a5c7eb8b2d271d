"""Stand-ins for programs with the official interface, which replay what the compiled stages answered."""

import json
import shutil
from pathlib import Path

import numpy as np

import nenkin
from nenkin import port
from nenkin.axes import ACCOUNT_YEAR
from nenkin.model.stages import STAGES
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR
from nenkin.pipeline.official.blocks import SCHEME_SUFFIXES
from nenkin.pipeline.official.writing import employee_benefits, factors
from nenkin.pipeline.official.writing.basic import write_basic
from nenkin.pipeline.official.writing.case import Case
from nenkin.pipeline.official.writing.insured import write_insured
from nenkin.pipeline.official.writing.national import write_national
from nenkin.pipeline.official.writing.text import columns_by_year, write_lines, yearly_rows

SOURCE = Path(__file__).parents[2] / "fixtures" / "stage" / "stand_in" / "stand_in.c"
NAMES = dict(zip(STAGES, ("wakuc", "usys20", "nat", "bas", "asys20"), strict=True))
# The columns of 01shushi…, as the format page gives them.
ACCOUNT_COLUMNS = {
    **{"income": 1, "contributions": 2, "investment_income": 4, "state_subsidy": 5, "other_income": 11},
    **{"outgo": 12, "benefits": 13, "basic_contribution": 17, "other_outgo": 18, "reserve": 21},
    "total_remuneration": 24,
}


def build_stand_ins(folder):
    """One program is compiled, and entered in the build under each of the five names."""
    (folder / "sources").mkdir()
    shutil.copy(SOURCE, folder / "sources")
    recordings = json.dumps((folder / "recordings").as_posix(), ensure_ascii=False)
    program = '[[program]]\nname = "any"\nlanguage = "c"\nplatform = "unknown"\nfiles = ["stand_in.c"]\n'
    (folder / "sources/port.toml").write_text(f'[paths]\n"/recordings" = {recordings}\n{program}', "utf-8")
    port.build(folder / "sources", folder / "compiled")
    return folder / "compiled"


def with_names(compiled, folder, names):
    """A copy of the build, whose one program goes by these names."""
    shutil.copytree(compiled, folder)
    record = json.loads((folder / "nenkin-port.json").read_text("utf-8"))
    record["programs"] = dict.fromkeys(names, record["programs"]["any"])
    (folder / "nenkin-port.json").write_text(json.dumps(record), "utf-8")
    return folder


def record(folder, scenario, calls):
    """Run the compiled stages, and give their result.

    `calls` lists for each stage, in order: what its program must be told, the numbers of the files that it
    then writes, and files that it must find. A stage that is not listed has no recording.
    """
    waiting = {stage: iter(each) for stage, each in calls.items()}

    def recording(task):
        told, numbers, needs = next(waiting[task.stage])
        name = "_".join([NAMES[task.stage], *told.split()])
        case = Case(folder / f"{name}.files", "3003", **numbers, past_service=task.past_service)
        answer = task._compiled()
        _WRITERS[task.stage](case, task, answer)
        places = [path.relative_to(case.root).as_posix() for path in case.root.rglob("*") if path.is_file()]
        gives = [f"give {case.root.name}/{place} {place}" for place in places]
        write_lines(folder / name, [*(f"need {place}" for place in needs), *gives])
        return answer

    return nenkin.run(scenario, engines=dict.fromkeys(calls, recording))


def _employee_benefits(case, task, answer):
    employee_benefits.write_basic_pensions(case, answer)
    employee_benefits.write_pay_and_pensions(case, answer, task.indexation.nominal)
    factors.write_revisions(case, task.indexation, task.stage)


def _national(case, task, answer):
    write_national(case, answer)
    factors.write_revisions(case, task.indexation, task.stage)


def _block(title, width, columns, offset=0):
    return [title, "year", *columns_by_year(ACCOUNT_YEAR, width, columns, offset)]


def _basic(case, task, answer):
    write_basic(case, answer, aligned=task.rules.switch("balance.aligned"))
    if case.past_service and answer.national_lines and (case.root / case.ordinary.national_lines).exists():
        (case.root / case.ordinary.national_lines).rename(case.root / case.national_lines)
    if task.given:
        (case.root / case.basic_level).unlink()
    account = answer.account
    lines = {1: account.monthly_premium, 2: account.contributions, 5: account.state_subsidy}
    lines |= {10: account.other_income, 14: account.outgo, 15: account.benefits}
    lines |= {21: account.basic_contribution, 23: account.other_outgo}
    lines |= {4: account.investment_income, 13: account.income, 24: account.reserve}
    for mark, paid in (("a", answer.adjusted), ("b", answer.unadjusted)):
        kinds = {8 + 6 * k + s: paid.benefits[s, k] for s, k in np.ndindex(paid.benefits.shape[:2])}
        contribution = {1: paid.contribution_per_head, **dict(enumerate(paid.contribution, start=3))}
        blocks = [
            *_block("基礎年金給付費（新法＋旧法）", 25, kinds),
            *_block("基礎年金拠出金", 8, contribution),
            *_block("基礎年金拠出金（国庫）", 9, dict(enumerate(paid.state_subsidy, start=4))),
            *_block("特別国庫負担内訳", 2, {1: paid.special_subsidy}),
            *_block("拠出金算定対象者", 11, dict(zip((2, 3, 5, 7, 9), answer.contributors, strict=True))),
            *_block("収支見通し", 25, lines),
        ]
        write_lines(case.root / f"bas/rslt/kekka{case.results}{mark}.csv", blocks)


def _employee_accounts(case, task, answer):
    def account(title, lines, scheme):
        columns = {
            at: getattr(lines, name)[scheme] / 1e8
            for name, at in ACCOUNT_COLUMNS.items()
            if name in lines.axes()
        }
        ratio = {27: answer.accounts.reserve_ratio[scheme]}
        return _block(f"収支見通し【スライド調整{title}】", 32, columns | ratio, 2000)

    folder, mode = case.root / "emp/rslt/ez_arev/shushi", "09" if task.given else "08"
    name = case.ordinary.results if not case.past_service else f"AK{case.ordinary.results}"
    for scheme, suffix in enumerate(("tou", *SCHEME_SUFFIXES)):
        blocks = [*account("前", answer.unadjusted, scheme), *account("後", answer.accounts, scheme)]
        write_lines(folder / f"01shushi.{name}e_{mode}{suffix}.csv", blocks)
    rates, table = answer.replacement, np.zeros((21, len(MODEL_YEAR)))
    table[[8, 11, 16, 18]] = rates.model_pension, rates.net_wage, rates.level_earnings, rates.level_basic
    table[12:15] = 100 * np.array(
        [rates.replacement_total, rates.replacement_earnings, rates.replacement_basic]
    )
    table[20] = 0 if task.given else rates.slide_rate
    people = np.concatenate([answer.beneficiaries.insured[:, np.newaxis], answer.beneficiaries.pensioners], 1)
    counts = dict(enumerate(people.reshape(-1, len(ACCOUNT_YEAR)), start=1))
    summary = ["経済前提等", *yearly_rows(MODEL_YEAR, table[1:].T), *_block(",全厚年,", 26, counts, 2000)]
    write_lines(folder / f"03summary.{name}_{mode}sum.csv", summary)
    if not task.given:
        joint = ["001"] if task.rules.switch("balance.aligned") else []
        for number in ("000", *joint):
            levels = Case(case.root, case.economy, pass_number=number)
            factors.write_given_levels(levels, answer.basic_slide, answer.earnings_slide)


_WRITERS = {
    "insured": lambda case, _, answer: write_insured(case, answer),
    "employee_benefits": _employee_benefits,
    "national": _national,
    "basic": _basic,
    "employee_accounts": _employee_accounts,
}
