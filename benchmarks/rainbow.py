"""rd. The peer finds only the lower bound λ⁺, from networkx's Gomory–Hu tree."""

from collections.abc import Iterator
from time import perf_counter

import networkx as nx

import mvd_db
from benchmarks.measuring import HEADER, ratio
from benchmarks.networks import topohub_networks
from mvd_db.names import named_graph


def run() -> Iterator[str]:
    yield from HEADER
    kinds = {
        "The networks": [network for _, network in topohub_networks()],
        "K100": [nx.complete_graph(100)],
        "A random 4-regular graph of order 301": [nx.random_regular_graph(4, 301, seed=1)],
        "`flower(31)`": [nx.Graph(named_graph("flower(31)").edges())],
    }
    mvd_db.solve(nx.petersen_graph(), invariant="rd")  # Imports and the catalog are no graph's cost.
    for name, graphs in kinds.items():
        started = perf_counter()
        values = [mvd_db.solve(graph, invariant="rd", time_limit=10).value for graph in graphs]
        ours, started = perf_counter() - started, perf_counter()
        flows = list(map(_largest_flow, graphs))
        peer = perf_counter() - started
        assert all(value in (None, flow, flow + 1) for value, flow in zip(values, flows, strict=True))
        proven = len(values) - values.count(None)
        yield ratio(f"{name}, {proven} of {len(values)} proven", ours, "λ⁺ by networkx", peer)


def _largest_flow(graph: nx.Graph) -> int:
    network = nx.Graph((u, v, {"capacity": 1}) for u, v in graph.edges() if u != v)
    return max(flow for *_, flow in nx.gomory_hu_tree(network).edges(data="weight"))
