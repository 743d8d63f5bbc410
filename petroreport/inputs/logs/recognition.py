"""The curves that could fill each role: those the well file names, or else those recognised."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, NamedTuple

from petroreport.inputs.logs import conversion
from petroreport.inputs.logs.evidence import readings, runs
from petroreport.inputs.logs.evidence.aliases import POROSITY, RANKS, Alias, alias_of, alias_table
from petroreport.inputs.logs.evidence.verdict import Evidence
from petroreport.inputs.logs.evidence.words import Words
from petroreport.inputs.logs.frames import Curve, Frame
from petroreport.inputs.readers.dataset import Heading, name_key
from petroreport.messages.errors import Problems, Where, refuse, suggest
from petroreport.quantities import units
from petroreport.quantities.roles import ROLES, SPECIAL_ROLES
from petroreport.wellfile.reader import WellFile

_MOST_MAIN_RUNS = 5


class Request(NamedTuple):
    """What the well file's `curves` says about one role."""

    where: Where
    name: str = ""
    unit: str = ""
    file: str = ""
    matrix: str = ""


@dataclass(frozen=True, eq=False)
class Candidate:
    frame: Frame
    curve: Curve
    alias: Alias
    request: Request | None = None

    @property
    def heading(self) -> Heading:
        return self.curve.column.heading


def gather_evidence(file: WellFile, frames: Sequence[Frame]) -> dict[Curve, Evidence]:
    table = alias_table(file.section("aliases"))
    evidence = {}
    for frame in frames:
        among_russian = _russian_names(frame, table) > 1
        for curve in frame.curves:
            evidence[curve] = Evidence(curve.column.heading, curve.values, table, among_russian)
    return evidence


def _russian_names(frame: Frame, table: Mapping[str, Alias]) -> int:
    """How many it has. GK is among the plain names of gamma ray, but is Russian too."""
    headings = [curve.column.heading for curve in frame.curves]
    aliases = (alias_of(heading, table) for heading in headings)
    count = sum(1 for alias in aliases if alias and alias.group == "russian")
    has_gamma = any(heading.key in ("gk", "гк") for heading in headings)
    return count + 1 if has_gamma else count


def find_candidates(
    file: WellFile, frames: Sequence[Frame], evidence: Mapping[Curve, Evidence], problems: Problems
) -> dict[str, list[Candidate]]:
    """By role, in the order of the files. TVD is treated as one more role."""
    verdicts = {curve: known.verdict() for curve, known in evidence.items()}
    verdicts |= _runs_without_unit(frames, verdicts)
    requests = _requests(file.section("curves"))
    found: dict[str, list[Candidate]] = {role: [] for role in (*ROLES, "TVD")}
    for role, request in requests.items():
        with problems.collect():
            found[role] = _requested(role, request, frames, verdicts)
    taken = {candidate.curve for candidates in found.values() for candidate in candidates}
    for frame in frames:
        for curve in frame.curves:
            alias = verdicts[curve]
            if alias is None or alias.role in requests:
                continue
            if alias.role in SPECIAL_ROLES and curve.column.fault:
                continue
            # Named as the deep resistivity, a horizontal one is still horizontal.
            if curve not in taken or alias.role == "RH":
                found[alias.role].append(Candidate(frame, curve, alias))
    if not found["RT"] and not found["RDEEP"]:
        found["RDEEP"] = [_as_deep(c) for c in found["RH"] if c.heading.stated_unit]
    return found


def _as_deep(horizontal: Candidate) -> Candidate:
    """Horizontal resistivity is what an ordinary tool reads in a vertical well."""
    alias = replace(horizontal.alias, role="RDEEP", basis="horizontal", is_weak=True)
    return replace(horizontal, alias=alias, request=None)


def _runs_without_unit(
    frames: Sequence[Frame], verdicts: Mapping[Curve, Alias | None]
) -> dict[Curve, Alias]:
    """A curve in doubt for want of a unit takes the role and the unit of a run that it meets."""
    by_stem: dict[str, list[tuple[Frame, Curve]]] = {}
    for frame in frames:
        for curve in frame.curves:
            heading = curve.column.heading
            stem = runs.run_stem(heading.stem or heading.name)
            by_stem.setdefault(stem, []).append((frame, curve))
    found: dict[Curve, Alias] = {}
    for namesakes in by_stem.values():
        firm = (Candidate(f, c, alias) for f, c in namesakes if (alias := _firm(verdicts[c])))
        # The first few serve, so that a thousand curves of one name cost little.
        for main in islice(firm, _MOST_MAIN_RUNS):
            for frame, curve in namesakes:
                if curve is main.curve or curve in found:
                    continue
                if _needs_its_run(curve, verdicts[curve]) and (
                    alias := _as_run(frame, curve, main)
                ):
                    found[curve] = alias
    return found


def _firm(alias: Alias | None) -> Alias | None:
    return alias if alias and alias.role in ROLES and not alias.is_weak else None


def _needs_its_run(curve: Curve, own: Alias | None) -> bool:
    if curve.column.heading.stated_unit:
        return False
    return own is None or own.is_weak or not readings.are_usual(own, curve.values, "")


def _as_run(frame: Frame, curve: Curve, main: Candidate) -> Alias | None:
    role = main.alias.role
    is_resistivity = ROLES[role] is units.RESISTIVITY
    if Words(curve.column.heading.description).doubts(role) or not runs.continues(
        frame.depth, curve.values, main.frame.depth, main.curve.values, is_resistivity
    ):
        return None
    measured = readings.measure_as(main.alias, main.curve.values, main.heading.unit)
    if isinstance(measured, conversion.Unusable):
        return None
    alias = replace(main.alias, rank=main.alias.rank + RANKS["variant"], unit=measured.unit)
    return alias if readings.are_usual_as_stated(alias, curve.values, alias.unit) else None


def _requests(curves: Any) -> dict[str, Request]:
    return {
        role.upper(): Request(curves.place(role), entry)
        if isinstance(entry, str)
        else Request(curves.place(role), **entry)
        for role, entry in curves.items()
        if role != "depth"
    }


def _requested(
    role: str, request: Request, frames: Sequence[Frame], verdicts: Mapping[Curve, Alias | None]
) -> list[Candidate]:
    is_porosity = role == "RHOB" and bool(request.matrix)
    if request.unit and not conversion.fits("NPHI" if is_porosity else role, request.unit):
        examples = [ROLES[role].examples]
        if ROLES[role] is units.RESISTIVITY:
            examples.append(units.CONDUCTIVITY.examples)
        raise refuse(
            request.where,
            "wrong_unit",
            name=role.lower(),
            unit=request.unit,
            units=examples,
        )
    frames = _frames_named(request, frames)
    found = []
    for frame in frames:
        for curve in curves_named(request.name, frame.curves) if request.name else frame.curves:
            alias = verdicts[curve]
            if request.name:
                alias = _as_typed(role, alias, is_porosity)
            if alias and alias.role == role:
                found.append(Candidate(frame, curve, alias, request))
    if not found:
        files = ", ".join(dict.fromkeys(frame.file for frame in frames))
        names = [curve.name for frame in frames for curve in frame.curves]
        if request.name:
            raise refuse(
                request.where,
                "no_such_curve_in_files",
                name=request.name,
                files=files,
                fix=suggest(request.name, names),
            )
        raise refuse(
            request.where, "role_not_recognised", files=files, role=role, curves=", ".join(names)
        )
    return found


def _as_typed(role: str, known: Alias | None, is_porosity: bool) -> Alias:
    """What is known of the curve still holds, such as its matrix or that it is a logarithm."""
    if is_porosity:
        return Alias(role, 0, POROSITY, "typed")
    if known and ROLES.get(known.role) is ROLES[role]:
        group = "names" if known.group == POROSITY and role != "RHOB" else known.group
        return replace(known, role=role, rank=0, group=group, basis="typed", is_weak=False)
    return Alias(role, 0, basis="typed")


def _frames_named(request: Request, frames: Sequence[Frame]) -> Sequence[Frame]:
    if not request.file:
        return frames
    typed = request.file.replace("\\", "/").casefold()
    chosen = [frame for frame in frames if typed in _file_names(frame)]
    if not chosen:
        raise refuse(
            request.where,
            "file_not_among_logs",
            file=request.file,
            fix=suggest(request.file, [frame.source.typed for frame in frames]),
        )
    return chosen


def _file_names(frame: Frame) -> tuple[str, ...]:
    """As typed, without its folders, and as it is called inside a zip."""
    path = frame.source.typed.replace("\\", "/").casefold()
    return path, path.rpartition("/")[2], frame.file.casefold()


def curves_named(name: str, curves: Sequence[Curve]) -> list[Curve]:
    """In any letter case. GR:2 is the second curve called GR."""
    exact = [curve for curve in curves if curve.name.casefold() == name.casefold()]
    stem, _, number = name.rpartition(":")
    if not exact and stem and number.isdecimal():
        return curves_named(stem, curves)[int(number) - 1 : int(number)]
    return exact or [
        c for c in curves if c.column.heading.stem and c.column.heading.key == name_key(name)
    ]
