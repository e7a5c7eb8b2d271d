"""A stage takes a function of this type, so that its caller chooses where independent tasks run."""

from collections.abc import Callable, Iterable
from typing import Any

# Like the built-in `map`. A caller may give one that runs its tasks on threads.
MapTasks = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
