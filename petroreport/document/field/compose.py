"""Puts a field's sections in order, drops the empty ones, and numbers what is left."""

from petroreport.document.field import appendices, formations, summary
from petroreport.document.field.core import core_section
from petroreport.document.field.correlation import correlation_section
from petroreport.document.field.cover import Edition, cover
from petroreport.document.field.fluids import fluids_section
from petroreport.document.field.in_place import in_place_section
from petroreport.document.field.maps import maps_section
from petroreport.document.field.model.calibration import calibration_section
from petroreport.document.field.model.section import model_section, picks_section
from petroreport.document.field.sensitivity import sensitivity_section
from petroreport.document.field.wells import doubts_section, wells_section
from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Document
from petroreport.document.numbering import numbered
from petroreport.messages.language import text_for
from petroreport.results.field.study import Study
from petroreport.views.blocks import PAPERS


def compose_field(study: Study, edition: Edition, volume: int = 1) -> Document:
    """The first volume is about the whole field. Any others hold what is listed well by well."""
    paper = PAPERS[edition.report.get("paper", "A4")]
    text = text_for(edition.language)
    w = FieldWriter(
        study, text.of_total_porosity() if study.is_total_porosity else text, paper, volume
    )
    panels = correlation_section(w)
    if volume == 1:
        body = [
            summary.summary_section(w),
            wells_section(w),
            formations.formations_section(w),
            maps_section(w),  # first, as its small figures fill the page that a panel cannot share
            *([] if w.is_large else [panels]),
            fluids_section(w),
            in_place_section(w),
            sensitivity_section(w),
            core_section(w),
            model_section(w),
            calibration_section(w),
            doubts_section(w),
            w.section("conclusions", w.analysts("conclusions")),
        ]
        back = [formations.other_formations_section(w)]
    else:
        parts = wells_section, formations.formations_section, fluids_section, picks_section
        body = [section(w) for section in (*parts, calibration_section, doubts_section)]
        back = []
    back.insert(0, panels if w.is_large else formations.along_hole_section(w))
    back += [appendices.references(w), appendices.glossary(w), appendices.provenance(w, edition)]
    return Document(w.text, paper, cover(w, edition), numbered(body, back), edition.fingerprint)
