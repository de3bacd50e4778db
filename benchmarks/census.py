"""What a census costs at each order, estimated from a random sample of its units."""

import random
from collections.abc import Iterator
from time import process_time

from catalog_builder.units import plan_level, run_unit
from mvd_db.graph.counts import expected_count


def run() -> Iterator[str]:
    yield "| Order | Graphs | Sampled | A graph | Growth | The level, on one core |"
    yield "| ---: | ---: | ---: | ---: | ---: | ---: |"
    before = None
    for order, seconds in ((18, 10), (20, 20), (22, 40), (24, 80)):
        units, graphs = plan_level("minimal", order), 0
        random.Random(order).shuffle(units)
        started = process_time()
        while units and process_time() - started < seconds:
            graphs += run_unit(units.pop(), with_rows=False).tally.total()
        each, total = (process_time() - started) / graphs, expected_count("minimal", order)
        growth = f"{each * total / before:.0f}" if before else ""
        before = each * total
        yield f"| {order} | {total:,} | {graphs:,} | {1e6 * each:.0f} µs | {growth} | {before / 3600:.3g} h |"
