"""Finding parts by name. A part is a module of `grader.parts`, imported when first needed."""

from __future__ import annotations

import os
import pkgutil
from functools import cache
from importlib import import_module

from grader.marking.findings import Mistake
from grader.parts.base.interface import Part


@cache
def part_names() -> tuple[str, ...]:
    folder = os.path.dirname(os.path.dirname(__file__))
    return tuple(sorted(m.name for m in pkgutil.iter_modules([folder]) if not m.ispkg))


@cache
def part(name: str) -> Part:
    found: Part = import_module(f"grader.parts.{name}").PART
    return found


def all_parts() -> list[Part]:
    """In the order of the work."""
    return sorted(map(part, part_names()), key=lambda p: p.order)


@cache
def catalogue() -> dict[str, tuple[Part, Mistake]]:
    """Every named mistake by its code, with the first part in which it shows."""
    found: dict[str, tuple[Part, Mistake]] = {}
    for each in all_parts():
        for mistake in each.mistakes:
            found.setdefault(mistake.code, (each, mistake))
    return found
