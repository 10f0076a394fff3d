const plan = JSON.parse(document.getElementById("plan").textContent);
const byId = (id) => document.getElementById(id);

/** Children that are strings become text, so nothing in a plan is ever read as markup. */
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(byId("canvas").namespaceURI, tag), attributes, children);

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
const distanceText = (value) => `${money(value)} ${plan.unit}`.trim();
const counted = (count, noun) => `${plain(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Seconds east of UTC. */
const zoneAt = (time) => plan.clock.changes.filter(({ from }) => from <= time + 1e-6).at(-1)?.zone ?? plan.clock.zone;

/** For the timeline's axis. The sheets' times come ready to show. */
function timeText(time) {
  const { seconds, dated, numbers } = plan.clock;
  if (numbers) return plain(time);
  const minutes = Math.floor((time * seconds + zoneAt(time)) / 60 + 1e-6);
  const date = new Date(minutes * 60000);
  if (dated && !Number.isNaN(date.getTime())) return date.toISOString().slice(5, 16).replace("T", " ");
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/** 1, 2 or 5 times a power of ten, and no more than the value. */
function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((step) => step * power <= value) ?? 1);
}

const palette = ["#1d5fd1", "#d9480f", "#0b8a5c", "#9c36b5", "#b7791f", "#0c8599", "#d6336c", "#5c7c0f", "#5f3dc4", "#8d5b3f", "#1c3f6e", "#b3123a"];

/** By name: each truck's colour, and the elements that light up with it. */
const trucks = new Map();

/** By its type and its number, which no reroute changes. */
function colourOf(name) {
  const [, type, unit] = /^(.*) #(\d+)/s.exec(name) ?? [];
  const first = plan.colours.find(([own]) => own === type)?.[1] ?? 0;
  return palette[(first + Number(unit ?? 1) - 1) % palette.length];
}

function belongsTo(name, node) {
  if (!trucks.has(name)) trucks.set(name, { colour: colourOf(name), nodes: [] });
  node.style.setProperty("--colour", trucks.get(name).colour);
  node.dataset.truck = name;
  trucks.get(name).nodes.push(node);
  return node;
}

/** A line for each named text. The usual ones need no name, and a phone number can be dialled. */
function textLines(info = []) {
  return info.map(([name, text]) => {
    const kind = name.toLowerCase();
    if (kind === "phone" && /^\+?[\d ()./-]{5,}$/.test(text)) {
      const digits = text.replace(/^(\+.*)\(0\)/, "$1").replace(/[^+\d]/g, "");
      return html("div", { class: "text phone" }, html("a", { href: `tel:${digits}` }, text));
    }
    const usual = ["customer", "address", "phone", "notes"].includes(kind);
    return html("div", { class: usual ? `text ${kind}` : "text" }, usual ? text : `${name}: ${text}`);
  });
}

for (const route of plan.routes) route.work = route.stops.filter((stop) => stop.number);

/** A truck that works on several days has a route for each. */
const units = new Set(plan.routes.map(({ unit }) => unit)).size;

const stopsText = (route) => counted(route.customers, "stop") + (route.trips > 1 ? ` in ${counted(route.trips, "trip")}` : "");
const overtimeText = (route) => route.overtime && `overtime ${route.overtime.text}`;
const truckTitle = (route) => [html("bdi", {}, route.name), route.driver && html("bdi", { class: "driver" }, route.driver)];
