"""A checked proof in words, in the user's names for the vertices."""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from mvd_db.checker.graphs import Graph as Adjacency
from mvd_db.checker.graphs import induced
from mvd_db.graph import Graph
from mvd_db.operations.narration import Narrator, listed, readable
from mvd_db.operations.prove import prove
from mvd_db.operations.wording import counted

__all__ = ["Explanation", "explain"]

_MOST_BLOCKS = 10
_MOST_COLORED = 60


@dataclass(frozen=True, slots=True)
class Explanation:
    """One paragraph a line. The cases of an analysis are indented."""

    mvd: int
    text: str


def explain(graph: Graph, time_limit: float | None) -> Explanation:
    proof = json.loads(prove(graph, time_limit).text)
    names = list(map(readable, proof["graph"]["vertices"]))
    adjacency = [set(graph.neighbors(v)) for v in range(graph.order)]
    paragraphs = [
        f"mvd = {proof['mvd']}.",
        _lower_bound(proof, names),
        *_upper_bound(proof, adjacency, names),
    ]
    return Explanation(proof["mvd"], "\n\n".join(paragraphs))


def _lower_bound(proof: dict[str, Any], names: list[str]) -> str:
    if proof["mvd"] == 1:
        return "At least 1: one color is always an MVD-coloring."
    if len(names) > _MOST_COLORED:
        return f"At least {proof['mvd']}: the proof gives an MVD-coloring with so many colors."
    classes = defaultdict(list)
    for name, color in zip(names, proof["coloring"], strict=True):
        classes[color].append(name)
    shown = " ".join("{" + ", ".join(members) + "}" for members in classes.values())
    return f"At least {proof['mvd']}: the classes {shown} are an MVD-coloring."


def _upper_bound(proof: dict[str, Any], graph: Adjacency, names: list[str]) -> Iterator[str]:
    def most(vertices: list[int]) -> int:
        return len({proof["coloring"][v] for v in vertices})

    def told(block: dict[str, Any]) -> str:
        vertices = block["vertices"]
        narrator = Narrator(induced(graph, vertices), [names[v] for v in vertices], most(vertices))
        return narrator.tell(proof["arguments"][block["argument"]])

    blocks = proof["blocks"]
    if len(blocks) == 1:
        yield f"At most {proof['mvd']}: take any MVD-coloring. {told(blocks[0])}"
        return
    others = [block for block in blocks if most(block["vertices"]) < len(block["vertices"])]
    others.sort(key=lambda block: -len(block["vertices"]))
    yield _sum_over_blocks(
        proof["mvd"], [most(block["vertices"]) for block in blocks], len(blocks) - len(others)
    )
    for block in others[:_MOST_BLOCKS]:
        members = listed([names[v] for v in block["vertices"]])
        yield f"The block of {members} has at most {counted(most(block['vertices']), 'color')}. {told(block)}"
    if len(others) > _MOST_BLOCKS:
        yield f"The proof also has the arguments for {counted(len(others) - _MOST_BLOCKS, 'further block')}."


def _sum_over_blocks(mvd: int, values: list[int], complete: int) -> str:
    components = mvd - sum(value - 1 for value in values)
    terms = [
        f"{values.count(value)} × " * (values.count(value) > 1) + f"({value} − 1)"
        for value in sorted(set(values), reverse=True)
    ]
    text = (
        f"At most {mvd}: the graph has {counted(components, 'component')} "
        f"and {counted(len(values), 'block')}. "
        "A component starts with one color, and a block with at most k colors adds at most k − 1, "
        f"which gives {components} + {' + '.join(terms)} = {mvd}."
    )
    if complete:
        text += f" For {counted(complete, 'complete block')}, such as an edge, k is the number of vertices."
    return text
