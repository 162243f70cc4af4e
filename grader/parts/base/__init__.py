"""The interface of a part, and the marking of a whole sheet through it."""
