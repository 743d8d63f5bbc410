"""Makes the fonts in templates/fonts from Adobe's Source Sans 3 (version 3.052).

    python scripts/trim_fonts.py FOLDER_WITH_THE_TTF_FILES

Only Latin, Greek and Cyrillic letters and their kerning are kept, which takes about a second off
every PDF and two thirds off the fonts in every page. The licence asks a changed font to take
another name.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

TARGET = Path(__file__).resolve().parent.parent / "templates" / "fonts"
STYLES = {"Regular": "Regular", "Semibold": "Semibold", "It": "Italic"}
CHARACTERS = "20-7e,a0-17f,218-21b,384-3ce,3d5,400-45f,2010-2044,2070-208e,20ac,2122,2126,2190-2193"
CHARACTERS += ",2206,2212,221a,221e,2248,2260,2264,2265,25b2,25bc"


def trim(source, style):
    font = TTFont(source, recalcTimestamp=False)
    options = subset.Options(layout_features=["kern"], hinting=False, name_IDs=[0, 2, 13, 14, 17])
    options.drop_tables += ["GSUB", "BASE", "DSIG"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=subset.parse_unicodes(CHARACTERS))
    subsetter.subset(font)
    names = {1: "Report Sans", 3: f"ReportSans-{style}", 4: f"Report Sans {style}"}
    for number, name in (names | {6: names[3]}).items():
        font["name"].setName(name, number, 3, 1, 0x409)
    font.save(TARGET / f"ReportSans-{style}.ttf")
    font.flavor = "woff2"
    font.save(TARGET / f"ReportSans-{style}.woff2")


if __name__ == "__main__":
    for suffix, style in STYLES.items():
        trim(Path(sys.argv[1], f"SourceSans3-{suffix}.ttf"), style)
