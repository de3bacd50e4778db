"""From a batch of graphs to the text of their answers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field
from itertools import repeat
from operator import itemgetter
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING

from mvd_db.cli.lines import json_line, value_line
from mvd_db.cli.progress import closing_bounds
from mvd_db.cli.text import result_text
from mvd_db.errors import CatalogError
from mvd_db.graph import Graph
from mvd_db.graph.reading import Reading
from mvd_db.invariants import invariant_named
from mvd_db.maintenance.opening import open_catalog
from mvd_db.operations.lookup import lookup_each
from mvd_db.operations.result import Result

if TYPE_CHECKING:
    from mvd_db.catalog.archive import Archive
    from mvd_db.operations.solve import Solved, Solver
    from mvd_db.operations.values import Cell

__all__ = ["Answerer", "Answers", "Numbered", "Request"]

Numbered = list[tuple[int, Graph]]

_FLUSH_SECONDS = 0.1
_ALWAYS_QUICK_ORDER = 20


@dataclass(frozen=True)
class Request:
    """What to do with each graph. Mere counting has no `to`, and `start` is for a single graph.

    With `fields` each graph gives a row of a table, and `to` is "table".
    """

    invariant: str
    db: Path | None
    solves: bool
    time_limit: float
    save: bool
    start: tuple[int, ...]
    to: str | None
    fields: tuple[str, ...]
    full: bool
    numbered: bool
    order: range
    size: range
    value: range


@dataclass
class Answers:
    """The output for some consecutive graphs. `counts` is by order and value, None standing for unproven."""

    text: list[str] = field(default_factory=list)
    readings: list[Reading | None] = field(default_factory=list)
    """One for each result in text for people."""
    rows: list[tuple[Cell, ...]] = field(default_factory=list)
    counts: Counter[tuple[int, int | None]] = field(default_factory=Counter)
    unproven: int = 0
    trusted: list[int] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unsaved: str | None = None


class Answerer:
    """The catalog is opened, and SQLAlchemy imported, when first needed: small graphs often need neither."""

    def __init__(self, request: Request, *, shows_progress: bool, jobs: int = 1) -> None:
        self.request, self._shows_progress, self._jobs = request, shows_progress, jobs
        self._invariant, self._saves = invariant_named(request.invariant), request.save
        self._archive: Archive | None = None
        self._solver: Solver | None = None

    def open_catalog(self) -> Archive:
        self._archive = self._archive or open_catalog(
            self.request.db, create=self.request.save, invariant=self._invariant
        )
        return self._archive

    def close(self) -> None:
        if self._archive is not None:
            self._archive.close()

    def answer(self, graphs: Numbered) -> Iterator[Answers]:
        """The answers in one portion, or in several where they take long."""
        return self._solved(graphs) if self.request.solves else self._looked_up(graphs)

    def _looked_up(self, graphs: Numbered) -> Iterator[Answers]:
        results = lookup_each([graph for _, graph in graphs], self.open_catalog(), self.request.time_limit)
        answers = Answers()
        for (index, graph), result in zip(graphs, results, strict=True):
            self._add(answers, index, graph, result, len(graphs) > 1)
        yield answers

    def _solved(self, graphs: Numbered) -> Iterator[Answers]:
        to, wanted = self.request.to, self.request.value
        values_suffice = to not in ("text", "json") and not self.request.save and not self.request.start
        values = (
            map(self._invariant.quick_value, map(itemgetter(1), graphs)) if values_suffice else repeat(None)
        )
        answers, due = Answers(), monotonic() + _FLUSH_SECONDS
        for (index, graph), value in zip(graphs, values, strict=False):
            if value is not None:
                if value not in wanted:
                    continue
                if to is None:
                    answers.counts[graph.order, value] += 1
                elif to == "table":
                    answers.rows.append(self._row(index, graph, value, value, trusted=False))
                else:
                    answers.text.append(value_line(to, index, graph, value, value))
                continue
            if graph.order > _ALWAYS_QUICK_ORDER or monotonic() > due:
                yield answers
                answers, due = Answers(), monotonic() + _FLUSH_SECONDS
            solved = self._solve(index, graph)
            self._add(answers, index, graph, solved.result, len(graphs) > 1)
            if self._saves:
                yield answers  # Storing may wait, fail or be interrupted, and the answer is out before.
                answers = Answers(unsaved=self._save(solved))
        yield answers

    def _open_solver(self) -> Solver:
        from mvd_db.operations.solve import Solver

        self._solver = self._solver or Solver(self.open_catalog(), self.request.time_limit, self._jobs)
        return self._solver

    def _solve(self, index: int, graph: Graph) -> Solved:
        watched = self._shows_progress and graph.order > _ALWAYS_QUICK_ORDER
        with closing_bounds(index) if watched else nullcontext() as watch:
            return (self._solver or self._open_solver()).solve(graph, self.request.start, watch)

    def _save(self, solved: Solved) -> str | None:
        """Why it failed, if it did. Then the graphs after it are still answered, but not stored."""
        try:
            self._open_solver().save(solved)
        except CatalogError as error:
            self._saves = False
            return str(error)
        return None

    def _row(self, index: int, graph: Graph, lower: int, upper: int, *, trusted: bool) -> tuple[Cell, ...]:
        from mvd_db.operations.values import Value, row_of

        return row_of(Value(index, lower, upper, graph, trusted, self.request.invariant), self.request.fields)

    def _add(self, answers: Answers, index: int, graph: Graph, result: Result, among_others: bool) -> None:
        request = self.request
        if result.value is None:
            answers.unproven += 1
            answers.missing += [b.graph6 for b in result.blocks if b.source == "missing" and b.graph6]
        if result.trusted:
            answers.trusted.append(index)
        # A graph passes the filter only if it is certain to.
        if result.lower not in request.value or result.upper not in request.value:
            return
        if request.to is None:
            answers.counts[graph.order, result.value] += 1
        elif request.to == "table":
            answers.rows.append(self._row(index, graph, result.lower, result.upper, trusted=result.trusted))
        elif request.to == "json":
            answers.text += json_line(result)
        elif request.to == "text":
            title = (
                f"{graph.title or f'Graph {index}'}: "
                if request.numbered or among_others or index > 1
                else ""
            )
            answers.text.append(title + result_text(result, request.full))
            answers.readings.append(graph.reading)
        else:
            answers.text.append(value_line(request.to, index, graph, result.lower, result.upper))
