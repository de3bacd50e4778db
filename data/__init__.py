"""The shipped catalog, the census and example graphs; installed as mvd_db.data."""
