"""Finds what the checker accepts. Nothing here is trusted, so a fault can cost a proof but cannot forge one."""
