"""The analyst's edits, made on copies of the curves before the quality checks."""
