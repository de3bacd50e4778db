from collections.abc import Sequence

from mvd_db.graph import Graph

def first_repeat(graph: Graph, ends: Sequence[int], ordered: bool) -> int | None:
    """The number of the pair, from 0, in a buffer of C ints. Loops do not count.

    If the pairs are `ordered`, (v, u) does not repeat (u, v).
    """
