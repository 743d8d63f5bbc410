// Holds the latest view from the server and keeps every part of the page in step with it.

import { FONT } from "../canvas.js";
import { Crossplot } from "./crossplot.js";
import { Data } from "./data.js";
import { $, all, html, onPage, update, words } from "./dom.js";
import { onDrop } from "./drop.js";
import { Log } from "./log.js";
import { Menus } from "./menus.js";
import {
  answerDialog,
  ask,
  clearRefusal,
  placeRefusal,
  showMessages,
  showRefusal,
  showWorking,
} from "./messages.js";
import { Histogram } from "./plots.js";
import { Report } from "./report.js";
import { Results } from "./results.js";
import { Server, takePulse, upload } from "./server.js";
import { Side } from "./side.js";

const PULSE_SECONDS = 2;
const STAGES = all("#panels button").map((tab) => tab.value);
const WITH_HISTOGRAM = ["clay", "pay"]; // the stages that open on it, as their lines are dragged there
const HINTS = { data: words.data_hint, interpret: words.interpret_hint, report: words.report_hint };

// What a control asks for. One that belongs to a group asks with the whole group's values.
function requestOf(control) {
  const holder = control.closest("[data-request]");
  const inputs = [...(holder?.querySelectorAll("input") ?? [])];
  if (!holder) return null;
  const request = JSON.parse(holder.dataset.request);
  if (holder.matches("fieldset"))
    return { ...request, value: inputs.filter((box) => box.checked).map((box) => box.value) };
  if (holder !== control)
    return { ...request, ...Object.fromEntries(inputs.map((input) => [input.name, input.value])) };
  return {
    ...request,
    value:
      control.type === "checkbox" && !control.checked ? (control.dataset.off ?? "") : control.value,
  };
}

const isBuild = (request) => request.do === "build" || (request.do === "issue" && request.given);

class Page {
  view = null;
  stage = "zones";
  row = null; // the sample that is pointed at
  picked = []; // the samples inside a box drawn on a plot
  doubted = []; // the depths of the doubt that was clicked
  isDragging = false;
  #arrays = new Map();
  #fields = new WeakMap(); // for a request, the field that it was typed in
  #frame = 0;
  #builtFrom = null;
  #isOffline = false;

  constructor() {
    const context = () => ({
      zone: this.view?.zone ?? null,
      revision: this.view?.revision,
      panel: this.panel,
      stage: this.stage,
    });
    this.server = new Server(context, (answer, request) => this.#receive(answer, request));
    this.log = new Log($("#log"), this);
    this.drawings = [
      this.log,
      new Histogram($("#histogram"), this),
      new Crossplot($("#crossplot"), this),
    ];
    this.side = new Side($("#side"), this);
    this.parts = {
      data: [new Data(this)],
      interpret: [this.side, new Results($("#results"), this), new Menus(this)],
      report: [new Report(this)],
    };
    this.#listen();
    const named = location.hash.slice(1).replace("interpret", "all");
    this.open(STAGES.includes(named) ? named : this.stage);
  }

  array(name) {
    return this.#arrays.get(name);
  }

  get panel() {
    return ["data", "report"].includes(this.stage) ? this.stage : "interpret";
  }

  open(stage) {
    this.stage = stage;
    for (const tab of all("#panels button")) tab.setAttribute("aria-selected", tab.value === stage);
    for (const panel of Object.keys(HINTS)) $(`#${panel}-panel`).hidden = panel !== this.panel;
    $("#interpret-panel").dataset.stage = stage;
    $("#hint").textContent = HINTS[this.panel];
    history.replaceState(null, "", `#${stage}`);
    clearRefusal();
    this.#showPlot(WITH_HISTOGRAM.includes(stage) ? "histogram" : "crossplot");
    if (this.panel === "interpret") this.side.open("form");
    this.send({ do: "view" });
  }

  // A narrow window has room for one of the two.
  #showPlot(name) {
    $("#plots").dataset.shown = name;
  }

  send(request) {
    if (isBuild(request)) this.#showBusy(words.building);
    this.server.send(request);
  }

  selectZone(zone) {
    clearRefusal();
    this.send({ do: "view", zone });
  }

  drag(request) {
    this.isDragging = Boolean(request.preview);
    this.send(Object.assign(request, { figuresFirst: request.do === "drag" }));
  }

  async attach(files, kind = "") {
    for (const file of files) {
      showWorking(`${words.reading} ${file.name}…`);
      const answer = await upload(file);
      if (answer.errors) return showMessages(answer);
      this.send({ do: "attach", file: answer.file, kind });
    }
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
    if (this.panel === "interpret") for (const drawing of this.drawings) drawing.draw();
  }

  #listen() {
    for (const name of ["undo", "redo", "reset", "save"])
      $(`#${name}`).onclick = () => this.send({ do: name });
    $("#panels").onclick = ({ target }) =>
      target.closest("button") && this.open(target.closest("button").value);
    $("#zone").onchange = ({ target }) => this.selectZone(target.value || null);
    onPage("change", ({ target }) => {
      const request = requestOf(target);
      if (!request) return;
      if (target.matches("input:not([type]), textarea")) this.#fields.set(request, target);
      this.send(request);
    });
    onPage("click", ({ target }) => {
      if (target.matches("button[data-request]")) this.send(JSON.parse(target.dataset.request));
      if (target.dataset.fold) this.#toggle(target.dataset.fold);
      if (target.closest("[data-plot]")) this.#showPlot(target.closest("[data-plot]").dataset.plot);
    });
    addEventListener("keydown", (event) => this.#shortcut(event));
    // Whatever has reached the program stays there, so only what has not is worth a warning.
    addEventListener("beforeunload", (event) => this.server.hasUnsent && event.preventDefault());
    addEventListener("pagehide", () => {
      /** @type {any} */
      const typed = document.activeElement;
      if (typed?.isBeingTyped && requestOf(typed)) this.server.sendLast(requestOf(typed));
    });
    const resized = new ResizeObserver(() => this.redraw());
    for (const stage of all(".stage")) resized.observe(stage);
    onDrop((files) => this.attach(files));
    takePulse(PULSE_SECONDS, (pulse) => this.#follow(pulse));
  }

  fold(name, isFolded) {
    $("#interpret-panel").classList.toggle(`no-${name}`, isFolded);
    $(`.fold[data-fold=${name}]`).setAttribute("aria-expanded", !isFolded);
  }

  #toggle(name) {
    const isFolded = !$("#interpret-panel").classList.contains(`no-${name}`);
    this.fold(name, isFolded);
    ((isFolded && $(`#${name}-rail`)) || $(`.fold[data-fold=${name}]`)).focus();
  }

  #follow({ errors, revision, disk }) {
    if (Boolean(errors) !== this.#isOffline) showMessages({ errors }, "");
    this.#isOffline = Boolean(errors);
    if (errors || !this.view || this.isDragging || !this.server.isIdle) return;
    if (revision > this.view.revision || disk !== this.view.disk) this.send({ do: "view" });
  }

  #shortcut(event) {
    const action = { z: event.shiftKey ? "redo" : "undo", y: "redo", s: "save" }[
      event.key?.toLowerCase()
    ];
    if (!action || !(event.ctrlKey || event.metaKey) || this.isDragging || $("#ask").open) return;
    if (event.target.isBeingTyped && action !== "save") return;
    event.preventDefault();
    if (event.target.isBeingTyped) event.target.blur(); // so that the value is saved too
    this.send({ do: action });
  }

  #receive(answer, request) {
    // A place that is not allowed is only complained of if the handle is dropped there.
    if (request.preview && (answer.errors || !this.isDragging)) return;
    const before = this.view;
    if (answer.view) [this.view, this.#arrays] = [{ ...before, ...answer.view }, answer.arrays];
    if (!request.preview) this.#conclude(answer, request);
    if (!this.view) return;
    if (this.view.depth !== before?.depth) this.picked = [];
    const hasNewZones = ["paste_zones", "propose_zones"].includes(request.do) && !answer.errors;
    if (this.view.depth !== before?.depth) this.log.window.showReservoir();
    else if (hasNewZones || (this.view.zone !== before.zone && request.do === "view"))
      this.log.window.fit();
    this.#show(request.do === "drag" || request.followsDrag);
    if (request.preview || this.server.hasUnsent) return;
    // The answer to a drag has the figures, and leaves the doubts for another request.
    if (answer.view && !answer.view.doubts) this.#askForTheRest();
    else document.body.dataset.revision = this.view.revision;
  }

  // Only once the figures are painted, so that the two do not compete for the processor.
  #askForTheRest() {
    document.body.dataset.figures = this.view.revision;
    requestAnimationFrame(() => setTimeout(() => this.send({ do: "view", followsDrag: true })));
  }

  #conclude(answer, request) {
    if (isBuild(request) || answer.errors) this.#showBusy("");
    for (const drawing of this.drawings) drawing.handles.settle(request);
    if (answer.ask) ask(answer.ask, request, this);
    const isInDialog = !answer.ask && request.given && answerDialog(answer);
    // Merely looking elsewhere must not wipe a message that has not been read.
    const isNews =
      answer.errors ||
      answer.notes.length ||
      answer.view.behind.length ||
      $("#message [data-request]") ||
      !["view", "show"].includes(request.do);
    const isAtField = this.#answerField(answer, request);
    if (isNews)
      showMessages(
        isInDialog || isAtField ? {} : answer,
        request.do === "build" ? words.not_built : undefined,
      );
    if (answer.built) this.#builtFrom = this.view.draft;
    if (answer.download)
      html("a", { href: answer.download.from, download: answer.download.as }).click();
  }

  // True if the answer is a refusal, and is shown beside the field.
  #answerField({ errors, view }, request) {
    const field = this.#fields.get(request);
    const isRefused = Boolean(errors && view && field?.isConnected);
    if (isRefused) showRefusal(field, errors, () => this.#show(false));
    else if (field) clearRefusal(field);
    else if (["undo", "redo", "reset", "method", "drag"].includes(request.do)) clearRefusal();
    return isRefused;
  }

  #show(isDrag) {
    this.#showHeader();
    if (this.panel === "interpret" || this.view[this.panel])
      for (const part of this.parts[this.panel]) part.draw(isDrag);
    $("#plots").classList.toggle("no-histogram", !this.view.histograms.length);
    placeRefusal();
    this.#draw();
  }

  #showHeader() {
    const { view } = this;
    const names = view.zones.map((zone) => zone.name).filter(Boolean);
    update(
      $("#zone"),
      ["", ...names].map((name) => html("option", { value: name }, name || words.all_zones)),
    );
    Object.assign($("#zone"), { value: view.zone ?? "", hidden: !names.length });
    Object.assign($("h1"), { textContent: view.name, title: view.name });
    $("#depth-unit").value = view.unit;
    const enabled = { undo: view.canUndo, redo: view.canRedo, reset: view.dirty, save: view.dirty };
    for (const [name, isEnabled] of Object.entries(enabled)) $(`#${name}`).disabled = !isEnabled;
    const state = view.behind.length
      ? words.differs
      : view.dirty
        ? words.unsaved
        : words.up_to_date;
    if ($("#state").textContent !== state)
      Object.assign($("#state"), {
        textContent: state,
        className: state === words.up_to_date ? "" : "dirty",
      });
    $("#report").hidden = this.#builtFrom !== view.draft;
  }

  #showBusy(line) {
    document.body.classList.toggle("busy", Boolean(line));
    for (const button of all("[data-build]")) button.disabled = Boolean(line);
    if (line) showWorking(line);
  }
}

// A canvas does not redraw when a font arrives, so the fonts come first.
await Promise.all([400, 600].map((weight) => document.fonts.load(`${weight} 12px ${FONT}`)));
new Page();
