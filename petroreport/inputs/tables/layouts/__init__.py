"""Brings a table that is laid out otherwise into one list, with a row for each depth."""
