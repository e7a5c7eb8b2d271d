"""The batches that wait for a worker, and what becomes of one whose worker dies."""

from collections import Counter, deque
from collections.abc import Iterable

from nenkin.studies.job import DIED, Answers, Batch, Outcome

ATTEMPTS = 3


class Backlog:
    """Batches are taken from their source only as they are needed."""

    def __init__(self, batches: Iterable[Batch]) -> None:
        self._fresh = iter(batches)
        self._again: deque[Batch] = deque()
        self._deaths: Counter[int] = Counter()

    def take(self) -> Batch | None:
        return self._again.popleft() if self._again else next(self._fresh, None)

    def is_empty(self) -> bool:
        if batch := self.take():
            self._again.appendleft(batch)
        return batch is None

    def lost(self, batch: Batch) -> Answers:
        """Its runs are tried again one by one, so that only one that kills its workers ends as failed."""
        if len(batch) == 1:
            number = batch[0].number
            self._deaths[number] += 1
            if self._deaths[number] == ATTEMPTS:
                return [(number, Outcome(error=DIED))]
        self._again.extend([task] for task in batch)
        return []
