"""Tracks, crossplots and tables as plain data. Nothing here draws."""
