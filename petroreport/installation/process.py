"""Settings of the whole process, for the command and its workers. The library changes none."""

import gc
import os
import sys

# Python looks for garbage after every few hundred new objects. Imports and page layout make
# millions that live to the end, so looking that often only costs time.
_OBJECTS_BETWEEN_COLLECTIONS = 300_000  # the imports and one report of a well leave about 220,000
_COLLECTIONS_BETWEEN_DEEPER_ONES = 2


def collect_garbage_seldom() -> None:
    deeper = _COLLECTIONS_BETWEEN_DEEPER_ONES
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, deeper, deeper)


def leave_garbage_at_exit() -> None:
    """Python would otherwise sweep every object once more, just before all of them vanish."""
    gc.freeze()


def mend_standard_streams() -> None:
    """A scheduler or a desktop shortcut may give none, and a console may be unable to show φ."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None or getattr(stream, "closed", False):
            discard_stream(name)
        elif hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")


def discard_stream(name: str) -> None:
    """From here on, what is written to `stdout` or `stderr` goes nowhere."""
    setattr(sys, name, open(os.devnull, "w", encoding="utf-8", errors="replace"))  # noqa: PTH123, SIM115
