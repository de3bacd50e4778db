"""Taking entries from outside into a catalog: all of them, checked, or none."""

import os
from collections.abc import Iterable, Iterator
from itertools import chain

from sqlalchemy import Connection

from mvd_db.catalog.archive import Archive
from mvd_db.catalog.entry import TRUSTED, Row, row_by
from mvd_db.catalog.keys import rekey
from mvd_db.catalog.levels import level_count, mark_complete
from mvd_db.catalog.rows import fetch_rows, insert_rows
from mvd_db.catalog.spool import Spool
from mvd_db.catalog.store import Store
from mvd_db.errors import GivenUpError, InputError
from mvd_db.formats import open_text
from mvd_db.formats.announced.typeset import looks_like_type_set, read_type_set
from mvd_db.graph.canonical import MAX_LABELED_ORDER
from mvd_db.graph.colors import numbered
from mvd_db.graph.counts import known_count
from mvd_db.graph.families import is_block
from mvd_db.graph.verifier import uncut_pair
from mvd_db.maintenance.text import Claim, LevelClaim, read_claims
from mvd_db.operations.entries import trusted_count
from mvd_db.operations.limits import at_least, deadline_after
from mvd_db.operations.wording import warn
from mvd_db.solver.schedule import solve_blocks

__all__ = ["import_catalog", "load"]

_BATCH = 5000
_LEAST_LABELING_SECONDS = 1.0


def import_catalog(archive: Archive, path: str | os.PathLike[str], *, trust: bool, time_limit: float) -> int:
    """Add the entries of an export or of one of the paper's type-set files, and return how many are new."""
    source = "<stdin>" if path == "-" else str(path)
    with open_text(path) as lines, archive.store.bulk_writing():
        return load(archive.store, _claims(lines, source), source, trust=trust, time_limit=time_limit)


def load(
    store: Store, claims: Iterable[Claim | LevelClaim], source: str, *, trust: bool, time_limit: float | None
) -> int:
    """Check all the claims while others may still write, then store them in one transaction."""
    levels, batch, marked = [], [], 0
    with Spool() as checked:
        for claim in claims:
            if isinstance(claim, LevelClaim):
                levels.append(claim)
                continue
            try:
                batch.append((claim.line, _row(claim, trust or claim.trusted, deadline_after(time_limit))))
            except InputError as error:
                raise InputError(f"{source}:{claim.line}: {error}") from None
            marked += claim.trusted
            if len(batch) == _BATCH:
                checked.add(batch)
                batch = []
        with store.writing() as connection:
            rekey(store, connection)
            new = sum(_store_batch(connection, rows, source) for rows in chain(checked, [batch]))
            for level in levels:
                _mark_if_whole(connection, level, source)
    if marked and not trust:
        warn(f"{source} has {trusted_count(marked)}; the mark is kept unless the catalog has a proven entry")
    return new


def _claims(lines: Iterable[str], source: str) -> Iterator[Claim | LevelClaim]:
    rest, opening = iter(lines), []
    for line in rest:
        opening.append(line)
        if line.strip() and not line.lstrip().startswith(("#", "//")):
            break
    if opening and looks_like_type_set(opening[-1]):
        for number, block, colors in read_type_set(chain(opening, rest), source):
            yield Claim(number, block, len(set(colors)), colors)
    else:
        yield from read_claims(chain(opening, rest), source)


def _row(claim: Claim, trust: bool, deadline: float) -> Row:
    colors, proof = _valid_colors(claim), TRUSTED
    if not trust:
        (solution,) = solve_blocks([claim.block], deadline, starts=[colors])
        if solution.lower > claim.mvd:
            raise InputError(
                f"{claim.mvd} colors are not the most: there is a coloring with {solution.lower}"
            )
        if not solution.proven:
            raise InputError(f"mvd {claim.mvd} was not proven in time; raise --time-limit, or use --trust")
        proof = solution.source
    try:
        return row_by(at_least(_LEAST_LABELING_SECONDS, deadline), claim.block, colors, proof)
    except GivenUpError as reason:
        raise InputError(
            f"the block was not labeled: {reason}; raise --time-limit, or leave it out"
        ) from None


def _valid_colors(claim: Claim) -> tuple[int, ...]:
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
    return colors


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


def _mark_if_whole(connection: Connection, level: LevelClaim, source: str) -> None:
    if level_count(connection, level.family, level.order) == known_count(level.family, level.order):
        mark_complete(connection, level.family, level.order)
    else:
        lacking = f"not all {level.family} blocks of order {level.order} are there"
        warn(f"{source}: {lacking}; that level is not marked complete")
