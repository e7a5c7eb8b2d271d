"""A study whose runs cost nothing, for the tests of the runner. Worker processes import this module."""

import os
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from nenkin.errors import InputError
from nenkin.studies.job import Outcome, Task, answer


@dataclass
class ToyJob:
    """Run N fails, dies or hangs if `orders` has a file such as `fail-N`. It leaves traces there too."""

    orders: Path

    def __setstate__(self, state):
        self.__dict__ = state
        self._note("delivered", os.getpid())

    def begin(self):
        if (self.orders / "die-at-start").exists():
            os._exit(1)
        return self._run

    def _run(self, number):
        self._note("ran", number)
        if (self.orders / f"fail-{number}").exists():
            raise InputError(f'told to fail,\n"{number}"')
        if (self.orders / f"die-once-{number}").exists():
            (self.orders / f"die-once-{number}").unlink()
            os._exit(1)
        if (self.orders / f"die-{number}").exists():
            os._exit(1)
        while (self.orders / f"hang-{number}").exists():
            self._note("hanging", os.getpid())
            time.sleep(0.05)
        return Outcome({"square": number**2}, bytes([number]) * 8000, {"own.txt": bytes([number])})

    def _note(self, name, number):
        with (self.orders / f"{name}-{os.getpid()}.log").open("a", encoding="utf-8") as log:
            log.write(f"{number}\n")


def noted(orders, name):
    logs = orders.glob(f"{name}-*.log")
    return sorted(int(line) for log in logs for line in log.read_text(encoding="utf-8").split())


class ToyPlan:
    def __init__(self, orders, count=6, batch=1, **settings):
        self.job, self.count, self._batch = ToyJob(Path(orders)), count, batch
        self.settings = {"kind": "toy", "count": count, "inputs": {"kind": "sample"}, **settings}

    def batches(self, done, threads):
        tasks = [Task(number, number) for number in range(1, self.count + 1) if number not in done]
        return [tasks[start : start + self._batch] for start in range(0, len(tasks), self._batch)]

    def tables(self, journal):
        from nenkin.studies.stored import csv_lines

        rows = ((number, figures.get("square"), error) for number, figures, error in journal.outcomes())
        return {"runs.csv": csv_lines(("run", "square", "error"), rows)}

    def summary(self, journal):
        return {}


def in_this_process(job, batches, workers):
    """In place of `run_locally`. More than one worker answers backwards."""
    work = job.begin()
    for batch in list(batches)[:: 1 if workers == 1 else -1]:
        yield answer(work, batch)


def files_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes()
        for path in folder.rglob("*")
    }


def kill_at_every_step(root):
    """Leaves `killed-N`: a study whose process vanished at the Nth thing that it did to its folder."""
    from nenkin.studies import runner

    runner.run_locally = in_this_process
    for step in range(1, 1000):
        out = Path(root, f"killed-{step}")
        if not os.fork():
            steps = iter(range(step - 1))

            def vanish(event, arguments, out=out, steps=steps):
                touches = event in ("os.remove", "os.rmdir") or str(out) in str(arguments[:1])
                if touches and next(steps, None) is None:
                    os._exit(9)

            sys.addaudithook(vanish)
            runner.run_study(ToyPlan(root, count=2), out, 1, None, None)
            os._exit(0)
        if os.wait()[1] == 0:
            return
