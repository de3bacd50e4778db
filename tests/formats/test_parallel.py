"""No multigraph passes for a simple graph, and no simple graph is taken for a multigraph."""

import json
import os
import pickle
import random

import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx
import scipy.io

import mvd_db
from mvd_db.errors import InputError
from mvd_db.formats import ReadOptions, read_bytes, read_spec
from mvd_db.formats.objects import graph_of

pytestmark = pytest.mark.filterwarnings("ignore")

GRAPHS_A_WRITER = int(os.environ.get("MVD_WRITER_GRAPHS", "3"))
XML = '<graphml><graph edgedefault="{}"><node id="a"/><node id="b"/>\n{}</graph></graphml>'
BOTH_WAYS = '<edge source="a" target="b"/>\n<edge source="b" target="a" {}/>'
MTX = "%%MatrixMarket matrix coordinate {}\n3 3 {}\n"


def read(text, **options):
    data = text if isinstance(text, bytes) else text.replace(" / ", "\n").encode()
    return read_bytes(data, "f", ReadOptions(**options))


@pytest.mark.parametrize(
    ("text", "evidence"),
    [
        ("# roads / from,to / a,b / d, / b,c / a,b", "f:6: the edge a b is given twice"),
        ("a b / b c / b a", "f:3: the edge b a is given in both directions, and others in only one"),
        ("a b / b a / a b / b a", "f:3: the edge a b is given twice"),
        ("New York,b / b,c / New York,b", "f:3: the edge 'New York' b is given twice"),
        ("# Nodes: 4 Edges: 3 / 1 2 / 2 3 / 1 2", "f:4: the edge 1 2 is given twice"),
        ("1,2.0 / 2,1.0 / 2,3.0 / 4,", "f: the edge 2 1 is given in both"),
        ("from,to,multiplicity / a,b,1 / b,c,3", "f:3: the entry 3 may be a number of parallel edges"),
        ("1-2, 2-3 / 2-1, 3-2", "f:2: the edge 2 1 is given twice"),
        ("a b c / b c c d / c / d", "f:2: the edge b c is given twice"),
        ("1: 2 / 2: 1 3 3 / 3: 2 2", "f:2: the edge 2 3 is given twice"),
        ("1 1 2 / 0 0 3 / 0 3 3 / 1 2 2", "f: the edge 0 1 is given twice"),
        ("0 1 0 / 1 0 2 / 0 2 0", "f:2: the entry 2 may be"),
        (",b,a,c / a,2,0,0 / b,0,2,1 / c,1,0,0", "f:2: the entry 2 may be"),
        ("2 -2 0 0 / -2 3 -1 0 / 0 -1 2 -1 / 0 0 -1 1", "f:1: the entry 2 may be"),
        ("a,a,0 / a,b,2 / b,a,2 / b,b,0 / c,c,0 / a,c,0 / b,c,1 / c,b,1", "f: the entry 2 may be"),
        ("a,a,0 / a,b,2 / b,a,2 / b,b,0", "f: the entry 2 may be"),
        ("0 2 / 2 0", "f:1: the entry 2 may be"),
        ("p edge 3 3 / e 1 2 / e 2 3 / e 2 1", "f:4: the edge 2 1 is given in both"),
        ("graph { a -- b / b -- a / }", "f:2: the edge b a is given twice"),
        ("strict digraph { a -> b -> c / b -> a }", "f:2: the edge b a is given in both"),
        (XML.format("undirected", BOTH_WAYS.format("")), "f:3: the edge b a is given twice"),
        (XML.format("directed", BOTH_WAYS.format('directed="false"')), "f:3: the edge b a is given twice"),
        ("*Vertices 2 / *Edges / 1 2 / 2 1", "f:4: the edge 2 1 is given twice"),
        ("*Vertices 2 / *Arcs :1 / 1 2 / *Arcs :2 / 2 1", "f:5: the edge 2 1 is given twice"),
        ("*Vertices 2 / *Arcs / 1: 1 2 / 2: 2 1", "f:4: the edge 2 1 is given twice"),
        ("*Vertices 2 / *Matrix / 0 2 / 2 0", "f:3: the entry 2 may be"),
        ("% sym positive / % 2 4 4 / 1 2 1 / 2 3 4", "f:4: the entry 4 may be"),
        ("% sym unweighted / 1 2 / 2 1", "f:3: the edge 2 1 is given twice"),
        (MTX.format("pattern general", 3) + "1 2 / 2 1 / 1 2", "f:5: the edge 1 2 is given twice"),
        (MTX.format("integer symmetric", 2) + "2 1 1 / 3 2 2", "f:4: the entry 2 may be"),
        ("3 3 / 2 2 / 1 1 3 / 2", "f: the edge 1 2 is given twice"),
        ("TYPE : HCP / DIMENSION : 2 / EDGE_DATA_SECTION / 1 2 / 2 1 / -1", "f:3: the edge 2 1"),
        ("1 a / 2 b / # / 1 2 / 2 1", "f:5: the edge b a is given twice"),
        ("Graph 1, order 2. / 0 : 1 1; / 1 : 0 0;", "f: the edge 0 1 is given twice"),
        ("n=3 d g 1; 0 2; .", "f: the edge 1 0 is given in both"),
        ("3 bbc,aac,ab", "f:1: the edge a b is given twice"),
        (b">>planar_code<<\2\2\2\0\1\1\0", "f: graph 1: the edge 1 2 is given twice"),
        (b">>multi_code<<\3\2\2\0\3\0", "f: graph 1: the edge 1 2 is given twice"),
        (":Ab", "f:1: an edge is given twice"),
        ("[(1, 2), (2, 3), (2, 1), (3, 2)]", "f:1: the edge 2 1 is given twice"),
        ("{1 <-> 2, 2 -> 1}", "f:1: the edge 2 1 is given twice"),
        ("DiGraph({0: [1, 2], 1: [0]})", "f:1: the edge 1 0 is given in both"),
        ("[[1, 1, 2], [0, 0, 3], [0, 3, 3], [1, 2, 2]]", "f:1: the edge 0 1 is given twice"),
        ("Graph({0: {1: ['x', 'y']}, 1: {2: ['z']}})", "f:1: the edge 0 1 is given 2 times"),
        ('{"n": 5, "edges": [[0, 1], [1, 0]]}', "f:1: the edge 1 0 is given twice"),
        ('{"nodes": ["a", "b"], "matrix": [[0, 2], [2, 0]]}', "f:1: the entry 2 may be"),
        ('[{"from": 1, "to": 2, "count": 2}]', "f:1: the entry 2 may be"),
        ("P(0,0,1)xK2", "'P(0,0,1)xK2': two paths have no inner vertex"),
    ],
)
def test_the_evidence_has_its_place(text, evidence):
    graph = read(text)
    assert graph.parallel.startswith(evidence)
    assert pickle.loads(pickle.dumps(graph)).parallel == graph.parallel
    assert read(text, simple=True).parallel is None


@pytest.mark.parametrize(
    "text",
    [
        "a b / b c / c b / b a / c c / c c",
        "from,to,km / a,b,2 / b,c,3",
        "1,2.0 / 2,1.0 / 4,",
        "1->2, 2->1, 2->3, 3->2",
        "a b c / b a / c",
        "1: 2 3 / 2: 1 / 3: 1",
        "0 2 0.5 / 2 0 1 / 0.5 1 0",
        "2 1 0 0 / 1 0 1 0 / 0 1 0 1 / 0 0 1 0",
        ",b,a,c / a,1,2,0 / b,2,1,1 / c,1,0,2",
        "p edge 3 2 / e 1 2 / e 2 1 / e 2 3 / e 3 2",
        "strict graph { a -- b -- a -- b -- c }",
        "strict digraph { a -> b -> a -> b }",
        XML.format("directed", BOTH_WAYS.format("")),
        "*Vertices 2 / *Arcs / 1 2 / 2 1 / *Edges",
        "*Vertices 2 / *Matrix / 2 1 / 1 0",
        "% sym posweighted / 1 2 4",
        "% asym unweighted / 1 2 / 2 1",
        "% bip unweighted / 1 2 / 2 1",
        "3 2 / 2 / 1 3 / 2",
        "3 bc,ac,ab",
        "{0: [1, 2], 1: [0]}",
        "{1 -> 2, 2 -> 1}",
        '{"edge_index": [[0, 1, 1, 2], [1, 0, 2, 1]]}',
        "P(0,1,1)",
        "GP(6,3)",
    ],
)
def test_simple_graphs(text):
    assert read(text).parallel is None


def test_options():
    assert "f:2: the edge 1 0 is given in both" in read("0 1 1 / 1 0 0 / 0 1 0", directed=True).parallel
    assert "f:2: the edge b a" in read("a pp b / b pd a", format="sif").parallel
    for spec in (":Ab", "P(2*0,1)"):
        assert read_spec(spec).parallel and not read_spec(spec, ReadOptions(simple=True)).parallel


def test_the_evidence_survives_networkx(tmp_path):
    (path := tmp_path / "roads.csv").write_text("a,b\nb,c\na,b\n")
    [graph] = mvd_db.read(path)
    assert graph_of(graph).parallel == f"{path}:3: the edge a b is given twice"
    path.write_text("a,b\nb,c\n")
    assert next(mvd_db.read(path)).graph == {}


def samples(seed):
    """Simple graphs, each followed by itself with some edges repeated; and whether they are."""
    rng = random.Random(seed)
    for _ in range(GRAPHS_A_WRITER):
        order = rng.randint(4, 9)
        graph = nx.MultiGraph(nx.compose(nx.path_graph(order), nx.gnp_random_graph(order, 0.4, seed=rng)))
        yield graph.copy(), False
        graph.add_edges_from((v, u) for u, v in rng.choices(list(graph.edges()), k=rng.randint(1, 2)))
        yield graph, True


def in_igraph(graph):
    return igraph.Graph(len(graph), list(graph.edges()), directed=graph.is_directed())


def in_rustworkx(graph):
    converted = rustworkx.PyDiGraph() if graph.is_directed() else rustworkx.PyGraph()
    converted.extend_from_edge_list(list(graph.edges()))
    return converted


def by_igraph(method):
    return lambda graph, path: getattr(in_igraph(graph), method)(str(path))


def counts(graph):
    return nx.to_numpy_array(graph, dtype=int)


def frame(graph):
    return nx.to_pandas_edgelist(graph)


# These also write digraphs so that they can be read.
FOR_ARCS_TOO = {
    "networkx.edgelist": nx.write_edgelist,
    "networkx.adjlist": nx.write_adjlist,
    "networkx.gml": nx.write_gml,
    "networkx.graphml": nx.write_graphml,
    "networkx.gexf": nx.write_gexf,
    "networkx.net": nx.write_pajek,
    "node-link.json": lambda g, p: json.dumps(nx.node_link_data(g, edges="edges")),
    "adjacency.json": lambda g, p: json.dumps(nx.adjacency_data(g)),
    "cytoscape.json": lambda g, p: json.dumps(nx.cytoscape_data(g)),
    "dicts.json": lambda g, p: json.dumps(nx.to_dict_of_dicts(g)),
    "adj.txt": lambda g, p: repr(g.adj),
    **{
        f"igraph.{kind}": by_igraph(f"write_{kind}") for kind in ("edgelist", "ncol", "gml", "graphml", "dot")
    },
    "igraph.net": by_igraph("write_pajek"),
    "igraph.txt": by_igraph("write_adjacency"),
    "adjlist.txt": lambda g, p: str(in_igraph(g).get_adjlist()),
    "pandas.csv": lambda g, p: frame(g).to_csv(),
    "pandas.json": lambda g, p: frame(g).to_json(),
    "records.json": lambda g, p: frame(g).to_json(orient="records"),
    "matrix.csv": lambda g, p: nx.to_pandas_adjacency(g).to_csv(),
    "matrix.json": lambda g, p: nx.to_pandas_adjacency(g).to_json(),
    "stacked.csv": lambda g, p: nx.to_pandas_adjacency(g).stack().to_csv(header=False),
    "savetxt.txt": lambda g, p: np.savetxt(p, counts(g)),
    "array.txt": lambda g, p: repr(counts(g)),
    "sparse.mtx": lambda g, p: scipy.io.mmwrite(p, nx.to_scipy_sparse_array(g)),
    "general.mtx": lambda g, p: scipy.io.mmwrite(p, nx.to_scipy_sparse_array(g), symmetry="general"),
    "dense.mtx": lambda g, p: scipy.io.mmwrite(p, counts(g)),
}
WRITERS = FOR_ARCS_TOO | {
    "networkx.s6": nx.write_sparse6,
    "igraph.lgl": by_igraph("write_lgl"),
    "edges.txt": lambda g, p: repr(g.edges),
    "data.txt": lambda g, p: repr(g.edges(keys=True, data=True)),
    "pairs.json": lambda g, p: json.dumps(list(g.edges())),
}


@pytest.mark.parametrize("name", WRITERS)
def test_real_writers(name, tmp_path):
    path, answered = tmp_path / name, 0
    for graph, is_multigraph in samples(name):
        for written in [graph, graph.to_directed()] if name in FOR_ARCS_TOO else [graph]:
            text = WRITERS[name](written, path)
            data = text.encode() if isinstance(text, str) else path.read_bytes()
            try:
                found = read_bytes(data, name)
            except InputError:
                continue
            answered += 1
            assert bool(found.parallel) == is_multigraph, data
    assert answered >= GRAPHS_A_WRITER


OBJECTS = [
    nx.MultiGraph,
    nx.MultiDiGraph,
    in_igraph,
    lambda g: in_igraph(g.to_directed()),
    in_rustworkx,
    lambda g: in_rustworkx(g.to_directed()),
    lambda g: list(g.edges()),
    lambda g: np.array(list(g.edges())),
    lambda g: g.adj,
    nx.to_dict_of_dicts,
    lambda g: dict(enumerate(in_igraph(g).get_adjlist())),
    counts,
    lambda g: counts(g).tolist(),
    nx.to_scipy_sparse_array,
]


@pytest.mark.parametrize("convert", OBJECTS)
def test_objects(convert):
    for graph, is_multigraph in samples(0):
        assert bool(graph_of(convert(graph)).parallel) == is_multigraph


def test_opposite_arcs_are_one_edge_only_in_a_symmetric_digraph():
    assert graph_of(nx.DiGraph([(0, 1), (1, 2), (2, 0)])).parallel is None
    assert (
        "the edge 1 0 is given in both directions" in graph_of(nx.DiGraph([(0, 1), (1, 0), (1, 2)])).parallel
    )
