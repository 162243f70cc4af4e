"""The sample course: the sets of `exercises/`, and a synthetic class derived from each."""
