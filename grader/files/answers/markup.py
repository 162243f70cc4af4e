r"""Taking the LaTeX out of a text: `$\{q_{0}\} \cup \emptyset$` is `{q0} ∪ ∅`.

A command that is not known stays as it was typed, so that the text is unreadable and not wrong.
"""

import re
from functools import lru_cache
from typing import Any
from unicodedata import normalize

from grader.files.answers.notation import LOST_STAR

# Commands that only change the look of their argument, and those that only make room.
_STYLES = (
    r"text(?:bf|it|tt|rm|sf|sc|normal|up)?|math(?:bf|it|tt|rm|sf|cal|normal)|emph|bm|boldsymbol|"
    r"underline|operatorname|[mf]box|boxed|ensuremath|textcolor\s*\{[^{}]*\}"
)
_SWITCHES = (
    r"bf|it|tt|rm|sf|em|bfseries|itshape|ttfamily|color|tiny|small|[lL]arge|LARGE|[hH]uge|"
    r"(?:script|footnote|normal)size"
)
_ROOM = (
    r"(?:cell|row)?color(?:\[\w+\])?\{[^{}]*\}|[hv]space\*?\{[^{}]*\}|[,;:! ]|(?:left|right)\.|"
    rf"(?:q?quad|left|right|[bB]igg?[lr]?|displaystyle|centering|noindent|hline|strut|{_SWITCHES})"
    r"(?![a-zA-Z])"
)
_ESCAPED = {"{": "\ue000", "}": "\ue001", "$": "\ue002", "_": "\ue003"}  # out of the way meanwhile
_ESCAPED |= {"^": "\ue004", "~": "\ue005", "\\": "\ue006"}
_RESTORED = str.maketrans({hidden: sign for sign, hidden in _ESCAPED.items()})
_SIGNS = {"lbrace": "\ue000", "rbrace": "\ue001", "star": "*", "ast": "*", "checkmark": "✓"}
_SIGNS |= {"epsilon": "ε", "circ": "·", "bullet": "·", "textbar": "|", "prime": "'"}
_SIGNS |= {"mid": "|", "vert": "|", "textbackslash": "\ue006", "textasciicircum": "\ue004"}
_SIGNS |= {"textasciitilde": "\ue005", "textless": "<", "textgreater": ">", "varnothing": "∅"}
_ACCENTS = dict(zip("'`\"~^", "\u0301\u0300\u0308\u0303\u0302", strict=True))
_STYLED = re.compile(rf"\\(?:{_STYLES})\s*(?=\{{)|(?<!\\)(?=\{{\s*\\(?:{_SWITCHES})(?![a-zA-Z]))")
_SPACING = re.compile(rf"\\(?:{_ROOM})|(?<!\\)~")
_COMMAND = re.compile(
    r"\\([a-zA-Z]+)(?:\{\})?|\\(['`\"~^])(?:\{\\?([a-zA-Z])\}|\\?([a-zA-Z]))|\\([{}$_#%&|])"
)
_MATHS = re.compile(r"\$+|\\[()\[\]]")
_SUBSCRIPT = re.compile(r"(?<=[^\W_])_(?:\{(\w{1,12})\}|(\w))")
_POWER = re.compile(r"\^\s*(?:\{\s*([*+']|\d+)\s*\}|([*+]))")
_EVIDENCE = re.compile(r"\$[^$]+\$|\\[a-zA-Z]{2}|[_^]\{")
# Italics right after an upright operand, unless they are a variable: `aS`, `0q1`, `0x`.
_ITALICS = re.compile(
    r"(?<=[a-pr-z0-9ελ])(?!(?<=\d)<\w+>[a-z]+<)([)\]]{0,9})"
    r"(?:<em>|<i>|\\emph\{)(?![A-Zq]\w?['′]?[<}])([^<{}]{1,300})(?:</em>|</i>|\})"
)


def with_lost_stars(text: str) -> str:
    """An editor that knows Markdown turns `a*b*` into an `a` and an italic `b`."""
    return _ITALICS.sub(rf"\1{LOST_STAR}\2{LOST_STAR}", text)


def has_latex(text: str) -> bool:
    return _EVIDENCE.search(text) is not None


def without_latex(text: str) -> str:
    """Bare braces only group in LaTeX, but those around a list or a number are kept as a set."""
    text = _SUBSCRIPT.sub(lambda found: found[1] or found[2], _unstyled(with_lost_stars(text)))
    text = _COMMAND.sub(_command, _SPACING.sub(" ", text))
    text = _POWER.sub(_power, _MATHS.sub("", text))
    return re.sub(" {2,}", " ", text.translate(_RESTORED)).strip()


def _unstyled(text: str) -> str:
    """Drop each command of style, with the braces around its argument."""
    styled = {found.end() for found in _STYLED.finditer(text)}
    if not styled:
        return text
    chars, opened = list(text), list[int]()
    for found in re.finditer(r"\\.|[{}]", text):
        if found[0] == "{":
            opened.append(found.start())
        elif found[0] == "}" and opened and (start := opened.pop()) in styled:
            chars[start] = chars[found.start()] = ""
    for found in _STYLED.finditer(text):
        chars[found.start() : found.end()] = [""] * len(found[0])
    return "".join(chars)


def _command(found: re.Match[str]) -> str:
    name, accent, braced, bare, escaped = found.groups()
    if escaped:
        return _ESCAPED.get(escaped, escaped)
    if accent:
        return normalize("NFC", (braced or bare) + _ACCENTS[accent])
    return _SIGNS.get(name) or _symbol(name) or found[0]


@lru_cache(maxsize=1024)
def _symbol(command: str) -> str:
    """The one character that a command prints, if it is that simple."""
    printed = getattr(_symbols().get_macro_spec(command), "simplify_repl", None)
    return printed if isinstance(printed, str) and len(printed) == 1 else ""


@lru_cache(maxsize=1)
def _symbols() -> Any:
    from pylatexenc.latex2text import get_default_latex_context_db

    return get_default_latex_context_db()


def _power(found: re.Match[str]) -> str:
    raised = found[1] or found[2]
    return raised if raised in "*'" else "⁺" if raised == "+" else f"^{raised}"
