"""Alembic migrations of the catalog; installed as mvd_db.migrations."""
