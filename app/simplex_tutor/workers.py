"""Where a request's work is done.

Most requests are clicks, which take a millisecond, so each job is first tried on the spot. One that outlasts the trial
starts again in another process, where it cannot hold up anyone's click. Jobs are pure functions, so that is safe.
"""

import asyncio
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

from simplex_solver.errors import TooLarge
from simplex_solver.limits import OutOfTime, limited

from .settings import settings

T = TypeVar("T")

TRIAL_SECONDS = 0.04
TRIAL_BYTES = 20_000
OVERTIME_SECONDS = 10
"""How long after its time limit a job that never looks at the clock is interrupted."""


def weight(content: bytes) -> int:
    """The size of a file as a job: a workbook, however small, may unpack to far more."""
    return len(content) + TRIAL_BYTES * content.startswith(b"PK")


class Busy(Exception):
    """All the processes for heavy work are taken, and so is their queue."""


class _Heavy(BaseException):
    """The trial is over. Not an Exception, so that no job mistakes it for its own time limit."""


def _prepare_process() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        os.nice(10)
        signal.signal(signal.SIGALRM, _interrupt)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _interrupt(*_: object) -> None:
    raise OutOfTime


def _in_process(job: Callable[[], T]) -> T:
    alarm = getattr(signal, "alarm", lambda seconds: 0)
    alarm(int(settings().seconds) + OVERTIME_SECONDS)
    try:
        with limited(settings().seconds, settings().limits):
            return job()
    except OutOfTime:
        raise TooLarge(f"This is too much work for one request: the limit is {settings().seconds:g} seconds.") from None
    finally:
        alarm(0)


class Workers:
    def __init__(self) -> None:
        self.pool: ProcessPoolExecutor | None = None
        self.waiting = 0

    async def run(self, job: Callable[[], T], size: int = 0) -> T:
        """`size` is that of the job's input, in bytes."""
        if size <= TRIAL_BYTES:
            try:
                with limited(TRIAL_SECONDS, settings().limits, _Heavy):
                    return job()
            except _Heavy:
                pass
        if self.waiting >= settings().heavy_processes + settings().heavy_queue:
            raise Busy
        context = multiprocessing.get_context("spawn")
        self.pool = self.pool or ProcessPoolExecutor(settings().heavy_processes, context, _prepare_process)
        self.waiting += 1
        try:
            return await asyncio.get_running_loop().run_in_executor(self.pool, _in_process, job)
        except BrokenProcessPool:
            self.close()
            raise Busy from None
        finally:
            self.waiting -= 1

    def close(self) -> None:
        if self.pool:
            self.pool.shutdown(wait=False, cancel_futures=True)
        self.pool = None


workers = Workers()
