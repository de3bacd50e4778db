import random
from itertools import combinations

import networkx as nx
import pytest
from plane import distance_to_segment

from mvd_db import Catalog
from mvd_db.drawing import DISCS, compose, positions
from mvd_db.drawing.labels import half_extent
from mvd_db.drawing.layout import MAX_ORDER, layout
from mvd_db.errors import InputError
from mvd_db.graph import Graph
from mvd_db.graph.convert import from_networkx

from oracles import example_graph, glue, random_block, shuffled, theta


def picture_of(graph, **options):
    return compose(from_networkx(graph), [1] * len(graph), **options)


def crossings(picture):
    def straddles(a, b, c, d):
        return ((c - a) / (b - a)).imag * ((d - a) / (b - a)).imag < 0

    points = [vertex.point for vertex in picture.vertices]
    pairs = [[points[v] for v in e + f] for e, f in combinations(picture.edges, 2) if len({*e, *f}) == 4]
    return sum(straddles(a, b, c, d) and straddles(c, d, a, b) for a, b, c, d in pairs)


def assert_legible(picture):
    points = [vertex.point for vertex in picture.vertices]
    assert all(abs(p - q) > 2 * DISCS.ring for p, q in combinations(points, 2))
    for v, point in enumerate(points):
        assert DISCS.disc < point.real < picture.width - DISCS.disc
        assert DISCS.disc < point.imag < picture.height - DISCS.disc
        for a, b in picture.edges:
            assert v in (a, b) or distance_to_segment(point, points[a], points[b]) > DISCS.ring + 2


def test_every_minimal_block_to_order_10_is_legible_and_has_no_crossing():
    with Catalog() as catalog:
        entries = catalog.query(order=(3, 10), family="minimal")
    assert len(entries) == 121
    for entry in entries:
        picture = picture_of(nx.from_graph6_bytes(entry.graph6.encode()), named=False)
        assert_legible(picture)
        assert crossings(picture) == 0, entry.graph6


def test_every_graph_to_order_5_is_legible():
    for graph in nx.graph_atlas_g()[:53]:
        assert_legible(picture_of(graph))


@pytest.mark.parametrize(
    "graph",
    [
        example_graph(),
        nx.grid_2d_graph(6, 9),
        nx.hypercube_graph(3),
        nx.wheel_graph(9),
        nx.star_graph(40),
        nx.balanced_tree(3, 3),
        nx.florentine_families_graph(),
        nx.disjoint_union_all([nx.cycle_graph(7), nx.path_graph(4), nx.empty_graph(9), theta(2, 2, 1)]),
    ],
    ids=str,
)
def test_familiar_planar_graphs_have_no_crossing(graph):
    picture = picture_of(graph)
    assert_legible(picture)
    assert crossings(picture) == 0


@pytest.mark.parametrize("seed", range(12))
def test_random_block_trees_are_legible(seed):
    rng = random.Random(seed)
    blocks = [random_block(rng.randint(3, 9), rng.random()) for _ in range(4)] + [nx.path_graph(2)] * 4
    assert_legible(picture_of(glue(rng.sample(blocks, len(blocks)), rng)))


@pytest.mark.parametrize(
    "graph", [nx.karate_club_graph(), nx.complete_graph(20), nx.complete_bipartite_graph(4, 5)], ids=str
)
def test_dense_graphs_are_legible(graph):
    assert_legible(picture_of(graph))


def test_a_cycle_is_round():
    points = layout(from_networkx(shuffled(nx.cycle_graph(11), random.Random(1))))
    radii = [abs(point - sum(points) / 11) for point in points]
    assert max(radii) == pytest.approx(min(radii))


def test_a_theta_graph_shows_its_paths_from_pole_to_pole():
    graph = shuffled(theta(4, 3, 2, 1, 1), random.Random(2))
    points = dict(zip(graph, layout(from_networkx(graph)), strict=True))
    left, right = sorted((v for v in graph if graph.degree[v] > 2), key=lambda v: points[v].real)
    assert points[left].imag == points[right].imag
    for path in nx.all_simple_paths(graph, left, right):
        across = [points[v].real for v in path]
        assert across == sorted(across)
    assert crossings(picture_of(graph)) == 0


def test_the_petersen_graph_is_a_star_in_a_pentagon():
    points = layout(from_networkx(nx.petersen_graph()))
    radii = sorted(abs(point - sum(points) / 10) for point in points)
    assert radii == pytest.approx([radii[0]] * 5 + [radii[9]] * 5, abs=1e-3)


def test_the_layout_does_not_depend_on_the_global_random_state():
    graph = from_networkx(random_block(16, seed=5, chords=4))
    first = layout(graph)
    random.random()
    assert layout(graph) == first


def test_long_names_stay_in_the_frame_and_off_each_other():
    graph = nx.relabel_nodes(example_graph(), lambda v: f"{v} is a vertex with a very long name")
    picture = picture_of(graph)
    boxes = [(vertex.label_point, half_extent(vertex.label)) for vertex in picture.vertices]
    for center, half in boxes:
        assert half.real < center.real < picture.width - half.real
    for (one, half), (other, other_half) in combinations(boxes, 2):
        apart, reach = one - other, half + other_half
        assert abs(apart.real) > reach.real or abs(apart.imag) > reach.imag


def test_room_is_made_for_names_as_they_are_shown():
    def path(names):
        return positions(Graph(2, [(0, 1)], names))

    assert path(["a\0\0", "b\0\0"]) == path([r"a\x00\x00", r"b\x00\x00"]) != path(["a", "b"])


def test_a_graph_above_the_limit_is_refused():
    with pytest.raises(InputError, match="at most 500 vertices"):
        layout(Graph(MAX_ORDER + 1))
