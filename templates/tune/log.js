// The log tracks, with the readings, cutoffs and zone limits as handles.
import { drawCurve, drawShade, nearestRow } from "./curves.js";
import { $, words } from "./dom.js";
import { clamp, GRID, MUTED, Pen, PICKED, printed, RULE, Scale } from "./drawing.js";
import { Handles, segment, tab } from "./handles.js";

const TITLE = 20, ROW = 24, ZONE_WIDTH = 22, DEPTH_WIDTH = 56, FLAG_WIDTH = 13;
const MARGIN = ZONE_WIDTH + DEPTH_WIDTH, LEAST_ROWS = 3;

export class Log {
  constructor(root, page) {
    [this.canvas, this.overlay] = root.querySelectorAll("canvas");
    Object.assign(this, { page, compared: $("#compared"), handles: new Handles($("svg", root), page) });
    this.#listen(root, $(".stage", root));
  }

  fit() {
    const { view } = this.page, depths = this.page.array(view.depth);
    const logged = view.zones.filter((zone) => zone.base >= depths[0] && zone.top <= depths.at(-1));
    const chosen = logged.filter((zone) => zone.name === view.zone), zones = chosen.length ? chosen : logged;
    const top = Math.max(zones[0].top, depths[0]), base = Math.min(zones.at(-1).base, depths.at(-1));
    const room = Math.max((view.zone ? 0.12 : 0.04) * (base - top), view.maxGap) || 1;
    this.page.window = [top - room, base + room];
  }

  #show(top, span) {
    const { view } = this.page, depths = this.page.array(view.depth);
    const first = Math.min(depths[0], view.zones[0].top), last = Math.max(depths.at(-1), view.zones.at(-1).base);
    span = clamp(span, 4 * view.maxGap || 1, 1.3 * (last - first) || 1);
    top = clamp(top, first - 0.15 * span, last - 0.85 * span);
    this.page.window = [top, top + span];
    this.page.redraw();
  }

  #zoom(factor, about = (this.y.from + this.y.to) / 2) {
    const [top, base] = this.page.window, span = Math.max((base - top) * factor, 4 * this.page.view.maxGap);
    this.#show(about - ((about - top) * span) / (base - top), span);
  }

  #scroll(pixels) {
    const [top, base] = this.page.window;
    this.#show(top + pixels / this.y.perUnit, base - top);
  }

  #listen(root, stage) {
    const { page } = this, down = (event) => event.clientY - stage.getBoundingClientRect().top;
    let panned = null;
    this.compared.onchange = () => page.redraw();
    for (const button of root.querySelectorAll("[data-zoom]")) {
      button.onclick = () => (button.dataset.zoom === "fit" ? (this.fit(), page.redraw()) : this.#zoom(Number(button.dataset.zoom)));
    }
    stage.addEventListener("wheel", (event) => {
      event.preventDefault();
      if (!this.y || page.isDragging) return;
      if (event.ctrlKey || event.metaKey) this.#zoom(Math.exp(clamp(event.deltaY, -50, 50) / 150), this.y.value(down(event)));
      else this.#scroll(event.deltaY);
    }, { passive: false });
    stage.onpointerdown = (event) => { panned = event.clientY; stage.setPointerCapture(event.pointerId); };
    stage.onlostpointercapture = () => { panned = null; };
    stage.onpointermove = (event) => {
      if (!this.y) return;
      if (panned !== null) { this.#scroll(panned - event.clientY); panned = event.clientY; }
      const depths = page.array(page.view.depth), depth = this.y.value(down(event)), row = nearestRow(depths, depth);
      const isNear = Math.abs(depths[row] - depth) <= Math.max(page.view.maxGap, 4 / this.y.perUnit);
      page.point(down(event) > this.y.start && isNear && !event.buttons ? row : null);
    };
    stage.onpointerleave = () => page.point(null);
    stage.ondblclick = (event) => this.#zoom(0.5, this.y.value(down(event)));
  }

  #layOut(pen) {
    const { tracks, flags } = this.page.view.log, [from, to] = this.page.window;
    this.head = TITLE + 4 + ROW * Math.max(LEAST_ROWS, ...tracks.map((track) => track.rows));
    this.y = new Scale({ from, to }, this.head, pen.height - 1);
    this.right = pen.width - 1 - FLAG_WIDTH * flags.length;
    const share = (this.right - MARGIN) / tracks.reduce((sum, track) => sum + track.width, 0);
    let edge = MARGIN;
    this.columns = tracks.map((track) => {
      const x = new Scale(track.x, Math.round(edge), Math.round((edge += track.width * share)));
      return { track, x };
    });
  }

  draw() {
    const pen = new Pen(this.canvas), whole = { start: 0, end: pen.width };
    this.#layOut(pen);
    this.compared.parentNode.hidden = !this.columns.some(({ track }) => track.traces.some((trace) => trace.depth));
    pen.inside(whole, this.y, () => {
      this.#drawMargin(pen);
      for (const column of this.columns) this.#drawTrack(pen, column);
      this.#drawFlags(pen);
      this.#veilOtherZones(pen);
    });
    pen.box(0, 0, this.right, TITLE, "#eef1f4");
    pen.text(words.depth, MARGIN / 2, TITLE / 2 + 1, { weight: 600, size: 12 });
    for (const { track, x } of this.columns) {
      pen.text(track.title, (x.start + x.end) / 2, TITLE / 2 + 1, { weight: 600, size: 12, room: x.end - x.start - 5 });
    }
    this.page.view.log.flags.forEach(({ label }, index) => {
      pen.text(label, this.right + (index + 0.55) * FLAG_WIDTH, this.head - 4, { align: "left", turned: true, room: this.head - 8 });
    });
    for (const x of [0, MARGIN, ...this.columns.map((column) => column.x.end), pen.width - 1]) pen.down(x, 0, pen.height, RULE);
    for (const y of [0, this.head, pen.height - 1]) pen.across(y, 0, pen.width, RULE);
    this.handles.show([...this.#limitHandles(pen.width), ...this.columns.flatMap((column) => this.#readingHandles(column))]);
    this.drawPointer();
  }

  #drawMargin(pen) {
    const { y, page } = this;
    for (const zone of page.view.zones) {
      const top = y.limited(y.pixel(zone.top)), base = y.limited(y.pixel(zone.base));
      pen.box(1, top, ZONE_WIDTH - 1, base - top, `${zone.colour}40`);
      pen.text(zone.label, ZONE_WIDTH / 2 + 1, (top + base) / 2, { turned: true, weight: 600, size: 12, room: base - top - 4 });
    }
    const limits = page.view.log.limits.map((limit) => y.pixel(limit.y));
    for (const depth of y.ticks(45)) {
      pen.across(y.pixel(depth), MARGIN, this.right, GRID);
      if (limits.some((limit) => Math.abs(limit - y.pixel(depth)) < 14)) continue;
      pen.text(printed(depth), ZONE_WIDTH + DEPTH_WIDTH / 2, y.pixel(depth), { size: 12, colour: MUTED });
    }
    const depths = page.array(page.view.depth);
    for (const pixel of new Set(page.picked.map((row) => Math.round(y.pixel(depths[row]))))) {
      pen.box(MARGIN - 5, pixel - 1, 5, 2, PICKED);
      pen.across(pixel, MARGIN, this.right, `${PICKED}30`);
    }
  }

  #drawTrack(pen, { track, x }) {
    const { y, page } = this, depths = page.array(page.view.depth), { maxGap } = page.view;
    const grid = x.log ? x.ticks(Infinity).map((tick) => x.pixel(tick)) : [1, 2, 3, 4].map((n) => x.start + (n * (x.end - x.start)) / 5);
    for (const pixel of grid) pen.down(pixel, y.start, y.end, GRID);
    for (const shade of track.shades) {
      const [left, right] = [shade.left, shade.right].map((edge) => page.array(edge) ?? edge);
      drawShade(pen, shade.colour, left, right, depths, x, y, maxGap);
    }
    // Someone else's curve goes behind ours, and core plugs in front.
    const isBehind = (trace) => Boolean(trace.depth) && trace.style !== "dots";
    for (const trace of this.#shown(track).sort((one, other) => isBehind(other) - isBehind(one))) {
      const scale = new Scale(trace.x, x.start, x.end);
      pen.context.globalAlpha = isBehind(trace) ? 0.55 : 1;
      drawCurve(pen, trace, page.array(trace.values), page.array(trace.depth) ?? depths, scale, y, trace.maxGap ?? maxGap);
    }
    pen.context.globalAlpha = 1;
  }

  #shown(track) {
    return track.traces.filter((trace) => !trace.depth || this.compared.checked);
  }

  #drawFlags(pen) {
    this.page.view.log.flags.forEach((flag, index) => {
      const ends = this.page.array(flag.spans), left = this.right + index * FLAG_WIDTH + 2;
      for (let at = 0; at < ends.length; at += 2) {
        const top = this.y.pixel(ends[at]);
        pen.box(left, top, FLAG_WIDTH - 3, Math.max(this.y.pixel(ends[at + 1]) - top, 0.4), flag.colour);
      }
    });
  }

  #veilOtherZones(pen) {
    const { view } = this.page, zone = view.zone && view.zones.find(({ name }) => name === view.zone);
    if (!zone) return;
    pen.box(0, 0, pen.width, this.y.limited(this.y.pixel(zone.top)), "#ffffffa0");
    pen.box(0, this.y.limited(this.y.pixel(zone.base)), pen.width, pen.height, "#ffffffa0");
  }

  #limitHandles(width) {
    const { y } = this, shown = this.page.view.log.limits.filter((limit) => limit.y >= y.from && limit.y <= y.to);
    return shown.map((handle, index) => {
      const isCrowded = index > 0 && y.pixel(handle.y) - y.pixel(shown[index - 1].y) < 16;
      const shape = ({ y: depth, label }, isHeld) => {
        const at = y.pixel(depth), [, grip] = segment(0, at, MARGIN, at), [ink] = segment(0, at, width, at);
        return [ink, grip, (isHeld || !isCrowded) && tab(label, ZONE_WIDTH + DEPTH_WIDTH / 2, at, { width: DEPTH_WIDTH - 6 })];
      };
      return { handle, along: "y", y, shape };
    });
  }

  #readingHandles({ track, x }) {
    const { y } = this, taken = [];
    return track.handles.map((handle) => {
      const spans = handle.spans.map((span) => span.map((depth) => y.limited(y.pixel(depth)))).filter(([top, base]) => base > top);
      // Each label takes the first free place down its line.
      let place = spans[0]?.[0] + 14;
      while (taken.some((other) => Math.abs(other - place) < 18)) place += 18;
      const hasRoom = place + 8 < spans.at(-1)?.[1];
      if (hasRoom) taken.push(place);
      const shape = ({ x: value, label }, isHeld) => {
        const at = x.limited(x.pixel(value));
        const lines = spans.map(([top, base]) => segment(at, top, at, base));
        return [lines, (hasRoom || isHeld) && tab(label, at, place, { within: !isHeld && x })];
      };
      return { handle, along: "x", x, shape };
    });
  }

  // The heads of the curves, with their values at the depth that is pointed at.
  drawPointer() {
    const pen = new Pen(this.overlay), { page, y } = this, depth = page.array(page.view.depth)[page.row];
    pen.text(depth === undefined ? `MD (${page.view.unit})` : `${depth.toFixed(2)} ${page.view.unit}`, MARGIN / 2, this.head - 14, { weight: 600, size: 12 });
    const zone = page.view.zones.findLast(({ top, base }) => depth >= top && depth <= base);
    if (zone) pen.text(zone.label, MARGIN / 2, this.head - 30, { colour: MUTED, room: MARGIN - 6 });
    if (depth >= y.from && depth <= y.to) pen.across(y.pixel(depth), 0, pen.width, PICKED);
    for (const { track, x } of this.columns) {
      const middle = (x.start + x.end) / 2, room = x.end - x.start - 6, small = { colour: MUTED, size: 9.5 };
      this.#shown(track).reverse().forEach((trace, index) => {
        const top = this.head - 2 - ROW * (index + 1), value = depth === undefined ? "" : ` ${this.#reading(trace, depth)}`;
        pen.text(trace.label + value, middle, top + 6, { colour: trace.colour, weight: 600, size: 11.5, room });
        pen.line([[x.start + 3, top + 12.5], [x.end - 3, top + 12.5]], trace.colour, 1, trace.style === "dots" ? "dotted" : trace.style);
        pen.text(printed(trace.x.from), x.start + 3, top + 19, { ...small, align: "left" });
        pen.text(printed(trace.x.to), x.end - 3, top + 19, { ...small, align: "right" });
        if (room > 72) pen.text(trace.unit, middle, top + 19, small);
      });
    }
  }

  #reading(trace, depth) {
    const { page } = this, depths = page.array(trace.depth ?? page.view.depth), row = nearestRow(depths, depth);
    const value = page.array(trace.values)[row];
    if (Number.isNaN(value) || Math.abs(depths[row] - depth) > (trace.style === "dots" ? page.view.maxGap : trace.maxGap ?? page.view.maxGap) / 2) return "–";
    return printed(trace.x.log ? Number(value.toPrecision(3)) : value.toFixed(trace.decimals));
  }
}
