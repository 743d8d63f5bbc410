"""wellplot: the raw logs at 1:240 as a PDF, with no interpretation.

Its time depends on how many grid lines it draws. This is the plainest log that shows the curves.
"""

import sys

from wellplot import LogBuilder, render_report
from wellplot.io import load_las

TRACKS = {
    "gamma": {"GR": (0, 150), "SP": (-160, 40), "CALI": (6, 16)},
    "depth": {},
    "resistivity": dict.fromkeys(("ILD", "ILM", "SGRD"), (0.2, 2000)),
    "porosity": {"RHOB": (1.95, 2.95), "NPHI": (-0.15, 0.45), "PE": (0, 10), "DT": (40, 140)},
}

builder = LogBuilder(name="Wolfcamp")
builder.set_depth_axis(unit="ft", scale=240, major_step=50, minor_step=10)
builder.set_depth_range(6993.5, 8027.5)
section = builder.add_section("main", dataset=load_las(sys.argv[1]))
for name, curves in TRACKS.items():
    kind, width = ("normal", 55) if curves else ("reference", 16)
    section.add_track(id=name, title=name, kind=kind, width_mm=width)
    for channel, (low, high) in curves.items():
        scale = {"kind": "log" if name == "resistivity" else "linear", "min": low, "max": high}
        section.add_curve(channel=channel, track_id=name, scale=scale)
render_report(builder.build(), output_path="wellplot.pdf")
