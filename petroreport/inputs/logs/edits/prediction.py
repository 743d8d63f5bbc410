"""The edit `predict`: readings made from the other logs, where a log is missing or spoiled."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from petroreport.inputs.logs import hole, quality
from petroreport.inputs.logs.edits.curves import Curves
from petroreport.inputs.logs.edits.regression import Samples, fit_and_test
from petroreport.inputs.logs.files import wells_named_in
from petroreport.inputs.logs.identity import WellLabel
from petroreport.inputs.well import Array, Mask, Prediction, WellData
from petroreport.messages.errors import refuse, suggest
from petroreport.quantities import units
from petroreport.quantities.roles import ROLES
from petroreport.wellfile.fields import Entries
from petroreport.wellfile.reader import Source, WellFile

ReadOthers = Callable[[Sequence[Source]], WellData]  # the log files of another well

_FEWEST_SAMPLES = 50  # with fewer, a stretch that is left out tests nothing
_LEAST_GAIN = 0.05  # a fit must miss by this share less than the mean does; chance gives as much


class _Group(NamedTuple):
    """The files of one well to learn from."""

    label: WellLabel | None
    files: list[Source]
    is_of_delivery: bool = False  # one of the several wells in a zip


@dataclass
class Predictor:
    """For one edit. `rows` are the depths to which it is limited."""

    entry: Entries
    file: WellFile
    data: WellData
    curves: Curves
    rows: Mask
    train: Sequence[Source]
    read_others: ReadOthers

    def wanted(self, role: str) -> Mask:
        if self.entry.get("where", "missing") == "missing":
            return self.rows & np.isnan(self.curves.logs.get(role, np.nan))
        if self._bad_hole is None:
            raise refuse(self.entry.place("where"), "bad_hole_cannot_be_told")
        return self.rows & self._bad_hole

    def make(self, role: str) -> tuple[Array, Prediction]:
        """The log with its made readings, and what they are worth."""
        where = self.entry.place("predict")
        if role not in ROLES:
            raise refuse(self.entry.place("curves"), "predict_needs_roles", name=role)
        inputs = self._inputs(role)
        own = {name: self.curves[name] for name in (*inputs, role)}
        features = np.column_stack([_as_fitted(name, own[name]) for name in inputs])
        wanted = self.wanted(role)
        is_made = wanted & np.isfinite(features).all(axis=1)
        is_unsound = wanted | self.curves.made.get(role, np.False_)
        if self._bad_hole is not None:
            is_unsound = is_unsound | self._bad_hole
        others = self._of_others(inputs, role)
        wells = [_samples(own, inputs, role, ~is_unsound), *others]
        wells = [well for well in wells if well.target.size >= _FEWEST_SAMPLES]
        if not wells:
            raise refuse(where, "nothing_to_learn_from", name=role.lower(), least=_FEWEST_SAMPLES)
        fit, errors = fit_and_test(wells)
        if not errors.of_fit < (1 - _LEAST_GAIN) * errors.of_mean:
            raise refuse(
                where,
                "prediction_no_better_than_mean",
                name=role.lower(),
                error=errors.of_fit,
                of_mean=errors.of_mean,
            )
        values, made = own[role].copy(), fit(features[is_made])
        values[is_made] = 10**made if _is_logarithmic(role) else made
        self.curves.made[role] = self.curves.made.get(role, np.False_) | is_made
        return values, Prediction(
            tuple(inputs),
            *errors,
            left_out="wells" if len(wells) > 1 else "depths",
            wells=len(wells),
            is_from_this_well=len(wells) > len(others),
            files=tuple(dict.fromkeys(x.path.name for group in self._groups for x in group.files)),
            share_unseen=fit.share_unseen(features[is_made]),
            not_made=int((wanted & ~is_made).sum()),
        )

    def _inputs(self, role: str) -> list[str]:
        where, inputs = self.entry.place("predict"), []
        for typed in self.entry["predict"]:
            if (name := self.curves.find(typed, where)) not in ROLES:
                raise refuse(where, "predict_needs_roles", name=typed)
            if name in (role, quality.PARTNER.get(role)):
                others = [x.lower() for x in self.curves.logs if x not in (name, role, "BS")]
                raise refuse(where, "log_predicts_itself", name=typed, fix=suggest("", others))
            inputs.append(name)
        return list(dict.fromkeys(inputs))

    @cached_property
    def _bad_hole(self) -> Mask | None:
        """As the quality checks will find it. None if no log shows the state of the hole."""
        logs = dict(self.curves.logs)
        if "CALI" in logs and np.isnan(logs["BS"]).all():
            metres = units.convert_depth(self.data.depth, self.data.depth_unit, "m")
            logs["BS"] = hole.bits_from_caliper(logs["CALI"], metres)
        tests = quality.hole_tests(logs, self.file.section("quality")).values()
        over = [quality.exceeds(excess, limit) for excess, limit in tests]
        return np.asarray(np.any(over, axis=0)) if over else None

    @cached_property
    def _groups(self) -> list[_Group]:
        """The training files by well. This well's own are not read again without their edits."""
        own = [(source.path.resolve(), source.options) for source in self.file.logs]
        info = self.data.info
        own_well = WellLabel(str(info.get("name", "")), str(info.get("uwi", info.get("api", ""))))
        groups: list[_Group] = []
        for source in self.train:
            if (source.path.resolve(), source.options) in own:
                continue
            labels = _wells_in(source)
            if len(labels) > 1:
                groups += [_one_of(source, label) for label in labels if not label.is_of(own_well)]
            elif same := [x for x in groups if labels and x.label and labels[0].is_of(x.label)]:
                same[0].files.append(source)
            else:
                groups.append(_Group(labels[0] if labels else None, [source]))
        return groups

    @cached_property
    def _others(self) -> list[WellData]:
        return [self.read_others(group.files) for group in self._groups]

    def _of_others(self, inputs: Sequence[str], role: str) -> list[Samples]:
        """A well that was named must serve. One that came in a delivery may be passed over."""
        found = []
        for group, other in zip(self._groups, self._others, strict=True):
            where, file = group.files[0].where, group.files[0].typed
            if lacking := [name.lower() for name in (*inputs, role) if name not in other.logs]:
                if group.is_of_delivery:
                    continue
                raise refuse(where, "training_file_lacks_logs", file=file, names=lacking)
            is_sound = other.logs.get("BAD_HOLE", np.zeros(other.depth.size)) != 1
            samples = _samples(other.logs, inputs, role, is_sound)
            if samples.target.size >= _FEWEST_SAMPLES:
                found.append(samples)
            elif not group.is_of_delivery:
                raise refuse(where, "training_file_too_short", file=file, least=_FEWEST_SAMPLES)
        return found


def _wells_in(source: Source) -> list[WellLabel]:
    """Those whose logs the entry reads."""
    if "well" in source.options:
        return [WellLabel(str(source.options["well"]), "")]
    if "member" in source.options:
        from petroreport.intake.zips import member_named

        return wells_named_in(member_named(source.path, source.options["member"]))
    return wells_named_in(source.path)


def _one_of(delivery: Source, label: WellLabel) -> _Group:
    options = {**delivery.options, "well": label.number or label.name}
    return _Group(label, [replace(delivery, options=options)], is_of_delivery=True)


def _is_logarithmic(role: str) -> bool:
    return ROLES[role] is units.RESISTIVITY


def _as_fitted(role: str, values: Array) -> Array:
    return np.log10(values) if _is_logarithmic(role) else values


def _samples(logs: Mapping[str, Array], inputs: Sequence[str], role: str, among: Mask) -> Samples:
    table = np.column_stack([_as_fitted(name, logs[name]) for name in (*inputs, role)])
    table = table[among & np.isfinite(table).all(axis=1)]
    return Samples(table[:, :-1], table[:, -1])
