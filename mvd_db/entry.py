"""A catalog entry as users see it, and as it is stored. Workers import this, so it needs no SQLAlchemy."""

import struct
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from mvd_db.graph import Graph
from mvd_db.graph.canonical import canonical_form, to_canonical
from mvd_db.graph.families import block_name, is_minimal

__all__ = ["Count", "Entry", "Row", "make_row", "pack_colors", "unpack_colors"]

# certificate, vertices, edges, mvd, coloring, minimal, proof, name: the columns of the table `blocks`.
Row = tuple[str, int, int, int, bytes, bool, str, str | None]


@dataclass(frozen=True, slots=True)
class Entry:
    """A solved block. `coloring` lists colors, numbered from 1, in the vertex order of `graph6`."""

    graph6: str
    order: int
    size: int
    mvd: int
    coloring: tuple[int, ...]
    minimal: bool
    proof: str
    name: str | None

    def to_dict(self) -> dict[str, Any]:
        """The entry as the command and the service write it in JSON."""
        return {
            "graph6": self.graph6,
            "order": self.order,
            "size": self.size,
            "mvd": self.mvd,
            "coloring": list(self.coloring),
            "name": self.name,
            "minimal": self.minimal,
            "proof": self.proof,
        }


@dataclass(frozen=True, slots=True)
class Count:
    """How many graphs of a family and order have this mvd. Unless `complete`, some were not counted."""

    family: str
    order: int
    mvd: int
    count: int
    complete: bool


def pack_colors(colors: Sequence[int]) -> bytes:
    """Colors from 0 are stored from 1: one byte a vertex to order 255, four (big-endian) above."""
    shifted = [color + 1 for color in colors]
    return bytes(shifted) if len(colors) < 256 else struct.pack(f">{len(colors)}I", *shifted)


def unpack_colors(packed: bytes) -> tuple[int, ...]:
    """The stored colors, from 1."""
    if len(packed) < 256 or len(packed) % 4:
        return tuple(packed)
    return struct.unpack(f">{len(packed) // 4}I", packed)


def make_row(block: Graph, colors: Sequence[int], proof: str, *, minimal: bool | None = None) -> Row:
    """The row for a block and a verified, optimal coloring of it (colors from 0)."""
    certificate, positions = canonical_form(block)
    canonical = to_canonical(colors, positions)
    return (
        certificate,
        block.order,
        block.size,
        max(canonical) + 1,
        pack_colors(canonical),
        is_minimal(block) if minimal is None else minimal,
        proof,
        block_name(block),
    )
