"""From a batch of graphs to the text of their answers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING

from mvd_db.cli.lines import json_line, value_line
from mvd_db.cli.progress import closing_bounds
from mvd_db.cli.text import result_text
from mvd_db.graph import Graph
from mvd_db.result import Result
from mvd_db.solver.small import quick_mvd

if TYPE_CHECKING:
    from mvd_db.catalog import Catalog

__all__ = ["Answerer", "Answers", "Numbered", "Request"]

Numbered = list[tuple[int, Graph]]

_FLUSH_SECONDS = 0.1
_ALWAYS_QUICK_ORDER = 20


@dataclass(frozen=True)
class Request:
    """What to do with each graph. A lookup has no `time_limit`, and mere counting has no `to`."""

    db: Path | None
    time_limit: float | None
    save: bool
    to: str | None
    full: bool
    numbered: bool
    order: range
    size: range
    mvd: range


@dataclass
class Answers:
    """The output for some consecutive graphs. `counts` is by order and mvd, None standing for unproven."""

    text: list[str] = field(default_factory=list)
    counts: Counter[tuple[int, int | None]] = field(default_factory=Counter)
    unproven: int = 0
    missing: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class Answerer:
    """The catalog is opened, and SQLAlchemy imported, when first needed: small graphs often need neither."""

    def __init__(self, request: Request, *, shows_progress: bool) -> None:
        self.request, self._shows_progress = request, shows_progress
        self._catalog: Catalog | None = None

    def open_catalog(self) -> Catalog:
        if self._catalog is None:
            from mvd_db.catalog import Catalog

            self._catalog = Catalog(self.request.db, create=self.request.save)
        return self._catalog

    def close(self) -> None:
        if self._catalog is not None:
            self._catalog.close()

    def answer(self, graphs: Numbered) -> Iterator[Answers]:
        """The answers in one portion, or in several where they take long."""
        if self.request.time_limit is None:
            return self._looked_up(graphs)
        return self._solved(graphs, self.request.time_limit)

    def _looked_up(self, graphs: Numbered) -> Iterator[Answers]:
        from mvd_db.blockwise import lookup_each

        answers, results = Answers(), lookup_each([graph for _, graph in graphs], self.open_catalog())
        for (index, graph), result in zip(graphs, results, strict=True):
            self._add(answers, index, graph, result, len(graphs) > 1)
        yield answers

    def _solved(self, graphs: Numbered, time_limit: float) -> Iterator[Answers]:
        to, wanted = self.request.to, self.request.mvd
        values_suffice = to not in ("text", "json") and not self.request.save
        answers, due = Answers(), monotonic() + _FLUSH_SECONDS
        for index, graph in graphs:
            if values_suffice and (mvd := quick_mvd(graph)):
                if mvd in wanted and to:
                    answers.text.append(value_line(to, index, graph, mvd, mvd))
                elif mvd in wanted:
                    answers.counts[graph.order, mvd] += 1
                continue
            if graph.order > _ALWAYS_QUICK_ORDER or monotonic() > due:
                yield answers
                answers, due = Answers(), monotonic() + _FLUSH_SECONDS
            self._add(answers, index, graph, self._solve(index, graph, time_limit), len(graphs) > 1)
        yield answers

    def _solve(self, index: int, graph: Graph, time_limit: float) -> Result:
        from mvd_db.blockwise import solve

        watched = self._shows_progress and graph.order > _ALWAYS_QUICK_ORDER
        with closing_bounds(index) if watched else nullcontext() as watch:
            return solve(graph, self.open_catalog(), time_limit, save=self.request.save, watch=watch)

    def _add(self, answers: Answers, index: int, graph: Graph, result: Result, among_others: bool) -> None:
        request = self.request
        if result.mvd is None:
            answers.unproven += 1
            answers.missing += [b.graph6 for b in result.blocks if b.source == "missing" and b.graph6]
        # A graph passes the filter only if it is certain to.
        if result.lower not in request.mvd or result.upper not in request.mvd:
            return
        if request.to is None:
            answers.counts[graph.order, result.mvd] += 1
        elif request.to == "json":
            answers.text += json_line(result)
        elif request.to == "text":
            title = f"Graph {index}: " if request.numbered or among_others or index > 1 else ""
            answers.text.append(title + result_text(result, request.full))
        else:
            answers.text.append(value_line(request.to, index, graph, result.lower, result.upper))
