"""Builds wells: one or a whole field, in parallel and only where something changed."""
