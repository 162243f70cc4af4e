"""Telling the instructions that are printed on a form from what the student typed.

Only their English is known here. A translation keeps the signs of the original in their order,
full stops included, and is about as long, so an instruction is known by that and by its first verb.
"""

import re
from collections.abc import Collection, Sequence

from grader.marking.problem import Problem
from grader.marking.registry import part
from grader.messages import plain

_ORDER = re.compile(
    r"(?i)(?:(?:for each|para cada) [^,]*, )?(?:write|list|build|turn|solve|join|add|remove"
    r"|minimise|escribe|enumera|construye|convierte|resuelve|concatena|añade|elimina|minimiza) "
)
_ON_EVERY_FORM = re.compile(
    r"(?: ?(?:Type your id|Add rows where|Name the start state above|Its form is [\[{]"
    r"|Escribe tu identificador|Añade filas si|Indica el estado inicial encima"
    r"|Tiene la forma [\[{])[^.]*\.)*"
)
_SIGNS = r".\d=|*+#>(){}\[\]"
_SHORTEST, _LONGEST = 0.85, 1.5  # a translation's length, for each character of the English


def typed_text(line: str, parts: Collection[str], problems: Sequence[Problem]) -> str:
    """A line under the heading of these parts, without the instructions that open it."""
    end = 0
    if _ORDER.match(line):
        asked = [(name, problem) for problem in problems for name in problem.asked if name in parts]
        tasks = {plain(part(name).task(problem, "document")) for name, problem in asked}
        end = max((_length_in(line, task) for task in tasks), default=0)
    if general := _ON_EVERY_FORM.match(line, end):
        end = general.end()
    return line[end:].lstrip() if end else line


def _length_in(line: str, task: str) -> int:
    """How much of the line's start is this task, in any language."""
    signs = re.findall(f"[{_SIGNS}]", task)
    found = re.match("".join(f"[^{_SIGNS}]*{re.escape(sign)}" for sign in signs), line)
    length = found.end() if found else 0
    return length if _SHORTEST * len(task) <= length <= _LONGEST * len(task) else 0
