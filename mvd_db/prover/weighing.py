"""Finding the rule `weights`. A linear program packs the leaves of the trees, and its prices are the weights.

The trees grow at the leaves that the program uses, until it packs too few or those leaves cannot grow.
"""

from contextlib import suppress
from dataclasses import dataclass, field
from itertools import combinations
from math import ceil, inf
from typing import Any

from highspy import Highs

from mvd_db.checker import StepError
from mvd_db.checker.cases import MAX_DEPTH
from mvd_db.checker.graphs import chain_ends
from mvd_db.checker.growth import Growth
from mvd_db.checker.knowledge import Knowledge
from mvd_db.checker.weights import Elements, Weights
from mvd_db.prover.paths import cheapest_path

__all__ = ["Weighing"]

_Demand = tuple[int, tuple[int, int]]

# The smallest unit that will do is the easiest to read.
_UNITS = (*range(1, 13), 24, 60, 120, 1_000, 100_000)
# More than the program's rounding errors, and ours in going to integers.
_MARGIN = 0.01
_ZERO = 1e-7
# Solving the program again takes as long, for so many columns, as one search for a path.
_COLUMNS_A_WALK = 8


@dataclass
class _Node:
    """`taken` begins with the root's element. A leaf has no `step`, and cannot grow if it has no demands."""

    taken: tuple[int, ...]
    barred: frozenset[int]
    demands: list[_Demand]
    step: dict[str, Any] | None = None
    children: list["_Node"] = field(default_factory=list)


class Weighing:
    """A search that can be continued."""

    def __init__(self, known: Knowledge, growth: Growth) -> None:
        self._chains = _uninterrupted_chains(known, growth)
        self._elements = elements = Elements(known, growth, self._chains)
        self._neighbors = [sorted(around) for around in known.graph]
        self._demands = _demands(elements)
        self._roots = [_Node((e,), frozenset(range(e)), own) for e, own in enumerate(self._demands)]
        self._walks = 0
        # A row for each element and then for each part. A column for each leaf, or for a chain's own colors.
        self._program: Any = Highs()  # type: ignore[no-untyped-call]
        self._program.setOptionValue("output_flag", False)
        self._program.setOptionValue("threads", 1)
        self._leaves: dict[int, _Node] = {}
        for capacity in [*map(len, elements.entries), *elements.gains]:
            self._program.addRow(-inf, capacity, 0, [], [])
        for element, root in enumerate(self._roots):
            self._add_leaf(root)
            if pairs := (len(elements.entries[element]) - 1) // 2:
                self._program.addCol(-1, 0, pairs, 2, [element, self._part_row(element)], [2, 1])

    def run(self, most: int, walks: int) -> dict[str, Any] | None:
        """The rule's own fields, if `most` colors are shown within so many walks through the block in all."""
        while self._walks < walks:
            self._program.run()
            self._walks += self._program.getNumCol() // _COLUMNS_A_WALK
            solution = self._program.getSolution()
            if -self._program.getObjectiveValue() < most + 1 - _MARGIN:
                return self._in_integers([max(0.0, -dual) for dual in solution.row_dual], most)
            used = [column for column, share in enumerate(solution.col_value) if share > _ZERO]
            growing = [column for column in used if column in self._leaves and self._leaves[column].demands]
            if not growing:
                break
            for column in growing:
                self._program.changeColBounds(column, 0, 0)
                self._grow(self._leaves.pop(column))
        return None

    def _part_row(self, element: int) -> int:
        return len(self._roots) + max(self._elements.parts[element], key=self._elements.gains.__getitem__)

    def _add_leaf(self, node: _Node) -> None:
        rows = [*node.taken, self._part_row(node.taken[0])]
        self._leaves[self._program.getNumCol()] = node
        self._program.addCol(-1, 0, inf, len(rows), rows, [1] * len(rows))

    def _grow(self, node: _Node) -> None:
        options = self._choose_step(node)
        if node.step is None:
            self._add_leaf(node)
        for number, element in enumerate(options):
            barred = node.barred.union(options[:number])
            node.children.append(_Node((*node.taken, element), barred, node.demands + self._demands[element]))
            (self._grow if len(options) == 1 else self._add_leaf)(node.children[-1])

    def _choose_step(self, node: _Node) -> list[int]:
        """Take the unmet demand with the fewest options, and forget those that are met."""
        of, taken = self._elements.of, set(node.taken)
        waiting, node.demands = node.demands if len(taken) <= MAX_DEPTH else [], []
        fewest: list[int] = []
        for place, (z, ends) in enumerate(waiting):
            self._walks += 1
            if path := cheapest_path(self._neighbors, ends, of, taken, node.barred):
                node.demands.append((z, ends))
                options = [e for e in dict.fromkeys(of[v] for v in path[1:-1]) if e not in node.barred]
                if node.step is None or len(options) < len(fewest):
                    node.step, fewest = {"vertex": z, "path": path}, options
                if len(options) <= 1:
                    node.demands += waiting[place + 1 :]
                    break
        return fewest

    def _in_integers(self, prices: list[float], most: int) -> dict[str, Any] | None:
        count = len(self._roots)
        for unit in _UNITS:
            rounded = [ceil(price * unit - _ZERO * unit) for price in prices]
            weights = rounded[:count]
            charges = [
                c if gain else unit for c, gain in zip(rounded[count:], self._elements.gains, strict=True)
            ]
            least = [min(charges[part] for part in parts) for parts in self._elements.parts]
            trees = [
                _tree(root, weights, unit - charge) for root, charge in zip(self._roots, least, strict=True)
            ]
            with suppress(StepError):
                if Weights(self._elements, unit, weights, charges).bound(trees) <= most:
                    numbers = {"unit": unit, "weights": weights, "charges": charges}
                    return {"chains": self._chains, **numbers, "trees": trees}
        return None


def _tree(node: _Node, weights: list[int], needed: int) -> dict[str, Any] | str:
    if node.step is None or sum(weights[element] for element in node.taken) >= needed:
        return "enough"
    return node.step | {"cases": [_tree(child, weights, needed) for child in node.children]}


def _uninterrupted_chains(known: Knowledge, growth: Growth) -> list[list[int]]:
    graph = known.graph
    merged = {u for v in range(len(graph)) if known.class_of(v) != v for u in (v, known.class_of(v))}
    runs: list[list[int]] = []
    for v in (v for part, _ in growth for v in part):
        if runs and v in graph[runs[-1][-1]] and len(graph[v]) == len(graph[runs[-1][-1]]) == 2:
            runs[-1].append(v)
        else:
            runs.append([v])
    return [run for run in runs if len(run) > 1 and chain_ends(graph, run) and merged.isdisjoint(run)]


def _demands(elements: Elements) -> list[list[_Demand]]:
    """For each element, the vertices and ends of the paths that a color on it must meet."""
    graph = elements.graph
    found: list[list[_Demand]] = [[(c[0], (c[0], c[-1]))] if len(c) > 1 else [] for c in elements.entries]
    for z, element in enumerate(elements.of):
        if len(elements.entries[element]) == 1:
            found[element] += [(z, (x, y)) for x, y in combinations(sorted(graph[z]), 2) if y not in graph[x]]
    return found
