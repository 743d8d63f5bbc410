"""Small fields, and their documents without the cost of drawing them."""

import numpy as np

import petroreport
from petroreport.document.field.compose import compose_field
from petroreport.document.field.cover import Edition
from petroreport.outputs.data.stored_manifest import previous_manifest
from petroreport.results.field.stored import stored_well
from petroreport.results.field.study import study_of
from petroreport.wellfile.field_file import read_field_file
from tests.support import BASIC, make_well


def sand_well(folder, porosity=0.2, rt=20.0, settings="", unit="M", size=60, **curves):
    """Clean sand every half unit from 1000 down. With BASIC, Sw is sqrt(0.05 / rt) / porosity."""
    curves = {"GR": np.full(size, 20.0), "RHOB": 2.65 - 1.65 * porosity, "RT": rt} | curves
    return make_well(folder, BASIC + settings, 1000 + 0.5 * np.arange(size), unit, **curves)


def study_in(folder, unit="m", out=None):
    out = out or folder.parent / "out"
    petroreport.build(folder, out=out, formats=["csv"])
    names = sorted(path.parent.name for path in folder.glob("*/well.yaml"))
    wells = [stored_well(name, previous_manifest(out / name), unit) for name in names]
    return study_of(read_field_file(folder), wells, unit)


def document_of(study, language="en", volume=1):
    return compose_field(study, Edition({}, language, None, "0" * 16, "1"), volume)


def words_of(document):
    found = []
    for block in document.walk():
        match block.kind:
            case "paragraph":
                found.append(block.text)
            case "bullets":
                found += block.items
            case "figures":
                found += [figure.caption for figure in block.items]
    return " ".join(" ".join(found).split())


def table_of(document, caption):
    """Its rows as mappings, by heading."""
    [table] = [b for b in document.walk() if b.kind == "table" and caption in b.caption]
    heads = [column.head for column in table.columns]
    values = ([x.text if x.value is None else x.value for x in cells] for cells in table.rows)
    return [dict(zip(heads, row, strict=True)) for row in values]
