
/** So many steps can be undone. */
const mostSteps = 30;

function addStep(what, problem, plan) {
  state.steps = [...state.steps, { what, problem, plan }].slice(-mostSteps);
  state.tab = "plan";
}

/** `what` names the step, for undoing it. `event` is the kind of form that a repair comes from. */
async function startJob(what, request, seconds, event) {
  // With paths, the report shows the old routes on the roads.
  const options = { time_limit: seconds, paths: Boolean(event && request.problem.network) };
  const { id } = await ask("POST", "v1/jobs", { ...request, options });
  state.job = { id, what, seconds, event, problem: request.problem };
  state.event = null;
  commit();
}

function drawProgress({ state: phase, progress } = {}) {
  const { job } = state;
  byId("progress").hidden = job === null;
  if (!job) return;
  byId("progress-title").textContent = job.event ? "Repairing" : "Planning";
  const figures = progress && [
    `cost ${money(progress.cost)}`,
    counted(progress.trucks, "truck"),
    progress.unserved > 0 && `${plain(progress.unserved)} unserved`,
    progress.gap !== null && `at most ${(Math.ceil(1000 * progress.gap) / 10).toFixed(1)}% could still be saved`,
  ];
  const waiting = phase === "queued" ? "waiting for other solves to end" : "finding the ways between the stops";
  byId("progress-figures").textContent = figures ? figures.filter(Boolean).join(" · ") : waiting;
  if (progress) byId("progress-bar").value = progress.seconds / job.seconds;
  else byId("progress-bar").removeAttribute("value");
}

/** Until it ends. While the service does not answer, it goes on asking. */
async function watchJob() {
  const { job } = state;
  let answer;
  while (state.job === job && !["done", "failed", "cancelled"].includes(answer?.state)) {
    try {
      answer = await ask("GET", `v1/jobs/${job.id}?wait=0.3`);
      showTrouble();
      drawProgress(answer);
    } catch (error) {
      if (error.status === 404) answer = { state: "failed", failure: { error: "The service has been restarted, and has lost this solve. Start it again." } };
      else await new Promise((resolve) => setTimeout(resolve, 1000, showTrouble(error.message)));
    }
  }
  endJob(job, answer);
}

function endJob(job, answer) {
  if (state.job !== job) return;
  state.job = null;
  if (answer.result?.problem === null) answer = { failure: { error: answer.result.warnings.at(-1) } };
  if (answer.result) {
    const { problem = job.problem, ...plan } = answer.result;
    // The planner has never seen the request that they name.
    plan.warnings &&= plan.warnings.map((text) => text.replace(/^request: problem\S*: /, ""));
    addStep(job.what, problem, plan);
    delete state.forms[job.event];
  }
  // The form comes back as it was filled in, to be corrected.
  if (answer.failure && job.event) state.event = { kind: job.event, trouble: answer.failure.error };
  commit();
  if (answer.failure && !job.event) throw new Refused(400, answer.failure);
}

function prepareSolving(limits) {
  for (const option of byId("effort").querySelectorAll("option")) option.disabled = Number(option.value) > limits.seconds;
  remember(byId("effort"));
  byId("solve").onclick = () =>
    attempt(async () => {
      byId("solve").disabled = true;
      const seconds = Math.min(Number(state.forms.effort.seconds), limits.seconds);
      await startJob("the new plan", { problem: state.reading.problem }, seconds).finally(drawReading);
      await watchJob();
    });
  // A job that has just ended by itself is forgotten by this, so its answer is taken here too.
  byId("stop").onclick = () => attempt(async () => endJob(state.job, await ask("DELETE", `v1/jobs/${state.job.id}`)));
}
