"""The page's own files. Only those that are listed here can be fetched."""

from jinja2 import Environment, StrictUndefined

from petroreport.language import Text
from petroreport.outputs.fonts import embedded_fonts
from petroreport.resources import TEMPLATES
from petroreport.tune.session import Session

_FOLDER = TEMPLATES / "tune"
_KINDS = {
    ".js": "text/javascript; charset=utf-8",
    ".css": "text/css; charset=utf-8",
}
_SCRIPT_WORDS = "tune.page."

_FILES = {
    path.name: path
    for path in (*_FOLDER.iterdir(), TEMPLATES / "base.css")
    if path.suffix in _KINDS
}


def asset(name: str) -> tuple[bytes, str] | None:
    """A script or style sheet, and its content type."""
    if name == "fonts.css":
        return embedded_fonts().encode(), _KINDS[".css"]
    path = _FILES.get(name)
    return None if path is None else (path.read_bytes(), _KINDS[path.suffix])


def page_html(session: Session, text: Text) -> bytes:
    source = (_FOLDER / "page.html").read_text(encoding="utf-8")
    template = Environment(autoescape=True, undefined=StrictUndefined).from_string(source)
    words = {
        key.removeprefix(_SCRIPT_WORDS): text(key, file=session.path.name)
        for key in text.entries
        if key.startswith(_SCRIPT_WORDS)
    }
    well = session.saved.result.well
    return template.render(well=well.name, text=text, words=words).encode()
