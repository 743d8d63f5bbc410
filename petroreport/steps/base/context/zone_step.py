"""One step at work in one zone: where it is, and what it tells the report and the analyst."""

from typing import Any

from petroreport.inputs.well import Array, Mask, WellData, Zone
from petroreport.messages.errors import InputError, Problem, Where
from petroreport.messages.language import Term
from petroreport.messages.notices import Level, Notice
from petroreport.results.record import Found, StepRecord
from petroreport.steps.base.setup import Setup
from petroreport.steps.base.zone import ZoneState


class Unavailable(InputError):
    """The data cannot support a step. An error if the user asked for the step, else a notice."""

    lacking: str = ""  # the curve that is absent, if that is the cause
    is_excused: bool = False  # the step is typed, but for a whole field and not for this well


class ZoneStep:
    """`part` names a step inside another, such as one of several clay indicators."""

    def __init__(self, run: ZoneState, step: Setup, part: str = "") -> None:
        self.run = run
        self.step = step
        sources = {key.lower(): x for key, x in step.values.get("sources", {}).items()}
        note = step.values.get("note", "")
        self.record = StepRecord(step.method, step.assumed, part, sources=sources, note=note)
        self.results: dict[str, Array] = {}
        self.limited_samples: dict[str, Mask] = {}

    @property
    def data(self) -> WellData:
        return self.run.data

    @property
    def zone(self) -> Zone:
        return self.run.zone

    def method_of(self, step: str) -> str:
        """The name of the method that this zone has for a step; empty if it has no such step."""
        return self.run.steps[step].method.name if step in self.run.steps else ""

    def used_by(self, step: str, name: str) -> Any:
        """The value that a parameter took in a step that has run; None if it did not read it."""
        return self.run.parameters.get((step, "", name))

    def where(self, name: str = "") -> Where:
        """The line of the well file that holds a parameter, or else the step."""
        return self.step.values.place(name)

    def found(self, finding: Found) -> Found:
        """Keep what was worked out beside the curves, for the step's plots and tables."""
        self.record.findings.append(finding)
        return finding

    def show_only(self, *equations: str) -> None:
        """Of the method's equations, those that its parameters brought into play."""
        self.record.equations = equations

    def show_too(self, *equations: str) -> None:
        """Print these equations after the method's own."""
        self.record.more_equations += equations

    def notice(
        self, code: str, level: Level = "warning", where: Mask | None = None, **values: object
    ) -> None:
        """Tell the reader of the report. Its sentence is the text `notice.<code>`.

        `where` marks the samples that it is about, which gives it its depths and its rank.
        """
        if self.run.is_trial:
            return
        about = {"zone": self.run.zone.name, "step": Term(f"step.{self.step.method.step}")}
        spans = () if where is None else self.run.spans_of(where)
        self.run.notices.append(Notice(code, about | values, level, spans))

    def unavailable(self, code: str, /, *, at: str = "", **values: object) -> Unavailable:
        """A refusal at the line of the parameter `at`. A step that was only assumed is skipped."""
        return Unavailable(Problem(self.where(at), code, values))

    def refusal(self, message: str, fix: str = "", name: str = "") -> Unavailable:
        """An error in a plug-in's own words, at the line of the parameter `name` or of the step."""
        words = {"message": message.rstrip("."), "fix": fix}
        return Unavailable(Problem(self.where(name), "own_words", words))
