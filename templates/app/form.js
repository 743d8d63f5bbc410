// The column of parameters.
import { $, asks, html, select, update, words } from "./dom.js";

const OPEN_AMONG_ALL = ["clay", "cutoffs"];

function control(row, place, id) {
  const attributes = { id, ...asks({ do: "type", ...place, name: row.name, term: row.term }) };
  if (!row.options) {
    const list = row.offered?.length > 0 && `${id}-words`;
    return [
      html("input", {
        ...attributes,
        list,
        value: row.value,
        placeholder: row.hint,
        title: row.wide && row.value,
        autocomplete: "off",
        spellcheck: "false",
      }),
      list &&
        html(
          "datalist",
          { id: list },
          row.offered.map((value) => html("option", { value })),
        ),
    ];
  }
  const inForce = row.options.find(([word]) => word === row.hint)?.[1] ?? row.hint;
  return select(
    { ...attributes, class: !row.value && "unset" },
    [["", row.value ? "–" : inForce || "–"], ...row.options],
    row.value,
  );
}

function field(row, place) {
  const id = ["field", place.step, place.part, row.name, row.term].filter(Boolean).join("-");
  const clear = asks({ do: "type", ...place, name: row.name, term: row.term, value: "" });
  return html(
    "div",
    { class: ["row", row.wide && "wide", row.was && "changed"], "data-key": id },
    html(
      "label",
      { for: id },
      row.label,
      row.symbol && html("i", {}, `\u00a0${row.symbol}`),
      row.wide && row.unit && html("span", { class: "unit" }, ` (${row.unit})`),
      row.origin && [" ", html("span", { class: "tag" }, row.origin)],
    ),
    control(row, place, id),
    !row.wide && !row.options && html("span", { class: "unit" }, row.unit),
    html(
      "div",
      { class: "remarks" },
      row.gives && html("span", {}, `= ${row.gives}`),
      row.was && html("span", { class: "was" }, `${words.was}: ${row.was}`),
      row.others && html("span", {}, row.others),
      row.own &&
        html(
          "button",
          { class: "link", title: words.inherit, "aria-label": words.inherit, ...clear },
          `${words.own} ×`,
        ),
      row.drawn && row.was && html("span", { class: "drawn" }, words.drawn),
    ),
  );
}

function settings(step) {
  const place = { step: step.step, part: step.part };
  const spare = step.rows.filter((row) => row.spare);
  const id = ["method", step.step, step.part].filter(Boolean).join("-");
  return [
    select(
      { id, "aria-label": `${words.method}: ${step.title}`, ...asks({ do: "method", ...place }) },
      step.methods,
      step.method,
    ),
    html(
      "div",
      { class: "remarks of-method", "data-key": "remarks" },
      step.was && html("span", { class: "was" }, `${words.was}: ${step.was}`),
      step.others && html("span", {}, step.others),
    ),
    step.found.map((line, index) =>
      html("p", { class: "found", "data-key": `found ${index}` }, line),
    ),
    step.hint &&
      step.rows.length > 0 &&
      html("p", { class: "note hint", "data-key": "hint" }, step.hint),
    step.rows.filter((row) => !row.spare).map((row) => field(row, place)),
    spare.length > 0 &&
      html(
        "details",
        { class: "spare" },
        html("summary", {}, words.more),
        spare.map((row) => field(row, place)),
      ),
  ];
}

function part(step) {
  const remove = asks({ do: "method", step: step.step, part: step.part, value: "none" });
  return html(
    "div",
    { class: "part", "data-key": `part ${step.part}` },
    html(
      "div",
      { class: "name", "data-key": "name" },
      html("b", {}, step.title),
      html("button", { class: "link", ...remove }, words.remove),
    ),
    settings(step),
  );
}

function section(step, isOpen) {
  const isUsed = step.method !== "none";
  const add = {
    id: "add-indicator",
    class: "add",
    "data-key": "add",
    "aria-label": words.add_indicator,
  };
  return html(
    "details",
    {
      id: `step-${step.step}`,
      class: ["step", step.changed && "changed"],
      "data-key": step.step,
      open: isOpen || step.changed,
    },
    html(
      "summary",
      {},
      html("b", {}, step.title),
      step.assumed && html("span", { class: "tag" }, words.assumed),
      step.own && html("span", { class: "tag own" }, words.own),
      html(
        "span",
        { class: "note" },
        isUsed ? step.methods.find(([name]) => name === step.method)[1] : step.invitation,
      ),
    ),
    html(
      "div",
      { class: "fields" },
      settings(step),
      step.parts.map(part),
      step.add.length > 0 &&
        select(
          { ...add, ...asks({ do: "add", step: step.step }) },
          [["", words.add_indicator], ...step.add],
          "",
        ),
      step.own &&
        html(
          "p",
          {},
          html(
            "button",
            { class: "link", ...asks({ do: "inherit", step: step.step }) },
            words.inherit_step,
          ),
        ),
    ),
  );
}

const shown = new Map(); // what each step's section was last made from

const isIdle = (step) =>
  step.method === "none" &&
  !(step.changed || step.own || step.others || step.add.length || step.invitation);

// After a drag most steps are as they were, and are not made again.
export function showForm(root, { view, stage }, isDrag, { before, after }) {
  const fresh = (step) => {
    const source = JSON.stringify(step);
    const old = isDrag && shown.get(step.step) === source && $(`#step-${step.step}`, root);
    shown.set(step.step, source);
    const isOpen = stage === "all" ? OPEN_AMONG_ALL.includes(step.step) : step.leads;
    return old
      ? html("details", { "data-key": step.step, "data-unchanged": true })
      : section(step, isOpen);
  };
  const steps = view.form.filter((step) => [step.stage, "all"].includes(stage));
  const idle = steps.filter(isIdle);
  update(
    root,
    html(
      "div",
      { "data-key": stage },
      html(
        "p",
        { class: "lead" },
        words[`lead_${stage}`],
        view.zone && stage !== "zones" && html("b", {}, ` ${words.scope_zone}`),
      ),
      before,
      steps.filter((step) => !isIdle(step)).map(fresh),
      after,
      idle.length > 0 &&
        html(
          "details",
          { class: "unused", "data-key": "unused" },
          html("summary", {}, words.other_steps),
          idle.map(fresh),
        ),
    ),
  );
}
