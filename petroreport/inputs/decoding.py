"""Bytes to text, for every text file that the product reads."""

from pathlib import Path


def read_text(path: Path, max_bytes: int) -> str:
    """The file's text, with any byte-order mark removed and every line ending as a newline."""
    return path.read_text(encoding="utf-8-sig")
