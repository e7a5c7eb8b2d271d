"""Every risk at once, under reviews every five years, and each risk's share of the spread.

    python examples/all-risks.py OUT [PATHS]

NENKIN_DATA names the inputs. Afterwards, `nenkin report OUT --out risks.html` draws the page.
docs/reference/risks.md gives the same run as one command, and the basis of each standard deviation.
"""

import sys

import nenkin

# Prices and real wages keep their published process.
EVERY_RISK = nenkin.Process(
    # A round figure for a fund that is half in shares.
    return_sd=0.10,
    # Each is half the distance between the two official variants.
    fertility_sd=0.25,
    mortality_sd=1.35,
    migration_sd=90_000,
)


def main(out: str, paths: str = "200") -> None:
    study = nenkin.stochastic(
        nenkin.Scenario(), paths=int(paths), process=EVERY_RISK, review_every=5, by_risk=True, out=out
    )
    summary = study.summary
    print(f"Inputs: {summary['inputs']['kind']}. Paths: {summary['count']}. Failed: {summary['failed']}.")
    print(f"{'Risk':<10} {'5%':>6} {'median':>7} {'95%':>6} {'share of the spread':>20}")
    for risk, rate in summary["by_risk"].items():
        share = "" if rate["share"] is None else f"{rate['share']:.0%}"
        print(f"{risk:<10} {rate['p05']:>6.1%} {rate['p50']:>7.1%} {rate['p95']:>6.1%} {share:>20}")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
