"""Draws an `Interpretation` with matplotlib: the log, crossplots and histograms."""
