"""The compact graph and the mathematics on it that needs no search."""

try:
    from mvd_db.graph.core import Graph
except ModuleNotFoundError as error:
    raise ImportError(
        "mvd_db was imported from a source folder whose kernels are not compiled: "
        "start Python in another folder, or install with `pip install -e .`"
    ) from error

__all__ = ["Graph"]
