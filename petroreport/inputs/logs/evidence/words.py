"""What the words of a curve's description say that it is, or is not."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import tomli

from petroreport.inputs.logs.evidence.aliases import POROSITY, RANKS, Alias
from petroreport.quantities import units
from petroreport.quantities.roles import ROLES

_INCHES = re.compile(r"\b(?:a|res |doi )(\d\d)\b|\b(\d{1,3}) ?(?:in|inch\w*|pulg\w*)\b")
# The least depth of investigation, or transmitter spacing, of a deep and of a medium reading.
_ARRAY_INCHES, _PROPAGATION_INCHES = (50, 25), (33, 20)
_NOT_THE_LOG = {
    "RHOB": "other_density",
    "DT": "other_sonic",
    "DTS": "other_sonic",
    "NPHI": "other_porosity",
    "CALI": "other_caliper",
    "GR": "other_gamma",
    **{role: "other_resistivity" for role, kind in ROLES.items() if kind is units.RESISTIVITY},
}
# Words that count against other logs, and say just what these are.
_OWN_WORDS = {"DT": ("velocity",), "DTS": ("velocity", "shear"), "RV": ("vertical",)}
_FLUSHED_ZONE = ("RXO", "RMICRO")
_NORMAL_SPACING = re.compile(r"\b2 ?in")


@cache
def _table() -> dict[str, str]:
    return tomli.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@cache
def _pattern(topic: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(_table()[topic].split()).replace('_', ' ')})")


class Words:
    """A description or a name, reduced to plain words."""

    def __init__(self, text: str) -> None:
        text = re.sub(r"\{.*?\}", " ", text[:200]).replace('"', " in ")
        text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)  # DensityCorr
        letters = unicodedata.normalize("NFKD", text.casefold())
        bare = "".join(c for c in letters if not unicodedata.combining(c))
        self.text = " ".join(re.findall(r"[^\W_]+", bare))
        self._suspect_text = _pattern("harmless").sub(" ", self.text) if self.text else ""

    def has(self, *topics: str) -> bool:
        return bool(self.text) and any(_pattern(topic).search(self.text) for topic in topics)

    def _has_against(self, topic: str, role: str = "") -> bool:
        """Leaving out the harmless phrases, and the words that belong to this role."""
        text = self._suspect_text
        for own in _OWN_WORDS.get(role, ()) if text else ():
            text = _pattern(own).sub(" ", text)
        return bool(text and _pattern(topic).search(text))

    @property
    def is_microlog(self) -> bool:
        return self.has("microlog") and not self.has("focused")

    def denies(self, role: str) -> bool:
        """They name a look-alike, such as matrix density or shear slowness."""
        if role in _FLUSHED_ZONE and self.is_microlog:
            return True
        if role in ("DT", "DTS") and self.has("other_velocity"):
            return True
        if role == "DTS" and self.has("the_log_itself"):
            return True
        if role not in _NOT_THE_LOG or not self._has_against(_NOT_THE_LOG[role], role):
            return False
        if role == "NPHI":
            return not self.has("neutron")
        return not self.has("the_log_itself") or bool(re.search("(shear|dry) ", f"{self.text} "))

    def doubts(self, role: str) -> bool:
        """They speak of something other than a plain reading of the rock."""
        is_nuclear = role in ("RHOB", "DRHO", "NPHI")
        is_correction = role != "DRHO" and self._has_against("correction") and not self.has("gamma")
        return (
            self.denies(role)
            or self._has_against("against", role)
            or (is_nuclear and self._has_against("single_detector"))
            or (is_correction and not re.search(r"\bcorr\b", self.text))
        )

    def meanings(self) -> Iterator[Alias]:
        """The likeliest first: a density caliper is a caliper. The unit picks among them."""
        for role, group in self._roles():
            yield Alias(role, RANKS["described"] - self._inches(), group, "described")

    def _roles(self) -> Iterator[tuple[str, str]]:
        for topic, role in (("bit", "BS"), ("caliper", "CALI"), ("photoelectric", "PEF")):
            if self.has(topic):
                yield role, "names"
        is_density, is_neutron = self.has("density"), self.has("neutron")
        if self.has("delta_rho") or (is_density and self._has_against("correction")):
            yield "DRHO", "names"
        if is_density and self.has("porosity") and not is_neutron:
            yield "RHOB", POROSITY
        elif is_density:
            yield "RHOB", "names"
        elif is_neutron:
            yield "NPHI", "names" if self.has("porosity") else "with_unit"
        else:
            yield from ((role, "names") for role in self._radioactivity())
        is_shear = self.has("shear") and self.has("sonic", "velocity", "delta_t")
        if (is_shear or self.has("sonic")) and not self.has("porosity"):
            yield "DTS" if is_shear else "DT", "names"
        if self.has("potential"):
            yield "SP", "names"
        if self.is_microlog:
            yield self._microlog(), "names"
        elif self.has("resistivity", "conductivity", "electric_tool"):
            reach = self._resistivity()
            group = "conductivity" if self.has("conductivity") else "names"
            yield (reach, group) if reach else ("RDEEP", "doubtful")
        elif self.has("deep", "medium", "shallow", "flushed") and (reach := self._resistivity()):
            yield reach, "with_unit"

    def _radioactivity(self) -> Iterator[str]:
        topics = {"THOR": "thorium", "POTA": "potassium", "URAN": "uranium"}
        elements = [role for role, topic in topics.items() if self.has(topic)]
        if self.has("gamma") and (self.has("uranium_free") or elements == ["THOR", "POTA"]):
            yield "CGR"
        elif len(elements) == 1:
            yield elements[0]
        elif self.has("gamma"):
            yield "GR"

    def _microlog(self) -> str:
        """A lone curve is taken for the inverse, which alone is used for nothing."""
        is_normal = self.has("micro_normal") or _NORMAL_SPACING.search(self.text)
        return "MNOR" if is_normal and not self.has("micro_inverse") else "MINV"

    def _resistivity(self) -> str | None:
        if self._has_against("vertical"):
            return "RV"
        for topic, role in (
            ("horizontal", "RH"),
            ("flushed", "RXO"),
            ("micro", "RMICRO"),
            ("shallow", "RSHAL"),
            ("medium", "RMED"),
            ("true", "RT"),
            ("deep", "RDEEP"),
        ):
            if self.has(topic):
                return role
        deep, medium = _PROPAGATION_INCHES if self.has("propagation") else _ARRAY_INCHES
        if not (inches := self._inches()):
            return None
        if inches >= deep:
            return "RDEEP"
        return "RMED" if inches >= medium else "RSHAL"

    def _inches(self) -> int:
        """The largest, as a smaller one is likely to be the vertical resolution."""
        lengths = (int(found[1] or found[2]) for found in _INCHES.finditer(self.text))
        return max((length for length in lengths if 6 <= length <= 120), default=0)
