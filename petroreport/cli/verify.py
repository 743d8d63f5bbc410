"""`petroreport verify`."""

from argparse import Namespace

from petroreport.cli.console import DIFFERENT, DONE, printable
from petroreport.project.verify import verify_archive

_HEADLINES = {
    "identical": "identical",
    "same numbers": "same numbers within tolerance under other versions",
    "different": "different, here:",
}


def run(args: Namespace) -> int:
    verdict = verify_archive(args.archive)
    print(f"{args.archive}: {_HEADLINES[verdict.kind]}")
    for detail in verdict.details:
        print(printable(f"  {detail}"))
    return DIFFERENT if verdict.kind == "different" else DONE
