"""A hundred curve headers from vendors' lists, none of them in the alias table."""

from collections import defaultdict
from pathlib import Path

from petroreport.inputs.logs.evidence.aliases import alias_table, latin_key
from tests.inputs.files import column

LINES = Path(__file__).with_name("vendor_curves.txt").read_text("utf-8").splitlines()
CURVES = [line.split("|")[1:] for line in LINES if not line.startswith("#")]


def outcomes(folder, with_description):
    found = defaultdict(list)
    for name, unit, typical, role, description in CURVES:
        values = [round(float(typical) * factor, 4) for factor in (0.95, 1, 1.04, 0.98, 1.02, 1)]
        heading = f"{name}.{unit} : {description if with_description else ''}"
        given = next(iter(folder.read(a_las=column(heading, values)).sources), "-")
        found["right" if given == role else "none" if given == "-" else "wrong"].append(name)
    return found


def test_they_are_not_in_the_table():
    names = {latin_key(name) for name, *_ in CURVES}
    assert len(names) == 100 and not names & alias_table({}).keys()


def test_with_their_descriptions(folder):
    found = outcomes(folder, True)
    assert (len(found["right"]), found["wrong"]) == (94, [])


def test_by_name_unit_and_values_alone(folder):
    found = outcomes(folder, False)
    assert (len(found["right"]), found["wrong"]) == (68, [])
