// Under the log: the main figures, the zone table, and the lines that Save would change.
import { $, html, onPage, tabs, update, words } from "./dom.js";
import { limitField, pasteZones, toolsOf, zoneName, zoneTools } from "./zones.js";

const HEADLINE = ["NET", "PAY", "PAY_TVD", "PHIE", "SW", "HCPT"];
const OVER_NET = ["PHIE", "SW"]; // beside the pay, they would be taken for its averages
const ROOM_FOR_THE_TABLE = 850; // pixels of window; in less, the table waits behind its tab

const isDepth = (column) => ["TOP", "BASE"].includes(column);
const saved = (was) => html("span", { class: "was", title: was && `${words.was}: ${was}` }, was);

function cell({ column, text, was }, row, head) {
  return html(
    "td",
    { "data-column": column, class: was && "moved" },
    saved(was),
    row.zone && isDepth(column)
      ? limitField(row, column, head.label)
      : html("span", { class: "now" }, text),
  );
}

function zoneTable({ table, zone }) {
  const line = (row, kind) =>
    html(
      "tr",
      { "data-zone": row.zone ?? "", class: kind },
      html("td", { class: "text" }, zoneName(row)),
      row.cells.map((one, index) => cell(one, row, table.head[index])),
      html("td", { class: "tools" }, row.zone && toolsOf(row)),
    );
  const heading = ({ column, label, unit }) =>
    html(
      "th",
      { "data-column": column },
      label,
      unit && html("span", { class: "unit" }, ` ${unit}`),
    );
  return html(
    "table",
    { title: words.table_hint },
    html(
      "thead",
      {},
      html(
        "tr",
        {},
        html("th", { class: "text" }, words.zone),
        table.head.map(heading),
        html("td"),
      ),
    ),
    html(
      "tbody",
      {},
      table.rows.map((row) => line(row, zone && row.zone === zone && "selected")),
      table.total && line(table.total, "total"),
    ),
  );
}

// Those of the chosen zone, or else of the well.
function headline({ table, zone }) {
  const row = (zone && table.rows.find((one) => one.zone === zone)) || table.total || table.rows[0];
  return table.head.map(({ column, label, unit }, index) => {
    const { text, was } = row.cells[index];
    return (
      HEADLINE.includes(column) &&
      html(
        "div",
        { "data-key": column },
        html("dt", {}, label, OVER_NET.includes(column) && html("sub", {}, words.of_net)),
        html(
          "dd",
          { class: was && "moved", title: was && `${words.was}: ${was}` },
          column === "PAY" && saved(was),
          html("b", {}, text),
          unit !== "v/v" && html("span", { class: "unit" }, ` ${unit}`),
        ),
      )
    );
  });
}

const SHEETS = {
  zones: zoneTable,
  changes: ({ changes }) =>
    changes.length
      ? changes.map((line) =>
          html(
            "pre",
            { class: line[0] === "+" ? "added" : "removed" },
            `${line[0]} ${line.slice(1)}`,
          ),
        )
      : html("p", { class: "note" }, words.no_changes),
};

export class Results {
  #open = "zones";

  constructor(root, page) {
    this.root = root;
    this.page = page;
    page.fold("results", innerHeight < ROOM_FOR_THE_TABLE);
    $(".choices", root).onclick = ({ target }) => {
      if (!target.value) return;
      this.#open = target.value;
      page.fold("results", false);
      this.draw();
    };
    $(".sheet", root).onclick = ({ target }) => zoneTools(page, target);
    onPage("paste", ({ target, clipboardData }) => {
      const table = clipboardData.getData("text");
      if (
        page.panel === "interpret" &&
        !target.closest?.("input, textarea, dialog") &&
        /\d/.test(table)
      )
        pasteZones(page, table);
    });
  }

  draw() {
    const { view } = this.page;
    const sheet = $(".sheet", this.root);
    const count = Math.max(
      ...["+", "-"].map((sign) => view.changes.filter((line) => line[0] === sign).length),
    );
    update(
      $(".choices", this.root),
      tabs(
        [
          ["zones", words.by_zone],
          ["changes", words.changes + (count ? ` (${count})` : "")],
        ],
        this.#open,
      ),
    );
    update($("#headline"), headline(view));
    sheet.classList.toggle("table", this.#open === "zones");
    sheet.style.setProperty("--rows", view.table.rows.length + Number(Boolean(view.table.total)));
    update(sheet, SHEETS[this.#open](view));
    if (this.zone !== view.zone) $(".selected", sheet)?.scrollIntoView({ block: "nearest" });
    this.zone = view.zone;
  }
}
