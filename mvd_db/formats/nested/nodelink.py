"""An object whose fields are the parts of a graph: node-link data (networkx, D3, Cytoscape) and the like.

object = [vertices | order] [size] (edges | adjacency | matrix)      `fields.py` has their many names
vertex = name | {"id": name, "label": text, ...}

{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}
{"n": 3, "edges": [[0, 1]]}
"""

from typing import Any

from mvd_db.formats.assembly import Assembly, natural, numbers_from
from mvd_db.formats.nested.edges import Pair, unwrapped
from mvd_db.formats.nested.fields import role_of
from mvd_db.formats.nested.values import is_flat, name_of
from mvd_db.formats.words import is_natural

__all__ = ["add_declared", "add_pairs", "count_in", "parts_of", "unnamed_vertices"]

_HOLDS_EDGES = ("edges", "edge_index", "adjacency", "matrix")


def parts_of(value: dict[str, Any]) -> dict[str, Any] | None:
    """The fields by their roles, if one of them holds vertices or edges."""
    parts: dict[str, Any] = {}
    for key, content in value.items() if len(value) < 100 else ():
        role = role_of(key)
        if isinstance(content, str) and role in ("vertices", "edges"):
            role = "order" if role == "vertices" else "size"
        is_fitting = isinstance(content, str if role in ("order", "size") else list | dict)
        if role and is_fitting and not parts.get(role):
            parts[role] = content
    return parts if "vertices" in parts or any(role in parts for role in _HOLDS_EDGES) else None


def count_in(parts: dict[str, Any], role: str, place: str) -> int | None:
    return natural(parts[role], f"{place}: the {role}") if role in parts else None


def unnamed_vertices(value: dict[str, Any], pairs: list[Pair]) -> list[Any] | None:
    """`{"people": ["a", "b", "c"], "edges": [["a", "b"]]}`: a list under any key that has all the ends."""
    ends = {end for pair in pairs for end in pair}
    for key, items in value.items():
        if ends and role_of(key) is None and isinstance(items, list):
            names = [item.get("id") if isinstance(item, dict) else item for item in items]
            if is_flat(names) and len(set(names)) == len(names) and ends <= set(names):
                return items
    return None


def add_pairs(assembly: Assembly, pairs: list[Pair]) -> None:
    for one, other in pairs:
        assembly.ends.extend((assembly.vertex(one), assembly.vertex(other)))


def add_declared(assembly: Assembly, nodes: Any, line: int) -> list[str]:
    """Declare the vertices, and return their ids."""
    place = f"{assembly.source}:{line}"
    if isinstance(nodes, dict) and nodes.keys() == {"first", "count"}:  # range(5), or Range[5]
        assembly.options.check_order(count := natural(name_of(nodes["count"], place), place), place)
        nodes = numbers_from(natural(name_of(nodes["first"], place), place), count)
    nodes = [_without_attributes(unwrapped(node)) for node in nodes]
    key = next((key for key in ("id", "key", "name", "label") if _identifies(key, nodes)), None)
    for position, node in enumerate(nodes):
        attributes = node if isinstance(node, dict) else {}
        identifier = attributes.get(key or "id", str(position)) if isinstance(node, dict) else node
        v = assembly.declare(name_of(identifier, place), line)
        for role, labels in assembly.labels.items():
            if isinstance(attributes.get(role), str):
                labels[v] = name_of(attributes[role], place)
    return list(assembly.index)


def _without_attributes(node: Any) -> Any:
    """networkx's `nodes(data=True)` has pairs of a vertex and its attributes."""
    return node[0] if isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict) else node


def _identifies(key: str, nodes: list[Any]) -> bool:
    values = [node.get(key) if isinstance(node, dict) else None for node in nodes]
    if key in ("id", "key"):
        return None not in values
    words = {value for value in values if isinstance(value, str) and not is_natural(value)}
    return len(words) == len(values)
