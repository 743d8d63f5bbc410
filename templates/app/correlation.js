// The chosen wells side by side, with their zones joined and their tops to drag.
import { Pen } from "../canvas.js";
import { DepthWindow, LogPainter } from "../tracks.js";
import { $, all, html, svg, update, words } from "./dom.js";
import { Handles, segment, tab } from "./handles.js";
import { logToDraw } from "./log.js";

// In pixels.
const NAME_ROW = 24;
const GAP = 30;
const WIDEST_WELL = 380;
const ROOM_FOR_RESISTIVITY = 230;
const DEPTH_WIDTH = 40;

// The measured depth at a place on the panel.
function measured(down, md, depth) {
  const below = down.findIndex((one) => one >= depth);
  if (below <= 0) return below ? md.at(-1) : md[0];
  const share = (depth - down[below - 1]) / (down[below] - down[below - 1]);
  return md[below - 1] + share * (md[below] - md[below - 1]);
}

export class Correlation {
  #view = null;
  #array = null;
  #painters = new Map();
  #y = null;
  #hung = ""; // the wells and the datum that the window was fitted to

  constructor(root, field) {
    this.root = root;
    this.stage = $(".stage", root);
    this.handles = new Handles($("svg", root), field);
    this.window = new DepthWindow(
      () => this.#limits(),
      () => this.#draw(),
      0.15,
    );
    $("#datum").onchange = ({ target }) => field.look({ datum: target.value });
    for (const button of all("[data-zoom]", root))
      button.onclick = () => this.#y && this.window.zoom(Number(button.dataset.zoom));
    new ResizeObserver(() => this.#draw()).observe(this.stage);
    this.#followPointer();
  }

  #followPointer() {
    const { stage } = this;
    stage.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        if (this.#y)
          this.window.wheel(event, this.#y, event.clientY - stage.getBoundingClientRect().top);
      },
      { passive: false },
    );
    stage.onkeydown = (event) => this.#y && this.window.key(event, this.#y);
    stage.onpointerdown = (event) => stage.setPointerCapture(event.pointerId);
    stage.onpointermove = (event) =>
      this.#y &&
      stage.hasPointerCapture(event.pointerId) &&
      this.window.scroll(-event.movementY, this.#y);
  }

  // A top that is held says where it would be dropped.
  follow({ grip, y }) {
    const well = this.#view?.wells.find((one) => one.key === grip.well);
    const tag = $(".held .shy text", this.root);
    if (well && tag)
      tag.textContent = `MD ${measured(this.#array(well.depth), this.#array(well.md), y).toFixed(1)}`;
  }

  #limits() {
    const { wells } = this.#view;
    const depths = wells.map((well) => this.#array(well.depth));
    return [
      Math.min(...depths.map((one) => one[0])),
      Math.max(...depths.map((one) => one.at(-1))),
      wells[0].maxGap,
    ];
  }

  show(view, array) {
    this.#view = view?.wells.length ? view : null;
    this.#array = array;
    const option = ([name, label]) =>
      html("option", { value: name }, name ? `${words.flattened_on} ${label}` : words.in_depth);
    update($("#datum"), [["", ""], ...(view?.formations ?? [])].map(option));
    $("#datum").value = view?.datum ?? "";
    $(".note", this.root).textContent = view?.note || words.correlation_hint;
    const hung = JSON.stringify([view?.datum, view?.wells.map((well) => well.key)]);
    if (this.#view && hung !== this.#hung) this.#fit();
    this.#hung = hung;
    this.#draw();
  }

  // To the middle well's reservoir, so that one well's stray pay does not set the view; and to the datum.
  #fit() {
    const { wells, datum } = this.#view;
    const median = (end) =>
      wells.map((well) => well.focus[end]).sort((one, other) => one - other)[wells.length >> 1];
    const ends = datum ? [0, median(0), median(1)] : [median(0), median(1)];
    const top = Math.min(...ends);
    const span = Math.max(...ends) - top;
    this.window.ends = [top - 0.5 * span, top + 1.5 * span];
  }

  #draw() {
    const pen = new Pen($("canvas", this.root));
    const wells = this.#view?.wells ?? [];
    this.#y = null;
    if (!pen.width || !wells.length) return this.handles.show([]);
    const width = Math.floor(Math.min((pen.width + GAP) / wells.length - GAP, WIDEST_WELL));
    const leftOf = (index) => index * (width + GAP);
    const handles = wells.flatMap((well, index) => this.#drawWell(pen, well, leftOf(index), width));
    pen.inside({ start: 0, end: pen.width }, this.#y, () => {
      for (let index = 1; index < wells.length; index++)
        this.#join(pen, wells[index - 1], wells[index], leftOf(index));
    });
    this.handles.show(handles);
  }

  // Gives its handles.
  #drawWell(pen, well, left, width) {
    const painter = this.#painters.get(well.key) ?? new LogPainter();
    const [from, to] = this.window.ends;
    this.#painters.set(well.key, painter);
    const log = logToDraw(well, this.#array);
    const isKept = (track) => width >= ROOM_FOR_RESISTIVITY || track.name !== "resistivity";
    const tracks = log.tracks
      .filter(isKept)
      .map((track) => (track.name === "depth" ? { ...track, pixels: DEPTH_WIDTH } : track));
    const own = Object.assign(Object.create(pen), { width, height: pen.height - NAME_ROW });
    pen.text(well.name, left + width / 2, NAME_ROW / 2, { weight: 600, size: 15, room: width });
    pen.context.save();
    pen.context.translate(left, NAME_ROW);
    painter.layOut(
      { ...log, tracks, axis: well.axis, legs: [[from, to, from + well.offset, 1]] },
      own,
      [from, to],
      { leastHead: 30 },
    );
    painter.drawTracks(own);
    painter.drawHeads(own, null);
    pen.context.restore();
    const y = painter.y.moved(NAME_ROW);
    this.#y = y;
    const shape = ({ y: depth, label }) => {
      const at = y.pixel(depth);
      return [
        segment(left, at, left + width, at),
        svg("g", { class: "shy" }, tab(`MD ${label}`, left + width / 2, at)),
      ];
    };
    return well.log.limits
      .filter((limit) => limit.y >= from && limit.y <= to)
      .map((limit) => ({
        handle: { ...limit, grip: { ...limit.grip, well: well.key } },
        along: "y",
        y,
        shape,
      }));
  }

  #join(pen, before, after, right) {
    const y = this.#y;
    const left = right - GAP;
    for (const zone of before.zones) {
      const next = after.zones.find((other) => other.name === zone.name);
      if (!next) continue;
      const corners = [
        [left, zone.top],
        [right, next.top],
        [right, next.base],
        [left, zone.base],
      ];
      pen.polygon(
        corners.map(([x, depth]) => [x, y.pixel(depth)]),
        `${zone.colour}40`,
      );
    }
  }
}
