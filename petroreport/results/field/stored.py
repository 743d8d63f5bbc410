"""The key `field` of a well's manifest, read back. It holds its lengths in metres."""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from petroreport.inputs.well import Array
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.wells import (
    Case,
    Change,
    Course,
    Doubt,
    FieldWell,
    GridPoint,
    Mean,
    Penetration,
    Range,
    Run,
    Setting,
    Uncertain,
    Used,
)

KEY, FORMAT = "field", 1
_LENGTHS = {"DEPTH", "TVDSS", "TOP", "BASE", "GROSS", "NET", "PAY", "HCPT", "CONTACT_TVDSS"}


def packed(values: Array, pattern: str = "%.4g") -> str:
    """One string, as a list would take a line of the manifest for each number."""
    return " ".join([pattern] * values.size) % tuple((values + 0.0).tolist())


def _unpacked(words: str) -> Array:
    return np.array(words.split(), dtype=float)


def _number(value: float | None) -> float:
    return np.nan if value is None else float(value)


def stored_well(name: str, manifest: Mapping[str, Any], unit: str) -> FieldWell | None:
    """None if the manifest is from before field reports, or was altered beyond use."""
    try:
        is_readable = manifest[KEY]["format"] == FORMAT
        return _well(name, manifest, 1 / METRES_PER[unit]) if is_readable else None
    except (LookupError, TypeError, ValueError, AttributeError):
        return None


def _well(name: str, manifest: Mapping[str, Any], per_metre: float) -> FieldWell:
    stored, own = manifest[KEY], METRES_PER[manifest["depth_unit"]] * per_metre
    rows = {row["ZONE"]: row for row in manifest["zones"]}
    course = stored["course"] and Course(
        **{key: _unpacked(values) * per_metre for key, values in stored["course"].items()}
    )
    return FieldWell(
        id=name,
        name=manifest["well"]["name"],
        info=manifest["well"],
        fingerprint=manifest["fingerprint"],
        is_quick_look=manifest["quick_look"],
        has_survey=stored["has_survey"],
        is_total_porosity=stored["is_total_porosity"],
        elevation=_number(manifest["well"].get("elevation")) * own,
        logs=tuple(stored["logs"]),
        penetrations=tuple(
            _penetration(
                zone,
                per_metre,
                _scaled(rows[zone["zone"]], own),
                [*_parameters(manifest["parameters"].get(zone["zone"], {}), own)],
            )
            for zone in stored["zones"]
        ),
        on_grid=stored["on_grid"] and GridPoint(**stored["on_grid"]),
        course=course,
        pressures=_curves(stored["pressures"], per_metre),
        pressure_unit=tuple(stored["pressure_unit"]),
        gradients=tuple(_scaled(row, per_metre) for row in stored["gradients"]),
        doubts=tuple(_doubts(manifest)),
        report=stored["report"],
        changes=tuple(
            Change(**edit | {end: edit[end] * per_metre for end in ("top", "base")})
            for edit in stored.get("edits", ())
        ),
        runs=tuple(_run(json.dumps(run)) for run in stored.get("methods", ())),
        cases={case: Case(**words) for case, words in stored.get("cases", {}).items()},
        named_wells=stored.get("named_wells", ()),
        uncertain=tuple(Uncertain(**one) for one in stored.get("uncertain", ())),
    )


def _doubts(manifest: Mapping[str, Any]) -> Iterator[Doubt]:
    warnings = (notice for notice in manifest["notices"] if notice["level"] == "warning")
    details: Sequence[Mapping[str, Any]] = manifest[KEY].get("doubts", ())
    for place, notice in enumerate(warnings):
        about = details[place] if place < len(details) else {}
        yield Doubt(notice["code"], notice["text"], about.get("zones", ()))


@lru_cache(maxsize=1000)
def _run(stored: str) -> Run:
    """Wells share most of their methods, and so can share one copy of each."""
    return Run(**json.loads(stored))


def _penetration(
    zone: Mapping[str, Any], per_metre: float, row: Mapping[str, Any], parameters: Sequence[Used]
) -> Penetration:
    def lengths(key: str) -> dict[str, float]:
        return {name: _number(value) * per_metre for name, value in zone[key].items()}

    def means(key: str) -> dict[str, Mean]:
        return {name: Mean(*map(_number, pair)) for name, pair in zone[key].items()}

    strip = {name: _unpacked(values) for name, values in zone["strip"].items()}
    return Penetration(
        zone=zone["zone"],
        formation=zone["formation"],
        top=_number(zone["top"]) * per_metre,
        base=_number(zone["base"]) * per_metre,
        is_partial=zone["is_partial"],
        has_pay=zone["has_pay"],
        thickness=lengths("thickness"),
        means=means("means"),
        along_hole=row,
        strip=strip | {"DEPTH": strip["DEPTH"] * per_metre},
        spread=_curves(zone["spread"], per_metre),
        logged=lengths("logged"),
        samples=_curves(zone["samples"], per_metre),
        plugs=_curves(zone["plugs"], per_metre),
        core=means("core"),
        fluids=lengths("fluids"),
        parameters=parameters,
        is_fluid_given=zone.get("is_fluid_given", False),
        made=zone.get("made", ()),
        cases={
            case: {name: _number(value) * per_metre for name, value in sums.items()}
            for case, sums in zone.get("cases", {}).items()
        },
        sweeps=_thicknesses(zone.get("sweeps", {}), per_metre),
        ranges={
            fluid: Range(_unpacked(x["runs"]) * per_metre, _thicknesses(x["swings"], per_metre))
            for fluid, x in zone.get("ranges", {}).items()
        },
        readings={name: _number(value) for name, value in zone.get("readings", {}).items()},
    )


def _thicknesses(stored: Mapping[str, str], per_metre: float) -> dict[str, Array]:
    return {name: _unpacked(values) * per_metre for name, values in stored.items()}


def _curves(stored: Mapping[str, str], per_metre: float) -> dict[str, Array]:
    return _scaled({name: _unpacked(values) for name, values in stored.items()}, per_metre)


def _scaled(row: Mapping[str, Any], factor: float) -> dict[str, Any]:
    filled = {name: np.nan if value is None else value for name, value in row.items()}
    return {name: value * factor if name in _LENGTHS else value for name, value in filled.items()}


def _parameters(entries: Mapping[str, Any], factor: float) -> Iterator[Used]:
    for path, entry in entries.items():
        if path.endswith(".by_depth"):  # the course of a value that is listed as varying
            continue
        value, unit = _hashable(entry["value"]), entry["unit"]
        if unit == "depth" and isinstance(value, float):
            value = round(value * factor, 2)
        yield _used(path, value, unit, entry["origin"])


@lru_cache(maxsize=1000, typed=True)
def _used(path: str, value: Any, unit: str, origin: str) -> Used:
    """Wells share most of their parameters, and so can share one copy of each."""
    return Used(Setting(path, value, unit), origin == "assumed", origin == "derived")


def _hashable(value: Any) -> Any:
    if isinstance(value, dict):
        return tuple((key, _hashable(item)) for key, item in value.items())
    return tuple(map(_hashable, value)) if isinstance(value, list) else value
