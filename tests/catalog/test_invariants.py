"""md and rd in a catalog. Colorings and cuts are judged by networkx, from the definitions."""

import json
import random
import shutil
import sqlite3
from contextlib import closing
from itertools import combinations

import networkx as nx
import pytest

import catalog_builder
import mvd_db

import known
import oracles

both = pytest.mark.parametrize("invariant", ["md", "rd"])


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    path = tmp_path_factory.mktemp("invariants") / "all.db"
    for invariant in ("mvd", "md", "rd"):
        catalog_builder.build(path, family="biconnected", max_order=5, invariant=invariant)
    return path


@pytest.fixture
def db(built, tmp_path):
    """All three invariants of K2 and the 14 2-connected graphs to order 5."""
    return shutil.copy(built, tmp_path / "all.db")


def execute(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute(statement)


def is_valid(graph, coloring, cuts):
    """With cuts, these must be rainbow and part every pair. Without, the color classes must part them."""
    color = {frozenset(edge): number for edge, number in coloring.items()}
    assert color.keys() == set(map(frozenset, graph.edges))
    if any(len({color[frozenset(edge)] for edge in cut}) < len(cut) for cut in cuts):
        return False
    rests = [nx.restricted_view(graph, [], cut) for cut in cuts or oracles.classes_of(coloring)]
    return all(any(not nx.has_path(rest, x, y) for rest in rests) for x, y in combinations(graph, 2))


def assert_lookups_are_valid(path, invariant):
    with mvd_db.Catalog(path) as catalog:
        entries = catalog.query(invariant=invariant)
        for entry in entries:
            graph = oracles.shuffled(nx.from_graph6_bytes(entry.graph6.encode()), random.Random(1))
            result = mvd_db.lookup(graph, catalog=catalog, invariant=invariant)
            assert (result.value, bool(result.cuts)) == (entry.value, invariant == "rd")
            assert is_valid(graph, result.coloring, result.cuts)
    assert len(entries) == 15


@both
def test_entries_and_counts_name_their_invariant_and_never_mvd(db, mvd, invariant):
    rows = mvd("query", "--db", db, "--invariant", invariant, "--to", "json").rows
    for row in rows:
        assert ("mvd" in row, row["invariant"], row[invariant]) == (False, invariant, row["value"])
        coloring = {(u, v): color for u, v, color in row["coloring"]}
        cuts = [list(map(tuple, cut)) for cut in row.get("cuts", [])]
        assert is_valid(nx.from_graph6_bytes(row["graph6"].encode()), coloring, cuts)
        assert len(set(coloring.values())) == row["value"]
    assert [row["value"] for row in rows if row["name"] == "K5"] == [{"md": 1, "rd": 4}[invariant]]
    with mvd_db.Catalog(db) as catalog:
        records = [*catalog.query(invariant=invariant), *catalog.stats(invariant=invariant)]
        assert {(record.mvd, record.invariant) for record in records} == {(None, invariant)}
        assert catalog.count(value=2, invariant=invariant) == sum(row["value"] == 2 for row in rows)
        with pytest.raises(mvd_db.InputError, match="value="):
            catalog.query(mvd=2, invariant=invariant)
        census = catalog_builder.census(db, family="biconnected", max_order=5, invariant=invariant)
        assert census == [count for count in catalog.stats(invariant=invariant) if count.family != "minimal"]
    for command in ("query", "query --to tsv", "query --to csv", "stats", "stats --to json", "atlas"):
        shown = mvd(*command.split(), "--db", db, "--invariant", invariant).stdout
        assert (invariant in shown, "mvd" in shown) == (True, False), command


def test_levels_and_counts_of_one_invariant_say_nothing_of_another(db):
    catalog_builder.build(db, max_order=7, invariant="md")
    catalog_builder.census(db, max_order=7, invariant="rd")
    assert known.as_table(catalog_builder.census(db, max_order=7)) == known.up_to(known.MINIMAL, 7)
    with mvd_db.Catalog(db) as catalog:
        assert [max(catalog.complete_orders(invariant=name)) for name in ("mvd", "md", "rd")] == [5, 7, 5]


def test_records_keep_their_released_arguments():
    entry = mvd_db.Entry("Bw", 3, 3, 3, (1, 2, 3), True, "search", "C3")
    count = mvd_db.Count("minimal", 3, 3, 1, True)
    assert {(record.invariant, record.value, record.mvd) for record in (entry, count)} == {("mvd", 3, 3)}


@both
def test_a_lookup_gives_colors_and_cuts_on_the_graphs_own_edges(db, invariant):
    assert_lookups_are_valid(db, invariant)


def test_another_labeler_carries_colors_and_cuts(db, other_labeler, mvd):
    for invariant in ("md", "rd"):
        with pytest.warns(mvd_db.MvdWarning, match="another version of nauty"):
            assert_lookups_are_valid(db, invariant)
    mvd("build", "--db", db, "--max-order", 3, "--invariant", "md")
    faults = mvd("check", "--db", db, status=1).stdout
    assert (faults.count("--rekey"), "md entries checked: no faults" in faults) == (2, True)
    assert mvd("check", "--db", db, "--rekey").stdout.count("no faults") == 3
    for invariant in ("md", "rd"):
        assert_lookups_are_valid(db, invariant)


@both
def test_export_and_import_keep_everything(db, tmp_path, mvd, invariant):
    options, copy = ("--invariant", invariant), tmp_path / "copy.db"
    mvd("solve", "--graph", "K24", "--save", "--db", db, *options)  # It has more than 255 edges.
    text = mvd("export", "--db", db, *options).stdout
    assert (
        "the import is of mvd"
        in mvd("import", "-", "--db", copy, "--invariant", "mvd", stdin=text, status=2).stderr
    )
    assert f"16 new {invariant} entries" in mvd("import", "-", "--db", copy, stdin=text).stdout
    assert mvd("export", "--db", copy, *options).stdout == text
    assert mvd("check", "--db", copy).stdout == f"16 {invariant} entries checked: no faults.\n"
    assert f"also holds {invariant}" in mvd("export", "--db", copy).stderr
    assert not mvd("export", "--db", copy, "--invariant", "mvd").stderr


def test_import_finds_the_cuts_that_a_file_lacks(db, tmp_path, mvd):
    lines = mvd("export", "--db", db, "--invariant", "rd").stdout.splitlines()
    mvd(
        "import",
        "-",
        "--db",
        tmp_path / "copy.db",
        stdin="\n".join(line.rsplit("\t", 1)[0] for line in lines),
    )
    assert_lookups_are_valid(tmp_path / "copy.db", "rd")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph6,md,coloring\nCl,2,1 1 1 2", "no monochromatic edge cut"),
        ("graph6,md,coloring\nCl,1,1 1 1 1", "not the most"),
        ("graph6,md,coloring\nC~,1,1 1 1 1", "4 colors for 6 edges"),
        ("graph6,md,coloring\nCl,2,1 2 2 1\ngraph6,mvd,coloring\nCl,2,1 2 1 2", "header is for mvd"),
        ("graph6,rd,coloring\nCl,1,1 1 1 1", "no rainbow"),
        ("graph6,rd,coloring\nCl,3,1 2 3 1", "not the fewest"),
        ("graph6,rd,coloring,cuts\nCl,2,1 2 2 1,0-1 0-3", "among the given cuts"),
        ("graph6,rd,coloring,cuts\nCl,2,1 2 2 1,0-2", "not an edge"),
    ],
)
def test_a_bad_line_stores_nothing(tmp_path, mvd, text, cause):
    assert cause in mvd("import", "-", "--db", tmp_path / "new.db", stdin=text, status=2).stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("invariant", "line"), [("md", "Cl,1,1 1 1 1"), ("rd", "Cl,3,1 2 3 1")])
def test_a_trusted_value_is_marked_until_a_build_corrects_it(tmp_path, mvd, invariant, line):
    options = "--db", tmp_path / "new.db", "--invariant", invariant
    mvd("import", "-", "--trust", *options, stdin=f"graph6,{invariant},coloring\n{line}")
    assert mvd("lookup", "--graph", "C4", "--to", "json", *options).rows[0]["trusted"]
    assert mvd("solve", "--graph", "C4", "--to", "json", *options).rows[0]["value"] == 2
    assert f"--trusted --invariant {invariant}" in mvd("query", "--value", 2, *options).stderr
    assert mvd("export", *options).stdout.endswith("\ttrusted\n")
    assert " finds 2" in mvd("check", "--resolve", "all", *options, status=1).stdout
    mvd("build", "--max-order", 4, *options)
    assert not mvd("query", "--trusted", "--to", "json", *options).rows
    assert mvd("lookup", "--graph", "C4", "--to", "json", *options).rows[0]["value"] == 2


@pytest.mark.parametrize(
    ("invariant", "change"),
    [
        ("md", "coloring = x'0102020202'"),
        ("md", "md = 1"),
        ("rd", "coloring = x'0101010101', rd = 1"),
        ("rd", "cuts = substr(cuts, 1, 3)"),
        ("rd", "cuts = x'0600'"),
        ("rd", "cuts = 'text'"),
    ],
)
def test_a_spoiled_entry_is_never_an_answer(db, mvd, invariant, change):
    execute(db, f"UPDATE {invariant}_blocks SET {change} WHERE name = 'C5'")
    for command in ("lookup --graph C5", "query", "export"):
        assert "damaged" in mvd(*command.split(), "--db", db, "--invariant", invariant, status=2).stderr
    assert mvd("check", "--db", db, status=1).stdout.startswith(f"{invariant}: ")
    mvd("check", "--db", db, "--invariant", "mvd")


def test_proofs_audit_md_and_are_refused_for_rd(db, mvd):
    assert "no proof files" in mvd("check", "--db", db, "--prove", 1, "--invariant", "rd", status=2).stderr
    execute(db, "DELETE FROM blocks")
    execute(db, "DELETE FROM levels")
    execute(db, "UPDATE md_blocks SET md = 1, coloring = x'0101010101' WHERE name = 'C5'")
    outcome = mvd("check", "--db", db, "--prove", "all", status=1)
    assert "md is stored as 1, but a checked proof gives 2" in outcome.stdout
    assert ("15 rd entries checked: no faults" in outcome.stdout, "for rd" in outcome.stderr) == (True, True)


@both
def test_the_default_catalog_gains_what_the_builder_makes(tmp_path, mvd, invariant, monkeypatch):
    def values(text):
        return sorted(line.split("\t")[1:4] for line in text.splitlines())

    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    catalog_builder.build(tmp_path / "new.db", invariant=invariant)
    made = values(mvd("export", "--db", tmp_path / "new.db", "--invariant", invariant).stdout)
    assert made == values(mvd("export", "--invariant", invariant).stdout)
    assert not mvd("export").stderr


def test_listings_agree_with_the_entries(db, mvd):
    mvd("solve", "--graph", "C250", "--graph", "C300", "--graph", "K6", "--save", "--db", db)
    execute(db, "UPDATE blocks SET proof = 'trusted' WHERE name = 'C5'")
    with mvd_db.Catalog(db) as catalog:
        entries = catalog.query()
    assert mvd("query", "--db", db, "--to", "json").stdout.splitlines() == [
        json.dumps(e.to_dict()) for e in entries
    ]
    assert mvd("query", "--db", db).stdout == mvd_db.table(entries, "graph6,order,size,mvd,name,coloring")
