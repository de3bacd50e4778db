"""Very large blocks: three that are easy, and one that is hopeless."""

import json
import tempfile
from collections.abc import Iterator

import networkx as nx

from benchmarks.measuring import MVD, PYTHON, measure


def run() -> Iterator[str]:
    start_up = measure(*PYTHON, "import sqlalchemy", repeat=5).seconds
    yield "| `mvd solve --time-limit 5` | Result | Time | Times `import sqlalchemy` | Memory |"
    yield "| --- | --- | --- | --- | --- |"
    with tempfile.NamedTemporaryFile(suffix=".s6") as file:
        nx.write_sparse6(nx.random_regular_graph(3, 2000, seed=1), file.name)
        inputs = {name: ("--graph", name) for name in ("grid100x100", "C100000", "K2,2000")}
        for name, given in (inputs | {"random cubic, order 2,000": (file.name,)}).items():
            cost = measure(
                *MVD, "solve", *given, "--time-limit", 5, "--to", "json", repeat=2, statuses=(0, 3)
            )
            result = json.loads(cost.output)
            value = result["mvd"] or f"{result['lower']} to {result['upper']}"
            times = f"{cost.seconds:.2f} s | {cost.seconds / start_up:.1f}"
            yield f"| {name} | {value} | {times} | {cost.megabytes:.0f} MB |"
