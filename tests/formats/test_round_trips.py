"""What networkx and spreadsheets write is read back as it was, or refused with the option to give."""

import csv
import gzip
import io
import json
import random
import re

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mvd_db.errors import InputError
from mvd_db.formats import ReadOptions, read_batches, read_bytes
from mvd_db.graph.convert import to_networkx

from oracles import example_graph

pytestmark = pytest.mark.filterwarnings("ignore::mvd_db.errors.MvdWarning")
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=25)

WORDS = ["Oslo", "Lima", "Rome", "Bern", "Kyiv", "Baku", "Doha", "Riga", "Suva", "Apia", "Male", "Lomé"]
NAMINGS = {
    "from 0": str,
    "from 1": lambda v: str(v + 1),
    "padded": lambda v: f"{v // 2:0{1 + v % 2}}",
    "letters": lambda v: chr(ord("a") + v),
    "indexed": lambda v: f"v{v + 1}",
    "words": WORDS.__getitem__,
}


@st.composite
def graphs(draw):
    rng = random.Random(draw(st.integers(0, 10**6)))
    graph = nx.gnp_random_graph(rng.randint(4, 12), rng.choice([0.2, 0.4, 0.8]), seed=rng)
    nx.add_path(graph, rng.sample(sorted(graph), 4))
    weight = rng.choice([lambda: 1, lambda: rng.randint(1, 9), lambda: round(rng.random() + 0.1, 2)])
    nx.set_edge_attributes(graph, {edge: weight() for edge in graph.edges}, "weight")
    return nx.relabel_nodes(graph, NAMINGS[rng.choice(sorted(NAMINGS))])


def lines(generated):
    return "".join(f"{line}\n" for line in generated)


def table(rows, delimiter=",", **keywords):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n", **keywords).writerows(rows)
    return text.getvalue()


def entries(graph):
    return [[graph[u].get(v, {"weight": 0}).get("weight", 1) for v in graph] for u in graph]


def labeled(graph):
    return [[u, *row] for u, row in zip(graph, entries(graph), strict=True)]


def numbered_edges(graph):
    index = {v: i for i, v in enumerate(graph, 1)}
    return [(index[u], index[v]) for u, v in graph.edges]


def dot(graph):
    statements = [*(f'"{v}";' for v in graph), *(f'"{u}" -- "{v}";' for u, v in graph.edges)]
    return lines(["graph {", *statements, "}"])


# Lists of edges, which have no vertices without edges.
EDGE_WRITERS = {
    "pairs": lambda g: lines(nx.generate_edgelist(g, data=False)),
    "dictionaries": lambda g: lines(nx.generate_edgelist(g)),
    "weights": lambda g: lines(nx.generate_edgelist(g, data=["weight"])),
    "both ways": lambda g: "# From\tTo\n" + table(g.to_directed().edges, "\t"),
    "header": lambda g: table([("source", "target"), *g.edges]),
    "title": lambda g: "Roads in 2024\n\n" + table([("From", "To", "km"), *g.edges(data="weight")], ";"),
    "index": lambda g: table([("", "source", "target"), *((i, *e) for i, e in enumerate(g.edges))]),
    "bare index": lambda g: table((i, *e) for i, e in enumerate(g.edges)),
    "quoted": lambda g: table([("from", "to"), *g.edges], quoting=csv.QUOTE_ALL),
}
NAMED_WRITERS = {
    "adjlist": lambda g: lines(nx.generate_adjlist(g)),
    "full adjlist": lambda g: lines(" ".join([v, *g[v]]) for v in g),
    "colons": lambda g: lines(f"{v}: {' '.join(g[v])}" for v in g),
    "named columns": lambda g: table([list(g), *entries(g)]),
    "named both": lambda g: table([["", *g], *labeled(g)]),
    "no corner": lambda g: table([list(g), *labeled(g)], " "),
    "gml": lambda g: lines(nx.generate_gml(g)),
    "graphml": lambda g: lines(nx.generate_graphml(g)),
    "pajek": lambda g: lines(nx.generate_pajek(g)),
    "node-link": lambda g: json.dumps(nx.node_link_data(g, edges="links"), indent=1),
    "adjacency data": lambda g: json.dumps(nx.adjacency_data(g)),
    "cytoscape": lambda g: json.dumps(nx.cytoscape_data(g)),
    "dictionary": lambda g: repr(nx.to_dict_of_lists(g)),
    "dot": dot,
}
NUMBERED_WRITERS = {
    "graph6": lambda g: nx.to_graph6_bytes(g).decode(),
    "sparse6": lambda g: nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(g), header=False).decode(),
    "matrix": lambda g: table(entries(g), " "),
    "floats": lambda g: lines(" ".join(f"{entry:.18e}" for entry in row) for row in entries(g)),
    "dimacs": lambda g: lines([f"p edge {len(g)} {g.size()}", *(f"e {u} {v}" for u, v in numbered_edges(g))]),
    "mtx": lambda g: (
        f"%%MatrixMarket matrix coordinate pattern symmetric\n{len(g)} {len(g)} {g.size()}\n"
        + table(((v, u) for u, v in numbered_edges(g)), " ")
    ),
}
WRITERS = EDGE_WRITERS | NAMED_WRITERS | NUMBERED_WRITERS
MAY_BE_AMBIGUOUS = {"pairs", "dictionaries", "weights", "both ways", "bare index", "adjlist", "full adjlist"}
MAY_BE_AMBIGUOUS |= {"named columns", "no corner"}

RESAVINGS = {
    "plain": str.encode,
    "gzip": lambda text: gzip.compress(text.encode()),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "carriage returns": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
    "stray spaces": lambda text: ("\n" + text.replace("\n", "  \n") + "\n").encode(),
    "double spacing": lambda text: text.replace("\n", "\n\n").encode(),
}


def assert_same(read, graph, writer):
    if writer in EDGE_WRITERS:
        graph = graph.edge_subgraph(graph.edges)
    found = to_networkx(read)
    if writer in NUMBERED_WRITERS:
        assert read.order == len(graph)
        found = nx.relabel_nodes(found, dict(zip(read.names, graph, strict=True)))
    assert set(found) == set(graph)
    assert set(map(frozenset, found.edges)) == set(map(frozenset, graph.edges))


@pytest.mark.parametrize("writer", WRITERS)
def test_the_example_needs_no_option_however_it_is_saved(writer):
    for resave in RESAVINGS.values():
        [[graph]] = read_batches(io.BytesIO(resave(WRITERS[writer](example_graph()))), "<stdin>")
        assert_same(graph, example_graph(), writer)


@pytest.mark.parametrize("writer", WRITERS)
@seeded
@given(graph=graphs())
def test_a_graph_is_read_as_written_or_an_option_is_named(writer, graph):
    try:
        read = read_bytes(WRITERS[writer](graph).encode(), "file")
    except InputError as error:
        assert writer in MAY_BE_AMBIGUOUS
        assert re.search(r"give --\w+", str(error))
    else:
        assert_same(read, graph, writer)


@pytest.mark.parametrize(
    ("writer", "options"),
    [
        ("pairs", ReadOptions(format="edgelist", header=False)),
        ("weights", ReadOptions(columns=("1", "2"), header=False)),
        ("bare index", ReadOptions(columns=("2", "3"), header=False)),
        ("adjlist", ReadOptions(format="adjlist", header=False)),
        ("named columns", ReadOptions(format="matrix", header=True)),
    ],
)
@seeded
@given(graph=graphs())
def test_options_leave_no_doubt(writer, options, graph):
    assert_same(read_bytes(WRITERS[writer](graph).encode(), "file", options), graph, writer)


@seeded
@given(
    names=st.lists(
        st.text("ab1é中 ,;\"'|(){}:-", min_size=1, max_size=20).filter(lambda name: name == name.strip()),
        min_size=3,
        max_size=80,
        unique=True,
    ),
    delimiter=st.sampled_from(",;\t"),
)
def test_quoted_names_may_hold_anything(names, delimiter):
    path = nx.path_graph(names)
    text = table([("source", "target"), *path.edges], delimiter, quoting=csv.QUOTE_ALL)
    read = read_bytes(text.encode(), "file")
    assert read.names == names
    assert_same(read, path, "quoted")


def test_many_names_of_every_length_stay_apart():
    names = [f"{v:0{1 + v % 23}}" for v in random.Random(1).sample(range(10**6), 30_000)]
    read = read_bytes(lines(nx.generate_edgelist(nx.cycle_graph(names), data=False)).encode(), "file")
    assert_same(read, nx.cycle_graph(names), "pairs")


@pytest.mark.parametrize("writer", WRITERS)
def test_damage_raises_only_input_errors(writer):
    rng = random.Random(writer)
    graph = nx.relabel_nodes(nx.bull_graph(), NAMINGS["letters"])
    original = WRITERS[writer](graph).encode()
    pieces = [
        b"",
        b"\n",
        b"\n\n",
        b"\t",
        b"\xff",
        b"9" * 30,
        b"-1",
        *(bytes([c]) for c in b" ,;:\"'[]{}()<>#*01a"),
    ]
    for _ in range(100):
        data = bytearray(original)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.choice([0, 1, 1, 5, 1000])] = rng.choice(pieces)
        options = ReadOptions(header=rng.choice([None, None, None, True, False]), max_order=1000)
        try:
            assert read_bytes(bytes(data), "file", options).order > 0
        except InputError as error:
            assert str(error).startswith("file") and "\n" not in str(error)


@pytest.mark.parametrize("writer", WRITERS)
def test_the_limit_on_the_order_holds(writer):
    data = WRITERS[writer](example_graph()).encode()
    assert read_bytes(data, "file", ReadOptions(max_order=17)).order == 17
    with pytest.raises(InputError, match="limit"):
        read_bytes(data, "file", ReadOptions(max_order=16))
