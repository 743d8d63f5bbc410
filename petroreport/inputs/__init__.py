"""Turns files on disk into a `Well`: the well file, logs, tables, units and quality checks."""
