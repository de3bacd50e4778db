"""One graph of a million vertices, a large GML file, and millions of small graphs."""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

import networkx as nx

from benchmarks.measuring import HEADER, MVD, PYTHON, geng, measure, ratio
from mvd_db import Catalog
from mvd_db.graph.graph6 import decode_graph6

_NETWORKX = "import networkx as nx, sys; list(nx.biconnected_components(nx.read_edgelist(sys.argv[1])))"
_RUSTWORKX = (
    "import rustworkx as rx, sys\n"
    "rx.biconnected_components(rx.PyGraph.read_edge_list(sys.argv[1], labels=True))"
)
_GML = "import networkx as nx, sys; nx.read_gml(sys.argv[1])"
_PARSE = "import networkx as nx, sys\nfor line in open(sys.argv[1], 'rb'): nx.from_graph6_bytes(line.strip())"


def run() -> Iterator[str]:
    yield from HEADER
    with tempfile.TemporaryDirectory() as name:
        large, small = Path(name) / "large.txt", Path(name) / "small.txt"
        mvd = write_block_tree(large, 1_000_000)
        write_block_tree(small, 100_000)
        ours, tenth = (measure(*MVD, "lookup", path, "--to", "json", repeat=3) for path in (large, small))
        assert f'"mvd": {mvd},' in ours.output[:100]
        peer = measure(*PYTHON, _NETWORKX, large, repeat=2)
        yield ratio("`lookup --to json`, a million vertices", ours.seconds, "networkx's blocks", peer.seconds)
        yield ratio("Its memory", ours.megabytes, "networkx's blocks", peer.megabytes, "MB")
        rust = measure(*PYTHON, _RUSTWORKX, large, repeat=3)
        yield ratio("Its time", ours.seconds, "rustworkx's blocks", rust.seconds)
        yield ratio("Its growth", ours.seconds, "100,000 vertices", tenth.seconds)

        gml = Path(name) / "small.gml"
        nx.write_gml(nx.read_edgelist(small), gml)
        ours, peer = measure(*MVD, "lookup", gml, "--to", "json", repeat=3), measure(*PYTHON, _GML, gml)
        yield ratio(
            "`lookup --to json`, GML of 100,000 vertices", ours.seconds, "networkx's reading", peer.seconds
        )
        yield from _streams(Path(name) / "nine.g6", Path(name) / "ten.g6")


def _streams(nine: Path, ten: Path) -> Iterator[str]:
    measure(geng(), "-Cq", 9, nine)
    parsing = measure(*PYTHON, _PARSE, nine, repeat=2)
    costs = {}
    for command, to, status in ("solve", "tsv", 0), ("solve", "json", 0), ("lookup", "tsv", 3):
        ours = costs[command, to] = measure(*MVD, command, nine, "--to", to, repeat=3, statuses=(status,))
        assert ours.output.count("\n") == 194_066 + (to == "tsv")
        yield ratio(
            f"`{command} --to {to}`, `geng -C 9`", ours.seconds, "networkx's parsing", parsing.seconds
        )
    writing = measure(geng(), "-Cq", 10, ten, repeat=2)
    ours = measure(*MVD, "solve", ten, "--count", "--to", "tsv", repeat=2)
    assert sum(int(line.split()[-1]) for line in ours.output.splitlines()[1:]) == 9_743_542
    yield ratio("`solve --count`, `geng -C 10`", ours.seconds, "geng's writing", writing.seconds)
    yield ratio("Its memory", ours.megabytes, "`geng -C 9`", costs["solve", "tsv"].megabytes, "MB")


def write_block_tree(path: Path, order: int) -> int:
    """An edge list of random catalog blocks, with shuffled labels and lines. Returns its mvd."""
    rng = random.Random(order)
    with Catalog() as catalog:
        blocks = [(entry, decode_graph6(entry.graph6.encode()).edges()) for entry in catalog.query()]
    edges: list[tuple[int, int]] = []
    used = mvd = 1
    while used < order:
        entry, block_edges = rng.choice(blocks)
        vertices = [rng.randrange(used), *range(used, used + entry.order - 1)]
        rng.shuffle(vertices)
        edges += [(vertices[u], vertices[v]) for u, v in block_edges]
        used, mvd = used + entry.order - 1, mvd + entry.mvd - 1
    labels = rng.sample(range(used), used)
    rng.shuffle(edges)
    path.write_text("".join(f"{labels[u]} {labels[v]}\n" for u, v in edges))
    return mvd
