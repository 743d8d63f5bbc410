"""The commands and their flags. Each command's module is imported only when it runs."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from petroreport.cli.console import BAD_INPUT, INTERRUPTED, complain
from petroreport.installation import process
from petroreport.messages.errors import InputError, problem_of
from petroreport.version import __version__

Parser = argparse.ArgumentParser


def _whole_number(typed: str) -> int:
    if not typed.isdecimal():
        raise argparse.ArgumentTypeError(f"'{typed}' is not a whole number")
    return int(typed)


def _paths(command: Parser) -> None:
    about = "a well file, a folder of wells or a bare log file (default: wells)"
    command.add_argument(
        "paths", nargs="*", type=Path, default=[Path("wells")], metavar="PATH", help=about
    )


def _well(command: Parser) -> None:
    command.add_argument("well", type=Path, metavar="WELL", help="a well file or its folder")


def _language(command: Parser, default: str = "the well file's") -> None:
    command.add_argument("--lang", metavar="en|es", help=f"language (default: {default})")


def _depth_unit(command: Parser) -> None:
    command.add_argument(
        "--depth-unit",
        type=str.lower,
        choices=("m", "ft"),
        metavar="m|ft",
        help="the unit of depth in a bare table that does not state it",
    )


def _report_options(command: Parser) -> None:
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
    _depth_unit(command)
    command.add_argument("--case", metavar="NAME", help="make this case the main result")
    _language(command)


def _output_folder(command: Parser) -> None:
    command.add_argument(
        "-o", "--out", type=Path, default=Path("reports"), metavar="DIR", help="default: reports"
    )


def _serving(command: Parser) -> None:
    command.add_argument(
        "--port", type=_whole_number, default=0, metavar="N", help="default: any free one"
    )
    command.add_argument("--no-browser", action="store_true", help="only print the address")


def make_parser() -> Parser:
    parser = Parser(
        prog="petroreport",
        description="From well logs and one YAML file to a finished petrophysical report.",
        epilog="Exit status: 0 done, 1 a difference was found, 2 bad input.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"petroreport {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def add(name: str, about: str) -> Parser:
        return commands.add_parser(name, help=about, description=about, allow_abbrev=False)

    build = add("build", "interpret wells and write their reports")
    _paths(build)
    _output_folder(build)
    _report_options(build)
    build.add_argument(
        "--jobs", type=_whole_number, metavar="N", help="wells at a time (default: one per core)"
    )
    build.add_argument("--scheduler", metavar="ADDRESS", help="run the wells on this Dask cluster")
    build.add_argument("--force", action="store_true", help="build even if nothing changed")

    init = add("init", "write a well.yaml for some log files, or one for each well of a folder")
    init.add_argument(
        "logs", nargs="*", type=Path, metavar="LOG", help="or a folder or zip of many wells' files"
    )
    init.add_argument(
        "-o", "--out", type=Path, metavar="DIR", help="default: the first log's folder, or wells"
    )
    init.add_argument(
        "--quarto", action="store_true", help="set up a Quarto website in this folder"
    )
    init.add_argument(
        "--one-well", action="store_true", help="merge the logs although they name different wells"
    )
    _depth_unit(init)
    init.add_argument(
        "--lang", metavar="en|es", help="language of one well's report and proposed zones"
    )

    check = add("check", "validate wells and list data problems; build nothing")
    _paths(check)
    _depth_unit(check)

    tune = add("tune", "pick parameters by dragging them, in the browser")
    _well(tune)
    _output_folder(tune)
    _language(tune)

    app = add("app", "make, tune and report wells in the browser")
    app.add_argument("folder", nargs="?", type=Path, metavar="FOLDER", help="the folder of wells")
    _language(app, "the browser's")
    for command in (tune, app):
        _serving(command)

    field = add("field", "write one report for a folder of wells, building them as needed")
    field.add_argument(
        "folder",
        type=Path,
        metavar="FOLDER",
        help="the folder of wells, or a folder or zip of logs",
    )
    _output_folder(field)
    field.add_argument(
        "--format", metavar="LIST", help="some of html,pdf,docx,csv (default: html,pdf)"
    )
    _language(field, "the field's")
    field.add_argument(
        "--pdf-engine", choices=("weasyprint", "typst"), help="default: as for build"
    )
    field.add_argument("--jobs", type=_whole_number, metavar="N", help="wells at a time")
    field.add_argument("--force", action="store_true", help="build even if nothing changed")

    archive = add("archive", "freeze a well's inputs and report in one zip")
    _well(archive)
    archive.add_argument("-o", "--out", type=Path, metavar="FILE.zip", help="default: <id>.zip")
    _report_options(archive)
    archive.add_argument("--force", action="store_true", help="replace an earlier archive")

    add("verify", "check that an archive is intact and still reproduces").add_argument(
        "archive", type=Path, metavar="FILE.zip"
    )

    diff = add("diff", "show which parameters and numbers moved between two builds")
    for name in ("old", "new"):
        diff.add_argument(
            name, type=Path, metavar=name.upper(), help="a build folder or an archive"
        )
    diff.add_argument(
        "--html", type=Path, metavar="FILE", help="also write a page with the curves overlaid"
    )
    diff.add_argument("--pdf", type=Path, metavar="FILE", help="also write that page as a PDF")
    _language(diff, "en")

    calc = add("calc", "work one method at one point, such as: calc archie phie=0.2 rt=10 rw=0.05")
    calc.add_argument("method", metavar="METHOD", help="a name from 'methods', or STEP.NAME")
    calc.add_argument("values", nargs="*", metavar="key=value", help="curves and parameters")

    methods = add("methods", "list the methods, or describe some")
    methods.add_argument("name", nargs="?", metavar="NAME", help="a step or a method")
    methods.add_argument("--markdown", action="store_true", help="print the reference page")

    minerals = add("minerals", "list the mineral catalogue")
    minerals.add_argument(
        "--tool", choices=("sidewall", "compensated"), default="sidewall", help="the neutron tool"
    )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    process.mend_standard_streams()
    args = make_parser().parse_args(argv)
    # Wells are what runs in parallel; starting threads for tiny matrices only slows each start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        status: int = import_module(f"petroreport.cli.{args.command}").run(args)
        sys.stdout.flush()
        return status
    except InputError as error:
        complain(error.problems)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        complain([problem_of(error)])
    except KeyboardInterrupt:
        print("interrupted; every report is as it was, or wholly new", file=sys.stderr)
        return INTERRUPTED
    return BAD_INPUT


def run() -> None:
    """The installed command."""
    process.collect_garbage_seldom()
    status = main()
    process.leave_garbage_at_exit()
    sys.exit(status)
