"""Shortens the loading of modules, for the command alone: a program that calls us is untouched."""

import dataclasses
import gc
from collections.abc import Callable
from functools import cache
from typing import Any


def start_quickly() -> None:
    gc.set_threshold(50_000, 2, 2)  # fewer sweeps during imports, which leave no garbage
    # Before Python 3.13 a dataclass compiles six methods one by one, and most are never called.
    if compile_now := getattr(dataclasses, "_create_fn", None):
        setattr(dataclasses, "_create_fn", _when_first_called(compile_now))  # noqa: B010


def _when_first_called(compile_now: Callable[..., Any]) -> Callable[..., Any]:
    def create(name: str, *source: Any, **scope: Any) -> Any:
        if name == "__init__":  # whose signature may be inspected
            return compile_now(name, *source, **scope)
        compiled = cache(lambda: compile_now(name, *source, **scope))

        def method(*values: Any) -> Any:
            return compiled()(*values)

        method.__name__ = name
        return method

    return create
