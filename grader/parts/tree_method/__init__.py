"""From a regular expression straight to a DFA, by way of its syntax tree.

The parts, in order: `postfix`, `tree`, `positions`, `nodes`, `followpos` and `dfa`. Each is judged
from the student's own answers before it, which `work.py` keeps.
"""

from grader.files.layouts import COLUMN_TABLE, FLAT_TABLE, ONE_AUTOMATON, ONE_EXPRESSION, Layout

LAYOUTS = (
    Layout(
        "postfix",
        "postfija posfija postfijo posfijo notaciónpostfija",
        ONE_EXPRESSION,
        titles="postfi|posfi",
        nameless=True,
    ),
    Layout(
        "tree",
        "árbol árbolsintáctico syntaxtree",
        titles="syntax tree|arbol (?:sintactico|de sintaxis)",
        nameless=True,
    ),
    Layout(
        "positions",
        "posiciones hojas",
        FLAT_TABLE,
        row_keys="[0-9]+",
        titles=r"^\W*(?:positions|posiciones)\W*$",
        columns={"symbol": "símbolo"},
        nameless=True,
    ),
    Layout(
        "nodes",
        "nodos",
        COLUMN_TABLE,
        usual_for=("regex",),
        row_keys="[nN]?[0-9]+",
        titles=r"nullable|anulable|first ?pos|primera ?pos|^\W*nod[eo]s\W*$",
        words={
            "nullable": "anulable anulables anul nulable null",
            "firstpos": "primerapos primerpos primeros primeras primero primera ppos pmrapos "
            "first fp pp prim",
            "lastpos": "últimapos últimopos últimos últimas último última upos utmapos "
            "last lp up últ",
        },
        nameless=True,
    ),
    Layout(
        "followpos",
        "siguientepos siguientes siguiente sigpos spos stePos follow follows",
        FLAT_TABLE,
        usual_for=("regex",),
        row_keys="[0-9]+",
        titles=r"follow[ -]?pos|siguientes\b|siguiente[ -]?pos",
        nameless=True,
    ),
    Layout(
        "dfa",
        "afd",
        ONE_AUTOMATON,
        usual_for=("regex",),
        stands_for=("subset", "automaton"),
        titles=r"(?:dfa|afd).*(?:direct|tree|arbol|followpos)|(?:direct|tree|arbol).*(?:dfa|afd)",
        nameless=True,
    ),
)
