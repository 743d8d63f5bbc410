// Holds the latest view from the server and keeps every part of the page in step with it.
import { $, html, update, words } from "./dom.js";
import { FONT } from "./drawing.js";
import { showForm } from "./form.js";
import { Log } from "./log.js";
import { answerDialog, ask, showMessages } from "./messages.js";
import { Crossplot, Histogram } from "./plots.js";
import { Results } from "./results.js";
import { Server } from "./server.js";

// A scale that changed during a drag would slide the handle from under the pointer.
function keepScales(before, view) {
  const drawings = (one) => [...one.log.tracks, ...one.histograms, ...one.crossplots];
  for (const drawing of drawings(view)) {
    const old = drawings(before).find(({ key }) => key === drawing.key);
    if (!old) continue;
    if (drawing.key.startsWith("indicator")) drawing.traces[0].x = old.x;
    if (drawing.key.startsWith("indicator") || !drawing.traces) drawing.x = old.x;
    if (drawing.ys) drawing.y = old.y;
  }
}

class Page {
  view = null;
  window = null; // the depths on view
  row = null; // the sample that is pointed at
  picked = []; // the samples inside a box drawn on a plot
  isDragging = false;
  #arrays = new Map();
  #zone = null;
  #frame = 0;
  #builtFrom = null;

  constructor() {
    const context = () => ({ zone: this.view?.zone ?? null, revision: this.view?.revision });
    this.server = new Server(context, (answer, request) => this.#receive(answer, request));
    this.log = new Log($("#log"), this);
    this.drawings = [
      this.log,
      new Histogram($("#histogram"), this, "histograms", words.no_histogram),
      new Crossplot($("#crossplot"), this, "crossplots", words.no_crossplot),
    ];
    this.results = new Results($("#results"), this);
    this.#listen();
    this.send({ do: "view" });
  }

  array(name) { return this.#arrays.get(name); }

  send(request) {
    if (request.do === "build") this.#showBuilding(true);
    this.server.send(request);
  }

  selectZone(zone) { this.send({ do: "view", zone }); }

  drag(request, preview) {
    this.isDragging = preview;
    this.send({ ...request, preview });
  }

  point(row) {
    if (row === this.row || !this.view) return;
    this.row = row;
    for (const drawing of this.drawings) drawing.drawPointer();
  }

  redraw() {
    if (this.view) this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    for (const drawing of this.drawings) drawing.draw();
  }

  #listen() {
    for (const name of ["undo", "redo", "reset", "save", "build"]) $(`#${name}`).onclick = () => this.send({ do: name });
    $("#zone").onchange = ({ target }) => this.selectZone(target.value || null);
    addEventListener("change", ({ target }) => {
      if (target.dataset.request) this.send({ ...JSON.parse(target.dataset.request), value: target.value });
    });
    addEventListener("click", ({ target }) => {
      if (target.matches("button[data-request]")) this.send(JSON.parse(target.dataset.request));
    });
    addEventListener("keydown", (event) => this.#shortcut(event));
    addEventListener("beforeunload", (event) => this.view?.dirty && event.preventDefault());
    const resized = new ResizeObserver(() => this.redraw());
    for (const stage of document.querySelectorAll(".stage")) resized.observe(stage);
  }

  #shortcut(event) {
    const action = { z: event.shiftKey ? "redo" : "undo", y: "redo", s: "save" }[event.key?.toLowerCase()];
    if (!action || !(event.ctrlKey || event.metaKey) || this.isDragging || $("#ask").open) return;
    if (event.target.isBeingTyped && action !== "save") return;
    event.preventDefault();
    event.target.blur?.(); // so that a value still being typed is saved too
    this.send({ do: action });
  }

  #receive(answer, request) {
    // A place that is not allowed is only complained of if the handle is dropped there.
    if (request.preview && (answer.errors || !this.isDragging)) return;
    if (answer.view) {
      if (request.preview) keepScales(this.view, answer.view);
      [this.view, this.#arrays] = [answer.view, answer.arrays];
    }
    if (!request.preview) this.#conclude(answer, request);
    if (this.view) this.#show();
    if (this.view && !request.preview) document.body.dataset.revision = this.view.revision;
  }

  #conclude(answer, request) {
    this.#showBuilding(false);
    for (const drawing of this.drawings) drawing.handles.settle();
    if (answer.ask) ask(answer.ask, request, (again) => this.send(again));
    else if (request.given) answerDialog(answer);
    if (!(request.given && answer.errors)) showMessages(answer);
    if (answer.built) this.#builtFrom = this.view.revision;
    if (request.do === "reload") [this.window, this.picked] = [null, []];
  }

  #show() {
    const { view } = this;
    if (!this.window || view.zone !== this.#zone) this.log.fit();
    this.#zone = view.zone;
    this.#showHeader();
    showForm($("#form"), view);
    this.results.draw();
    this.#draw();
  }

  #showHeader() {
    const { view } = this, names = view.zones.map((zone) => zone.name).filter(Boolean);
    update($("#zone"), ["", ...names].map((name) => html("option", { value: name }, name || words.all_zones)));
    $("#zone").value = view.zone ?? "";
    $("#zone-choice").hidden = !names.length;
    const enabled = { undo: view.canUndo, redo: view.canRedo, reset: view.dirty, save: view.dirty };
    for (const [name, isEnabled] of Object.entries(enabled)) $(`#${name}`).disabled = !isEnabled;
    Object.assign($("#state"), { textContent: view.dirty ? words.unsaved : words.up_to_date, className: view.dirty ? "dirty" : "" });
    if (!$("#build").disabled) $("#build").textContent = view.dirty ? words.save_and_build : words.build;
    $("#report").hidden = view.dirty || this.#builtFrom !== view.revision;
  }

  #showBuilding(isBuilding) {
    document.body.classList.toggle("busy", isBuilding);
    Object.assign($("#build"), { disabled: isBuilding, textContent: isBuilding ? words.building : words.build });
  }
}

// A canvas does not redraw when a font arrives, so the fonts come first.
await Promise.all([400, 600].map((weight) => document.fonts.load(`${weight} 12px ${FONT}`)));
new Page();
