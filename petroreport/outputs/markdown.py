"""The analyst's Markdown, with no raw HTML and no images, so that nothing is fetched or run."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING, Any

from markupsafe import Markup, escape

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode

_HEADING_DROP = 3  # the analyst's headings go below the report's own
_LONGEST_LINK = 2000
_PLAIN = {"bold": False, "italic": False, "code": False, "link": ""}


@cache
def _parser() -> MarkdownIt:
    from markdown_it import MarkdownIt  # many reports have no Markdown

    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    parser.validateLink = lambda url: url.lower().startswith(("https://", "http://", "mailto:"))  # type: ignore[method-assign]
    return parser


def parse(source: str) -> SyntaxTreeNode:
    from markdown_it.tree import SyntaxTreeNode

    return SyntaxTreeNode(_parser().parse(source))


def to_html(source: str, lead: str = "") -> Markup:
    tokens = _parser().parse(source)
    for token in tokens:
        if token.type.startswith("heading_"):
            token.tag = f"h{min(int(token.tag[1]) + _HEADING_DROP, 6)}"
        elif start := token.attrs.get("start"):  # WeasyPrint would count from 1
            token.attrs["style"] = f"counter-reset: list-item {int(start) - 1}"
    html = _parser().renderer.render(tokens, _parser().options, {})
    if lead:
        opening = f"<p><strong>{escape(lead)}</strong> "
        html = (
            opening + html.removeprefix("<p>") if html.startswith("<p>") else f"{opening}</p>{html}"
        )
    return Markup(html)


def to_data(source: str, lead: str = "") -> list[dict[str, Any]]:
    """Nested blocks, which end in runs of plain text: for a template that must see no markup."""
    nodes = [_block(node) for node in parse(source).children]
    if lead:
        if not nodes or nodes[0]["type"] != "paragraph":
            nodes.insert(0, {"type": "paragraph", "tight": False, "children": []})
        nodes[0]["children"].insert(0, _inline([_PLAIN | {"text": f"{lead} ", "bold": True}]))
    return nodes


def _inline(runs: list[dict[str, Any]]) -> dict[str, Any]:
    return {"type": "inline", "runs": runs}


def _block(node: SyntaxTreeNode) -> dict[str, Any]:
    if node.type == "inline":
        return _inline(list(_runs(node, _PLAIN)))
    if node.type in ("fence", "code_block"):
        run = _PLAIN | {"text": node.content.rstrip().expandtabs(4), "code": True}
        return {"type": node.type, "children": [_inline([run])]}
    if node.type == "table":
        rows = [row.children for part in node.children for row in part.children]
        sides = [str(cell.attrs.get("style", "left")).rpartition(":")[2] for cell in rows[0]]
        cells = [_block(cell) for row in rows for cell in row]
        return {"type": "table", "aligns": sides, "children": cells}
    return {
        "type": node.type,
        "tight": node.hidden,
        "start": node.attrs.get("start", 1),
        "children": [_block(child) for child in node.children],
    }


def _runs(node: SyntaxTreeNode, look: dict[str, Any]) -> Iterator[dict[str, Any]]:
    if node.type == "link" and len(address := str(node.attrs["href"])) <= _LONGEST_LINK:
        look = look | {"link": address}
    if name := {"strong": "bold", "em": "italic", "code_inline": "code"}.get(node.type):
        look = look | {name: True}
    for child in node.children:
        yield from _runs(child, look)
    if node.token and not node.children:
        breaks = {"softbreak": " ", "hardbreak": "\n"}
        yield look | {"text": breaks.get(node.type, node.content.replace("\t", " "))}
