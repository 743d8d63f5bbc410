"""manifest.json: what went in, what came out, and every parameter as it was resolved."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import Any

import numpy as np

from petroreport.installation.provenance import Provenance, sha256
from petroreport.messages.language import languages, text_for
from petroreport.outputs.data import choices
from petroreport.outputs.data.field_digest import field_digest
from petroreport.outputs.data.stored_manifest import FORMAT
from petroreport.results.answers import with_answers
from petroreport.results.field.stored import KEY
from petroreport.results.first_pass import is_first_pass
from petroreport.results.interpretation import Interpretation
from petroreport.results.record import StepRecord
from petroreport.results.totals import reports_vertical_thickness

_STRIP_POINTS = 160


def manifest_of(
    result: Interpretation, provenance: Provenance, formats: list[str], files: Mapping[str, bytes]
) -> dict[str, Any]:
    well = result.well
    return {
        "format": FORMAT,
        "id": well.id,
        "fingerprint": provenance.fingerprint,
        "well": _plain({**well.data.info, "name": well.name}),
        "quick_look": is_first_pass(result),
        "thickness": "vertical" if reports_vertical_thickness(result) else "measured",
        "case": provenance.case,
        "language": provenance.language,
        "default_language": well.report.get("language", "en"),
        "date": provenance.date,
        "dated_by_well_file": "date" in well.report,
        "depth_unit": result.depth_unit,
        "formats": formats,
        "versions": dict(provenance.versions),
        "software_sha256": provenance.software,
        **({"plugins": provenance.plugins} if provenance.plugins else {}),
        "inputs": [asdict(file) for file in provenance.inputs],
        "outputs": {name: sha256(data) for name, data in sorted(files.items())},
        **_numbers(result),
        "cases": {name: _numbers(case) for name, case in result.cases.items()},
        "notices": [
            {
                "code": n.code,
                "level": n.level,
                "text": {x: text_for(x).notice(n) for x in languages()},
            }
            | ({"reason": _plain(n.reason)} if n.reason else {})
            for n in with_answers(result).notices
        ],
        choices.KEY: _plain(choices.choices_of(result)),
        "strip": _strip(result),
        KEY: _plain(field_digest(result)),
    }


def _numbers(result: Interpretation) -> dict[str, Any]:
    return {
        "parameters": {
            zone.zone.name: dict(pair for record in zone.steps for pair in _parameters(record))
            for zone in result.results
        },
        "zones": [_plain({"ZONE": zone.zone.name, **zone.summary}) for zone in result.results],
    }


def _plain(value: Any) -> Any:
    """JSON values, with numbers to the digits that the CSV files have."""
    if isinstance(value, float):
        return float(f"{value:.9g}") + 0.0 if math.isfinite(value) else None
    if isinstance(value, (tuple, list)):
        return [_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    return value


def _parameters(record: StepRecord) -> Iterator[tuple[str, dict[str, Any]]]:
    if record.assumed and not record.used:
        return
    step = record.method.step + (f".indicators.{record.part}" if record.part else "")
    yield f"{step}.method", _entry(record.method.name, "", "assumed" if record.assumed else "given")
    for used in record.used.values():
        yield f"{step}.{used.name}", _entry(used.value, used.unit, used.origin)
    for name, value, origin in (x for finding in record.findings for x in finding.parameters()):
        yield f"{step}.{name}", _entry(value, "", origin)


def _entry(value: Any, unit: str, origin: str) -> dict[str, Any]:
    return {"value": _plain(value), "unit": unit, "origin": origin}


def _strip(result: Interpretation) -> dict[str, Any] | None:
    """One curve, coarsely, for the `panel` that a project's own field.html may draw."""
    name = next((name for name in ("GR", "VCL", "SP", "RT") if result.has(name)), None)
    depth = result.depth[result.in_zones]
    if name is None or depth.size < 2:
        return None
    values = result.columns[name][result.in_zones]
    known, extent = np.isfinite(values), (float(depth[0]), float(depth[-1]))
    bins = min(_STRIP_POINTS, max(depth.size // 2, 1))
    counts, sums = (
        np.histogram(depth[known], bins, extent, weights=w)[0] for w in (None, values[known])
    )
    means = [
        float(f"{total / count:.3g}") if count else None
        for total, count in zip(sums, counts, strict=True)
    ]
    return {"curve": name, "top": _plain(extent[0]), "base": _plain(extent[1]), "values": means}
