"""A catalog entry as users see it, and as it is stored. Workers import this, so it needs no SQLAlchemy."""

import struct
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from mvd_db.graph import Graph
from mvd_db.graph.canonical import canonical_form, to_canonical
from mvd_db.graph.families import block_name, is_block, is_minimal
from mvd_db.graph.labeling import labeled

__all__ = [
    "TRUSTED",
    "Count",
    "Entry",
    "Row",
    "make_row",
    "misstatement",
    "pack_colors",
    "row_by",
    "unpack_colors",
]

TRUSTED = "trusted"
"""The `proof` of an entry whose coloring is verified, and whose optimality was taken on trust."""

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

    @property
    def trusted(self) -> bool:
        """Was `mvd` taken on trust? Then it is proven only as a lower bound."""
        return self.proof == TRUSTED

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
    """How many graphs of a family and order have this mvd. Unless `complete`, some were not counted.

    So many of them as `trusted` says are counted by a value that is not proven.
    """

    family: str
    order: int
    mvd: int
    count: int
    complete: bool
    trusted: int = 0


def pack_colors(colors: Sequence[int]) -> bytes:
    """Colors from 0 are stored from 1: one byte a vertex to order 255, four (big-endian) above."""
    shifted = [color + 1 for color in colors]
    return bytes(shifted) if len(colors) < 256 else struct.pack(f">{len(colors)}I", *shifted)


def unpack_colors(packed: bytes) -> tuple[int, ...]:
    """The stored colors, from 1."""
    if len(packed) < 256 or len(packed) % 4:
        return tuple(packed)
    return struct.unpack(f">{len(packed) // 4}I", packed)


def row_by(deadline: float, block: Graph, colors: Sequence[int], proof: str) -> Row:
    """`make_row` for a block of any order. Raises GivenUpError at the deadline."""
    return labeled(partial(make_row, colors=colors, proof=proof), block, deadline)


def make_row(block: Graph, colors: Sequence[int], proof: str, *, minimal: bool | None = None) -> Row:
    """The row for a small block and a verified, optimal coloring of it (colors from 0)."""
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


def misstatement(entry: Entry, keyed_by_us: bool, block: Graph) -> str | None:
    """The first thing that an entry says falsely of its block, apart from the value and the coloring."""
    if block.order < 2 or not is_block(block):
        return "the graph is not a block"
    if keyed_by_us and canonical_form(block)[0] != entry.graph6:
        return "the certificate is not canonical"
    if is_minimal(block) != entry.minimal:
        return f"the block is {'not ' if entry.minimal else ''}minimal, but stored otherwise"
    if entry.name is not None and entry.name != block_name(block):
        return f"the block is not {entry.name}"
    return None
