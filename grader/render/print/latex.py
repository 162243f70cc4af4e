"""A handout as one LaTeX file, which needs only pdflatex and standard packages."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from grader.messages import Message, msg
from grader.render.print.fitting import HEIGHT, BreakableSpans, PageItem
from grader.render.print.handout import Handout
from grader.render.print.pages import GAP, pages
from grader.render.print.tex_text import tex_words, unknown_characters
from grader.render.print.tikz import tikz

_PREAMBLE = Path(__file__).with_name("preamble.tex")
_LEADING = {"exercise": 46, "part": 36, "heading": 20, "paragraph": 20}  # the least of its height


def handout_latex(handout: Handout, locale: str) -> tuple[str, list[Message]]:
    data = pages(handout, locale)
    lines = [_PREAMBLE.read_text("utf-8"), r"\begin{document}"]
    for copy in data["copies"]:
        lines += _opening(data, copy)
        for index, item in enumerate(copy["items"]):
            if item["is"] in _LEADING:
                lines.append(rf"\needs{{{_needed(copy['items'][index : index + 6]):.0f}}}")
            lines += [_item(item), ""]
    source = "\n".join([*lines, r"\end{document}", ""])
    unknown = unknown_characters(source)
    remark = msg(
        "pdflatex has no glyph for `{characters}`, so their code points are printed.",
        characters=unknown[:20],
    )
    return source, [remark] if unknown else []


def _opening(data: PageItem, copy: PageItem) -> Iterator[str]:
    yield rf"\newcopy{{{tex_words(copy['footer'])}}}"
    if data["kicker"]:
        yield rf"\aside{{\large {tex_words(data['kicker'])}}}\par"
    yield rf"\parbox[b]{{360pt}}{{\raggedright\LARGE\bfseries {tex_words(data['title'])}}}\hfill"
    yield rf"\parbox[b]{{120pt}}{{\raggedleft\large {tex_words(copy['student'])}}}\par"
    for field in data["fields"]:
        yield rf"\bigskip {tex_words(field)} \hrulefill\null\par"


def _needed(items: Sequence[PageItem]) -> float:
    """The height of headings and the words under them, with the first thing that they introduce."""
    height = 0.0
    for index, item in enumerate(items):
        kind = item["is"]
        if index and (kind == "exercise" or (kind == "part" and items[0]["is"] != "exercise")):
            break
        if kind == "formula" and items[0]["is"] == "exercise":
            height += 22 * min(8, len(item["lines"]))
            continue
        if kind not in _LEADING:
            whole = [item] if kind == "box" else item.get("items", [{"height": 50}])
            height += max(each["height"] for each in whole) + 14
            height += sum(
                box["height"] + 20 for box in items[index + 1 : index + 2] if box.get("follows")
            )
            break
        letters = sum(len(piece) for pieces, _ in item["words"] for piece in pieces)
        height += _LEADING[kind] + 12 * (letters // 105)
    return min(height, HEIGHT)


def _item(item: PageItem) -> str:
    kind, text = item["is"], tex_words(item.get("words", []))
    if kind in ("exercise", "part"):
        command = "exercise" if kind == "exercise" else "task"
        return rf"\{command}{{{text}}}{{{tex_words(item['points'])}}}"
    if kind == "heading":
        return rf"\textit{{{text}}}"
    if kind == "formula":
        lines = "\\newline\n".join(r"\strut " + tex_words(line) for line in item["lines"])
        return rf"\formula{{{lines}}}"
    if kind == "box":
        return rf"\answerbox{{{item['height']}}}{{{text}}}"
    if kind == "table":
        return _table(item, "longtable")
    if kind == "shelf":
        return f"\\hspace{{{GAP}pt}}%\n".join(map(_on_shelf, item["items"]))
    return text


def _on_shelf(item: PageItem) -> str:
    if item["is"] == "table":
        body = _table(item, "tabular")
    elif item["is"] == "box":
        body = _item(item)
    else:
        body = tikz(item["svg"], item["scale"])
        body = f"\\rotatebox{{90}}{{{body}}}" if item["turned"] else body
        body += f"\\par\\aside{{{tex_words(item['caption'])}}}" if item["caption"] else ""
    opening = rf"\begin{{minipage}}[t]{{{item['width'] + 0.5:.1f}pt}}\vspace{{0pt}}\raggedright"
    return f"{opening}\n{body}\n\\end{{minipage}}"


def _table(item: PageItem, environment: str) -> str:
    ruled, long = item["ruled"], environment == "longtable"
    bar = "|" * ruled
    columns = bar + "".join(f"L{{{width}}}{bar}" for width in item["widths"])

    def row(cells: Sequence[BreakableSpans], start: str) -> str:
        return start + " & ".join(map(tex_words, cells)) + r" \\ \hline"

    size = item["size"] - 0.5  # Computer Modern is wide
    head = [row(item["header"], r"\rowcolor{black!6}")] if item["header"] else []
    font = {9: r"\small", 8: r"\footnotesize"}.get(size, r"\scriptsize")
    title = tex_words(item["title"])
    lines = [rf"\textit{{{title}}}\par\nobreak\smallskip"] if item["title"] else []
    lines += [
        rf"{{{font}\renewcommand{{\arraystretch}}{{1.25}}",
        rf"\begin{{{environment}}}{'[l]' * long}{{{columns}}}\hline",
        *head,
        *[r"\endhead"] * long,
        *(row(cells, r"\writingroom " * ruled) for cells in item["rows"]),
        rf"\end{{{environment}}}}}",
    ]
    return "\n".join(lines)
