"""One reader per file format. Each gives tables of columns and decides nothing about them."""
