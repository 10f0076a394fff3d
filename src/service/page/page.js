
function draw() {
  if (!latest()) state.tab = "orders";
  for (const button of byId("tabs").children) {
    button.setAttribute("aria-current", button.dataset.tab === state.tab);
    button.disabled = button.dataset.tab === "plan" && !latest();
  }
  byId("orders").hidden = state.tab !== "orders";
  byId("day").hidden = state.tab !== "plan";
  byId("start-over").hidden = state.files.length === 0 && !latest();
  drawUploads();
  drawReading();
  drawProgress();
  drawDay().catch((error) => showTrouble(error.message));
  drawEventForm();
}

function commit() {
  save();
  draw();
}

/** Corrections of columns and the settings stay, since tomorrow's export has the same shape. */
function startOver() {
  if (latest() && !confirm("This puts away the plan and its files. Start a new day?")) return;
  if (state.job) send("DELETE", `v1/jobs/${state.job.id}`).catch(() => {});
  for (const kind of Object.keys(eventKinds)) delete state.forms[kind];
  Object.assign(state, { files: [], reading: null, steps: [], job: null, event: null });
  commit();
}

attempt(async () => {
  await restore();
  const { network, limits } = await ask("GET", "v1/service");
  byId("network").textContent = network ? `Roads: ${network.name}` : "No roads are loaded, so distances are straight lines unless your files give others";
  prepareIntake();
  prepareSolving(limits);
  prepareBoard();
  prepareEvents(limits);
  byId("start-over").onclick = startOver;
  for (const button of byId("tabs").children) {
    button.onclick = () => {
      state.tab = button.dataset.tab;
      commit();
    };
  }
  draw();
  document.body.dataset.ready = true;
  if (state.files.length > 0 && (!state.reading || state.reading.pending)) await readFiles();
  if (state.job) await watchJob();
});
