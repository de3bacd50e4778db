"""Rows of cells, which do not say what they are: edge lists, adjacency lists and matrices."""
