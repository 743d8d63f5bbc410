"""What the HTML and the PDF say, and how the PDF is made."""

import json
import re
from functools import cache
from itertools import groupby

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader
from pytest import approx

from tests import support
from tests.outputs.conftest import NASTY
from tests.outputs.pdf.documents import placed_words
from tests.support import BASIC, DATA, SAND, cli, make_well, shared

pytestmark = pytest.mark.slow

pdf_text = cache(support.pdf_text)  # reading a log's pages takes seconds


def html_text(folder):
    page = re.sub(
        r"<(style|script).*?</\1>", "", (folder / "report.html").read_text("utf-8"), flags=re.S
    )
    return " ".join(re.sub(r"<[^>]+>", " ", page).split())


def build(folder, *flags):
    assert cli("build", folder, "-o", folder.parent / "out", "--jobs", 1, *flags) == 0
    return folder.parent / "out" / folder.stem


def test_sarp_prints_both_tables_with_their_stars(sarp, pdf_of):
    printed = pd.read_csv(DATA / "printed" / "sarp.csv").fillna("")
    for text in (" ".join(pdf_text(pdf_of(sarp))), html_text(sarp)):
        for row in printed.itertuples():
            levels = text.rpartition("Pozo y datos Pozo")[0]
            found = re.findall(rf"{row.depth_m} ((?:[\d.]+\*? ?){{7,9}})", levels)
            lithology, saturation = found[-2:]
            ours = [*lithology.split()[5:9], saturation.split()[6]]
            theirs = [row.phi_pct, row.calcite_pct, row.dolomite_pct, row.clay_pct, row.sw_pct]
            assert [float(cell.strip("*")) for cell in ours[:4]] == approx(theirs[:4], abs=0.0011)
            assert float(ours[4].strip("*")) == approx(theirs[4], abs=0.06)
            stars = [row.starred_v1 == m for m in ("", "calcite", "dolomite", "clay")][1:]
            assert [cell.endswith("*") for cell in ours[1:]] == [*stars, row.starred_v2 == "sw"]
        assert "promedia 72.6 % de saturación de agua, frente a 52.6 %" in text


def test_a_case_goes_by_its_title_in_the_reports_language(sarp, pdf_of):
    for text in (" ".join(pdf_text(pdf_of(sarp))), html_text(sarp)):
        assert "Sw (publicado)" in text and "published" not in text


def test_the_summary_is_made_from_the_numbers(demo):
    zones, text = pd.read_csv(demo / "zones.csv"), html_text(demo)
    assert f"The well found {zones.PAY_TVD.sum():.1f} m of pay" in text
    assert f"along the hole it measures {zones.PAY.sum():.1f} m" in text
    assert f"of which {zones.ZONE[zones.HCPT.idxmax()]} is the best" in text
    assert "most of the pay of Gas Sand, which suggests gas" in text
    assert "The reservoir in Water Sand is water-bearing" in text


@pytest.mark.parametrize("well", ["sarp", "demo"])
def test_nothing_unfinished_is_printed(request, well, pdf_of):
    folder = request.getfixturevalue(well)
    for text in (html_text(folder), " ".join(pdf_text(pdf_of(folder)))):
        assert not re.findall(r"\b(?:nan|inf|None(?! of))\b|\\dfrac|\{\w+\}", text)


def test_the_pdf_is_an_archival_document(demo, pdf_of, engine):
    reader, pages = PdfReader(pdf_of(demo)), pdf_text(pdf_of(demo))
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("2", "B")
    assert reader.root_object["/OutputIntents"] and reader.trailer["/ID"]
    assert [entry.title for entry in reader.outline if not isinstance(entry, list)][:2] == [
        "1 Summary",
        "2 Results",
    ]
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages[1:], 2))
    listed = int(re.search(r"Conclusions[ .]*(\d+)", pages[0])[1])
    assert "3 Conclusions" in pages[listed - 1]
    manifest = json.loads(pdf_of(demo).with_name("manifest.json").read_text("utf-8"))
    assert manifest["fingerprint"][:16] in pages[0] and manifest["pdf_engine"] == engine
    assert manifest["versions"]["platform"] not in " ".join(pages)  # or the bytes would differ
    fonts = [
        x for n in range(1, reader.trailer["/Size"]) if "/FontBBox" in (x := _dictionary(reader, n))
    ]
    assert fonts and all(
        "/FontFile2" in font and re.search("Report|DejaVu", font["/FontName"]) for font in fonts
    )


def test_users_markup_stays_text_in_the_pdf(nasty, pdf_of):
    pages = pdf_text(pdf_of(nasty))
    assert NASTY in pages[0] and "SECRET" not in " ".join(pages)
    assert all("DRAFT" in page.replace(" ", "") for page in pages)


def _dictionary(reader, number):
    found = reader.get_object(number)
    return found if isinstance(found, dict) else {}


def depth_labels(page):
    """Typst places each letter of a figure apart, so those on one line are joined."""
    lines = groupby(placed_words(page), lambda piece: piece[2])
    joined = {y: "".join(words for words, *_ in pieces) for y, pieces in lines}
    return {int(words): y for y, words in joined.items() if re.fullmatch(r"2[0-3]\d0", words)}


def test_the_log_is_to_scale_complete_and_headed_on_every_page(demo, pdf_of):
    texts = pdf_text(pdf_of(demo))
    pages = [
        (page, text)
        for page, text in zip(PdfReader(pdf_of(demo)).pages, texts, strict=True)
        if all(track in text for track in ("Correlation", "Density, neutron"))
    ]
    seen = set()
    for page, text in pages:
        assert all(words in text for words in ("RHOB", "1.95", "2.95", "1:500"))
        labels = depth_labels(page)
        seen |= labels.keys()
        millimetres = -np.diff([labels[depth] for depth in sorted(labels)]) * 25.4 / 72
        assert np.median(millimetres) == approx(10_000 / 500, abs=0.05)
    assert len(pages) > 2
    assert seen == set(range(2000, 2301, 10))


def test_a_bare_log_gets_a_stamped_quick_look(tmp_path):
    out = build(make_well(tmp_path / "w", **SAND) / "logs.las", "--format", "pdf")
    pages = pdf_text(out / "report.pdf")
    assert all("QUICKLOOK" in page.replace(" ", "") for page in pages)
    assert "Values that were assumed" not in pages[1]
    assumed = " ".join(pages).partition("Values that were assumed")[2]
    for name in (
        "Clean reading",
        "Matrix density",
        "Water resistivity",
        "Cementation exponent",
        "Minimum porosity",
    ):
        assert name in assumed


@pytest.mark.parametrize(
    ("curves", "said", "columns"),
    [
        (["GR", "RHOB"], "No result for formation water and water saturation could be computed, because there is no true resistivity curve", {"VCL", "PHIE", "NET"}),
        (["GR"], "No result for porosity, water saturation and net pay could be computed, because there is no density curve", {"VCL"}),
        (["DT", "RT"], "No result for clay volume could be computed, because there is no gamma ray curve", {"PHIE", "SW", "PAY"}),
    ],
)  # fmt: skip
def test_a_quick_look_does_what_it_can(tmp_path, curves, said, columns):
    out = build(
        make_well(tmp_path / "w", **{name: SAND[name] for name in curves}) / "logs.las",
        "--format",
        "html,csv",
    )
    assert said in html_text(out)
    assert set(pd.read_csv(out / "curves.csv")) & {"VCL", "PHIE", "SW", "NET", "PAY"} >= columns
    assert ("SW" in pd.read_csv(out / "curves.csv")) == ("SW" in columns)


def test_tracks_crossplots_and_a_listing_can_be_chosen(tmp_path):
    typed = """
report:
  tracks: [depth, {name: gr, scales: {GR: [0, 177]}}, sonic]
  crossplots: [mid, sonic-density]
  colour_by: count
  listing: 5
  scale: fit
"""
    text = html_text(build(make_well(tmp_path / "w", BASIC + typed, **SAND), "--format", "html"))
    assert re.search(r"Depth .*Correlation GR 0 gAPI 177 Sonic", text)
    assert "Density, neutron" not in text and "M-N plot" not in text
    assert "Apparent matrix transit time" in text and "Samples per cell" in text
    assert re.findall(r"(10\d\d) \d+\.0 \d+\.\d0 \d+\.00", text) == ["1000", "1005", "1010", "1015"]


def test_coordinates_and_reconstructed_logs_carry_their_units(tmp_path, demo):
    well = make_well(tmp_path / "w", BASIC + "well: {latitude: 58.44, longitude: 1.8}", **SAND)
    assert "Latitude 58.44° Longitude 1.8°" in html_text(build(well, "--format", "html"))
    assert all(name in html_text(demo) for name in ("RHOB (g/cm³)", "DT (µs/ft)", "GR (gAPI)"))


def test_the_glossary_holds_only_what_was_used(sarp, demo):
    assert "Saturación de agua ligada" in html_text(sarp).split("Glosario y símbolos")[-1]
    assert "Bound-water" not in html_text(demo)


def test_a_project_overrides_one_template(tmp_path, capsys):
    well = make_well(tmp_path / "wells" / "w", BASIC, **SAND)
    (tmp_path / "templates").mkdir()
    cover = tmp_path / "templates" / "cover.html"
    cover.write_text('<p>House style of {{ cover.well }}</p>{% include "default/cover.html" %}')
    assert "House style of w Petrophysical evaluation" in html_text(build(well, "--format", "html"))
    for source, line in [
        ("\n{% if %}", 2),
        ("\n\n{{ cover.nothing.more }}", 3),
        ("{{ cover.__class__.__mro__ }}", 1),
        (
            "{{ document.sections[1].sections[0].blocks[0].log.result.well.file.path.read_text() }}",
            1,
        ),
        ("{% for i in range(99999) %}{% for j in range(99999) %}{% endfor %}{% endfor %}", 1),
    ]:
        cover.write_text(source)
        assert cli("build", well, "-o", tmp_path / "out", "--format", "html") == 2
        assert f"cover.html:{line}: the template failed" in capsys.readouterr().err


def test_wolfcamp_quick_look_is_small_enough_to_send(tmp_path):
    assert cli("build", shared("wells/wolfcamp/logs.las"), "-o", tmp_path, "--format", "html") == 0
    assert "Values that were assumed" in html_text(tmp_path / "logs")
    assert (tmp_path / "logs" / "report.html").stat().st_size < 4_000_000


def test_a_crowded_summary_keeps_to_its_page(tmp_path, engine):
    """Spanish on Letter paper, with forty zones and warnings, is the tightest."""
    zones = ", ".join(f"{{name: Z{n}, top: {1000 + 5 * n}}}" for n in range(40))
    typed = f"zones: [{zones}]\nreport: {{language: es, paper: Letter, sections: [summary, data]}}"
    curves = {name: np.tile(values, 10) for name, values in SAND.items()}
    curves["RHOB"][::7] = np.nan
    well = make_well(tmp_path / "w", typed, **curves)
    summary = pdf_text(build(well, "--format", "pdf", "--pdf-engine", engine) / "report.pdf")[1]
    assert "CONCAUTELA" in summary.replace(" ", "") and "El intervalo evaluado" in summary
