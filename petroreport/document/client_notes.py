"""Notices as a client reads them. The names of log files are left to the tables of inputs."""

from dataclasses import replace

from petroreport.messages.notices import Notice
from petroreport.views.writer import Writer

_ABOUT_RIVALS = ("curve_chosen", "curve_spliced")  # their curves may be written "NAME (file)"


def said_to_client(w: Writer, notice: Notice) -> str:
    reworded = without_file_names(w, notice)
    words, file = w.text.notice(reworded), str(reworded.values.get("file"))
    if file == str(notice.values.get("file")):
        return words
    words = words.replace(f" ({file})", "")
    return words[0].upper() + words[1:] if words.startswith(file) else words


def without_file_names(w: Writer, notice: Notice) -> Notice:
    """A warning keeps the name of one file among several, which someone may have to replace."""
    files = {source.path.name for source in w.result.well.file.logs}
    if notice.values.get("file") not in files or (len(files) > 1 and notice.level != "note"):
        return notice
    values = {
        **notice.values,
        "file": w.text("log_file.any" if len(files) > 1 else "log_file.only"),
    }
    if notice.code in _ABOUT_RIVALS:
        curve = values["curve"] = _mnemonic(notice.values["curve"])
        values["others"] = [
            w.text("log_file.other", curve=name) if name == curve else name
            for name in _rivals(notice)
        ]
    return replace(notice, values=values)


def is_choice_of_file(notice: Notice) -> bool:
    """Whether it only says which file gave a curve that several hold, as the curves' table does."""
    if notice.code != "curve_chosen" or notice.reason:
        return False
    return _rivals(notice) == [_mnemonic(notice.values["curve"])]


def _rivals(notice: Notice) -> list[str]:
    others = notice.values["others"]
    return list(dict.fromkeys(map(_mnemonic, others))) if isinstance(others, list) else []


def _mnemonic(label: object) -> str:
    return str(label).partition(" (")[0]
