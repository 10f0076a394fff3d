
/** The step that is shown, and its report's data. */
let shown = {};
/** The order that is being moved, with each truck's price for it once that has come. */
let held = null;

const reportOf = ({ problem, plan }, format) => send("POST", "v1/report", { problem, plan, format, title: state.files[0]?.name ?? "" });

/** The report is the page that is also downloaded. Its data gives the lanes too. */
async function drawDay() {
  const step = latest();
  byId("undo").hidden = state.steps.length < 2;
  byId("undo").textContent = `Undo ${step?.what}`;
  for (const id of ["undo", "open-breakdown", "open-rush"]) byId(id).disabled = state.job !== null;
  if (!step || shown.step === step) return;
  shown = { step };
  held = null;
  byId("lanes").inert = true;
  const text = await (await reportOf(step, "html").catch((error) => ((shown = {}), Promise.reject(error)))).text();
  if (shown.step !== step) return;
  shown.data = JSON.parse(new DOMParser().parseFromString(text, "text/html").getElementById("plan").textContent);
  byId("report").srcdoc = text;
  const { repair, cost, routes, unserved } = shown.data;
  const figures = [`${repair ? "Left to pay" : "Cost"} ${money(cost)}`, counted(routes.length, "route"), unserved.length > 0 && `${plain(unserved.length)} unserved`];
  byId("day-title").textContent = figures.filter(Boolean).join(" · ");
  drawLanes();
  byId("lanes").inert = false;
  drawEventForm();
}

function chip(id, customer) {
  const node = html("button", { type: "button", class: "chip", draggable: true, "aria-pressed": false }, html("bdi", {}, id));
  if (customer && customer !== id) node.append(" ", html("bdi", { class: "soft" }, customer));
  node.dataset.order = id;
  node.onclick = () => (held?.id === id ? release() : hold(id));
  node.ondragstart = (event) => {
    event.dataTransfer.setData("text/plain", id);
    event.dataTransfer.effectAllowed = "move";
    // A change to the page as a drag begins would end it.
    setTimeout(() => held?.id === id || hold(id));
  };
  return node;
}

function lane(name, note, chips, isTruck = true) {
  const title = html("div", {}, html("div", { class: "name" }, html("bdi", {}, name)), html("div", { class: "soft" }, note));
  const node = html("div", { class: "lane" }, title, html("div", { class: "chips" }, chips), html("div", { class: "price" }));
  node.style.setProperty("--colour", isTruck ? colourOf(name, shown.data.colours) : "var(--bad)");
  if (!isTruck) return node;
  node.dataset.truck = name;
  node.ondragenter = node.ondragover = (event) => {
    if (!event.dataTransfer.types.includes("text/plain")) return;
    event.preventDefault();
    node.classList.toggle("target", !node.classList.contains("barred"));
  };
  node.ondragleave = () => node.classList.remove("target");
  node.ondrop = (event) => {
    if (!event.dataTransfer.types.includes("text/plain")) return;
    event.preventDefault();
    node.classList.remove("target");
    const id = event.dataTransfer.getData("text/plain");
    if (![...node.querySelectorAll(".chip")].some(({ dataset }) => dataset.order === id)) attempt(() => moveOrder(id, name));
  };
  return node;
}

function drawLanes() {
  const { routes, unserved } = shown.data;
  const customerIn = (info = []) => info.find(([name]) => name.toLowerCase() === "customer")?.[1];
  const lanes = routes.map((route) => {
    const orders = new Map(route.stops.filter(({ number }) => number).flatMap((stop) => stop.orders.map(({ id }) => [id, stop.name])));
    for (const { id } of route.stops.flatMap((stop) => stop.orders)) if (!orders.has(id)) orders.set(id, "");
    const note = [route.driver, counted(orders.size, "order"), money(route.cost)].filter(Boolean).join(" · ");
    return lane(route.name, note, [...orders].map(([id, customer]) => chip(id, customer)));
  });
  const left = unserved.map(({ shipment, info }) => chip(shipment, customerIn(info)));
  byId("lanes").replaceChildren(...(left.length > 0 ? [lane("Unserved", counted(left.length, "order"), left, false)] : []), ...lanes);
  release();
}

const signed = (price) => `${price < -0.005 ? "−" : "+"}${twoPlaces.format(Math.abs(price))}`;

function release() {
  held = null;
  for (const node of byId("lanes").querySelectorAll(".lane.idle")) node.remove();
  for (const node of byId("lanes").querySelectorAll(".price")) node.replaceChildren();
  for (const node of byId("lanes").querySelectorAll(".barred")) node.classList.remove("barred");
  byId("lanes").querySelector("[aria-pressed=true]")?.setAttribute("aria-pressed", false);
  byId("hint").textContent = shown.step.note ?? "Drag an order to another truck, or click it, to see what each truck would add to the cost.";
}

function showPrice(id, place) {
  let node = [...byId("lanes").children].find(({ dataset }) => dataset.truck === place.truck);
  if (!node) (node = byId("lanes").appendChild(lane(place.truck, "idle", []))).classList.add("idle");
  const cell = node.querySelector(".price");
  node.classList.toggle("barred", place.price === null && !place.current);
  if (place.price === null || (place.current && place.price > -0.005)) {
    return cell.replaceChildren(place.current ? "It is here now" : place.message.replace(/^no place keeps the rules; with/, "Even with"));
  }
  const button = html("button", { type: "button" }, html("b", { class: place.price < 0 ? "saves" : "" }, signed(place.price)), " Move here");
  button.onclick = () => attempt(() => moveOrder(id, place.truck));
  cell.replaceChildren(button);
}

function hold(id) {
  release();
  const own = (held = { id });
  [...byId("lanes").querySelectorAll(".chip")].find(({ dataset }) => dataset.order === id).setAttribute("aria-pressed", true);
  byId("hint").textContent = `What ${id} would add to the cost on each truck:`;
  attempt(async () => {
    const { placements } = await ask("POST", "v1/move", { problem: shown.step.problem, plan: shown.step.plan, shipment: id });
    if (held === own) for (const place of placements) showPrice(id, place);
  });
}

async function moveOrder(id, to) {
  const step = latest();
  if (state.job) throw new Error("Wait for the solve to end, or stop it.");
  const { plan, placements } = await ask("POST", "v1/move", { problem: step.problem, plan: step.plan, shipment: id, to });
  if (latest() !== step) return;
  if (!plan) return byId("hint").replaceChildren(html("span", { class: "fault" }, `${id} cannot go to ${to}: ${placements[0].message}.`));
  addStep(`the move of ${id}`, step.problem, plan);
  latest().note = `${id} now rides on ${placements[0].truck}, at ${signed(placements[0].price)} to the cost.`;
  commit();
}

async function download(format) {
  const link = html("a", { href: URL.createObjectURL(await (await reportOf(latest(), format)).blob()), download: `plan.${format}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function prepareBoard() {
  const frame = byId("report");
  frame.onload = () => {
    const { body, head } = frame.contentDocument;
    // The frame is as high as the report, so the map cannot go by that.
    head.append(html("style", {}, "@media screen and (min-width: 861px) { #board > section { height: 560px; } }"));
    new frame.contentWindow.ResizeObserver(() => requestAnimationFrame(() => (frame.style.height = `${body.scrollHeight + 1}px`))).observe(body);
  };
  byId("undo").onclick = () => {
    state.steps.pop();
    commit();
  };
  for (const button of document.querySelectorAll("[data-download]")) button.onclick = () => attempt(() => download(button.dataset.download));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && held && release());
}
