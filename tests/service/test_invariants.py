"""md and rd over HTTP."""

import json
import random
import re
from typing import get_args

import networkx as nx
import pytest
from sides import is_cut, uncut_pairs

import mvd_db
from mvd_db.invariants import NAMES
from mvd_db.service import answers, requests, responses
from mvd_db.service.replies import NEEDS_A_SEARCH
from mvd_db.service.settings import Settings

SQUARE = {"edges": [["a", "b"], ["b", "c"], ["c", "d"], ["d", "a"]]}
ALTERNATING = [["a", "b", 1], ["c", "b", 7], ["c", "d", 1], ["d", "a", 7]]
MD = {**SQUARE, "invariant": "md", "coloring": ALTERNATING}
RD = {**MD, "invariant": "rd"}
DOUBLED = [*SQUARE["edges"], ["a", "b"]]


@pytest.fixture
def post(client):
    def ask(route, body, model=None):
        response = client.post(f"/api/v1/{route}", json=body)
        assert response.status_code == 200, response.text
        if model:
            described = model.model_validate(response.json()).model_dump(mode="json", exclude_unset=True)
            assert described == response.json()
        return response.json()

    return ask


def test_every_invariant_is_offered():
    assert get_args(requests.InvariantName) == NAMES


@pytest.mark.parametrize(("invariant", "value"), [("md", 2), ("rd", 4)])
def test_a_result_can_be_verified_cut_and_improved_on(post, invariant, value):
    petersen = {"graph": "petersen", "invariant": invariant}
    result = post("solve", petersen, responses.Result)
    coloring = result["coloring"]
    assert (result["invariant"], result["value"], "mvd" in result) == (invariant, value, False)
    assert (len({color for *_, color in coloring}), uncut_pairs(invariant, coloring)) == (value, [])
    for hints in ({}, {"cuts": result.get("cuts", [])}):
        colored = {**petersen, "coloring": coloring, **hints}
        assert post("verify", colored, responses.Verdict)["valid"]
        found = post("cut", {**colored, "x": 0, "y": 1}, responses.Cut)
        assert is_cut(invariant, coloring, found["cut"], "0", "1")
    assert post("solve", {**petersen, "start_from": coloring})["value"] == value
    assert post("lookup", petersen, responses.Result)["value"] is None


@pytest.mark.parametrize(("invariant", "colors"), [("md", [1, 1, 2, 2]), ("rd", [1, 1, 1, 1])])
def test_a_bad_coloring_has_a_pair_with_no_cut(post, invariant, colors):
    coloring = [[*edge, color] for edge, color in zip(SQUARE["edges"], colors, strict=True)]
    body = {**SQUARE, "invariant": invariant, "coloring": coloring, "cuts": [[["a", "b"], ["c", "d"]]]}
    x, y = post("verify", body, responses.Verdict)["pair"]
    assert {x, y} in uncut_pairs(invariant, coloring)
    assert post("cut", {**body, "x": x, "y": y}, responses.Cut)["cut"] is None


@pytest.mark.parametrize(("invariant", "count"), [("md", 1), ("rd", 7)])
def test_the_colorings_of_a_square(post, invariant, count):
    found = post("colorings", {**SQUARE, "invariant": invariant}, responses.Colorings)
    assert (found["value"], found["count"], len(set(map(str, found["colorings"])))) == (2, count, count)
    assert not any(uncut_pairs(invariant, coloring) for coloring in found["colorings"])


@pytest.mark.parametrize(("invariant", "values"), [("md", [2, 3, 3]), ("rd", [2, 2, 2])])
def test_tables_and_catalog_pages(client, post, invariant, values):
    table = client.post("/api/v1/table", json={"graph": "C{5..7}", "invariant": invariant})
    assert [json.loads(line)[invariant] for line in table.text.splitlines()] == values
    query = {"invariant": invariant, "order": 7, "size": 7, "value": values[-1], "pictures": True}
    page = client.get("/api/v1/blocks", params=query).json()
    assert responses.Blocks.model_validate(page).model_dump(mode="json", exclude_unset=True) == page
    (entry,) = page["entries"]
    assert (entry["name"], entry["svg"].count('rx="3"'), uncut_pairs(invariant, entry["coloring"])) == (
        "C7",
        7,
        [],
    )
    found = post("lookup", {"graph": "C7", "invariant": invariant}, responses.Result)
    assert (found["value"], found["blocks"][0]["source"]) == (values[-1], "catalog")
    assert client.get("/api/v1/blocks", params={"invariant": invariant, "mvd": 2}).status_code == 422


def test_md_is_proven_and_explained(post):
    cube = {"graph": "Q3", "invariant": "md"}
    proof = post("prove", cube, requests.Proof)
    verdict = post("check-proof", proof, responses.ProofCheck)
    assert (verdict["invariant"], verdict["value"], verdict["mvd"]) == ("md", 3, None)
    assert mvd_db.check_proof(proof)
    assert post("explain", cube, responses.Explanation)["text"].startswith("md = 3.")


def test_a_picture_keeps_the_numbers_of_the_colors(client):
    picture = client.post("/api/v1/draw", json={**RD, "more_colorings": [ALTERNATING]}).text
    assert re.findall(r'bold">(\d)<', picture) == list("1771" * 2)


@pytest.mark.parametrize(
    "given", [{"edges": DOUBLED}, {"graph": "\n".join(nx.generate_gml(nx.MultiGraph(DOUBLED)))}], ids=list
)
def test_rd_refuses_a_multigraph_even_after_its_layout(client, post, given):
    layout = post("layout", {**given, "invariant": "rd"}, responses.Layout)
    sent_back = {name: layout[name] for name in ("edges", "parallel")}
    for graph in (given, sent_back):
        for route, more in [
            ("lookup", {}),
            ("solve", {}),
            ("table", {}),
            ("verify", {"coloring": ALTERNATING}),
        ]:
            refusal = client.post(f"/api/v1/{route}", json={**graph, **more, "invariant": "rd"})
            assert refusal.status_code == 422
            assert [choice["options"] for choice in refusal.json()["choices"]] == [{"simple": True}]
        assert post("solve", {**graph, "invariant": "rd", "simple": True})["value"] == 2
        assert post("solve", {**graph, "invariant": "md"})["value"] == 2


@pytest.mark.parametrize(("job", "more"), [(answers.verify, {}), (answers.cut, {"x": "a", "y": "c"})])
def test_only_a_solver_searches_for_rainbow_cuts(job, more):
    prompt = Settings(searches=False)
    assert job(json.dumps(RD | more).encode(), None, prompt) == NEEDS_A_SEARCH
    assert job(json.dumps(MD | more).encode(), None, prompt) != NEEDS_A_SEARCH


@pytest.mark.parametrize(
    ("route", "body", "reason"),
    [
        ("lookup", {**SQUARE, "invariant": "chi"}, "'mvd', 'md' or 'rd'"),
        ("lookup", {"graph": "C4", "parallel": "yes"}, "`parallel` goes with `edges`"),
        ("prove", {**SQUARE, "invariant": "rd"}, "no proof files for rd"),
        ("verify", {**MD, "invariant": "mvd"}, "mvd colors the vertices"),
        ("verify", {**MD, "coloring": dict.fromkeys("abcd", 1)}, "md colors the edges"),
        ("verify", {**MD, "coloring": ALTERNATING[1:]}, "the edge 'a' - 'b' is missing"),
        ("verify", {**MD, "coloring": [*ALTERNATING, ["b", "a", 2]]}, "has two colors"),
        ("verify", {**MD, "coloring": [["a", "b", 0]]}, "coloring.edges.0.2"),
        ("verify", {**RD, "cuts": [[["a", "c"]]]}, "cuts: the graph has no edge 'a' - 'c'"),
        ("verify", {**RD, "time_limit": 31}, "at most 30 s"),
    ],
)
def test_a_bad_request_is_refused_with_its_reason(client, route, body, reason):
    response = client.post(f"/api/v1/{route}", json=body)
    assert response.status_code == 422
    assert reason in response.json()["detail"]


def test_a_search_that_runs_out_of_time_gives_no_verdict(client):
    graph, colors = nx.random_regular_graph(30, 200, seed=1), random.Random(1)
    coloring = [[u, v, colors.randint(1, 150)] for u, v in graph.edges]
    body = {"edges": list(graph.edges), "invariant": "rd", "coloring": coloring, "time_limit": 0}
    response = client.post("/api/v1/verify", json=body)
    assert (response.status_code, "not decided" in response.json()["detail"]) == (503, True)
