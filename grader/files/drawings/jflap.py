"""Reading the XML that JFLAP 7 and JFLAP 8 save."""

from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from grader.files.drawings.model import Drawing, DrawnState
from grader.messages import GraderError, excerpt, msg

ElementLines = dict[Element, int]
_OTHER_KINDS = {
    "re": msg("a regular expression"),
    "pda": msg("a pushdown automaton"),
    "turing": msg("a Turing machine"),
    "mealy": msg("a Mealy machine"),
    "moore": msg("a Moore machine"),
    "grammar": msg("a grammar"),
}


def read(text: str) -> Drawing:
    root, lines = _parse(text)
    if root.tag != "structure":
        raise GraderError(msg("It is XML, but not from JFLAP."))
    drawing = Drawing(from_jflap=True, states_acceptance=True)
    (_version_8 if "type" in root.attrib else _version_7)(root, lines, drawing)
    return drawing


def _version_7(root: Element, lines: ElementLines, drawing: Drawing) -> None:
    if (kind := (root.findtext("type") or "").strip()) != "fa":
        raise _other_kind(kind)
    for element in root.findall("state") + root.findall("automaton/state"):
        state = _new_state(drawing, element.get("id"), element.get("name"), lines[element])
        state.caption = (element.findtext("label") or "").strip()
        state.initial = element.find("initial") is not None
        state.final = element.find("final") is not None
    for element in root.findall("transition") + root.findall("automaton/transition"):
        source, target = (_known(drawing, element.findtext(end)).id for end in ("from", "to"))
        drawing.connect(source, target, element.findtext("read") or "", lines[element])


def _version_8(root: Element, lines: ElementLines, drawing: Drawing) -> None:
    automata = [each for each in root.iter("structure") if each.get("type") == "fsa"]
    if len(automata) != 1:
        inner = root.find(".//structure[@mode]")
        raise _other_kind((root if inner is None else inner).get("type", ""))
    (fsa,) = automata
    for element in fsa.findall("structure[@type='state_set']/state"):
        _new_state(drawing, element.findtext("id"), element.findtext("name"), lines[element])
    for element in fsa.findall("structure[@type='start_state']/state"):
        _known(drawing, element.findtext("id")).initial = True
    for element in fsa.findall("structure[@type='final_states']/state"):
        _known(drawing, element.findtext("id")).final = True
    for element in fsa.iter("fsa_trans"):
        source, target = (_known(drawing, element.findtext(end)).id for end in ("from/id", "to/id"))
        drawing.connect(source, target, element.findtext("input") or "", lines[element])


def _parse(text: str) -> tuple[Element, ElementLines]:
    def refuse(*declaration: object) -> None:
        raise GraderError(msg("It declares a DTD or an entity, which JFLAP never writes."))

    def start(tag: str, attributes: dict[str, str]) -> None:
        lines[builder.start(tag, attributes)] = parser.CurrentLineNumber + skipped

    lines: ElementLines = {}
    skipped = text.count("\n", 0, len(text) - len(text.lstrip()))
    builder, parser = TreeBuilder(), expat.ParserCreate("utf-8")
    parser.StartDoctypeDeclHandler = refuse  # entities can only be declared within one
    parser.StartElementHandler = start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.buffer_text = True
    try:
        parser.Parse(text.lstrip().encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        line = error.lineno + skipped
        cause = msg("Its XML is broken on line {line}. Save it again from JFLAP.", line=line)
        raise GraderError(cause) from None
    return builder.close(), lines


def _other_kind(kind: str) -> GraderError:
    other = _OTHER_KINDS.get(kind) or msg("something of type `{type}`", type=excerpt(kind) or "?")
    return GraderError(msg("It holds {kind}, and a finite automaton is needed.", kind=other))


def _id(number: str | None) -> str:
    """`q3` for state 3, which is the name that JFLAP gives it."""
    digits = (number or "").strip()
    if not (digits.isascii() and digits.isdigit() and len(digits) < 10):
        raise GraderError(msg("A state or an arrow lacks its number. Save it again from JFLAP."))
    return f"q{int(digits)}"


def _new_state(drawing: Drawing, number: str | None, name: str | None, line: int) -> DrawnState:
    id = _id(number)
    if id in drawing.states:
        raise GraderError(msg("Two of its states have one `id`. Save it again from JFLAP."))
    state = drawing.state(id, line)
    state.name = (name or "").strip() or id
    return state


def _known(drawing: Drawing, number: str | None) -> DrawnState:
    if (id := _id(number)) not in drawing.states:
        raise GraderError(msg("An arrow touches state {id}, which it does not have.", id=id[1:]))
    return drawing.states[id]
