"""What a user can ask of a graph or of a catalog's entries, each once, with its defaults and its notes.

A note that leaves the answer standing is an MvdWarning, which each door shows in its own way.
"""
