"""Draw the guide's chart: python docs/images/replacement_rate.py INPUTS"""

import sys
from dataclasses import replace
from pathlib import Path

import nenkin
from nenkin.reports.drawing import WIDE, draw
from nenkin.reports.markup import as_svg_file
from nenkin.reports.rates import overlay
from nenkin.reports.runs import Run

runs = []
for economy in ("high-growth", "growth-transition", "past-30-years", "zero-growth"):
    result = nenkin.run(nenkin.Scenario(economy=economy), data=sys.argv[1])
    summary = result.summary
    outcome = f"{summary['replacement_total']:.1%}" if summary["balanced_basic"] else "no balance"
    runs.append(Run(f"{economy}: {outcome}", result))
chart = replace(
    overlay(runs), title="Replacement rate in four economies, and the year in which the slide ends"
)
svg = as_svg_file(draw(chart, "en", WIDE, framed=True))
Path(__file__).with_name("replacement-rate.svg").write_text(svg, "utf-8", newline="\n")
