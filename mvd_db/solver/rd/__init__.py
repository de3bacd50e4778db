"""The solver for rd. `schedule.py` is the front; docs/rd.md has the methods and their proofs."""
