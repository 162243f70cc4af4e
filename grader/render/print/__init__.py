"""Handouts: one description of the document, written as PDF, LaTeX or HTML."""
