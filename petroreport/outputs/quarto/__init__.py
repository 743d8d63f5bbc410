"""Pages for a Quarto website, and the files that set one up."""

from petroreport.outputs.quarto.page import quarto_files

__all__ = ["quarto_files"]
