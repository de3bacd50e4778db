"""Finds what the checker accepts. Nothing here is trusted: a fault can cost a proof, but not forge one."""
