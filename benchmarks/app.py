"""How fast the app follows a drag on a well of 45,000 samples, and a change to a whole field.

python benchmarks/app.py                  both, in Chromium; the field is Troll
python benchmarks/app.py --field FOLDER   with another field's logs and tops
python benchmarks/app.py --bokeh          also a minimal Bokeh page, which needs bokeh installed
"""

import argparse
import asyncio
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from playwright.sync_api import Page, sync_playwright

from petroreport.engine.loading import load_well, revise_well
from petroreport.engine.run import interpret_case

SAMPLES, STEP, DRAGS = 45_000, 0.1, 15
BOKEH_TRIALS = (("canvas", 40), ("canvas", 1), ("webgl", 1))  # draws one sample in so many
LOGS = {"GR": "gAPI", "RHOB": "g/cm3", "NPHI": "v/v", "DT": "us/ft", "RT": "ohm.m"}
WELL_FILE = """\
logs: logs.csv
temperature: {surface: 20 degC, gradient: 2 degC/100m}
water: {method: given, rw: 0.09, at: 25 degC}
clay: {method: linear, clean: 16, clay: 120}
porosity: {method: neutron-density, rho_clay: 2.55, nphi_clay: 0.35}
saturation: {method: indonesia, rcl: 2.2}
permeability: {method: formula, formula: 10 ** (20 * phie - 2)}
cutoffs: {vcl: 0.35, phie: 0.07, sw: 0.5}
zones:
  - {name: A, top: 1000, base: 2500}
  - {name: B, top: 2500, base: 4000}
  - {name: C, top: 4000, base: 5500}
"""
FIELD_CHANGES = {
    "cutoffs.sw": ("0.6", "0.55", "0.45", "0.4", "0.65"),
    "saturation.m": ("1.9", "1.8", "2.1", "2.2", "1.7"),
}
PROJECT = Path(__file__).parent.parent
TROLL = PROJECT.parent / "shared" / "wells" / "troll"
PETROREPORT = (sys.executable, "-m", "petroreport")
START_CLOCK = """name => addEventListener(name, (event) => {
    window.started = event.timeStamp;
    window.took = {};
}, true)"""


def after_paint(mark: str) -> str:
    """Two frames after a change, the browser has painted it."""
    note = f"window.took.{mark} = performance.now() - window.started"
    return f"requestAnimationFrame(() => requestAnimationFrame(() => {{{note}}}))"


def write_well(folder: Path) -> Path:
    """The demo well's logs, repeated with fresh noise until there are enough."""
    demo = load_well(PROJECT / "wells" / "demo").data.logs
    noise = np.random.default_rng(0).normal(1, 0.005, (len(LOGS), SAMPLES))
    logs = np.array([np.resize(demo[name], SAMPLES) for name in LOGS]) * noise
    heading = ",".join(f"{name} ({unit})" for name, unit in {"DEPTH": "m", **LOGS}.items())
    table = np.c_[1000 + STEP * np.arange(SAMPLES), logs.T]
    np.savetxt(folder / "logs.csv", table, "%.4f", ",", header=heading, comments="")
    (folder / "well.yaml").write_text(WELL_FILE, encoding="utf-8")
    return folder / "well.yaml"


def with_clay(reading: float) -> str:
    return WELL_FILE.replace("clay: 120", f"clay: {reading:.1f}")


def report(name: str, milliseconds: Sequence[float]) -> None:
    print(f"{name:<44} median {statistics.median(milliseconds):5.0f} ms", end="")
    print(f"   slowest {max(milliseconds):5.0f} ms", flush=True)


@contextmanager
def serving(*command: object) -> Iterator[str]:
    """Runs `app` or `tune` as a user does, and gives the address that it prints."""
    arguments = [*PETROREPORT, *map(str, command), "--no-browser"]
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr is not None
        try:
            yield process.stderr.readline().split()[-1]
        finally:
            process.terminate()


def time_marks(page: Page, event: str, *marks: str) -> None:
    """From each such event, `took` has the time until the page sets each mark and is painted."""
    page.evaluate("window.took = {}")
    page.evaluate(START_CLOCK, event)
    for mark in marks:
        page.evaluate(
            f"new MutationObserver(() => {{{after_paint(mark)}}})"
            f".observe(document.body, {{attributeFilter: ['data-{mark}']}})"
        )


def times_taken(page: Page, last_mark: str) -> dict[str, float]:
    page.wait_for_function(f"() => window.took.{last_mark}", polling=250)
    took: dict[str, float] = page.evaluate("window.took")
    return took


def drag(page: Page, x: float, y: float, dx: float, dy: float = 0, steps: int = 2) -> None:
    """The button is released with no pause, so that no preview has the answer ready."""
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + dx, y + dy, steps=steps)
    page.mouse.up()


def report_drags(page: Page, name: str, handle: str, dx: float, dy: float, steps: int = 2) -> None:
    grip, times = page.locator(f'#log [data-handle="{handle}"] .grip').first, []
    for turn in range(DRAGS):
        # Back and forth, but never to a place whose answer the program may have kept.
        box, reach = grip.bounding_box(), (-1) ** turn * (1 + turn / DRAGS)
        assert box is not None
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        drag(page, x, y, reach * dx, reach * dy, steps)
        times.append(times_taken(page, "revision"))
    report(f"release to redraw, {name}", [took["figures"] for took in times])
    report("  and to the doubts", [took["revision"] for took in times])


def report_well(page: Page, path: Path) -> None:
    with serving("tune", path, "-o", path.parent / "reports") as address:
        for stage in ("clay", "all"):
            page.goto("about:blank")
            page.goto(f"{address}#{stage}")
            page.wait_for_selector("body[data-revision]")
            page.click("[data-zoom=fit]")
            page.evaluate("new Promise(requestAnimationFrame)")
            time_marks(page, "pointerup", "figures", "revision")
            print(f"In the tab {stage.title()}:")
            report_drags(page, "clay line", "clay", -8, 0)
            report_drags(page, "zone top", "top:B", 0, 10)
            # So long that previews are under way.
            report_drags(page, "long drag", "clay", -16, 0, steps=40)


def field_times(page: Page, parameter: str, values: Sequence[str]) -> Iterator[float]:
    """From Enter in the field's own cell to the new pay of every well."""
    with page.expect_response("**/field/act"):
        page.select_option("#parameter", parameter)
    page.wait_for_selector(f'#parameters-panel [data-key="{parameter}"]')
    pay = page.locator("#parameters-panel tfoot")
    for value in values:
        before = pay.inner_text()
        page.fill("#for-the-field", value)
        page.press("#for-the-field", "Enter")
        yield times_taken(page, "revision")["revision"]
        if pay.inner_text() == before:
            raise RuntimeError(f"{parameter}: {value} changed no well's pay")


def report_field(page: Page, delivery: Path, folder: Path) -> None:
    start = [*PETROREPORT, "init", str(delivery.resolve())]
    subprocess.run(start, cwd=folder, check=True, capture_output=True)
    count = len(list(folder.glob("wells/*/well.yaml")))
    with serving("app", folder / "wells", "--lang", "en") as address:
        page.goto(address)
        page.click("#tabs [value=parameters]")
        page.wait_for_selector("#for-the-field")
        while (unticked := page.locator("#chosen input:not(:checked)")).count():
            unticked.first.check()
        page.locator("#parameters-panel tfoot td").nth(count).wait_for()
        time_marks(page, "keydown", "revision")
        print(f"On {count} wells:")
        for parameter, values in FIELD_CHANGES.items():
            report(f"field-wide {parameter}", list(field_times(page, parameter, values)))


def bokeh_document(path: Path, backend: str, every: int, document: Any) -> None:
    """Seven tracks and a crossplot, with one line to drag. Only changed columns are sent."""
    from bokeh.layouts import row
    from bokeh.models import ColumnDataSource, CustomJS, Range1d, Span
    from bokeh.plotting import figure

    well = load_well(path)
    names, results = ("GR", "RT", "RHOB", "VCL", "PHIE", "SW", "PAY"), ("VCL", "PHIE", "SW", "PAY")
    first = {"DEPTH": well.data.depth, **interpret_case(well).columns}
    source = ColumnDataSource(
        {name: first[name][::every].astype("f4") for name in ("DEPTH", *names)}
    )
    look = {"height": 560, "tools": "", "toolbar_location": None, "output_backend": backend}
    depths = Range1d(5500, 1000)
    tracks = [figure(width=130, y_range=depths, min_border=0, **look) for _ in names]
    for track, name in zip(tracks, names, strict=True):
        track.line(name, "DEPTH", source=source)
        track.yaxis.visible = False
    tracks[0].x_range = Range1d(0, 130)  # one pixel to the unit
    crossplot = figure(width=380, x_axis_type="log", y_axis_type="log", **look)
    crossplot.scatter("RT", "PHIE", source=source, size=2, line_color=None)
    line = Span(location=120, dimension="height", editable=True, line_width=6, name="clay")
    tracks[0].add_layout(line)

    def follow(attr: str, old: float, new: float) -> None:
        columns = interpret_case(revise_well(well, with_clay(new))).columns
        source.data.update({name: columns[name][::every].astype("f4") for name in results})

    line.on_change("location", follow)
    source.js_on_change("data", CustomJS(code=after_paint("figures")))
    document.add_root(row(*tracks, crossplot))


@contextmanager
def bokeh_server(path: Path, backend: str, every: int) -> Iterator[str]:
    from bokeh.server.server import Server

    async def start() -> Any:
        pages = {"/": lambda document: bokeh_document(path, backend, every, document)}
        server = Server(pages, address="127.0.0.1", port=0)
        server.start()
        return server

    loop = asyncio.new_event_loop()
    server = loop.run_until_complete(start())
    threading.Thread(target=loop.run_forever, daemon=True).start()
    yield f"http://localhost:{server.port}/"
    loop.call_soon_threadsafe(loop.stop)


def bokeh_times(page: Page, address: str) -> Iterator[float]:
    page.goto(address)
    page.wait_for_function("window.Bokeh?.documents[0]?.is_idle", timeout=300_000)
    time_marks(page, "pointerup")
    for turn in range(5):
        x = page.evaluate("Bokeh.documents[0].get_model_by_name('clay').location")
        drag(page, x, 200, 20 if turn % 2 else -20)
        # The answer to an earlier position may be painted first, so wait until no more follow.
        took, latest = 0.0, times_taken(page, "figures")["figures"]
        while latest != took:
            page.wait_for_timeout(1000 + 2 * latest)
            took, latest = latest, times_taken(page, "figures")["figures"]
        yield took


@contextmanager
def new_page() -> Iterator[Page]:
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.set_default_timeout(120_000)
        yield page


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--bokeh", action="store_true", help="also time a minimal Bokeh page")
    parser.add_argument("--field", type=Path, default=TROLL, help="a folder of logs and tops")
    parser.add_argument("--only", choices=("well", "field"))
    args = parser.parse_args()
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_STATE_HOME"] = folder  # so that the app does not remember this field
        path = write_well(Path(folder))
        if args.only != "field":
            with new_page() as page:
                report_well(page, path)
        if args.only != "well" and not args.field.is_dir():
            print(f"There is no field at {args.field}. Name one with --field.")
        elif args.only != "well":
            with new_page() as page:
                report_field(page, args.field, Path(folder))
        for backend, every in BOKEH_TRIALS if args.bokeh else ():
            with bokeh_server(path, backend, every) as address, new_page() as page:
                name = f"Bokeh on {backend}, {SAMPLES // every:,} samples drawn"
                report(name, list(bokeh_times(page, address)))


if __name__ == "__main__":
    main()
