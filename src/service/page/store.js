
/** All that the planner has given and got. It is kept in the browser, since the service keeps nothing but jobs. */
const state = {
  tab: "orders",
  /** Each has a name, a role, and its bytes in base64. */
  files: [],
  /** Corrections, by "table:title". */
  columns: {},
  /** What is typed into each form, by its id. */
  forms: {},
  /** The service's answer for the files. */
  reading: null,
  /** The plan after each step, with its problem, the latest last. */
  steps: [],
  /** The solve or the repair that is under way. */
  job: null,
  /** The event whose form is open: its kind, and any trouble with it. */
  event: null,
};

const latest = () => state.steps.at(-1);

const outcome = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

let database;

async function restore() {
  try {
    const opening = indexedDB.open("haulplan");
    opening.onupgradeneeded = () => opening.result.createObjectStore("pages");
    database = await outcome(opening);
    Object.assign(state, await outcome(database.transaction("pages").objectStore("pages").get(location.pathname)));
  } catch {
    showTrouble("This browser keeps nothing for the page, so a reload will lose your work.");
  }
}

function save() {
  if (!database) return;
  const transaction = database.transaction("pages", "readwrite");
  transaction.objectStore("pages").put(state, location.pathname);
  transaction.onabort = () => showTrouble(`The browser could not keep this step, so a reload would lose it: ${transaction.error?.message}`);
  transaction.commit();
}

/** Fills the form from the state, and keeps the state in step with it. */
function remember(form, key = form.id) {
  const values = (state.forms[key] ??= {});
  const property = (field) => (field.type === "checkbox" ? "checked" : "value");
  const note = (field) => (values[field.name] = field[property(field)]);
  for (const field of [...form.elements].filter(({ name }) => name)) {
    if (field.name in values) field[property(field)] = values[field.name];
    note(field);
  }
  form.oninput = ({ target }) => {
    note(target);
    save();
  };
}
