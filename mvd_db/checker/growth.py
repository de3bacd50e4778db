"""The ear lemma: a graph is grown part by part, and each part brings few new colors.

S is the union of the earlier parts, and always connected. A color is *new* if it does not occur in S.
"""

from collections import Counter
from itertools import combinations

from .graphs import Graph, open_path
from .knowledge import Knowledge
from .reading import array, at, distinct, require

# Each part, with the most new colors that it can have.
Growth = list[tuple[list[int], int]]


def read_growth(graph: Graph, value: object) -> Growth:
    growth: Growth = []
    grown: set[int] = set()
    near: set[int] = set()  # in or next to S
    for number, item in enumerate(array(value)):
        with at(f"part[{number}]"):
            part = distinct(item, len(graph))
            require(grown.isdisjoint(part), "a vertex is in an earlier part")
            if len(part) == 1:
                require(part[0] in near or not grown, "the vertex has no neighbor in an earlier part")
                growth.append((part, 0 if is_old(graph, part[0], near) else 1))
            else:
                _require_ear(graph, part, near)
                growth.append((part, (len(part) - 1) // 2))
        grown.update(part)
        near.update(part, *(graph[v] for v in part))
    require(len(grown) == len(graph), "the parts do not hold every vertex")
    return growth


def is_old(graph: Graph, v: int, near: set[int]) -> bool:
    """Has v two nonadjacent neighbors, each in or next to S?"""
    return any(y not in graph[x] for x, y in combinations(graph[v] & near, 2))


def _require_ear(graph: Graph, part: list[int], near: set[int]) -> None:
    first, *inside, last = open_path(graph, part)
    members = set(part)
    require(sum(len(graph[v] & members) for v in part) == 2 * (len(part) - 1), "the ear has a chord")
    require(first in near and last in near, "an end of the ear has no neighbor in an earlier part")
    require(near.isdisjoint(inside), "an inner vertex of the ear has a neighbor in an earlier part")


def gains(growth: Growth, known: Knowledge) -> list[int]:
    """The most new colors of each part. A class that meets S has none, and on an ear each occurs twice."""
    old: set[int] = set()
    found = []
    for part, most in growth:
        classes = [known.class_of(v) for v in part]
        if most and len(part) > 1:
            fresh = Counter(c for c in classes if c not in old)
            found.append(min(most, sum(min(count, 2) for count in fresh.values()) // 2))
        else:
            found.append(0 if classes[0] in old else most)
        old.update(classes)
    return found
