"""The solver for md: forced merges of edges, and then the solver for mvd on the line graph."""
