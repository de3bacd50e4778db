"""Units of work. Each is a set of subtrees of the augmentation tree, and needs nothing from the others.

A level is split at a smaller order: every graph of the level has exactly one last ancestor of at most that
order, its *root*. (For minimal blocks the longer cycles, which have no parent, are roots too.)
"""

import socket
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256

from catalog_builder.augmentation import ear_children, vertex_children
from mvd_db.catalog.entry import Row, make_row
from mvd_db.errors import IncompleteError
from mvd_db.graph import Graph
from mvd_db.graph.canonical import labeler_fingerprint
from mvd_db.graph.counts import expected_count
from mvd_db.graph.families import cycle
from mvd_db.graph.graph6 import decode_graph6, encode_graph6
from mvd_db.solver.branching import branch

__all__ = ["MAX_ORDERS", "Harvest", "Unit", "plan_level", "run_unit", "solved"]

MAX_ORDERS = {"minimal": 26, "biconnected": 12}

# Raise this whenever the tree or its splitting changes, so that no level is made from two trees.
_TREE_VERSION = 1
_GRAPHS_A_UNIT = 2500
_ENDLESS = 2**62


@dataclass(frozen=True)
class Unit:
    family: str
    order: int
    split: int
    roots: tuple[str, ...]
    labeler: str
    tree_version: int

    @cached_property
    def key(self) -> str:
        """Equal for two units only if they make the same graphs."""
        return sha256(repr((self.split, self.roots, self.labeler, self.tree_version)).encode()).hexdigest()[
            :20
        ]


@dataclass(frozen=True)
class Harvest:
    """How many graphs of a unit have each mvd, and their rows if those were wanted."""

    tally: Counter[int]
    rows: list[Row]


def plan_level(family: str, order: int) -> list[Unit]:
    if family == "minimal":
        split = min(order - 6, 17)
        roots = [graph for length in range(3, order + 1) for graph in _minimal_up_to(cycle(length), split)]
    else:
        split = min(order - 2, 9)
        roots = [Graph(1)]
        for _ in range(1, split):
            roots = [child for parent in roots for child in vertex_children(parent, False)]
    names = [encode_graph6(root) for root in roots]
    count = min(len(names), -(-expected_count(family, order) // _GRAPHS_A_UNIT))
    return [
        Unit(family, order, split, tuple(names[first::count]), labeler_fingerprint(), _TREE_VERSION)
        for first in range(count)
    ]


def _minimal_up_to(graph: Graph, order: int) -> Iterator[Graph]:
    yield graph
    if graph.order < order:
        for child in ear_children(graph, 1, order - graph.order):
            yield from _minimal_up_to(child, order)


def _members(unit: Unit, graph: Graph) -> Iterator[Graph]:
    """The graphs of the level that descend from this one, and from no later root."""
    if graph.order == unit.order:
        yield graph
        return
    if unit.family == "minimal":
        children = ear_children(graph, max(1, unit.split + 1 - graph.order), unit.order - graph.order)
    else:
        children = vertex_children(graph, graph.order + 1 == unit.order)
    for child in children:
        yield from _members(unit, child)


def solved(block: Graph) -> tuple[int, ...]:
    """A verified mvd-coloring, by exhaustive search."""
    colors, _ = branch(block, 0, block.order, _ENDLESS)
    assert colors is not None, "one color is always valid"
    return colors


def run_unit(unit: Unit, with_rows: bool) -> Harvest:
    if (unit.labeler, unit.tree_version) != (labeler_fingerprint(), _TREE_VERSION):
        raise IncompleteError(
            f"the worker on {socket.gethostname()} labels or enumerates graphs differently; "
            "install the same pynauty and mvd-catalog everywhere"
        )
    harvest = Harvest(Counter(), [])
    minimal = True if unit.family == "minimal" else None
    for root in unit.roots:
        for block in _members(unit, decode_graph6(root.encode())):
            colors = solved(block)
            harvest.tally[max(colors) + 1] += 1
            if with_rows:
                harvest.rows.append(make_row(block, colors, "search", minimal=minimal))
    return harvest
