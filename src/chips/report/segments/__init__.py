"""The page, the figure and the tables of `segment`."""
