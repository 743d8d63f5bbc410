"""A field: its wells, and the choices that its report is made with."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from petroreport.inputs.well import Prose
from petroreport.messages.errors import Problems, Where, refuse, suggest
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.averages import main_formation, reservoirs_among
from petroreport.results.field.calibration import Comparison, LogCheck
from petroreport.results.field.names import with_distinct_names
from petroreport.results.field.positions import Positions, across_the_field, place_wells
from petroreport.results.field.tops import with_one_spelling
from petroreport.results.field.typed_names import TypedNames, formation_meant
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
MOST_IN_ONE = 200  # wells in a report of a single volume
_IN_EACH_OF_SEVERAL = 100  # wells in each volume otherwise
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
    """Raises one error with every name in the field's file that is no well or formation."""
    problems, typed = Problems(), file.settings
    folders = [*(well.id for well in wells), *failed, *typed.get("exclude", ())]
    wells = with_one_spelling([well for well in wells if well.penetrations])
    wells = sorted(with_distinct_names(wells), key=_by_number)
    if not wells:
        raise refuse(file.folder, "field_without_samples")

    _check_wells_with_own_settings(file, wells, folders, problems)
    named = TypedNames(typed, failed, problems)

    all_formations = formations_of(wells)
    formations = named.formations("formations", all_formations) or all_formations
    compared = named.formations("compare_in", all_formations)
    first = {well.id: well for well in named.wells("order", typed.get("order", ()), wells)}
    # These keep all their formations, since logs may be compared in one that is not reported.
    in_full = [*first.values(), *(well for well in wells if well.id not in first)]
    wells = [_only_in(formations, well) for well in in_full]

    [zone] = named.formations("zone", formations) or [main_formation(wells, formations)]
    [datum] = named.formations("datum", formations) or [zone]
    with_volumes = named.formations("volumes", formations)
    key_wells = named.wells("key_well", [typed["key_well"]], wells) if "key_well" in typed else []
    panels = [named.wells("panels", names, wells) for names in typed.get("panels", ())]
    accepted = {
        well.id: reason
        for name, reason in typed.get("accept_logs", {}).items()
        for well in named.wells("accept_logs", [name], wells)
    }
    problems.raise_any()

    log_check = LogCheck(in_full, compared or all_formations, None if compared else zone, unit)
    key_well = key_wells[0] if key_wells else log_check.typical_well()
    reservoirs = formations if "formations" in typed else reservoirs_among(wells, formations, zone)
    volumes = typed.get("volumes", {})
    return Study(
        name=typed.get("name", _field_name_in_headers(wells)),
        unit=unit,
        wells=wells,
        formations=formations,
        reservoirs=list(dict.fromkeys([zone, *reservoirs, *with_volumes])),
        zone=zone,
        datum=datum,
        key_well=next(well for well in wells if well.id == key_well.id),
        log_check=log_check,
        panels=panels,
        accepted=accepted,
        settings=typed,
        failed=failed,
        volumes={formation_meant(name, formations): entry for name, entry in volumes.items()},
    )


def _check_wells_with_own_settings(
    file: FieldFile, wells: Sequence[FieldWell], folders: Sequence[str], problems: Problems
) -> None:
    """No well can tell by itself that a name under `wells` in the shared file is misspelt."""
    for name in dict.fromkeys(name for well in wells for name in well.named_wells):
        if not any(is_same_well(name, folder) for folder in folders):
            fix = suggest(name, folders)
            problems.add(Where(file.folder), "settings_for_no_well", name=name, fix=fix)


def _only_in(formations: Sequence[str], well: FieldWell) -> FieldWell:
    kept = [one for one in well.penetrations if one.formation in formations]
    return replace(well, penetrations=kept)


def _field_name_in_headers(wells: Sequence[FieldWell]) -> str:
    """Empty unless all the wells that name a field name the same one, in any letter case."""
    names = [str(well.info["field"]) for well in wells if "field" in well.info]
    return names[-1] if len({name.casefold() for name in names}) == 1 else ""


def _by_number(well: FieldWell) -> list[str | int]:
    """So that W-9 comes before W-10, and Smith No. 3 before SMITH 4."""
    name = re.sub(r"\s*(#|\bno\b\.?)\s*(?=[0-9])", " ", well.id.casefold())
    pieces = re.split(r"([0-9]+)", name)  # text and digits by turns, starting with text
    return [int(piece) if place % 2 else piece for place, piece in enumerate(pieces)]
