"""Verdicts, scores, the matching of states and the catalogue of mistakes."""
