"""The baseline: the definition of mvd, written directly for OR-Tools CP-SAT."""

import os
from itertools import combinations, permutations
from time import perf_counter

import networkx as nx
from ortools.sat.python import cp_model


def cpsat_mvd(block: nx.Graph, time_limit: float) -> int | None:
    """The mvd of a graph on 0, 1, ..., or None if it is not proven in time, model building included."""
    deadline = perf_counter() + time_limit
    model, vertices = cp_model.CpModel(), range(len(block))
    same = {}
    for u, v in combinations(vertices, 2):
        same[u, v] = same[v, u] = model.new_bool_var("")
    for u, v, w in permutations(vertices, 3):
        if u < w:
            model.add_bool_or(~same[u, v], ~same[v, w], same[u, w])
    first = [model.new_bool_var("") for _ in vertices]
    for u, v in combinations(vertices, 2):
        model.add_implication(same[u, v], ~first[v])
    model.maximize(sum(first))

    for x, y in nx.non_edges(block):
        if perf_counter() > deadline:
            return None
        # A cut, x's side of it, and the vertex of a shortest path whose color it has.
        cut, side = ([model.new_bool_var("") for _ in vertices] for _ in range(2))
        model.add_bool_and(side[x], ~side[y], ~cut[x], ~cut[y])
        for u, v in block.to_directed(as_view=True).edges:
            model.add_bool_or(~side[u], side[v], cut[v])
        choices = {z: model.new_bool_var("") for z in nx.shortest_path(block, x, y)[1:-1]}
        model.add_bool_or(choices.values())
        for z, chosen in choices.items():
            for v in vertices:
                if v != z:
                    model.add_bool_or(~chosen, ~cut[v], same[z, v])

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(0.0, deadline - perf_counter())
    solver.parameters.num_workers = os.cpu_count() or 1
    return round(solver.objective_value) if solver.solve(model) == cp_model.OPTIMAL else None
