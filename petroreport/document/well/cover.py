"""The cover, and what is repeated on every page."""

import datetime
import io

import numpy as np

from petroreport.document.model import Cover, Logo
from petroreport.errors import refuse
from petroreport.language import Text
from petroreport.results.interpretation import BASE_CASE
from petroreport.views.blocks import Table
from petroreport.views.palette import HOUSE
from petroreport.views.writer import Writer, has_values
from petroreport.wellfile.reader import Source

_LOGO_BYTES = 5_000_000
_LOGO_PIXELS = 40_000_000


def cover(w: Writer, default_date: str) -> Cover:
    text, well, report = w.text, w.result.well, w.result.well.report
    date = report.get("date", default_date)
    typed = {key: report.get(key, "") for key in ("client", "author", "approved_by", "revision")}
    facts = {"client": typed["client"], "operator": str(well.data.info.get("operator", ""))}
    facts |= typed | {"date": spell_date(text, date)}
    revision = f"{text('cover.revision')} {typed['revision']}" if typed["revision"] else ""
    place = (
        str(well.data.info[key]) for key in ("field", "basin", "country") if key in well.data.info
    )
    stamps = {
        text("cover.quick_look"): well.file.quick_look,
        text("cover.draft"): report.get("draft", False),
        text("cover.case", name=w.case_name(w.result.case)): w.result.case != BASE_CASE,
    }
    return Cover(
        title=text.prose(report.get("title", "")) or text("cover.title"),
        well=well.name,
        place=" · ".join(place),
        facts=[(text(f"cover.{key}"), value) for key, value in facts.items() if value],
        author=typed["author"],
        date=parsed.isoformat() if (parsed := _parse_date(date)) else "",
        footer=" · ".join(filter(None, (typed["client"], revision, facts["date"]))),
        stamps=[stamp for stamp, applies in stamps.items() if applies],
        colour=report.get("colour", HOUSE),
        logo=read_logo(well.file.sources["logo"]) if "logo" in well.file.sources else None,
        revisions=_revisions(w),
        motif=_motif(w),
    )


def _motif(w: Writer) -> str:
    name = next((name for name in ("GR", "VCL", "PHIE") if w.result.has(name)), None)
    values = w.result.columns[name][w.result.in_zones] if name else np.empty(0)
    values = values[np.isfinite(values)]
    if values.size < 20 or not np.ptp(values):
        return ""
    means = np.array([part.mean() for part in np.array_split(values, min(values.size, 260))])
    across = np.interp(means, (means.min(), means.max()), (4, 92))
    return " ".join(
        f"{x:.1f},{y:.2f}" for x, y in zip(across, np.linspace(0, 100, means.size), strict=True)
    )


def _parse_date(typed: str) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(typed) if len(typed) == len("2000-01-01") else None
    except ValueError:
        return None


def spell_date(text: Text, typed: str) -> str:
    """An ISO date in the report's language; anything else as it was typed."""
    date = _parse_date(typed)
    if date is None:
        return typed
    month = text("common.months").split()[date.month - 1]
    return text("common.date", day=date.day, month=month, year=date.year)


def _revisions(w: Writer) -> Table | None:
    entries = w.result.well.report.get("revisions", ())
    series = [
        w.words("revision", (entry.get("revision", "") for entry in entries)),
        w.words("date", (spell_date(w.text, entry.get("date", "")) for entry in entries)),
        w.words("author", (entry.get("author", "") for entry in entries)),
        w.words("description", (w.text.prose(entry.get("description", "")) for entry in entries)),
    ]
    series = [one for one in series if has_values(one)]
    return w.table("revisions", series) if series else None


def read_logo(source: Source) -> Logo:
    from PIL import Image  # comes with matplotlib

    wrong = refuse(
        source.where,
        f"the logo '{source.typed}' cannot be used",
        "Give a PNG, JPEG or SVG file of at most 5 MB.",
    )
    if source.path.stat().st_size > _LOGO_BYTES:
        raise wrong
    data = source.path.read_bytes()
    if source.path.suffix.lower() == ".svg" and b"<svg" in data:
        return Logo(data, "image/svg+xml", ".svg")
    try:
        with Image.open(io.BytesIO(data), formats=["PNG", "JPEG"]) as image:
            if image.width * image.height > _LOGO_PIXELS:
                raise wrong
            image.load()
            kind = "png" if image.format == "PNG" else "jpeg"
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise wrong from None
    return Logo(data, f"image/{kind}", f".{kind}")
