// The wells taken together: the list, the other views of those that are chosen, and their reports.
import { Correlation } from "./correlation.js";
import { $, all, check, html, onPage, update, words } from "./dom.js";
import { reportForm, volumeQuestion } from "./field-choices.js";
import { FieldPlot } from "./field-plot.js";
import {
  answerDialog,
  ask,
  clearRefusal,
  placeRefusal,
  showMessages,
  showRefusal,
  showWorking,
} from "./messages.js";
import { parameterTable } from "./parameters.js";
import { Server } from "./server.js";
import { wellList } from "./well-list.js";

const CHOSEN_AT_FIRST = 6;
const CHANGES = ["set", "drag", "undo", "rename", "method", "choose", "volume"];
const DOWNLOADS = {
  "field-report.html": words.open_field_report,
  "field-report.pdf": words.get_pdf,
  "reports.zip": words.get_everything,
};

export class Field {
  tab = "wells";
  wells = [];
  asked = { datum: "", path: "", plot: {} }; // what each view is to show
  isDragging = false;
  #chosen = null;
  #figures = new Map();
  #isFetchingFigures = false;
  #waiting = new Map(); // by request, what takes its answer
  #shown = null; // the latest answer that had a view

  // `refresh` asks for the list of wells again.
  constructor(refresh) {
    this.refresh = refresh;
    const context = () => ({ tab: this.tab, wells: this.#chosenKeys, ...this.asked });
    this.server = new Server(
      context,
      (answer, request) => this.#waiting.get(request)(answer),
      "field/act",
    );
    this.correlation = new Correlation($("#correlation-panel"), this);
    this.plot = new FieldPlot($("#plots-panel"), this);
    $("#tabs").onclick = ({ target }) => target.value && this.open(target.value);
    $("#undo").onclick = () => this.send({ do: "undo" });
    $("#build-all").onclick = () => this.#buildAll();
    $("#chosen").onchange = () => {
      this.#chosen = new Set(all("#chosen input:checked").map((box) => box.value));
      this.send({ do: "view" });
    };
    $("#report-panel").onclick = ({ target }) => {
      const { volume } = target.dataset;
      if (volume) ask(volumeQuestion(this.#shown.view, volume), { do: "volume" }, this);
    };
    onPage("change", ({ target }) => {
      if (target.id === "parameter") {
        // Until the new table comes, a value typed in this one would set the old parameter.
        $("#parameters-panel .table").inert = true;
        this.look({ path: target.value });
      } else if (target.dataset.request)
        this.send({ ...JSON.parse(target.dataset.request), value: target.value }, target);
    });
  }

  get #chosenKeys() {
    const keys = this.wells.filter((well) => well.state !== "broken").map((well) => well.key);
    return this.#chosen
      ? keys.filter((key) => this.#chosen.has(key))
      : keys.slice(0, CHOSEN_AT_FIRST);
  }

  list(wells) {
    this.wells = wells;
    for (const part of all("#tabs, #field-bar")) part.hidden = wells.length < 2;
    if (wells.length < 2) this.tab = "wells";
    this.#showList();
    this.#showTab();
    this.#fetchFigures();
  }

  open(tab) {
    this.tab = tab;
    this.#shown = null;
    clearRefusal();
    this.#showTab();
    if (tab === "wells") this.refresh();
    else this.send({ do: "view" });
  }

  look(asked) {
    Object.assign(this.asked, asked);
    clearRefusal();
    this.send({ do: "view" });
  }

  drag(request) {
    if (request.preview) this.correlation.follow(request);
    else this.send(request);
  }

  askForName(key) {
    const { name } = this.#figures.get(key) ?? this.wells.find((well) => well.key === key);
    ask(
      {
        title: words.rename,
        note: words.rename_note,
        fields: [{ name: "name", label: words.zone_name, value: name }],
      },
      { do: "rename", key },
      this,
    );
  }

  async #ask(request) {
    const answer = await new Promise((take) => {
      this.#waiting.set(request, take);
      this.server.send(request);
    });
    this.#waiting.delete(request);
    if (answer.downloads) this.#showBar(answer);
    return answer;
  }

  // `field` is the one that the value was typed in, if any.
  async send(request, field = null) {
    const { tab } = this;
    document.body.classList.add("waiting");
    const answer = await this.#ask(Object.assign(request, { tab }));
    const isChange = CHANGES.includes(request.do);
    document.body.classList.remove("waiting");
    this.correlation.handles.settle(request);
    const isInDialog = request.given && answerDialog(answer);
    if (field && answer.errors) showRefusal(field, answer.errors, () => this.#showView());
    else if (!isInDialog && (isChange || answer.errors)) showMessages(answer);
    if (field && !answer.errors) clearRefusal(field);
    if (isChange && !answer.errors) this.#figures.clear();
    if (tab !== this.tab) return;
    if (tab === "wells") return this.refresh();
    if (answer.arrays) this.#shown = answer;
    this.#showView();
    document.body.dataset.revision = "";
  }

  // One well at a time, so that the list fills in as they come.
  async #fetchFigures() {
    if (this.#isFetchingFigures) return;
    this.#isFetchingFigures = true;
    const next = () =>
      this.tab === "wells" &&
      this.wells.find((well) => well.state !== "broken" && !this.#figures.has(well.key));
    for (let well = next(); well; well = next()) {
      const { figures, errors } = await this.#ask({ do: "figures", key: well.key, tab: "" });
      this.#figures.set(well.key, figures ?? { errors });
      this.#showList();
    }
    this.#isFetchingFigures = false;
  }

  forgetFigures() {
    this.#figures.clear();
  }

  async #buildAll() {
    const wells = this.wells.filter((well) => well.state !== "broken");
    const problems = [];
    const jobs = [
      ...wells.map(({ key, name }) => ({ do: "build_well", key, name })),
      { do: "build_field", name: words.field_report },
    ];
    // No view can be drawn meanwhile, and a change would reach only some of the reports.
    const held = all("#build-all, #tabs button");
    if (this.tab !== "wells") this.open("wells");
    for (const button of held) button.disabled = true;
    for (const [done, job] of jobs.entries()) {
      showWorking(`${words.building} ${job.name} (${done + 1}/${jobs.length})`, done / jobs.length);
      const answer = await this.#ask({ ...job, tab: "" });
      problems.push(...(answer.errors ?? answer.problems).map((line) => `${job.name}: ${line}`));
    }
    for (const button of held) button.disabled = false;
    await this.refresh();
    const hasUnsaved = wells.some((well) => well.state === "unsaved");
    showMessages(
      problems.length
        ? { errors: problems }
        : { notes: [words.all_built, hasUnsaved ? words.built_as_saved : ""] },
      "",
    );
  }

  #showBar({ canUndo, downloads }) {
    $("#undo").disabled = !canUndo;
    const link = (name) =>
      html(
        "a",
        {
          href: `reports/${name}`,
          ...(name.endsWith("html") ? { target: "_blank", rel: "noopener" } : { download: name }),
        },
        DOWNLOADS[name],
      );
    update($("#downloads"), downloads.map(link));
  }

  #showList() {
    update($("#wells"), this.wells.length > 0 && wellList(this.wells, this.#figures));
    const chosen = this.#chosenKeys;
    const nameOf = (well) => this.#figures.get(well.key)?.name ?? well.name;
    const box = (well) =>
      check({ value: well.key, checked: chosen.includes(well.key) }, [
        html("span", { class: "swatch", colour: well.colour }),
        nameOf(well),
      ]);
    update($("#chosen"), this.wells.filter((well) => well.state !== "broken").map(box));
  }

  #showTab() {
    document.body.dataset.tab = this.tab;
    for (const tab of all("#tabs button")) {
      tab.setAttribute("aria-selected", tab.value === this.tab);
      $(`#${tab.value}-panel`).hidden = tab.value !== this.tab;
    }
  }

  #showView() {
    const { view = null, arrays = null } = this.#shown ?? {};
    const array = (name) => arrays.get(name);
    if (this.tab === "correlation") this.correlation.show(view, array);
    if (this.tab === "plots") this.plot.show(view, array);
    if (this.tab === "parameters") update($("#parameters-panel"), view && parameterTable(view));
    if (this.tab === "report") update($("#report-panel"), view && reportForm(view));
    placeRefusal();
  }
}
