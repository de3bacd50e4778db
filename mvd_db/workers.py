"""Worker processes on this machine."""

import os
import signal
import threading
import time
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager

from mvd_db.errors import IncompleteError

__all__ = ["core_count", "process_pool"]


def core_count() -> int:
    """The cores that this process may use, within a container's quota."""
    from loky import cpu_count

    return int(cpu_count())


@contextmanager
def process_pool(jobs: int) -> Iterator[Executor]:
    """Workers that leave Ctrl-C to us, and end when the block ends or this process dies.

    They are loky's, which unlike multiprocessing's neither fork our threads nor run the user's script again.
    """
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_follow_parent, initargs=(os.getpid(),))
    try:
        # The first task starts all workers, and they inherit the blocked signal.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            pool.submit(os.getpid)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        yield pool
    except BrokenExecutor:
        raise IncompleteError(
            "a worker process died, perhaps for lack of memory; run the command again"
        ) from None
    finally:
        pool.shutdown(kill_workers=True)


def _follow_parent(parent: int) -> None:
    def wait() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=wait, daemon=True).start()
