"""Runs a plug-in's functions, so that a fault in one is a refusal that names the plug-in."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from petroreport.messages.errors import InputError, Where, refuse
from petroreport.messages.language import languages, text_for
from petroreport.plugin.registry import cause_of, plugins_used, with_version
from petroreport.plugin.texts import stand_in
from petroreport.results.columns import family
from petroreport.results.interpretation import Interpretation
from petroreport.steps.base.context import Context
from petroreport.steps.base.declaration import REGISTRY, Compute
from petroreport.views.plots import Plot

Result = TypeVar("Result")


@contextmanager
def blaming(plugin: str, part: str, where: Where | None = None) -> Iterator[None]:
    """`part` is the name of what the plug-in declared."""
    try:
        yield
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        name, cause = with_version(plugin), cause_of(error)
        raise refuse(where, "plugin_failed", plugin=name, part=part, cause=cause) from error


@contextmanager
def suspecting(result: Interpretation) -> Iterator[None]:
    """What a plug-in hands over, such as an equation, may fail only when it is drawn."""
    try:
        yield
    except (InputError, OSError):
        raise
    except Exception as error:
        if names := [with_version(plugin) for plugin in plugins_used(result)]:
            where, cause = result.well.file.path, cause_of(error)
            raise refuse(where, "plugin_suspected", plugins=names, cause=cause) from error
        raise


def guarded(plugin: str, part: str, function: Callable[..., Result]) -> Callable[..., Result]:
    def run(*arguments: Any) -> Result:
        with blaming(plugin, part):
            return function(*arguments)

    return run


def guarded_method(plugin: str, key: str, compute: Compute) -> Compute:
    def run(c: Context) -> None:
        with blaming(plugin, key, c.where()):
            compute(c)
            _check_outcome(c)

    return run


def _check_outcome(c: Context) -> None:
    gives = c.step.method.gives
    if gives and not c.results:
        raise ValueError(f'it gave no curve; call c.give("{gives[0]}", values)')
    if c.run.is_trial:
        return
    _check_curves_are_declared(c)
    for name, values in c.results.items():
        if values.shape != (c.run.size,):
            raise ValueError(f"{name} has the shape {values.shape}, not one value for each depth")
    for notice in c.run.notices:
        if f"notice.{notice.code}" not in text_for("en"):
            raise LookupError(f"there is no text 'notice.{notice.code}'; bring it with add_texts")


def _check_curves_are_declared(c: Context) -> None:
    """Steps run in the order that their declarations imply, so any other curve might be lost.

    The curves of the step's other methods pass too, because `give_as_usual` gives those.
    """
    method = c.step.method
    of_step = (name for other in REGISTRY[method.step].values() for name in other.gives)
    declared = {*of_step, *method.corrects}
    for name in c.results:
        if name not in declared and family(name) not in declared:
            raise ValueError(
                f"it gave {name} without declaring it; list it under gives, "
                "or under corrects if another step gives it"
            )


def guarded_view(
    plugin: str,
    part: str,
    make: Callable[..., Iterable[Any] | None],
    result_of: Callable[[Any], Interpretation],
    kinds: tuple[type, ...],
    caption: str = "",
) -> Callable[..., list[Any]]:
    """A function that yields parts of a report. It is run only for wells that use the plug-in.

    `result_of` finds the interpretation in its first argument, and `kinds` are what it may yield.
    """

    def run(*arguments: Any) -> list[Any]:
        result = result_of(arguments[0])
        if plugin not in plugins_used(result):
            return []
        with blaming(plugin, part, Where(result.well.file.path)):
            made = make(*arguments)
            items = [made] if isinstance(made, kinds) else list(made or ())
            items = [item for item in items if item is not None]
            _check_items(plugin, items, kinds, caption)
        return items

    return run


def _check_items(plugin: str, items: Sequence[Any], kinds: tuple[type, ...], caption: str) -> None:
    for item in items:
        if not isinstance(item, kinds):
            wanted = " or ".join(kind.__name__ for kind in kinds)
            raise TypeError(f"it gave {type(item).__name__}, where {wanted} belongs")
        if isinstance(item, Plot):
            if f"figure.{item.key}" not in text_for("en"):
                stand_in(plugin, {f"figure.{item.key}": caption})
            for language in languages():
                text_for(language)(f"figure.{item.key}", **item.values)
