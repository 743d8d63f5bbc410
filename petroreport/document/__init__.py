"""Turns an `Interpretation` into a `Document`: sections, sentences, tables and figures."""
