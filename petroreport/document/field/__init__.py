"""The report of a whole field, section by section."""

import petroreport.steps  # noqa: F401 (stored results hold the columns that the steps declare)
