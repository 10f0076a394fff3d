/** A block for each kind. Its worst few show, and the rest fold away. */
function drawConcerns(onPick) {
  const shown = 3;
  const headings = {
    "broken rule": (count) => counted(count, "broken rule"),
    unserved: (count) => `${counted(count, "order")} unserved`,
    late: (count) => `${counted(count, "stop")} late`,
    overtime: (count) => `${counted(count, "route")} with overtime`,
    tight: (count) => counted(count, "tight window"),
    "long day": (count) => counted(count, "long day"),
    idle: () => "Idle trucks",
  };
  const item = ({ truck, text }) => {
    const pick = truck && belongsTo(truck, html("button", { type: "button", class: "name" }, html("bdi", {}, truck)));
    if (pick) pick.onclick = () => onPick(truck);
    return html("li", {}, pick, pick && " ", text);
  };
  for (const [kind, heading] of Object.entries(headings)) {
    const own = plan.concerns.filter((concern) => concern.kind === kind);
    if (own.length === 0) continue;
    const rest = own.slice(shown, 200);
    const more = rest.length > 0 && html("details", {}, html("summary", {}, `${plain(own.length - shown)} more`), html("ul", {}, rest.map(item)));
    byId("concerns").append(html("div", { "data-kind": kind }, html("h3", {}, heading(own.length)), html("ul", {}, own.slice(0, shown).map(item)), more));
  }
  byId("attention").hidden = plan.concerns.length === 0;
}

function drawCalls() {
  const calls = plan.repair?.calls ?? [];
  if (calls.length === 0) return;
  const columns = [
    ["Customer", (call) => [html("b", {}, html("bdi", {}, call.customer)), textLines(call.phone ? [["phone", call.phone]] : [])]],
    ["Order", (call) => [html("bdi", {}, call.shipment), call.action === "pickup" && html("div", { class: "soft" }, "collection")]],
    ["Was", (call) => call.before, "right"],
    ["Now", (call) => html("b", {}, call.after), "right"],
    ["Change", (call) => call.change, "right extra"],
  ];
  fill(byId("calls"), {}, [table(columns, calls)]).hidden = false;
}

function drawWarnings() {
  const lines = plan.warnings.map((warning) => html("p", {}, html("span", { class: "tag warning" }, "warning"), warning));
  if (plan.transfers) lines.push(html("p", {}, html("span", { class: "tag transfers" }, "transfers"), `${plan.transfers}.`));
  fill(byId("warnings"), {}, lines).hidden = lines.length === 0;
}

function drawUnserved() {
  if (plan.unserved.length === 0) return;
  const columns = [
    ["Order", (entry) => [html("b", {}, entry.shipment), html("div", { class: "soft" }, entry.amount)]],
    plan.unserved.some((entry) => entry.info.length > 0) && ["Customer", (entry) => textLines(entry.info)],
    ["From", (entry) => entry.from, "extra"],
    ["To", (entry) => entry.to, "extra"],
    ["Why", (entry) => [html("span", { class: "tag unserved" }, entry.reason), entry.message]],
  ].filter(Boolean);
  fill(byId("unserved"), {}, [table(columns, plan.unserved)]).hidden = false;
}

function drawRepair(onPick) {
  const { repair } = plan;
  if (!repair) return;
  byId("repair").hidden = false;
  byId("repair-line").textContent = `${counted(repair.delivered, "shipment")} finished. ${repair.line}`;
  for (const { kind, message, trucks: names } of repair.changes) {
    const item = html("li", {}, html("span", { class: `tag ${kind}` }, kind), message);
    for (const name of new Set(names)) if (name) belongsTo(name, item);
    byId("changes").append(item);
  }
  if (repair.changes.length === 0) byId("changes").append(html("li", {}, "Nothing has changed."));

  const pairs = new Map(repair.before.map((before) => [before.name, { name: before.name, before }]));
  for (const { name, customers, distance, cost } of plan.routes) {
    pairs.set(name, { name, ...pairs.get(name), after: { stops: customers, distance, cost } });
  }
  const both = (key, format) => (pair) => [pair.before, pair.after].map((side) => (side ? format(side[key]) : "–")).join(" → ");
  const columns = [
    ["Truck", (pair) => html("span", { class: "name" }, pair.name)],
    ["Stops", both("stops", plain), "right"],
    [plan.unit ? `Distance, ${plan.unit}` : "Distance", both("distance", money), "right extra"],
    ["Cost", both("cost", money), "right"],
  ];
  const decorate = (row, { name }) => (belongsTo(name, row).onclick = () => onPick(name));
  byId("comparison").append(table(columns, [...pairs.values()], decorate));
}
