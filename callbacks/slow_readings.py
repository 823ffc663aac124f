"""Large files are read in a thread, so that no request waits for long and none starts again.

A job would not do: its process ends, and with it the rows that the next choice needs.
"""

from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextvars import copy_context
from threading import Lock

from como.files.reports.choices import Progress
from como.files.reports.preview import Preview

_MOST_FILES = 4


class Task:
    def __init__(
        self, inputs: object, read: Callable[[Progress], Preview], thread: ThreadPoolExecutor
    ) -> None:
        self.inputs, self.share = inputs, 0.0
        # The context holds the reader's language.
        self.future: Future[Preview] = thread.submit(copy_context().run, read, self._advance)

    def _advance(self, share: float) -> None:
        self.share = share

    def result(self, seconds: float | None) -> Preview | None:
        try:
            return self.future.result(seconds)
        except (TimeoutError, CancelledError):
            return None


class SlowReadings:
    """The last reading of each file. One runs at a time, since each needs much memory."""

    def __init__(self) -> None:
        self._thread, self._lock = ThreadPoolExecutor(1), Lock()
        self._tasks: dict[str, Task] = {}

    def task(self, key: str, inputs: object, read: Callable[[Progress], Preview]) -> Task:
        with self._lock:
            last = self._tasks.pop(key, None)
            if last is None or last.inputs != inputs:
                if last:
                    last.future.cancel()  # If it has not begun.
                last = Task(inputs, read, self._thread)
            self._tasks[key] = last
            if len(self._tasks) > _MOST_FILES:
                del self._tasks[next(iter(self._tasks))]
            return last

    def forget(self, key: str) -> None:
        with self._lock:
            if task := self._tasks.pop(key, None):
                task.future.cancel()
