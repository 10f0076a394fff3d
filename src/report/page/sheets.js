/** A table of stops for each truck, which prints as its driver's sheet. */
function drawSheets() {
  const verbs = { pickup: "Pick up", delivery: "Deliver", job: "Call", start: "Start", end: "End", break: "Break" };
  const news = new Map();
  for (const { kind, shipment } of plan.repair?.changes ?? []) {
    if (kind === "added" || kind === "moved") news.set(shipment, kind);
  }
  const tag = (kind) => kind && html("span", { class: `tag ${kind}` }, kind);
  const hasWindows = plan.routes.some((route) => route.work.some((stop) => stop.window));
  const columns = [
    ["", () => "", "tick"],
    ["#", (stop) => String(stop.number ?? ""), "right"],
    plan.timed && ["Arrive", (stop) => timeText(stop.times[0]), "right"],
    plan.timed && ["Leave", (stop) => timeText(stop.times[2]), "right extra"],
    ["Action", (stop) => verbs[stop.action]],
    ["Hub", (stop) => stop.hub || "on the road"],
    ["Shipment", (stop) => [stop.shipment, tag(news.get(stop.shipment))]],
    ["Amount", (stop) => stop.amount],
    hasWindows && ["Window", (stop) => stop.window, "extra"],
    ["On board", (stop) => stop.load, "extra"],
    [`Driven ${plan.unit}`, (stop) => money(stop.odometer), "right extra"],
  ].filter(Boolean);

  for (const route of plan.routes) {
    const sheet = html(
      "section",
      { class: "sheet" },
      html("h2", { class: "name" }, route.name),
      html("p", { class: "soft" }, `${routeFigures(route)} · capacity ${route.capacity}`),
      table(columns, route.stops, (row, stop) => (stop.row = row)),
    );
    byId("sheets").append(belongsTo(route.name, sheet));
  }
}

function drawUnserved() {
  if (plan.unserved.length === 0) return;
  const columns = [
    ["Shipment", (entry) => entry.shipment],
    ["From", (entry) => entry.from, "extra"],
    ["To", (entry) => entry.to, "extra"],
    ["Why", (entry) => [html("span", { class: "tag unserved" }, entry.reason), entry.message]],
  ];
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
  for (const { name, work, distance, cost } of plan.routes) {
    pairs.set(name, { name, ...pairs.get(name), after: { stops: work.length, distance, cost } });
  }
  const both = (key, format) => (pair) => [pair.before, pair.after].map((side) => (side ? format(side[key]) : "–")).join(" → ");
  const columns = [
    ["Truck", (pair) => html("span", { class: "name" }, pair.name)],
    ["Stops", both("stops", plain), "right"],
    ["Distance", both("distance", money), "right extra"],
    ["Cost", both("cost", money), "right"],
  ];
  const decorate = (row, { name }) => (belongsTo(name, row).onclick = () => onPick(name));
  byId("comparison").append(table(columns, [...pairs.values()], decorate));
}
