"""Other processes on this machine: a pool that shares out work, and helpers that can be stopped at will."""
