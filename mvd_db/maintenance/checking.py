"""Auditing a catalog, and re-keying it."""

import random
from collections.abc import Callable, Container, Iterator
from functools import partial
from itertools import chain

from mvd_db.catalog import Entry, Selection
from mvd_db.catalog.archive import Archive
from mvd_db.catalog.entry import misstatement
from mvd_db.catalog.keys import is_keyed_by_us, rekey
from mvd_db.catalog.rows import checked_block, scan
from mvd_db.errors import GivenUpError, IncompleteError, InputError
from mvd_db.graph import Graph
from mvd_db.graph.counts import FAMILIES, known_count
from mvd_db.graph.labeling import labeled
from mvd_db.operations.entries import warn_of_trusted
from mvd_db.operations.limits import at_least, deadline_after
from mvd_db.operations.prove import prove
from mvd_db.processes import stoppable
from mvd_db.solver import branching
from mvd_db.solver.block import Method, solve_block

__all__ = ["find_faults", "rekey_catalog"]

_ENTRIES_A_REPORT = 1000
_SPARE_SECONDS = 1.0
"""For a helper process to start, and to end its last step."""


def rekey_catalog(archive: Archive) -> bool:
    """Give every entry the certificate of the installed nauty. Tells whether that was needed."""
    with archive.store.bulk_writing(), archive.store.writing() as connection:
        return rekey(archive.store, connection)


def find_faults(
    archive: Archive,
    resolve: int,
    time_limit: float,
    progress: Callable[[int, int], None] | None = None,
    *,
    proofs: int = 0,
) -> Iterator[str]:
    """One line a fault. `resolve` entries, drawn at random, are also solved again by another method.

    So many as `proofs` also get a proof, which owes nothing to the entry and must pass the checker.
    """
    archive.store.require_sound(thorough=True)
    total, undecided, faulty = archive.count(), [], False
    to_solve, to_prove = _sample(total, resolve), _sample(total, proofs)
    with archive.store.reading() as connection:
        keyed_by_us = is_keyed_by_us(connection)
    if not keyed_by_us:
        yield "the certificates are from another version of nauty; `mvd check --rekey` mends that"
    for place, (_, entry) in enumerate(chain.from_iterable(scan(archive.store))):
        try:
            block = checked_block(entry)
            deadline = at_least(_SPARE_SECONDS, deadline_after(time_limit))
            if wrong := labeled(partial(misstatement, entry, keyed_by_us), block, deadline):
                raise InputError(wrong)
            if place in to_solve:
                _solve_again(entry, block, time_limit)
            if (
                place in to_prove
                and (proven := prove(block, time_limit, archive.invariant).value) != entry.mvd
            ):
                raise InputError(f"mvd is stored as {entry.mvd}, but a checked proof gives {proven}")
        except IncompleteError as reason:
            undecided.append(f"{entry.graph6[:60]} ({reason})")
        except InputError as fault:
            faulty = True
            yield f"{entry.graph6}: {fault}"
        if progress and (place in to_solve or place in to_prove or place % _ENTRIES_A_REPORT == 0):
            progress(place, total)
    for short_level in _short_levels(archive):
        faulty = True
        yield short_level
    warn_of_trusted(archive, Selection())
    if undecided and not faulty:
        raise IncompleteError(
            f"no fault, but {len(undecided)} of the entries, first {undecided[0]}, "
            f"were not labeled, solved again or proven in {time_limit:g} s each"
        )


def _sample(total: int, size: int) -> Container[int]:
    return range(total) if size >= total else set(random.sample(range(total), size))


def _solve_again(entry: Entry, block: Graph, time_limit: float) -> None:
    method: Method = "search" if entry.proof == "sat" and block.order <= branching.MAX_ORDER else "sat"
    deadline = deadline_after(time_limit + _SPARE_SECONDS)
    solution = stoppable.call(partial(solve_block, block, time_limit, method=method), deadline)
    if not solution.lower <= entry.mvd <= solution.upper:
        found = f"{solution.lower}" if solution.proven else f"{solution.lower} to {solution.upper}"
        raise InputError(f"mvd is stored as {entry.mvd}, but {method} finds {found}")
    if not solution.proven:
        raise GivenUpError(f"{method} finds {solution.lower} to {solution.upper}")


def _short_levels(archive: Archive) -> Iterator[str]:
    for family in FAMILIES:
        for order in archive.complete_orders(family):
            held, known = archive.count(Selection(order, family=family)), known_count(family, order)
            if known is not None and held != known:
                yield f"{family} blocks of order {order}: marked complete with {held:,} of {known:,}"
