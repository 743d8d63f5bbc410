"""The page in real Chromium, driven with the mouse."""

from contextlib import ExitStack

import pytest

from petroreport.tune.edits.rewrite import tree_of
from tests.browser import chromium, watched_page
from tests.tune.support import SANDS, assert_build_gives, serving, write_well


class User:
    def __init__(self, page, server):
        self.page, self.session = page, server.actions.session
        self.waiting_for(lambda: page.goto(server.address))

    @property
    def settings(self):
        return tree_of(self.session.draft.text)

    def waiting_for(self, action):
        self.page.evaluate("delete document.body.dataset.revision")
        action()
        self.page.wait_for_selector("body[data-revision]", timeout=120_000)

    def click(self, selector):
        self.waiting_for(lambda: self.page.click(selector))

    def choose(self, selector, value):
        self.waiting_for(lambda: self.page.select_option(selector, value))

    def type(self, selector, value):
        self.page.fill(selector, value)
        self.waiting_for(lambda: self.page.press(selector, "Enter"))

    def place(self, pane, handle):
        box = self.page.locator(f'#{pane} [data-handle="{handle}"] .grip').first.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def hold(self, pane, handle, dx, dy=0):
        x, y = self.place(pane, handle)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + dx, y + dy, steps=2)

    def drag(self, pane, handle, dx, dy=0):
        self.hold(pane, handle, dx, dy)
        self.waiting_for(self.page.mouse.up)

    def table(self, which="now"):
        return self.page.evaluate(
            """(which) => Object.fromEntries([...document.querySelectorAll("tbody tr:not(.total)")]
              .map((row) => [row.dataset.zone, Object.fromEntries([...row.cells].slice(3).map(
                (cell) => [cell.dataset.column, cell.querySelector(which).textContent]))]))""",
            f".{which}",
        )

    def picture(self, pane):
        return self.page.evaluate(f"document.querySelector('#{pane} canvas').toDataURL()")


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def open_page(browser, tmp_path):
    """Whatever a test does, the page must raise no error and ask nothing of any other host."""
    with ExitStack() as stack:
        page, traffic = stack.enter_context(watched_page(browser))
        addresses = ["data:"]

        def opened(text=SANDS, language=None):
            server = stack.enter_context(serving(write_well(tmp_path / "sands", text), language))
            addresses.append(server.address)
            return User(page, server)

        yield opened
        assert traffic.errors == []
        assert [url for url in traffic.requests if not url.startswith(tuple(addresses))] == []


def test_dragged_clay_line_is_what_build_gives_after_save(open_page):
    user = open_page()
    before, picture = user.table(), user.picture("log")
    clean, clay = (user.place("log", name)[0] for name in ("clean", "clay"))
    user.drag("log", "clay", (clean - clay) / 2)
    shown, reading = user.table(), user.settings["clay"]["clay"]
    assert float(reading) == pytest.approx((16 + 154) / 2, abs=1)
    assert float(shown["Gas"]["VCL"]) > float(before["Gas"]["VCL"])
    assert float(shown["Gas"]["PAY"]) < float(before["Gas"]["PAY"])
    assert user.table("was")["Gas"]["PAY"] == before["Gas"]["PAY"]
    assert user.picture("log") != picture
    assert user.session.path.read_text() == SANDS
    user.click("#save")
    assert user.session.path.read_text() == SANDS.replace("154", reading)
    assert_build_gives(user.session.path, shown)
    assert user.page.is_disabled("#save")


def test_every_kind_of_handle_lands_where_it_is_dropped(open_page):
    user = open_page(SANDS + "lithology: {method: m-n, minerals: [quartz, calcite, clay]}\n")

    def check(pane, handle, dx, dy, changed):
        (x, y), before = user.place(pane, handle), user.settings
        user.drag(pane, handle, dx, dy)
        assert user.place(pane, handle) == pytest.approx((x + dx, y + dy), abs=2), handle
        assert {key for key in before if before[key] != user.settings[key]} == changed, handle

    check("log", "clean@Oil", 8, 0, {"zones"})
    check("histogram", "clean", -8, 0, {"clay"})
    for cutoff in ("vcl", "phie", "sw"):
        check("log", cutoff, -9, 0, {"cutoffs"})
    user.page.click("#histogram button[value=PHIE]")
    check("histogram", "phie", 20, 0, {"cutoffs"})
    check("log", "top:Water", 0, 20, {"zones"})
    check("log", "base:Water", 0, -20, {"zones"})
    check("crossplot", "clay_point", 20, -15, {"lithology"})
    user.page.click("#crossplot button[value=pickett]")
    check("crossplot", "water", 9, 0, {"water"})
    check("crossplot", "water.low", 9, 0, {"water", "saturation"})
    user.choose("#add-indicator", "density-neutron")
    check("crossplot", "dn.clay_point", 12, 12, {"clay"})
    check("crossplot", "dn.clean-line", 6, 6, {"clay"})
    check("crossplot", "dn.clean_2", 10, 0, {"clay"})


def test_numbers_follow_a_held_line_and_escape_lets_go(open_page):
    user = open_page()
    before = user.table()
    user.hold("log", "clay", -40)
    user.page.wait_for_selector("td.moved")
    user.waiting_for(lambda: user.page.keyboard.press("Escape"))
    user.page.mouse.up()
    assert user.table() == before and user.session.draft.text == SANDS


def test_typing_in_a_zone_a_refusal_a_question_and_undo(open_page):
    user = open_page(language="es")
    user.click("tr[data-zone=Oil] td.text")
    user.type("#field-cutoffs-sw", "0.3")
    assert user.settings["zones"][1]["cutoffs"] == {"sw": "0.3"}
    user.type("#field-cutoffs-sw", "30")
    assert "No se cambió nada" in user.page.inner_text("#message")
    assert user.page.input_value("#field-cutoffs-sw") == "0.3"
    user.page.click("#step-water > summary")
    user.choose("#method-water", "salinity")
    user.type("#ask input", "5")
    assert "salinity" in user.page.inner_text("#ask .problem")
    user.type("#ask input", "80000")
    assert user.settings["zones"][1]["water"] == {"method": "salinity", "salinity": "80000"}
    user.click("#undo")
    assert user.page.input_value("#method-water") == "given"
    user.click("#reset")
    assert user.session.draft.text == SANDS


def test_box_on_a_plot_marks_the_log_and_zooming_greys_the_plot(open_page):
    user = open_page()
    page, log, plot = user.page, user.picture("log"), user.picture("crossplot")
    frame = "new Promise(requestAnimationFrame)"
    box = page.locator("#histogram .stage").bounding_box()
    page.mouse.move(box["x"] + 0.3 * box["width"], box["y"] + 80)
    page.mouse.down()
    page.mouse.move(box["x"] + 0.6 * box["width"], box["y"] + 90)
    page.mouse.up()
    page.evaluate(frame)
    assert user.picture("log") != log and user.picture("crossplot") != plot
    plot = user.picture("crossplot")
    page.click('#log [data-zoom="0.5"]')
    page.evaluate(frame)
    assert user.picture("crossplot") != plot


def test_names_stay_text(open_page):
    name = "<img src=x onerror=alert(1)></script>"
    user = open_page(SANDS.replace("name: Oil", f"name: '{name}'") + f"well: {{name: '{name}'}}\n")
    user.choose("#zone", name)
    assert user.page.inner_text("h1") == user.page.inner_text("tr.selected .text") == name
    assert user.page.locator("img").count() == 0


def test_button_saves_builds_and_links_to_the_report(open_page):
    user = open_page(SANDS + "report: {crossplots: [], scale: fit}\n")
    user.drag("log", "sw", 9)
    user.click("#build")
    assert not user.session.is_dirty and "sw: 0.5}" not in user.session.path.read_text()
    with user.page.context.expect_page() as opened:
        user.page.click("#report")
    opened.value.wait_for_selector(".viewer canvas")
    assert user.table()["Oil"]["PAY"] in opened.value.inner_text("body")
