// The lines and points that can be dragged. A drop is reported in the plot's own units.
import { svg } from "./dom.js";
import { clamp } from "./drawing.js";

const LEAST_MOVE = 2; // pixels; less is a click

export function tab(label, x, y, { within, width = 10 + 5.7 * label.length } = {}) {
  const middle = within ? clamp(x, within.start + width / 2, within.end - width / 2) : x;
  return [
    svg("rect", { class: "tab", x: middle - width / 2, y: y - 8, width, height: 16, rx: 3 }),
    svg("text", { x: middle, y }, label),
  ];
}

export const segment = (x1, y1, x2, y2) => ["ink", "grip"].map((kind) => svg("line", { class: kind, x1, y1, x2, y2 }));

// A layer of handles over one drawing. Each is { handle, along, x, y, shape }: `x` and `y` are the
// scales on which it moves, and `shape(handle)` gives its elements.
export class Handles {
  #held = null;
  #placed = [];

  constructor(layer, page) {
    Object.assign(this, { layer, page });
    layer.addEventListener("pointermove", (event) => this.#move(event));
    layer.addEventListener("pointerup", () => this.#drop());
    layer.addEventListener("pointercancel", () => this.#cancel());
    addEventListener("keydown", (event) => event.key === "Escape" && this.#cancel());
  }

  show(placed) {
    this.#placed = placed;
    this.#draw();
  }

  // Once the answer to a drop has come, the handle is wherever that says.
  settle() {
    if (this.#held?.isDropped) this.#held = null;
  }

  #draw() {
    const held = this.#held;
    this.layer.replaceChildren(...this.#placed.map((item) => {
      const isHeld = held?.item.handle.id === item.handle.id;
      // It follows the pointer at once; its label follows when the value has been computed.
      const shapes = isHeld ? held.item.shape({ ...held.item.handle, label: item.handle.label }, true) : item.shape(item.handle);
      const group = svg("g", {
        class: ["handle", `along-${item.along}`, item.handle.grip.kind, item.handle.own && "own", isHeld && "held"],
        "data-handle": item.handle.id,
        colour: item.handle.colour,
        transform: isHeld && `translate(${held.dx} ${held.dy})`,
      }, svg("title", {}, item.handle.tip), shapes);
      group.addEventListener("pointerdown", (event) => this.#grab(item, event));
      return group;
    }));
  }

  #grab(item, event) {
    event.stopPropagation();
    if (event.button !== 0 || this.#held) return;
    this.layer.setPointerCapture(event.pointerId);
    this.#held = { item, x: event.clientX, y: event.clientY, dx: 0, dy: 0, hasMoved: false };
  }

  #move(event) {
    const held = this.#held;
    if (!held || held.isDropped) return;
    const { handle, along, x, y } = held.item;
    const shift = (axis, scale, moved) => {
      if (!along.includes(axis)) return 0;
      const start = scale.pixel(handle[axis]);
      return handle.to ? moved : scale.limited(start + moved) - start;
    };
    Object.assign(held, { dx: shift("x", x, event.clientX - held.x), dy: shift("y", y, event.clientY - held.y) });
    held.hasMoved ||= Math.hypot(held.dx, held.dy) >= LEAST_MOVE;
    if (!held.hasMoved) return;
    this.#draw();
    this.page.drag(this.#request(), true);
  }

  #request() {
    const { item: { handle, x, y }, dx, dy } = this.#held;
    const moved = (axis, scale, by) => (axis in handle ? scale.value(scale.pixel(handle[axis]) + by) : 0);
    return { do: "drag", grip: handle.grip, x: moved("x", x, dx), y: moved("y", y, dy) };
  }

  #drop() {
    if (!this.#held || this.#held.isDropped) return;
    if (!this.#held.hasMoved) { this.#held = null; return; }
    this.#held.isDropped = true;
    this.page.drag(this.#request(), false);
  }

  #cancel() {
    if (!this.#held || this.#held.isDropped) return;
    this.#held = null;
    this.page.drag({ do: "view" }, false);
  }
}
