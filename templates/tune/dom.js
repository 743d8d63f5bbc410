// Building and updating elements. Text only ever becomes text nodes, never markup.
export const words = JSON.parse(document.getElementById("words").textContent);
export const $ = (selector, root = document) => root.querySelector(selector);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "colour") element.style.color = value;
    else if (name === "class") element.setAttribute(name, [value].flat().filter(Boolean).join(" "));
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export function select(attributes, options, chosen) {
  const items = options.map(([value, label]) => html("option", { value, selected: value === chosen }, label));
  return html("select", attributes, items);
}

// Make an element's children like these, keeping those that are already there, so that focus,
// half-typed text and open sections outlive an update.
export function update(parent, ...children) {
  const wanted = children.flat(Infinity).filter(Boolean), identity = (node) => `${node.nodeName} ${node.dataset?.key}`;
  const spare = [...parent.childNodes];
  const nodes = wanted.map((node) => {
    const index = spare.findIndex((old) => identity(old) === identity(node));
    return index < 0 ? node : refreshed(spare.splice(index, 1)[0], node);
  });
  for (const old of spare) old.remove();
  nodes.forEach((node, index) => {
    if (parent.childNodes[index] !== node) parent.insertBefore(node, parent.childNodes[index] ?? null);
  });
}

function refreshed(old, node) {
  if (node.nodeType === Node.TEXT_NODE) {
    if (old.data !== node.data) old.data = node.data;
    return old;
  }
  const value = node.value;
  for (const name of new Set([...old.getAttributeNames(), ...node.getAttributeNames()])) {
    if (name === "open" || old.getAttribute(name) === node.getAttribute(name)) continue;
    if (name === "style") old.style.cssText = node.style.cssText;
    else if (node.hasAttribute(name)) old.setAttribute(name, node.getAttribute(name));
    else old.removeAttribute(name);
  }
  update(old, [...node.childNodes]);
  if (old.matches("input, select") && !old.isBeingTyped && old.value !== value) old.value = value;
  return old;
}

addEventListener("input", ({ target }) => { target.isBeingTyped = target.matches("input"); }, true);
for (const type of ["change", "focusout"]) addEventListener(type, ({ target }) => { target.isBeingTyped = false; }, true);
