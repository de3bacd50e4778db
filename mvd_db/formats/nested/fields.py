"""What the name of a field or of a variable says about the part of a graph that it holds."""

import re
from functools import lru_cache

__all__ = ["role_of"]

_ROLES = {
    "vertices": r"v|nodes?|vertices|vertexes|(node|vertex)(list|set|s?names)",
    "edges": r"e|edges?|links|arcs|connections|(edge|link)s?(list|set)",
    "edge_index": r"edgeindex",
    "order": r"n|nv|order|(n|num|number|nb|total)(of)?(nodes|vertices)|(nodes?|vertex|vertices)(count|num)",
    "size": r"m|ne|size|(n|num|number|nb)(of)?(edges|links)|edges?(count|num)",
    "adjacency": r"adj(acency|acencies)?(lists?|dict)?|neighbou?r(s|hoods|lists?)",
    "matrix": r"(adj|adjacency)?(matrix|mat)",
    "isolated": r"isolate[ds](nodes|vertices)?",
    "wrapper": r"g|graphs?|network|elements|data",
}
_ROLE = re.compile("|".join(f"(?P<{role}>{pattern})" for role, pattern in _ROLES.items()))


@lru_cache(maxsize=256)
def role_of(name: str) -> str | None:
    """`num_nodes`, `numNodes` and `n` all hold the "order"."""
    match = _ROLE.fullmatch(re.sub(r"[ _-]", "", name.lower()))
    return match.lastgroup if match else None
