"""Minimising a DFA: the rounds of `partitions` or the table of `pairs`, and the `minimal` DFA."""

from grader.files.layouts import ONE_AUTOMATON, OTHER_TABLE, Layout

LAYOUTS = (
    Layout(
        "partitions",
        "particiones partición partition",
        item_signs="[{(|",
        titles=r"partition|particion|equivalence|equivalencia",
        columns={"groups": "grupos partition partición classes clases"},
        lines=r"[{(\[]? ?(?:[{(\[][^{}()\[\]]{1,200}[})\]][ ,]*){2,}[})\]]?$",
    ),
    Layout(
        "pairs",
        "pares parejas tablefilling tabladepares",
        OTHER_TABLE,
        free_keys=True,
        titles=r"table.?filling|table of pairs|tabla de (pares|parejas)|llenado de (la )?tabla",
        columns={"sign": "signo mark marca"},
    ),
    Layout(
        "minimal",
        "mínimo mínima minimizado afdmínimo minimaldfa minimum minimised minimized min",
        ONE_AUTOMATON,
        usual_for=("regex", "dfa", "nfa"),
        titles=r"minim|reduced|reducido|optimi",
        nameless=True,
    ),
)
