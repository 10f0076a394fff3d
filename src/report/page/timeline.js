/** Each truck's load and doings: against time or, where the problem has none, against the distance driven. */
function drawTimelines(onPick) {
  const driven = plan.routes.filter((route) => route.steps.length > 0);
  const first = driven.reduce((least, route) => Math.min(least, route.steps[0].moments[0]), Infinity);
  const last = driven.reduce((most, route) => Math.max(most, route.steps.at(-1).moments[2]), first);
  const span = last - first || 1;
  const across = (moment) => (1000 * (moment - first)) / span;

  function chart({ stops, steps, overtime }) {
    const shapes = { room: "", load: "", drive: "", wait: "", yard: "", serve: "", rest: "", late: "", overtime: "", transfer: "" };
    const bar = (kind, from, to, top, height, least = 0) => {
      const width = Math.max(across(to) - across(from), least).toFixed(2);
      if (width > 0 && height > 0) shapes[kind] += `M${across(from).toFixed(2)} ${top}h${width}v${height}h-${width}z`;
    };
    const doings = { customer: "serve", load: "yard", unload: "yard", rest: "rest" };
    steps.forEach((step, index) => {
      const [arrival, start, departure] = step.moments;
      const next = steps[index + 1]?.moments ?? [departure, departure];
      const height = Math.round(260 * Math.min(step.fill, 1)) / 10;
      const doing = doings[stops[step.stop].kind];
      bar("load", start, next[1], 26 - height, height);
      bar("drive", departure, next[0], 32, 4);
      bar("wait", arrival, start, 30, 8);
      if (doing) bar(doing, start, departure, 29, 10, doing === "serve" && steps.length > 200 ? 0.15 : 2);
      if (step.transfer) bar("transfer", start, departure, 22, 18, 5);
      if (step.late) bar("late", start, departure, 22, 18, 4);
    });
    if (overtime) bar("overtime", steps.at(-1).moments[2] - overtime.length, steps.at(-1).moments[2], 0, 6, 2);
    if (steps.length > 0) bar("room", steps[0].moments[0], steps.at(-1).moments[2], 0, 26);
    const paths = Object.entries(shapes).map(([kind, d]) => d && svg("path", { class: kind, d }));
    return svg("svg", { viewBox: "0 0 1000 40", preserveAspectRatio: "none", "aria-hidden": true }, paths);
  }

  /** The stops' numbers, less those that would cover an earlier one. */
  function stopNumbers({ stops, steps }) {
    const labels = [];
    let [free, previous] = [-Infinity, 0];
    for (const { stop, moments } of steps) {
      const { number } = stops[stop];
      const left = across(moments[1]);
      if (!number || number === previous) continue;
      previous = number;
      if (left < free) continue;
      labels.push(html("span", { style: `left:${left / 10}%` }, String(number)));
      free = left + 12 + 18 * String(number).length;
    }
    return html("div", { class: "numbers", "aria-hidden": true }, labels);
  }

  function ticks() {
    const { seconds, numbers, dated } = plan.clock;
    let [step, shift] = [roundDown(span / 3), 0];
    if (plan.timed && !numbers) {
      const minutes = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440];
      const least = (span * seconds) / 60 / (dated ? 4 : 6);
      step = ((minutes.find((length) => length >= least) ?? 1440 * Math.ceil(least / 1440)) * 60) / seconds;
      shift = zoneAt(first) / seconds;
    }
    const begin = Math.ceil((first + shift) / step) * step - shift;
    return Array.from({ length: 12 }, (_, index) => begin + index * step)
      .filter((tick) => across(tick) < (dated ? 820 : 920))
      .map((tick) => html("span", { style: `left:${across(tick) / 10}%` }, plan.timed ? timeText(tick) : plain(tick)));
  }

  const keys = { load: "load, of capacity", drive: "driving", serve: "stop" };
  if (driven.some((route) => route.stops.some(({ kind }) => kind === "load" || kind === "unload"))) keys.yard = "at base";
  if (plan.timed) Object.assign(keys, { wait: "waiting", rest: plan.routes.some((route) => route.stops.some(({ verb }) => verb === "Rest")) ? "break or rest" : "break" });
  if (driven.some((route) => route.steps.some(({ late }) => late))) keys.late = "late";
  if (driven.some((route) => route.steps.some(({ transfer }) => transfer))) keys.transfer = "transfer";
  if (driven.some(({ overtime }) => overtime)) keys.overtime = "overtime";
  const legend = Object.entries(keys).map(([kind, word]) => html("span", {}, html("i", { class: kind }), word));
  fill(byId("legend"), {}, driven.length > 0 ? [legend, !plan.timed && html("span", {}, `(by ${plan.unit || "distance"} driven)`)] : ["No truck is used."]);
  byId("axis").append(html("div", {}, ticks()));
  for (const route of plan.routes) {
    const figures = [stopsText(route), distanceText(route.distance), `cost ${money(route.cost)}`, overtimeText(route)].filter(Boolean).join(" · ");
    const breach = plan.breaches.some(({ truck }) => truck === route.name) && html("span", { class: "tag breach" }, "breaks a rule");
    const words = html("span", {}, html("span", { class: "name" }, truckTitle(route), breach), html("span", { class: "soft" }, figures));
    route.row = belongsTo(route.name, html("button", { class: "truck", type: "button", "aria-pressed": false }, words, chart(route), stopNumbers(route)));
    route.row.onclick = () => onPick(route.name);
    byId("trucks").append(route.row);
  }
  for (const name of [...plan.outOfService].reverse()) {
    const words = html("span", {}, html("span", { class: "name" }, html("bdi", {}, name)), html("span", { class: "tag broken" }, "out of service"));
    const row = belongsTo(name, html("button", { class: "truck out", type: "button", "aria-pressed": false }, words));
    row.onclick = () => onPick(name);
    byId("trucks").prepend(row);
  }
}
