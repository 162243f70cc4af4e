"""Automata drawn in JFLAP. `embedding` is the way in, and loads the rest only when needed."""
