// One parameter across the chosen wells. Each cell shows the value that applies, and where it is typed.
import { asks, html, select, words } from "./dom.js";

const LEVELS = ["assumed", "field", "well", "formation", "zone"]; // each prevails over those before it

function methodChoice({ step, chosen, options }) {
  const unchosen = chosen ? [] : [["", words.method_assumed]];
  return html(
    "label",
    { "data-key": step },
    `${words.field_method} `,
    select(asks({ do: "method", step }), [...unchosen, ...options], chosen),
  );
}

export function parameterTable({ path, paths, field, method, wells, formations }) {
  const input = (level, typed, place, label, more = {}) =>
    html("input", {
      value: typed,
      class: typed && level,
      autocomplete: "off",
      "aria-label": label,
      ...asks({ do: "set", path, ...place }),
      ...more,
    });
  const inZone =
    (well) =>
    ({ zone, typed, inForce, level }) =>
      input("zone", typed, { key: well.key, zone }, `${well.name}, ${zone}`, {
        class: level,
        placeholder: inForce,
        title: words[`level_${level}`],
      });
  const row = ({ name, typed, cells }) =>
    html(
      "tr",
      { "data-key": name },
      html("th", { class: "text", scope: "row" }, name),
      html(
        "td",
        { class: "whole" },
        input("formation", typed, { formation: name }, `${words.level_formation}: ${name}`),
      ),
      cells.map((zones, index) => html("td", {}, zones.map(inZone(wells[index])))),
    );
  return [
    html(
      "div",
      { class: "bar" },
      select({ id: "parameter", "aria-label": words.parameters }, paths, path),
      method && methodChoice(method),
      html("span", { class: "gap" }),
      html("span", { class: "note" }, words.levels),
      LEVELS.map((level) => html("span", { class: ["level", level] }, words[`level_${level}`])),
    ),
    html(
      "div",
      { class: "table", "data-key": path },
      html(
        "table",
        {},
        html(
          "thead",
          {},
          html(
            "tr",
            {},
            html("td"),
            html("th", {}, words.all_wells),
            wells.map((well) =>
              html(
                "th",
                {},
                well.name,
                well.isApart && html("div", { class: "unit" }, words.apart),
              ),
            ),
          ),
          html(
            "tr",
            { class: "whole" },
            html("th", { class: "text", scope: "row" }, words.all_zones),
            html("td", {}, input("field", field, {}, words.level_field, { id: "for-the-field" })),
            wells.map((well) =>
              html(
                "td",
                {},
                input("well", well.typed, { key: well.key }, `${words.level_well}: ${well.name}`),
              ),
            ),
          ),
        ),
        html("tbody", {}, formations.map(row)),
        html(
          "tfoot",
          {},
          html(
            "tr",
            { class: "total" },
            html("th", { class: "text", scope: "row" }, words.pay),
            html("td"),
            wells.map((well) => html("td", {}, well.pay)),
          ),
        ),
      ),
    ),
  ];
}
