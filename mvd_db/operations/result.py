"""What a lookup or a solve returns."""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any

from mvd_db.graph import Graph
from mvd_db.graph.reading import input_field

__all__ = ["Block", "Result", "json_fields", "result_caption"]

_TRUSTED = {"trusted": True}
_PROVEN: dict[str, bool] = {}


@dataclass(frozen=True, slots=True)
class Block:
    """One block of a graph, with proven bounds on its mvd.

    `source` says where they came from: "catalog", a method of the solver, or "missing" where a lookup found
    nothing. An unproven block carries its `graph6`, in the order of `vertices`; above order 5,000 that field
    holds sparse6, which begins with a colon. If `trusted`, the upper bound is not proven: it is that of a
    catalog entry which was imported on trust.
    """

    vertices: tuple[Hashable, ...]
    size: int
    lower: int
    upper: int
    source: str
    name: str | None
    graph6: str | None
    trusted: bool = False

    @property
    def mvd(self) -> int | None:
        return self.lower if self.lower == self.upper else None


@dataclass(frozen=True, slots=True)
class Result:
    """Proven bounds on mvd, and an MVD-coloring with exactly `lower` colors, numbered from 1.

    Only a lookup can be `trusted`. Then some block is, and so `upper` and `mvd` are not proven.
    """

    lower: int
    upper: int
    coloring: dict[Hashable, int]
    cut_vertices: list[Hashable]
    blocks: list[Block]
    _graph: Graph = field(compare=False)
    trusted: bool = False

    @property
    def mvd(self) -> int | None:
        """The exact value, or None if it is not proven."""
        return self.lower if self.lower == self.upper else None

    @property
    def name(self) -> str | None:
        """The name by which the graph was given, such as GP(5,2)."""
        return self._graph.title

    @property
    def order(self) -> int:
        return self._graph.order

    @property
    def size(self) -> int:
        return self._graph.size

    @property
    def type_counts(self) -> dict[int, int]:
        """The counts n_i of Algorithm 4: for each i, how many blocks are proven to have mvd i."""
        return dict(sorted(Counter(b.lower for b in self.blocks if b.lower == b.upper).items()))

    def to_dict(self) -> dict[str, Any]:
        """The result as the command and the service write it in JSON, with vertex names as strings."""
        fields = json_fields(self)
        return fields | {"coloring": dict(fields["coloring"]), "blocks": list(fields["blocks"])}

    def _repr_svg_(self) -> str | None:
        """The picture that Jupyter shows; None for a graph that is too large to draw."""
        from mvd_db.drawing import compose, is_drawable, to_svg

        if not is_drawable(self._graph):
            return None
        return to_svg(compose(self._graph, list(self.coloring.values()), caption=result_caption(self)))

    def __repr__(self) -> str:
        bounds = "" if self.mvd else f", lower={self.lower}, upper={self.upper}"
        trusted = ", trusted=True" * self.trusted
        return f"Result(mvd={self.mvd}{bounds}{trusted}, order={self.order}, size={self.size})"


def result_caption(result: Result) -> str:
    value = f"mvd = {result.mvd}" if result.mvd else f"{result.lower} ≤ mvd ≤ {result.upper}"
    return value + " (trusted, not proven)" * result.trusted


def json_fields(result: Result) -> dict[str, Any]:
    """The JSON object without copies of its large parts: `blocks` is an iterator."""
    coloring: dict[Any, int] = result.coloring
    spelled = None
    if set(map(type, coloring)) != {str}:
        spell = str if len(set(map(str, coloring))) == len(coloring) else repr
        spelled = {name: spell(name) for name in coloring}
        coloring = dict(zip(spelled.values(), coloring.values(), strict=True))

    def names(vertices: Iterable[Hashable]) -> list[Any]:
        return list(vertices) if spelled is None else [spelled[v] for v in vertices]

    return {
        "order": result.order,
        "size": result.size,
        "mvd": result.mvd,
        "lower": result.lower,
        "upper": result.upper,
        **(_TRUSTED if result.trusted else _PROVEN),
        "coloring": coloring,
        "cut_vertices": names(result.cut_vertices),
        "type_counts": {str(mvd): count for mvd, count in result.type_counts.items()},
        "blocks": (
            {
                "vertices": names(block.vertices),
                "size": block.size,
                "mvd": block.mvd,
                "lower": block.lower,
                "upper": block.upper,
                "source": block.source,
                "name": block.name,
                "graph6": block.graph6,
                **(_TRUSTED if block.trusted else _PROVEN),
            }
            for block in result.blocks
        ),
        **input_field(result._graph),
    }
