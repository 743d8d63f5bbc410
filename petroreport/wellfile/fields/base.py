"""What every kind of value can do: read itself from YAML, and describe itself to editors."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

from petroreport.messages.errors import refuse
from petroreport.messages.phrases import Phrase
from petroreport.wellfile.yamltree import Node

Schema = dict[str, Any]


class Field(ABC):
    @abstractmethod
    def parse(self, node: Node, name: str) -> Any:
        """The typed value, or an `InputError` that calls the value `name`."""

    @abstractmethod
    def schema(self) -> Schema:
        """JSON Schema, for editors."""

    def accepts(self, node: Node) -> bool:
        """Whether the node has this field's shape."""
        return isinstance(node.value, str)


def single_value(node: Node, name: str | Phrase, wanted: Phrase) -> str:
    """The text of a node, which must not be empty, a list or a mapping."""
    if isinstance(node.value, str):
        return node.value.strip()
    if node.value is None:
        raise refuse(node.where, "value_missing", name=name, wanted=wanted)
    raise refuse(node.where, "value_not_single", name=name, wanted=wanted)


@dataclass(frozen=True)
class Raw(Field):
    """A part of the file that is kept as it is, to be validated later by what uses it."""

    def parse(self, node: Node, name: str) -> Node:
        return node

    def schema(self) -> Schema:
        return {}
