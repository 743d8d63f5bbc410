"""The report of what changed between two builds."""
