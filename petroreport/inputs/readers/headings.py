"""Column titles as people write them: a name, often with its unit."""

import re
from functools import lru_cache

from petroreport.inputs.readers.cells import NARROW
from petroreport.inputs.readers.dataset import Heading
from petroreport.quantities import units

_BRACKETED = re.compile(r"(.+?) ?[(\[{]([^()\[\]{}]*)[)\]}]")
_APART = re.compile(r"[(\[][^()\[\]]*[)\]]")
_AFTER_COMMA = re.compile(r"(.+?), ?(\S+)")
_LAST_WORD = re.compile(r"(.+?)[ _.]([^ _.]+|ohm[._ ]m|us_ft|g_cm3|g_cc|v_v)", re.IGNORECASE)
# A one-letter ending such as the F of RHOB_F is more often a flag than a unit.
_NOT_UNITS = re.compile(r"(?i)[cdfkv]|sg|su|be|of|oc|ss|ac|pol|mt|mr|nd|ud")
_ADJECTIVE = re.compile(r"(?i)(?:vert|vertical|meas|measured|true)\.?")
_PUNCTUATION = re.compile(r"[\s:.;,=_-]+")
_UNDERSCORED = {"us_ft": "us/ft", "g_cm3": "g/cm3", "g_cc": "g/cc", "v_v": "v/v"}


@lru_cache(maxsize=4096)
def parse_heading(title: str, unit: str = "") -> Heading:
    """Reads GR (API), GR [API], 'GR, API' and gr_api. `unit` comes from a row of units."""
    title = " ".join(title[:200].translate(NARROW).lstrip("#").split())
    unit = unit.strip().strip("()[]{}")
    unit = "" if _PUNCTUATION.fullmatch(unit) else unit
    found = _BRACKETED.fullmatch(title)
    if found and not found[2].isdigit():  # GR[3] is one element of an array
        own = "deg" if found[2] in ("°", "º") else found[2].strip()
        return Heading(found[1], unit or own, full=title if unit not in ("", own) else "")
    found = _AFTER_COMMA.fullmatch(title)
    if found and units.is_known(found[2]):
        return Heading(found[1], unit or found[2], full=title if unit not in ("", found[2]) else "")
    found = _LAST_WORD.fullmatch(title) or re.fullmatch(r"(.+)(%)", title)
    if found and not _NOT_UNITS.fullmatch(found[2]):
        ending = _UNDERSCORED.get(found[2].lower(), found[2])
        if units.is_known(ending):
            return Heading(title, unit or ending, stem=found[1])
    return Heading(title, unit)


def with_units(titles: list[str], width: int) -> list[str]:
    """Joins to a name its unit or adjective, if that leaves one title for each column."""
    if not 0 < width < len(titles):
        return titles
    for is_unit in (_APART.fullmatch, _is_unit):
        joined = titles[:1]
        for title in titles[1:]:
            if is_unit(title) and not joined[-1].endswith((")", "]")):
                joined[-1] += f" ({title.strip('()[]')})"
            else:
                joined.append(title)
        for attempt in (joined, _with_adjectives(joined)):
            if len(attempt) == width:
                return attempt
    return titles


def _with_adjectives(titles: list[str]) -> list[str]:
    """Vert heads no column alone, so it belongs to the word after it."""
    joined = titles[:1]
    for title in titles[1:]:
        if _ADJECTIVE.fullmatch(joined[-1].split(" ")[-1]):
            joined[-1] += f" {title}"
        else:
            joined.append(title)
    return joined


def _is_unit(title: str) -> bool:
    is_bare = units.is_known(title) and not _NOT_UNITS.fullmatch(title) and title != "MD"
    return is_bare or bool(_APART.fullmatch(title))
