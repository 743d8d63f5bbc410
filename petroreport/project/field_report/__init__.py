"""`petroreport field`: brings a folder's wells up to date, then writes one report of them all."""
