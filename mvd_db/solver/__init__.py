"""The mvd of one block. `block.py` is the front; the other modules are the methods behind it."""
