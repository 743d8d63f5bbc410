"""All that is needed to write a method, a step, a track, a plot or a table.

A plug-in is an installed package with an entry point in the group `petroreport.steps`. This is a
whole one, and docs/plugins.md has the rest. The product's own steps are written in the same way.

    from petroreport.plugin import Number, Param, method

    @method("permeability.house", needs="PHIE", gives="PERM",
            params=(Param("slope", Number(), default=10),))
    def house(c):
        "Our own law."
        c.give("PERM", 10 ** (c["slope"] * c.curve("PHIE")))
"""

from petroreport import equations
from petroreport.inputs.readers.arrays import curves_matching
from petroreport.inputs.tables.reading.declaration import Column
from petroreport.inputs.well import Array, Mask, Well, WellData
from petroreport.messages.language import Term, Text
from petroreport.messages.notices import Notice
from petroreport.messages.phrases import phrase
from petroreport.plugin.checks import DeclarationError
from petroreport.plugin.figures import crossplot, data_file, on_track, reported, track
from petroreport.plugin.fitting import LineFit, fit_line, read_at
from petroreport.plugin.methods import curve_columns, declare_step, method, zone_columns
from petroreport.plugin.tables import depth_table
from petroreport.plugin.texts import add_texts
from petroreport.quantities import units
from petroreport.results.columns import OutputColumn, new_columns
from petroreport.results.interpretation import Cells, Interpretation
from petroreport.results.method import Param
from petroreport.results.record import Finding, StepRecord
from petroreport.results.zone_summary import weighted_mean
from petroreport.steps.base.context import Context, Fallback
from petroreport.steps.base.declaration import (
    Step,
    StepTable,
    declare_our_steps,
    table_of,
    table_params,
)
from petroreport.steps.base.deferring import deferred
from petroreport.steps.base.formula import give_as_usual, usual_params
from petroreport.steps.base.shared import (
    ARCHIE_PARAMS,
    FLUID_PARAMS,
    archie_constant,
    fluid_property,
)
from petroreport.views import palette
from petroreport.views.blocks import Paragraph, Table
from petroreport.views.handles import Handle
from petroreport.views.numbers import percent, significant
from petroreport.views.plots import (
    Area,
    Axis,
    Cloud,
    Dots,
    Key,
    Label,
    Layer,
    Line,
    Mark,
    Plot,
    column_label,
    covering,
    decades,
)
from petroreport.views.track_maker import Tracks
from petroreport.views.tracks import Bar, Shade, Span, Spectrum, Trace
from petroreport.views.writer import Writer, zone_mean
from petroreport.wellfile.fields import Choice, Depth, Either, Flag, ListOf, Number, Record, Words

__all__ = [
    "ARCHIE_PARAMS",
    "FLUID_PARAMS",
    "Area",
    "Array",
    "Axis",
    "Bar",
    "Cells",
    "Choice",
    "Cloud",
    "Column",
    "Context",
    "DeclarationError",
    "Depth",
    "Dots",
    "Either",
    "Fallback",
    "Finding",
    "Flag",
    "Handle",
    "Interpretation",
    "Key",
    "Label",
    "Layer",
    "Line",
    "LineFit",
    "ListOf",
    "Mark",
    "Mask",
    "Notice",
    "Number",
    "OutputColumn",
    "Paragraph",
    "Param",
    "Plot",
    "Record",
    "Shade",
    "Span",
    "Spectrum",
    "Step",
    "StepRecord",
    "StepTable",
    "Table",
    "Term",
    "Text",
    "Trace",
    "Tracks",
    "Well",
    "WellData",
    "Words",
    "Writer",
    "add_texts",
    "archie_constant",
    "column_label",
    "covering",
    "crossplot",
    "curve_columns",
    "curves_matching",
    "data_file",
    "decades",
    "declare_step",
    "deferred",
    "depth_table",
    "equations",
    "fit_line",
    "fluid_property",
    "give_as_usual",
    "method",
    "new_columns",
    "on_track",
    "palette",
    "percent",
    "phrase",
    "read_at",
    "reported",
    "significant",
    "table_of",
    "table_params",
    "track",
    "units",
    "usual_params",
    "weighted_mean",
    "zone_columns",
    "zone_mean",
]

# Last, because our steps import the names above. A plug-in needs them declared before its own.
declare_our_steps()
