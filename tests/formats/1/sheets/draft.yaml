Not for marking.
