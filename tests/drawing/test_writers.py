import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from mvd_db.drawing import PALETTE, WRITERS, compose
from mvd_db.drawing.writers.latex import latex_text
from mvd_db.graph import Graph

SVG = "{http://www.w3.org/2000/svg}"
NAMES = ['<b>&"x', "a_1 50% #$", r"\end{x}\N\\", "Zürich łódź", "λΩ ^~ --", "北京", "&amp;", "tail\\"]


@pytest.fixture
def picture():
    graph = Graph(len(NAMES) + 1, [(v, v + 1) for v in range(len(NAMES))], [*NAMES, "line\nbreak\0"])
    return compose(graph, range(1, graph.order + 1), caption="3 ≤ mvd ≤ 9")


def svg_texts(source):
    return [element.text for element in ElementTree.fromstring(source).iter(f"{SVG}text")]


def test_svg_shows_names_as_text_and_colors_as_numbers(picture):
    assert svg_texts(WRITERS["svg"](picture)) == [*"123456789", *NAMES, r"line\nbreak\x00", "3 ≤ mvd ≤ 9"]


def test_svg_rings_the_cut_vertices_and_repeats_the_palette():
    colors = [1, 2, len(PALETTE) + 1]
    root = ElementTree.fromstring(WRITERS["svg"](compose(Graph(3, [(0, 1), (1, 2)]), colors)))
    circles = [group.findall(f"{SVG}circle") for group in root if group.find(f"{SVG}title") is not None]
    assert [len(found) for found in circles] == [1, 2, 1]
    assert [found[-1].get("fill") for found in circles] == [PALETTE[i].fill for i in (0, 1, 0)]


def test_a_long_name_is_cut_short_but_kept_as_the_tooltip():
    root = ElementTree.fromstring(WRITERS["svg"](compose(Graph(1, names=["x" * 99]), [1])))
    assert root.find(f".//{SVG}title").text == "x" * 99
    assert "x" * 23 + "…" in root.itertext()


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_graphviz_shows_the_same_text(picture):
    source = WRITERS["dot"](picture).encode()
    done = subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True, check=True)
    assert {*NAMES, *"123456789", "3 ≤ mvd ≤ 9"} <= set(svg_texts(done.stdout))


@pytest.mark.parametrize(
    ("names", "edge"),
    [([r"\alpha", 'a"b'], r'"\alpha" -- "a\"b";'), ([1, "1"], '"0" -- "1";')],
)
def test_dot_calls_vertices_by_their_names_if_these_differ(names, edge):
    assert edge in WRITERS["dot"](compose(Graph(2, [(0, 1)], names), [1, 2]))


def test_latex_text():
    assert latex_text("v_1 & é λΩ 北") == r"v\_1 \& \'{e} $\lambda$$\Omega$ [U+5317]"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_tikz_compiles_with_any_character(picture, tmp_path):
    everything = " ".join(latex_text(chr(code)) for code in [*range(32, 127), *range(161, 0x500)])
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}"
        f"\n{WRITERS['tikz'](picture)}\n{everything}\n"
        r"\end{document}",
        encoding="ascii",
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
