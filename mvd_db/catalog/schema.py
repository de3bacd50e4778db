"""The tables of a catalog. A change here needs a migration; see docs/catalog.md."""

from sqlalchemy import Boolean, Column, Index, Integer, LargeBinary, MetaData, Table, Text

__all__ = ["APPLICATION_ID", "REVISION", "blocks", "levels", "metadata", "properties", "units"]

APPLICATION_ID = 0x4D564443  # "MVDC", in the header of the SQLite file
REVISION = "0001"

metadata = MetaData()

blocks = Table(
    "blocks",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("certificate", Text, nullable=False),
    Column("vertices", Integer, nullable=False),
    Column("edges", Integer, nullable=False),
    Column("mvd", Integer, nullable=False),
    Column("coloring", LargeBinary, nullable=False),
    Column("minimal", Boolean, nullable=False),
    Column("proof", Text, nullable=False),
    Column("name", Text),
    Index("blocks_by_certificate", "certificate", unique=True),
    Index("blocks_by_shape", "vertices", "edges", "mvd", "minimal"),
)

# A row says that the catalog holds every graph of this family and order.
levels = Table(
    "levels",
    metadata,
    Column("family", Text, primary_key=True),
    Column("vertices", Integer, primary_key=True),
)

# Finished units of work, by which a build or a census resumes. `tally` is JSON: the count for each mvd.
units = Table(
    "units",
    metadata,
    Column("job", Text, primary_key=True),
    Column("family", Text, primary_key=True),
    Column("vertices", Integer, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("tally", Text, nullable=False),
)

properties = Table(
    "properties",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", Text, nullable=False),
)
