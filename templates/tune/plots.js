// The histogram and the crossplot. Both mark the depth pointed at, and a box picks samples.
import { $, html, select, svg, update } from "./dom.js";
import { GRID, INK, MUTED, Pen, PICKED, printed, RULE, Scale } from "./drawing.js";
import { Handles, segment, tab } from "./handles.js";

const LEFT = 46, BOTTOM = 32, TOP = 3, RIGHT = 8, LONGEST_TABS = 26, NEAR = 6;

class Plot {
  #box = null;

  constructor(root, page, list, emptyWords) {
    [this.canvas, this.overlay] = root.querySelectorAll("canvas");
    Object.assign(this, { root, page, list, emptyWords, keys: [], handles: new Handles($("svg", root), page) });
    const choose = (key) => { this.key = key; page.redraw(); };
    $(".choices", root).onclick = ({ target }) => target.matches("button") && choose(target.value);
    $(".choices", root).onchange = ({ target }) => choose(target.value);
    this.#listen($(".stage", root));
  }

  #listen(stage) {
    const at = ({ clientX, clientY }) => {
      const { left, top } = stage.getBoundingClientRect();
      return [clientX - left, clientY - top];
    };
    stage.onpointerdown = (event) => {
      if (!this.plot) return;
      this.#box = [at(event), at(event)];
      stage.setPointerCapture(event.pointerId);
    };
    stage.onpointermove = (event) => {
      if (this.#box) { this.#box[1] = at(event); this.drawPointer(); }
      else if (this.plot?.ys && !event.buttons) this.page.point(this.#nearest(...at(event)));
    };
    stage.onlostpointercapture = () => {
      if (!this.#box) return;
      const [[x0, y0], [x1, y1]] = this.#box, rows = [];
      const holds = (x, y) => (x - x0) * (x - x1) < 0 && (!this.plot.ys || (y - y0) * (y - y1) < 0);
      this.eachSample((row, x, y) => holds(x, y) && rows.push(row));
      this.#box = null;
      this.page.picked = rows;
      this.page.redraw();
    };
    stage.onpointerleave = () => this.page.point(null);
  }

  #nearest(across, down) {
    let best = null, least = NEAR ** 2;
    this.eachSample((row, x, y) => {
      const distance = (x - across) ** 2 + (y - down) ** 2;
      if (distance < least) [best, least] = [row, distance];
    });
    return best;
  }

  eachSample(visit, groups = this.plot.groups) {
    const xs = this.page.array(this.plot.xs), ys = this.page.array(this.plot.ys);
    for (const { start, stop } of groups) {
      for (let row = start; row < stop; row++) visit(row, this.x.pixel(xs[row]), ys ? this.y.pixel(ys[row]) : 0);
    }
  }

  // The plot that was chosen, unless a change of method has just brought a new one.
  #choose() {
    const { view } = this.page, plots = view[this.list];
    const fresh = this.zone === view.zone && plots.find((plot) => !this.keys.includes(plot.key));
    this.plot = fresh || plots.find((plot) => plot.key === this.key) || plots[0];
    Object.assign(this, { key: this.plot?.key, keys: plots.map((plot) => plot.key), zone: view.zone });
    const button = ({ key, title }) => html("button", { value: key, "aria-selected": String(key === this.key) }, title);
    const fits = plots.reduce((sum, plot) => sum + plot.title.length + 2, 0) <= LONGEST_TABS;
    update($(".choices", this.root), fits ? plots.map(button) : select({}, plots.map((plot) => [plot.key, plot.title]), this.key));
    $(".caption", this.root).textContent = this.plot ? this.plot.caption ?? "" : this.emptyWords;
  }

  draw() {
    this.#choose();
    const pen = new Pen(this.canvas);
    if (this.plot) {
      this.x = new Scale(this.plot.x, LEFT, pen.width - RIGHT);
      this.y = new Scale(this.plot.y, pen.height - BOTTOM, TOP);
      this.#drawAxes(pen);
      pen.inside(this.x, this.y, () => this.drawData(pen));
      for (const x of [LEFT, this.x.end]) pen.down(x, TOP, this.y.start + 1, RULE);
      for (const y of [TOP, this.y.start]) pen.across(y, LEFT, this.x.end, RULE);
    }
    this.handles.show(this.plot ? this.placeHandles() : []);
    this.drawPointer();
  }

  #drawAxes(pen) {
    const { x, y, plot } = this, small = { colour: MUTED };
    for (const tick of x.ticks(40)) {
      pen.down(x.pixel(tick), y.end, y.start, GRID);
      pen.text(printed(tick), x.pixel(tick), y.start + 9, { ...small, align: x.pixel(tick) > x.end - 8 ? "right" : "center" });
    }
    for (const tick of y.ticks(28)) {
      pen.across(y.pixel(tick), x.start, x.end, GRID);
      pen.text(printed(tick), x.start - 4, Math.max(y.pixel(tick), 6), { ...small, align: "right" });
    }
    pen.text(plot.x.label, (x.start + x.end) / 2, y.start + 24, { size: 12 });
    pen.text(plot.y.label, 7, (y.start + y.end) / 2, { size: 12, turned: true });
  }

  drawPointer() {
    const pen = new Pen(this.overlay), { row } = this.page;
    if (!this.plot) return;
    if (this.#box) {
      const [[x0, y0], [x1, y1]] = this.#box;
      pen.box(x0, this.plot.ys ? y0 : TOP, x1 - x0, this.plot.ys ? y1 - y0 : this.y.start - TOP, `${PICKED}30`);
    }
    if (row === null || !this.plot.groups.some(({ start, stop }) => row >= start && row < stop)) return;
    pen.inside(this.x, this.y, () => this.eachSample((_, x, y) => {
      pen.down(x, this.y.end, this.y.start, PICKED);
      if (this.plot.ys) pen.across(y, this.x.start, this.x.end, PICKED);
    }, [{ start: row, stop: row + 1 }]));
  }
}

export class Histogram extends Plot {
  drawData(pen) {
    const { x, y, plot } = this;
    plot.edges.slice(1).forEach((edge, bin) => {
      const left = Math.round(x.pixel(plot.edges[bin])), width = Math.round(x.pixel(edge)) - left;
      let below = 0;
      plot.groups.forEach(({ colour }, index) => {
        const bottom = y.pixel(below), top = y.pixel((below += plot.counts[index][bin]));
        pen.box(left, top, width, bottom - top, `${colour}b8`);
      });
      // A bar that runs off the top says how tall it is.
      const side = bin ? { at: left - 3, align: "right" } : { at: left + width + 3, align: "left" };
      if (below > y.to) pen.text(`↑ ${below}`, side.at, y.end + 34, { align: side.align, colour: MUTED, halo: true });
    });
  }

  placeHandles() {
    const { x, y } = this, labelled = [];
    const byImportance = this.plot.handles.toSorted((one, other) => other.own - one.own);
    return byImportance.map((handle) => {
      const pixel = x.pixel(handle.x), level = handle.own ? 1 : labelled.filter((other) => Math.abs(other - pixel) < 70).length;
      if (!handle.own) labelled.push(pixel);
      const shape = ({ x: value, label }, isHeld) => {
        const at = x.limited(x.pixel(value));
        return [segment(at, y.end, at, y.start), (isHeld || !handle.own) && tab(label, at, y.end + 12 + 18 * level, { within: !isHeld && x })];
      };
      return { handle, along: "x", x, shape };
    });
  }
}

export class Crossplot extends Plot {
  drawData(pen) {
    const { x, y, plot } = this, at = ([across, down]) => [x.pixel(across), y.pixel(down)];
    this.#drawSamples(pen);
    for (const line of plot.lines) {
      const points = line.points.map(at);
      pen.line(points, line.dashed ? MUTED : INK, 1, line.dashed ? "dashed" : "");
      if (line.label) pen.text(line.label, points.at(-1)[0], points.at(-1)[1] - 6, { colour: MUTED, halo: true });
    }
    for (const mark of plot.marks) {
      const [across, down] = at([mark.x, mark.y]), isLeft = across < Math.max(...plot.marks.map((other) => x.pixel(other.x)));
      pen.box(across - 3, down - 3, 6, 6, INK);
      pen.text(mark.label, across + (isLeft ? -3 : 3), down - 10, { align: isLeft ? "right" : "left", weight: 600, halo: true });
    }
  }

  // Samples outside the depths on view are grey. A spot that is already dark is not drawn again.
  #drawSamples(pen) {
    const { page, plot } = this, depths = page.array(page.view.depth), [top, base] = page.window;
    const count = plot.groups.reduce((sum, { start, stop }) => sum + stop - start, 0);
    const size = count < 300 ? 4.5 : count < 5000 ? 2.4 : 2, picked = new Set(page.picked);
    const layer = (groups, colour, wanted) => {
      const hits = new Uint8Array(pen.width * pen.height);
      pen.context.fillStyle = colour;
      this.eachSample((row, x, y) => {
        if (!(x >= 0 && x < pen.width && y >= 0 && y < pen.height && wanted(row))) return;
        const spot = Math.floor(y) * pen.width + Math.floor(x);
        if (hits[spot] < 2) { hits[spot]++; pen.context.fillRect(x - size / 2, y - size / 2, size, size); }
      }, groups);
    };
    const isOnView = (row) => depths[row] >= top && depths[row] <= base;
    layer(plot.groups, "#c9cdd280", (row) => !isOnView(row));
    for (const group of plot.groups) layer([group], `${group.colour}90`, isOnView);
    if (picked.size) layer(plot.groups, PICKED, (row) => picked.has(row));
  }

  placeHandles() {
    const { x, y } = this;
    const shape = (handle, isHeld) => {
      const [cx, cy] = [x.pixel(handle.x), y.pixel(handle.y)];
      const label = handle.label && tab(handle.label, cx, handle.to ? cy - 6 : cy + 19, { within: !isHeld && x });
      if (handle.to) return [segment(cx, cy, ...this.#withinFrame(cx, cy, x.pixel(handle.to[0]), y.pixel(handle.to[1]))), label];
      return [svg("circle", { class: "grip", cx, cy, r: 5 }), svg("circle", { class: "knob", cx, cy, r: 5 }), label];
    };
    return this.plot.handles.map((handle) => ({ handle, along: handle.along ?? "xy", x, y, shape }));
  }

  #withinFrame(x0, y0, x1, y1) {
    const share = x1 === x0 ? 1 : (this.x.limited(x1) - x0) / (x1 - x0);
    return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
  }
}
