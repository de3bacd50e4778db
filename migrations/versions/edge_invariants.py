"""Tables for md and rd. They begin empty and no old row moves, so the size of a catalog does not matter."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _create_tables("md")
    _create_tables("rd", sa.Column("cuts", sa.LargeBinary, nullable=False))


def _create_tables(invariant: str, *more: sa.Column[bytes]) -> None:
    blocks = f"{invariant}_blocks"
    op.create_table(
        blocks,
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("certificate", sa.Text, nullable=False),
        sa.Column("vertices", sa.Integer, nullable=False),
        sa.Column("edges", sa.Integer, nullable=False),
        sa.Column(invariant, sa.Integer, nullable=False),
        sa.Column("coloring", sa.LargeBinary, nullable=False),
        sa.Column("minimal", sa.Boolean, nullable=False),
        sa.Column("proof", sa.Text, nullable=False),
        sa.Column("name", sa.Text),
        *more,
    )
    op.create_index(f"{blocks}_by_certificate", blocks, ["certificate"], unique=True)
    op.create_index(f"{blocks}_by_shape", blocks, ["vertices", "edges", invariant, "minimal"])
    op.create_table(
        f"{invariant}_levels",
        sa.Column("family", sa.Text, primary_key=True),
        sa.Column("vertices", sa.Integer, primary_key=True),
        sqlite_with_rowid=False,
    )
    op.create_table(
        f"{invariant}_units",
        sa.Column("job", sa.Text, primary_key=True),
        sa.Column("family", sa.Text, primary_key=True),
        sa.Column("vertices", sa.Integer, primary_key=True),
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("tally", sa.Text, nullable=False),
        sqlite_with_rowid=False,
    )
