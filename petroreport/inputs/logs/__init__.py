"""From the tables of log files to one curve per role, on one depth index, in canonical units."""
