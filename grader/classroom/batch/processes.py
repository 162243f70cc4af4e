"""Sharing work among processes. Results come in order, and a task that crashes costs no other."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager, nullcontext
from typing import Any, TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")
_LARGEST_CHUNK = 16
_work: Callable[[Any], Any]  # what this process does, when it is a worker


def cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def collect_seldom() -> None:
    """For a process of our own. Marking leaves few cycles, and its caches are slow to scan."""
    gc.freeze()
    gc.set_threshold(100_000, 20, 20)


def in_workers(
    work: Callable[[Task], Result], tasks: Sequence[Task], jobs: int, lost: Callable[[Task], Result]
) -> Generator[Result, None, None]:
    """`work` of each task, or `lost` of a task that kills the process that works on it alone."""
    size = max(1, min(_LARGEST_CHUNK, len(tasks) // (4 * jobs)))
    waiting = deque(tasks[at : at + size] for at in range(0, len(tasks), size))
    while waiting:
        pool = _start(work, min(jobs, len(waiting), 60))  # Windows can wait on no more
        if pool is None:
            yield from (work(task) for chunk in waiting for task in chunk)
            return
        running: deque[Future[list[Result]]] = deque()
        try:
            while waiting:
                while len(running) < min(len(waiting), 3 * jobs):
                    running.append(pool.submit(_do, waiting[len(running)]))
                yield from running[0].result()
                running.popleft()
                waiting.popleft()
        except BrokenExecutor:
            suspects = [task for _ in range(max(1, len(running))) for task in waiting.popleft()]
        else:
            suspects = []
        finally:
            pool.shutdown(cancel_futures=True)
        yield from _one_by_one(work, suspects, lost)


@contextmanager
def meanwhile(job: Callable[[], None], worth_a_process: bool) -> Iterator[None]:
    """Do a job on another core while the block runs, or else here when the block has ended."""
    pool = _start(None, 1) if worth_a_process else None
    with pool or nullcontext():
        running = pool.submit(job) if pool else None
        yield
    if running and not isinstance(running.exception(), BrokenExecutor):
        running.result()
    else:
        job()


def _one_by_one(
    work: Callable[[Task], Result], tasks: Sequence[Task], lost: Callable[[Task], Result]
) -> Iterator[Result]:
    pool = None
    try:
        for task in tasks:
            pool = pool or _start(work, 1)
            try:
                yield pool.submit(_do, [task]).result()[0] if pool else lost(task)
            except BrokenExecutor:
                assert pool
                pool.shutdown()
                pool = None
                yield lost(task)
    finally:
        if pool:
            pool.shutdown()


def _start(work: Callable[[Any], Any] | None, jobs: int) -> ProcessPoolExecutor | None:
    """A pool that is known to work, so that its death is a task's doing. Some hosts allow none."""
    try:
        pool = ProcessPoolExecutor(jobs, initializer=_become_worker, initargs=(work,))
        pool.submit(_do, []).result()
    except (OSError, NotImplementedError, BrokenExecutor):
        return None
    return pool


def _become_worker(work: Callable[[Any], Any] | None) -> None:
    global _work
    if work:
        _work = work
    collect_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    """A worker whose parent was killed would otherwise wait for work forever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do(tasks: Sequence[Any]) -> list[Any]:
    return [_work(task) for task in tasks]
