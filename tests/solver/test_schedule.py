import math
import random
from itertools import count

import networkx as nx
import pytest

from mvd_db.graph.convert import from_networkx
from mvd_db.solver import schedule

import oracles


@pytest.fixture(autouse=True)
def nothing_remembered(monkeypatch):
    monkeypatch.setattr(schedule, "_remembered", {})


def test_isomorphic_blocks_are_solved_once(monkeypatch):
    started, steps = [], schedule.steps
    monkeypatch.setattr(schedule, "steps", lambda bounds: started.append(bounds) or steps(bounds))
    copies = [oracles.shuffled(oracles.random_block(18, 5), random.Random(seed)) for seed in range(8)]
    solutions = schedule.solve_blocks([from_networkx(copy) for copy in copies[:6]], math.inf)
    solutions += schedule.solve_blocks([from_networkx(copy) for copy in copies[6:]], math.inf)
    assert len(started) == 1
    for copy, solution in zip(copies, solutions, strict=True):
        assert solution.proven
        assert oracles.is_mvd_coloring(copy, dict(enumerate(solution.colors)))


@pytest.mark.parametrize("hard_count", [1, 6])
def test_hard_blocks_do_not_starve_the_easy_ones(monkeypatch, hard_count):
    monkeypatch.setattr(schedule, "monotonic", count().__next__)  # a clock that ticks once a step
    hard = [nx.random_regular_graph(3, 150, seed) for seed in range(hard_count)]
    easy = [nx.grid_2d_graph(20, 20), oracles.random_block(22, 1), nx.petersen_graph()]
    seen = []
    solutions = schedule.solve_blocks(
        [from_networkx(graph) for graph in hard + easy], 80, lambda now: seen.append(now[0][1:3])
    )
    assert [solution.proven for solution in solutions] == [False] * hard_count + [True] * 3
    assert [lower for lower, _ in seen] == sorted(lower for lower, _ in seen)
    assert [upper for _, upper in seen] == sorted((upper for _, upper in seen), reverse=True)
    assert seen[-1][1] < 30
