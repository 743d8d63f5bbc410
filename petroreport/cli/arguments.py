"""The commands and their flags."""

import argparse
from collections.abc import Callable
from pathlib import Path

from petroreport.version import __version__

Parser = argparse.ArgumentParser


def _whole_number(typed: str) -> int:
    if not typed.isdecimal():
        raise argparse.ArgumentTypeError(f"'{typed}' is not a whole number")
    return int(typed)


def _add_paths(command: Parser) -> None:
    about = "a well file, a folder of wells or a bare log file (default: wells)"
    command.add_argument(
        "paths", nargs="*", type=Path, default=[Path("wells")], metavar="PATH", help=about
    )


def _add_well(command: Parser) -> None:
    command.add_argument("well", type=Path, metavar="WELL", help="a well file or its folder")


def _add_language(command: Parser, default: str = "the well file's") -> None:
    command.add_argument("--lang", metavar="en|es", help=f"language (default: {default})")


def _add_depth_unit(command: Parser) -> None:
    command.add_argument(
        "--depth-unit",
        type=str.lower,
        choices=("m", "ft"),
        metavar="m|ft",
        help="the unit of depth in a bare table that does not state it",
    )


def _add_report_options(command: Parser) -> None:
    command.add_argument(
        "--format",
        metavar="LIST",
        help="some of html,pdf,csv,las,xlsx,qmd,docx,log (default: all but docx and log)",
    )
    command.add_argument(
        "--pdf-engine",
        metavar="weasyprint|typst",
        help="default: the well file's, or else WeasyPrint where it loads",
    )
    _add_depth_unit(command)
    command.add_argument("--case", metavar="NAME", help="make this case the main result")
    _add_language(command)


def _add_output_folder(command: Parser) -> None:
    command.add_argument(
        "-o", "--out", type=Path, default=Path("reports"), metavar="DIR", help="default: reports"
    )


def _add_server_options(command: Parser) -> None:
    command.add_argument(
        "--port", type=_whole_number, default=0, metavar="N", help="default: any free one"
    )
    command.add_argument("--no-browser", action="store_true", help="only print the address")


def _build_arguments(command: Parser) -> None:
    _add_paths(command)
    _add_output_folder(command)
    _add_report_options(command)
    command.add_argument(
        "--jobs", type=_whole_number, metavar="N", help="wells at a time (default: one per core)"
    )
    command.add_argument(
        "--scheduler", metavar="ADDRESS", help="run the wells on this Dask cluster"
    )
    command.add_argument("--force", action="store_true", help="build even if nothing changed")


def _init_arguments(command: Parser) -> None:
    command.add_argument(
        "logs", nargs="*", type=Path, metavar="LOG", help="or a folder or zip of many wells' files"
    )
    command.add_argument(
        "-o", "--out", type=Path, metavar="DIR", help="default: the first log's folder, or wells"
    )
    command.add_argument(
        "--quarto", action="store_true", help="set up a Quarto website in this folder"
    )
    command.add_argument(
        "--one-well", action="store_true", help="merge the logs although they name different wells"
    )
    _add_depth_unit(command)
    command.add_argument(
        "--lang", metavar="en|es", help="language of one well's report and proposed zones"
    )


def _check_arguments(command: Parser) -> None:
    _add_paths(command)
    _add_depth_unit(command)


def _tune_arguments(command: Parser) -> None:
    _add_well(command)
    _add_output_folder(command)
    _add_language(command)
    _add_server_options(command)


def _app_arguments(command: Parser) -> None:
    command.add_argument(
        "folder", nargs="?", type=Path, metavar="FOLDER", help="the folder of wells"
    )
    _add_language(command, "the browser's")
    _add_server_options(command)


def _field_arguments(command: Parser) -> None:
    command.add_argument(
        "folder",
        type=Path,
        metavar="FOLDER",
        help="the folder of wells, or a folder or zip of logs",
    )
    _add_output_folder(command)
    command.add_argument(
        "--format", metavar="LIST", help="some of html,pdf,docx,csv (default: html,pdf)"
    )
    _add_language(command, "the field's")
    command.add_argument(
        "--pdf-engine", choices=("weasyprint", "typst"), help="default: as for build"
    )
    command.add_argument("--jobs", type=_whole_number, metavar="N", help="wells at a time")
    command.add_argument("--force", action="store_true", help="build even if nothing changed")


def _archive_arguments(command: Parser) -> None:
    _add_well(command)
    command.add_argument("-o", "--out", type=Path, metavar="FILE.zip", help="default: <id>.zip")
    _add_report_options(command)
    command.add_argument("--force", action="store_true", help="replace an earlier archive")


def _verify_arguments(command: Parser) -> None:
    command.add_argument("archive", type=Path, metavar="FILE.zip")


def _diff_arguments(command: Parser) -> None:
    for name in ("old", "new"):
        command.add_argument(
            name, type=Path, metavar=name.upper(), help="a build folder or an archive"
        )
    command.add_argument(
        "--html", type=Path, metavar="FILE", help="also write a page with the curves overlaid"
    )
    command.add_argument("--pdf", type=Path, metavar="FILE", help="also write that page as a PDF")
    _add_language(command, "en")


def _calc_arguments(command: Parser) -> None:
    command.add_argument("method", metavar="METHOD", help="a name from 'methods', or STEP.NAME")
    command.add_argument("values", nargs="*", metavar="key=value", help="curves and parameters")


def _methods_arguments(command: Parser) -> None:
    command.add_argument("name", nargs="?", metavar="NAME", help="a step or a method")
    command.add_argument("--markdown", action="store_true", help="print the reference page")


def _minerals_arguments(command: Parser) -> None:
    command.add_argument(
        "--tool", choices=("sidewall", "compensated"), default="sidewall", help="the neutron tool"
    )


# What each command does, and the function that adds its arguments.
_COMMANDS: dict[str, tuple[str, Callable[[Parser], None]]] = {
    "build": ("interpret wells and write their reports", _build_arguments),
    "init": (
        "write a well.yaml for some log files, or one for each well of a folder",
        _init_arguments,
    ),
    "check": ("validate wells and list data problems; build nothing", _check_arguments),
    "tune": ("pick parameters by dragging them, in the browser", _tune_arguments),
    "app": ("make, tune and report wells in the browser", _app_arguments),
    "field": ("write one report for a folder of wells, building them as needed", _field_arguments),
    "archive": ("freeze a well's inputs and report in one zip", _archive_arguments),
    "verify": ("check that an archive is intact and still reproduces", _verify_arguments),
    "diff": ("show which parameters and numbers moved between two builds", _diff_arguments),
    "calc": (
        "work one method at one point, such as: calc archie phie=0.2 rt=10 rw=0.05",
        _calc_arguments,
    ),
    "methods": ("list the methods, or describe some", _methods_arguments),
    "minerals": ("list the mineral catalogue", _minerals_arguments),
}


def make_parser() -> Parser:
    parser = Parser(
        prog="petroreport",
        description="From well logs and one YAML file to a finished petrophysical report.",
        epilog="Exit status: 0 done, 1 a difference was found, 2 bad input.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"petroreport {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, (about, add_arguments) in _COMMANDS.items():
        add_arguments(commands.add_parser(name, help=about, description=about, allow_abbrev=False))
    return parser
