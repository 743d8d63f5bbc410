"""What the text of a Word file refers to: pictures, web addresses and numbered lists."""

import io
from dataclasses import dataclass, field

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.parts.document import DocumentPart
from markupsafe import Markup

from petroreport.outputs.word.markup import drawing, tag
from petroreport.outputs.word.numbering import BULLETS


@dataclass
class Attachments:
    part: DocumentPart
    lists: list[tuple[int, int]] = field(default_factory=list)
    _pictures: int = 0

    def picture(self, png: bytes, width: float, height: float, about: str = "") -> Markup:
        relation, _ = self.part.get_or_add_image(io.BytesIO(png))
        self._pictures += 1
        return drawing(self._pictures, relation, width, height, about)

    def link(self, address: str, content: Markup) -> Markup:
        relation = self.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
        return tag("w:hyperlink", content, **{"r:id": relation})

    def new_list(self, depth: int, start: int) -> int:
        self.lists.append((depth, start))
        return BULLETS + len(self.lists)
