"""petrolib: clay, porosity, saturation and pay, with one plot. For timing only."""

import sys

import lasio
import matplotlib.pyplot as plt
from petrolib.workflow import Quanti

top, base = 6993.5, 8027.5
logs = lasio.read(sys.argv[1]).df().reset_index().rename(columns={"ILD": "RT"})
work = Quanti(logs, ["W"], [top], [base], [(top + base) / 2], "DEPT", "GR", "RT", "NPHI", "RHOB")
work.vshale()
work.porosity()
work.water_saturation()
work.permeability()
work.flags(0.5, 0.05, 0.5, ref_unit="ft", show_plot=True, palette_op="cubehelix", figsize=(10, 12))
work.paySummary("W")
plt.savefig("petrolib.png")
