"""Which warnings still stand, once the analyst has answered some."""

from dataclasses import replace

from petroreport.notices import Level, Notice
from petroreport.results.interpretation import Interpretation


def with_answers(result: Interpretation) -> Interpretation:
    """The result as a reader is told it. Calling this twice changes nothing more.

    A warning whose code is under `report.accept` has the level `accepted`, with its reason.
    """
    reasons = result.well.report.get("accept", {})

    def answered(notice: Notice) -> Notice:
        if notice.code in reasons:
            level: Level = "note" if notice.level == "note" else "accepted"
            return replace(notice, level=level, reason=reasons[notice.code])
        return notice

    return replace(result, notices=tuple(map(answered, result.notices)))
