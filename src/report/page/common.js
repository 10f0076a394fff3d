const plan = JSON.parse(document.getElementById("plan").textContent);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(byId("canvas").namespaceURI, tag), attributes, children);

const distanceText = (value) => `${money(value)} ${plan.unit}`.trim();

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

/** By name: each truck's colour, and the elements that light up with it. */
const trucks = new Map();

function belongsTo(name, node) {
  if (!trucks.has(name)) trucks.set(name, { colour: colourOf(name, plan.colours), nodes: [] });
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
