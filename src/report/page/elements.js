// What the report and the service's page are both made of.

const byId = (id) => document.getElementById(id);

/** Children that are strings become text, so nothing in a plan is ever read as markup. */
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/** A column is its heading, a function from a record to its cell, and a class. */
function table(columns, records, decorate = () => {}) {
  const row = (tag, content) =>
    html("tr", {}, columns.map((column) => html(tag, column[2] ? { class: column[2] } : {}, content(column))));
  const rows = records.map((record) => {
    const node = row("td", (column) => column[1](record));
    decorate(node, record);
    return node;
  });
  const head = html("thead", {}, row("th", (column) => column[0]));
  return html("div", { class: "table" }, html("table", {}, head, html("tbody", {}, rows)));
}

const twoPlaces = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const upToTwoPlaces = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const money = (value) => (value !== 0 && Math.abs(value) < 0.1 ? value.toPrecision(3) : twoPlaces.format(value));
const plain = (value) => upToTwoPlaces.format(value);
const counted = (count, noun) => `${plain(count)} ${noun}${count === 1 ? "" : "s"}`;

const palette = ["#1d5fd1", "#d9480f", "#0b8a5c", "#9c36b5", "#b7791f", "#0c8599", "#d6336c", "#5c7c0f", "#5f3dc4", "#8d5b3f", "#1c3f6e", "#b3123a"];

/** By its type and its number, which no reroute changes. */
function colourOf(name, colours) {
  const [, type, unit] = /^(.*) #(\d+)/s.exec(name) ?? [];
  const first = colours.find(([own]) => own === type)?.[1] ?? 0;
  return palette[(first + Number(unit ?? 1) - 1) % palette.length];
}
