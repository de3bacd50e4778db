"""Names beside their vertices, where they cover the least."""

import unicodedata
from cmath import rect
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import ceil, pi, tau

from mvd_db.graph import Graph

__all__ = ["FONT_SIZE", "half_extent", "place_labels", "printable", "shortened"]

FONT_SIZE = 13
_LONGEST_LABEL = 24
_DIRECTIONS = [rect(1, tau * step / 16 - pi / 2) for step in range(16)]
_CELL = 4
_EDGE_REACH = 400
"""How far from each end an edge is avoided, which bounds the work on a huge picture."""
_EDGE_COST, _TEXT_COST = 1, 4


def printable(text: str) -> str:
    """The text on one line, with escapes for the characters that XML forbids or that no font shows."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in unicodedata.normalize("NFC", text))


def shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…"


def half_extent(text: str) -> complex:
    """From the center of a line of text to its corner, estimated since the reader's font is not known."""
    return complex(sum(map(_width, text)), 1) * FONT_SIZE / 2


def _width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF" or character in "MWmw@%…":
        return 1
    return 0.72 if character.isupper() else 0.35 if character in "fijlrt.,:;'() " else 0.58


def place_labels(
    graph: Graph, points: Sequence[complex], radii: Sequence[float], labels: Sequence[str]
) -> list[complex]:
    """The center of each label. What is drawn already is kept as a cost for each cell of a fine grid."""
    taken = defaultdict[tuple[int, int], int](int)
    for u, start in enumerate(points):
        for edge in (points[v] - start for v in graph.neighbors(u)):
            along, steps = _unit(edge), range(0, ceil(min(abs(edge) / 2, _EDGE_REACH)) + 1, _CELL)
            taken.update((_cell(start + along * step), _EDGE_COST) for step in steps)
    for point, radius in zip(points, radii, strict=True):
        taken.update((cell, _TEXT_COST) for cell in _cells(point, complex(radius, radius) * 0.7))
    centers = []
    for v, label in enumerate(labels):
        half = half_extent(label)
        away = sum(_unit(points[v] - points[u]) for u in graph.neighbors(v))
        directions = sorted(_DIRECTIONS, key=lambda direction: round(abs(direction - _unit(away)), 3))
        places = [points[v] + _offset(direction, radii[v], half) for direction in directions]
        centers.append(min(places, key=lambda place: sum(taken.get(c, 0) for c in _cells(place, half + 1))))
        taken.update((cell, _TEXT_COST) for cell in _cells(centers[-1], half + 2))
    return centers


def _offset(direction: complex, radius: float, half: complex) -> complex:
    """From a vertex to the center of a box that touches its disc in this direction."""
    x, y = (max(-1, min(1, 1.6 * part)) for part in (direction.real, direction.imag))
    return direction * (radius + 3) + complex(x * half.real, y * half.imag)


def _unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-3 else 0


def _cell(point: complex) -> tuple[int, int]:
    return round(point.real / _CELL), round(point.imag / _CELL)


def _cells(center: complex, half: complex) -> Iterator[tuple[int, int]]:
    (left, top), (right, bottom) = _cell(center - half), _cell(center + half)
    return ((x, y) for x in range(left, right + 1) for y in range(top, bottom + 1))
