"""The mathematics, one algorithm a file. Standard library only."""
