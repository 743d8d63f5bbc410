"""The cover of a field's report, and what is repeated on every page."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Cover, Logo
from petroreport.document.well.cover import spell_date
from petroreport.results.field.wells import FieldWell
from petroreport.views.blocks import Table

_HOUSE_COLOUR = "#17456e"
_SIGNED = ("client", "operator", "author", "approved_by", "revision", "date")


@dataclass(frozen=True)
class Edition:
    """One issue of the report: who it is for, how it looks, and what it was made from."""

    report: Mapping[str, Any]  # the field's own keys, over those that all its wells agree on
    language: str
    logo: Logo | None
    fingerprint: str
    version: str

    @property
    def short(self) -> str:
        return self.fingerprint[:16]


def cover(w: FieldWriter, edition: Edition) -> Cover:
    text, report, wells = w.text, edition.report, w.study.wells

    def agreed(key: str) -> str:
        said = {str(well.info[key]) for well in wells if key in well.info}
        return said.pop() if len(said) == 1 else ""

    date = report.get("date", "")
    facts = {key: report.get(key, "") for key in _SIGNED}
    facts |= {"operator": agreed("operator"), "date": spell_date(text, date)}
    revision = facts["revision"] and f"{text('cover.revision')} {facts['revision']}"
    count = text("field.count", count=len(wells))
    volume = _volume(w) if w.study.further_volumes else ""
    stamps = {
        text("cover.quick_look"): any(well.is_quick_look for well in wells),
        text("cover.draft"): report.get("draft", any(w.report.get("draft") for w in wells)),
    }
    is_iso = facts["date"] != date and re.fullmatch(r"\d{4}-\d\d-\d\d", date)
    return Cover(
        title=text.prose(report.get("title", "")) or text("study.title"),
        well=w.study.name or text("study.unnamed"),
        place=" · ".join(filter(None, (count, agreed("basin"), agreed("country"), volume))),
        facts=[(text(f"cover.{key}"), value) for key, value in facts.items() if value],
        author=facts["author"],
        date=date if is_iso else "",
        footer=" · ".join(filter(None, (facts["client"], revision, facts["date"], volume))),
        stamps=[stamp for stamp, applies in stamps.items() if applies],
        colour=report.get("colour", _HOUSE_COLOUR),
        logo=edition.logo,
        revisions=_revisions(w, report.get("revisions", ())),
        motif=_motif(w.study.key_well),
    )


def _volume(w: FieldWriter) -> str:
    said = w.text("study.volumes.number", number=w.volume, last=max(w.study.further_volumes))
    if not w.listed:
        return said
    return w.text(
        "study.volumes.of_wells", volume=said, first=w.listed[0].name, last=w.listed[-1].name
    )


def _revisions(w: FieldWriter, entries: Any) -> Table | None:
    spelled: dict[str, Any] = {"revision": str, "date": lambda date: spell_date(w.text, date)}
    spelled |= {"author": str, "description": w.text.prose}
    series = [
        w.labels(key, (spell(entry.get(key, "")) for entry in entries))
        for key, spell in spelled.items()
    ]
    return w.table("revisions", series) if any(c.text for s in series for c in s.cells) else None


def _motif(well: FieldWell) -> str:
    gamma = np.concatenate([[], *(one.strip.get("GR", []) for one in well.penetrations)])
    gamma = gamma[np.isfinite(gamma)]
    if gamma.size < 20 or not np.ptp(gamma):
        return ""
    gamma = gamma[:: gamma.size // 260 + 1]
    across = np.interp(gamma, (gamma.min(), np.percentile(gamma, 98) + 1), (4, 92))
    return " ".join(f"{x:.1f},{100 * i / (gamma.size - 1):.2f}" for i, x in enumerate(across))
