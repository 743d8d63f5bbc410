"""Draws the log, to true scale."""
