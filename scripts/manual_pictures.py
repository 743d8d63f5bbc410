"""Draws docs/tracks.png: the demo well, with the tracks of the first example in docs/figures.md.

    python scripts/manual_pictures.py

The settings are read from that page, so that the picture shows what the example gives.
"""

import io
from pathlib import Path

from PIL import Image
from ruamel.yaml import YAML

import petroreport

ROOT = Path(__file__).resolve().parent.parent
TOP, BASE = 2020, 2125  # m: the gas sand, the oil sand and the top of the water
DOTS_PER_INCH = 100
COLOURS = 256  # a palette keeps the file under 100 kB


def first_example(page: Path) -> str:
    return page.read_text("utf-8").split("```yaml\n")[1].split("```")[0]


def main() -> None:
    settings = YAML(typ="safe").load(first_example(ROOT / "docs" / "figures.md"))
    well = petroreport.load(ROOT / "wells" / "demo").with_settings(uncertainty=None, **settings)
    drawn = io.BytesIO()
    petroreport.interpret(well).plot(top=TOP, base=BASE).savefig(drawn, dpi=DOTS_PER_INCH)
    picture = Image.open(drawn).convert("RGB").quantize(COLOURS, Image.Quantize.MAXCOVERAGE)
    picture.save(ROOT / "docs" / "tracks.png", optimize=True)


if __name__ == "__main__":
    main()
