"""Writes a `Document` as files: HTML, PDF, Quarto, Excel, CSV, LAS and the manifest."""
