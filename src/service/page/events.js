
/** A repair starts from the running plan, so it needs little time. */
const repairSeconds = 3;

const field = (label, name, attributes = {}) => html("label", {}, label, html("input", { name, ...attributes }));
const amountField = (label, name, attributes = {}) => field(label, name, { type: "number", min: 0, step: "any", ...attributes });

function timeField(label, name, attributes = {}) {
  const { numbers, dated } = shown.data.clock;
  return numbers ? amountField(label, name, attributes) : field(label, name, { type: dated ? "datetime-local" : "time", ...attributes });
}

const timeIn = (text) => (shown.data.clock.numbers ? Number(text) : text);

/** The names of the dimensions of loads, or a number for each where they have none. */
function dimensionsOf({ problem, plan }) {
  return plan.dimensions?.length > 0 ? plan.dimensions : [problem.trucks?.[0].capacity ?? 0].flat().map((_, index) => index);
}

function breakdownFields() {
  const trucks = [...new Set(shown.data.routes.map(({ unit }) => unit))].map((value) => html("option", { value }, value));
  return [html("label", {}, "Truck", html("select", { name: "truck", required: true }, trucks)), shown.data.timed && timeField("Mended by, if it will be", "until")];
}

function rushFields() {
  const { problem } = shown.step;
  byId("places").replaceChildren(...(problem.hubs ?? []).map(({ id }) => html("option", { value: id })));
  const place = { list: "places", placeholder: "A place, or latitude, longitude", required: true };
  return [
    field("Order", "id", { required: true }),
    field("Customer", "customer"),
    field("From", "from", { ...place, value: problem.depot ?? "" }),
    field("To", "to", place),
    dimensionsOf(shown.step).map((name, index) => amountField(typeof name === "string" ? `Load, ${name}` : "Load", `load ${index}`, { required: true })),
    shown.data.timed && [timeField("Window opens", "opens"), timeField("Window closes", "closes"), amountField(shown.data.clock.seconds ? "Service, minutes" : "Service time", "service")],
  ];
}

function rushOrder(values) {
  const { problem } = shown.step;
  const hubs = [];
  const hubFor = (text, end) => {
    const [, lat, lon] = /^\s*(-?\d+\.\d*)\s*[,; ]\s*(-?\d+\.\d*)\s*$/.exec(text) ?? [];
    const isKnown = (name) => [...(problem.hubs ?? []), ...hubs].some(({ id }) => String(id) === name);
    if (lat === undefined || isKnown(text)) return text.trim();
    const id = [values.customer.trim(), values.id.trim()].find((name) => name && !isKnown(name)) ?? `${values.id.trim()} ${end}`;
    hubs.push({ id, lat: Number(lat), lon: Number(lon) });
    return id;
  };
  const loads = dimensionsOf(shown.step).map((name, index) => [name, Number(values[`load ${index}`])]);
  const load = typeof loads[0][0] === "string" ? Object.fromEntries(loads) : loads.map(([, amount]) => amount);
  const order = { id: values.id.trim(), to: hubFor(values.to, "delivery"), from: hubFor(values.from, "pickup"), load };
  // The customer is at the other end from the depot.
  const end = order.to === String(problem.depot) ? "pickup" : "delivery";
  if (values.opens || values.closes) order[`${end}_window`] = [timeIn(values.opens || values.time), values.closes ? timeIn(values.closes) : null];
  if (values.service) order[`${end}_service`] = shown.data.clock.seconds ? `${values.service} min` : Number(values.service);
  if (values.customer.trim()) order.info = { customer: values.customer.trim() };
  return { new_shipments: [order], new_hubs: hubs };
}

const eventKinds = {
  breakdown: {
    title: "A truck has broken down",
    fields: breakdownFields,
    what: ({ truck }) => `the breakdown of ${truck}`,
    events: ({ truck, until }) => ({ broken_trucks: [{ truck, ...(until && { until: timeIn(until) }) }] }),
  },
  rush: { title: "A rush order", fields: rushFields, what: ({ id }) => `the rush order ${id}`, events: rushOrder },
};

function drawEventForm() {
  const dialog = byId("event");
  if (!state.event || !shown.data) return dialog.close();
  const { kind, trouble } = state.event;
  byId("event-trouble").replaceChildren(...(trouble ? faultLines(trouble.replace(/^(request: )?events: /gm, "")) : []));
  if (dialog.open) return;
  byId("event-title").textContent = eventKinds[kind].title;
  byId("event-fields").replaceChildren();
  fill(byId("event-fields"), {}, [shown.data.timed && timeField("The time now", "time", { required: true }), eventKinds[kind].fields()]);
  remember(byId("event-form"), kind);
  dialog.showModal();
}

function prepareEvents(limits) {
  const open = (kind) => {
    state.event = kind && { kind };
    commit();
  };
  for (const kind of Object.keys(eventKinds)) byId(`open-${kind}`).onclick = () => open(kind);
  byId("event-cancel").onclick = byId("event").oncancel = () => open(null);
  byId("event-form").onsubmit = async (event) => {
    event.preventDefault();
    const { kind } = state.event;
    const values = state.forms[kind];
    const events = { ...eventKinds[kind].events(values), ...(values.time && { time: timeIn(values.time) }), ...(values.keep && { keep: "routes" }) };
    const { problem, plan } = latest();
    try {
      await startJob(eventKinds[kind].what(values), { problem, plan, events }, Math.min(repairSeconds, limits.seconds), kind);
    } catch (error) {
      state.event.trouble = error.message;
      return commit();
    }
    attempt(watchJob);
  };
}
