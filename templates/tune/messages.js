// What the page has to say: refusals, notes, and the question for a method's first values.
import { $, html, words } from "./dom.js";
import { asks } from "./form.js";

const NOTE_SECONDS = 8;

function card(kind, title, lines, ...more) {
  const close = html("button", { class: "close", "aria-label": words.close }, "×");
  const box = html("div", { class: kind }, title && html("strong", {}, title), lines.map((line) => html("p", {}, line)), more, close);
  close.onclick = () => box.remove();
  return box;
}

export function showMessages({ errors, outdated, notes, view }) {
  const reload = outdated && html("button", asks({ do: "reload" }), words.reload);
  const note = notes?.length > 0 && card("done", "", notes);
  const obstacles = !errors && view?.obstacles.length > 0 && card("error", words.obstacles, view.obstacles);
  $("#message").replaceChildren(...[errors && card("error", words.refused, errors, reload), obstacles, note].filter(Boolean));
  if (note) setTimeout(() => note.remove(), 1000 * NOTE_SECONDS);
}

export function ask({ title, fields }, request, send) {
  const dialog = $("#ask"), cancel = html("button", { type: "button" }, words.cancel);
  const input = ({ name, label, unit, hint }) => html("label", {}, label + (unit ? ` (${unit})` : ""),
    html("input", { name, placeholder: hint, required: true, autocomplete: "off", value: request.given?.[name] }));
  const form = html("form", {}, html("h2", {}, title), html("p", { class: "note" }, words.needs), fields.map(input),
    html("p", { class: "problem", role: "alert" }),
    html("div", { class: "buttons" }, html("button", { class: "primary" }, words.apply), cancel));
  form.onsubmit = (event) => {
    event.preventDefault();
    send({ ...request, given: Object.fromEntries(new FormData(form)) });
  };
  cancel.onclick = () => dialog.close();
  dialog.replaceChildren(form);
  if (!dialog.open) dialog.showModal();
}

// A value that is refused stays in the dialog, where it can be corrected.
export function answerDialog({ errors }) {
  if (errors) $("#ask .problem").textContent = errors.join(" ");
  else $("#ask").close();
}
