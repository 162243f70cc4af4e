"""What the drawings of trees and of automata share: ink, lettering and the frame."""

from grader.marking.findings import BLANK, CARRIED, UNREADABLE, WRONG
from grader.render.translation import inert

INK, FAINT, SHADE, PATH, PATH_SHADE = "#22262c", "#666d77", "#d3dae3", "#b4480f", "#fdebdc"
COLOURS = {WRONG: "#b3261e", CARRIED: "#1d5fa8", BLANK: FAINT, UNREADABLE: "#8a5a00"}
FONT = "Menlo,Consolas,'DejaVu Sans Mono',monospace"
LETTER = 0.61  # the width of a character of that font, as a share of its size


def xml(text: str) -> str:
    if text.isalnum():
        return text
    text = inert(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace('"', "&quot;")


def quoted(text: str) -> str:
    """A DOT string that shows as the text itself: Graphviz reads escapes and entities in labels."""
    return '"' + inert(text).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'


def framed(kind: str, width: int, height: int, body: str) -> str:
    """A whole SVG. It has no ids, so a page can hold any number of them."""
    # Narrower than this, the lettering cannot be read: the page scrolls the figure instead.
    least = width * 7 // 10
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="{kind}" width="{width}" '
        f'height="{height}" viewBox="0 0 {width} {height}" style="min-width:{least}px" '
        f'font-family="{FONT}" font-size="13" text-anchor="middle" fill="{INK}">{body}</svg>'
    )
