r"""An answer without its LaTeX and its subscripts: `$\{q_0\}$` and `{q₀}` are both `{q0}`.

The signs that are symbols of the exercise, and their escapes, stay as they were typed.
"""

import re

from grader.files.nodes import Node

_SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True))
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_MAYBE = re.compile(r"[$\\_^₀-₉]")
_SHORT_LATEX = re.compile(r"\\[{}(#$,;]|[^\W_]_[0-9]")
_SIGN = re.compile(r"\\[^a-zA-Z]|\\[nrt]|[$\\_^~]")
_LONG_POWER = re.compile(r"\^\{([0-9]{2,})\}")  # without braces, its digits might be symbols
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}
_SIGNS = "$\\_^~{} "
_HIDDEN = str.maketrans(_SIGNS, "".join(chr(0xE010 + n) for n in range(len(_SIGNS))))
_SHOWN = {hidden: sign for sign, hidden in _HIDDEN.items()}


def plain_answer(node: Node, symbols: frozenset[str], end_marker: str) -> Node:
    """The same keys and cells in plain text. A node that has no markup is not copied."""
    if not _may_have_markup(node):
        return node
    key, text = (plain_text(each, symbols, end_marker) for each in (node.key, node.text))
    children = tuple(plain_answer(child, symbols, end_marker) for child in node.children)
    if (key, text, children) == (node.key, node.text, node.children):
        return node
    return node._replace(key=key, text=text, children=children)


def _may_have_markup(node: Node) -> bool:
    """A collection that has a text shows all of its content there."""
    rows = () if node.text else node.children
    if _MAYBE.search("".join([each.key + each.text for each in (node, *rows)])):
        return True
    return any(map(_may_have_markup, [row for row in rows if not row.text]))


def plain_text(text: str, symbols: frozenset[str], end_marker: str = "") -> str:
    if not _MAYBE.search(text):
        return text
    from grader.files.answers.markup import has_latex, without_latex  # few sheets need it

    if "\n" in text:
        return "\n".join(plain_text(line, symbols, end_marker) for line in text.split("\n"))
    text = text.translate({ord(low): n for low, n in _SUBSCRIPTS.items() if low not in symbols})
    lone_dollar = len(re.findall(r"(?<!\\)\$", text)) % 2 == 1
    marker = end_marker == "$" and not re.match(r"\W*\$[^$\s,]", text)

    def hide(found: re.Match[str]) -> str:
        sign = found[0]
        own = sign[0] in symbols or _CONTROLS.get(sign[-1], sign[-1]) in symbols
        return sign.translate(_HIDDEN) if own or (sign == "$" and (lone_dollar or marker)) else sign

    hidden = _SIGN.sub(hide, text)
    if not (has_latex(hidden) or _SHORT_LATEX.search(hidden)):
        return text
    hidden = _LONG_POWER.sub(lambda found: found[1].translate(_RAISED), hidden)
    indent = text[: len(text) - len(text.lstrip())]  # an outline's depth
    return indent + (without_latex(hidden).translate(_SHOWN) or text.strip())
