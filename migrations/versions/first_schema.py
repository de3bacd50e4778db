"""Blocks, complete levels, finished units of work, and properties."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "blocks",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("certificate", sa.Text, nullable=False),
        sa.Column("vertices", sa.Integer, nullable=False),
        sa.Column("edges", sa.Integer, nullable=False),
        sa.Column("mvd", sa.Integer, nullable=False),
        sa.Column("coloring", sa.LargeBinary, nullable=False),
        sa.Column("minimal", sa.Boolean, nullable=False),
        sa.Column("proof", sa.Text, nullable=False),
        sa.Column("name", sa.Text),
    )
    op.create_index("blocks_by_certificate", "blocks", ["certificate"], unique=True)
    op.create_index("blocks_by_shape", "blocks", ["vertices", "edges", "mvd", "minimal"])
    op.create_table(
        "levels",
        sa.Column("family", sa.Text, primary_key=True),
        sa.Column("vertices", sa.Integer, primary_key=True),
    )
    op.create_table(
        "units",
        sa.Column("job", sa.Text, primary_key=True),
        sa.Column("family", sa.Text, primary_key=True),
        sa.Column("vertices", sa.Integer, primary_key=True),
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("tally", sa.Text, nullable=False),
    )
    op.create_table(
        "properties",
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("value", sa.Text, nullable=False),
    )
