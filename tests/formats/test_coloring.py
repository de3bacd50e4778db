import pytest

from mvd_db.errors import InputError
from mvd_db.formats.coloring import parse_witness, read_witness
from mvd_db.graph import Graph

PATH = Graph(3, [(0, 1), (1, 2)], ["a", "b c", "1"])


@pytest.mark.parametrize(
    "text",
    [
        '{"order": 3, "coloring": {"1": 1, "a": 1, "b c": 2}, "blocks": []}',
        '{"graph6": "Bg", "coloring": [1, 2, 1]}',
        '{"a": "red", "b c": "blue", "1": "red"}',
        "{'a': 0, 'b c': 7, 1: 0}",
        "[5, 0, 5]",
        'a red\n"b c" blue\n1 red\n',
        "vertex\tcolor\na\t1\nb c\t2\n1\t1\n",
        "My colors\n\nColour;Node\nred;a\nblue;b c\nred;1",
        ",0\r\na,1\r\nb c,2\r\n1,1\r\n",
        "a,#ff0000\nb c,#0000ff\n1,#ff0000\n",
        "a:1, b c:2, 1:1",
        "a: x\nb c: y\n1: x",
        "a:1, b c:2, 1:1\n0, 1, 0\n1, 0, 1\n0, 1, 0\n",
    ],
)
def test_forms(text):
    assert parse_witness(text, "f", PATH).colors == [1, 2, 1]


def test_colors_from_one_keep_their_numbers(tmp_path):
    (tmp_path / "colors").write_text("[2, 1, 3]", encoding="utf-16")
    assert read_witness(tmp_path / "colors", PATH).colors == [2, 1, 3]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no coloring"),
        ("a,1\n1,2\n", "no color for the vertex 'b c'"),
        ("z,1\na,1\nb c,1\n1,2\n", "f:1: the graph has no vertex 'z'"),
        ("a,1\nb c,1\n1,2\na,2\n", "f:4: 'a' has two colors"),
        ('{"a": 1, "a": 2, "b c": 1, "1": 1}', "'a' has two colors"),
        ("a,1\nb c\n1,2\n", "f:2: expected a vertex and its color"),
        ("[1, 2]", "2 colors are listed for 3 vertices"),
        ("[1, null, 2]", "expected a string or a number"),
        ("[1, 2, 1]\n[1, 1, 1]", "several colorings"),
        ('{"a": 1', "not valid JSON"),
    ],
)
def test_errors(text, message):
    with pytest.raises(InputError, match=message):
        parse_witness(text, "f", PATH)
