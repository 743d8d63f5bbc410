"""Numbers the sections, tables and figures of a document, and drops the empty sections."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count

from petroreport.document.model import Block, Figures, LogFigure, Section
from petroreport.views.blocks import Table


class Numbering:
    """Tables and figures count on from one call of `sections` to the next."""

    def __init__(self) -> None:
        self._tables, self._figures = count(1), count(1)

    def sections(self, sections: Iterable[Section], numbers: Iterator[str]) -> list[Section]:
        return [self._section(s, next(numbers)) for s in sections if any(True for _ in s.walk())]

    def _section(self, section: Section, number: str) -> Section:
        blocks = [self._block(block) for block in section.blocks]
        inner = self.sections(section.sections, (f"{number}.{index}" for index in count(1)))
        return replace(section, number=number, blocks=blocks, sections=inner)

    def _block(self, block: Block) -> Block:
        if isinstance(block, Table):
            return replace(block, number=next(self._tables))
        if isinstance(block, LogFigure):
            return replace(block, number=next(self._figures))
        if isinstance(block, Figures):
            return Figures(tuple(replace(item, number=next(self._figures)) for item in block.items))
        return block
