"""Turns the files that a well file names into a `Well`."""
