"""Pictures as DOT. Positions are pinned, so Graphviz shows the same layout."""

import re

from mvd_db.drawing.labels import FONT_SIZE
from mvd_db.drawing.palette import MARK, paint
from mvd_db.drawing.picture import RADIUS, Picture, Vertex

__all__ = ["to_dot"]

_POINTS_PER_INCH = 72


def to_dot(picture: Picture) -> str:
    nodes = _node_ids(picture)
    inches = picture.width_on_paper / _POINTS_PER_INCH
    size = "" if picture.fitted_to is None else f'size="{inches:.2f},{inches * 100:.0f}!", '
    lines = [
        "graph {",
        f'  graph [layout=neato, inputscale={_POINTS_PER_INCH}, fontname="Helvetica", fontsize={FONT_SIZE}, '
        f"{size}label={_label(picture.caption)}];",
        f"  node [shape=circle, style=filled, fixedsize=true, width={2 * RADIUS / _POINTS_PER_INCH:.2f}, "
        'fontname="Helvetica"];',
        *(
            f"  {node} [{_attributes(vertex, picture.height)}];"
            for node, vertex in zip(nodes, picture.vertices, strict=True)
        ),
        *(f"  {nodes[u]} -- {nodes[v]};" for u, v in picture.edges),
        "}\n",
    ]
    return "\n".join(lines)


def _node_ids(picture: Picture) -> list[str]:
    """The names, so that the file reads back as the same graph; numbers if two names look alike."""
    names = [vertex.name for vertex in picture.vertices]
    if len(set(names)) < len(names):
        names = [str(v) for v in range(len(names))]
    # In an id a backslash stands for itself. Only before a quote must it be doubled, so as not to escape it.
    return [_quoted(re.sub(r'\\+(?="|\Z)', r"\g<0>\g<0>", name)) for name in names]


def _attributes(vertex: Vertex, height: float) -> str:
    fill, text = paint(vertex.color)
    attributes = [
        f'pos="{vertex.point.real:.1f},{height - vertex.point.imag:.1f}!"',
        f'fillcolor="{fill}"',
        f"fontsize={vertex.font_size}",
        f'label=<<font color="{text}">{vertex.color}</font>>',
        *([f"xlabel={_label(vertex.label)}"] if vertex.label else []),
        *(["peripheries=2"] if vertex.is_cut else []),
        *([f'shape=square, color="{MARK}", penwidth=2.5'] if vertex.is_marked else []),
    ]
    return ", ".join(attributes)


def _label(text: str) -> str:
    """Graphviz expands escapes in a label, and entities too."""
    return _quoted(text.replace("\\", "\\\\").replace("&", "&amp;"))


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'
