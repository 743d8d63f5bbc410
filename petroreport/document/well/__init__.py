"""One well's report, section by section."""
