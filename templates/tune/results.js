// Under the log: the zone table, the lines that Save would change, and the warnings.
import { $, html, update, words } from "./dom.js";
import { asks } from "./form.js";

const isDepth = (column) => ["TOP", "BASE"].includes(column);

function cell({ column, text, was }, row, head) {
  const isLimit = row.zone && isDepth(column);
  const limit = { class: "now", value: text, "aria-label": `${head.label}, ${row.label}`, ...asks({ do: column.toLowerCase(), of: row.zone }) };
  return html("td", { "data-column": column, class: [was && "moved", isDepth(column) && "depth"] },
    isLimit ? html("input", limit) : html("span", { class: "now" }, text),
    html("span", { class: "was", title: was && `${words.was}: ${was}` }, was));
}

function zoneTable({ table, zone }) {
  const line = (row, kind) => html("tr", { "data-zone": row.zone ?? "", class: kind },
    html("td", { class: "text", title: row.label }, row.colour && html("span", { class: "swatch", colour: row.colour }), row.label),
    row.cells.map((one, index) => cell(one, row, table.head[index])));
  const heading = ({ column, label, unit }) => html("th", { class: isDepth(column) && "depth" }, html("span", { class: "now" }, label), html("span", { class: "was" }, unit));
  return html("table", {},
    html("thead", {}, html("tr", {}, html("th", { class: "text" }, words.zone), table.head.map(heading))),
    html("tbody", {}, table.rows.map((row) => line(row, zone && row.zone === zone && "selected")), table.total && line(table.total, "total")));
}

const SHEETS = {
  zones: zoneTable,
  changes: ({ changes }) => changes.length
    ? changes.map((line) => html("pre", { class: line[0] === "+" ? "added" : "removed" }, `${line[0]} ${line.slice(1)}`))
    : html("p", { class: "note" }, words.no_changes),
  warnings: ({ warnings }) => warnings.length
    ? html("ul", {}, warnings.map((warning) => html("li", {}, warning)))
    : html("p", { class: "note" }, words.no_warnings),
};

export class Results {
  #open = "zones";

  constructor(root, page) {
    Object.assign(this, { root, page });
    $(".choices", root).onclick = ({ target }) => {
      if (target.value) { this.#open = target.value; this.draw(); }
    };
    $(".sheet", root).onclick = ({ target }) => {
      const row = target.closest("tbody tr");
      if (row && !target.matches("input")) page.selectZone(row.dataset.zone || null);
    };
  }

  draw() {
    const { view } = this.page, sheet = $(".sheet", this.root);
    const counts = { changes: Math.max(...["+", "-"].map((sign) => view.changes.filter((line) => line[0] === sign).length)), warnings: view.warnings.length };
    update($(".choices", this.root), Object.keys(SHEETS).map((name) =>
      html("button", { value: name, role: "tab", "aria-selected": String(name === this.#open) }, words[name] + (counts[name] ? ` (${counts[name]})` : ""))));
    $(".bar .note", this.root).hidden = this.#open !== "zones";
    sheet.classList.toggle("table", this.#open === "zones");
    sheet.style.setProperty("--rows", view.table.rows.length + Boolean(view.table.total));
    update(sheet, SHEETS[this.#open](view));
    if (this.zone !== view.zone) $(".selected", sheet)?.scrollIntoView({ block: "nearest" });
    this.zone = view.zone;
  }
}
