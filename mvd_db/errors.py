"""The errors and the warning that users of the packages see."""

__all__ = ["BuildError", "CatalogError", "InputError", "MvdError", "MvdWarning"]


class MvdError(Exception):
    """The base of all our errors. The message is one line that names the place and the cause."""


class InputError(MvdError, ValueError):
    """A graph, a coloring, a file or an argument that cannot be used."""


class CatalogError(MvdError):
    """A catalog that is missing, not ours, damaged, from a newer release, busy or not writable."""


class BuildError(MvdError):
    """Work that stopped before its end, for instance because a worker died."""


class MvdWarning(UserWarning):
    """Something was dropped or assumed, and the answer stands."""
