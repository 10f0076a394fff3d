
const roles = { workbook: "Workbook", shipments: "Orders", trucks: "Fleet", depot: "Depot", hubs: "Places", problem: "Whole problem" };
const tableNames = { shipments: "Orders", trucks: "Fleet", depot: "Depot", hubs: "Places", customers: "Customers", links: "Roads" };

function likelyRole(name) {
  const signs = { problem: /\.json$/i, trucks: /fleet|truck|vehicle|van/i, depot: /depot|yard/i, hubs: /hub|place|location|site/i };
  const role = Object.keys(signs).find((own) => signs[own].test(name));
  if (/\.xlsx$/i.test(name)) return role && state.files.length > 0 ? role : "workbook";
  return role ?? "shipments";
}

async function addFiles(files) {
  for (const file of files) {
    const reader = new FileReader();
    const loaded = new Promise((resolve, reject) => Object.assign(reader, { onload: resolve, onerror: () => reject(reader.error) }));
    reader.readAsDataURL(file);
    await loaded;
    const base64 = file.size === 0 ? "" : reader.result.slice(reader.result.lastIndexOf(",") + 1);
    const old = state.files.find(({ name }) => name === file.name);
    const role = old?.role ?? likelyRole(file.name);
    // A newer export takes the old one's place. Tables that come together all stay, to be told apart by hand.
    const gives = (own) => own === old || (files.length === 1 && own.role === role && role !== "shipments");
    state.files = [...state.files.filter((own) => !gives(own)), { name: file.name, role, base64 }];
  }
  state.tab = "orders";
  await readFiles();
}

function problemIn({ name, base64 }) {
  try {
    return JSON.parse(new TextDecoder().decode(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))));
  } catch (error) {
    throw new Refused(400, { error: `${name}: not valid JSON: ${error.message}` });
  }
}

function requestForFiles() {
  const refuse = (error) => {
    throw new Refused(400, { error });
  };
  const given = state.files.map(({ role }) => role);
  const twice = given.find((role, index) => given.indexOf(role) < index);
  if (twice) refuse(`Two files are marked "${roles[twice]}". Say above what each one is, or remove one.`);
  if (given.includes("problem")) {
    if (given.length > 1) refuse("A JSON file is a whole problem. Remove it, or the other files.");
    return { problem: problemIn(state.files[0]) };
  }
  const lacking = given.includes("workbook") ? undefined : ["shipments", "trucks"].find((role) => !given.includes(role));
  if (lacking) refuse(`Add a file with the ${roles[lacking].toLowerCase()}.`);
  const settings = Object.entries(state.forms.settings).filter(([, value]) => value.trim() !== "");
  const uploads = state.files.map(({ role, name, base64 }) => [role, { name, base64 }]);
  return { tables: { ...Object.fromEntries([...settings, ...uploads]), columns: state.columns } };
}

let readings = 0;

async function readFiles() {
  const own = ++readings;
  const before = state.reading;
  state.reading = before && { tables: before.tables, pending: true };
  save();
  drawReading();
  let reading = null;
  try {
    if (state.files.length > 0) reading = await ask("POST", "v1/read", requestForFiles());
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    reading = error.answer;
  }
  if (own !== readings) return;
  state.reading = reading;
  commit();
}

function drawUploads() {
  const item = (file) => {
    const role = html("select", { "aria-label": `What ${file.name} holds` }, Object.entries(roles).map(([value, word]) => html("option", { value }, word)));
    role.value = file.role;
    role.onchange = () => attempt(() => ((file.role = role.value), readFiles()));
    const remove = html("button", { type: "button" }, "Remove");
    remove.onclick = () => attempt(() => ((state.files = state.files.filter((own) => own !== file)), readFiles()));
    return html("li", {}, html("b", {}, html("bdi", {}, file.name)), role, remove);
  };
  byId("uploads").replaceChildren(...state.files.map(item));
  byId("drop").classList.toggle("small", state.files.length > 0);
  byId("more").hidden = state.files.length === 0;
}

/** "window_from" is "window from", and "info.phone" is "text: phone". */
function keyText(key) {
  const words = { ignore: "not used", info: "text for the sheets", lat: "latitude", lon: "longitude", type: "delivery or collection" };
  return words[key] ?? key.replace(/^info\./, "text: ").replace(".", ": ").replaceAll("_", " ");
}

function columnTable({ name, kind, rows, columns, keys }) {
  const entry = ({ title }) => `${kind}:${title}`;
  const choice = (column) => {
    const own = state.columns[entry(column)] ?? column.key;
    const options = [...new Set([own, "ignore", ...keys])].map((value) => html("option", { value }, keyText(value)));
    if (entry(column) in state.columns) options.push(html("option", { value: "" }, "as its title says"));
    const list = html("select", { "aria-label": `${tableNames[kind] ?? kind}: ${column.title}` }, options);
    list.onchange = () => {
      state.columns[entry(column)] = list.value;
      if (list.value === "") delete state.columns[entry(column)];
      attempt(readFiles);
    };
    return list;
  };
  const mark = (row, column) => {
    const corrected = entry(column) in state.columns;
    row.className = corrected ? "corrected" : column.key === "ignore" ? "ignored" : column.doubtful ? "doubtful" : "";
  };
  const cells = [["Column", ({ title }) => html("bdi", {}, title)], ["First value", ({ example }) => example, "example"], ["Read as", choice]];
  const heading = html("h3", {}, `${tableNames[kind] ?? kind} `, html("span", { class: "soft" }, html("bdi", {}, name), `, ${counted(rows, "row")}`));
  return html("div", {}, heading, table(cells, columns, mark));
}

/** The messages name the command's flags. Here, the fields do their work. */
function inPageWords(message) {
  const fields = { depot: "Depot", "time-unit": "Travel times in", "distance-unit": "Distances in", "date-order": "03/04 is", decimal: "Decimal mark", encoding: "Code page" };
  return message
    .replace(/give --column "[^"]*=ignore"/g, 'mark it below as "not used"')
    .replace(/give --column "[^"]*"(, with its key or "ignore")?|give --column \S+/g, "say below what it is")
    .replace(/--([a-z-]+)/g, (flag, name) => (fields[name] ? `"${fields[name]}" above` : flag));
}

function drawReading() {
  const { reading } = state;
  byId("reading").hidden = !reading;
  byId("solve").disabled = !reading?.problem || state.job !== null;
  if (!reading) return;
  byId("reading-title").textContent = reading.pending ? "Reading…" : reading.error ? "Something needs correcting" : `${counted(reading.orders, "order")} read`;
  if (reading.pending) return;
  if (/--(depot|time-unit|date-order|decimal|encoding)/.test(reading.error ?? "")) byId("more").open = true;
  const warnings = (reading.warnings ?? []).filter((text) => !text.startsWith("--column"));
  byId("reading-notes").replaceChildren(
    ...(reading.error ? faultLines(inPageWords(reading.error)) : []),
    ...warnings.map((text) => html("p", {}, html("span", { class: "tag warning" }, "warning"), inPageWords(text))),
  );
  const focused = document.activeElement.getAttribute("aria-label");
  const order = Object.keys(tableNames);
  const tables = [...(reading.tables ?? [])].sort((one, other) => order.indexOf(one.kind) - order.indexOf(other.kind));
  byId("tables").replaceChildren(...tables.map(columnTable));
  [...byId("tables").querySelectorAll("select")].find((list) => list.getAttribute("aria-label") === focused)?.focus();
}

function prepareIntake() {
  remember(byId("settings"));
  byId("settings").onchange = () => attempt(readFiles);
  byId("settings").onsubmit = (event) => event.preventDefault();
  byId("files").onchange = ({ target }) => attempt(() => addFiles([...target.files]).finally(() => (target.value = "")));
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") attempt(() => addFiles([...event.dataTransfer.files]));
    });
  }
}
