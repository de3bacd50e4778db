"""The errors and the warning that users of the packages see."""

__all__ = ["CatalogError", "IncompleteError", "InputError", "MvdError", "MvdWarning"]


class MvdError(Exception):
    """The base of all our errors. The message is one line that names the place and the cause."""


class InputError(MvdError, ValueError):
    """A graph, a coloring, a file or an argument that cannot be used."""


class CatalogError(MvdError):
    """A catalog that is missing, not ours, damaged, from a newer release, busy or not writable."""


class IncompleteError(MvdError):
    """Work that could not be finished: a worker died, or the catalog lacks a level that is needed."""


class MvdWarning(UserWarning):
    """Something was dropped or assumed, and the answer stands."""
