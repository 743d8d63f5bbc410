"""A field: its wells, and the choices that its report is made with."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from petroreport.inputs.well import Prose
from petroreport.inputs.zone_names import without_top
from petroreport.messages.errors import Problems, Where, refuse, suggest
from petroreport.messages.phrases import Phrase, phrase
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.averages import main_formation, reservoirs_among
from petroreport.results.field.calibration import Comparison, LogCheck
from petroreport.results.field.names import with_distinct_names
from petroreport.results.field.positions import Positions, across_the_field, place_wells
from petroreport.results.field.tops import with_one_spelling
from petroreport.results.field.wells import (
    FieldWell,
    Penetration,
    cropped,
    formations_of,
    in_groups,
)
from petroreport.wellfile.field_file import FieldFile
from petroreport.wellfile.naming import is_same_well

# Both PDF engines hold a whole document, at over 1 MB a well, so a larger field takes several.
MOST_IN_ONE, _IN_EACH_OF_SEVERAL = 200, 100
_RANK = re.compile(r"(?i)\s+(fm|gp|mbr|formation|group|member)\.?$")
_DRAWN_PAY = 1.0  # metres, from which a lesser reservoir is drawn with the main one
_MARGIN = 25.0  # metres of rock that are drawn above and below the reservoirs


@dataclass(frozen=True)
class Study:
    name: str
    unit: str
    wells: Sequence[FieldWell]
    formations: Sequence[str]
    reservoirs: Sequence[str]  # those of them that the report dwells on, the main one first
    zone: str  # the formation that the summary and the map are about
    datum: str
    key_well: FieldWell
    log_check: LogCheck
    panels: Sequence[Sequence[FieldWell]]  # those that were typed
    accepted: Mapping[str, Prose]  # by well id, why its logs may differ from the key well's
    settings: Mapping[str, Any]
    failed: Sequence[str]  # ids of the wells that could not be built
    volumes: Mapping[str, Any]  # by formation, the key `volumes` as it was typed

    @property
    def is_total_porosity(self) -> bool:
        return all(well.is_total_porosity for well in self.wells if well.has_porosity)

    @property
    def in_full(self) -> Sequence[FieldWell]:
        """The wells with all their formations, reported or not."""
        return self.log_check.wells

    @cached_property
    def comparisons(self) -> list[Comparison]:
        return self.log_check.against(self.key_well)

    @cached_property
    def section_order(self) -> Sequence[FieldWell]:
        """As typed, or else from one end of the field to the other."""
        charts = self.positions.charts
        if "order" in self.settings or not charts or len(self.wells) > MOST_IN_ONE:
            return self.wells
        placed = {one.well.id: one.well for one in across_the_field(charts[0], self.zone)}
        return [*placed.values(), *(well for well in self.wells if well.id not in placed)]

    def about_the_reservoir(self, well: FieldWell) -> FieldWell:
        """For drawing: with the seal and the rock just below, be they reported or not."""
        if len(self.reservoirs) == len(self.formations):
            met = self._without_loose_ends(well)
        else:
            met = self._worth_drawing(well)
        whole = self._in_full_by_id.get(well.id, well)
        if len(met) == len(whole.penetrations):
            return well
        limits = [depth for one in met for depth in (one.top, one.base) if math.isfinite(depth)]
        if not limits:
            return replace(well, penetrations=[])
        margin = _MARGIN / METRES_PER[self.unit]
        return cropped(whole, min(limits) - margin, max(limits) + margin)

    @cached_property
    def _in_full_by_id(self) -> dict[str, FieldWell]:
        return {well.id: well for well in self.in_full}

    def _worth_drawing(self, well: FieldWell) -> list[Penetration]:
        met = [one for one in well.penetrations if one.formation in self.reservoirs]
        always, least = (self.zone, self.datum), _DRAWN_PAY / METRES_PER[self.unit]
        rich = [x for x in met if x.formation in always or x.thickness.get("PAY", 0) >= least]
        return rich or met

    def _without_loose_ends(self, well: FieldWell) -> list[Penetration]:
        """A barren repeat of a formation, far under the rest, would only shrink the scale."""
        kept, margin = list(well.penetrations), _MARGIN / METRES_PER[self.unit]
        while len(kept) > 1 and kept[-1].top - kept[-2].base > margin and not kept[-1].has_pay:
            *above, last = kept
            if last.formation == self.zone or all(x.formation != last.formation for x in above):
                break
            kept = above
        return kept

    @cached_property
    def positions(self) -> Positions:
        system, unit = (self.settings.get(key, "") for key in ("crs", "map_unit"))
        return place_wells(self.wells, self.unit, system, unit)

    @cached_property
    def further_volumes(self) -> dict[int, Sequence[FieldWell]]:
        """The wells of each, by its number. Empty if the first can list them all."""
        usual = MOST_IN_ONE if len(self.wells) <= MOST_IN_ONE else _IN_EACH_OF_SEVERAL
        groups = in_groups(self.wells, self.settings.get("wells_per_volume", usual))
        return dict(enumerate(groups, 2)) if len(groups) > 1 else {}


def study_of(
    file: FieldFile, wells: Sequence[FieldWell], unit: str, failed: Sequence[str] = ()
) -> Study:
    """Raises every name in the field's file that is not a well's or a formation's."""
    problems, typed = Problems(), file.settings
    folders = [*(well.id for well in wells), *failed, *typed.get("exclude", ())]
    wells = with_one_spelling([well for well in wells if well.penetrations])
    wells = sorted(with_distinct_names(wells), key=_by_number)
    if not wells:
        raise refuse(file.folder, "field_without_samples")

    def chosen(key: str, names: Sequence[str], known: Mapping[str, Any], kind: Phrase) -> list[Any]:
        spelled = {name.casefold(): item for name, item in known.items()}
        for name in names:
            if name.casefold() not in spelled and name not in failed:
                problems.add(
                    typed.place(key),
                    "not_in_this_field",
                    key=key,
                    name=name,
                    kind=kind,
                    fix=suggest(name, known),
                )
        return [spelled[name.casefold()] for name in names if name.casefold() in spelled]

    def wells_in(key: str, names: Sequence[str]) -> list[FieldWell]:
        known = {well.name: well for well in wells} | {well.id: well for well in wells}
        return list(
            {well.id: well for well in chosen(key, names, known, phrase("kind_well"))}.values()
        )

    def formations_in(key: str, among: Sequence[str]) -> list[str]:
        names = [typed[key]] if isinstance(typed.get(key), str) else typed.get(key, ())
        known = {name: name for name in among}
        names = [_as_spelled(name, among) for name in names]
        return list(dict.fromkeys(chosen(key, names, known, phrase("kind_formation"))))

    # No well can tell by itself that a name under `wells` in the shared file is misspelt.
    for name in dict.fromkeys(name for well in wells for name in well.named_wells):
        if not any(is_same_well(name, folder) for folder in folders):
            fix = suggest(name, folders)
            problems.add(Where(file.folder), "settings_for_no_well", name=name, fix=fix)
    every = formations_of(wells)
    formations = formations_in("formations", every) or every
    compared = formations_in("compare_in", every)
    in_full = {well.id: well for well in wells}  # a bed to compare in need not be reported
    wells = [
        replace(well, penetrations=[p for p in well.penetrations if p.formation in formations])
        for well in wells
    ]
    first = {well.id: well for well in wells_in("order", typed.get("order", ()))}
    wells = [*first.values(), *(well for well in wells if well.id not in first)]
    [zone] = formations_in("zone", formations) or [main_formation(wells, formations)]
    [datum] = formations_in("datum", formations) or [zone]
    counted = formations_in("volumes", formations)
    keys = wells_in("key_well", [typed["key_well"]] if "key_well" in typed else [])
    panels = [wells_in("panels", names) for names in typed.get("panels", ())]
    reasons = typed.get("accept_logs", {}).items()
    accepted = {well.id: why for name, why in reasons for well in wells_in("accept_logs", [name])}
    problems.raise_any()
    fields = {str(well.info["field"]).casefold(): well for well in wells if "field" in well.info}
    named = str(next(iter(fields.values())).info["field"]) if len(fields) == 1 else ""
    ordered = [in_full[well.id] for well in wells]
    check = LogCheck(ordered, compared or every, None if compared else zone, unit)
    key = keys[0] if keys else check.typical_well()
    reservoirs = formations if "formations" in typed else reservoirs_among(wells, formations, zone)
    return Study(
        name=typed.get("name", named),
        unit=unit,
        wells=wells,
        formations=formations,
        reservoirs=list(dict.fromkeys([zone, *reservoirs, *counted])),
        zone=zone,
        datum=datum,
        key_well=next(well for well in wells if well.id == key.id),
        log_check=check,
        panels=panels,
        accepted=accepted,
        settings=typed,
        failed=failed,
        volumes={_as_spelled(name, formations): x for name, x in typed.get("volumes", {}).items()},
    )


def _as_spelled(typed: str, formations: Sequence[str]) -> str:
    """The formation meant, though its case, a "Top", or a rank such as "Fm" be typed otherwise."""
    for plain in (str.casefold, lambda name: _RANK.sub("", without_top(name)).casefold()):
        if len(meant := [name for name in formations if plain(name) == plain(typed)]) == 1:
            return meant[0]
    return typed


def _by_number(well: FieldWell) -> list[str | int]:
    """So that W-9 comes before W-10, and Smith No. 3 before SMITH 4."""
    name = re.sub(r"\s*(#|\bno\b\.?)\s*(?=[0-9])", " ", well.id.casefold())
    pieces = enumerate(re.split(r"([0-9]+)", name))
    return [int(piece) if place % 2 else piece for place, piece in pieces]
