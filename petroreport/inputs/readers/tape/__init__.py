"""The binary formats that came from tape, DLIS and LIS, read through dlisio."""
