"""How the answer to each part is laid out, so that a sheet with faulty indentation can be mended.

These are only hints. A part that is not named here is read all the same.
"""

import re

FRAME = ("start", "accepting", "states")  # the keys of an automaton

AUTOMATA = ("dfa", "thompson", "subset", "minimal", "automaton")  # the whole answer is one
FLAT_TABLES = ("followpos", "positions", "closures")  # a row never holds rows of its own
COLUMN_TABLES = ("nodes", "trace")  # the rows share their columns
TABLES = (*FLAT_TABLES, *COLUMN_TABLES, "equations", *AUTOMATA, "important")
EXPRESSIONS = ("expression", "postfix")
FREE_KEYS = ("values", "trace")  # their rows may be called anything

INNER_KEYS = {"expression": ("definitions", "regex"), "important": ("states", "merged")}
ITEM_SIGNS = {"partitions": "[{(|", "derivation": "=", "tokens": "[(<"}  # an item has one of them
NUMBERED_ROWS = {
    "nodes": re.compile(r"[nN]?[0-9]+"),
    "followpos": re.compile(r"[0-9]+"),
    "positions": re.compile(r"[0-9]+"),
}

# What students call a part by the kind of thing that it is.
STANDS_FOR = {
    "dfa": ("subset", "automaton"),
    "automaton": ("dfa", "subset", "thompson", "minimal"),
    "thompson": ("automaton",),
}
