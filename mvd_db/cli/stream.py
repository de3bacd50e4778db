"""Answering a stream of graphs in constant memory and in input order, in one process or in several."""

import warnings
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from time import monotonic

from mvd_db import blockwise
from mvd_db.catalog import Catalog
from mvd_db.cli.lines import json_line, value_line
from mvd_db.cli.progress import closing_bounds
from mvd_db.cli.text import result_text
from mvd_db.errors import InputError, MvdWarning
from mvd_db.graph import Graph
from mvd_db.result import Result
from mvd_db.solver.small import quick_mvd
from mvd_db.workers import process_pool

__all__ = ["Answers", "Request", "answer_stream"]

_FLUSH_SECONDS = 0.1
_TASKS_A_WORKER = 8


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


Numbered = list[tuple[int, Graph]]


def answer_stream(
    batches: Iterable[list[Graph]],
    request: Request,
    catalog: Catalog,
    jobs: int,
    emit: Callable[[Answers], None],
) -> None:
    if jobs > 1:
        _answer_in_parallel(_selected(batches, request), request, jobs, emit)
        return
    for graphs in _selected(batches, request):
        for answers in _answer(graphs, request, catalog, watched=True):
            emit(answers)


def _selected(batches: Iterable[list[Graph]], request: Request) -> Iterator[Numbered]:
    first, orders, sizes = 1, request.order, request.size
    for batch in batches:
        yield [
            (i, graph)
            for i, graph in enumerate(batch, first)
            if graph.order in orders and graph.size in sizes
        ]
        first += len(batch)


def _answer(graphs: Numbered, request: Request, catalog: Catalog, *, watched: bool) -> Iterator[Answers]:
    """The answers in one portion, or in several where they take long."""
    answers, due = Answers(), monotonic() + _FLUSH_SECONDS
    values_suffice = (
        request.to in (None, "tsv", "graph6") and request.time_limit is not None and not request.save
    )
    numbered = request.numbered or len(graphs) > 1
    looked_up = blockwise.lookup_each([graph for _, graph in graphs], catalog)
    for index, graph in graphs:
        if values_suffice and (mvd := quick_mvd(graph)):
            if mvd in request.mvd:
                answers.counts[graph.order, mvd] += 1
                answers.text.append(value_line(request.to, index, graph, mvd, mvd))
            continue
        if request.time_limit is None:
            result = next(looked_up)
        else:
            if graph.order > 20 and answers.text:
                yield answers
                answers = Answers()
            with closing_bounds(index) if watched and graph.order > 20 else nullcontext() as watch:
                result = blockwise.solve(graph, catalog, request.time_limit, save=request.save, watch=watch)
        _add_result(answers, request, index, graph, result, numbered or index > 1)
        if monotonic() > due:
            yield answers
            answers, due = Answers(), monotonic() + _FLUSH_SECONDS
    yield answers


def _add_result(
    answers: Answers, request: Request, index: int, graph: Graph, result: Result, numbered: bool
) -> None:
    if result.mvd is None:
        answers.unproven += 1
        answers.missing += [
            block.graph6 for block in result.blocks if block.source == "missing" and block.graph6
        ]
    # A graph passes the filter only if it is certain to.
    if result.lower not in request.mvd or result.upper not in request.mvd:
        return
    answers.counts[graph.order, result.mvd] += 1
    if request.to == "json":
        answers.text += json_line(result)
    elif request.to == "text":
        title = f"Graph {index}: " if numbered else ""
        answers.text.append(title + result_text(result, request.full))
    else:
        answers.text.append(value_line(request.to, index, graph, result.lower, result.upper))


def _answer_in_parallel(
    batches: Iterable[Numbered], request: Request, jobs: int, emit: Callable[[Answers], None]
) -> None:
    """A thread writes the answers in order, so that they come out even while we wait for input."""

    def write(task: Future[list[Answers]]) -> None:
        for answers in task.result():
            emit(answers)

    writes: deque[Future[None]] = deque()
    with ThreadPoolExecutor(1) as writer, process_pool(jobs) as pool:
        bad_input = None
        try:
            for graphs in batches:
                for share in _shares(graphs):
                    writes.append(writer.submit(write, pool.submit(_answer_in_worker, share, request)))
                    while writes and (len(writes) > _TASKS_A_WORKER * jobs or writes[0].done()):
                        writes.popleft().result()
        except InputError as error:
            bad_input = error
        for pending in writes:
            pending.result()
    if bad_input:
        raise bad_input


def _shares(graphs: Numbered) -> Iterator[Numbered]:
    """Thousands of tiny graphs make one task, and so does a single graph that may be hard."""
    begin = weight = 0
    for end, (_, graph) in enumerate(graphs, 1):
        weight += 1 << min(max(graph.order - 10, 0), 24) // 2
        if weight >= 4096 or end == len(graphs):
            yield graphs[begin:end]
            begin, weight = end, 0


@cache
def _catalog_of_worker(db: Path | None) -> Catalog:
    return Catalog(db)


def _answer_in_worker(graphs: Numbered, request: Request) -> list[Answers]:
    with warnings.catch_warnings(record=True, action="always", category=MvdWarning) as caught:
        portions = list(_answer(graphs, request, _catalog_of_worker(request.db), watched=False))
    portions[-1].warnings = [str(warning.message) for warning in caught]
    return portions
