import json
import re
from xml.etree import ElementTree

import networkx as nx
import pytest
from playwright.sync_api import expect

from oracles import EXAMPLE_EDGES, example_graph, is_mvd_coloring, separates

EXAMPLE_TEXT = "\n".join(map(" ".join, EXAMPLE_EDGES))
MARKUP = '<b>&"x'

expect.set_options(timeout=30_000)


@pytest.fixture
def page(browser, client, request):
    """The page, which must neither throw nor ask anything of another host."""
    options = getattr(request, "param", {"viewport": {"width": 1280, "height": 800}})
    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"], **options)
    page, errors, addresses = context.new_page(), [], []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("request", lambda request: addresses.append(request.url))
    page.goto(str(client.base_url))
    expect(page.locator("#value")).to_have_text("No graph yet")
    yield page
    context.close()
    assert not errors
    assert all(address.startswith((str(client.base_url), "data:", "blob:")) for address in addresses)


def vertex(page, name):
    return page.locator(f".vertex[data-name={json.dumps(name)}]")


def center(page, name):
    box = page.evaluate(
        "name => document.querySelector(`.vertex[data-name='${name}'] .disc`).getBoundingClientRect()", name
    )
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def names(page, selector=".vertex"):
    return page.eval_on_selector_all(selector, "found => found.map(vertex => vertex.dataset.name)")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def expect_value(page, text):
    expect(page.locator("#value")).to_have_text(text)


def load(page, text, value):
    page.fill("#text", text)
    button(page, "Load").click()
    expect_value(page, value)


def download(page, name):
    with page.expect_download() as started:
        button(page, name).click()
    return started.value.path().read_text(encoding="utf-8")


def test_draw_a_square_with_a_pendant_edge_then_erase_and_undo(page):
    points = dict(zip("abcde", [(300, 250), (450, 250), (450, 400), (300, 400), (180, 500)], strict=True))
    for name in [*"abcde", *"ab", *"bc", *"cd", *"da", *"de"]:
        page.mouse.click(*points[name])
    expect(page.locator("#counts")).to_have_text("5 vertices, 5 edges, 2 blocks")
    expect_value(page, "mvd = 3")
    assert names(page, ".vertex:has(.ring)") == ["d"]

    button(page, "Erase").click()
    page.mouse.click(375, 250)
    expect_value(page, "mvd = 5")
    page.mouse.click(*points["e"])
    expect_value(page, "mvd = 4")
    button(page, "Undo").click()
    page.keyboard.press("Control+z")
    expect_value(page, "mvd = 3")
    button(page, "Redo").click()
    expect_value(page, "mvd = 5")


def test_paste_the_example_and_show_a_cut(page):
    page.evaluate("text => navigator.clipboard.writeText(text)", EXAMPLE_TEXT)
    page.keyboard.press("ControlOrMeta+v")
    expect_value(page, "mvd = 3")
    expect(page.locator("#cut-vertices")).to_have_text("H")
    expect(page.locator("#blocks li")).to_have_count(2)
    colors = dict(zip(names(page), page.locator(".number").all_text_contents(), strict=True))
    assert is_mvd_coloring(example_graph(), colors)

    button(page, "Find cut").click()
    vertex(page, "E").click()
    vertex(page, "G").click()
    expect(page.locator("#cut")).to_contain_text("separates E from G")
    cut = names(page, ".in-cut")
    assert separates(example_graph(), set(cut), "E", "G")
    assert len({colors[v] for v in cut}) == 1
    vertex(page, "A").click()
    vertex(page, "E").click()
    expect(page.locator("#cut")).to_contain_text("adjacent")
    assert not names(page, ".in-cut")


def test_every_example_is_settled(page):
    for title in page.locator("#examples option").all_text_contents()[1:]:
        page.select_option("#examples", label=title)
        expect_value(page, re.compile(r"^mvd = \d+$"))
        button(page, "Clear").click()


def test_filter_the_catalog_and_open_an_entry(page, client):
    total = client.get("/api/v1/blocks?order=9&mvd=4").json()["total"]
    button(page, "Catalog").click()
    button(page, "Next").click()
    expect(page.locator("#range")).to_have_text("29–56")
    page.get_by_label("Order").fill("nine")
    expect(page.locator("#total")).to_contain_text("not a number")
    page.get_by_label("Order").fill("9")
    page.get_by_label("mvd").fill("4")
    expect(page.locator("#entries li")).to_have_text([re.compile(r"mvd\s=\s4.*order 9")] * total)
    expect(page.locator("#entries img")).to_have_count(total)
    expect(page.locator("#coverage")).to_contain_text("all minimal blocks of order 3–10")
    page.locator("#entries button", has_text="C9").click()
    expect_value(page, "mvd = 4")
    expect(page.locator(".vertex")).to_have_count(9)


def test_names_stay_text(page):
    load(
        page,
        json.dumps({"nodes": [{"id": MARKUP}, {"id": "y"}], "links": [{"source": MARKUP, "target": "y"}]}),
        "mvd = 2",
    )
    vertex(page, "y").click()
    page.get_by_label("Name", exact=True).fill("__proto__")
    page.keyboard.press("Enter")
    expect(page.locator(".label")).to_have_text([MARKUP, "__proto__"])
    expect(page.locator("#blocks")).to_contain_text(f"{MARKUP}, __proto__")
    expect(page.locator("b")).to_have_count(0)
    assert {MARKUP, "__proto__"} <= set(ElementTree.fromstring(download(page, "SVG")).itertext())


def test_a_link_restores_the_graph_with_a_dragged_vertex(page):
    load(page, "Köln b\nb c\nc d\nd Köln", "mvd = 2")
    x, y = center(page, "b")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 90, y - 40, steps=3)
    page.mouse.up()
    assert center(page, "b") == pytest.approx((x + 90, y - 40), abs=1)
    button(page, "Fit").click()
    button(page, "Copy link").click()
    expect(page.locator("#notice")).to_have_text("The link is copied.")

    other = page.context.new_page()
    other.goto(page.evaluate("navigator.clipboard.readText()"))
    expect_value(other, "mvd = 2")
    for name in ["Köln", *"bcd"]:
        assert center(other, name) == pytest.approx(center(page, name), abs=2)
    other.goto(other.url[:-9])
    expect(other.locator("#notice")).to_contain_text("damaged")


def test_drop_a_file_and_download_the_result(page):
    text = "\n".join(nx.generate_graphml(nx.cycle_graph(12)))
    script = "text => { const t = new DataTransfer(); t.items.add(new File([text], 'a.graphml')); return t; }"
    page.dispatch_event("#canvas", "drop", {"dataTransfer": page.evaluate_handle(script, text)})
    expect_value(page, "mvd = 6")
    assert json.loads(download(page, "JSON"))["mvd"] == 6
    assert download(page, "TikZ").count(r"\draw") == download(page, "DOT").count(" -- ") == 12


def test_an_open_value_is_shown_as_bounds(page):
    cubic = nx.random_regular_graph(3, 600, seed=1)
    load(page, "\n".join(nx.generate_edgelist(cubic, data=False)), re.compile(r"^\d+ ≤ mvd ≤ \d+$"))
    expect(page.locator("#notice")).to_contain_text("not drawn")
    expect(page.locator("#search-longer")).to_have_text("Search for up to 30 s")
    assert json.loads(download(page, "JSON"))["mvd"] is None


def test_bad_text_leaves_the_graph_as_it_was(page):
    load(page, "C8", "mvd = 4")
    load(page, "C2", "mvd = 4")
    expect(page.locator("#notice")).to_contain_text("at least 3")
    expect(page.locator(".vertex")).to_have_count(8)


@pytest.mark.parametrize(
    "page", [{"viewport": {"width": 360, "height": 700}, "has_touch": True}], indirect=True
)
def test_on_a_phone(page):
    for point in [(100, 300), (250, 300), (100, 300), (250, 300)]:
        page.touchscreen.tap(*point)
    expect(page.locator("#counts")).to_have_text("2 vertices, 1 edge, 1 block")
    for view in ["Catalog", "Editor"]:
        button(page, view).tap()
        assert page.evaluate("document.documentElement.scrollWidth") == 360
