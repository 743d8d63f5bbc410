"""The minerals and the pore fluid that a zone was solved with."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from petroreport.equations import volumetric_photoelectric
from petroreport.results.interpretation import Interpretation
from petroreport.results.record import Finding


@dataclass(frozen=True)
class Mineral:
    """Log readings of the pure mineral; None where no value is known."""

    name: str
    rho: float | None = None
    dt: float | None = None
    nphi: float | None = None
    pe: float | None = None
    gr: float | None = None
    colour: str = "#c9b79c"
    clay: bool = False

    @property
    def column(self) -> str:
        return volume_column(self.name)

    def reading(self, log: str) -> float | None:
        """The end point for `rhob`, `nphi`, `dt`, `gr` or `pef`. Pe is given as U, which mixes."""
        if log != "pef":
            return {"rhob": self.rho, "nphi": self.nphi, "dt": self.dt, "gr": self.gr}[log]
        if self.pe is None or self.rho is None:
            return None
        return float(volumetric_photoelectric(self.pe, self.rho))


@dataclass(frozen=True)
class Fluid:
    rho: float
    dt: float
    u: float

    def reading(self, log: str) -> float:
        return {"rhob": self.rho, "nphi": 1.0, "dt": self.dt, "pef": self.u, "gr": 0.0}[log]


def volume_column(name: str) -> str:
    return "V_" + "".join(char if char.isalnum() else "_" for char in name.upper())


@dataclass
class MineralModel(Finding):
    fluid: Fluid
    minerals: dict[str, Mineral] = field(default_factory=dict)
    origins: dict[tuple[str, str], str] = field(default_factory=dict)  # by mineral and property
    triangles: list[tuple[Mineral, ...]] = field(default_factory=list)

    def parameters(self) -> Iterator[tuple[str, Any, str]]:
        for (name, key), origin in self.origins.items():
            if name in self.minerals:
                yield f"end_points.{name}.{key}", getattr(self.minerals[name], key), origin


def minerals_used(result: Interpretation) -> dict[str, Mineral]:
    """Every mineral of every zone's model, clays first as they are drawn."""
    found = {k: m for *_, model in result.found(MineralModel) for k, m in model.minerals.items()}
    return dict(sorted(found.items(), key=lambda item: not item[1].clay))
