"""The service under load, on loopback: python -m benchmarks.service [SECONDS]

The clients speak just enough HTTP on kept-alive connections to leave the processor to the server.
"""

import asyncio
import json
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from importlib.resources import files
from statistics import quantiles
from time import perf_counter

import networkx as nx
import psutil

from mvd_db.formats import read_text

HOST = "127.0.0.1"
CLIENTS = 16
MOST_REQUESTS = 2_000_000
PATIENCE = 60
HEADER = [
    f"| Load from {CLIENTS} clients | Seconds | Requests a second | Of `/health` | Server's CPU a request "
    "| Errors | Median | 99th percentile | Memory at start | Memory at end |",
    "| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |",
]


@dataclass(frozen=True)
class Probe:
    """A request, and a part of the right answer."""

    request: bytes
    expected: bytes


@dataclass
class Tally:
    latencies: list[float] = field(default_factory=list)
    errors: int = 0


def http_request(path: str, body: object = None) -> bytes:
    content = b"" if body is None else json.dumps(body).encode()
    head = f"{'POST' if content else 'GET'} {path} HTTP/1.1\r\nHost: {HOST}\r\nContent-Length: {len(content)}"
    return f"{head}\r\n\r\n".encode() + content


async def repeat(port: int, probe: Probe, until: float, tally: Tally) -> None:
    """Ask at least once, and again until the time is up."""
    reader, writer = await asyncio.open_connection(HOST, port)
    try:
        while len(tally.latencies) < MOST_REQUESTS:
            start = perf_counter()
            writer.write(probe.request)
            head = await reader.readuntil(b"\r\n\r\n")
            body = await reader.readexactly(int(re.findall(rb"content-length: (\d+)", head)[0]))
            tally.latencies.append(perf_counter() - start)
            tally.errors += not head.startswith(b"HTTP/1.1 200") or probe.expected not in body
            if perf_counter() >= until:
                break
    except (OSError, EOFError):
        tally.errors += 1
    finally:
        writer.close()


async def load(port: int, probe: Probe, seconds: float, beside: Probe | None = None) -> Tally:
    """`beside` is asked by one more client, whose errors count and whose latencies don't."""
    tally, aside = Tally(), Tally()
    until = perf_counter() + seconds
    clients = [repeat(port, probe, until, tally) for _ in range(CLIENTS)]
    async with asyncio.timeout(seconds + PATIENCE):
        await asyncio.gather(*clients, *([repeat(port, beside, until, aside)] if beside else []))
    tally.errors += aside.errors
    return tally


@contextmanager
def server() -> Iterator[tuple[psutil.Process, int]]:
    command = [sys.executable, "-m", "mvd_db", "serve", "--host", HOST, "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert process.stderr
            yield psutil.Process(process.pid), int(re.findall(r":(\d+) ", process.stderr.readline())[0])
        finally:
            process.terminate()


def memory(process: psutil.Process) -> str:
    """Resident memory of the server and its workers."""
    return f"{sum(each.memory_info().rss for each in [process, *process.children()]) / 1e6:.1f} MB"


def cpu_seconds(process: psutil.Process) -> float:
    times = process.cpu_times()
    return float(times.user + times.system)


def run(seconds: float = 30) -> list[str]:
    example = files("mvd_db.data").joinpath("examples/example-2.2.txt").read_text(encoding="utf-8")
    lookup = Probe(http_request("/api/v1/lookup", {"graph": example}), b'"mvd": 3')
    edges = Probe(http_request("/api/v1/lookup", {"edges": read_text(example).edges()}), b'"mvd": 3')
    health = Probe(http_request("/health"), b'"ok"')
    short = seconds / 3
    cubic = {"edges": list(nx.random_regular_graph(3, 400, seed=1).edges), "time_limit": short}
    hard_solve = Probe(http_request("/api/v1/solve", cubic), b'"value": null')
    path = {"edges": [[str(v), str(v + 1)] for v in range(99_999)]}
    large_lookup = Probe(http_request("/api/v1/lookup", path), b'"mvd": 100000')
    phases = [
        ("`/health`, a trivial FastAPI route", health, short, None),
        ("Lookups of the paper's example, as the text of its matrix", lookup, seconds, None),
        ("The same graph, as `edges`", edges, short, None),
        ("The lookups, during a solve that runs to its limit", lookup, short, hard_solve),
        ("The lookups, during lookups of order 100,000", lookup, short, large_lookup),
    ]
    lines, rates = list(HEADER), []
    with server() as (process, port):
        for route in ("solve", "layout"):  # Workers have started by the time that they answer.
            asyncio.run(load(port, Probe(http_request(f"/api/v1/{route}", {"graph": "C8"}), b""), 1))
        asyncio.run(load(port, lookup, 1))
        for title, probe, duration, beside in phases:
            before, spent = memory(process), cpu_seconds(process)
            tally = asyncio.run(load(port, probe, duration, beside))
            each = (cpu_seconds(process) - spent) / len(tally.latencies)
            rates.append(len(tally.latencies) / duration)
            percentiles = quantiles(tally.latencies, n=100)
            lines.append(
                f"| {title} | {duration:.0f} | {rates[-1]:,.0f} | {rates[-1] / rates[0]:.2f} "
                f"| {each * 1e6:,.0f} µs | {tally.errors} "
                f"| {percentiles[49] * 1000:.1f} ms | {percentiles[98] * 1000:.1f} ms "
                f"| {before} | {memory(process)} |"
            )
    return lines


if __name__ == "__main__":
    print("\n".join(run(*map(float, sys.argv[1:2]))))
