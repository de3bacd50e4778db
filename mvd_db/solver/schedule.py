"""Many blocks under one time limit: each is solved once up to isomorphism, and they take turns."""

from collections.abc import Callable, Sequence
from time import monotonic

from mvd_db.graph import Graph
from mvd_db.graph.canonical import canonical_form, from_canonical
from mvd_db.graph.graph6 import decode_graph6
from mvd_db.solver.block import by_formula, steps
from mvd_db.solver.bounds import Bounds, Solution
from mvd_db.solver.branching import branch

__all__ = ["solve_blocks"]

# To this order a search is over in microseconds, sooner than nauty could say whether it is needed.
_TINY_ORDER = 11
_TINY_NODES = 1_000_000
# Labeling cannot be interrupted, so larger blocks count as one only if their keys are equal.
_MAX_COMPARED_ORDER = 300
_MAX_LIVE = 4
_STEADY_TURN = 8
_MAX_REMEMBERED = 20_000

_remembered: dict[str, Solution] = {}


class _Task:
    """One block, and the places in the caller's list that it answers."""

    def __init__(self, block: Graph, certificate: str | None) -> None:
        self.bounds = Bounds(block)
        self.certificate = certificate
        self.copies: list[tuple[int, tuple[int, ...] | None]] = []
        self.work = steps(self.bounds)

    def restart(self) -> None:
        """Give back the memory of the methods. The bounds stay."""
        self.work.close()
        self.work = steps(self.bounds)


def solve_blocks(
    blocks: Sequence[Graph], deadline: float, watch: Callable[[list[Solution]], None] | None = None
) -> list[Solution]:
    """A solution for each block by the `monotonic` deadline. `watch` sees them whenever a bound moves."""
    solutions: list[Solution] = []
    tasks: dict[str | bytes, _Task] = {}
    for place, block in enumerate(blocks):
        in_time = monotonic() < deadline
        solution = _at_once(block, in_time)
        if not solution.proven and in_time:
            certificate, positions = (
                canonical_form(block) if block.order <= _MAX_COMPARED_ORDER else (None, None)
            )
            if certificate in _remembered:
                solution = _carried(_remembered[certificate], positions)
            else:
                key = certificate or block.key
                if key not in tasks:
                    tasks[key] = _Task(
                        decode_graph6(certificate.encode()) if certificate else block, certificate
                    )
                tasks[key].copies.append((place, positions))
        solutions.append(solution)

    def publish(task: _Task) -> None:
        solution = task.bounds.solution
        for place, positions in task.copies:
            solutions[place] = _carried(solution, positions)
        if solution.proven and task.certificate:
            if len(_remembered) >= _MAX_REMEMBERED:
                _remembered.clear()
            _remembered[task.certificate] = solution
        if watch:
            watch(solutions)

    try:
        _take_turns(sorted(tasks.values(), key=lambda task: task.bounds.block.size), deadline, publish)
    finally:
        for task in tasks.values():
            task.work.close()
    return solutions


def _at_once(block: Graph, in_time: bool) -> Solution:
    bounds = Bounds(block)
    by_formula(bounds)
    if in_time and block.order <= _TINY_ORDER and not bounds.solution.proven:
        colors, upper = branch(block, 0, block.order, _TINY_NODES)
        if colors:
            return Solution(colors, upper, upper, "search")
    return bounds.solution


def _carried(solution: Solution, positions: tuple[int, ...] | None) -> Solution:
    return solution._replace(colors=from_canonical(solution.colors, positions)) if positions else solution


def _take_turns(tasks: list[_Task], deadline: float, publish: Callable[[_Task], None]) -> None:
    """In each round every open task gets the same number of steps. Among many, each starts afresh."""
    turn = 2
    while tasks and monotonic() < deadline:
        crowded = len(tasks) > _MAX_LIVE
        unfinished = []
        for task in tasks:
            if _take_turn(task, turn, deadline, publish):
                unfinished.append(task)
                if crowded:
                    task.restart()
        tasks = unfinished
        turn = 2 * turn if crowded else _STEADY_TURN


def _take_turn(task: _Task, turn: int, deadline: float, publish: Callable[[_Task], None]) -> bool:
    """Take up to `turn` steps, and tell whether there are more."""
    for _ in range(turn):
        if monotonic() >= deadline:
            break
        before = task.bounds.solution
        ended = next(task.work, True)
        if task.bounds.solution is not before:
            publish(task)
        if ended:
            return False
    return True
