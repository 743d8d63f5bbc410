"""The advice of a doubt in the page's words. It is written for the well file, and quotes keys."""

import re
from collections.abc import Iterator

from petroreport.app.edits.local_words import in_words
from petroreport.messages.language import Text
from petroreport.messages.notices import Notice
from petroreport.steps import METHODS
from petroreport.wellfile.table_keys import VERTICAL_TABLE

_QUOTED = re.compile(r"(?<!\w)'([^']+)'(?!\w)")
_IN_BRACES = re.compile(r"(\w+): \{(.+)\}")
_NESTED = re.compile(r"\w: [{\[]")
_YES_OR_NO = {"true": "label.yes", "false": "label.no"}
# Zones, edits and tables have these keys too, so they are a step's only if the advice names it.
_ALSO_OUTSIDE_STEPS = {*VERTICAL_TABLE, "top", "base", "exclude", "fluid"}


class _NotOnPage(Exception):
    """The page has no field for a key, or several that it could mean."""


def advice_for(notice: Notice, text: Text) -> str:
    """Advice that can be followed only in the well file keeps its keys, and says so."""
    key = f"advice.{notice.code}"
    if f"tune.{key}" in text:
        return text(f"tune.{key}", **notice.values)
    return in_page_words(text(key, **notice.values), text) if key in text else ""


def in_page_words(advice: str, text: Text) -> str:
    keys = [re.split("[:.]", quoted)[0] for quoted in _QUOTED.findall(advice)]
    steps = [key for key in keys if key in METHODS]

    def labelled(found: re.Match[str]) -> str:
        return text("tune.quoted", words=_setting(found[1], steps, text))

    try:
        worded = _QUOTED.sub(labelled, advice)
    except _NotOnPage:
        return text("tune.in_well_file", advice=advice)
    return text("tune.in_well_file", advice=advice) if _NESTED.search(worded) else worded


def _setting(typed: str, steps: list[str], text: Text) -> str:
    """`fwl`, `plugs: well`, `permeability: core-fit` or `porosity: {matrix: calcite}`."""
    if found := _IN_BRACES.fullmatch(typed):
        step, entries = found.groups()
        if step not in METHODS:
            raise _NotOnPage
        return "; ".join(_setting(entry, [step], text) for entry in entries.split(", "))
    name, _, value = typed.partition(": ")
    if name == "method" and len(steps) == 1:
        name = steps[0]
    if name in METHODS and value in (*METHODS[name], "none"):
        method = text.first(f"method.{name}.{value}.title") or text("tune.not_used")
        return f"{text(f'title.{name}')}: {method}"
    if name == "fluid" and f"tune.fluid.{value}" in text:
        return f"{text('tune.zone_fluid')}: {text(f'tune.fluid.{value}')}"
    step, _, name = name.rpartition(".")
    labels = set(_labels(name, [step] if step else steps, text))
    if not labels and name in METHODS and not value:
        return text(f"title.{name}")
    if not labels and name not in _ALSO_OUTSIDE_STEPS:
        labels = set(_labels(name, list(METHODS), text))
    if len(labels) != 1:
        raise _NotOnPage
    [label] = labels
    value = text(_YES_OR_NO[value]) if value in _YES_OR_NO else in_words(value, text)
    return f"{label}: {value}" if value else label


def _labels(name: str, steps: list[str], text: Text) -> Iterator[str]:
    for step in steps:
        if any(method.param(name) for method in METHODS.get(step, {}).values()):
            yield text.parameter((step, name))
