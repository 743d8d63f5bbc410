// The chosen crossplot: the layers that its step declared, in their order.
import { clamp, INK, MUTED, PICKED, printed, Scale } from "../canvas.js";
import { $, asks, select, svg, update, words } from "./dom.js";
import { segment, tab } from "./handles.js";
import { Plot } from "./plots.js";

const POINT = 1.55; // pixels to a point of the printed plot
const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [240, 215, 30],
];
const SHADES = 24;
const COLOURS = Array.from({ length: SHADES }, (_, shade) => {
  const along = (shade / SHADES) * (RAMP.length - 1);
  const [from, to] = RAMP.slice(Math.floor(along));
  return `rgb(${from.map((value, index) => value + (to[index] - value) * (along % 1))})`;
});

// Squares at [x, y, x, y...], for each [places, colour, opacity]. They are blended here, since
// the canvas is several times slower at thousands of small boxes.
export function specks({ context }, layers, size) {
  const { width, height } = context.canvas;
  const image = new ImageData(width, height);
  const { data } = image;
  const ratio = devicePixelRatio;
  const side = Math.round(size * ratio);
  for (const [places, colour, opacity] of layers) {
    context.fillStyle = colour;
    const [red, green, blue] = context.fillStyle.match(/\w\w/g).map((pair) => parseInt(pair, 16));
    for (let at = 0; at < places.length; at += 2) {
      const left = (places[at] * ratio - side / 2 + 0.5) | 0;
      const top = (places[at + 1] * ratio - side / 2 + 0.5) | 0;
      if (left < 0 || top < 0 || left + side > width || top + side > height) continue;
      for (let y = top; y < top + side; y++) {
        for (let pixel = 4 * (y * width + left), end = pixel + 4 * side; pixel < end; pixel += 4) {
          const cover = opacity + ((1 - opacity) * data[pixel + 3]) / 255;
          const share = opacity / cover;
          data[pixel] += ((red - data[pixel]) * share) | 0;
          data[pixel + 1] += ((green - data[pixel + 1]) * share) | 0;
          data[pixel + 2] += ((blue - data[pixel + 2]) * share) | 0;
          data[pixel + 3] = (255 * cover) | 0;
        }
      }
    }
  }
  const sheet = new OffscreenCanvas(width, height);
  sheet.getContext("2d").putImageData(image, 0, 0);
  context.drawImage(sheet, 0, 0, width / ratio, height / ratio);
}

export class Crossplot extends Plot {
  choose({ crossplots, plots }) {
    this.plot = crossplots.find((plot) => plot.key === plots.chosen);
    this.samples = this.plot?.layers.find((layer) => layer.kind === "cloud");
    update(
      $(".choices", this.root),
      this.plot &&
        select(
          { "aria-label": words.crossplot, ...asks({ do: "show", what: "plot" }) },
          plots.groups,
          plots.chosen,
        ),
    );
    const caption = this.plot?.caption ?? words.no_crossplot;
    Object.assign($(".caption", this.root), { textContent: caption, title: caption });
  }

  /** @returns {[number, number]} */
  #at([across, down]) {
    return [this.x.pixel(across), this.y.pixel(down)];
  }

  #points({ xs, ys }) {
    const downs = this.page.array(ys);
    return Array.from(this.page.array(xs), (across, row) => this.#at([across, downs[row]]));
  }

  drawData(pen) {
    const onTop = this.plot.layers.filter((layer) => ["label", "key"].includes(layer.kind));
    for (const layer of [...this.plot.layers.filter((one) => !onTop.includes(one)), ...onTop])
      this[layer.kind](pen, layer);
    if (this.samples?.colours) this.#colourBar(pen, this.samples.colours);
  }

  line(pen, layer) {
    const points = this.#points(layer);
    if (layer.width) pen.line(points, layer.colour, Math.max(1.5 * layer.width, 0.8), layer.style);
    if (layer.dot) for (const [x, y] of points) pen.disc(x, y, 0.8 * layer.dot, layer.colour);
  }

  area(pen, layer) {
    pen.context.globalAlpha = layer.opacity;
    pen.polygon(this.#points(layer), layer.colour);
    pen.context.globalAlpha = 1;
  }

  mark(pen, { at }) {
    pen.disc(...this.#at(at), 3.6, INK);
    pen.disc(...this.#at(at), 2.3, "#fff");
  }

  arrow(pen, { at, to }) {
    const start = this.#at(at);
    const [x, y] = this.#at(to);
    const back = Math.atan2(start[1] - y, start[0] - x);
    pen.line([start, [x, y]], MUTED);
    pen.polygon(
      [
        [x, y],
        ...[-0.35, 0.35].map((turn) => [
          x + 8 * Math.cos(back + turn),
          y + 8 * Math.sin(back + turn),
        ]),
      ],
      MUTED,
    );
  }

  label(pen, { at, words, offset, along, colour, size }) {
    const [x, y] = this.#at(at);
    const [from, to] = (along ?? [at, at]).map((point) => this.#at(point));
    const align = ["right", "center", "left"][Math.sign(offset[0]) + 1];
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
    pen.text(words, x + POINT * offset[0], y - POINT * offset[1], {
      colour,
      align,
      angle,
      size: Math.max(1.7 * size, 10),
      halo: true,
    });
  }

  // At the highest place on either side that covers fewest labels and dots.
  key(pen, { entries }) {
    const rowHeight = 13;
    const height = rowHeight * entries.length;
    const width = (this.x.end - this.x.start) / 2;
    const taken = this.plot.layers.flatMap((layer) => {
      if (layer.kind === "label") return [this.#at(layer.at)];
      return layer.kind === "line" && layer.dot ? this.#points(layer) : [];
    });
    const highest = this.y.end + 30;
    const count = Math.max(1, Math.floor((this.y.start - highest - height) / rowHeight) + 1);
    const tops = Array.from({ length: count }, (_, row) => highest + rowHeight * row);
    const places = [
      ...tops.map((top) => ({ top, x: this.x.end - 10, inward: -1, align: "right" })),
      ...tops.map((top) => ({ top, x: this.x.start + 10, inward: 1, align: "left" })),
    ];
    const covered = (place) =>
      taken.filter(
        ([x, y]) =>
          Math.abs(x - place.x) < width && y > place.top - rowHeight && y < place.top + height,
      ).length;
    const [{ top, x, inward, align }] = places.sort((one, other) => covered(one) - covered(other));
    entries.forEach(([words, colour], row) => {
      const y = top + rowHeight * row;
      pen.box(x - 4, y - 4, 8, 8, colour);
      pen.text(words, x + 8 * inward, y, { align, halo: true });
    });
  }

  // Samples outside the depths on view are grey. A spot that is already dark is not drawn again.
  cloud(pen, { groups, colours }) {
    const { page } = this;
    const depths = page.array(page.view.depth);
    const [top, base] = page.log.window.ends;
    const picked = new Set(page.picked);
    const count = groups.reduce((sum, { start, stop }) => sum + stop - start, 0);
    const size = (count < 300 ? 4.5 : count < 5000 ? 2.4 : 2) * (pen.width > 700 ? 1.4 : 1);
    const shades = colours && new Scale(colours, 0, SHADES);
    const values = page.array(colours?.values);
    const grey = [];
    const marked = [];
    const inks = colours ? COLOURS : groups.map((group) => group.colour);
    const spots = inks.map(() => []);
    const hits = new Uint8Array(2 * pen.width * pen.height);
    groups.forEach((group, index) => {
      if (!colours) hits.fill(0);
      this.eachSample(
        (row, x, y) => {
          if (!(x >= 0 && x < pen.width && y >= 0 && y < pen.height)) return;
          if (picked.has(row)) marked.push(x, y);
          const ink = colours ? Math.floor(clamp(shades.pixel(values[row]), 0, SHADES - 1)) : index;
          const isLit = depths[row] >= top && depths[row] <= base && ink >= 0;
          const spot = 2 * (Math.floor(y) * pen.width + Math.floor(x)) + Number(isLit);
          if (hits[spot] < 2) {
            hits[spot]++;
            (isLit ? spots[ink] : grey).push(x, y);
          }
        },
        [group],
      );
    });
    specks(
      pen,
      [
        [grey, "#c9cdd2", 0.5],
        ...spots.map((places, index) => [places, inks[index], colours ? 0.8 : 0.56]),
        [marked, PICKED, 1],
      ],
      size,
    );
  }

  #colourBar(pen, { label, from, to }) {
    const right = this.x.end - 10;
    const left = right - 4 * SHADES;
    const y = this.y.start - 22;
    const small = { size: 10, halo: true };
    pen.box(left - 6, y - 16, right - left + 12, 35, "#ffffffd8");
    for (const [shade, colour] of COLOURS.entries()) pen.box(left + 4 * shade, y, 4, 6, colour);
    pen.text(label, (left + right) / 2, y - 7, { ...small, room: right - left });
    pen.text(printed(from), left, y + 13, { ...small, align: "left" });
    pen.text(printed(to), right, y + 13, { ...small, align: "right" });
  }

  placeHandles() {
    const { x, y } = this;
    const shape = (handle, isHeld) => {
      const [cx, cy] = [x.pixel(handle.x), y.pixel(handle.y)];
      if (handle.along === "") return svg("circle", { class: "grip", cx, cy, r: 1 });
      if (handle.along === "y")
        return [segment(x.start, cy, x.end, cy), tab(handle.label, (x.start + x.end) / 2, cy)];
      const label =
        handle.label &&
        tab(handle.label, cx, handle.to ? cy - 6 : cy + 19, { within: !isHeld && x });
      if (handle.to)
        return [
          segment(
            cx,
            cy,
            ...this.#withinFrame(cx, cy, x.pixel(handle.to[0]), y.pixel(handle.to[1])),
          ),
          label,
        ];
      return [
        svg("circle", { class: "grip", cx, cy, r: 5 }),
        svg("circle", { class: "knob", cx, cy, r: 5 }),
        label,
      ];
    };
    const isOnPlot = (handle) =>
      !["", "y"].includes(handle.along) || y.limited(y.pixel(handle.y)) === y.pixel(handle.y);
    return this.plot.handles
      .filter(isOnPlot)
      .map((handle) => ({ handle, along: handle.along ?? "xy", x, y, shape }));
  }

  /** @returns {[number, number]} */
  #withinFrame(x0, y0, x1, y1) {
    const share = x1 === x0 ? 1 : (this.x.limited(x1) - x0) / (x1 - x0);
    return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
  }
}
