"""A pool of worker processes."""

import os
import signal
import warnings
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import ExitStack, contextmanager
from importlib import import_module
from types import ModuleType

from mvd_db.errors import IncompleteError
from mvd_db.processes.lifeline import end_with

__all__ = ["core_count", "process_pool"]


def core_count() -> int:
    """The cores that this process may use, within a container's quota."""
    return int(_loky().cpu_count())


@contextmanager
def process_pool(jobs: int) -> Iterator[Executor]:
    """Workers that leave Ctrl-C to us, and end when the block ends or this process dies.

    They are loky's, which unlike multiprocessing's neither fork our threads nor run the user's script again.
    """
    with ExitStack() as stack:
        with _quiet_trackers():
            pool = _loky().ProcessPoolExecutor(jobs, initializer=_follow, initargs=(os.getpid(),))
            stack.callback(pool.shutdown, kill_workers=True)
            # The first task starts all workers, which inherit the blocked signal.
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            try:
                pool.submit(os.getpid)
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        try:
            yield pool
        except BrokenExecutor:
            raise IncompleteError(
                "a worker process died, perhaps for lack of memory; run the command again"
            ) from None


def _loky() -> ModuleType:
    """It warns of its own housekeeping, such as a renewed worker, about which a user can do nothing."""
    warnings.filterwarnings("ignore", module=r"loky\.")
    return import_module("loky")


@contextmanager
def _quiet_trackers() -> Iterator[None]:
    """The processes that loky starts to clean up after a `kill` would warn of each thing that they remove."""
    given = os.environ.get("PYTHONWARNINGS")
    os.environ["PYTHONWARNINGS"] = ",".join(filter(None, [given, "ignore:resource_tracker"]))
    try:
        yield
    finally:
        if given is None:
            del os.environ["PYTHONWARNINGS"]
        else:
            os.environ["PYTHONWARNINGS"] = given


def _follow(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_with(parent)
