"""Writes the well files of a delivery. What the analyst has edited is never written again."""

import json
import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from petroreport.engine.loading import load_well, read_well_file
from petroreport.engine.schema import well_file_schema
from petroreport.inputs.logs.logset import KeptLogs
from petroreport.inputs.scal.kinds import SPECIAL_CORE
from petroreport.inputs.well import Well
from petroreport.messages.errors import InputError, Problems, refuse
from petroreport.project.delivery import picks, texts
from petroreport.project.delivery.files import Item, item_of, items_in, natural_order
from petroreport.project.delivery.tables import KINDS, TableMatcher
from petroreport.project.delivery.wells import FoundWell, give_ids, sort_into_wells
from petroreport.project.discovery import well_files_under
from petroreport.project.starter import SCHEMA_FILE
from petroreport.project.swapping import write_together
from petroreport.wellfile.first_pass import OWN_PICKS
from petroreport.wellfile.naming import well_id
from petroreport.wellfile.reader import Source

_MOST_KEPT_VALUES = 20_000_000  # readings held for the report that follows: about 160 MB
# A gamma ray that stays under this share of the field's shales is not in API units.
_LEAST_OF_SHALE, _HOTTEST_RANK = 0.25, 99
_OWN_CLAY = f"{OWN_PICKS}: [clay]"


@dataclass
class Start:
    """What was done, in lines for the analyst."""

    written: list[str] = field(default_factory=list)
    matched: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    wells: dict[str, Well] = field(default_factory=dict)  # as read, before the field's picks


class _Existing(NamedTuple):
    path: Path
    text: str
    items: Sequence[Item]


@dataclass
class _Draft:
    path: Path
    lines: list[str]
    evidence: Sequence[picks.Evidence] = ()
    hottest: float = np.nan  # its gamma ray at its highest; NaN if it has none
    shales: Mapping[str, float] = field(default_factory=dict)


def start_field(
    delivery: Path, folder: Path, depth_unit: str | None = None, *, for_report: bool = False
) -> Start:
    """`for_report` keeps the wells in memory, and lets untouched picks follow new wells."""
    return _Starter(delivery, folder, for_report).run(depth_unit)


class _Starter:
    def __init__(self, delivery: Path, folder: Path, for_report: bool) -> None:
        self.delivery, self.folder, self.for_report = delivery, folder, for_report
        self.common, self.start = folder / texts.COMMON, Start()
        self.existing = [
            _existing(path) for path in well_files_under(folder) if path.parent != folder
        ]
        self.shared: dict[str, Item] = {}
        self.special: list[Item] = []
        self.kept_values = 0

    def run(self, depth_unit: str | None) -> Start:
        before = _text_of(self.common)
        may_pick = not before or (
            texts.is_unedited(before) and (self.for_report or not self.existing)
        )
        wells, places = self._find(may_pick)
        depth_unit = depth_unit or _usual_unit(wells)
        common = texts.common_lines(self.shared, self.special, depth_unit, self.folder)
        changed = [well for well in wells if self._needs_writing(well, places.get(well))]
        is_picked = _starts_with(before, common) and before != texts.sealed(common)
        must_pick = may_pick and bool(changed or not is_picked)
        if must_pick:  # each well is first read with the field's tables, and without its picks
            write_together(self.folder, {texts.COMMON: texts.sealed(common).encode()})
            changed = [x for x in wells if x not in places or texts.is_unedited(places[x].text)]
        drafts = [draft for well in changed if (draft := self._draft(well, places))]
        files = {}
        if must_pick:
            edited = [old for old in self.existing if not texts.is_unedited(old.text)]
            files[texts.COMMON] = texts.sealed([*common, *self._pick(drafts, edited)])
        elif drafts:
            self.start.written.append(f"kept {self.common}; delete it to have the picks made again")
        for draft in drafts:
            name = draft.path.relative_to(self.folder).as_posix()
            files[name] = texts.sealed([*draft.lines, *self._own_picks(draft)])
        self._write(files, len(wells))
        return self.start

    def _find(self, may_pick: bool) -> tuple[list[FoundWell], dict[FoundWell, _Existing]]:
        """The wells with their tables, and the well file of each that has one already."""
        start, common = self.start, {} if may_pick else self._common_tables()
        delivered = items_in(self.delivery, self.folder, start.unused)
        if not any(item.kind == "logs" for item in delivered) and not self.existing:
            raise refuse(self.delivery, "delivery_without_logs")
        first = [item_of(source, kind) for kind, source in common.items()]
        items = _distinct([*first, *(x for old in self.existing for x in old.items)], delivered)
        holders = {x.identity: old for old in self.existing for x in old.items if x.kind == "logs"}
        logs, unplaced = [item for item in items if item.kind == "logs"], list[str]()
        register = sort_into_wells(logs, start.doubts, unplaced)
        placed = [str(log) for log in logs if log.identity in holders]
        start.unused += [line for line in unplaced if line.partition(": ")[0] not in placed]
        places = {}
        for well in register.wells:
            if old := next((holders[x.identity] for x in well.logs if x.identity in holders), None):
                well.id, places[well] = well_id(old.path), old
        taken = [well_id(old.path) for old in self.existing if old.items or not _is_ours(old)]
        give_ids(register, {name.casefold() for name in taken}, by_file=self.for_report)
        register.wells.sort(key=lambda well: natural_order(well.id))
        matcher = TableMatcher(register, start.matched, start.doubts, start.unused)
        declined = re.findall(r"(?m)^(\w+): *none\b", _text_of(self.common))
        for kind in (kind for kind in KINDS if kind not in declined):
            shared = matcher.assign(kind, [x for x in items if x.kind == kind], common.get(kind))
            if shared and (may_pick or kind in common):
                self.shared[kind] = shared
        self.special = [item for item in delivered if item.kind in SPECIAL_CORE]
        if not re.search(r"(?m)^scal:", _text_of(self.common)):
            advice = "see the comment in" if may_pick else "name it under 'scal' in"
            start.unused += [
                f"{x}: special core; to use it, {advice} {texts.COMMON}" for x in self.special
            ]
        return register.wells, places

    def _common_tables(self) -> dict[str, Source]:
        problems = Problems()
        text = f"extends: {texts.COMMON}\nlogs: {texts.COMMON}"  # a well file must name some log
        file = read_well_file(self.folder / "well.yaml", problems, text=text)
        problems.raise_any()
        return {kind: file.sources[kind] for kind in KINDS if kind in file.sources}

    @cached_property
    def _files_in_use(self) -> set[tuple[str, str, str]]:
        return {item.identity for old in self.existing for item in old.items}

    def _needs_writing(self, well: FoundWell, old: _Existing | None) -> bool:
        if old is None:
            return True
        if texts.is_unedited(old.text):
            return not _starts_with(old.text, texts.well_lines(well, self.shared, old.path.parent))
        missed = [item for item in well.logs if item.identity not in self._files_in_use]
        used = {item.kind for item in old.items}
        missed += [table for kind, (table, _) in well.tables.items() if kind not in used]
        for item in missed:
            self.start.unused.append(f"{item}: {old.path} was edited, so it was not added there")
        return False

    def _draft(self, well: FoundWell, places: Mapping[FoundWell, _Existing]) -> _Draft | None:
        path = places[well].path if well in places else self.folder / well.id / "well.yaml"
        try:
            loaded, lines = self._load(well, path)
        except InputError as error:
            self.start.unused.append(f"{well}, from {', '.join(map(str, well.logs))}: {error}")
            return None
        self._keep(loaded)
        draft = _Draft(path, lines)
        if "GR" in loaded.data.logs:
            draft.hottest = float(np.nanpercentile(loaded.data.logs["GR"], _HOTTEST_RANK))
        with suppress(InputError):  # a fault in the analyst's steps, which a build reports
            draft.evidence, draft.shales = (
                picks.evidence_of(loaded),
                picks.shales_in(loaded),
            )
        tables = [kind for kind in KINDS if kind in loaded.file.sources]
        contents = "; ".join(filter(None, (", ".join(map(str, well.logs)), ", ".join(tables))))
        self.start.written.append(f"{'updated' if well in places else 'wrote'} {path}: {contents}")
        return draft

    def _load(self, well: FoundWell, path: Path) -> tuple[Well, list[str]]:
        """A log or a table that cannot be read is left out, and the analyst is told why."""
        kept = KeptLogs()

        def attempt(
            well: FoundWell, without: Sequence[str], read: KeptLogs
        ) -> tuple[Well, list[str]]:
            lines = texts.well_lines(well, self.shared, path.parent, without)
            return load_well(path, _locate, read, text="\n".join(lines)), lines

        with suppress(InputError):
            return attempt(well, [], kept)
        without = list(well.tables)
        try:
            loaded = attempt(well, without, kept)
        except InputError as whole_fault:
            faults = {}
            for log in well.logs:
                try:
                    attempt(replace(well, logs=[log]), without, KeptLogs())
                except InputError as error:
                    faults[log] = f"{log}: {error}"
            if len(faults) in (0, len(well.logs)):
                raise whole_fault from None
            self.start.unused += faults.values()
            well.logs, kept = [log for log in well.logs if log not in faults], KeptLogs()
            loaded = attempt(well, without, kept)
        for kind in well.tables:
            try:
                loaded = attempt(well, [other for other in without if other != kind], kept)
                without.remove(kind)
            except InputError as error:
                self.start.unused.append(f"the {kind} of {well}: {error}")
        return loaded

    def _keep(self, well: Well) -> None:
        self.kept_values += well.data.depth.size * (len(well.data.logs) + len(well.data.raw))
        if self.for_report and self.kept_values <= _MOST_KEPT_VALUES:
            self.start.wells[well.id] = well

    def _pick(self, drafts: Sequence[_Draft], edited: Sequence[_Existing]) -> Iterator[str]:
        evidence = [one for draft in drafts for one in draft.evidence]
        for old in edited:
            with suppress(InputError):  # which a build reports
                evidence += picks.evidence_of(load_well(old.path))
        found = picks.pick_for_field(evidence, self.start.doubts)
        with_clay = [pick for pick in found if "clay" in pick.settings]
        shales = {name: pick.settings["clay"]["clay"] for pick in with_clay for name in pick.names}
        for draft in drafts:
            draft.shales = shales
        self.start.written.append(f"wrote {self.common}, with picks for {len(found)} formations")
        return picks.zone_lines(found)

    def _own_picks(self, draft: _Draft) -> list[str]:
        """The field's gamma-ray readings would be wrong on another log, or on another scale."""
        if np.isnan(draft.hottest):
            return [f"{_OWN_CLAY}  # it has no total gamma ray"]
        if picks.is_on_another_scale(draft.evidence, draft.shales):
            scale = picks.shale_scale(draft.evidence, draft.shales)
            reason = f"its gamma ray in shale is {scale:.2g} times the field's"
        elif draft.hottest < _LEAST_OF_SHALE * min(draft.shales.values(), default=0):
            reason = f"its gamma ray hardly passes {draft.hottest:.0f}"
        else:
            return []
        self.start.doubts.append(f"{well_id(draft.path)} keeps its own clay readings: {reason}.")
        return [f"{_OWN_CLAY}  # {reason}"]

    def _write(self, files: Mapping[str, str], count: int) -> None:
        if files and not (self.folder / SCHEMA_FILE).exists():
            schema = json.dumps(well_file_schema(), indent=1, ensure_ascii=False)
            files = {**files, SCHEMA_FILE: f"{schema}\n"}
        write_together(self.folder, {name: text.encode() for name, text in files.items()})
        if not files:
            self.start.written.append(f"nothing to add to the {count} wells in {self.folder}")


def _locate(holder: Path, typed: str) -> Path:
    """As `beside`, but the folder of the well file need not exist yet."""
    return Path(os.path.normpath(holder.parent.resolve() / typed.replace("\\", "/")))


def _text_of(path: Path) -> str:
    return path.read_text("utf-8", errors="replace") if path.is_file() else ""


def _is_ours(old: _Existing) -> bool:
    return texts.is_unedited(old.text)


def _starts_with(text: str, lines: Sequence[str]) -> bool:
    """Whether it has these lines, and after them only what is picked."""
    start = "\n".join([*lines, ""])
    return text.startswith((start + "\n", start + _OWN_CLAY))


def _existing(path: Path) -> _Existing:
    """With no items if its logs are gone. If it was edited, it must be readable."""
    text, problems = _text_of(path), Problems()
    try:
        file = read_well_file(path, problems)
    except InputError:  # common.yaml may have been deleted, to have it written again
        without_parent = "\n".join(x for x in text.splitlines() if not x.startswith("extends"))
        file = read_well_file(path, problems, text=without_parent)
    items = [item_of(source, "logs") for source in file.logs]
    items += [item_of(file.sources[kind], kind) for kind in KINDS if kind in file.sources]
    return _Existing(path, text, items if file.logs else [])


def _distinct(known: Sequence[Item], delivered: Sequence[Item]) -> list[Item]:
    """Each once, with those that are in use first. The delivery knows more of its own."""
    return list({item.identity: item for item in (*known, *delivered)}.values())


def _usual_unit(wells: Sequence[FoundWell]) -> str:
    stated = Counter(log.depth_unit for well in wells for log in well.logs if log.depth_unit)
    return stated.most_common(1)[0][0] if stated else ""
