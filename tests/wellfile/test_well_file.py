"""What a well file means, and what it is told when it is wrong."""

import jsonschema
import numpy as np
import pytest
from pytest import approx
from ruamel.yaml import YAML

import petroreport
from petroreport.engine.schema import well_file_schema
from tests.support import BASIC, SAND, WELLS, cli, interpreted, make_well

FAULTS = [
    ("rw: 0.08", "well.yaml:2: unknown key 'rw'. It is a parameter, and goes under the step that it is for, as in water: {rw: 0.08}"),
    ("language: es", "well.yaml:2: unknown key 'language'. It goes under 'report', as in report: {language: es}"),
    ("elevation: 25", "well.yaml:2: unknown key 'elevation'. It goes under 'well', as in well: {elevation: 25}"),
    ("rho_matrix: 2.7", "well.yaml:2: unknown key 'rho_matrix'. It is a parameter, and goes under one of these steps: clay, "),
    ("porosty: density", "well.yaml:2: unknown key 'porosty'. Did you mean 'porosity'?"),
    ("saturation: {method: archi}", "well.yaml:2: saturation has no method 'archi'. Did you mean 'archie'? If the method is a plug-in's, install that plug-in."),
    ("water:\n  rw: 0.05\n  att: 20 degC", "well.yaml:4: unknown key 'att' in water. Did you mean 'at'?"),
    ("saturation: {rcl: 2}", "'rcl' belongs to method simandoux or indonesia"),
    ("saturation:\n  m: 20", "well.yaml:3: saturation.m is 20, which is out of range. Give a value from 1 to 5."),
    ("cutoffs: {phie: 8}", "For a percentage write '8 %' or 0.08."),
    ("water: {rw: 0,05}", "write decimals with a point"),
    ("water:\n  rw: 0,05", "well.yaml:3: the comma in water.rw: 0,05 is ambiguous"),
    ("temperature: {value: 90}", "temperature.value needs its unit"),
    ("temperature: {value: 90 degC, gradient: 0.03 degC/m}", "temperature cannot be set by gradient, value"),
    ("porosity: {rho_matrix: 2.65 ohm.m}", "cannot be in 'ohm.m'. Use g/cm3, kg/m3."),
    ("water: {at: 20 degC}", "water (given) lacks 'rw'"),
    ("water: {rw: 0.05, at: 20 degC}", "needs TEMP, which this well does not have. Give it in the 'temperature' step."),
    ("survey: surveys.csv", "well.yaml:2: the file 'surveys.csv' was not found"),
    ("lithology: umaa", "well.yaml:2: lithology (umaa) needs PEF, which this well does not have. Name it with"),
    ("lithology: {minerals: [quartz, calcit, clay]}", "no mineral 'calcit'. Did you mean 'calcite'?"),
    ("lithology: {end_points: {calcit: {dt: 47}}}", "no mineral 'calcit'"),
    ("lithology: {minerals: [quartz, chert, clay]}", "the model is singular"),
    ("lithology: {method: multimineral, logs: rhob}", "underdetermined: rhob cannot tell quartz, calcite, clay"),
    ("clay: {clean: 120, clay: 20}", "the clay reading is not above the clean one"),
    ("zones:\n- {name: A, top: 1000, base: 1010}\n- {name: B, top: 1008, base: 1015}", "well.yaml:4: zone 'B' (1008 to 1015) overlaps zone 'A'"),
    ("zones: [{name: A, top: 1010, base: 1000}]", "has its base (1000) at or above its top (1010)"),
    ("zones: [{name: A, top: 10, base: 20}]", "no zone holds a log sample: the logs run from 1000 to 1019 m"),
    ("cases: {low: {zones: {B: {water: {rw: 1}}}}}", "changes a zone 'B' that does not exist"),
    ("clay: {formula: 1 - phie}\nporosity: {phi_clay: 0.1}", "circle: clay needs porosity needs clay"),
    ("clay: {formula: a, where: {a: b, b: a}}", "the term 'a' depends on itself"),
    ("clay: {formula: gr ^ 2}", "Write a power with **"),
    ("clay: {formula: GR / 100}", "'GR' is not known in 'GR / 100'. Did you mean 'gr'?"),
    ("clay: {formula: log.GRR}", "the logs have no curve 'GRR'. Did you mean 'GR'?"),
    ("clay:\n  formula: __import__('os').getcwd()", "cannot be used in an expression"),
    ("clay:\n  formula: gr.real", "cannot be used in an expression"),
    ("clay:\n  formula: " + "gr + " * 300 + "gr", "the expression is too long"),
    ("saturation: {m: 9 ** 9 ** 9}", "out of range"),
    ("porosity: {phi_clay: 0.2}\nsaturation: {method: dual-water, phi_clay: 0.05}", "disagrees with the clay correction"),
    ("water: {rw: 0.05}\nwater: {rw: 0.06}", "well.yaml:3: 'water' is also given on line 2"),
    ("water: {rw: 0.05", "well.yaml:2: the YAML cannot be read"),
    ("water:\n\trw: 0.05", "Indent with spaces"),
    ("well: " + "[" * 30 + "]" * 30, "nested over 20 deep"),
    ("a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}x]\n" for i in range(9)), "expands to more than"),
    ("extends: well.yaml", "goes in a circle"),
    ("format: 2", "Upgrade petroreport"),
    ("report: {crossplots: [th-k]}", "the crossplot 'th-k' needs THOR, POTA"),
    ("report: {tracks: [{name: gr, scales: {gamma: [0, 1]}}]}", "the gr track has no 'gamma'"),
    ("report: {logo: logs.las}", "Give a PNG, JPEG or SVG"),
    ("uncertainty: {saturation.mm: {normal: [2, 0.1]}}", "Did you mean 'saturation.m'?"),
    ("uncertainty: {saturation.m: {uniform: [2.2, 1.8]}}", "Give them as [low, high]"),
]  # fmt: skip


@pytest.mark.parametrize(("typed", "message"), FAULTS, ids=[fault[:40] for fault, _ in FAULTS])
def test_faults_say_where_and_how(tmp_path, capsys, typed, message):
    assert cli("check", make_well(tmp_path, typed, **SAND)) == 2
    assert message in capsys.readouterr().err


def test_all_faults_come_at_once(tmp_path):
    typed = """\
        saturation: {m: 20, nn: 2}
        repor: {}
        zones:
          - {name: A, top: 1000, base: 1010, clay: {clen: 5}}
          - {name: B, top: 1005, base: 1015}
    """
    with pytest.raises(petroreport.InputError) as caught:
        petroreport.load(make_well(tmp_path, typed, **SAND))
    assert [problem.where.line for problem in caught.value.problems] == [2, 2, 3, 5, 6]


def test_overrides_merge_from_field_to_well_to_zone_to_case(tmp_path):
    (tmp_path / "field.yaml").write_text("saturation: {a: 0.8, m: 1.7, n: 1.7}\nwater: {rw: 0.05}")
    typed = """
        extends: ../field.yaml
        saturation: {m: 1.8}
        zones:
          - {name: A, top: 1000, saturation: {n: 1.9}}
          - {name: B, top: 1010, saturation: {method: simandoux, rcl: 2}}
        cases:
          other: {saturation: {n: 2.1}, zones: {B: {saturation: {m: 2.2}}}}
    """
    base = interpreted(tmp_path / "w", typed, **SAND)

    def constants(result):
        return [[zone.step("saturation").value(key) for key in "amn"] for zone in result.results]

    assert constants(base) == [[0.8, 1.8, 1.9], [0.8, 2, 2]]  # another method starts afresh
    assert constants(base.cases["other"]) == [[0.8, 1.8, 2.1], [0.8, 2.2, 2.1]]


def test_names_stay_as_typed(tmp_path):
    typed = "well: {api: 05123}\nzones: [{name: NO, top: 1000}, {name: 1.10, top: 1010}]"
    result = interpreted(tmp_path, typed, **SAND)
    assert list(result.zones.ZONE) == ["NO", "1.10"]
    assert result.well.data.info["api"] == "05123"


def test_steps_run_in_the_order_of_their_needs(tmp_path):
    typed = """
        saturation: {m: 1 + log10(perm) / 2}
        permeability: {formula: 10 ** (10 * phie)}
        porosity: density
        water: {rw: 0.05}
    """
    assert interpreted(tmp_path, typed, **SAND).curves.SW[5] == approx(0.25)


def test_bare_depths_and_output_depths_may_differ(tmp_path):
    typed = BASIC + "depth_unit: ft\nreport: {depth_unit: m}\ntemperature: {formula: depth / 100}\n"
    result = interpreted(tmp_path, typed + "zones: [{name: A, top: 3300, base: 1010 m}]", **SAND)
    assert (result.zones.TOP[0], result.zones.BASE[0]) == approx((1005.84, 1010))
    assert result.curves.TEMP[6] == approx(10.06 / 0.3048)


def test_a_missing_reading_stays_missing_through_an_expression(tmp_path):
    typed = "clay:\n  formula: where(gr > 50, 1, 0) * gr ** 0"
    np.testing.assert_equal(
        interpreted(tmp_path, typed, GR=[90, np.nan, 10]).curves.VCL.to_numpy(), [1, np.nan, 0]
    )


def test_an_expression_that_strays_gives_no_result_and_a_warning(tmp_path):
    result = interpreted(tmp_path, BASIC.replace("archie", "archie, m: gr / 10"), **SAND)
    assert list(result.curves.SW.isna()) == [True] * 5 + [False] * 15
    assert "parameter_range" in [notice.code for notice in result.notices]


def test_a_files_own_results_are_not_used_unasked(tmp_path):
    assert "PHIE" not in interpreted(tmp_path, GR=[10, 50, 90], PHI=0.2).curves


def test_results_cannot_be_changed(tmp_path):
    result = interpreted(tmp_path, BASIC, **SAND)
    frame = result.curves
    frame.loc[:, "SW"] = 0.0
    assert result.curves.SW[5] == approx(0.25)
    with pytest.raises(ValueError, match="read-only"):
        result.columns["SW"][0] = 0


def test_the_schema_accepts_the_examples_and_not_a_typo():
    validator = jsonschema.Draft7Validator(well_file_schema())
    for path in {*WELLS.rglob("*.yaml")} - {*WELLS.rglob("field-report.yaml")}:
        typed = YAML(typ="safe").load(path.read_text("utf-8").replace("2026-12-18", "'2026-12-18'"))
        validator.validate(typed)
    assert not validator.is_valid({"zones": [{"name": "A", "saturation": {"mm": 2}}]})
