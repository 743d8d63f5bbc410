"""Any text in printable ASCII, still readable, for files that allow nothing else."""

import unicodedata

_PAIRS = """
æ ae  ø o  œ oe  ß ss  ð d  đ d  þ th  ł l  ı i  ° deg  ² 2  ³ 3  µ u  · .  × x  ⁄ /  ± +/-
– -  — -  − -  ‐ -  ‘ '  ’ '  ′ '  “ "  ” "  « "  » "  ″ "  ≤ <=  ≥ >=  ¿ ?  ¡ !
а a  б b  в v  г g  д d  е e  ж zh  з z  и i  й y  к k  л l  м m  н n  о o  п p  р r  с s  т t
у u  ф f  х kh  ц ts  ч ch  ш sh  щ shch  ъ '  ы y  ь '  э e  ю yu  я ya  і i  є ye  ґ g
""".split()  # noqa: SIM905
_SPELLINGS = dict(zip(_PAIRS[::2], _PAIRS[1::2], strict=True))


def to_ascii(words: str) -> str:
    """Accents are dropped, Cyrillic and Greek are spelled out, and the rest is given as U+XXXX."""
    return "".join(map(_spelled, words))


def _spelled(char: str) -> str:
    if char.isascii():
        return char if char.isprintable() else " "
    if known := _SPELLINGS.get(char.lower()):
        return known.capitalize() if char.isupper() else known
    if (parts := unicodedata.normalize("NFKD", char)) != char:
        return to_ascii(parts)
    if unicodedata.category(char) in ("Mn", "Cf"):
        return ""
    name = unicodedata.name(char, "").split() or [""]
    if name[0] == "GREEK" and "LETTER" in name:
        return name[-1].capitalize() if char.isupper() else name[-1].lower()
    return " " if char.isspace() else f"U+{ord(char):04X}"
