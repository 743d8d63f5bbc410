// What the field's report says and counts: its text, its formations and its volumes in place.
import { asks, check, html, select, words } from "./dom.js";

const FLUIDS = ["oil", "gas"];
const VOLUME_PARTS = ["area", "grv", "factor", "source"];

const choose = (path) => asks({ do: "choose", path });
const entry = (label, control) =>
  html("label", { class: "entry" }, html("span", {}, label), control);

function textEntry({ path, label, value, isLong }) {
  return entry(
    label,
    isLong
      ? html("textarea", { rows: 7, ...choose(path) }, value)
      : html("input", { value, autocomplete: "off", ...choose(path) }),
  );
}

function volumeLine(volume, index) {
  const name = `${volume.formation}: ${words[`volume_${volume.fluid}`]}`;
  return html(
    "p",
    {},
    html("button", { class: "link", "data-volume": String(index) }, name),
    ` ${volume.area || volume.grv} · ${volume.fluid === "oil" ? "Bo" : "Bg"} ${volume.factor}`,
  );
}

export function reportForm({ texts, formations, reported, main, volumes }) {
  const mains = [["", words.richest_formation], ...formations.map((name) => [name, name])];
  const box = (name) =>
    check({ value: name, checked: reported.includes(name), ...choose("formations") }, name);
  return [
    html("section", {}, html("h3", {}, words.field_text), texts.map(textEntry)),
    html(
      "section",
      {},
      html("h3", {}, words.field_formations),
      entry(words.main_formation, select(choose("zone"), mains, main)),
      html("div", { class: "note" }, words.field_formations_note),
      html("fieldset", { "aria-label": words.field_formations }, formations.map(box)),
      html("h3", {}, words.field_volumes),
      volumes.map(volumeLine),
      html("button", { "data-volume": "new" }, words.add_volume),
    ),
  ];
}

// `which` is a volume's place in the list, or "new".
export function volumeQuestion({ formations, main, volumes }, which) {
  const old = volumes[which];
  const field = (name, more) => ({
    name,
    label: words[`volume_${name}`],
    value: old?.[name] ?? "",
    ...more,
  });
  const fluids = (old ? [old.fluid] : FLUIDS).map((fluid) => [fluid, words[`volume_${fluid}`]]);
  const names = (old ? [old.formation] : formations).map((name) => [name, name]);
  return {
    title: words.field_volumes,
    note: words.volume_note,
    fields: [
      field("formation", { options: names, value: old?.formation ?? main }),
      field("fluid", { options: fluids }),
      ...VOLUME_PARTS.map((name) => field(name, { optional: true })),
    ],
  };
}
