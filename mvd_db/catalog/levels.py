"""Which levels, the graphs of one family and order, a catalog holds in full."""

from sqlalchemy import ColumnElement, Connection, func, insert, select

from mvd_db.catalog.schema import blocks, levels

__all__ = ["complete_orders", "in_family", "level_count", "mark_complete"]


def in_family(family: str) -> ColumnElement[bool]:
    """Every entry but K2 is 2-connected."""
    return blocks.c.minimal if family == "minimal" else blocks.c.vertices >= 3


def complete_orders(connection: Connection, family: str) -> list[int]:
    return sorted(connection.scalars(select(levels.c.vertices).where(levels.c.family == family)))


def level_count(connection: Connection, family: str, order: int) -> int:
    return connection.scalar(select(func.count()).where(blocks.c.vertices == order, in_family(family))) or 0


def mark_complete(connection: Connection, family: str, order: int) -> None:
    """The 2-connected graphs of an order include the minimal ones."""
    rows = [{"family": name, "vertices": order} for name in sorted({family, "minimal"})]
    connection.execute(insert(levels).prefix_with("OR IGNORE"), rows)
