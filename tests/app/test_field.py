"""The wells of a folder taken together: dropped, listed, correlated, set and built."""

import io
import json
import shutil
import zipfile
from dataclasses import replace
from urllib.parse import quote

import numpy as np
import pandas as pd
import pytest

import petroreport
from petroreport.app.workbench.server import AppServer
from petroreport.engine.field.in_place import typed_inputs
from petroreport.messages.errors import Where
from petroreport.wellfile.field_file import read_field_file
from petroreport.wellfile.first_pass import mark_of
from petroreport.wellfile.yamltree import node_from
from tests.app.support import fetch, running, unpacked, write_well
from tests.app.test_app import Start
from tests.app.user import User
from tests.browser import watched_page
from tests.inputs.readers.test_zips import zipped
from tests.support import WELLS, cli, files_in

DEMO_FIELD = WELLS / "demo-field"


class Field(Start):
    @property
    def keys(self):
        return {well["place"]: well["key"] for well in self.ask("view")["view"]["wells"]}

    def of_all(self, do, **request):
        body = {"do": do, "wells": list(self.keys.values()), **request}
        answer, self.arrays = unpacked(fetch(self.address + "field/act", json.dumps(body))[2])
        return answer

    def set(self, path, value, **place):
        answer = self.of_all("set", tab="parameters", path=path, value=value, **place)
        assert "errors" not in answer, answer["errors"]
        return answer["view"]


@pytest.fixture
def folder(tmp_path):
    """Two wells of the demo field."""
    left_out = shutil.ignore_patterns("edge-4", "fault-3", "*.py")
    return shutil.copytree(DEMO_FIELD, tmp_path / "wells", ignore=left_out)


@pytest.fixture
def field(folder):
    with running(AppServer(folder, "en")) as server:
        yield Field(server)


def zones_of(path):
    return petroreport.interpret(petroreport.load(path)).zones.set_index("ZONE")


def test_a_value_is_set_at_each_of_four_levels_and_the_table_says_which_applies(field, folder):
    before, keys = files_in(folder), field.keys
    first, second, *_ = (row["name"] for row in field.set("saturation.m", "1,9")["formations"])
    field.set("saturation.m", "1.8", key=keys["flank-2"])
    field.set("saturation.m", "2.1", formation=second)
    view = field.set("saturation.m", "2.2", key=keys["crest-1"], zone=second)
    shown = {
        r["name"]: [(c["level"], c["inForce"]) for (c,) in r["cells"]]
        for r in view["formations"][:2]
    }
    assert shown == {
        first: [("field", "1.9"), ("well", "1.8")],
        second: [("zone", "2.2"), ("formation", "2.1")],
    }
    assert view["wells"][0]["pay"] == f"{zones_of(folder / 'crest-1').PAY.sum():.1f} m"
    for _ in range(4):
        field.of_all("undo")
    assert files_in(folder) == before


def test_a_value_that_a_well_refuses_changes_no_file(field, folder):
    before = files_in(folder)
    answer = field.of_all("set", tab="parameters", path="cutoffs.sw", value="65")
    assert "65" in answer["errors"][0] and not answer["canUndo"] and files_in(folder) == before
    assert answer["view"]["field"] == "0.5"


def test_a_field_value_keeps_the_rest_of_an_assumed_step_and_a_wells_unsaved_work(tmp_path):
    for name in "ab":
        write_well(tmp_path / name, "logs: demo.las\n")
    before = zones_of(tmp_path / "a").loc["ALL"]
    with running(AppServer(tmp_path, "en")) as server:
        field = Field(server)
        page = f"well/{field.keys['b']}/"
        field.in_well(page, "set", section="report", name="client", value="Andes")
        field.set("cutoffs.sw", "0.2")
        assert "Andes" in "".join(field.in_well(page, "view")["view"]["changes"])
    after = zones_of(tmp_path / "a").loc["ALL"]
    assert after.NET == before.NET and after.PAY < before.PAY


def test_flattened_wells_share_a_zero_and_a_dragged_top_is_saved(field, folder):
    datum = zones_of(folder / "flank-2").index[1]
    view = field.of_all("view", tab="correlation", datum=datum)["view"]
    tops = [
        next(zone["top"] for zone in well["zones"] if zone["name"] == datum)
        for well in view["wells"]
    ]
    assert tops == pytest.approx([0, 0], abs=1e-6)
    before = zones_of(folder / "flank-2").TOP_TVDSS[datum]
    field.of_all(
        "drag", datum=datum, y=3, grip={"well": field.keys["flank-2"], "zone": datum, "name": "top"}
    )
    assert zones_of(folder / "flank-2").TOP_TVDSS[datum] == pytest.approx(before + 3, abs=0.06)


def test_many_wells_on_one_plot(field, folder):
    curves = petroreport.interpret(petroreport.load(folder / "crest-1")).curves
    formation = curves.ZONE.dropna().iloc[-1]
    gamma = curves.GR[formation == curves.ZONE]
    asked = {"x": "GR", "formation": formation}
    view = field.of_all("view", tab="plots", plot=asked)["view"]
    np.testing.assert_allclose(
        view["wells"][0]["shares"], 100 * np.histogram(gamma, view["edges"])[0] / gamma.size
    )
    view = field.of_all("view", tab="plots", plot=asked | {"y": "RHOB"})["view"]
    np.testing.assert_allclose(field.arrays[view["wells"][0]["xs"]], gamma, rtol=1e-6)


def test_a_renamed_well_keeps_its_tops_and_a_removed_one_its_files(field, folder):
    key, before = field.keys["crest-1"], zones_of(folder / "crest-1")
    assert "errors" not in field.of_all("rename", key=key, given={"name": "Flank-2"})
    figures = field.of_all("figures", key=key)["figures"]
    assert (
        figures["name"] == "Flank-2"
        and figures["pay"] == f"{before.PAY.sum():.1f} m"
        and figures["places"]
    )
    pd.testing.assert_frame_equal(zones_of(folder / "crest-1"), before)
    files = files_in(folder)
    ((removed, place),) = field.ask("remove", key=key)["view"]["removed"]
    assert place == "crest-1" and list(field.keys) == ["flank-2"]
    field.ask("put_back", key=removed)
    assert files_in(folder) == files


def test_a_well_is_renamed_beside_a_table_of_well_heads(tmp_path):
    (tmp_path / "heads.csv").write_text("Well,Operator,KB (m)\nA-1,Andes,31\nA-2,Andes,45\n")
    write_well(tmp_path / "a", "logs: demo.las\nwell: {name: A-1}\nheaders: ../heads.csv\n")
    with running(AppServer(tmp_path, "en")) as server:
        field = Field(server)
        assert "errors" not in field.of_all("rename", key=field.keys["a"], given={"name": "West"})
    after = petroreport.load(tmp_path / "a")
    assert (after.name, after.data.info["elevation"]) == ("West", 31)


def test_a_pick_of_the_program_gives_way_in_silence_until_it_is_typed(tmp_path):
    mark = mark_of(node_from({"rw": "0.036"}, Where(tmp_path)))
    (tmp_path / "common.yaml").write_text(
        f"zones:\n  - {{name: Sand, water: {{rw: 0.036}}, first_pass: {{water: {mark}}}}}\n"
    )
    own = "extends: ../common.yaml\nlogs: demo.las\nzones: [{name: Sand, top: 1900}]\n"
    write_well(tmp_path / "a", own)
    write_well(tmp_path / "b", own + "own_picks: [water]\n")

    def shown(view):
        (row,) = view["formations"]
        return row["typed"], row["cells"][0][0]["inForce"], row["cells"][0][0]["level"]

    with running(AppServer(tmp_path, "en")) as server:
        field = Field(server)
        asked = {"tab": "parameters", "path": "water.rw"}
        assert shown(field.of_all("view", **asked)["view"]) == ("", "0.036", "assumed")
        assert shown(field.set("water.rw", "0.04")) == ("", "0.04", "field")
        notices = petroreport.interpret(petroreport.load(tmp_path / "a")).notices
        assert "setting_unused" not in [notice.code for notice in notices]
        answer = field.of_all("set", **asked, value="0.036", formation="Sand")
    assert shown(answer["view"]) == ("0.036", "0.036", "formation")
    assert "keep their own readings" in answer["notes"][0]


def test_contacts_are_set_for_the_field_and_for_a_well(tmp_path):
    for name in "ab":
        write_well(tmp_path / name, "logs: demo.las\nwell: {elevation: 30 m}\n")
    with running(AppServer(tmp_path, "en")) as server:
        field = Field(server)
        field.set("contacts.owc", "1000", key=field.keys["a"])
        view = field.set("contacts.owc", "3000,5")
    assert [well["typed"] for well in view["wells"]] == ["1000", ""] and view["field"] == "3000.5"
    assert zones_of(tmp_path / "a").PAY.sum() == 0 < zones_of(tmp_path / "b").PAY.sum()


def test_the_fields_method_keeps_its_values_and_names_a_well_with_its_own(tmp_path):
    (tmp_path / "common.yaml").write_text("saturation: {method: archie, m: 1.8}\n")
    write_well(tmp_path / "a", "extends: ../common.yaml\nlogs: demo.las\n")
    own = "well: {name: Apart}\nsaturation: {method: simandoux}\n"
    write_well(tmp_path / "b", "extends: ../common.yaml\nlogs: demo.las\n" + own)
    with running(AppServer(tmp_path, "en")) as server:
        asked = {"tab": "parameters", "path": "saturation.m", "step": "saturation"}
        answer = Field(server).of_all("method", **asked, value="indonesia")
    assert (tmp_path / "common.yaml").read_text() == "saturation: {method: indonesia, m: 1.8}\n"
    assert answer["view"]["method"]["chosen"] == "indonesia"
    assert answer["notes"][0].endswith(": Apart.")


def test_the_reports_formations_and_volumes_are_chosen_without_an_editor(field, folder):
    (folder / "field-report.yaml").unlink(missing_ok=True)
    first, second, *_ = field.of_all("view", tab="report")["view"]["formations"]
    field.of_all("choose", path="report.title", value="Study: phase #2")
    field.of_all("choose", path="formations", value=first)
    volume = {"formation": second, "fluid": "oil", "area": "2,5; 3; 4 km2", "factor": "1,2"}
    view = field.of_all("volume", tab="report", given=volume)["view"]
    assert view["reported"] == [first, second]
    assert view["volumes"][0]["area"] == "2.5 km2; 3 km2; 4 km2"
    assert "errors" in field.of_all("volume", given=volume | {"area": "3"})  # it has no unit
    saved = read_field_file(folder).settings
    inputs = typed_inputs(second, "oil", saved["volumes"][second]["oil"])
    assert (inputs["area"].centre, inputs["bo"].centre) == pytest.approx((3e6, 1.2), rel=0.06)
    assert "phase #2" in str(saved["report"]["title"])
    assert (
        field.of_all("volume", tab="report", given=volume | {"area": ""})["view"]["volumes"] == []
    )


def test_a_dropped_zip_is_a_field_or_one_well(tmp_path):
    las = (WELLS / "demo" / "demo.las").read_bytes()
    with running(AppServer(tmp_path, "es")) as server:

        def deliver(name, members):
            address = f"{server.address}delivery/upload?name={quote(name)}"
            fetch(address, zipped(members), Content_Type="application/octet-stream")
            return Start(server).ask("deliver")

        made = deliver("field.zip", {"a.las": las, "b.las": las.replace(b"DEMO-1", b"DEMO-2")})
        assert [well["state"] for well in made["view"]["wells"]] == ["new", "new"]
        assert "language: es" in (tmp_path / "common.yaml").read_text()
        assert "go" in deliver("one.zip", {"c.las": las.replace(b"DEMO-1", b"DEMO-3")})
    assert list(tmp_path.glob(".de*")) == []


@pytest.mark.slow
def test_from_a_dropped_folder_to_the_fields_report(browser, tmp_path):
    only_data = shutil.ignore_patterns("*.yaml", "*.py", "__pycache__")
    files, folder = (
        shutil.copytree(DEMO_FIELD, tmp_path / "mail", ignore=only_data),
        tmp_path / "wells",
    )
    folder.mkdir()
    with running(AppServer(folder, "en")) as server, watched_page(browser) as (page, traffic):
        reports, user = server.site.field.reports, User(page)
        reports.options = replace(reports.options, formats=("csv", "html"))  # PDFs are slow
        page.set_default_timeout(120_000)
        user.waiting_for(lambda: page.goto(server.address))
        with page.expect_file_chooser() as chooser:
            page.click("#choose-folder")
        chooser.value.set_files(files)
        page.wait_for_selector("#map g >> nth=3")
        first = page.locator("#wells .pay").all_inner_texts()
        user.click("#tabs [value=parameters]")
        user.type("#for-the-field", "0.2")
        user.click("#tabs [value=correlation]")
        top = page.locator('[data-handle*="/top:"]').nth(1).get_attribute("data-handle")
        user.drag("correlation-panel", top, 0, 12)
        user.click("#tabs [value=parameters]")
        shown = page.locator("tfoot td").all_inner_texts()[1:]
        assert user.unnamed_controls() == []
        user.click("#tabs [value=wells]")
        page.click("#build-all")
        with page.expect_download() as download:
            page.click("[download='reports.zip']")
        built = zipfile.ZipFile(io.BytesIO(download.value.path().read_bytes()))
        assert traffic.errors == []
    assert sum("top:" in path.read_text() for path in folder.glob("*/well.yaml")) == 1
    assert cli("field", folder, "-o", tmp_path / "check", "--format", "csv", "--jobs", 1) == 0
    by_command = (tmp_path / "check" / "field-zones.csv").read_bytes()
    assert built.read("field-zones.csv") == by_command and "field-report.html" in built.namelist()
    pay = pd.read_csv(io.BytesIO(by_command)).groupby("WELL").PAY.sum()
    assert [float(x.split()[0]) for x in shown] == pytest.approx(
        list(pay), abs=0.051
    ) and shown != first
