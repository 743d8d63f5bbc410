"""Special core analysis: known exponents and capillary laws come back, however they are laid out."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import petroreport
from petroreport.equations import plugs
from petroreport.inputs.scal.capillary_fits import fit_curve
from petroreport.inputs.scal.data import Curve
from petroreport.inputs.tables.kinds import kind_of_table
from petroreport.messages.errors import InputError
from petroreport.results.interpretation import DATA_FILES
from tests.support import BASIC, SAND, cli, make_well, shared

PSI = np.array([0.5, 1, 2, 4, 8, 16, 32, 64])
ROCKS = {"A": (0.25, 900), "B": (0.22, 200), "C": (0.18, 40), "D": (0.15, 8)}
BRINE = "system: air-brine"


def known_sw(phi, perm):
    """Sw = 0.15 + 0.85 (0.2 / J)^0.8, for air and brine."""
    j = 0.21645 * PSI * np.sqrt(perm / phi) / 72
    return 0.15 + 0.85 * np.minimum(0.2 / j, 1) ** 0.8


def by_row(head="Plug,Porosity,Perm (mD),Pc (psi),Sw", change=lambda sw, phi: sw):
    rows = [
        f"{name},{phi},{perm},{pc},{value:.5f}"
        for name, (phi, perm) in ROCKS.items()
        for pc, value in zip(PSI, change(known_sw(phi, perm), phi), strict=True)
    ]
    return "\n".join([head, *rows])


def by_column(*heads):
    table = np.column_stack([PSI, *(100 * known_sw(*rock) for rock in ROCKS.values())])
    return "\n".join([*heads, *(",".join(f"{x:.3f}" for x in row) for row in table)])


def row_per_plug(head):
    rows = [
        ",".join([name, str(phi), str(perm), *(f"{100 * x:.3f}" for x in known_sw(phi, perm))])
        for name, (phi, perm) in ROCKS.items()
    ]
    return "\n".join([head, *rows])


def pair_per_plug(pair="{pc},{sw}"):
    """Each plug after the first lacks one of the pressures."""
    pairs = [
        [pair.format(pc=pc, sw=f"{sw:.5f}") for pc, sw in zip(PSI, known_sw(*rock), strict=True)]
        for rock in ROCKS.values()
    ]
    for number, own in enumerate(pairs[1:]):
        del own[number]
        own.append(",")
    above = "Plug,A,,B,,C,,D,", "Porosity (%),25,,22,,18,,15,", "K (mD),900,,200,,40,,8,"
    rows = ("," + ",".join(row) for row in zip(*pairs, strict=True))
    return "\n".join([*above, ("," + pair.format(pc="Pc (psi)", sw="Sw")) * 4, *rows])


def with_column(text, heading, cell):
    head, *rows = text.splitlines()
    return "\n".join([f"{head},{heading}", *(f"{x},{cell(x.split(','))}" for x in rows)])


def load(folder, scal, steps=BASIC, **tables):
    make_well(folder, f"{steps}scal: {scal}\n", **SAND)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text, "utf-8")
    return petroreport.load(folder)


def capillary(folder, text, keys=BRINE):
    return load(folder, f"{{capillary: {{file: pc.csv, {keys}}}}}", pc=text)


def refusal(make, *arguments, **tables):
    with pytest.raises(InputError) as refused:
        petroreport.interpret(make(*arguments, **tables))
    return refused.value.problems[0].code


def test_the_values_worked_by_hand():
    assert plugs.brooks_corey(20, 5, 0.8, 0.1) == approx(0.397, abs=5e-4)
    assert plugs.thomeer([50, 8.262, 0], 8.262, 0.25, 20.3) == approx([14.74, 0, 0], abs=5e-3)
    assert plugs.swanson(0.499) == approx(123.2, abs=0.05)


PROPERTIES = "Porosity (%),25,22,18,15", "Permeability (mD),900,200,40,8"
LAYOUTS = {
    "rows": by_row(),
    "Spanish": by_row(
        "Muestra,Porosidad,Permeabilidad (mD),Presión capilar (psi),Saturación de agua (%)",
        lambda sw, _: 100 * sw,
    ),
    "the other phase": by_row("Plug,PHI,K,Pressure psi,Snw", lambda sw, _: 1 - sw),
    "bulk": by_row("Plug,PHI,K,Pc (psi),BV (%)", lambda sw, phi: 100 * phi * (1 - sw)),
    "and back": by_row() + "\nD,0.15,8,8,0.5\nD,0.15,8,1,0.7",
    "columns": by_column("Pc (psi),A,B,C,D", *PROPERTIES),
    "darcies": by_column("Pc (psi),A,B,C,D", PROPERTIES[0], "Permeability (D),0.9,0.2,0.04,0.008"),
    "a row each": row_per_plug("Plug,Porosity,K (mD)," + ",".join(f"{x:g} psi" for x in PSI)),
    "a row each, under a caption": row_per_plug(
        ",,,Pressure (psi)\nPlug,Porosity,K (mD)," + ",".join(f"{x:g}" for x in PSI)
    ),
    "a pair each": pair_per_plug(),
    "a pair each, saturation first": pair_per_plug("{sw},{pc}"),
    "with the mean": with_column(
        by_row("Plug,PHI,K,Pc (psi),Inlet-face Sw"), "Average Sw", lambda x: float(x[4]) ** 0.5
    ),
    "with oil's pressure": with_column(
        by_row("Plug,PHI,K,Pressure (psi),Sw"), "Oil-water Pc (psi)", lambda x: float(x[3]) / 1.7
    ),
    "numbered columns": by_column("Pc (psi),11,12,13,14", *PROPERTIES),
    "a block above": by_column("Plug,A,B,C,D", *PROPERTIES, "Pc (psi)" + ",Sw (%)" * 4),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_known_j_function_comes_back(tmp_path, layout):
    well = capillary(tmp_path, LAYOUTS[layout], f"{BRINE}, model: leverett-j")
    fits = pd.DataFrame(DATA_FILES["capillary-fits.csv"](petroreport.interpret(well)))
    assert list(fits.PLUG) in (list(ROCKS), ["11", "12", "13", "14"])
    assert fits[["A", "B", "SWIRR"]].to_numpy() == approx(
        np.tile([0.2**0.8, -0.8, 0.15], (4, 1)), abs=2e-3
    )
    function = well.data.scal.capillary.function
    sw = function.saturation(PSI * plugs.BAR_PER_PSI / 72, function.quality(100, 0.2))
    assert sw == approx(known_sw(0.2, 100), abs=1e-3)
    assert function.misfit < 1e-3 < 0.1 < function.plain_misfit
    assert not [notice.code for notice in well.notices if notice.level == "warning"]


@pytest.mark.parametrize(
    ("text", "keys", "code"),
    [
        (by_row(), "model: thomeer", "capillary_needs_system"),
        (by_row("Plug,Porosity,K,Pc,Sw"), BRINE, "table_no_unit"),
        (by_column("Pc,A,B,C,D"), BRINE, "table_no_unit"),
        (by_row(change=lambda sw, _: 1 - sw), BRINE, "capillary_which_phase"),
        (
            by_row("Plug,PHI,K,Pc (psi),Hg", lambda sw, phi: phi * (1 - sw)),
            BRINE,
            "capillary_which_phase",
        ),
        (by_row(), f"{BRINE}, phase: non-wetting", "capillary_phase_contradicted"),
        (by_row(change=lambda sw, _: sw + 0.4 * (PSI == 32)), BRINE, "capillary_no_curve"),
        (by_row(), f"{BRINE}, exclude: [E]", "scal_no_such_plug"),
        (
            by_column("Pc (psi),A,B,C,D"),
            f"{BRINE}, model: leverett-j",
            "capillary_lacks_properties",
        ),
    ],
    ids=lambda value: value if "_" in value and "," not in value else "",
)
def test_nothing_about_a_capillary_table_is_guessed(tmp_path, text, keys, code):
    assert refusal(capillary, tmp_path, text, keys) == code


@pytest.mark.parametrize(
    "keys", ["system: air-mercury, units: {pc: kPa}", f"{BRINE}, units: {{pc: bar}}"]
)
def test_the_wrong_fluids_or_unit_are_doubted(tmp_path, keys):
    assert "capillary_system_doubted" in {
        x.code for x in capillary(tmp_path, by_row(), keys).notices
    }


def test_mercury_is_read_at_its_own_pressure_and_not_at_one_converted_to_brine(tmp_path):
    text = by_row("Plug,PHI,K,Gas-water Pc (psi),Sw")
    text = with_column(text, "Injection pressure (psia)", lambda x: float(x[3]) * 368 / 72)
    well = capillary(tmp_path, text, "system: air-mercury")
    pressure = well.data.scal.capillary.fits[0].curve.pressure
    assert pressure == approx(PSI * 368 / 72 * plugs.BAR_PER_PSI, rel=1e-4)


@pytest.mark.parametrize("cells", ["900,200,,8", "900,200,40,8,287"])
def test_an_uneven_row_of_properties_gives_no_plug_its_neighbours(tmp_path, cells):
    above = "Plug,A,B,C,D", PROPERTIES[0], f"Permeability (mD),{cells}"
    well = capillary(tmp_path, by_column(*above, "Pc (psi)" + ",Sw (%)" * 4))
    for fit in well.data.scal.capillary.fits:
        assert (
            np.isnan(fit.curve.permeability) or fit.curve.permeability == ROCKS[fit.curve.name][1]
        )


MIXED = with_column(by_row(), "Fluids", lambda x: "oil/brine" if x[0] == "B" else "air/brine")


@pytest.mark.parametrize(
    ("text", "keys", "codes"),
    [
        (by_row("Plug,PHI,K,Oil-brine Pc (psi),Sw"), BRINE, {"capillary_other_system"}),
        ("Centrifuge, water-oil\n" + by_row(), BRINE, {"capillary_other_system"}),
        ("North Oil Company: water saturation\n" + by_row(), BRINE, set()),
        (MIXED, BRINE, {"capillary_other_system"}),
        (MIXED, f"{BRINE}, exclude: [B]", set()),
        (by_row("Plug,PHI,K,Pc (psi),Average Sw"), BRINE, {"capillary_mean_saturation"}),
    ],
    ids=("heading", "title", "no system", "column", "left out", "mean"),
)
def test_what_a_table_says_of_its_measurement_is_heeded(tmp_path, text, keys, codes):
    notices = capillary(tmp_path, text, keys).notices
    assert {x.code for x in notices if x.level == "warning"} == codes


def test_capillary_curves_are_not_taken_for_routine_core(tmp_path):
    text = by_row("Depth (m),Porosity,K (mD),Pc (psi),Sw")
    for number, name in enumerate(ROCKS):
        text = text.replace(f"\n{name},", f"\n{1001 + number},")
    assert len(capillary(tmp_path, text).data.scal.capillary.fits) == 4
    assert kind_of_table(tmp_path / "pc.csv") is None


def test_closure_is_subtracted_and_a_second_pore_system_found():
    bar = np.geomspace(0.05, 2000, 80)
    mercury = plugs.thomeer(bar, 2, 0.2, 0.95)
    rough = Curve("A", 0.2, 50, bar, 1 - 0.04 * np.minimum(bar / 0.4, 1) - 0.96 * mercury)
    fit = fit_curve(rough, "thomeer", 368, has_closure=True)
    assert (fit.closure, *fit.systems[0]) == approx((0.04, 2, 0.2, 0.95), rel=0.02)
    both = rough._replace(
        wetting=1 - plugs.thomeer(bar, 0.3, 0.3, 0.6) - plugs.thomeer(bar, 60, 0.15, 0.4)
    )
    found = fit_curve(both, "thomeer", 368, has_closure=True).systems
    assert found.ravel() == approx([0.3, 0.3, 0.6, 60, 0.15, 0.4], rel=0.02)


@pytest.mark.parametrize(
    ("file", "keys", "count", "limit"),
    [
        ("hugoton-mercury", "system: air-mercury", 19, 0.013),
        ("hugoton-mercury", "system: air-mercury, model: brooks-corey", 19, 0.025),
        ("sleipner-porous-plate", BRINE, 16, 0.017),
    ],
)
def test_real_curves_are_fitted(tmp_path, file, keys, count, limit):
    well = capillary(tmp_path, shared(f"lab/capillary/{file}.csv").read_text(), keys)
    fits = well.data.scal.capillary.fits
    assert well.data.scal.capillary.function.plugs == count
    assert np.median([fit.misfit for fit in fits]) < limit
    assert not [notice.code for notice in well.notices if notice.level == "warning"]


FACTORS = "Sample,Porosity (%),Formation factor\n1,20,18\n2,10,62.5\n3,25,12.06\n4,20,90\n"
INDICES = "Sample,Sw,RI\n1,1,1\n,0.6,2.87\n,0.3,12\n2,1,1\n,0.5,4.18\n"
OF_SCAL = BASIC.replace("archie}", "archie, m: scal, n: scal}")
BOTH = "{electrical: [{file: ff.csv, exclude: [4]}, ri.csv]}"


def test_m_and_n_come_from_the_readings_and_serve_the_saturation(tmp_path):
    result = petroreport.interpret(load(tmp_path / "w", BOTH, OF_SCAL, ff=FACTORS, ri=INDICES))
    record = result.results[0].step("saturation")
    assert (record.number("m"), record.number("n")) == (1.796, 2.064)
    assert result.columns["SW"][7] == approx((18 * 0.05 / 20) ** (1 / 2.064), rel=1e-3)
    assert cli("build", tmp_path / "w", "-o", tmp_path, "--format", "html", "--lang", "es") == 0
    page = (tmp_path / "w/report.html").read_text("utf-8")
    assert "dan m = 1.80" in page and "Excluidos" in page and "ri.csv" in page


def test_a_formation_factor_counts_once_however_many_rows_repeat_it(tmp_path):
    text = "Plug,Porosity,FF,Sw,RI\nA,0.1,100,0.5,4\nA,0.1,100,0.25,16\nB,0.1,10,0.5,4\nC,,,0.5,4"
    assert load(tmp_path, "{electrical: e.csv}", e=text).data.scal.exponents["m"].value == 1.5


def test_the_plugs_scatter_feeds_monte_carlo(tmp_path):
    steps = f"{OF_SCAL}uncertainty: {{runs: 200, saturation.m: scal}}\n"
    well = load(tmp_path, "{electrical: e.csv}", steps, e="Depth (m),m,n\n9,1.9,2\n8,2,2\n7,2.1,2")
    [swing] = petroreport.interpret(well).uncertainty.swings
    assert swing.values == approx([2 - 0.128, 2 + 0.128], abs=1e-3)
    assert swing.hcpt[0] > swing.hcpt[1]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (FACTORS, "scal_lacks_exponent"),
        (FACTORS + "5,20,2", "scal_exponent_impossible"),
        ("Sample,RI\n1,2\n1,5", "table_no_column"),
        ("Sample,Porosity\n1,0.2\n2,0.1", "table_no_column"),
    ],
)
def test_an_electrical_table_that_cannot_serve_is_refused(tmp_path, text, code):
    assert refusal(load, tmp_path, "{electrical: e.csv}", OF_SCAL, e=text) == code


def test_sleipners_m_is_the_operators(tmp_path):
    text = shared("lab/electrical/volve-m.csv").read_text()
    scal = "{electrical: {file: e.csv, exclude: [19 S, 19 A o/w, 19 A g/w]}}"
    assert load(tmp_path, scal, e=text).data.scal.exponents["m"].value == approx(1.79, abs=0.002)


@pytest.mark.parametrize("letter", ["P", "K-"])
def test_plugs_may_be_called_by_the_letter_of_a_quantity(tmp_path, letter):
    names = [f"{letter}{number}" for number in range(1, 5)]
    well = capillary(tmp_path, by_column(",".join(["Pc (psi)", *names]), *PROPERTIES))
    fits = pd.DataFrame(DATA_FILES["capillary-fits.csv"](petroreport.interpret(well)))
    assert list(fits.PLUG) == names and list(fits.LAMBDA) == approx([0.8] * 4, abs=0.01)


def test_slopes_are_exponents_and_their_composite_is_no_plug(tmp_path):
    text = "Plug,m,n\nA,-1.8,-2.0\nB,-1.9,-2.1\nC,-2.0,-2.2\nComposite,-1.95,-2.4"
    found = load(tmp_path, "{electrical: e.csv}", e=text).data.scal.exponents
    assert (found["m"].value, found["n"].value) == (1.9, 2.1)


def test_a_slip_in_a_wells_name_is_not_mended_to_another_well(tmp_path):
    text = "Well,m\n19 S,1.8\n19 A gas,1.9\n19 A oil,2.0"
    with pytest.raises(InputError, match="Choose from: 19 A gas, 19 A oil"):
        load(tmp_path, "{electrical: {file: e.csv, exclude: [19 A]}}", e=text)


@pytest.mark.parametrize(
    ("last", "keys", "is_doubted"),
    [(1.3, "", True), (1.3, ", exclude: [E]", False), (1.95, "", False)],
)
def test_a_plug_far_from_the_rest_is_doubted_until_it_is_left_out(tmp_path, last, keys, is_doubted):
    table = f"Plug,m\nA,1.78\nB,1.79\nC,1.81\nD,1.82\nE,{last}"
    well = load(tmp_path, f"{{electrical: {{file: m.csv{keys}}}}}", m=table)
    notices = petroreport.interpret(well).notices
    found = [dict(x.values) for x in notices if x.code == "scal_plug_outlying"]
    expected = {"name": "m", "plugs": ["E (1.30)"], "value": 1.7, "without": 1.8}
    assert found == ([expected] if is_doubted else [])
