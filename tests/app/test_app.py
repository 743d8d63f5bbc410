"""The start page: wells from dropped files, the folder's memory, and the whole job in Chromium."""

import json
import sys
import threading
import webbrowser
from urllib.parse import quote

import pytest
from PIL import Image
from pypdf import PdfReader

from petroreport.app.workbench import memory
from petroreport.app.workbench.server import AppServer
from petroreport.cli import app
from petroreport.intake import limits
from tests.app.support import SANDS, assert_build_gives, fetch, running, unpacked, write_well
from tests.app.user import User
from tests.browser import watched_page
from tests.inputs.readers.test_zips import zipped
from tests.support import WELLS, cli, files_in, pdf_text

DEMO = WELLS / "demo"
ROWS = "".join(f"{1000 + n / 2},{20 + 9 * (n % 11)},2.3,20\n" for n in range(60))


class Start:
    def __init__(self, server):
        self.address = server.address

    def ask(self, do, **request):
        return json.loads(fetch(self.address + "act", json.dumps({"do": do, **request}))[2])

    def upload(self, name, data, **headers):
        headers = {"Content_Type": "application/octet-stream"} | headers
        return fetch(f"{self.address}upload?name={quote(name, safe='')}", data, **headers)

    def drop(self, files):
        for name, data in files.items():
            assert "file" in json.loads(self.upload(name, data)[2])
        return self.ask("make")

    def answer(self, asked, value):
        question = asked["question"]
        assert value in [option for option, _ in question["options"]]
        return self.ask("make", file=question["file"], name=question["name"], value=value)

    def in_well(self, go, do, **request):
        def sent(body):
            return unpacked(fetch(f"{self.address}{go}act", json.dumps(body))[2])[0]

        seen = sent({"do": "view"})
        return (
            seen
            if do == "view"
            else sent({"do": do, "revision": seen["view"]["revision"], **request})
        )


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "wells").mkdir()
    return tmp_path / "wells"


@pytest.fixture
def start(folder):
    with running(AppServer(folder, "en")) as server:
        yield Start(server)


@pytest.mark.slow
def test_from_an_empty_folder_to_a_branded_pdf(browser, folder, tmp_path):
    Image.new("RGB", (123, 45), "#c8341f").save(tmp_path / "logo.png")
    size = {"width": 1366, "height": 768}
    with (
        running(AppServer(folder)) as server,
        watched_page(browser, viewport=size) as (page, traffic),
    ):
        user = User(page)
        user.waiting_for(lambda: page.goto(server.address))
        assert user.unnamed_controls() == []
        user.drop(DEMO / "demo.las")
        page.wait_for_selector("#zone-list")
        page.click("[data-zoom=whole]")
        log = page.locator("#log .stage").bounding_box()
        for name, ends in (("Gas sand", (0.3, 0.38)), ("Oil sand", (0.42, 0.52))):
            page.click("#draw-zone")
            page.mouse.move(log["x"] + 200, log["y"] + ends[0] * log["height"])
            page.mouse.down()
            page.mouse.move(log["x"] + 200, log["y"] + ends[1] * log["height"])
            page.mouse.up()
            user.type("#ask [name=name]", name)
        before = user.table()
        user.click("#panels [value=clay]")
        line = page.locator('#log [data-handle$="clay"]').first.get_attribute("data-handle")
        user.drag("log", line, -20)
        shown = user.table()
        assert list(shown) == ["Gas sand", "Oil sand"] and shown != before
        user.click("#panels [value=report]")
        user.type("#report-client", "Andes Energía")
        with page.expect_file_chooser() as chooser:
            page.click("#report-logo")
        user.waiting_for(lambda: chooser.value.set_files(tmp_path / "logo.png"))
        page.frame_locator("#preview iframe").last.get_by_text("Andes Energía").first.wait_for()
        assert user.unnamed_controls() == []
        with page.expect_download(timeout=120_000) as download:
            page.click("[data-build=pdf]")
        download.value.save_as(tmp_path / "got.pdf")
        user.waiting_for(lambda: page.click("#home"))
        assert "Report up to date" in page.inner_text("#wells")
        assert traffic.errors == []
        assert [
            url for url in traffic.requests if not url.startswith((server.address, "data:"))
        ] == []
    (saved,) = folder.glob("*/well.yaml")
    assert_build_gives(saved, shown)
    assert cli("build", saved, "-o", tmp_path / "built", "--format", "pdf") == 0
    got = pdf_text(tmp_path / "got.pdf")
    assert got == pdf_text(tmp_path / "built" / saved.parent.name / "report.pdf")
    assert "Andes Energía" in got[0] and all(row["HCPT"] in " ".join(got) for row in shown.values())
    assert (123, 45) in [one.image.size for one in PdfReader(tmp_path / "got.pdf").pages[0].images]


def test_closed_tab_loses_nothing_not_even_a_value_being_typed(browser, folder):
    path = write_well(folder / "a")
    with running(AppServer(folder)) as server, watched_page(browser) as (page, _):
        user, address = User(page), f"{server.address}well/{memory.key_of(path)}/#pay"
        Start(server).ask("view")
        user.waiting_for(lambda: page.goto(address))
        user.type("#field-cutoffs-sw", "0.4")
        page.fill("#field-cutoffs-vcl", "0.33")
        page.goto("about:blank")
        page.goto(address)
        page.wait_for_selector('#field-cutoffs-vcl[value="0.33"]')
        assert page.input_value("#field-cutoffs-sw") == "0.4" and path.read_text() == SANDS


def test_tables_dropped_with_the_logs_are_known_by_their_contents(start, folder):
    files = {"a.las": "demo.las", "b.csv": "core.csv", "c.csv": "survey.csv"}
    dropped = {name: (DEMO / source).read_bytes() for name, source in files.items()}
    made = start.drop(dropped | {"d.csv": b"Formation,MD (m)\nSand,2028\n"})
    assert [zone["name"] for zone in start.in_well(made["go"], "view")["view"]["zones"]] == ["Sand"]
    (well,) = folder.iterdir()
    text = (well / "well.yaml").read_text()
    assert all(x in text for x in ("logs: a.las", "{file: b.csv", "survey: c.csv", "tops: d.csv"))


@pytest.mark.parametrize(
    ("table", "value", "written"),
    [
        ("DEPTH,GR,RHOB,RT\n" + ROWS, "ft", "depth_unit: ft"),
        ("Z1 (m),GR,RHOB,RT\n" + ROWS, "Z1", "curves: {depth: Z1}"),
        (
            "WELL,DEPTH (m),GR,RHOB,RT\n"
            + "".join(f"{w},{row}\n" for w in "AB" for row in ROWS.split()),
            "B",
            "well: B",
        ),
    ],
    ids=["unit", "curve", "well"],
)
def test_refusal_comes_with_the_choice_that_mends_it(start, folder, table, value, written):
    asked = start.drop({"w-1.csv": table.encode()})
    assert asked["errors"] and "{" not in asked["errors"][0] and not asked["view"]["wells"]
    assert "go" in start.answer(asked, value)
    assert written in next(folder.glob("*/well.yaml")).read_text()


def test_logs_of_different_wells_are_not_merged_unasked(start, folder):
    las = (DEMO / "demo.las").read_bytes()
    asked = start.drop({"a.las": las, "b.las": las.replace(b"DEMO-1", b"DEMO-2")})
    assert len(start.answer(asked, "separate")["view"]["wells"]) == 2
    assert sorted(path.name for path in folder.glob("DEMO-2*/*")) == ["b.las", "well.yaml"]


def test_a_dropped_zip_is_its_logs_and_tables(start, folder):
    members = {"a.las": (DEMO / "demo.las").read_bytes(), "well.yaml": "x", "print.pdf": "%PDF"}
    members["tables/d.csv"] = "Formation,MD (m)\nSand,2028\n"
    assert "go" in start.drop({"mail.zip": zipped(members)})
    assert sorted(path.name for path in folder.glob("DEMO*/*")) == ["a.las", "d.csv", "well.yaml"]


def test_uploads_stay_in_the_folder_and_replace_nothing(start, folder, monkeypatch):
    las = (DEMO / "demo.las").read_bytes()
    start.drop({"demo.las": las})
    before = files_in(folder.parent)
    start.drop({"..\\../../demo.las": las})
    added = files_in(folder.parent).items() - before.items()
    assert {name for name, _ in added} == {
        f"wells/DEMO-1 (SYNTHETIC) (2)/{x}" for x in ("demo.las", "well.yaml")
    }
    before = files_in(folder.parent)
    assert "is a well file" in json.loads(start.upload("well.yaml", b"logs: x")[2])["errors"][0]
    assert start.upload("a.las", b"x", Origin="https://example.test")[0] == 403
    assert start.upload("a.las", b"x", Content_Type="text/plain")[0] == 403
    refused = start.drop({"notes.las": b"hello"})
    assert "not a LAS file" in refused["errors"][0] and refused["view"]["dropped"] == []
    start.ask("discard")
    monkeypatch.setattr(limits, "DATA_FILE_BYTES", 10)
    assert start.upload("a.las", b"x" * 11)[0] == 413
    assert files_in(folder.parent) == before


def test_each_well_has_its_state_and_unsaved_work_outlives_the_program(folder):
    def states():
        return {well["place"]: well["state"] for well in start.ask("view")["view"]["wells"]}

    path, _ = write_well(folder / "a"), write_well(folder / "b", "logs: gone.las\n")
    with running(AppServer(folder)) as server:
        start, go = Start(server), f"well/{memory.key_of(path)}/"
        assert states() == {"a": "new", "b": "broken"}
        cli("build", path, "-o", folder / "reports", "--format", "csv")
        assert states()["a"] == "built"
        start.in_well(go, "type", step="cutoffs", name="sw", value="0.4")
    path.write_text(SANDS + "# edited meanwhile\n")
    with running(AppServer(folder)) as server:
        start = Start(server)
        assert states()["a"] == "unsaved"
        assert "are back" in start.in_well(go, "view")["notes"][0]
        start.in_well(go, "save")
        assert states()["a"] == "changed"
    assert path.read_text() == SANDS.replace("sw: 0.5", "sw: 0.4") + "# edited meanwhile\n"


def test_branding_is_remembered_for_the_folders_next_well(start, folder):
    las, logo = (DEMO / "demo.las").read_bytes(), b"<svg xmlns='http://www.w3.org/2000/svg'/>"
    go = start.drop({"demo.las": las})["go"]
    fetch(f"{start.address}{go}upload?name=us.svg", logo, Content_Type="application/octet-stream")
    start.in_well(go, "attach", file="us.svg")
    start.in_well(go, "set", section="report", name="approved_by", value="The chief")  # not copied
    for client in ("Someone", "Andes"):
        start.in_well(go, "set", section="report", name="client", value=client)
        start.in_well(go, "save")
    start.drop({"demo.las": las})
    (second,) = folder.glob("*(2)")
    assert "report: {client: Andes, logo: us.svg}" in (second / "well.yaml").read_text()
    assert (second / "us.svg").read_bytes() == logo


def test_language_is_the_browsers_and_reaches_messages_and_new_wells(folder):
    with running(AppServer(folder)) as server:
        assert b"Salir" in fetch(server.address, Accept_Language="fr-FR,es-EC;q=0.9,en;q=0.8")[2]
        start = Start(server)
        asked = start.drop({"a.csv": ("DEPTH,GR,RHOB,RT\n" + ROWS).encode()})
        assert asked["errors"] == ["a.csv:1: la columna de profundidad DEPTH no tiene unidad."]
        start.answer(asked, "m")
    assert "language: es" in (folder / "a" / "well.yaml").read_text()


def test_launcher_needs_no_terminal_asks_for_the_folder_once_and_quits(folder, monkeypatch):
    def at_the_browser(address):
        start = Start(type("Server", (), {"address": address}))
        try:
            seen.append(start.ask("view")["view"]["folder"])
            made = start.ask("browse", path=str(folder), new="Field")["browsed"]["path"]
            start.ask("folder", path=made)
        finally:
            start.ask("quit")

    seen = []
    monkeypatch.setattr(webbrowser, "open", at_the_browser)
    for name, value in (("argv", ["petroreport-app"]), ("stdout", None), ("stderr", None)):
        monkeypatch.setattr(sys, name, value)
    app.launch()
    app.launch()
    sys.stderr.close()
    assert seen == [None, str(folder.resolve() / "Field")]


def test_launcher_ends_when_no_page_is_open(folder):
    with AppServer(folder) as server:
        serving = threading.Thread(target=server.serve_forever, args=[0.01], daemon=True)
        serving.start()
        app.stop_when_idle(server, seconds=0.001)
        serving.join(5)
        assert not serving.is_alive()


def test_the_start_page_offers_the_demo_well_and_the_manual(start, folder):
    view = start.in_well(start.ask("demo")["go"], "view")["view"]
    assert view["name"] == "Demo-1" and [path.name for path in folder.iterdir()] == ["Demo"]
    status, _, page = fetch(f"{start.address}manual/well-file.md")
    assert status == 200 and b'<h2 id="zones-and-cases">' in page and b'href="../wells' not in page
    assert fetch(f"{start.address}manual/no-such-page.md")[0] == 404


def test_a_core_with_two_porosities_is_asked_about(start):
    plugs = "".join(f"{2080 + n},{15 + n},{16 + n}\n" for n in range(5))
    core = f"Depth (m),Porosity 1 (%),Porosity 2 (%)\n{plugs}".encode()
    asked = start.drop({"a.las": (DEMO / "demo.las").read_bytes(), "core.csv": core})
    assert "go" in start.answer(asked, asked["question"]["options"][0][0])
