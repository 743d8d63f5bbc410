// What some stages have beside their steps: the core, the cases and the uncertainty.
import { asks, html, words } from "./dom.js";

const link = (request, label) =>
  html("button", { class: "link", "data-key": label, ...asks(request) }, label);
const button = (id, request, label) =>
  html("button", { id, "data-key": id, ...asks(request) }, label);

const section = (id, title, note, ...content) =>
  html(
    "details",
    { id, class: "step", "data-key": id },
    html("summary", {}, html("b", {}, title), html("span", { class: "note" }, note)),
    html("div", { class: "fields" }, content),
  );

const shiftField = ({ name, title, shift }, index, unit) =>
  html(
    "div",
    { class: "row", "data-key": `run ${name}` },
    html("label", { for: `core-shift-${index}` }, title),
    html("input", {
      id: `core-shift-${index}`,
      value: shift,
      autocomplete: "off",
      ...asks({ do: "core_shift", of: name }),
    }),
    html("span", { class: "unit" }, unit),
  );

export function coreSection({ core, unit }) {
  return (
    core &&
    section(
      "core",
      words.core,
      core.summary,
      html("p", { class: "note hint" }, words.core_hint),
      core.runs.map((run, index) => shiftField(run, index, unit)),
      html(
        "div",
        { class: "buttons" },
        html("button", { id: "show-core" }, words.show_core),
        button("core-columns", { do: "attach", kind: "core", file: core.file }, words.columns),
        button("match-core", { do: "match_core" }, words.match_core),
        core.canFit &&
          button(
            "fit-core",
            { do: "method", step: "permeability", value: "core-fit" },
            words.fit_core,
          ),
      ),
    )
  );
}

export function variantSections({ variants: { cases, uncertain } }) {
  const item = (title, detail, ...links) =>
    html(
      "div",
      { class: "variant" },
      html("div", {}, html("b", {}, title), html("div", { class: "note" }, detail)),
      html("div", { class: "buttons" }, links),
    );
  const count = (list) => (list.length ? String(list.length) : "");
  return [
    section(
      "cases",
      words.cases,
      count(cases),
      cases.map(({ name, title, values }) =>
        item(
          title,
          values.join(" · "),
          link({ do: "case", case: name }, words.add_value),
          link({ do: "no_case", case: name }, words.remove),
        ),
      ),
      button("add-case", { do: "case" }, words.add_case),
    ),
    section(
      "uncertainty",
      words.uncertainty,
      count(uncertain),
      uncertain.map(({ path, label, shape, numbers }) =>
        item(label, `${shape}: ${numbers}`, link({ do: "certain", path }, words.remove)),
      ),
      button("add-uncertain", { do: "uncertain" }, words.add_uncertain),
    ),
  ];
}
