"""What an answer holds, from one cell to a tree, in every notation that people use."""
