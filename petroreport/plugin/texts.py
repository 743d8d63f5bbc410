"""A plug-in's own texts, and those that stand in for the ones that it lacks."""

import inspect
import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from string import Formatter
from typing import Any

import tomli

from petroreport.messages.language import (
    ADDED_TEXTS,
    STAND_INS,
    flattened,
    languages,
    text_for,
)
from petroreport.plugin.checks import DeclarationError
from petroreport.plugin.registry import declarer, on_withdrawal
from petroreport.results.method import Method, Param
from petroreport.steps.base.declaration import REGISTRY
from petroreport.wellfile.fields import Number

_LONGEST_TITLE = 60  # letters; a longer first paragraph is a description


def add_texts(language: str, texts: Mapping[str, Any] | str | os.PathLike[str]) -> None:
    """Bring texts in one language, as a mapping or as the path of a TOML file.

    English serves for a language that lacks a text. The product's own texts cannot be replaced.

        add_texts("es", {"method.permeability.house.title": "Nuestra ley"})
        add_texts("en", Path(__file__).with_name("en.toml"))
    """
    if language not in languages():
        raise DeclarationError(f"there is no language {language!r}; there are {languages()}")
    entries = dict(flattened(texts if isinstance(texts, Mapping) else _read(Path(texts))))
    for key, words in entries.items():
        _check_text(key, words)
    _add(declarer(), language, entries)


def _read(path: Path) -> dict[str, Any]:
    try:
        return tomli.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError) as error:
        raise DeclarationError(f"the texts in {path.name} cannot be read: {error}") from None


def _check_text(key: str, words: object) -> None:
    if not isinstance(words, str):
        raise DeclarationError(f"the text '{key}' is {words!r}, and must be a string")
    try:
        list(Formatter().parse(words))
    except ValueError:
        raise DeclarationError(f"the text '{key}' has a lone brace; write it twice") from None


def _add(plugin: str, language: str, entries: Mapping[str, str]) -> None:
    ADDED_TEXTS.setdefault(language, {}).setdefault(plugin, {}).update(entries)
    text_for.cache_clear()
    on_withdrawal(plugin, partial(_remove, plugin, language))


def _remove(plugin: str, language: str) -> None:
    ADDED_TEXTS[language].pop(plugin, None)
    text_for.cache_clear()


def stand_in(plugin: str, entries: Mapping[str, str]) -> None:
    """Words for keys that no text covers. They are printed as they are, braces too."""
    escaped = {key: x.replace("{", "{{").replace("}", "}}") for key, x in entries.items()}
    _add(plugin, STAND_INS, escaped)


def as_words(name: str) -> str:
    return name.replace("_", " ").replace("-", " ").capitalize()


def title_and_text(function: Callable[..., Any], name: str) -> tuple[str, str]:
    """A docstring's first paragraph is a title, if it is short enough to be one."""
    docstring = inspect.getdoc(function) if inspect.isroutine(function) else None
    paragraphs = [" ".join(part.split()) for part in (docstring or "").split("\n\n")]
    if 0 < len(paragraphs[0]) <= _LONGEST_TITLE:
        return paragraphs[0].rstrip("."), " ".join(paragraphs[1:])
    return as_words(name), " ".join(paragraphs)


def caption_of(function: Callable[..., Any], name: str) -> str:
    title, text = title_and_text(function, name)
    return text or f"{title}."


def method_stand_ins(method: Method, compute: Callable[..., Any]) -> dict[str, str]:
    title, text = title_and_text(compute, method.name)
    entries = {f"{method.text_key}.title": title, f"{method.text_key}.text": text}
    ours = [x for methods in REGISTRY.values() for x in methods.values() if not x.plugin]
    for param in method.params:
        entries[f"param.{param.name}"] = as_words(param.name)
        if not any(_shares_a_meaning(method, param, other) for other in ours):
            entries[f"param.{method.step}.{param.name}"] = as_words(param.name)
    return entries


def _shares_a_meaning(method: Method, param: Param, ours: Method) -> bool:
    """Our `rho_matrix` is anyone's, but a law's own constant `a` is not Archie's."""
    namesake = ours.param(param.name)
    if namesake is None:
        return False
    if namesake is param or ours.step == method.step:  # a step has one text for each name
        return True
    units = [x.kind.quantity.unit if isinstance(x.kind, Number) else "" for x in (param, namesake)]
    return bool(units[0]) and units[0] == units[1]


def column_stand_ins(names: Iterable[str], labels: Iterable[str]) -> dict[str, str]:
    entries = {f"{kind}.{name}": name for name in names for kind in ("short", "column", "flag")}
    return entries | {f"label.{label}": label for label in labels}
