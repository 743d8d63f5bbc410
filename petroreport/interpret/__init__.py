"""Turns a `Well` into an `Interpretation`: methods, zones, cases, pay and uncertainty."""
