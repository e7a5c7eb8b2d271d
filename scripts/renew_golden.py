"""Write the golden files in fixtures/golden again, from the scenario.toml of each folder."""

import json
from pathlib import Path

import nenkin

GOLDEN = Path(__file__).parents[1] / "fixtures" / "golden"
HEADLINE = ("replacement_", "end_year_")
# Tables by age are long, so they keep one year in this many.
YEARS_APART = 20


def renew(folder: Path) -> None:
    result = nenkin.run(nenkin.Scenario.from_file(folder / "scenario.toml"))
    if result.summary["inputs"]["kind"] != "sample":
        raise SystemExit("The golden files are the sample's. Unset NENKIN_DATA, and hide any download.")
    for old in folder.glob("*.csv"):
        old.unlink()
    for name in result.tables:
        table = getattr(result, name)
        if "age" in table and "year" in table:
            table = table[table.year % YEARS_APART == 0]
        table.to_csv(folder / f"{name}.csv", index=False, float_format="%.12g", lineterminator="\n")
    headline = {name: value for name, value in result.summary.items() if name.startswith(HEADLINE)}
    (folder / "summary.json").write_text(
        json.dumps(headline, indent=2) + "\n", encoding="utf-8", newline="\n"
    )


if __name__ == "__main__":
    for scenario in sorted(GOLDEN.glob("*/scenario.toml")):
        renew(scenario.parent)
