"""What must hold of a table as it was read, whatever the language of its headings."""
