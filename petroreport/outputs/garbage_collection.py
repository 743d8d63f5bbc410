"""Keeps Python's garbage collector out of the way while a report is made."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count

_REPORTS = count()


@contextmanager
def without_collections() -> Iterator[None]:
    """Layout makes millions of objects that live to its end; sweeping them costs a fifth of it."""
    was_enabled = gc.isenabled()
    if next(_REPORTS):
        gc.collect()  # what the previous well left
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            _age_everything()
            gc.enable()


def _age_everything() -> None:
    """Or the very next allocation would sweep all of it, even if the process is about to end."""
    if not gc.get_freeze_count():  # a program that calls us may have frozen objects of its own
        gc.freeze()
        gc.unfreeze()
