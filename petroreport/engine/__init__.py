"""Turns a `Well` into an `Interpretation`: runs the steps over zones, cases and draws."""
