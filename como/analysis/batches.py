"""The one executor that every batch of runs goes through."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from como.i18n import _, language, speaking_of, wording
from como.problems import InputError, bad_input

Task = TypeVar("Task")
Answer = TypeVar("Answer")

# Told the share done, from 0 to 1. It may raise, to stop the work.
Progress = Callable[[float], None]

workers: ContextVar[int | None] = ContextVar("workers", default=None)  # None: one for each core.
_is_inside_a_task: ContextVar[bool] = ContextVar("is_inside_a_task", default=False)
_CLUSTER_WAIT = 10  # Seconds.


def no_progress(_share: float) -> None:
    pass


def part_of(progress: Progress, part: int, parts: int) -> Progress:
    return lambda share: progress((part + share) / parts)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _unusable_cluster(reason: object) -> InputError:
    cause = _("The cluster cannot be used ({reason}).").format(reason=reason)
    remedy = _("Install the extra “dask” and start the scheduler and its workers, or unset it.")
    return bad_input("COMO_DASK_SCHEDULER", cause, remedy)


@contextmanager
def _cluster(address: str) -> Iterator[Any]:
    with ExitStack() as stack:
        try:
            from distributed import Client

            client = stack.enter_context(
                Client(address, timeout=_CLUSTER_WAIT, set_as_default=False)
            )
            client.wait_for_workers(1, timeout=_CLUSTER_WAIT)
        except (ImportError, OSError, ValueError) as failure:
            raise _unusable_cluster(failure) from None
        yield client


def _cluster_result(client: Any, future: Future[Answer]) -> Answer:
    """A scheduler without workers keeps its tasks for ever, so they are waited for only a while."""
    from distributed import KilledWorker

    try:
        while not wait([future], timeout=1).done:
            client.wait_for_workers(1, timeout=_CLUSTER_WAIT)
    except OSError:
        raise _unusable_cluster(_("no worker answers")) from None
    if future.cancelled() or isinstance(future.exception(), KilledWorker):
        raise _unusable_cluster(_("no worker answers"))
    return future.result()


@contextmanager
def _executor(local: bool) -> Iterator[tuple[Executor, int, Callable[[Future[Any]], Any]]]:
    """An executor, how many tasks it can work on at once, and how to wait for an answer."""
    if not local and (address := os.environ.get("COMO_DASK_SCHEDULER")):
        with _cluster(address) as client:
            # A task whose worker dies is run again by the scheduler, and gives the same answer.
            at_once = max(1, sum(client.nthreads().values()))
            yield client.get_executor(pure=False), at_once, partial(_cluster_result, client)
        return
    # Threads, because the kernel releases the GIL, and a script then needs no __main__ guard.
    count = workers.get() or cores()
    with ThreadPoolExecutor(count) as threads:
        yield threads, count, Future.result


@contextmanager
def on_this_thread() -> Iterator[None]:
    """For a task that has batches of its own. The other tasks already fill the cores or cluster."""
    before = _is_inside_a_task.set(True)
    try:
        yield
    finally:
        _is_inside_a_task.reset(before)


def _worded(words: tuple[str, str], function: Callable[[Task], Answer], task: Task) -> Answer:
    code, disease = words
    language.set(code)
    with speaking_of(disease):
        return function(task)


def run_batch(
    function: Callable[[Task], Answer],
    tasks: Sequence[Task],
    progress: Progress = no_progress,
    *,
    local: bool = False,
) -> Iterator[Answer]:
    """The answers in order. Only a few are started ahead, so memory stays level.

    `local` is for tasks that take less time than sending them to a cluster would.
    """
    if _is_inside_a_task.get():
        yield from map(function, tasks)
        return
    with _executor(local) as (executor, at_once, result_of):
        waiting = iter(tasks)
        started: deque[Future[Answer]] = deque()
        try:
            for done in range(1, len(tasks) + 1):
                for task in islice(waiting, 2 * at_once - len(started)):
                    started.append(executor.submit(_worded, wording(), function, task))
                answer = result_of(started.popleft())
                progress(done / len(tasks))
                yield answer
        finally:
            for future in started:
                future.cancel()
