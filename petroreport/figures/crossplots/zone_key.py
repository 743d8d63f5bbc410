"""One key to the zones for all the plots of a section, in place of one under each."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from petroreport.figures.crossplots.samples import MOST_ZONES, Samples
from petroreport.language import Text
from petroreport.results.interpretation import Interpretation
from petroreport.views.plots import Key, Plot


def with_one_key(
    plots: Sequence[Plot], result: Interpretation, text: Text
) -> tuple[list[Plot], int | None]:
    """The plots, and which of them carries the key for the others."""
    samples = Samples(result, text)
    shown = [samples.zones_in_key(plot) for plot in plots]
    keyed = [index for index, zones in enumerate(shown) if zones]
    every = np.unique([zone for zones in shown for zone in zones])
    is_alone = len(result.well.zones) == 1  # and needs no key at all
    if not is_alone and (len(keyed) < 2 or every.size > MOST_ZONES):
        return list(plots), None
    first, made = None if is_alone else keyed[0], list(plots)
    for index in keyed:
        layers = [layer for layer in plots[index].layers if not isinstance(layer, Key)]
        key = [Key([samples.key_entry(zone) for zone in every])] if index == first else []
        made[index] = replace(plots[index], layers=[*layers, *key], names_zones=False)
    return made, first
