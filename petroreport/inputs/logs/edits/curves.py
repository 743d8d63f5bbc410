"""A well's curves while they are edited. Every form in which a log is kept follows it."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from petroreport.inputs.logs.edits.operations import differs
from petroreport.inputs.logs.neutron import LIMESTONE, MIXED
from petroreport.inputs.logs.quality import PARTNER
from petroreport.inputs.logs.selection import Choice, Reading
from petroreport.inputs.well import Array, Mask
from petroreport.messages.errors import Where, refuse, suggest
from petroreport.messages.phrases import phrase
from petroreport.quantities import neutron_tools, units
from petroreport.quantities.roles import ROLES

RAW = "log."


class Curves:
    """A curve's name is a role, or log.NAME. Arrays are replaced, and never written to."""

    def __init__(
        self,
        logs: dict[str, Array],
        raw: dict[str, Array],
        raw_units: dict[str, str],
        choices: Sequence[Choice],
        neutron_tool: str,
    ) -> None:
        self.logs, self.raw, self.raw_units, self.neutron_tool = logs, raw, raw_units, neutron_tool
        self.neutron_on = {m: v for choice in choices for m, v in choice.on_matrix.items()}
        self.files = {choice.role: choice.source.file for choice in choices if choice.used}
        self.read: set[str] = set()  # the names that were looked up, until someone clears it
        self.emptied: dict[str, Mask] = {}  # by role, where edits left no reading
        self.made: dict[str, Mask] = {}  # by role, where a reading was predicted
        # For each role, the curves that it is read from, and what brings each to its unit.
        self._sources: Mapping[str, Mapping[str, float | None]] = {
            c.role: {r.name.upper(): self._factor(c.role, r) for r in c.used if self._is_raw(r)}
            for c in choices
        }

    def find(self, typed: str, where: Where, may_be_new: bool = False) -> str:
        """The name of the curve that is meant. A logged resistivity answers for its pair."""
        name = typed.upper()
        if typed.lower().startswith(RAW):
            if (mnemonic := name[len(RAW) :]) not in self.raw:
                raise refuse(
                    where,
                    "logs_have_no_such_curve",
                    name=typed[len(RAW) :],
                    fix=suggest(mnemonic, self.raw),
                )
            return RAW + mnemonic
        if found := next((role for role in (name, PARTNER.get(name)) if role in self.logs), None):
            return found
        if name in ROLES and may_be_new:
            self.logs[name] = np.full(self.logs["BS"].shape, np.nan)
            return name
        fix = suggest(typed, [role.lower() for role in self.logs])
        if name in self.raw:
            fix = phrase("write_log_name", curve=name)
        raise refuse(where, "no_such_log_to_edit", name=typed, fix=fix)

    def every(self) -> list[str]:
        """Each curve once. The bit size belongs to the hole, not to a logging run."""
        others = [RAW + name for name in self.raw if not self._roles_of(RAW + name)]
        return [*(role for role in self.logs if role != "BS"), *others]

    def __getitem__(self, name: str) -> Array:
        self.read.add(name)
        return self.logs[name] if name in ROLES else self.raw[name.removeprefix(RAW)]

    def unit(self, name: str) -> str:
        return ROLES[name].unit if name in ROLES else self.raw_units[name.removeprefix(RAW)]

    def is_logarithmic(self, name: str) -> bool:
        return units.RESISTIVITY.conversion(self.unit(name)) is not None

    def role_of(self, name: str, where: Where) -> str:
        """The role that is read from this curve; the name itself, if none is."""
        roles = self._roles_of(name)
        if len(roles) > 1 or (roles and len(self._sources[roles[0]]) > 1):
            raise refuse(
                where, "edit_of_spliced_curve", name=name, role=roles[0], key=roles[0].lower()
            )
        return roles[0] if roles else name

    def move(
        self, names: Sequence[str], move: Callable[[Array, bool], Array], within: Mask
    ) -> None:
        """Shift or remove readings, which is the same on any scale."""
        mnemonics = {name.removeprefix(RAW) for name in names if name not in ROLES}
        for role in (name for name in names if name in ROLES):
            self._keep(role, move(self.logs[role], self.is_logarithmic(role)), within)
            if role in self.made:
                self.made[role] = move(self.made[role].astype(float), False) > 0
            mnemonics.update(self._sources.get(role, ()))
        for name in mnemonics:
            self.raw[name] = move(self.raw[name], self.is_logarithmic(RAW + name))
        if "NPHI" in names:
            self.neutron_on = {m: move(values, False) for m, values in self.neutron_on.items()}

    def in_role_units(self, name: str, values: Array, where: Where) -> Array:
        """New values for log.NAME are new values for the role that is read from it."""
        if (role := self.role_of(name, where)) == name:
            return values
        if (factor := self._sources[role][name.removeprefix(RAW)]) is None:
            raise refuse(
                where,
                "edit_of_converted_curve",
                name=name,
                role=role,
                key=role.lower(),
                unit=ROLES[role].unit,
            )
        return np.where(differs(self[name], values), values * factor, self.logs[role])

    def change(self, name: str, values: Array, within: Mask) -> None:
        if name not in ROLES:
            self.raw[name.removeprefix(RAW)] = values
            return
        before, sources = self.logs[name], self._sources.get(name, {})
        self._keep(name, values, within)
        changed = differs(before, values)
        for mnemonic, factor in sources.items():
            if factor:
                own = changed & (np.isfinite(self.raw[mnemonic]) | (len(sources) == 1))
                self.raw[mnemonic] = np.where(own, values / factor, self.raw[mnemonic])
        for matrix in self.neutron_on if name == "NPHI" else ():
            old, new = (
                neutron_tools.from_limestone(x, matrix, self.neutron_tool) for x in (before, values)
            )
            followed = self.neutron_on[matrix] + (new - old)
            self.neutron_on[matrix] = np.where(changed & np.isnan(followed), new, followed)

    def _keep(self, role: str, values: Array, within: Mask) -> None:
        self.logs[role] = values
        self.emptied[role] = (self.emptied.get(role, np.False_) | within) & np.isnan(values)

    def _roles_of(self, name: str) -> list[str]:
        mnemonic = name.removeprefix(RAW) if name not in ROLES else ""
        return [role for role, sources in self._sources.items() if mnemonic in sources]

    def _is_raw(self, reading: Reading) -> bool:
        """Of two curves with one name and different units, only one can be named."""
        unit, kept = reading.candidate.heading.stated_unit, self.raw_units.get(reading.name.upper())
        return kept is not None and units.normalise(kept) == units.normalise(unit)

    @staticmethod
    def _factor(role: str, reading: Reading) -> float | None:
        """None if more than its unit sets the curve apart from the role, as with a conductivity."""
        if reading.scale or reading.matrix not in (LIMESTONE, MIXED):
            return None
        if reading.measured.basis == "foreign":
            return 1.0
        rule = ROLES[role].conversion(reading.measured.unit)
        return rule.factor if rule else None
