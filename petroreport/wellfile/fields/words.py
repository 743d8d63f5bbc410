"""Values that are words: free text, one of a list, or yes and no."""

import re
from dataclasses import dataclass

from petroreport.messages.errors import refuse, suggest
from petroreport.messages.phrases import Phrase, phrase
from petroreport.wellfile.fields.base import Field, Schema, single_value
from petroreport.wellfile.yamltree import Node

_CONTROL_CHARACTER = re.compile("[\ud800-\udfff\ufffe\uffff\x00-\x08\x0b\x0c\x0e-\x1f]")
_ANY_TEXT = phrase("some_text")


@dataclass(frozen=True)
class Words(Field):
    """Text, kept as typed."""

    pattern: str = ""
    wanted: Phrase = _ANY_TEXT

    def parse(self, node: Node, name: str | Phrase) -> str:
        text = single_value(node, name, self.wanted)
        if self.pattern and not re.fullmatch(self.pattern, text):
            raise refuse(
                node.where, "value_of_wrong_kind", name=name, text=text, wanted=self.wanted
            )
        if _CONTROL_CHARACTER.search(text):
            raise refuse(node.where, "control_character", name=name)
        return text

    def schema(self) -> Schema:
        return {"type": ["string", "number", "boolean"]}


@dataclass(frozen=True)
class Choice(Field):
    """One of a list of words, in any letter case."""

    options: tuple[str, ...]
    synonyms: tuple[tuple[str, str], ...] = ()  # each other word, with the option that it means

    def meant(self, word: str) -> str:
        """The option that a synonym stands for. Any other word is returned as it is."""
        return dict(self.synonyms).get(word.casefold(), word)

    def parse(self, node: Node, name: str) -> str:
        word = self.meant(single_value(node, name, phrase("one_of", options=self.options)))
        for option in self.options:
            if option.casefold() == word.casefold():
                return option
        raise refuse(
            node.where, "not_among_choices", name=name, word=word, fix=suggest(word, self.options)
        )

    def schema(self) -> Schema:
        return {"enum": [int(option) if option.isdigit() else option for option in self.options]}


@dataclass(frozen=True)
class Flag(Field):
    """Yes or no."""

    def parse(self, node: Node, name: str) -> bool:
        return Choice(("true", "false", "yes", "no")).parse(node, name) in ("true", "yes")

    def schema(self) -> Schema:
        return {"type": "boolean"}
