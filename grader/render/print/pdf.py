"""A handout as PDF, through typst."""

from __future__ import annotations

import json
from pathlib import Path

from grader.messages import GraderError, Message, msg
from grader.render.print.handout import Handout
from grader.render.print.pages import pages

_TEMPLATE = Path(__file__).with_name("handout.typ")


def handout_pdf(handout: Handout, locale: str) -> tuple[bytes, list[Message]]:
    try:
        import typst
    except ImportError:
        cause = msg(
            "A PDF needs typst. Install it with `{command}`, or export to `html` and print that.",
            command="python -m pip install typst",
        )
        raise GraderError(cause, code="missing-extra") from None
    data = json.dumps(pages(handout, locale), ensure_ascii=False)
    # The fonts inside typst give the same file on every machine. Finding the system's is slow, and
    # only other scripts need them.
    foreign = any(char > "\u2bff" or "\u0530" <= char < "\u1d00" for char in set(data))
    document: bytes = typst.compile(
        _TEMPLATE.read_bytes(),
        sys_inputs={"data": data},
        ignore_system_fonts=not foreign,
        pdf_tags=False,
    )
    return document, []
