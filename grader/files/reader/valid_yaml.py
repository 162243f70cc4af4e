"""Reading valid YAML with PyYAML. It gives up where YAML changes the meaning, as in `{a:B}`."""

import re
from collections.abc import Iterator
from typing import Any

from grader.files.nodes import LIST, MAP, SCALAR, Node, flat_text
from grader.files.reader.aliases import anchored
from grader.files.reader.flow import block_list, set_text
from grader.files.reader.keys import in_table, is_flat_table, is_regex, is_table, rows_are_keyed
from grader.files.reader.lines import goes_on, lacks_braces, split_comment, split_line
from grader.files.reader.quoting import ODD
from grader.files.reader.size_limits import DEPTH, too_deep

_ODD_TEXT = re.compile(f"[\t{ODD}“”„‘’]| #:")
_ODD_IN_FLOW = re.compile(r"[:;=#\"'\\→?]|->|^[^()]*\)|\([^()]*$")
_ODD_KEY = re.compile(r"[\[\]{}\":]|^[-–—−•·]\s")
_ODD_IN_BLOCK = re.compile(r"^[–—−•·](?:\s|$)")


class _DoubtError(Exception):
    """The text is valid so far, but it is not safe to take it at its word."""


def _doubt(condition: object) -> None:
    if condition:
        raise _DoubtError


def read_events(text: str, pure: bool = False) -> Node | None:
    """`pure` does without libyaml, as a browser must."""
    if _ODD_TEXT.search(text):
        return None
    import yaml

    loader: Any = yaml.BaseLoader if pure else getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    ended = text.removesuffix("\n") + "\n"
    try:
        if loader is not yaml.BaseLoader:
            loader(ended).raw_parse()  # finds a fault near the end before any node is built
        return _Composer(text, yaml.parse(ended, loader)).document()
    except (yaml.YAMLError, _DoubtError, ValueError, OverflowError):
        return None


class _Composer:
    def __init__(self, text: str, events: Iterator[Any]) -> None:
        self.lines = [*text.split("\n"), ""]
        self.events = events
        self.depth = 0
        self.table = False
        self.margin = -1  # the column of the innermost block

    def document(self) -> Node:
        next(self.events)
        _doubt(_kind(next(self.events)) != "DocumentStart")
        event = next(self.events)
        _doubt(_kind(event) not in ("MappingStart", "SequenceStart") or event.anchor)
        root = self._node(event, "", 1, False)
        next(self.events)
        _doubt(_kind(next(self.events)) != "StreamEnd" or root.is_set)
        return root

    def _node(self, event: Any, key: str, line: int, in_flow: bool) -> Node:
        kind = _kind(event)
        if kind == "Alias":
            return self._scalar(f"*{event.anchor}", event, key, line, in_flow)
        if kind == "MappingStart" and event.tag == "tag:yaml.org,2002:set":
            return anchored(event.anchor, self._set(key, line))
        _doubt(event.tag)
        if kind == "Scalar":
            _doubt(event.anchor)
            if event.style:
                _doubt(not event.value and event.style in "|>")
                _doubt(re.search("[\ud800-\udfff]", event.value) or self._is_shallow(event))
                _doubt(event.style in "\"'" and self._strays(event.start_mark, event.end_mark))
                _doubt(event.start_mark.line + 1 != line)
                _doubt(event.style in "\"'" and goes_on(key, "", self._comment(event.end_mark)))
                return Node(key, SCALAR, event.value, (), line, "", True)
            _doubt(event.start_mark.line != event.end_mark.line)
            return self._scalar(event.value, event, key, line, in_flow)
        self.depth += 1
        if self.depth > DEPTH:
            raise too_deep(line)
        outer, self.table = self.table, in_table(self.table, key)
        if event.flow_style:
            _doubt(event.anchor)
            node = self._flow(event, key, line, in_flow)
        else:
            node = self._block(event, key, line)
        self.table = outer
        self.depth -= 1
        return anchored(event.anchor, node)

    def _set(self, key: str, line: int) -> Node:
        """YAML's own `!!set` is a map in which every value is null."""
        members = []
        for first in self._until("MappingEnd"):
            members.append(Node(self._key(first), SCALAR, "", (), first.start_mark.line + 1))
            _doubt(getattr(next(self.events), "value", None) not in ("", "~", "null"))
        return Node(key, MAP, set_text(members), tuple(members), line)

    def _is_shallow(self, event: Any) -> bool:
        """Whether a block scalar is so little indented that it may be a row out of line."""
        if event.style not in "|>":
            return False
        below = self.lines[event.start_mark.line + 1]
        header = self.lines[event.start_mark.line][event.start_mark.column :].split(" ")[0]
        shallow = len(below) - len(below.lstrip()) < self.margin + 2
        return shallow or "#" in header

    def _scalar(self, text: str, event: Any, key: str, line: int, in_flow: bool) -> Node:
        if in_flow:
            _doubt(_ODD_IN_FLOW.search(text))
            return Node(key, SCALAR, text, (), line)
        end = event.end_mark
        _doubt(_ODD_IN_BLOCK.search(text) or lacks_braces(key, text) or end.line + 1 != line)
        _doubt(not key and ":" in text)
        comment = self._comment(end)
        _doubt(comment and '"' in text)
        return Node(key, SCALAR, text, (), line, comment)

    def _comment(self, mark: Any) -> str:
        rest: str = self.lines[mark.line][mark.column :]
        _doubt(rest[:1] == "#")
        return split_comment(rest)[1].rstrip()

    def _strays(self, start: Any, end: Any) -> bool:
        """Whether a value runs on into lines that do not lie under its key."""
        for line in self.lines[start.line + 1 : end.line + 1]:
            text = line.lstrip()
            if text and len(line) - len(text) <= self.margin and text[0] not in "]}":
                return True
        return False

    def _until(self, end: str) -> Iterator[Any]:
        while _kind(event := next(self.events)) != end:
            yield event
        self.end = event.end_mark

    def _key(self, event: Any) -> str:
        _doubt(_kind(event) != "Scalar" or event.tag or event.anchor)
        _doubt(not event.style and (_ODD_KEY.search(event.value) or not event.value))
        _doubt(re.search("[\ud800-\udfff]", event.value))
        return str(event.value)

    def _block(self, event: Any, key: str, line: int) -> Node:
        outer, children, flat = self.margin, [], True
        is_list = _kind(event) == "SequenceStart"
        start = event.end_mark
        # The mark of a list that starts in its key's column lies after the first bullet.
        self.margin = start.column - self.lines[start.line][: start.column].endswith("-")
        _doubt(self.margin == outer + 1 and outer >= 0)
        for first in self._until("SequenceEnd" if is_list else "MappingEnd"):
            at = first.start_mark.line + 1
            typed = self.lines[at - 1]
            if is_list:
                _doubt(self.table or typed[self.margin : self.margin + 1] != "-")
                child = self._node(first, "", at, False)
                flat &= getattr(first, "flow_style", True) is not False and bool(
                    child.text or not child.children
                )
                if child.kind == MAP and not child.text:
                    name = child.children[0].key
                    _doubt(rows_are_keyed(key, name) or is_table(name))
            else:
                name, value = self._key(first), next(self.events)
                _doubt(first.start_mark.column != self.margin)  # after a `?`
                _doubt(
                    not first.style
                    and split_line(typed[first.start_mark.column :], at).key not in (name, None)
                )
                child = self._node(value, name, at, False)
                _doubt(is_flat_table(key) and child.children and not child.text)
            children.append(child)
        self.margin = outer
        if is_list:
            return block_list(key, children, line, flat)
        return Node(key, MAP, "", tuple(children), line)

    def _flow(self, event: Any, key: str, line: int, in_flow: bool) -> Node:
        start = event.start_mark
        opener = self.lines[start.line][start.column]
        _doubt(opener != ("[" if _kind(event) == "SequenceStart" else "{"))  # as in `[a: B]`
        children, members = [], 0
        for first in self._until("SequenceEnd" if opener == "[" else "MappingEnd"):
            at = first.start_mark.line + 1
            if opener == "[":
                children.append(self._node(first, "", at, True))
                continue
            name, end = self._key(first), first.end_mark
            _doubt(not first.style and _ODD_IN_FLOW.search(name))
            _doubt(end.line + 1 != at)
            members += (
                not self.lines[end.line][end.column : end.column + 80].lstrip().startswith(":")
            )
            children.append(self._node(next(self.events), name, at, True))
            _doubt(members and (members < len(children) or not children[-1].blank))
        end, kind = self.end, LIST if opener == "[" else MAP
        if not in_flow:
            _doubt(start.line + 1 != line and self.depth > 1)
            comment = self._comment(end)
            _doubt(
                self._strays(start, end) or (comment and is_regex(key)) or goes_on(key, "", comment)
            )
            _doubt(
                any("#" in typed or "? " in typed for typed in self.lines[start.line : end.line])
            )
        if start.line == end.line:
            text = self.lines[start.line][start.column : end.column]
            _doubt("? " in text)
        else:
            text = set_text(children) if members else flat_text(kind, children)
        return Node(key, kind, text, tuple(children), line)


def _kind(event: object) -> str:
    return type(event).__name__[:-5]
