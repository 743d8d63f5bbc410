"""The files that programs read: CSV, LAS, Excel and the manifest."""
