"""The argument for one block. The kinds are tried in the order of how much a reader must accept."""

from collections.abc import Sequence
from contextlib import closing, suppress
from functools import cached_property
from math import inf
from typing import Any, NamedTuple

from mvd_db.checker.growth import Growth, gains
from mvd_db.checker.knowledge import Knowledge, apply_merges
from mvd_db.graph import Graph
from mvd_db.graph.colors import numbered
from mvd_db.graph.families import chains
from mvd_db.prover.cases import CaseSearch, TooLongError
from mvd_db.prover.growing import best_growths
from mvd_db.prover.merging import forced_merges
from mvd_db.prover.refuting import Refutation
from mvd_db.prover.shortening import Shortening
from mvd_db.solver.schedule import solve_blocks

__all__ = ["Argued", "Attempt", "argue"]

# A walk costs about the block's order. A tree that takes more than this, about a second, is a large file too.
_TREE_WORK = 2_000_000
# Clauses without the lemmas on chains get a second or so, unless writing the formula would take longer.
_PLAIN_CONFLICTS = 10_000
_PLAIN_CLAUSES = 200_000
# Each merge is tried for whether the bound needs it, if there are so few that someone may read them.
_READABLE_MERGES = 50


class Argued(NamedTuple):
    """An argument in the format of a proof, and a coloring that meets its bound."""

    argument: dict[str, Any]
    colors: Sequence[int]


def argue(block: Graph, colors: Sequence[int]) -> Argued:
    """`colors` is a valid coloring. If it is not optimal, the search for clauses finds one that is."""
    attempt = Attempt(block, colors)
    if found := attempt.by_cases() or attempt.by_plain_clauses():
        return found
    shortening = Shortening(block)
    if not shortening.steps:
        return attempt.by_clauses()
    inner = Attempt(shortening.block, solve_blocks([shortening.block], inf, jobs=0)[0].colors)
    argument, inner_colors = inner.by_cases() or inner.by_plain_clauses() or inner.by_clauses()
    return Argued(
        {"rule": "shorten", "chains": shortening.steps, "argument": argument},
        shortening.restore(inner_colors),
    )


class Attempt:
    def __init__(self, block: Graph, colors: Sequence[int]) -> None:
        self._block, self._colors, self._most = block, colors, len(set(colors))
        self._known = Knowledge([set(block.neighbors(v)) for v in range(block.order)])
        self._merges = forced_merges(self._known, self._most)

    @cached_property
    def _growths(self) -> list[Growth]:
        return best_growths(self._block, self._known, self._most)

    def by_cases(self) -> Argued | None:
        growths = self._growths if self._known.class_count > self._most else []
        search = CaseSearch(self._block, growths, self._most, _TREE_WORK // self._block.order)
        with suppress(TooLongError):
            case = search.whole_case(self._known.copy())
            only_ears = case["then"]["rule"] == "ears" and not case["merges"]
            case["merges"] = (
                self._needed_merges(search.used_growths[0]) if only_ears else self._merges + case["merges"]
            )
            used = [_parts(growth) for growth in search.used_growths]
            return Argued({"rule": "cases", "growths": used, "case": case}, self._colors)
        return None

    def by_plain_clauses(self) -> Argued | None:
        growth = self._growths[0]
        if self._known.class_count * sum(gains(growth, self._known)) ** 2 // 6 > _PLAIN_CLAUSES:
            return None
        with closing(Refutation(self._block, self._known, growth, self._colors)) as search:
            return self._concluded(search) if search.run(_PLAIN_CONFLICTS) else None

    def by_clauses(self) -> Argued:
        with closing(Refutation(self._block, self._known, self._growths[0], self._colors)) as search:
            if any(len(chain) >= 3 for chain in chains(self._block)):
                search.add_normal_forms()
            search.run(None)
            return self._concluded(search)

    def _concluded(self, search: Refutation) -> Argued:
        argument = {"rule": "clauses", "merges": self._merges, "growth": _parts(self._growths[0])}
        return Argued(argument | {"steps": search.steps()}, numbered(search.colors))

    def _needed_merges(self, growth: Growth) -> list[dict[str, Any]]:
        def suffice(merges: list[dict[str, Any]]) -> bool:
            known = Knowledge(self._known.graph)
            apply_merges(known, merges, set())
            return sum(gains(growth, known)) <= self._most

        needed = [] if suffice([]) else self._merges
        for merge in needed if len(needed) <= _READABLE_MERGES else ():
            if suffice(others := [other for other in needed if other is not merge]):
                needed = others
        return needed


def _parts(growth: Growth) -> list[list[int]]:
    return [part for part, _ in growth]
