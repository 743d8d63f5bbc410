"""`petroreport diff`."""

from argparse import Namespace

from petroreport.cli.console import DIFFERENT, DONE, printable, say
from petroreport.outputs.changes.compare import describe
from petroreport.project.diff import changes_between
from petroreport.project.job import checked_language
from petroreport.project.publishing import write_files


def run(args: Namespace) -> int:
    language, status, views = checked_language(args.lang) or "en", DONE, []
    for number, (name, change) in enumerate(changes_between(args.old, args.new)):
        if isinstance(change, str):
            status, lines = DIFFERENT, [f"{name}: {change}"]
        else:
            status = DIFFERENT if change.found else status
            lines = [f"{name}: {'changed' if change.found else 'no difference'}"]
            lines += [f"  {line}" for line in describe(change)]
        print(printable("\n".join(lines)))
        if args.html:
            from petroreport.outputs.changes.page import well_view

            views.append(well_view(number, name, change, language))
    if args.html:
        from petroreport.outputs.changes.page import diff_bytes

        write_files(args.html.parent, {args.html.name: diff_bytes(views, language)})
        say(f"wrote {args.html}")
    return status
