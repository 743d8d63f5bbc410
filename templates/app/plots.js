// What the histogram and the crossplot share: both mark the depth pointed at, and a box picks samples.

import { GRID, MUTED, Pen, PICKED, printed, RULE, Scale } from "../canvas.js";
import { $, html, select, update, words } from "./dom.js";
import { Handles, segment, tab } from "./handles.js";

export const LEFT = 46,
  BOTTOM = 32,
  TOP = 3,
  RIGHT = 8; // pixels around the frame
const LONGEST_TABS = 30;
const NEAR = 6;

export function drawAxes(pen, plot, x, y) {
  const small = { colour: MUTED };
  for (const tick of x.ticks(40)) {
    pen.down(x.pixel(tick), y.end, y.start, GRID);
    pen.text(printed(tick), x.pixel(tick), y.start + 9, {
      ...small,
      align: x.pixel(tick) > x.end - 8 ? "right" : "center",
    });
  }
  for (const tick of y.ticks(28)) {
    pen.across(y.pixel(tick), x.start, x.end, GRID);
    pen.text(plot.y.names?.[tick] ?? printed(tick), x.start - 4, Math.max(y.pixel(tick), 6), {
      ...small,
      align: "right",
    });
  }
  pen.text(plot.x.label, (x.start + x.end) / 2, y.start + 24, { size: 12 });
  pen.text(plot.y.label, 7, (y.start + y.end) / 2, { size: 12, turned: true });
}

export function drawFrame(pen, x, y) {
  for (const side of [x.start, x.end]) pen.down(side, y.end, y.start + 1, RULE);
  for (const side of [y.end, y.start]) pen.across(side, x.start, x.end, RULE);
}

export class Plot {
  plot = null;
  samples = null; // the rows on the plot, and the names of their arrays
  #box = null;
  #painted = { from: "", picked: null }; // what the canvas shows

  constructor(root, page) {
    this.canvas = $("canvas", root);
    this.overlay = $("canvas + canvas", root);
    this.root = root;
    this.page = page;
    this.handles = new Handles($("svg:not(.icon)", root), page);
    const enlarge = (isLarge) =>
      $(".enlarge", root).setAttribute("aria-pressed", root.classList.toggle("enlarged", isLarge));
    $(".enlarge", root).onclick = () => enlarge();
    addEventListener(
      "keydown",
      ({ key }) =>
        key === "Escape" && !page.isDragging && !$(".menu[open], dialog[open]") && enlarge(false),
      true,
    );
    this.#listen($(".stage", root));
  }

  // Each kind of plot has its own of these three. The first sets `plot` and `samples`.
  choose(_view) {}

  drawData(_pen) {}

  placeHandles() {
    return [];
  }

  #listen(stage) {
    const at = ({ clientX, clientY }) => {
      const { left, top } = stage.getBoundingClientRect();
      return [clientX - left, clientY - top];
    };
    stage.onpointerdown = (event) => {
      if (!this.samples) return;
      this.#box = [at(event), at(event)];
      stage.setPointerCapture(event.pointerId);
    };
    stage.onpointermove = (event) => {
      if (this.#box) {
        this.#box[1] = at(event);
        this.drawPointer();
      } else if (this.samples?.ys && !event.buttons) this.page.point(this.#nearest(...at(event)));
    };
    stage.onlostpointercapture = () => {
      if (!this.#box) return;
      const [[x0, y0], [x1, y1]] = this.#box;
      const rows = [];
      const holds = (x, y) =>
        (x - x0) * (x - x1) < 0 && (!this.samples.ys || (y - y0) * (y - y1) < 0);
      this.eachSample((row, x, y) => holds(x, y) && rows.push(row));
      this.#box = null;
      this.page.picked = rows;
      this.page.redraw();
    };
    stage.onpointerleave = () => this.page.point(null);
  }

  #nearest(across, down) {
    let best = null;
    let least = NEAR ** 2;
    this.eachSample((row, x, y) => {
      const distance = (x - across) ** 2 + (y - down) ** 2;
      if (distance < least) [best, least] = [row, distance];
    });
    return best;
  }

  eachSample(visit, groups = this.samples.groups) {
    const xs = this.page.array(this.samples.xs);
    const ys = this.page.array(this.samples.ys);
    for (const { start, stop } of groups) {
      for (let row = start; row < stop; row++)
        visit(row, this.x.pixel(xs[row]), ys ? this.y.pixel(ys[row]) : 0);
    }
  }

  draw() {
    this.choose(this.page.view);
    const { canvas, page, plot } = this;
    if (!canvas.clientWidth || !canvas.clientHeight) return;
    // Most drags move only a plot's handles. Its arrays are named by their contents.
    const size = [canvas.clientWidth, canvas.clientHeight, devicePixelRatio];
    const depths = [page.view.depth, page.log.window.ends];
    const from = JSON.stringify([{ ...plot, handles: null }, size, depths]);
    if (from !== this.#painted.from || page.picked !== this.#painted.picked) this.#paint();
    this.#painted = { from, picked: page.picked };
    this.handles.show(plot ? this.placeHandles() : []);
    this.drawPointer();
  }

  #paint() {
    const pen = new Pen(this.canvas);
    const { plot } = this;
    if (plot) {
      const isFramed = plot.framed ?? true;
      // Without a frame, it is a diagram whose shape matters.
      const wanted = (pen.height * (plot.x.to - plot.x.from)) / (plot.y.to - plot.y.from);
      const spare = Math.max(pen.width - wanted, 0) / 2;
      this.x = isFramed
        ? new Scale(plot.x, plot.y.names?.length ? 2.5 * LEFT : LEFT, pen.width - RIGHT)
        : new Scale(plot.x, spare, pen.width - spare);
      this.y = new Scale(plot.y, pen.height - (isFramed ? BOTTOM : 0), TOP);
      if (isFramed) drawAxes(pen, plot, this.x, this.y);
      pen.inside(this.x, this.y, () => this.drawData(pen));
      if (isFramed) drawFrame(pen, this.x, this.y);
    }
  }

  drawPointer() {
    const pen = new Pen(this.overlay);
    const { row } = this.page;
    if (!this.samples || !this.x) return;
    if (this.#box) {
      const [[x0, y0], [x1, y1]] = this.#box;
      pen.box(
        x0,
        this.samples.ys ? y0 : TOP,
        x1 - x0,
        this.samples.ys ? y1 - y0 : this.y.start - TOP,
        `${PICKED}30`,
      );
    }
    if (row === null || !this.samples.groups.some(({ start, stop }) => row >= start && row < stop))
      return;
    pen.inside(this.x, this.y, () =>
      this.eachSample(
        (_, x, y) => {
          pen.down(x, this.y.end, this.y.start, PICKED);
          if (this.samples.ys) pen.across(y, this.x.start, this.x.end, PICKED);
        },
        [{ start: row, stop: row + 1 }],
      ),
    );
  }
}

export class Histogram extends Plot {
  constructor(root, page) {
    super(root, page);
    const choose = (key) => {
      this.key = key;
      page.redraw();
    };
    $(".choices", root).onclick = ({ target }) => target.matches("button") && choose(target.value);
    $(".choices", root).onchange = ({ target }) => choose(target.value);
  }

  choose({ histograms }) {
    this.samples = this.plot = histograms.find((plot) => plot.key === this.key) ?? histograms[0];
    const button = ({ key, title }) =>
      html("button", { value: key, "aria-current": String(key === this.plot.key) }, title);
    const fits = histograms.reduce((sum, plot) => sum + plot.title.length + 2, 0) <= LONGEST_TABS;
    const listed = () =>
      select(
        { "aria-label": words.histogram },
        histograms.map((plot) => [plot.key, plot.title]),
        this.plot.key,
      );
    update($(".choices", this.root), fits ? histograms.map(button) : listed());
    $(".caption", this.root).textContent = this.plot ? "" : words.no_histogram;
  }

  drawData(pen) {
    const { x, y, plot } = this;
    plot.edges.slice(1).forEach((edge, bin) => {
      const left = Math.round(x.pixel(plot.edges[bin]));
      const width = Math.round(x.pixel(edge)) - left;
      let below = 0;
      plot.groups.forEach(({ colour }, index) => {
        const bottom = y.pixel(below);
        below += plot.counts[index][bin];
        const top = y.pixel(below);
        pen.box(left, top, width, bottom - top, `${colour}b8`);
      });
      // A bar that runs off the top says how tall it is.
      const side = bin ? { at: left - 3, align: "right" } : { at: left + width + 3, align: "left" };
      if (below > y.to)
        pen.text(`↑ ${below}`, side.at, y.end + 34, {
          align: side.align,
          colour: MUTED,
          halo: true,
        });
    });
  }

  placeHandles() {
    const { x, y } = this;
    const labelled = [];
    const byImportance = this.plot.handles.toSorted((one, other) => other.own - one.own);
    return byImportance.map((handle) => {
      const pixel = x.pixel(handle.x);
      const level = handle.own
        ? 1
        : labelled.filter((other) => Math.abs(other - pixel) < 70).length;
      if (!handle.own) labelled.push(pixel);
      const shape = ({ x: value, label }, isHeld) => {
        const at = x.limited(x.pixel(value));
        return [
          segment(at, y.end, at, y.start),
          (isHeld || !handle.own) &&
            tab(label, at, y.end + 12 + 18 * level, { within: !isHeld && x }),
        ];
      };
      return { handle, along: "x", x, shape };
    });
  }
}
