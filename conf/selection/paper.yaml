# The paper's whole grids.
search: grid
