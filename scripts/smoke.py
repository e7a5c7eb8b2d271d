"""Try the nenkin that this Python has installed, away from the checkout: smoke.py [INPUTS]."""

import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import nenkin

SOURCE = Path(__file__).resolve().parents[1] / "src" / "nenkin"
INSTALLED = Path(nenkin.__file__).parent


def check_files() -> None:
    shipped = [
        path.relative_to(SOURCE)
        for path in SOURCE.rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    ]
    if not shipped or SOURCE.samefile(INSTALLED):
        sys.exit(f"There must be sources in {SOURCE}, and an installation elsewhere.")
    if missing := [str(path) for path in shipped if not (INSTALLED / path).is_file()]:
        sys.exit(f"Not installed: {', '.join(missing)}")
    # Also the build for another processor, which a run would not load.
    for path in (INSTALLED / "model" / "kernels").glob("_[a-z]*"):
        if path.suffix in (".so", ".pyd"):
            import_module(f"nenkin.model.kernels.{path.name.partition('.')[0]}")


def check_commands(folder: Path, inputs: list[str]) -> None:
    # The user's own inputs must not take the sample's place.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NENKIN_")}
    environment |= {"NENKIN_CACHE": str(folder / "cache"), "NENKIN_DOWNLOADS": str(folder / "downloads")}

    def command(*arguments: str, status: int = 0, writes: str | None = None) -> None:
        done = subprocess.run(
            [sys.executable, "-m", "nenkin", *arguments], cwd=folder, env=environment, capture_output=True
        )
        if done.returncode != status or not done.stdout or (writes and not (folder / writes).is_file()):
            sys.stderr.buffer.write(done.stdout + done.stderr)
            sys.exit(f"FAILED with status {done.returncode}: nenkin {arguments!a}")
        print(f"ok: nenkin {arguments[0]}", flush=True)

    command("run", "--out", "sample", writes="sample/summary.json")
    command("run", "sample/scenario.toml", "--threads", "1", "--out", "再 実行")
    command("compare", "sample", "再 実行")
    for path in (folder / "sample").iterdir():
        if path.read_bytes() != (folder / "再 実行" / path.name).read_bytes():
            sys.exit(f"{path.name} differs when the run is repeated on one thread.")
    command("run", *inputs, "--option", "coverage-4", "--out", "reform", writes="reform/summary.json")
    command("compare", "sample", "reform", status=1)
    command("rules")
    command("analyse", "indicators", "reform", "--out", "analyses", writes="analyses/indicators.csv")
    command("report", "reform", "analyses", "--out", "report.html", writes="report.html")
    command("report", "reform", "--language", "ja", "--out", "報告.xlsx", writes="報告.xlsx")
    command("stochastic", "--paths", "2", "--workers", "2", "--out", "paths", writes="paths/summary.json")


if __name__ == "__main__":
    check_files()
    with TemporaryDirectory(prefix="nenkin 年金 ") as scratch:
        check_commands(Path(scratch), [f"--data={Path(inputs).resolve()}" for inputs in sys.argv[1:2]])
