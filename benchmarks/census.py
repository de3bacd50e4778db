"""What a census costs at each order, from a random sample of its units, and what a cluster adds to a unit."""

import json
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from time import process_time, sleep

import psutil

from catalog_builder import census
from catalog_builder.units import plan_level, run_unit
from mvd_db.graph.counts import expected_count

_SECONDS_AN_ORDER = {18: 3, 20: 6, 22: 12, 24: 45}
_CLUSTER_ORDER = 18
_WORKERS = 3
_LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def run() -> Iterator[str]:
    yield from levels()
    yield ""
    yield from cluster()


def levels() -> Iterator[str]:
    yield "| Order | Graphs | Sampled | A graph | Units | A unit | The level, on one core |"
    yield "| ---: | ---: | ---: | ---: | ---: | ---: | ---: |"
    for order, seconds in _SECONDS_AN_ORDER.items():
        units, graphs = plan_level("minimal", order), 0
        random.Random(order).shuffle(units)
        started = process_time()
        for unit in units:
            graphs += run_unit(unit, with_rows=False).tally.total()
            if process_time() - started > seconds:
                break
        each, total = (process_time() - started) / graphs, expected_count("minimal", order)
        yield (
            f"| {order} | {total:,} | {graphs:,} | {1e6 * each:.1f} µs | {len(units):,} "
            f"| {each * total / len(units):.2g} s | {each * total / 60:.3g} min |"
        )


def cluster() -> Iterator[str]:
    """A first, small census has every process load its code. This process is the writer."""
    units = sum(len(plan_level("minimal", order)) for order in range(3, _CLUSTER_ORDER + 1))
    with tempfile.TemporaryDirectory() as folder, _local_cluster(Path(folder)) as (address, roles):
        census(Path(folder, "first.db"), max_order=15, scheduler=address)
        before = {role: _seconds(processes) for role, processes in roles.items()}
        census(Path(folder, "second.db"), max_order=_CLUSTER_ORDER, scheduler=address)
        spent = {role: _seconds(processes) - before[role] for role, processes in roles.items()}
    yield f"| Processor time, for {units} units | In all | A unit | Of the workers' time |"
    yield "| --- | ---: | ---: | ---: |"
    for role, seconds in spent.items():
        share = seconds / spent["The workers"]
        yield f"| {role} | {seconds:.2f} s | {1e3 * seconds / units:.1f} ms | {share:.2f} |"


def _seconds(processes: list[psutil.Process]) -> float:
    return sum(times.user + times.system for times in (process.cpu_times() for process in processes))


@contextmanager
def _local_cluster(folder: Path) -> Iterator[tuple[str, dict[str, list[psutil.Process]]]]:
    """The address of a scheduler with all its workers, and the processes by their role."""
    from distributed import Client

    file = folder / "scheduler.json"
    with ExitStack() as stack:

        def start(*arguments: object) -> psutil.Process:
            command = [sys.executable, "-m", "dask", *map(str, arguments), *_LOOPBACK]
            process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL, cwd=folder))
            stack.callback(process.kill)
            return psutil.Process(process.pid)

        scheduler = start("scheduler", "--port", 0, "--scheduler-file", file)
        while not (file.exists() and file.read_text().endswith("}")):
            if scheduler.status() == psutil.STATUS_ZOMBIE:
                sys.exit("the Dask scheduler did not start")
            sleep(0.1)
        address = json.loads(file.read_text())["address"]
        workers = [start("worker", address, "--nthreads", 1, "--no-nanny") for _ in range(_WORKERS)]
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(_WORKERS, timeout=120)
        yield (
            address,
            {"The workers": workers, "The scheduler": [scheduler], "The writer": [psutil.Process()]},
        )
