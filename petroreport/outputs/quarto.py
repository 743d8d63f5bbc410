"""index.qmd and its figures: the same document for a Quarto website and for Word."""

import json
import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

from markdown_it.tree import SyntaxTreeNode

from petroreport.document.model import Document, Figures, LogFigure
from petroreport.outputs import markdown
from petroreport.outputs.html.page import downloads, log_page_height
from petroreport.outputs.template_values import Download
from petroreport.outputs.templating import render, translator
from petroreport.views.blocks import Cell, Paragraph

_JOINER = "\u2060"
_WRAPPERS = {"strong": "**", "em": "*"}


def literal(words: str) -> str:
    """Text that neither pandoc nor Quarto can take for markup or a shortcode.

    Backslashes are not enough: Quarto expands an escaped shortcode in titles and captions.
    """
    parted = re.sub(
        r"[{}]",
        lambda brace: _JOINER + brace[0] + _JOINER,
        re.sub(r"[ \t\r\n\f\v\x85\u2028\u2029]+", " ", words),
    )
    return re.sub(r"[!-/:-@\[-`{-~]", lambda mark: f"&#{ord(mark[0])};", parted)


def _metadata(words: str) -> str:
    return json.dumps(literal(words.strip()), ensure_ascii=False)


def _cell(cell: Cell) -> str:
    # A number is ours, and left readable in the source.
    words = cell.text if cell.value is not None else literal(cell.text)
    words += f"~{literal(cell.subscript)}~" if cell.subscript else ""
    return (f"*{words}*" if cell.style == "assumed" else words) + "&#42;" * cell.star


def _inline(node: SyntaxTreeNode) -> str:
    inner = "".join(map(_inline, node.children))
    if node.type in _WRAPPERS:
        return _WRAPPERS[node.type] + inner + _WRAPPERS[node.type]
    if node.type == "link":
        address = re.sub(
            r"[^\w:/?#@&=+,.~%-]", lambda char: f"%{ord(char[0]):02X}", str(node.attrs["href"])
        )
        return f"[{inner}]({address})"
    if node.type.endswith("break"):
        return " "
    return inner if node.children else literal(node.content)


def _block(node: SyntaxTreeNode) -> str:
    inner = [_block(child) for child in node.children]
    match node.type:
        case "inline":
            return _inline(node)
        case "heading":
            return f"**{''.join(inner)}**"
        case "bullet_list" | "ordered_list":
            marker = "-   " if node.type == "bullet_list" else "1.  "
            return "\n".join(marker + item.replace("\n", "\n    ") for item in inner)
        case "blockquote":
            return "> " + "\n\n".join(inner).replace("\n", "\n> ")
        case "fence" | "code_block":
            return "\n".join(f"| {literal(line)}" for line in node.content.splitlines())
        case "tr":
            return f"| {' | '.join(inner)} |"
        case "thead":
            return inner[0] + "\n" + "|---" * len(node.children[0].children) + "|"
        case "table" | "tbody":
            return "\n".join(inner)
    return "\n\n".join(inner)


def _pictures(document: Document) -> Iterator[tuple[int, str, bytes]]:
    for block in document.walk():
        if isinstance(block, Figures):
            for figure in block.items:
                yield figure.number, f"figures/figure-{figure.number}.png", figure.picture.png()
        elif isinstance(block, LogFigure):
            for index, page in enumerate(block.log.pages(log_page_height(document)), 1):
                yield block.number, f"figures/figure-{block.number}-{index}.png", page.png()


def quarto_files(
    document: Document, formats: Collection[str], overrides: Mapping[str, Path]
) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    images: dict[int, list[str]] = {}
    for number, name, data in _pictures(document):
        files[name] = data
        images.setdefault(number, []).append(name)
    logo = document.cover.logo
    if logo:
        files[f"figures/logo{logo.suffix}"] = logo.data
    page = render(
        "index.qmd",
        overrides,
        document=document,
        cover=document.cover,
        language=document.text.language,
        description=next(block.text for block in document.walk() if isinstance(block, Paragraph)),
        t=translator(document.text),
        literal=literal,
        metadata=_metadata,
        cell=_cell,
        markdown=lambda source: _block(markdown.parse(source)),
        images=images,
        size=lambda figure: (figure.picture.width, figure.picture.height),
        logo=logo and f"figures/logo{logo.suffix}",
        downloads=[Download("report.html", "report.html")] * ("html" in formats)
        + downloads(formats),
    )
    return {"index.qmd": page.encode(), **files}
