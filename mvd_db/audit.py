"""Auditing a catalog."""

import random
from collections.abc import Callable, Iterator

from mvd_db.blockwise import DEFAULT_TIME_LIMIT
from mvd_db.catalog import Catalog, store_of
from mvd_db.catalog.rows import ROWS, checked_block, is_keyed_by_us, rekey, to_entry
from mvd_db.entry import Entry
from mvd_db.errors import IncompleteError, InputError
from mvd_db.graph import Graph
from mvd_db.graph.canonical import canonical_form
from mvd_db.graph.counts import FAMILIES, known_count
from mvd_db.graph.families import block_name, is_block, is_minimal
from mvd_db.solver import branching
from mvd_db.solver.block import Method, solve_block

__all__ = ["check_catalog", "find_faults", "rekey_catalog"]


def check_catalog(catalog: Catalog, *, resolve: int = 0, time_limit: float = DEFAULT_TIME_LIMIT) -> list[str]:
    """What is wrong with a catalog, one line a fault; nothing if it is sound.

    `resolve` entries, drawn at random, are also solved again by another method than the one that proved them.
    """
    return list(find_faults(catalog, resolve, time_limit))


def rekey_catalog(catalog: Catalog) -> bool:
    """Give every entry the certificate of the installed nauty. Tells whether that was needed."""
    store = store_of(catalog)
    with store.bulk_writing(), store.writing() as connection:
        return rekey(store, connection)


def find_faults(
    catalog: Catalog, resolve: int, time_limit: float, progress: Callable[[int, int], None] | None = None
) -> Iterator[str]:
    store = store_of(catalog)
    store.require_sound(thorough=True)
    total, undecided, faulty = catalog.count(), [], False
    sample = range(total) if resolve >= total else set(random.sample(range(total), resolve))
    with store.reading() as connection:
        keyed_by_us = is_keyed_by_us(connection)
        if not keyed_by_us:
            yield "the certificates are from another version of nauty; `mvd check --rekey` mends that"
        for place, entry in enumerate(map(to_entry, connection.execute(ROWS))):
            try:
                block = checked_block(entry)
                _check_facts(entry, block, keyed_by_us)
                if place in sample and not _solved_again(entry, block, time_limit):
                    undecided.append(entry.graph6)
            except InputError as fault:
                faulty = True
                yield f"{entry.graph6}: {fault}"
            if progress and (place in sample or place % 1000 == 0):
                progress(place, total)
    for family in FAMILIES:
        for order in catalog.complete_orders(family):
            held, known = catalog.count(order=order, family=family), known_count(family, order)
            if known is not None and held != known:
                faulty = True
                yield f"{family} blocks of order {order}: marked complete with {held:,} of {known:,}"
    if undecided and not faulty:
        raise IncompleteError(
            f"no fault, but {len(undecided)} of the entries, first {undecided[0][:60]}, "
            f"were not solved again in {time_limit:g} s each"
        )


def _check_facts(entry: Entry, block: Graph, keyed_by_us: bool) -> None:
    if block.order < 2 or not is_block(block):
        raise InputError("the graph is not a block")
    if keyed_by_us and canonical_form(block)[0] != entry.graph6:
        raise InputError("the certificate is not canonical")
    if is_minimal(block) != entry.minimal:
        raise InputError(f"the block is {'not ' if entry.minimal else ''}minimal, but stored otherwise")
    if entry.name is not None and entry.name != block_name(block):
        raise InputError(f"the block is not {entry.name}")


def _solved_again(entry: Entry, block: Graph, time_limit: float) -> bool:
    method: Method = "search" if entry.proof == "sat" and block.order <= branching.MAX_ORDER else "sat"
    solution = solve_block(block, time_limit, method=method)
    if not solution.lower <= entry.mvd <= solution.upper:
        found = f"{solution.lower}" if solution.proven else f"{solution.lower} to {solution.upper}"
        raise InputError(f"mvd is stored as {entry.mvd}, but {method} finds {found}")
    return solution.proven
