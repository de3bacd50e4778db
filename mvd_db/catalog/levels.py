"""Which levels, the graphs of one family and order, a shelf holds in full."""

from sqlalchemy import ColumnElement, Connection, func, insert, select

from mvd_db.catalog.shelf import Shelf

__all__ = ["complete_orders", "in_family", "level_count", "mark_complete"]


def in_family(shelf: Shelf, family: str) -> ColumnElement[bool]:
    """Every entry but K2 is 2-connected."""
    return shelf.blocks.c.minimal if family == "minimal" else shelf.blocks.c.vertices >= 3


def complete_orders(shelf: Shelf, connection: Connection, family: str) -> list[int]:
    return sorted(connection.scalars(select(shelf.levels.c.vertices).where(shelf.levels.c.family == family)))


def level_count(shelf: Shelf, connection: Connection, family: str, order: int) -> int:
    statement = select(func.count()).where(shelf.blocks.c.vertices == order, in_family(shelf, family))
    return connection.scalar(statement) or 0


def mark_complete(shelf: Shelf, connection: Connection, family: str, order: int) -> None:
    """The 2-connected graphs of an order include the minimal ones."""
    rows = [{"family": name, "vertices": order} for name in sorted({family, "minimal"})]
    connection.execute(insert(shelf.levels).prefix_with("OR IGNORE"), rows)
