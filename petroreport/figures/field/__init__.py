"""Figures of many wells: the map, correlation panels, fluid columns and comparisons."""
