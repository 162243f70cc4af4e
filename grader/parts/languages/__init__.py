"""Designed answers, which need only the right language: `automaton`, `grammar`, `expression`."""

from grader.files.layouts import ONE_AUTOMATON, ONE_EXPRESSION, Layout

_PRODUCTION = r"(?:P ?[=:] ?\{? ?)?(?:<[^<>]+>|\S{1,12}) ?(?:→|⟶|-+>|::?=).*|[A-Z]\d?: [^{[]+$"
_DECLARATION = r"\w ?= ?[(<⟨].*,.*|[A-ZΣ]\w? ?= ?\{.*|(?:start[ \w]*|[\w ]*inicial|axioma) ?[:=].+"

LAYOUTS = (
    Layout(
        "automaton", "autómata", ONE_AUTOMATON, stands_for=("dfa", "subset", "thompson", "minimal")
    ),
    Layout(
        "grammar",
        "gramática gramáticaregular regulargrammar",
        item_signs="→⟶⇒>=:|}",
        titles=r"grammar|gramatica|productions|producciones",
        columns={"grammar": "productions producciones production producción"},
        lines=rf"^(?:{_PRODUCTION}|{_DECLARATION}|\| ?\S.*|\}}$)",
    ),
    Layout(
        "expression",
        "expresión expresiónregular",
        ONE_EXPRESSION,
        usual_for=("description",),
        inner_keys=("definitions", "regex"),
        titles=r"^\W*(?:regular expression|expresion regular|regex)\W*$",
        columns={"expression": "expresión expresiónregular regularexpression regex"},
        lines=r"^(?:regex|er|re|r|answer|respuesta) ?[:=].+",
    ),
)
