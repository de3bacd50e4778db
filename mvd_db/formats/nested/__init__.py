"""Nested lists. JSON and the other spellings become the same data, and its shape says what the graph is."""
