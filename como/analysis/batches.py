"""The one executor that every batch of runs goes through."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from typing import TypeVar

from como.i18n import language

Task, Answer = TypeVar("Task"), TypeVar("Answer")

# Told the share done, from 0 to 1. It may raise, to stop the work.
Progress = Callable[[float], None]

workers: ContextVar[int | None] = ContextVar("workers", default=None)  # None: one for each core.


def no_progress(_share: float) -> None:
    pass


def part_of(progress: Progress, part: int, parts: int) -> Progress:
    return lambda share: progress((part + share) / parts)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def _executor() -> Iterator[tuple[Executor, int]]:
    """An executor, and how many tasks it can work on at once."""
    # Threads, because the kernel releases the GIL, and a script then needs no __main__ guard.
    count = workers.get() or cores()
    with ThreadPoolExecutor(count) as threads:
        yield threads, count


def _in_language(code: str, function: Callable[[Task], Answer], task: Task) -> Answer:
    language.set(code)
    return function(task)


def run_batch(
    function: Callable[[Task], Answer], tasks: Sequence[Task], progress: Progress = no_progress
) -> Iterator[Answer]:
    """The answers in order. Only a few are started ahead, so memory stays level."""
    with _executor() as (executor, at_once):
        waiting = iter(tasks)
        started: deque[Future[Answer]] = deque()
        try:
            for done in range(1, len(tasks) + 1):
                for task in islice(waiting, 2 * at_once - len(started)):
                    started.append(executor.submit(_in_language, language.get(), function, task))
                answer = started.popleft().result()
                progress(done / len(tasks))
                yield answer
        finally:
            for future in started:
                future.cancel()
