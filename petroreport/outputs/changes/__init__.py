"""What differs between two builds."""

import petroreport.steps  # noqa: F401 (stored results hold the columns that the steps declare)
