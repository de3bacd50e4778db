"""One module for each format that a `Picture` is written in. None of them moves a vertex."""
