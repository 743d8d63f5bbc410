"""Which pore volume a porosity measures."""

from dataclasses import dataclass
from typing import Literal

from petroreport.results.interpretation import Interpretation
from petroreport.results.record import Finding


@dataclass(frozen=True)
class Pores(Finding):
    """PHIT and PHIE are one curve unless the clay's porosity is known; `known` says which it is."""

    known: Literal["total", "effective", "both"]


def is_total(result: Interpretation) -> bool:
    """Whether PHIE is really total porosity everywhere, as no clay was taken out of it."""
    if result.has("PHIE_SAND"):
        return False  # the cutoffs and means are then of the sand, without its clay's water
    found = [pores.known for *_, pores in result.found(Pores)]
    return set(found) == {"total"}
