"""report.docx: the document as a Word file that is meant to be edited."""
