"""Where units run: in this process, on this machine's cores, or on a Dask cluster."""

import logging
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, Future, wait
from contextlib import contextmanager
from functools import partial

from catalog_builder.units import Harvest, Unit
from mvd_db.errors import IncompleteError, InputError, MvdError
from mvd_db.processes.pool import process_pool

__all__ = ["Runner", "runner"]

Runner = Callable[[Callable[[Unit], Harvest], Iterable[Unit]], Iterator[tuple[Unit, Harvest]]]

# Enough to keep the workers busy while a batch is stored, and few enough to bound the memory.
_UNITS_A_WORKER = 6
_CONNECT_SECONDS = 10


@contextmanager
def runner(jobs: int, scheduler: str | None) -> Iterator[Runner]:
    """A function that runs units and gives back their harvests as they finish."""
    if scheduler is not None:
        with _cluster(scheduler) as (executor, workers):
            yield partial(_run_on, executor, workers)
    elif jobs > 1:
        with process_pool(jobs) as executor:
            yield partial(_run_on, executor, lambda: jobs)
    else:
        yield lambda work, units: ((unit, work(unit)) for unit in units)


def _run_on(
    executor: Executor, workers: Callable[[], int], work: Callable[[Unit], Harvest], units: Iterable[Unit]
) -> Iterator[tuple[Unit, Harvest]]:
    running: dict[Future[Harvest], Unit] = {}

    def finished() -> Iterator[tuple[Unit, Harvest]]:
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            yield running.pop(future), future.result()

    for unit in units:
        running[executor.submit(work, unit)] = unit
        while len(running) >= _UNITS_A_WORKER * workers():
            yield from finished()
    while running:
        yield from finished()


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Executor, Callable[[], int]]]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask: install with `pip install '.[cluster]'`") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(f"{address}: no Dask scheduler answers there ({error})") from None
    with client:
        try:
            # Workers may join and leave, so their number is asked for each time.
            yield client.get_executor(pure=False), lambda: max(1, sum(client.nthreads().values()))  # type: ignore[no-untyped-call]
        except MvdError:
            raise
        except (CancelledError, KilledWorker, ImportError, OSError, RuntimeError) as error:
            cause = str(error).splitlines()[0] if str(error) else "the connection was lost"
            raise IncompleteError(f"{address}: the cluster failed ({cause}); run the command again") from None
