"""Draws crossplots and histograms."""
