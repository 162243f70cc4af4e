"""Marks the working of lexical-analysis exercises."""
