"""The report of a whole field, section by section."""
