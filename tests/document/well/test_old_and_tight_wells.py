"""Wells logged in several runs, with tools missing, and compared with an operator's results."""

import numpy as np
import pytest

import petroreport
from petroreport.messages.errors import InputError
from petroreport.messages.language import text_for
from petroreport.steps.flags import CASING
from tests.document.well.support import document_of, table_of, words_of
from tests.document.well.test_kinds_of_well import beds
from tests.support import BASIC, cli, interpreted, write_las


def codes(result, level="warning"):
    return {notice.code for notice in result.notices if notice.level == level}


def test_no_porosity_is_given_above_the_gamma_ray(tmp_path):
    logs = beds(("shale", 60), ("water", 20))
    logs["GR"][:30] = np.nan
    result = interpreted(tmp_path, GR=logs["GR"], RHOB=logs["RHOB"], RT=logs["RT"])
    for name in ("PHIE", "SW"):
        assert np.isnan(result.columns[name][:30]).all()
        assert np.isfinite(result.columns[name][60:]).all()


def with_reference(folder, flag):
    """Our pay ends at 1010 m. The reference is sampled more finely."""
    depth = np.arange(1000.0, 1030, 0.25)
    is_pay = (depth > 1006) & (depth < 1013)
    write_las(folder / "theirs.las", depth, FLAG=flag * is_pay, S=np.where(is_pay, 0.4, 1), K=1)
    text = (folder / "theirs.las").read_text()
    text = text.replace("FLAG.OHMM", "FLAG.").replace("S.OHMM", "S.V/V")
    text = text.replace("K.OHMM :", "MPERMC.MD : Coates")
    (folder / "theirs.las").write_text(text)
    settings = BASIC + "reference: {file: theirs.las, curves: {pay: FLAG, sw: S}}"
    return interpreted(folder, settings, **beds(("oil", 10), ("water", 20)))


def test_the_operators_pay_is_set_beside_ours(tmp_path):
    result = with_reference(tmp_path, 1)
    report = document_of(result)
    assert table_of(report, "Reference pay")[1][1:] == ["9.5", "7.0", "4.0"]
    assert "has 7.0 m of pay in these zones" in words_of(report, "conclusions")
    assert "saturation is 25.0 % (reference: 40.0 %)" in words_of(report, "conclusions")
    assert "MPERMC" not in words_of(report)  # a permeability in MD is no measured depth


def test_a_code_is_not_taken_for_a_pay_flag(tmp_path):
    with pytest.raises(InputError, match="not a pay flag"):
        with_reference(tmp_path, 2)


@pytest.mark.parametrize(("rise", "is_said"), [(0.0, False), (3.0, True)])
def test_vertical_depths_are_printed_only_if_they_differ(tmp_path, rise, is_said):
    rows = "".join(f"{md},{md - rise}\n" for md in (990, 1040))
    (tmp_path / "survey.csv").write_text("MD (m),TVD (m)\n" + rows)
    result = interpreted(tmp_path, BASIC + "survey: survey.csv", **beds(("oil", 10), ("water", 9)))
    assert ("vertical" in words_of(document_of(result), "summary")) == is_said


@pytest.mark.parametrize(("fluid", "head"), [("", "Hydrocarbon"), (", fluid: oil", "Oil")])
def test_oil_is_not_named_without_a_neutron(tmp_path, fluid, head):
    logs = beds(("oil", 10), ("water", 20))
    result = interpreted(tmp_path, f"{BASIC}zones: [{{name: A, top: 1000{fluid}}}]", **logs)
    assert f"{head} down to" in table_of(document_of(result), "Fluid limits")[0]


@pytest.mark.parametrize(("moved", "widest"), [("rhob, nphi", 1012), ("rhob", 1010)])
def test_the_caliper_moves_with_its_whole_run(tmp_path, moved, widest):
    depth = np.arange(1000.0, 1030)
    write_las(tmp_path / "a.las", depth, GR=30, RT=10)
    write_las(tmp_path / "b.las", depth, RHOB=2.3, NPHI=0.2, CALI=np.where(depth == 1010, 14, 8.5))
    edit = f"edits: [{{curves: [{moved}], shift: 2}}]"
    (tmp_path / "well.yaml").write_text(f"logs: [a.las, b.las]\n{BASIC}{edit}")
    result = petroreport.interpret(petroreport.load(tmp_path))
    assert result.depth[np.nanargmax(result.columns["CALI"])] == widest


def test_several_runs_give_few_notes(tmp_path):
    for number, name in enumerate(("GR", "RHOB", "RT", "SP")):
        path = tmp_path / f"{name}.las"
        write_las(path, np.arange(1000.0, 1030) + number / 10, **{name: (30, 2.3, 9, -9)[number]})
        header = (
            f"~Parameter\nRM.OHMM {number + 1} :\nLMF. MESA ROTARIA :\nEKB.M 21 :\nEDF.M 20 :\n"
        )
        header += "DATE. 2009-09-21 : File creation date\n~Curve"
        path.write_text(path.read_text().replace("~Curve", header))
    (tmp_path / "well.yaml").write_text("logs: [GR.las, RHOB.las, RT.las, SP.las]\n" + BASIC)
    result = petroreport.interpret(petroreport.load(tmp_path))
    assert "header_varies" in codes(result, "note")
    assert result.well.data.info["elevation"] == 20 and "log_date" not in result.well.data.info
    assert words_of(document_of(result), "quality").count("were interpolated") == 1


@pytest.mark.parametrize(("method", "is_doubted"), [("density", True), ("wyllie", False)])
def test_bad_hole_casts_no_doubt_on_the_sonic(tmp_path, method, is_doubted):
    steps = f"porosity: {method}\nwater: {{rw: 0.05}}\ncutoffs: {{phie: 0.1, sw: 0.5}}"
    result = interpreted(tmp_path, steps, **beds(("oil", 20)) | {"DT": 85, "DRHO": 0.25})
    assert ("pay_in_bad_hole" in codes(result)) == is_doubted


@pytest.mark.parametrize(("rhob", "flag"), [(2.08, CASING), (1.5, 0)])
def test_an_induction_log_in_casing_makes_no_coal_of_shale(tmp_path, rhob, flag):
    is_top = np.arange(20) < 4
    logs = {"RHOB": np.where(is_top, rhob, 2.1), "RT": np.where(is_top, 1500, 2)}
    flags = interpreted(tmp_path, GR=65, NPHI=0.49, **logs).columns["NON_RESERVOIR"]
    assert (flags[:4] == flag).all() and np.isnan(flags[6:]).all()


@pytest.mark.parametrize(("rw", "is_doubted"), [(0.005, True), (0.02, False)])
def test_rw_is_held_to_the_hottest_brine_that_the_depth_allows(tmp_path, rw, is_doubted):
    result = interpreted(tmp_path, f"water: {{rw: {rw}}}", **beds(("oil", 20)))
    assert ("saltier_than_brine" in codes(result)) == is_doubted


def test_a_name_that_ends_in_a_stop_gets_no_second():
    assert text_for("en")("conclusions.no_net", zones=["Ekofisk Fm."]).endswith("Ekofisk Fm.")


def test_spanish_lists_say_e_before_i():
    join = text_for("es").join
    assert join(["Arena 1", "Intervalo 1"]) == "Arena 1 e Intervalo 1"
    assert join(["calcita", "hierro"]) == "calcita y hierro"


def test_init_in_spanish(tmp_path):
    logs = beds(("shale", 30), ("water", 30))
    write_las(tmp_path / "a.las", **logs)
    assert cli("init", tmp_path / "a.las", "--lang", "es") == 0
    well = petroreport.load(tmp_path)
    assert [zone.name for zone in well.zones] == ["Lutita 1", "Arena 1"]
    assert well.report["language"] == "es"
