"""Reads a well file, and the files it extends, into validated settings."""

import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache, reduce
from pathlib import Path
from typing import Any

from petroreport.intake import limits
from petroreport.intake.code_pages import is_plain_western
from petroreport.intake.decoding import decode, read_bytes
from petroreport.messages.errors import Problems, Where, refuse, suggest
from petroreport.messages.notices import Notice
from petroreport.messages.phrases import Phrase, phrase
from petroreport.wellfile.common_keys import DEPTH_UNIT, FILE
from petroreport.wellfile.fields import Entries, Field, Record, with_lower_keys
from petroreport.wellfile.keys import FORMAT, FORMAT_NUMBER
from petroreport.wellfile.likely_mistakes import likely_mistakes
from petroreport.wellfile.naming import YAML_SUFFIXES, is_same_well, well_id
from petroreport.wellfile.table_keys import TABLE_KEYS
from petroreport.wellfile.yamltree import Node, merge, node_from, parse_yaml, with_depth_unit

_ELEMENT_NUMBER = re.compile(r"\[\d+\]")
_PICKED_READINGS = ("clean", "clay", "rw", "at")

# Finds the file that a YAML file (first argument) names with some text (second argument).
Locate = Callable[[Path, str], Path]


def beside(yaml_file: Path, typed: str) -> Path:
    """Paths are relative to the YAML file that holds them, and may be typed the Windows way.

    `a/../common.yaml` becomes `common.yaml`, so that a file which wells share has one name, and
    is parsed once. It stays as typed if `a` is a link that leads elsewhere.
    """
    path = yaml_file.parent / typed.replace("\\", "/")
    direct = Path(os.path.normpath(path))
    with suppress(OSError, ValueError):  # no such folder, which the caller will report
        if direct != path and direct.parent.samefile(path.parent):
            return direct
    return path


@dataclass(frozen=True)
class Source:
    """A file that a well file names, with its reading options (`columns`, `sheet`...)."""

    path: Path
    typed: str
    where: Where
    options: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class WellFile:
    """The validated settings of one well. A bare log file has one too, with `logs` alone.

    `settings` holds the parsed keys. `steps` holds each step's unparsed
    layers, the most general first, because only the step's method knows how to read them.
    """

    path: Path
    id: str
    quick_look: bool
    settings: Entries
    steps: Mapping[str, tuple[Node, ...]]
    logs: tuple[Source, ...]
    sources: Mapping[str, Source]  # tops, survey, core, reference, logo, and steps' own tables
    extended: tuple[Source, ...]
    zone_layers: tuple[Entries, ...] = ()  # every file's zones as typed, the most general first
    notices: tuple[Notice, ...] = ()
    # For a well made in Python: the SHA-256 of each of its files that exists only in memory.
    unsaved: Mapping[Path, str] = field(default_factory=dict)
    # The logs of other wells that an edit learns from, by its number from 1.
    training: Mapping[int, tuple[Source, ...]] = field(default_factory=dict)
    # Each value that may name an element of an array, as the formula 2 * log["FMI[3]"] does.
    naming_elements: frozenset[str] = frozenset()
    # The analyst's figures and core photographs, by the YAML file that names each, and as what.
    pictures: Mapping[tuple[Path, str], Source] = field(default_factory=dict)

    @property
    def gives_tops(self) -> bool:
        """Typed or in a table of their own. If not, those of a log file are used."""
        return "tops" in self.sources or any("top" in z for z in self.settings.get("zones", ()))

    def section(self, key: str) -> Mapping[str, Any]:
        """A mapping such as `report` or `curves`; empty when it is not given."""
        section: Mapping[str, Any] = self.settings.get(key, {})
        return section

    @property
    def named_files(self) -> tuple[Source, ...]:
        others = (*self.sources.values(), *self.training_files, *self.pictures.values())
        return (*self.extended, *self.logs, *others)

    def picture_of(self, entry: Entries) -> Source:
        """That of an entry of `figures` or `images`."""
        return self.pictures[entry.place("file").file, entry["file"]]

    @property
    def training_files(self) -> tuple[Source, ...]:
        return tuple(source for sources in self.training.values() for source in sources)


def read_keys(
    keys: Record,
    steps: Mapping[str, Mapping[str, Field]],
    path: Path,
    problems: Problems,
    *,
    locate: Locate = beside,
    text: str | None = None,
    depth_unit: str | None = None,
) -> WellFile:
    """What is valid in the file, or in `text` standing in for it. Faults go to `problems`.

    `steps` has, for each step, the keys that name and describe its own table, if it has one.
    `depth_unit` is that of a bare log file which does not state its own.
    """
    if text is None and not path.is_file():
        raise refuse(path, "no_such_well_or_log_file")
    quick_look = path.suffix.lower() not in YAML_SUFFIXES
    notices: list[Notice] = []
    if quick_look:
        log = {"file": path.name, "depth_unit": depth_unit} if depth_unit else path.name
        roots, extended = [node_from({"logs": log}, Where(path))], list[Source]()
    else:
        roots, extended = _with_parents(path, text, locate, notices)
        roots[-1] = _without_idle_labels(roots)
        roots = _with_shared_predictions(roots, notices)
        roots = [layer for root in roots for layer in (root, *_entries_for(root, well_id(path)))]
    merged = _without_declined_tables(reduce(merge, roots))
    settings = keys.parse_what_is_valid(merged, "", problems)
    zone_layers = _zone_layers(keys, roots, settings, problems)
    layers = {
        step: tuple(root.entries[step] for root in roots if step in root.entries) for step in steps
    }
    logs, sources = _sources(settings, locate, problems)
    for step in (name for name in steps if steps[name]):
        layers[step] = tuple(map(_with_file_key, layers[step]))
        if "file" in (entry := _table_entry(steps[step], layers[step], merged.where)):
            with problems.collect():
                sources[step] = _source(entry, entry.where, locate)
    return WellFile(
        path,
        well_id(path),
        quick_look,
        settings,
        layers,
        logs,
        sources,
        tuple(extended),
        zone_layers,
        (*notices, *likely_mistakes(merged)),
        training=_training(settings, locate, problems),
        naming_elements=frozenset(text for root in roots for text in _naming_elements(root)),
        pictures=_pictures(settings.get("report", {}), locate, problems),
    )


def _pictures(
    report: Mapping[str, Any], locate: Locate, problems: Problems
) -> dict[tuple[Path, str], Source]:
    tracks = (track for track in report.get("tracks", ()) if not isinstance(track, str))
    photographs = (entry for track in tracks for entry in track.get("images", ()))
    found = {}
    for entry in (*report.get("figures", ()), *photographs):
        with problems.collect():
            source = _source(entry, entry.where, locate)
            found[source.where.file, source.typed] = source
    return found


def _naming_elements(node: Node) -> list[str]:
    if isinstance(node.value, str):
        return [node.value] if _ELEMENT_NUMBER.search(node.value) else []
    inner = node.value if isinstance(node.value, tuple) else node.entries.values()
    found = [key for key in node.entries if _ELEMENT_NUMBER.search(key)]
    return found + [text for child in inner for text in _naming_elements(child)]


def _training(
    settings: Entries, locate: Locate, problems: Problems
) -> dict[int, tuple[Source, ...]]:
    found: dict[int, tuple[Source, ...]] = {}
    for number, edit in enumerate(settings.get("edits", ()), 1):
        for entry in edit.get("train", ()):
            with problems.collect():
                found[number] = (
                    *found.get(number, ()),
                    _source(entry, edit.place("train"), locate),
                )
    return found


def _entries_for(root: Node, well: str) -> Iterator[Node]:
    """What a shared file says of this well alone, under `wells`. It overrules the rest of it."""
    for name, entry in root.entries["wells"].entries.items() if "wells" in root.entries else ():
        if is_same_well(name, well) and entry.entries:
            yield with_lower_keys(entry, f"wells.{name}")


def _without_idle_labels(roots: list[Node]) -> Node:
    """`core: {well: A-1}` names this well in an inherited table, and goes when that table does."""
    *parents, own = roots
    inherited = reduce(merge, parents).entries if parents else {}

    def is_idle(key: str, node: Node) -> bool:
        is_label = key in (*TABLE_KEYS, "pressures") and node.entries.keys() == {"well"}
        return (
            is_label and bool(parents) and (key not in inherited or inherited[key].value == "none")
        )

    kept = {key: node for key, node in own.entries.items() if not is_idle(key, node)}
    return own if len(kept) == len(own.entries) else replace(own, value=kept)


def _with_shared_predictions(roots: list[Node], notices: list[Notice]) -> list[Node]:
    """A file's edits replace those that it inherits, but the field's `predict` still follows them.

    That one is for whichever wells need it. `edits: []` drops it too.
    """

    def curves(edit: Node) -> str:
        return str(edit.entries["curves"].plain()).lower() if "curves" in edit.entries else ""

    inherited: Sequence[Node] = ()
    joined = []
    for root in roots:
        own = root.entries.get("edits")
        if own and isinstance(own.value, tuple):
            predicted = [curves(edit) for edit in own.value if "predict" in edit.entries]
            repeated = [edit.plain() for edit in own.value]
            left = [edit for edit in inherited if own.value and edit.plain() not in repeated]
            kept = [x for x in left if "predict" in x.entries and curves(x) not in predicted]
            if lost := [edit for edit in left if "predict" not in edit.entries]:
                notices.append(Notice("shared_edits_replaced", {"count": len(lost)}))
            inherited = (*own.value, *kept)
            root = replace(root, value={**root.entries, "edits": replace(own, value=inherited)})
        joined.append(root)
    return joined


def _without_declined_tables(root: Node) -> Node:
    """`core: none` is for a well that is not in the table which it inherits."""
    declined = [
        key for key in TABLE_KEYS if key in root.entries and root.entries[key].value == "none"
    ]
    if not declined:
        return root
    return replace(root, value={k: node for k, node in root.entries.items() if k not in declined})


def _with_file_key(layer: Node) -> Node:
    """`pressures: tests.csv` is short for `{file: tests.csv}`. No method has a dot in its name."""
    is_file = isinstance(layer.value, str) and "." in layer.value
    return Node({"file": layer}, layer.where) if is_file else layer


def _table_entry(keys: Mapping[str, Field], layers: tuple[Node, ...], where: Where) -> Entries:
    """A step's keys for its table. Their faults are reported with those of its other keys."""
    merged = reduce(merge, (layer for layer in layers if layer.value), Node({}, where))
    own = {key: node for key, node in merged.entries.items() if key.lower() in keys}
    return Record(keys).parse_what_is_valid(Node(own, merged.where), "", Problems())


def _zone_layers(
    keys: Record, roots: list[Node], settings: Entries, problems: Problems
) -> tuple[Entries, ...]:
    """Zones merge by name from file to file, as `settings` then has them; `[]` drops them."""
    layers: list[Entries] = []
    for node in (root.entries["zones"] for root in roots if "zones" in root.entries):
        with problems.collect():
            typed = keys.fields["zones"].parse(node, "zones")
            layers = [*layers, *typed] if typed else []
    merged: dict[str, Entries] = {}
    for entry in layers:
        inherited = merged.pop(entry["name"], None) or Entries(entry.where)
        if entry.where.file != roots[-1].where.file:
            _drop_readings(entry, settings.get("own_picks", ()))
        if inherited and inherited.where.file == entry.where.file:
            problems.add(entry.where, "zones_share_a_name", name=entry["name"])
        merged[entry["name"]] = _merged_zone(inherited, entry)
    if "zones" in settings:
        settings["zones"] = tuple(merged.values())
    return tuple(layers)


def _drop_readings(zone: Entries, steps: Sequence[str]) -> None:
    """A well with `own_picks` inherits a formation's method, but not the numbers picked for it."""
    for step in (step for step in steps if step in zone and zone[step].entries):
        kept = {
            key: node
            for key, node in zone[step].entries.items()
            if key.lower() not in _PICKED_READINGS or str(node.value)[:1].isalpha()  # as p5 is
        }
        zone[step] = replace(zone[step], value=kept)
        if not kept:
            del zone[step]


def _merged_zone(inherited: Entries, entry: Entries) -> Entries:
    zone = Entries(entry.where)
    zone.update(inherited)
    if "top" in entry:  # the inherited base belongs with the inherited top
        zone.pop("base", None)
    zone.update(entry)
    zone.places = inherited.places | entry.places
    return zone


def _with_parents(
    path: Path, text: str | None, locate: Locate, notices: list[Notice]
) -> tuple[list[Node], list[Source]]:
    """The file's tree after those of the files it extends."""
    roots = [_read_root(path, _text_of(path, notices) if text is None else text)]
    extended: list[Source] = []
    while link := roots[0].entries.get("extends"):
        parent = _source(FILE.parse(link, "extends"), link.where, locate)
        seen = [file.resolve() for file in (path, *(source.path for source in extended))]
        if parent.path.resolve() in seen or len(extended) >= limits.EXTENDS_DEPTH:
            raise refuse(link.where, "extends_too_deep", limit=limits.EXTENDS_DEPTH)
        extended.append(parent)
        roots.insert(0, _read_root(parent.path, _text_of(parent.path, notices)))
    return _in_own_units(roots), extended


def _in_own_units(roots: list[Node]) -> list[Node]:
    """A file that changes `depth_unit` does not change what its parents' bare depths mean."""
    units: list[str | None] = []
    for root in roots:
        typed = root.entries.get("depth_unit")
        inherited = units[-1] if units else None
        units.append(DEPTH_UNIT.parse(typed, "depth_unit") if typed else inherited)
    return [
        with_depth_unit(root, unit) if unit and unit != units[-1] else root
        for root, unit in zip(roots, units, strict=True)
    ]


def _text_of(path: Path, notices: list[Notice]) -> str:
    """A few words cannot prove their code page, and a wrong one would print wrong names."""
    text, guessed = decode(read_bytes(path, limits.WELL_FILE_BYTES), path)
    if guessed not in ("", "utf-8") and not is_plain_western(text):
        notices.append(Notice("well_file_code_page", {"file": path.name, "encoding": guessed}))
    return text


@lru_cache(maxsize=8)  # every well of a field extends the same file
def _read_root(path: Path, text: str) -> Node:
    root = parse_yaml(text, path)
    if root.value is None:
        raise refuse(path, "well_file_empty")
    root = with_lower_keys(root, "")
    version = root.entries.get("format")
    if version and FORMAT_NUMBER.parse(version, "format") > FORMAT:
        raise refuse(version.where, "well_file_too_new", found=version.value, known=FORMAT)
    return root


def _sources(
    settings: Entries, locate: Locate, problems: Problems
) -> tuple[tuple[Source, ...], dict[str, Source]]:
    logs, sources = [], {}
    for entry in settings.get("logs", ()):
        with problems.collect():
            logs.append(_source(entry, settings.place("logs"), locate))
    holders = dict.fromkeys(TABLE_KEYS, settings)
    holders["logo"] = settings.get("report", {})
    for key, holder in holders.items():
        if key in holder:
            with problems.collect():
                sources[key] = _source(holder[key], holder.place(key), locate)
    for key, entry, where in _special_core_entries(settings):
        with problems.collect():
            sources[key] = _source(entry, where, locate)
    return tuple(logs), sources


def _special_core_entries(settings: Entries) -> Iterator[tuple[str, str | Entries, Where]]:
    """Each goes by its path of keys, as scal.capillary. Further tables of a kind are numbered."""
    scal = settings.get("scal", {})
    for kind, typed in scal.items():
        for number, entry in enumerate(typed if isinstance(typed, tuple) else (typed,), 1):
            key = f"scal.{kind}" if number == 1 else f"scal.{kind}.{number}"
            yield key, entry, scal.place(kind)


def _source(entry: str | Entries, where: Where, locate: Locate) -> Source:
    if isinstance(entry, str):
        source = Source(locate(where.file, entry), entry, where)
    else:
        where = entry.place("file")
        source = Source(locate(where.file, entry["file"]), entry["file"], where, entry)
    if not os.path.isfile(source.path):  # noqa: PTH113 (Path.is_file raises on a very long name)
        raise refuse(
            where, "named_file_not_found", file=source.typed, fix=_where_to_look(source.path)
        )
    return source


def _where_to_look(missing: Path) -> Phrase:
    hint = phrase("paths_are_relative")
    if not os.path.isdir(missing.parent):  # noqa: PTH112
        return hint
    return suggest(missing.name, sorted(file.name for file in missing.parent.iterdir()), hint)
