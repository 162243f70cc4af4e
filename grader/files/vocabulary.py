"""Every word and sign that people use for one thing. Case, accents and hyphens never matter."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from functools import lru_cache

NOTHING = (
    "∅ Ø ø φ ϕ Φ ⌀ - -- --- — – − _ ~ / none null nil empty nothing vacío vacía nada ninguno "
    "ninguna muerto error"
)
DEAD_STATE = "dead trap sink trampa sumidero pozo err"
TRUE = "true t v yes y sí s verdadero verdad cierto a anulable nullable 1 ✓ ✔"
FALSE = "false f no n falso noanulable notnullable nonnullable 0 ✗ ✘"
ACCEPTED = "accepted accepts accept accepting final aceptada aceptado acepta aceptación"
REJECTED = "rejected rejects reject rechazada rechazado rechaza noacepta noaceptada nofinal"
START_SIGNS = ("-->", "->", "=>", "→", "⇒", "➔", "⟶", ">")
ACCEPTING_SIGNS = "*∗"

HEADINGS = {
    # a sheet
    "student": "estudiante alumno alumna studentid carné carnet matrícula",
    "answers": "respuestas soluciones solutions",
    "exercise": "ejercicio enunciado",
    # parts
    "postfix": "postfija posfija postfijo posfijo notaciónpostfija",
    "tree": "árbol árbolsintáctico syntaxtree",
    "positions": "posiciones hojas",
    "nodes": "nodos",
    "followpos": "siguientepos siguientes siguiente sigpos spos stePos follow follows",
    "dfa": "afd",
    "thompson": "afn afnd nfa",
    "closures": "cerraduras clausuras cierres closure cerradura clausura",
    "subset": "subconjuntos subsets",
    "important": "importantes significativos estadosimportantes estadossignificativos",
    "partitions": "particiones partición partition",
    "minimal": "mínimo mínima minimizado afdmínimo minimaldfa minimum minimised minimized min",
    "trace": "traza trazas recorrido",
    "equations": "ecuaciones",
    "derivation": "derivación desarrollo despeje",
    "expression": "expresión expresiónregular",
    "automaton": "autómata",
    "tokens": "componentes componentesléxicos",
    "values": "valores",
    # columns
    "nullable": "anulable anulables anul nulable",
    "firstpos": "primerapos primerpos primeros primeras primero primera ppos pmrapos first",
    "lastpos": "últimapos últimopos últimos últimas último última upos utmapos last",
    "start": "inicial inicio estadoinicial initial startstate initialstate",
    "accepting": (
        "finales final aceptación estadosfinales estadofinal estadosdeaceptación acepta "
        "accept accepts finals finalstates acceptingstates"
    ),
    "states": "estados transiciones transitions tabla table",
    "set": "positions posiciones conjunto subset subconjunto pos",
}


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """A word without its case, accents, spaces and hyphens."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    return "".join(c for c in letters if not (unicodedata.combining(c) or c in " \t-_–‐"))


def spellings(words: str) -> frozenset[str]:
    return frozenset(fold(word) or word for word in words.split())


@lru_cache(maxsize=256)
def _index(known: tuple[str, ...]) -> dict[str, str]:
    others = {word: name for name in known for word in spellings(HEADINGS.get(name, ""))}
    return others | {fold(name): name for name in known}


def heading(text: str, known: tuple[str, ...]) -> str | None:
    """Which of the `known` headings a text names. One word can mean two, so the place decides."""
    return text if text in known else _index(known).get(fold(text))


def nearest(text: str, known: Iterable[str], cutoff: float = 0.0) -> str | None:
    """The known name that a text is most like, in any of its spellings."""
    from difflib import get_close_matches

    index = _index(tuple(known))
    close = get_close_matches(fold(text[:100]), index, 1, cutoff)
    return index[close[0]] if close else None
