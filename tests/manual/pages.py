"""The pages of the manual, and the examples on them."""

import re
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("*/README.md"))]
PAGES = [page for page in dict.fromkeys(PAGES) if not page.parent.name.startswith(".")]
FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.DOTALL | re.MULTILINE)


def text(page):
    return (ROOT / page).read_text("utf-8")


def name(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page):
    """The language and the text of each fenced block."""
    return [(kind, textwrap.dedent(body)) for _, kind, body in FENCE.findall(text(page))]


def examples(page, language):
    return [body for kind, body in blocks(page) if kind == language]


def prose(page):
    return FENCE.sub("", text(page))
