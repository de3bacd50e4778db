"""One graph of a million vertices, a large GML file, and millions of small graphs."""

import random
import shlex
import tempfile
from collections.abc import Iterator
from pathlib import Path

import networkx as nx

from benchmarks.measuring import HEADER, MVD, PYTHON, alone, geng, measure, ratio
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
        large, small, stream = (Path(name) / file for file in ("large.txt", "small.txt", "nine.g6"))
        mvd = write_block_tree(large, 1_000_000)
        write_block_tree(small, 100_000)
        ours, tenth = (measure(*MVD, "lookup", path, "--to", "json", repeat=3) for path in (large, small))
        assert f'"mvd": {mvd},' in ours.output[:100]
        peer = measure(*PYTHON, _NETWORKX, large, repeat=2)
        yield ratio("`lookup --to json`, a million vertices", ours.seconds, "networkx's blocks", peer.seconds)
        yield ratio("Its memory", ours.megabytes, "networkx's blocks", peer.megabytes, "MB")
        rust = measure(*PYTHON, _RUSTWORKX, large, repeat=2)
        yield ratio("Its time", ours.seconds, "rustworkx's blocks", rust.seconds)
        yield ratio("Its growth", ours.seconds, "100,000 vertices", tenth.seconds)

        gml = Path(name) / "small.gml"
        nx.write_gml(nx.read_edgelist(small), gml)
        ours, peer = measure(*MVD, "lookup", gml, "--to", "json", repeat=3), measure(*PYTHON, _GML, gml)
        yield ratio(
            "`lookup --to json`, GML of 100,000 vertices", ours.seconds, "networkx's reading", peer.seconds
        )

        stream.write_text(measure(geng(), "-Cq", 9).output)
        ours = measure(*MVD, "solve", stream, "--to", "tsv", repeat=3)
        peer = measure(*PYTHON, _PARSE, stream, repeat=2)
        yield ratio("`solve --to tsv`, `geng -C 9`", ours.seconds, "networkx's parsing", peer.seconds)
        piped = measure(
            "sh", "-c", f"{shlex.quote(geng())} -Cq 10 | {shlex.join(MVD)} solve --count --to tsv"
        )
        total = sum(int(line.split()[-1]) for line in piped.output.splitlines()[1:])
        yield alone("`solve --count`, `geng -C 10` piped in", f"{total:,} graphs in {piped.seconds:.0f} s")
        yield ratio("Its memory, geng included", piped.megabytes, "`geng -C 9`", ours.megabytes, "MB")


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
