"""report.html and its log viewer."""
