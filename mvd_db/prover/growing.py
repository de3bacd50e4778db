"""Finding growths by ears with a low bound: greedy with random choices, and climbing from the best so far."""

from random import Random

from mvd_db.checker.growth import Growth, gains, is_old
from mvd_db.checker.knowledge import Knowledge
from mvd_db.graph import Graph
from mvd_db.graph.families import chains

__all__ = ["best_growths"]

# An ear of even length wastes a vertex, so we look at several before we take an odd one.
_TRIED_EARS = 4
# So many growths start afresh, before most others keep a beginning of the best one.
_FRESH_TRIES = 16
# A growth costs about the block's size. This much takes a second or two.
_MOST_TRIES = 2_000
_MOST_WORK = 300_000
# Each is tried at every node of a tree of cases.
_KEPT = 8


def best_growths(block: Graph, known: Knowledge, enough: int, *, off_chains: bool = False) -> list[Growth]:
    """A few growths with low bounds, the best first. One whose bound is `enough` ends the search.

    With `off_chains` it starts at no vertex of degree 2, so that the lemmas on chains apply to all of them.
    """
    chance = Random(0)
    roots = [v for v, degree in enumerate(block.degrees()) if degree > 2 or not off_chains]
    # The first ear of a theta graph must hold an odd path, if there is one.
    odd = (chain[0] for chain in chains(block) if len(chain) % 2 and not off_chains)
    root = next(odd, roots[0])
    best = _Grower(known, chance).complete([([root], 1)])
    ranked = {_rank(best, known): best}
    for attempt in range(min(block.size**2 // 4, _MOST_TRIES, _MOST_WORK // block.size)):
        if min(ranked)[0] <= enough:
            break
        best = ranked[min(ranked)]
        afresh = attempt < _FRESH_TRIES or attempt % 4 == 0
        start = [([chance.choice(roots)], 1)] if afresh else best[: chance.randint(1, len(best))]
        growth = _Grower(known, chance).complete(start)
        ranked[_rank(growth, known)] = growth
        if len(ranked) > _KEPT:
            del ranked[max(ranked)]
    return [ranked[rank] for rank in sorted(ranked)]


def _rank(growth: Growth, known: Knowledge) -> tuple[int, int]:
    """The bound, and then how early the colors come: late ones leave a search fewer choices."""
    bound, choices, left = 0, 0, len(known.graph)
    for (part, _), gain in zip(growth, gains(growth, known), strict=True):
        bound += gain
        choices += gain * left
        left -= len(part)
    return bound, choices


class _Grower:
    def __init__(self, known: Knowledge, chance: Random) -> None:
        self._known, self._chance = known, chance
        self._graph = known.graph
        self._growth: Growth = []
        self._near: set[int] = set()
        self._border: set[int] = set()
        self._old_classes: set[int] = set()
        # The vertices that may have become old since they were last looked at.
        self._changed: list[int] = []

    def complete(self, start: Growth) -> Growth:
        for part, _ in start:
            self._enter(part)
        while self._border:
            self._enter(self._old_vertex() or self._ear())
        return self._growth

    def _enter(self, part: list[int]) -> None:
        graph, near = self._graph, self._near
        most = (len(part) - 1) // 2 if len(part) > 1 else int(not is_old(graph, part[0], near))
        self._growth.append((part, most))
        near.update(part)
        self._border.difference_update(part)
        for v in part:
            self._old_classes.add(self._known.class_of(v))
            self._changed += graph[v] & self._border
            for u in graph[v] - near:
                near.add(u)
                self._border.add(u)
                self._changed += [u, *graph[u] & self._border]

    def _old_vertex(self) -> list[int] | None:
        while self._changed:
            v = self._changed.pop()
            if v in self._border and (self._has_old_class(v) or is_old(self._graph, v, self._near)):
                return [v]
        return None

    def _has_old_class(self, v: int) -> bool:
        return self._known.class_of(v) in self._old_classes

    def _ear(self) -> list[int]:
        starts = self._chance.sample(sorted(self._border), min(len(self._border), _TRIED_EARS))
        for first in starts:
            ear = [first] if self._has_old_class(first) else self._shortest_ear(first)
            if len(ear) % 2 == 0 or self._has_old_class(first):
                break
        return ear

    def _shortest_ear(self, first: int) -> list[int]:
        """Without one, `first` alone."""
        came_from, queue = {first: first}, [first]
        for u in queue:
            for v in self._graph[u]:
                if v not in self._near and v not in came_from:
                    came_from[v] = u
                    queue.append(v)
                elif v in self._border and v != first and v not in self._graph[first]:
                    ear = [v, u]
                    while ear[-1] != first:
                        ear.append(came_from[ear[-1]])
                    return ear[::-1]
        return [first]
