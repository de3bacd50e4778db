"""Taking entries from outside into a catalog: all of them, checked, or none."""

import warnings
from collections.abc import Iterable

from sqlalchemy import Connection

from mvd_db.catalog.levels import level_count, mark_complete
from mvd_db.catalog.rows import fetch_rows, insert_rows, rekey
from mvd_db.catalog.store import Store
from mvd_db.catalog.text import Claim, LevelClaim
from mvd_db.entry import Row, make_row
from mvd_db.errors import InputError, MvdWarning
from mvd_db.graph.canonical import MAX_LABELED_ORDER
from mvd_db.graph.colors import numbered
from mvd_db.graph.counts import known_count
from mvd_db.graph.families import is_block
from mvd_db.graph.verifier import uncut_pair
from mvd_db.solver.block import solve_block

__all__ = ["load"]

_BATCH = 5000


def load(
    store: Store, claims: Iterable[Claim | LevelClaim], source: str, *, trust: bool, time_limit: float
) -> int:
    """Store the claimed blocks in one transaction. Returns how many were new."""
    new = 0
    levels, batch = [], []
    with store.writing() as connection:
        rekey(store, connection)
        for claim in claims:
            if isinstance(claim, LevelClaim):
                levels.append(claim)
                continue
            try:
                batch.append((claim.line, _proven_row(claim, trust, time_limit)))
            except InputError as error:
                raise InputError(f"{source}:{claim.line}: {error}") from None
            if len(batch) == _BATCH:
                new += _store_batch(connection, batch, source)
                batch.clear()
        new += _store_batch(connection, batch, source)
        for level in levels:
            if level_count(connection, level.family, level.order) == known_count(level.family, level.order):
                mark_complete(connection, level.family, level.order)
            else:
                message = f"{source}: not all {level.family} blocks of order {level.order} are there"
                warnings.warn(f"{message}; that level is not marked complete", MvdWarning, stacklevel=2)
    return new


def _proven_row(claim: Claim, trust: bool, time_limit: float) -> Row:
    block = claim.block
    if not 2 <= block.order <= MAX_LABELED_ORDER:
        raise InputError(f"a catalog holds blocks of order 2 to {MAX_LABELED_ORDER}, not {block.order}")
    if not is_block(block):
        raise InputError("the graph is not a block: it is disconnected or has a cut vertex")
    if len(claim.coloring) != block.order:
        raise InputError(f"{len(claim.coloring)} colors for {block.order} vertices")
    colors = numbered(claim.coloring)
    if max(colors) + 1 != claim.mvd:
        raise InputError(f"the coloring has {max(colors) + 1} colors, but mvd is given as {claim.mvd}")
    if pair := uncut_pair(block, colors):
        raise InputError(f"no monochromatic cut between {block.names[pair[0]]} and {block.names[pair[1]]}")
    if trust:
        return make_row(block, colors, "trusted")
    solution = solve_block(block, time_limit, known=colors)
    if solution.lower > claim.mvd:
        raise InputError(f"{claim.mvd} colors are not the most: there is a coloring with {solution.lower}")
    if not solution.proven:
        raise InputError(
            f"mvd {claim.mvd} was not proven in {time_limit:g} s; raise --time-limit, or use --trust"
        )
    return make_row(block, colors, solution.source)


def _store_batch(connection: Connection, batch: list[tuple[int, Row]], source: str) -> int:
    new = insert_rows(connection, [row for _, row in batch])
    if new < len(batch):
        stored = {entry.graph6: entry.mvd for entry in fetch_rows(connection, [row[0] for _, row in batch])}
        for line, (certificate, _, _, mvd, *_) in batch:
            if stored[certificate] != mvd:
                raise InputError(
                    f"{source}:{line}: mvd {mvd}, but this block is held with {stored[certificate]}"
                )
    return new
