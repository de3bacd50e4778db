"""Timing whole commands, start-up included."""

import shutil
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

import psutil

MVD = (sys.executable, "-m", "mvd_db")
PYTHON = (sys.executable, "-c")
HEADER = ("| Measure | mvd | Peer | Ratio |", "| --- | --- | --- | --- |")


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    output: str


def geng() -> str:
    return shutil.which("nauty-geng") or shutil.which("geng") or sys.exit("this benchmark needs nauty's geng")


def measure(*command: object, repeat: int = 1, statuses: tuple[int, ...] = (0,)) -> Cost:
    """The fastest of some runs. Memory is the peak of the resident sizes of all its processes together."""
    return min(
        (_once(list(map(str, command)), statuses) for _ in range(repeat)), key=lambda cost: cost.seconds
    )


def _once(command: list[str], statuses: tuple[int, ...]) -> Cost:
    peak, ended = 0, threading.Event()

    def sample(process: psutil.Process) -> None:
        nonlocal peak
        while not ended.wait(0.05):
            with suppress(psutil.Error):
                peak = max(
                    peak, sum(p.memory_info().rss for p in [process, *process.children(recursive=True)])
                )

    with tempfile.NamedTemporaryFile() as output:
        started = perf_counter()
        with psutil.Popen(command, stdout=output, stderr=subprocess.PIPE, text=True) as process:
            sampler = threading.Thread(target=sample, args=(process,))
            sampler.start()
            _, complaints = process.communicate()
        seconds = perf_counter() - started
        ended.set()
        sampler.join()
        if process.returncode not in statuses:
            sys.exit(f"{' '.join(command)} failed: {complaints}")
        return Cost(seconds, peak / 1e6, Path(output.name).read_text())


def ratio(what: str, ours: float, peer_name: str, peer: float, unit: str = "s") -> str:
    return f"| {what} | {_rounded(ours)} {unit} | {peer_name}: {_rounded(peer)} {unit} | {ours / peer:.2f} |"


def alone(what: str, figure: str) -> str:
    return f"| {what} | {figure} | | |"


def _rounded(figure: float) -> str:
    return f"{figure:,.0f}" if figure >= 100 else f"{figure:.3g}"
