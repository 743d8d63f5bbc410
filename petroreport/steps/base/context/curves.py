"""The curves that a method can read: logs, and the results of other steps."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petroreport.inputs.well import Array
from petroreport.messages.errors import Where, refuse
from petroreport.quantities.units import Quantity
from petroreport.results.laminae import OF_THE_SAND, SAND_SHARE, sand_permeability
from petroreport.results.pores import Pores
from petroreport.steps.base.context.zone_step import ZoneStep
from petroreport.steps.base.zone import ZoneState


class CurveReader(ZoneStep):
    def curve(self, name: str) -> Array:
        """A log or a result, running the step that gives it if need be."""
        return self.results[name] if name in self.results else self.run.curve(name, self.step)

    def optional(self, name: str) -> Array | None:
        """As `curve`, but None if the well cannot give it."""
        return self.results[name] if name in self.results else self.run.optional(name, self.step)

    def of_reservoir(self, name: str) -> Array:
        """As `curve`; but in thin beds VCL, PHIT, PHIE, SW and PERM are those of the sand."""
        if name == "PERM" and (share := self.optional(SAND_SHARE)) is not None:
            return sand_permeability(self.curve(name), share)
        if name not in OF_THE_SAND or (share := self.optional(SAND_SHARE)) is None:
            return self.curve(name)
        if (own := self.optional(OF_THE_SAND[name])) is None:
            return self.curve(name)
        whole = self.optional(name)
        return np.where(share > 0, own, np.nan if whole is None else whole)

    def pores_known(self) -> str:
        """Which porosity the porosity step knows: `total`, `effective` or `both`."""
        self.optional("PHIE")  # makes the porosity step run, if it has not yet
        for record in self.run.records:
            if pores := record.found(Pores):
                return pores.known
        return "both"

    def raw(self, mnemonic: str, where: Where) -> Array:
        """A curve of the log files, as it is there. The report lists it with the curves used."""
        self.record.raw[mnemonic.upper()] = None
        return self.run.raw(mnemonic, where)

    def raw_in(self, mnemonic: str, quantity: Quantity, name: str = "") -> Array:
        """A curve of the log files in the quantity's unit. The parameter `name` asked for it."""
        values = self.raw(mnemonic, self.where(name))
        unit = self.data.raw_units.get(mnemonic.upper(), "")
        conversion = quantity.conversion(unit) if unit else None
        if conversion is None:
            raise refuse(
                self.where(name),
                "curve_unit_for_step",
                curve=mnemonic,
                unit=unit,
                examples=quantity.examples,
            )
        return conversion(values)

    def along_well(self, column: str) -> Array:
        """A log over the whole well, or a result over all the zones and missing between them."""
        if column in self.data.logs and column != "RT":  # a step may correct RT in each zone
            self.run.read.add(column)
            return self.data.logs[column]

        def in_zone(run: ZoneState) -> Any:
            values = run.optional(column)
            return np.nan if values is None else values

        return self.by_zone(in_zone, between=self.data.logs.get(column, np.nan))

    def by_zone(self, read: Callable[[ZoneState], Any], between: Any = np.nan) -> NDArray[Any]:
        """What `read` gives for each zone, in its place along the whole well."""
        parts = [(run.zone.rows, read(run)) for run in self.run.siblings]
        runs_shape = np.broadcast_shapes(*(np.shape(values)[:-1] for _, values in parts))
        whole = np.full((*runs_shape, self.data.depth.size), between)
        for rows, values in parts:
            whole[..., rows] = values
        return whole

    def vertical_depth(self) -> Array:
        """TVD when the well has it, otherwise measured depth."""
        return self.curve("TVD" if "TVD" in self.data.logs else "DEPTH")

    def along_laminae(self, of_sand: Any) -> Any:
        """The sand's permeability as PERM, which is that of the whole rock along its beds."""
        if (share := self.optional(SAND_SHARE)) is None:
            return of_sand
        self.show_too(r"K = K_{sand}\,(1 - V_{lam})")
        return of_sand * np.where(share > 0, share, 1.0)
