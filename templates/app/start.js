// The start page: the folder's wells, and new ones from dropped files.
import { $, all, check, html, select, update, words } from "./dom.js";
import { chooseFiles, onDrop, placeOf } from "./drop.js";
import { Field } from "./field.js";
import { chooseFolder } from "./folders.js";
import { showMessages, showWorking } from "./messages.js";
import { askOnce, takePulse, upload } from "./server.js";

const PULSE_SECONDS = 30;
const MOST_BUTTONS = 6;
const on = (element, handlers) => Object.assign(element, handlers);
const field = new Field(() => send({ do: "view" }));
let deliveryNotes = [];
let view = null;

async function send(request, working) {
  if (working) showWorking(working);
  document.body.classList.add("busy");
  const answer = await askOnce(request);
  if (answer.go) return location.assign(answer.go);
  document.body.classList.remove("busy");
  view = answer.view ?? view;
  const isOfDrop = ["make", "deliver"].includes(request.do) && view?.dropped?.length > 0;
  if (request.do !== "view" || answer.errors)
    showMessages(isOfDrop || request.do === "folder" ? {} : answer, "");
  if (request.do === "deliver") field.forgetFigures();
  if (["deliver", "folder"].includes(request.do)) deliveryNotes = answer.deliveryNotes ?? [];
  if (view) show(isOfDrop ? answer : {});
  return answer.errors;
}

const make = (more) => send({ do: "make", ...more }, words.interpreting);
const useFolder = (path) => send({ do: "folder", path });

// A folder or a zip may hold a whole field. Files on their own are one well's.
async function receive(files) {
  if (!view?.folder || document.body.classList.contains("busy")) return;
  const isDelivery = files.some((file) => placeOf(file).includes("/") || /\.zip$/i.test(file.name));
  const refused = [];
  if (field.tab !== "wells") field.open("wells");
  scrollTo(0, 0); // where the progress and any question are shown
  for (const [done, file] of files.entries()) {
    showWorking(`${words.reading} ${file.name}…`, done / files.length);
    const { errors } = await (isDelivery ? upload(file, "delivery/", placeOf(file)) : upload(file));
    refused.push(...(errors ?? []));
  }
  // What was refused must be read before the page moves on to the well.
  if (isDelivery)
    refused.push(
      ...((await send({ do: "deliver", stays: refused.length > 0 }, words.interpreting)) ?? []),
    );
  else await (refused.length ? send({ do: "view" }) : make());
  if (refused.length && !(isDelivery && $("#dropped .problem")))
    showMessages({ errors: refused }, "");
}

// A well's folder has its name with other punctuation, as 31_2-1 for 31/2-1, and is not 31/2-10.
function isNamedIn(line, well) {
  const spaced = (text) => ` ${text.replace(/[^\p{L}\p{N}]+/gu, " ").trim()} `;
  return spaced(line).includes(spaced(well));
}

// What was matched and left out in a delivery. The first list is open, as it may need an answer.
function showDeliveryNotes() {
  const present = view.wells.flatMap((well) => [well.name, well.place]);
  const removed = view.removed.map(([, place]) => place);
  const namesAny = (line, wells) => wells.some((well) => isNamedIn(line, well));
  const matters = (line) => !namesAny(line, removed) || namesAny(line, present);
  const lists = deliveryNotes
    .map(([title, lines]) => [title, lines.filter(matters)])
    .filter(([, lines]) => lines.length);
  const list = ([title, lines], index) =>
    html(
      "details",
      { open: !index && lists.length > 1 },
      html("summary", {}, `${title} (${lines.length})`),
      html(
        "ul",
        { lang: "en" },
        lines.map((line) => html("li", {}, line)),
      ),
    );
  const [holder, fresh] = [$("#delivery-notes"), lists.map(list)];
  // Lists that have not changed stay open or closed as the user left them.
  if (holder.textContent !== fresh.map((one) => one.textContent).join(""))
    holder.replaceChildren(...fresh);
}

function question({ file, name, label, options }) {
  const answer = (value) => make({ file, name, value });
  // A question without options takes a typed answer.
  const entry = options.length
    ? select({ "aria-label": label }, options)
    : on(html("input", { "aria-label": label }), {
        onkeydown: ({ key, target }) => {
          if (key === "Enter") answer(target.value);
        },
      });
  const button = (value, title) =>
    on(html("button", { class: "primary" }, title), { onclick: () => answer(value()) });
  return html(
    "div",
    { class: "question" },
    html("b", {}, label),
    html(
      "div",
      { class: "buttons" },
      options.length > MOST_BUTTONS || !options.length
        ? [entry, button(() => entry.value, words.apply)]
        : options.map(([value, title]) => button(() => value, title)),
    ),
  );
}

function dropped({ errors = [], question: asked }) {
  const row = ([file, kind]) =>
    html(
      "label",
      { class: "file" },
      file,
      on(select({}, [...(kind ? [] : [["", "?"]]), ...view.kinds], kind), {
        onchange: ({ target }) => make({ file, name: "kind", value: target.value }),
      }),
    );
  return [
    html("h2", {}, words.new_well),
    ...view.dropped.map(row),
    ...errors.map((line) => html("p", { class: "problem", role: "alert" }, line)),
    asked ? question(asked) : "",
    html(
      "div",
      { class: "buttons" },
      !asked &&
        on(html("button", { class: "primary" }, words.make_well), { onclick: () => make() }),
      on(html("button", {}, words.cancel), { onclick: () => send({ do: "discard" }) }),
    ),
  ];
}

function looseFiles() {
  const form = html(
    "form",
    {},
    html(
      "fieldset",
      { "aria-label": words.loose },
      view.loose.map((name) =>
        check({ name: "loose", value: name, checked: view.loose.length === 1 }, name),
      ),
    ),
    html("div", { class: "buttons" }, html("button", {}, words.make_from_loose)),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    make({ loose: new FormData(form).getAll("loose") });
  };
  return [html("h2", {}, words.loose), form];
}

function removedWells() {
  const item = ([key, place]) =>
    html(
      "li",
      {},
      `${place} `,
      html("button", { class: "link", "data-back": key }, words.put_well_back),
    );
  return [html("h2", {}, words.removed), html("ul", {}, view.removed.map(item))];
}

function show(answer) {
  Object.assign($("#folder"), { textContent: view.folder ?? "", title: view.folder ?? "" });
  $("#new").hidden = !view.folder;
  if (!view.folder) return chooseFolder(useFolder);
  $("main").classList.toggle(
    "empty",
    !(view.wells.length || view.loose.length || view.dropped.length),
  );
  $("#dropped").hidden = !view.dropped.length;
  $("#dropped").replaceChildren(...dropped(answer));
  $("#dropped .question :is(input, select, button)")?.focus();
  field.list(view.wells);
  showDeliveryNotes();
  $("#loose").replaceChildren(...(view.loose.length ? looseFiles() : []));
  update($("#removed"), view.removed.length > 0 && removedWells());
  document.body.dataset.revision = "";
}

$("#wells").onclick = (event) => {
  const key = event.target.closest("[data-key]")?.dataset.key;
  const act = event.target.closest("[data-act]")?.dataset.act;
  if (!key || event.target.matches("[target]") || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (act === "rename") field.askForName(key);
  else if (act === "remove") send({ do: "remove", key });
  else send({ do: "open", key }, words.interpreting);
};
$("#wells").onpointerover = ({ target }) => {
  const key = target.closest("[data-key]")?.dataset.key;
  for (const well of all("#wells [data-key]"))
    well.classList.toggle("pointed", well.dataset.key === key);
};
$("#removed").onclick = ({ target }) =>
  target.dataset.back && send({ do: "put_back", key: target.dataset.back });
$("#choose-files").onclick = () => chooseFiles(receive);
$("#choose-folder").onclick = () => chooseFiles(receive, { webkitdirectory: true });
$("#demo").onclick = () => send({ do: "demo" }, words.interpreting);
$("#change-folder").onclick = () => chooseFolder(useFolder);
$("#language").onchange = ({ target }) => send({ do: "language", value: target.value });
$("#quit").onclick = async () => {
  await askOnce({ do: "quit" });
  document.body.replaceChildren(html("p", { class: "stopped" }, words.stopped));
};
onDrop(receive);
takePulse(PULSE_SECONDS, () => {});
addEventListener("pageshow", () => {
  field.forgetFigures();
  send({ do: "view" });
});
