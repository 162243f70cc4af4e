"""Transition tables, in the one shape that sets and sheets share. `reading` is the way in."""
