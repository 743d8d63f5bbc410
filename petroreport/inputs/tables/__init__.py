"""The tables that lie beside the logs: tops, survey, core and reference."""
