from collections import Counter
from importlib.resources import files

import networkx as nx
import pytest

import catalog_builder
import mvd_db
from catalog_builder import jobs, units

import known
import oracles


def graphs_in(path, **filters):
    with mvd_db.Catalog(path) as catalog:
        return [(nx.from_graph6_bytes(entry.graph6.encode()), entry) for entry in catalog.query(**filters)]


def is_minimal(graph):
    return nx.is_biconnected(graph) and not any(
        nx.is_biconnected(nx.restricted_view(graph, [], [edge])) for edge in graph.edges
    )


def test_the_catalog_to_order_10_has_each_minimal_block_once(built_to_10):
    found = graphs_in(built_to_10, family="minimal")
    assert Counter(len(graph) for graph, _ in found) == dict(enumerate([1, 1, 2, 3, 6, 12, 28, 68], 3))
    for place, (graph, entry) in enumerate(found):
        assert is_minimal(graph)
        assert not any(nx.is_isomorphic(graph, other) for other, _ in found[:place])
        assert oracles.is_mvd_coloring(graph, dict(enumerate(entry.coloring)))


def test_the_search_agrees_with_plain_enumeration_of_set_partitions(built_to_10):
    for graph, entry in graphs_in(built_to_10, order=":9") + graphs_in(built_to_10, order=10)[-1:]:
        assert entry.mvd == oracles.brute_force_mvd(graph)


def test_the_shipped_text_is_what_the_builder_makes(built_to_10):
    lines = (files("mvd_db.data") / "catalog.tsv").read_text().splitlines()
    unmatched = graphs_in(built_to_10)
    for graph6, _, _, mvd, _, name in (line.split("\t") for line in lines[2:]):
        graph = nx.from_graph6_bytes(graph6.encode())
        (match,) = [pair for pair in unmatched if nx.is_isomorphic(pair[0], graph)]
        assert (match[1].mvd, match[1].name or "") == (int(mvd), name)
        unmatched.remove(match)
    assert not unmatched


def test_extending_in_two_processes_gives_the_census_and_theorem_3_4_for_k_8(db):
    reports = []
    added = catalog_builder.build(db, max_order=16, jobs=2, progress=lambda *report: reports.append(report))
    assert (added, reports[-1]) == (80_526, (80_526, 80_526))
    assert catalog_builder.build(db, max_order=16) == 0
    with mvd_db.Catalog(db) as catalog:
        assert known.as_table(catalog.stats()) == known.MINIMAL
        # The number of multisets is a coefficient of the product of 1 / (1 - x^loss) over all blocks.
        series = [1] + [0] * 8
        for loss in (
            n - mvd for n, row in known.MINIMAL.items() if n > 3 for mvd, c in row.items() for _ in range(c)
        ):
            for total in range(loss, 9):
                series[total] += series[total - loss]
        assert len(mvd_db.characterize(8, catalog=catalog)) == series[8]
    assert list(db.parent.iterdir()) == [db]


def test_the_biconnected_family_shares_entries_and_answers_every_small_graph(db):
    catalog_builder.build(db, family="biconnected", max_order=8, jobs=1)
    with mvd_db.Catalog(db) as catalog:
        assert known.as_table(catalog.stats(), "biconnected") == known.BICONNECTED
        assert known.as_table(catalog.stats()) == known.up_to(known.MINIMAL, 10)
        assert catalog.count() == 1 + 7661 + 28 + 68
        for graph in nx.graph_atlas_g()[1::5]:
            result = mvd_db.lookup(graph, catalog=catalog)
            assert result.mvd == mvd_db.solve(graph).mvd
            assert oracles.is_mvd_coloring(graph, result.coloring)
        assert mvd_db.check_catalog(catalog, resolve=50) == []


def test_a_census_stores_no_graph_and_resumes(tmp_path, monkeypatch):
    ran = []

    def failing_once(unit, with_rows):
        ran.append(unit)
        if len(ran) == 13:
            raise KeyboardInterrupt
        return units.run_unit(unit, with_rows)

    monkeypatch.setattr(jobs, "run_unit", failing_once)
    monkeypatch.setattr(jobs, "_COMMIT_SECONDS", 0)
    with pytest.raises(KeyboardInterrupt):
        catalog_builder.census(tmp_path / "c.db", max_order=14, jobs=1)
    assert known.as_table(catalog_builder.census(tmp_path / "c.db", max_order=14, jobs=1)) == known.up_to(
        known.MINIMAL, 14
    )
    assert len(ran) == len(set(ran)) + 1
    with mvd_db.Catalog(tmp_path / "c.db") as catalog:
        assert (catalog.count(), catalog.complete_orders()) == (0, [])


def test_a_level_with_the_wrong_count_is_not_marked_complete(tmp_path, monkeypatch):
    children = units.frame_children
    monkeypatch.setattr(units, "frame_children", lambda *given: children(*given)[1:])
    with pytest.raises(mvd_db.CatalogError, match="stays incomplete"):
        catalog_builder.build(tmp_path / "c.db", max_order=7)
    with mvd_db.Catalog(tmp_path / "c.db") as catalog:
        assert 7 not in catalog.complete_orders()


def test_requests_out_of_reach_are_refused(tmp_path, mvd):
    for order in (2, 99):
        assert "from 3 to" in mvd("build", "--db", tmp_path / "c.db", "--max-order", order, status=2).stderr
    assert not list(tmp_path.iterdir())
    message = mvd(
        "build", "--db", tmp_path / "c.db", "--family", "biconnected", "--max-order", 12, status=2
    ).stderr
    assert "GB of disk" in message
    assert "mvd census" in message
