"""The chain lemma: some coloring with the most colors has a normal form on all chains at once.

A *chain* is a path of vertices of degree 2 between two different vertices of higher degree. Either its colors
all differ, or it reads a b c ... c b a around a middle whose slots ascend. All the mirrored colors but the
innermost are *private*: they occur nowhere else. If the innermost is not, its slot is below the middle's.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, groupby

from .formula import Formula
from .graphs import chain_ends, require_block


def add_normal_forms(formula: Formula) -> None:
    """For each chain of three or more vertices that lies within an ear, and of which nothing is known."""
    graph, class_of = formula.known.graph, formula.known.class_of
    require_block(graph)
    sizes = Counter(map(class_of, range(len(graph))))
    for part, slots in formula.parts:
        for _, run in groupby(part, key=lambda v: len(graph[v]) == 2):
            chain = list(run)
            if len(chain) >= 3 and chain_ends(graph, chain) and all(sizes[class_of(v)] == 1 for v in chain):
                for clause in _normal_form(formula, chain, slots):
                    formula.add(*clause)


def _normal_form(formula: Formula, chain: list[int], slots: range) -> Iterator[list[int]]:
    has, last = [formula.has[v] for v in chain], len(chain) - 1
    # mirrored[i]: the places i and last - i have one color. private[i]: and it is private.
    mirrored, private = formula.variables(len(chain) // 2), formula.variables(len(chain) // 2)
    for i, j in combinations(range(len(chain)), 2):
        for a, b in zip(has[i], has[j], strict=True):
            if i + j == last:
                yield from ([-a, -b, mirrored[i]], [-mirrored[i], -a, b], [-mirrored[i], a, -b])
            else:
                yield [-a, -b]
    for i in range(1, last - 1):
        yield from _ascending(has[i], has[i + 1], [-mirrored[0], mirrored[min(i, last - 1 - i)]])
    others = [c for c in formula.has if c not in chain]
    for i in range(len(chain) // 2):
        yield [-private[i], mirrored[i]]
        if i > 0:
            yield [-mirrored[i], private[i - 1]]
        yield from ([-private[i], -has[i][slot]] for slot in range(slots.start))
        for slot in slots:
            yield from ([-private[i], -has[i][slot], -other] for other in formula.having(others, slot))
        if i + 1 < last - i:
            yield from _ascending(has[i], has[i + 1], [-mirrored[i], private[i]])


def _ascending(one: list[int], other: list[int], unless: list[int]) -> Iterator[list[int]]:
    """One vertex has a lower slot than the other."""
    for slot in range(len(one)):
        yield [*unless, -one[slot], *other[slot + 1 :]]
        yield [*unless, -other[slot], *one[:slot]]
