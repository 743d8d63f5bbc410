"""The analyst's Markdown, with no raw HTML and no images, so that nothing is fetched or run."""

from functools import cache

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from markupsafe import Markup, escape

_HEADING_DROP = 3  # the analyst's headings go below the report's own


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    parser.validateLink = lambda url: url.lower().startswith(("https://", "http://", "mailto:"))  # type: ignore[method-assign]
    return parser


def parse(source: str) -> SyntaxTreeNode:
    return SyntaxTreeNode(_parser().parse(source))


def to_html(source: str, lead: str = "") -> Markup:
    tokens = _parser().parse(source)
    for token in tokens:
        if token.type.startswith("heading_"):
            token.tag = f"h{min(int(token.tag[1]) + _HEADING_DROP, 6)}"
    html = _parser().renderer.render(tokens, _parser().options, {})
    if lead:
        opening = f"<p><strong>{escape(lead)}</strong> "
        html = (
            opening + html.removeprefix("<p>") if html.startswith("<p>") else f"{opening}</p>{html}"
        )
    return Markup(html)
