"""The index of a folder of reports."""

import petroreport.steps  # noqa: F401 (stored results hold the columns that the steps declare)
