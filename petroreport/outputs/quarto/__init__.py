"""Pages for a Quarto website, and the files that set one up."""
